"""What time does: messages run out, and what is overdue raises an alarm."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta

from nwrcast.errors import holds
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger import review, tones
from nwrcast.plan.ledger.events import LONGEST_SILENCE
from nwrcast.plan.ledger.model import Ledger, Queued, Status
from nwrcast.plan.ledger.precedence import WARNING_LIFE, leaves_at
from nwrcast.plan.ledger.steps import Outcome, Step, changed
from nwrcast.plan.message import Kind

PATIENCE = timedelta(seconds=60)  # with a message in review
LATE_UPDATE = timedelta(hours=1)  # an update this long after an expiry is no new rise


def advance(ledger: Ledger, office: Office, now: datetime) -> Step:
    """End what has run out, on the air or in review, and forget what is a day old."""
    step = Step(ledger)
    for message in ledger.on_air():
        if leaves_at(message, ledger) <= now:
            step = step.then(_lapse(message, step.ledger))
    for message in ledger.pending():
        if _given_up_at(message, ledger) <= now:
            step = step.then(_give_up(message, step.ledger))
    lapsed = tuple(each for each in step.ledger.lapsed if now < each.expires + LATE_UPDATE)
    if step.outcomes or lapsed != step.ledger.lapsed:
        step = replace(step, ledger=tones.lowered(replace(step.ledger, lapsed=lapsed), office))
    return replace(step, ledger=_without_old_events(step.ledger, now))


def deadlines(ledger: Ledger) -> list[datetime]:
    """The times at which something changes, for a clock that jumps."""
    times = [each.expires + LATE_UPDATE for each in ledger.lapsed]
    for message in ledger.on_air():
        times += [message.outline.expires, leaves_at(message, ledger)]
    for message in ledger.pending():
        received = ledger.entry_of(message).received
        times += [received + PATIENCE, message.outline.expires, _given_up_at(message, ledger)]
    return times


def overdue(ledger: Ledger, office: Office, now: datetime) -> Iterator[Outcome]:
    """The alarms that last for as long as their cause does, each named by its message."""
    for message in ledger.pending():
        if not _matters(message, ledger):
            continue
        if why := review.out_of_order(message, ledger, office) or _unread(message, ledger, office):
            what = phrase("alarm.doubtful", why=why)
        elif now >= ledger.entry_of(message).received + PATIENCE:
            what = phrase("alarm.waiting")
        else:
            continue
        yield Outcome.about(ledger, message, what, alarm=str(message.number))
    for message in ledger.on_air():
        if not _matters(message, ledger):
            continue
        if now >= message.outline.expires:
            what = phrase("alarm.past_expiry")
        elif other := _silenced_by(message, ledger, office):
            what = phrase("alarm.silenced", other=other.number, title=other.title)
        else:
            continue
        yield Outcome.about(ledger, message, what, alarm=str(message.number))


def _unread(message: Queued, ledger: Ledger, office: Office) -> Phrase | None:
    """What is wrong with a bulletin, where release is automatic and so nobody may be watching."""
    faults = holds(ledger.entry_of(message).doubts)
    return faults[0].phrase if faults and office.policy.auto_release else None


def _matters(message: Queued, ledger: Ledger) -> bool:
    """Only a danger or its end is worth an alarm, or operators would learn to ignore them."""
    weighty = message.outline.urgent or message.outline.kind is Kind.CANCELLATION
    return weighty and ledger.counts(message)


def _silenced_by(message: Queued, ledger: Ledger, office: Office) -> Queued | None:
    """An earlier alert that keeps a cancellation off the air.

    If one tsunami was taken for two, only a person can end the other one's alert.
    """
    if message.outline.kind is not Kind.CANCELLATION:
        return None
    entry, counties = ledger.entry_of(message), counties_of(ledger.zones_of(message), office)
    for other in ledger.on_air():
        earlier = other.entry < entry.number and ledger.event_of(other) != entry.event
        danger = ledger.is_danger(other)
        if earlier and danger and counties & counties_of(ledger.zones_of(other), office):
            return other
    return None


def _lapse(message: Queued, ledger: Ledger) -> Step:
    """An alert that ends with no cancellation raises an alarm: its update may have been lost.

    Its counties stay woken for a while in case that update is only late. They do not if later
    bulletins left them out, which is how centers end an advisory, or after a warning's six hours.
    """
    entry = ledger.entry_of(message)
    left_out = any(
        ledger.entry_of(other).as_of > entry.as_of and other.status is not Status.PENDING
        for other in ledger.messages_of(entry.event)
    )
    if message.level and not left_out and message.outline.kind is not Kind.WARNING:
        own = tuple(each for each in ledger.standing if each.message == message.number)
        ledger = replace(ledger, lapsed=ledger.lapsed + own)
    step = changed(ledger, message, Status.EXPIRED, phrase("outcome.expired"))
    if not (message.level and _matters(message, ledger)):
        return step
    alarm = Outcome.about(ledger, message, phrase("alarm.lapsed"), alarm=f"lapsed {message.number}")
    return step.then(Step(step.ledger, (alarm,)))


def _given_up_at(message: Queued, ledger: Ledger) -> datetime:
    """What expires in review can still be sent past a hold: an alert for six hours."""
    received, expires = ledger.entry_of(message).received, message.outline.expires
    if not message.is_statement:
        return max(expires, received + WARNING_LIFE)
    return expires if received < expires else received + tones.RENEWAL


def _give_up(message: Queued, ledger: Ledger) -> Step:
    step = changed(ledger, message, Status.EXPIRED, phrase("outcome.expired_unaired"))
    if not _matters(message, ledger):
        return step
    what, name = phrase("alarm.unaired"), f"unaired {message.number}"
    return step.then(Step(step.ledger, (Outcome.about(ledger, message, what, alarm=name),)))


def _without_old_events(ledger: Ledger, now: datetime) -> Ledger:
    """Forget an event after a day's silence. The store keeps it for the record."""
    recent = {e.event for e in ledger.entries.values() if now < e.received + LONGEST_SILENCE}
    if all(entry.event in recent for entry in ledger.entries.values()):
        return ledger
    recent.update(map(ledger.event_of, ledger.pending() + ledger.on_air()))
    messages = {n: each for n, each in ledger.messages.items() if ledger.event_of(each) in recent}
    return replace(
        ledger,
        entries={number: each for number, each in ledger.entries.items() if each.event in recent},
        messages=messages,
        tones=frozenset(tone for tone in ledger.tones if tone.event in recent),
        soundings=tuple(each for each in ledger.soundings if each.message in messages),
    )
