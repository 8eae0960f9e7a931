"""From receipts to messages that wait for review, or go on the air by themselves."""

import re
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from hashlib import sha256

from filelock import FileLock

from nwrcast.bulletin import Bulletin, on_topic, parse
from nwrcast.bulletin.parser import OTHER_KINDS
from nwrcast.errors import NwrcastError
from nwrcast.files import decode, write_whole
from nwrcast.phrases import Phrase, phrase, together
from nwrcast.plan import ledger as rules
from nwrcast.plan import plan
from nwrcast.plan.compose import Facts, compose
from nwrcast.plan.ledger import (
    Ledger,
    Outcome,
    Received,
    SendAutomatically,
    Source,
    Status,
    Step,
    TimePassed,
)
from nwrcast.plan.ledger.arrival import name_of
from nwrcast.station.queue import recording
from nwrcast.station.state import SET_ASIDE, Station
from nwrcast.station.store import disk
from nwrcast.station.store.records import LogLine, Receipt, Take

# What shows that unreadable data was ours: "Tsunami", a VTEC's ".TS.W.", "WECA60", "TSUCA1"
_SIGN_OF_OURS = re.compile(
    r"(?i:tsunami)|\.TS\.[A-Z]\.|\bWE[A-Z]{2}\d\d\b|\b(?:TSU|TIB|EQI)[A-Z\d]{3}\b"
)


@dataclass
class _Product:
    """One product of a receipt. One that is refused does not keep the others out."""

    receipt: Receipt
    source: Source | None
    refusal: Phrase | None = None
    off_topic: bool = False
    messages: list[int] = field(default_factory=list)
    outcomes: tuple[Outcome, ...] = ()

    @property
    def received(self) -> Received | None:
        asked = self.receipt
        if not self.source or self.refusal or self.off_topic:
            return None
        return Received(
            self.source, bool(asked.person), asked.statements, asked.live_codes, asked.insisted
        )

    def note(self, before: Ledger, step: Step) -> None:
        self.messages = list(range(before.last_message + 1, step.ledger.last_message + 1))
        self.outcomes = step.outcomes


def accept(station: Station, receipts: Iterable[Receipt]) -> list[Receipt]:
    """Put receipts on the disk, together. From here on nothing can lose them."""
    disk.make_room(station.folder)
    stored = []
    with station.store.transaction():
        for receipt in map(station.store.receipts.add, receipts):
            what = phrase("intake.received", number=receipt.id, origin=receipt.origin)
            station.store.log.add(LogLine(receipt.received, "receipt", what, person=receipt.person))
            stored.append(receipt)
    return stored


def composed(station: Station, facts: Facts, person: str, *, live_codes: bool = False) -> Receipt:
    """The receipt for what a forecaster typed."""
    now = station.now()
    source = compose(facts, station.office, now)
    plan(source, station.office)  # what the office may not send is refused now, and not stored
    return Receipt(now, "typed facts", source=source, person=person, live_codes=live_codes)


def hand_in(station: Station, receipts: Iterable[Receipt], patience: float = 30) -> list[Receipt]:
    """Store what a person hands in, and wait some seconds for what becomes of it."""
    stored, deadline = accept(station, receipts), time.monotonic() + patience
    if not station.running():
        work_off(station, station.now())
    while True:
        stored = [station.store.receipts.get(each.id) or each for each in stored]
        if all(each.outcome for each in stored) or time.monotonic() > deadline:
            return stored
        time.sleep(0.02)


def work_off(station: Station, now: datetime) -> None:
    """Take in what waits, and finish its recordings. A running station has a thread for each."""
    if station.store.receipts.waiting():
        take_in_waiting(station, now)
        recording.complete(station, now)


def take_in_waiting(station: Station, now: datetime) -> None:
    """Take in everything that waits, and only then release anything.

    The ledger is first run without saving, to learn which messages need a voice. If the voices or
    the disk fail, nothing has changed, and the receipts wait to be tried again.
    """
    if not station.store.receipts.waiting():
        return
    with FileLock(station.folder / "intake.lock"):  # two takers would make one bulletin two
        station.apply(TimePassed(), now)  # after a long stop, what has run out must not count
        # What comes while the voices speak may end what they say. But a stream of bulletins must
        # not keep a warning waiting, so they speak only twice.
        for _ in range(2):
            receipts = station.store.receipts.waiting()
            products = [product for receipt in receipts for product in _read(receipt)]
            rehearsed, takes = _rehearse(station, products, now)
            awaited = any(receipt.person for receipt in receipts)
            takes = recording.record_for_release(station, rehearsed, takes, now, awaited=awaited)
            if len(station.store.receipts.waiting()) == len(receipts):
                break
        with station.store.transaction():
            ledger = _take_in(station, products, now)
            for number, own in takes.items():
                # A person may have acted while the voices spoke; `complete` then words it afresh.
                taken = ledger.messages.get(number)
                if taken and taken.outline == rehearsed.messages[number].outline:
                    station.store.takes.replace(number, own)
            for receipt in receipts:
                _settle(
                    station, receipt, [p for p in products if p.receipt is receipt], ledger, now
                )


