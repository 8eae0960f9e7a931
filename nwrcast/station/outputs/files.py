"""What the outputs that take each message once have in common.

Such an output plays what it was given until that expires. So it must be given a message again when
its words or its expiry change, and be told when the message leaves the air early.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta
from hashlib import blake2b

from nwrcast.phrases import Phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Ledger, Owed, Queued, Share, Sounded, Sounding, Status
from nwrcast.station.queue.recording import playable
from nwrcast.station.state import Station
from nwrcast.station.store.records import Delivery, LogLine, Take

TAKEN_BACK = "taken back"  # the part of a delivery that tells an output to drop a message
OFFERED = "offered"  # and of one that may have reached the output, whatever became of it
RENEWED_BEFORE = timedelta(minutes=1)  # so that a warning has no gap at its expiry


@dataclass(frozen=True)
class Due:
    """A message that a transmitter may air, and the headers that an output still owes for it."""

    share: Share
    takes: list[Take]
    owed: list[Owed]
    until: datetime  # the expiry that the output is given


def due(station: Station, transmitter: str, output: str) -> Iterator[Due]:
    """Most urgent first."""
    snapshot, office, now = station.snapshot(), station.office, station.now()
    ledger = snapshot.ledger
    owed = rules.owed(ledger, office, transmitter, now, output)
    for share in rules.lineup(ledger, office, transmitter, now):
        message = share.message
        until = message.outline.expires
        if now >= until - RENEWED_BEFORE:  # a warning stays on past its expiry
            until = rules.leaves_at(message, ledger)
        takes = playable(snapshot, message, office, transmitter, now)
        yield Due(share, takes, [each for each in owed if each.message is message], until)


def held(deliveries: Iterable[Delivery]) -> dict[int, list[Delivery]]:
    """What an output has of each message, oldest first, without what it was told to drop."""
    found: dict[int, list[Delivery]] = {}
    for delivery in deliveries:
        if delivery.part == TAKEN_BACK:
            found.pop(delivery.message, None)
        else:
            found.setdefault(delivery.message, []).append(delivery)
    return found


def outstaying(
    given: Iterable[int], wanted: Collection[int], ledger: Ledger, now: datetime
) -> list[Queued]:
    """The messages that an output would go on playing, although they are not to be heard."""
    messages = [ledger.messages[n] for n in given if n not in wanted and n in ledger.messages]
    return [message for message in messages if now < rules.leaves_at(message, ledger)]


def not_taken_back(station: Station, output: str, now: datetime) -> list[Queued]:
    """The messages that have left the air early, and that an output has yet to be told of."""
    ledger = station.snapshot().ledger
    standing = [message.number for message in ledger.on_air()]
    return outstaying(held(station.store.deliveries.to(output)), standing, ledger, now)


def withdrawn_before(message: Queued, ledger: Ledger, now: datetime) -> list[int]:
    """Its tsunami's withdrawn messages. It names them again, in case the first word was lost."""
    return [
        other.number
        for other in ledger.messages_of(ledger.event_of(message))
        if other.status is Status.WITHDRAWN and now < rules.leaves_at(other, ledger)
    ]


def edition(*facts: object) -> str:
    """A short name that changes when any of the facts does."""
    return blake2b("\n".join(map(str, facts)).encode(), digest_size=6).hexdigest()


def delivered(
    station: Station,
    delivery: Delivery,
    sounded: Iterable[Owed],
    lines: Iterable[tuple[str, Phrase]],
) -> None:
    """Note that an output has taken something, with its headers and each transmitter's log line."""
    store, number, now = station.store, delivery.message, delivery.at
    with store.transaction():
        for owed in sounded:
            sounding = Sounding(number, delivery.output, owed.header, owed.counties, now, "closed")
            station.apply(Sounded(sounding), now)
        store.deliveries.add(delivery)
        event = store.ledger.event_of(number)
        for transmitter, what in lines:
            store.log.add(LogLine(now, "station", what, event, number, transmitter))
