"""Feed an event to a practice station, whose clock jumps to each bulletin's time as it arrives."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from nwrcast.bulletin import Bulletin
from nwrcast.phrases import phrase
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.queue import intake
from nwrcast.station.state import Station
from nwrcast.station.store.records import Receipt

LISTENING_SECONDS = 60  # from the last decision on one bulletin to the arrival of the next
EVERY_SECONDS = 0.2


class Drill(Feed):
    def __init__(self, station: Station, bulletins: Sequence[tuple[str, Bulletin]]) -> None:
        super().__init__(station, phrase("feed.drill"))
        self._left = deque(bulletins)
        self._begun = self._in_review = False
        self.caught_up.set()

    def work(self) -> float | None:
        station, store = self.station, self.station.store
        if self._in_review:
            self._in_review = bool(store.receipts.waiting() or store.ledger.current().pending())
            return EVERY_SECONDS if self._in_review else LISTENING_SECONDS
        if not self._left:
            return None
        name, bulletin = self._left[0]
        if not self._begun or bulletin.issued > station.now():
            offset = (bulletin.issued - datetime.now(UTC)).total_seconds()
            store.settings.save(replace(station.settings, clock_offset=offset))
        intake.accept(station, [Receipt(station.now(), name, source=bulletin)])
        self._left.popleft()
        self._begun = self._in_review = True
        return EVERY_SECONDS
