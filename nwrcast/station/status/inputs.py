"""What came in and what became of it, and a second try for what was passed over."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Field, Phrase, phrase
from nwrcast.plan.ledger import Queued
from nwrcast.station.state import Station
from nwrcast.station.store.records import Receipt

# The reasons for passing something over that a person can overrule.
OVERRULED = {
    "outcome.twin",
    "outcome.damaged_copy",
    "outcome.older",
    "outcome.cancelled_already",
    "product.information",
    "product.communications_test",
}


@dataclass(frozen=True)
class Input:
    """A receipt and what came of it."""

    receipt: Receipt
    messages: tuple[Queued, ...]  # those that it queued, as they stand now; none after a day

    @property
    def outcome(self) -> Phrase | None:
        """What was said of it at the time, unless its messages tell all of that and more."""
        told_already = self.messages and not self.receipt.refused and not self.can_insist
        return None if told_already else self.receipt.outcome

    @property
    def can_insist(self) -> bool:
        return _can_insist(self.receipt)


def latest(station: Station, count: int) -> list[Input]:
    """The last things that were handed in or brought by a feed, newest first."""
    known, found = station.snapshot().ledger.messages, []
    for receipt in reversed(station.store.receipts.last(count)):
        queued = (known[number] for number in receipt.messages if number in known)
        found.append(Input(receipt, tuple(queued)))
    return found


def insisted(station: Station, number: int, person: str, now: datetime) -> Receipt:
    """A receipt that was passed over, as a person hands it in again to have it queued."""
    old = station.store.receipts.get(number)
    if not old or not _can_insist(old):
        raise NwrcastError(phrase("console.not_passed_over", number=number))
    return Receipt(now, old.origin, old.data, old.source, person, statements=True, insisted=True)


def _can_insist(receipt: Receipt) -> bool:
    tried_already = receipt.insisted and receipt.statements
    return not tried_already and not OVERRULED.isdisjoint(_codes(receipt.outcome or ""))


def _codes(said: Field) -> Iterator[str]:
    if isinstance(said, Phrase):
        yield said.code
        for _, field in said.fields:
            yield from _codes(field)
