"""Publish each feed's health, and keep an alarm up for each that is in trouble."""

import time
from collections.abc import Sequence

from nwrcast.phrases import phrase
from nwrcast.plan.ledger import Outcome
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.state import Station
from nwrcast.station.status.feeds import KIND

# A general feed's count changes a hundred times a second, which is not worth a write each time.
REFRESH_SECONDS = 30


class FeedWatch:
    def __init__(self, station: Station, feeds: Sequence[Feed]) -> None:
        self._station, self._feeds = station, feeds
        self._published: object = None

    def check(self) -> None:
        alarms = []
        for feed in self._feeds:
            trouble = feed.trouble()
            if trouble and time.monotonic() >= trouble.since + feed.patience:
                what = phrase("job.failed", job=feed.name, why=trouble.why)
                alarms.append(Outcome(what, alarm=feed.label))
        self._publish()
        self._station.keep_alarms(KIND, alarms, self._station.now())

    def _publish(self) -> None:
        """At once if there is news, and otherwise now and then."""
        news = [
            (feed.caught_up.is_set(), feed.trouble(), feed.stored, bool(feed.dropped))
            for feed in self._feeds
        ]
        edition = news, time.monotonic() // REFRESH_SECONDS
        if edition != self._published:
            self._station.store.health.publish(KIND, [feed.health() for feed in self._feeds])
            self._published = edition
