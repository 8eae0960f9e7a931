"""What a person does with a message. The ledger decides; this saves, logs and records."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import datetime

from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase, verbatim
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Ledger, Queued, Reject, Reworded, Send, Status, Withdraw
from nwrcast.plan.limit import UNTONED_SECONDS
from nwrcast.script import from_text
from nwrcast.station.queue import intake, recording
from nwrcast.station.queue.amending import amended
from nwrcast.station.state import Station
from nwrcast.station.store.records import Edit, LogLine, Take


def find(station: Station, number: int) -> tuple[Queued, Ledger]:
    """A message of any age, and the ledger that holds its event."""
    ledger = station.store.ledger.current()
    if number not in ledger.messages and (event := station.store.ledger.event_of(number)):
        ledger = station.store.ledger.of_event(event)
    return ledger.find(number), ledger


def unheld(station: Station, now: datetime) -> list[int]:
    """The pending messages that are clear to send."""
    ledger = station.store.ledger.current()
    waiting = ledger.pending()
    return [m.number for m in waiting if not rules.hold_reasons(m, ledger, station.office, now)]


def approve(
    station: Station,
    shown: Mapping[int, int | None],
    person: str,
    now: datetime,
    *,
    acknowledged: bool = False,
    replaces: Iterable[int] = (),
) -> list[Queued]:
    """Release messages, all or none, and return those that were not on the air already.

    `shown` gives each message's number and the revision that the person saw, if that is known.
    """
    # A cancellation may be waiting. But one that cannot be taken in must not stop a warning.
    with suppress(NwrcastError, OSError):
        intake.work_off(station, now)
    with station.store.transaction():
        before = station.store.ledger.current()
        after = station.apply(Send(shown, person, acknowledged, tuple(replaces)), now).ledger
    return [each for each in after.on_air() if before.find(each.number).status is Status.PENDING]


def reject(station: Station, numbers: Iterable[int], person: str, now: datetime) -> list[Queued]:
    """Turn messages down. Returns the alerts that they had superseded, which are back in review."""
    return _turn_down(station, Reject(tuple(numbers), person), now)


def withdraw(station: Station, number: int, person: str, now: datetime) -> list[Queued]:
    """Take a message off the air. Returns the alerts that it had displaced, now in review again."""
    return _turn_down(station, Withdraw(number, person), now)


def _turn_down(station: Station, decision: Reject | Withdraw, now: datetime) -> list[Queued]:
    with station.store.transaction():
        waiting = {each.number for each in station.store.ledger.current().pending()}
        after = station.apply(decision, now).ledger
    back = [each for each in after.pending() if each.number not in waiting]
    if back:
        with suppress(NwrcastError):  # the running station tries again
            recording.complete(station, now)
    return back


def edit(
    station: Station,
    number: int,
    language: str,
    text: str,
    person: str,
    now: datetime,
    *,
    revision: int | None = None,
    transmitter: str | None = None,
    only: bool = False,
) -> Queued:
    """Change one of a pending message's scripts, which is the `transmitter`'s or else the first.

    The change reaches every transmitter's script in that language, and the toned alert, unless
    it is `only` for the transmitters that air this one.
    """
    office, snapshot = station.office, station.snapshot()
    message = snapshot.ledger.find(number)
    rules.apply(snapshot.ledger, Reworded(number, revision), office, now)  # a quick refusal
    old = snapshot.takes[number]
    base = take_to_edit(old, number, language, transmitter)
    call = base.transmitters[0]
    after = from_text(text, office, base.script.language, call, test=message.outline.test)
    scope = str(rules.scope(message, snapshot.ledger, office, now))
    change = Edit(number, base.transmitters if only else (), scope, base.script, after)
    takes = recording.recorded(station, _amended(old, change))
    _refuse_if_too_long(station, [take for take in takes if take not in old], language)
    recording.assemble(station, snapshot.ledger, {number: takes}, now)
    with station.store.transaction():
        ledger = station.apply(Reworded(number, message.revision), now).ledger
        station.store.edits.add(change)
        station.store.takes.replace(number, takes)
        words = verbatim(after.written)
        what = phrase("review.edited", message=message.name, language=language, words=words)
        station.store.log.add(
            LogLine(now, "decision", what, ledger.event_of(message), number, person=person)
        )
    return ledger.find(number)


def take_to_edit(
    takes: Sequence[Take], number: int, language: str, transmitter: str | None
) -> Take:
    """Where one script both loops and follows the header, the whole one is edited."""
    own = [take for take in takes if not transmitter or transmitter in take.transmitters]
    if not own:
        raise NwrcastError(phrase("review.not_on", number=number, transmitter=transmitter or ""))
    for take in sorted(own, key=lambda each: each.toned):
        if take.script.language == language:
            return take
    languages = tuple(dict.fromkeys(take.script.language for take in own))
    raise NwrcastError(phrase("review.no_language", number=number, has=languages, asked=language))


def _amended(takes: Sequence[Take], change: Edit) -> list[Take]:
    """The takes after an edit, with those whose words now come out the same made one."""
    shared: dict[tuple[bool, object], Take] = {}
    for take in takes:
        for call in take.transmitters:
            script = take.script
            if call in (change.transmitters or [call]):
                script = amended(script, change.before, change.after)
            same = shared.get((take.toned, script))
            calls = (*(same.transmitters if same else ()), call)
            sound = (take.audio, take.seconds) if script == take.script else ("", 0.0)
            shared[take.toned, script] = Take(
                take.message, calls, take.toned, take.scope, script, *sound
            )
    return list(shared.values())


def _refuse_if_too_long(station: Station, takes: Iterable[Take], language: str) -> None:
    for take in takes:
        limit = station.office.policy.max_voice_seconds if take.toned else UNTONED_SECONDS
        if take.seconds > limit and take.script.language == language:
            raise NwrcastError(phrase("review.too_long", seconds=take.seconds, limit=limit))
