"""What the outputs that take each message once have in common."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from nwrcast.phrases import Phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Owed, Queued, Share, Sounded, Sounding
from nwrcast.station.queue.recording import playable
from nwrcast.station.state import Station
from nwrcast.station.store.records import Delivery, LogLine, Take


@dataclass(frozen=True)
class Due:
    """A message that a transmitter may air, and the headers that an output still owes for it."""

    share: Share
    takes: list[Take]
    owed: list[Owed]


def due(station: Station, transmitter: str, output: str) -> Iterator[Due]:
    """Most urgent first."""
    snapshot, office, now = station.snapshot(), station.office, station.now()
    owed = rules.owed(snapshot.ledger, office, transmitter, now, output)
    for share in rules.lineup(snapshot.ledger, office, transmitter, now):
        takes = playable(snapshot, share.message, office, transmitter, now)
        yield Due(share, takes, [each for each in owed if each.message is share.message])


def delivered(
    station: Station,
    delivery: Delivery,
    message: Queued,
    sounded: Iterable[Owed],
    what: Phrase,
    transmitter: str = "",
) -> None:
    """Note that an output has taken something, with the headers that went along."""
    store, now = station.store, delivery.at
    with store.transaction():
        for owed in sounded:
            sounding = Sounding(
                message.number, delivery.output, owed.header, owed.counties, now, "closed"
            )
            station.apply(Sounded(sounding), now)
        store.deliveries.add(delivery)
        event = store.ledger.event_of(message.number)
        store.log.add(LogLine(now, "station", what, event, message.number, transmitter))
