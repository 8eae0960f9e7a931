"""How long each bulletin of a drill waited, from its arrival until a person sent it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.phrases import Phrase
from nwrcast.plan.ledger import Ledger, Queued
from nwrcast.station.status.history import field
from nwrcast.station.store.records import LogLine

BEGAN, JUMPED, MISHAP = "drill.began", "drill.jumped", "drill.mishap"


@dataclass(frozen=True)
class Timing:
    message: Queued
    arrived: datetime
    waited: timedelta | None  # none if it was not sent


def timings(ledgers: Iterable[Ledger], log: Sequence[LogLine]) -> list[Timing]:
    """In the order of arrival. What the drill's clock skipped is not counted against anyone."""
    jumps = [(line.at, field(line, "minutes")) for line in log if line.code == JUMPED]
    found = []
    for ledger in ledgers:
        for message in ledger.messages.values():
            arrived, waited = ledger.entry_of(message).received, None
            if sent := message.released:
                waited = sent - arrived
                for at, minutes in jumps:
                    if arrived < at <= sent and isinstance(minutes, int | float):
                        waited -= timedelta(minutes=minutes)
            found.append(Timing(message, arrived, waited))
    return sorted(found, key=lambda each: each.message.number)


def mishaps(log: Iterable[LogLine]) -> list[Phrase]:
    return [line.what for line in log if line.code == MISHAP]
