"""What is known of each tsunami so far, for the rules that decide which one a bulletin is about."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Earthquake, Level, Product, Vtec
from nwrcast.plan.ledger.model import Entry, Ledger, Source, Status
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

SAME_ORIGIN = timedelta(minutes=2)  # a center revises an origin time by seconds
LONGEST_SILENCE = timedelta(hours=24)  # after which a tracking number may be another tsunami's

NOTICES = "felt earthquakes"  # the series of the office's own word, retractions included

Levels = dict[str, Level | None]  # by zone; none where an alert has ended


def series(source: Source) -> str:
    """Statements of one series replace each other, as the bulletins of one tsunami do."""
    if isinstance(source, Notice):
        return "weekly tests" if source.topic is Topic.WEEKLY_TEST else NOTICES
    return "alerts" if source.product is Product.ALERT else source.product.value


def origin(source: Source) -> datetime | None:
    """The time of its earthquake. A volcano has none, nor has some CAP."""
    return source.earthquake.time if source.earthquake else None


@dataclass(frozen=True)
class Known:
    """All that the entries of one event say of their tsunami."""

    event: int
    entries: Sequence[Entry]
    issued: Sequence[Bulletin]  # those that came from a center

    @property
    def quakes(self) -> list[Earthquake]:
        """The center's accounts of the earthquake that give its time."""
        return [each.earthquake for each in self.issued if each.earthquake and origin(each)]

    @property
    def origins(self) -> list[datetime]:
        """The center's origin times, or the typed ones while no center has spoken."""
        sources: Sequence[Source] = self.issued or [entry.source for entry in self.entries]
        return [time for source in sources if (time := origin(source))]

    def quakes_near(self, time: datetime) -> list[Earthquake]:
        """The center's accounts whose origin is that time, give or take a revision."""
        return [each for each in self.quakes if each.time and abs(each.time - time) <= SAME_ORIGIN]

    def has_number(self, bulletin: Bulletin) -> bool:
        """Whether a bulletin has the center and tracking number of one of the event's."""
        return any(share_a_number(bulletin, each) for each in self.issued)

    def has_alert(self, lines: Iterable[Vtec]) -> bool:
        """Whether a line has the center, significance and number of one of the event's."""
        own = {(line.event, line.level) for each in self.issued for line in vtec_lines(each)}
        return any((line.event, line.level) in own for line in lines)


def recent_events(source: Source, ledger: Ledger) -> list[Known]:
    """The events that a source could belong to. A test never shares one with the real thing."""
    events: dict[int, list[Entry]] = {}
    for entry in ledger.entries.values():
        if entry.source.test == source.test and series(entry.source) == series(source):
            events.setdefault(entry.event, []).append(entry)
    known = []
    for event, entries in events.items():
        if any(abs(entry.as_of - source.issued) < LONGEST_SILENCE for entry in entries):
            issued = [bulletin for entry in entries if (bulletin := entry.from_a_center)]
            known.append(Known(event, entries, issued))
    return known


def current_levels(ledger: Ledger, event: int) -> Levels:
    """The levels of an event that stand, and over them those that are still in review."""
    levels: Levels = {}
    for status in (Status.ON_AIR, Status.PENDING):
        for message in ledger.messages_of(event):
            if message.status is status and message.level:
                zones = ledger.zones_of(message) if message.released else message.zones
                levels |= dict.fromkeys(zones, message.level)
    return levels


def the_only(candidates: list[Known]) -> list[Known]:
    """What fits two events proves neither."""
    return candidates if len(candidates) == 1 else []


def share_a_number(one: Bulletin, other: Bulletin) -> bool:
    return not set(one.events).isdisjoint(other.events)


def vtec_lines(bulletin: Bulletin) -> list[Vtec]:
    return [line for segment in bulletin.segments for line in segment.vtec]


def endings(bulletin: Bulletin) -> list[Vtec]:
    return [line for line in vtec_lines(bulletin) if line.ended]