def _read(receipt: Receipt) -> list[_Product]:
    if receipt.source:
        return [_Product(receipt, receipt.source)]
    try:
        bulletins = parse(receipt.data)
    except Exception as error:  # noqa: BLE001
        return [_Product(receipt, None, _reason(error))]
    if receipt.person:
        return [_Product(receipt, each) for each in bulletins]
    products = [_from_a_feed(receipt, each) for each in bulletins]
    if damage := _damage_beside(bulletins[0]):
        products.append(_Product(receipt, None, damage))
    return products


def _from_a_feed(receipt: Receipt, bulletin: Bulletin) -> _Product:
    """A statement on hail airs if a person hands it in, and never because a feed carried it."""
    try:
        return _Product(receipt, bulletin, off_topic=not on_topic(bulletin))
    except Exception as error:  # noqa: BLE001
        return _Product(receipt, None, _reason(error))


def _damage_beside(bulletin: Bulletin) -> Phrase | None:
    """Why another product in the same data was not read. Nobody sees a note on what never airs."""
    for note in (doubt.phrase for doubt in bulletin.doubts):
        cause = dict(note.fields).get("cause") if note.code == "reading.skipped" else None
        if isinstance(cause, Phrase) and cause.code not in OTHER_KINDS:
            return cause
    return None


def _rehearse(
    station: Station, products: Sequence[_Product], now: datetime
) -> tuple[Ledger, dict[int, list[Take]]]:
    """The ledger as it would be, and the new scripts. A product that fails is refused."""
    office, ledger, takes = station.office, station.store.ledger.current(), {}
    product = None
    try:
        for product in products:
            if received := product.received:
                step = rules.apply(ledger, received, office, now)
                product.note(ledger, step)
                ledger = step.ledger
        product = None
        ledger = rules.apply(ledger, SendAutomatically(), office, now).ledger
        for product in products:
            for message in map(ledger.find, product.messages):
                if message.status is not Status.SUPERSEDED:
                    takes[message.number] = recording.written(station, ledger, message, now)
    except Exception as error:
        if isinstance(error, OSError) or not product:
            raise
        product.refusal, product.messages = _reason(error), []
        return _rehearse(station, products, now)
    return ledger, takes


def _take_in(station: Station, products: Iterable[_Product], now: datetime) -> Ledger:
    for product in products:
        if received := product.received:
            before = station.store.ledger.current()
            step = rules.apply(before, received, station.office, now)
            product.note(before, step)
            if product.messages:
                receipt, event = product.receipt, step.outcomes[0].event
                what = phrase("intake.came", name=name_of(received.source), origin=receipt.origin)
                line = LogLine(receipt.received, "receipt", what, event, person=receipt.person)
                station.store.log.add(line)
            station.apply(received, now)
    return station.apply(SendAutomatically(), now).ledger


def _settle(
    station: Station, receipt: Receipt, products: Sequence[_Product], ledger: Ledger, now: datetime
) -> None:
    """Every receipt ends with an outcome that a person can read."""
    said = together(*(line for each in products for line in _outcome(station, each, ledger, now)))
    refused = any(each.refusal for each in products)
    messages = tuple(number for each in products for number in each.messages)
    station.store.receipts.settle(
        replace(receipt, outcome=said, refused=refused, messages=messages)
    )
    if not refused:
        return
    folder = station.folder / SET_ASIDE
    folder.mkdir(exist_ok=True)
    write_whole(folder / f"{receipt.id}.data", receipt.data)
    write_whole(folder / f"{receipt.id}.reason.txt", f"{receipt.origin}: {said}\n".encode())
    what = phrase("intake.set_aside", number=receipt.id, origin=receipt.origin, why=said)
    if receipt.person:  # who is told at once
        station.store.log.add(LogLine(now, "decision", what))
    else:
        station.raise_alarm(_alarm_for(receipt), what, now, lasting=True)


def _alarm_for(receipt: Receipt) -> str:
    """Each damaged tsunami product has its own alarm, which the next piece of junk cannot hide."""
    label = receipt.origin.rpartition("/")[2]  # a folder's name says nothing of one file in it
    if receipt.source or _SIGN_OF_OURS.search(f"{label} {decode(receipt.data)}"):
        return f"{SET_ASIDE} {sha256(receipt.data or b'%d' % receipt.id).hexdigest()}"
    return SET_ASIDE


def _outcome(station: Station, product: _Product, ledger: Ledger, now: datetime) -> list[Phrase]:
    if product.refusal:
        return [product.refusal]
    if product.source and product.off_topic:
        return [phrase("intake.off_topic", name=name_of(product.source))]
    if not product.messages:
        return [outcome.what for outcome in product.outcomes]
    lines, reasons = [], []
    for message in map(ledger.find, product.messages):
        lines.append(phrase("intake.is", message=message.name, status=message.status.phrase))
        if message.status is Status.PENDING:
            reasons += rules.hold_reasons(message, ledger, station.office, now)
    return lines + ([phrase("intake.held"), *dict.fromkeys(reasons)] if reasons else [])


def _reason(error: Exception) -> Phrase:
    if isinstance(error, NwrcastError):
        return error.phrase
    return phrase("intake.failed", error=repr(error))
