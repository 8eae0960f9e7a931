"""A message is sent, rejected, withdrawn or reworded."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime

from nwrcast.errors import HeldError, NwrcastError
from nwrcast.offices import Office
from nwrcast.phrases import phrase, together
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger import order, review, tones
from nwrcast.plan.ledger.arrival import receive, supersede
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Standing, Status, rank
from nwrcast.plan.ledger.precedence import leaves_at
from nwrcast.plan.ledger.replacement import Question, questions, replaced_by, standing_under
from nwrcast.plan.ledger.steps import (
    Outcome,
    Received,
    Reject,
    Reworded,
    Send,
    StaleError,
    Step,
    Withdraw,
    changed,
)

AUTOMATIC = "automatic release"  # in place of a person's initials


def send(ledger: Ledger, asked: Send, office: Office, now: datetime) -> Step:
    """Release messages, all or none. One that is on the air already is left as it is."""
    messages = [ledger.find(number) for number in sorted(asked.shown)]
    messages = [each for each in messages if each.status is not Status.ON_AIR]
    for message in messages:
        _still_pending(message, asked.shown[message.number])
    for message in messages:
        reasons = review.hold_reasons(message, ledger, office, now)
        if reasons and not asked.acknowledged:
            raise HeldError(phrase("refusal.held", number=message.number, why=together(*reasons)))
    open_questions = questions_of(messages, ledger, office)
    for number in asked.replaces if messages else ():
        if all(question.replaces != number for question in open_questions):
            raise NwrcastError(phrase("refusal.not_asked", number=number))
    answered = [question for question in open_questions if question.replaces in asked.replaces]
    return _release_all(messages, answered, asked.person, ledger, office, now)


def send_automatically(ledger: Ledger, office: Office, now: datetime) -> Step:
    """Where the profile allows it, release what has no hold. A test always waits for a person.

    Nobody is there to answer a question, so both messages air and an alarm says so.
    """
    if not office.policy.auto_release:
        return Step(ledger)
    clear = [
        message
        for message in ledger.pending()
        if not message.outline.test and not review.hold_reasons(message, ledger, office, now)
    ]
    step = _release_all(clear, (), AUTOMATIC, ledger, office, now)
    return step.then(_unanswered({each.number for each in clear}, step.ledger, office))


def _unanswered(sent: Collection[int], ledger: Ledger, office: Office) -> Step:
    """An alarm for each question that nobody was asked. Two that went out together share one."""
    alarms = []
    for new in ledger.on_air():
        if new.number not in sent:
            continue
        for question in questions(new, ledger.zones_of(new), ledger, office):
            old = ledger.messages[question.replaces]
            if old.number < new.number or old.number not in sent:
                what = phrase("alarm.both_air", message=new.name, other=old.number, title=old.title)
                name = f"both {new.number} {old.number}"
                alarms.append(Outcome(what, ledger.event_of(new), new.number, alarm=name))
    return Step(ledger, tuple(alarms))


def questions_of(messages: Iterable[Queued], ledger: Ledger, office: Office) -> list[Question]:
    """What a person who sends some pending messages is asked."""
    asked = []
    for message in messages:
        asked += questions(message, order.live_zones(message, ledger, office), ledger, office)
    return asked


def reject(ledger: Ledger, asked: Reject, office: Office) -> Step:
    """Turn messages down, all or none. One that is rejected already is left as it is."""
    step = Step(ledger)
    for number in asked.numbers:
        message = step.ledger.find(number)
        if message.status is not Status.REJECTED:
            _still_pending(message, None)
            what = phrase("outcome.rejected")
            step = step.then(changed(step.ledger, message, Status.REJECTED, what, asked.person))
    for number in asked.numbers:
        step = step.then(_revive(step.ledger.find(number), step.ledger, office))
    return step


def withdraw(ledger: Ledger, asked: Withdraw, office: Office, now: datetime) -> Step:
    """Take a message off the air. The next alert for its counties tones afresh."""
    message = ledger.find(asked.number)
    if message.status is Status.WITHDRAWN:
        return Step(ledger)
    if message.status is not Status.ON_AIR:
        status = message.status.phrase
        raise StaleError(phrase("refusal.not_on_air", number=message.number, status=status))
    what = phrase("outcome.withdrawn")
    step = changed(ledger, message, Status.WITHDRAWN, what, asked.person)
    step = replace(step, ledger=tones.lowered(step.ledger, office))
    for entry in _wrongly_displaced(message, step.ledger, office, now):
        again = receive(step.ledger, Received(entry.source, by_person=True), office, now)
        step = step.then(again) if again.ledger.last_message > step.ledger.last_message else step
    return step


def _wrongly_displaced(
    withdrawn: Queued, ledger: Ledger, office: Office, now: datetime
) -> list[Entry]:
    """The bulletins to review again, because the message that ended their alert was a mistake.

    To withdraw the center's own update, though, is to withdraw its alert.
    """
    entries = {}
    for old in ledger.messages.values():
        in_force = old.level and old.status is Status.REPLACED and now < leaves_at(old, ledger)
        if not (in_force and _overruled(old, withdrawn, ledger)):
            continue
        later = (each for each in ledger.messages.values() if _bears_on(each, old, ledger))
        spoken_of = [zone for each in later for zone in each.listed]
        left = set(old.zones) - order.within_counties_of(old.zones, spoken_of, office)
        if order.within_counties_of(left, withdrawn.listed, office):
            entries[old.entry] = ledger.entry_of(old)
    return list(entries.values())


def _overruled(old: Queued, new: Queued, ledger: Ledger) -> bool:
    """Whether a later message lowered an alert of its own kind, or was typed over the center's."""
    if new.entry <= old.entry or new.outline.test != old.outline.test:
        return False
    was_typed, is_typed = ledger.entry_of(old).typed, ledger.entry_of(new).typed
    if was_typed != is_typed:
        return is_typed
    return rank(new.level) < rank(old.level)


def _bears_on(later: Queued, old: Queued, ledger: Ledger) -> bool:
    """Whether a message that was not withdrawn may be what replaced an alert."""
    related = ledger.event_of(later) == ledger.event_of(old) or ledger.entry_of(later).typed
    aired_since = later.entry > old.entry and later.released is not None
    return related and aired_since and not later.is_statement and not later.turned_down


def reword(ledger: Ledger, asked: Reworded) -> Step:
    """Raise a message's revision, so that nobody sends words that they have not read."""
    message = ledger.find(asked.number)
    _still_pending(message, asked.revision)
    return Step(ledger.with_messages([replace(message, revision=message.revision + 1)]))


def _still_pending(message: Queued, revision: int | None) -> None:
    number = message.number
    if message.status is Status.SUPERSEDED:
        raise StaleError(phrase("refusal.superseded", number=number))
    if message.status is not Status.PENDING:
        raise StaleError(phrase("refusal.not_pending", number=number, status=message.status.phrase))
    if revision is not None and revision != message.revision:
        raise StaleError(phrase("refusal.edited", number=number))


def _revive(rejected: Queued, ledger: Ledger, office: Office) -> Step:
    """Bring back an alert that a false downgrade, or a typed message, pushed out of review.

    So does a typed one come back whose center's twin is rejected. To reject the center's own update
    is to reject its alert.
    """
    step = Step(ledger)
    for message in reversed(ledger.messages_of(ledger.event_of(rejected))):
        typed = ledger.entry_of(message).typed or ledger.entry_of(rejected).typed
        still_wanted = rank(message.level) > rank(rejected.level) or (typed and message.level)
        if message.status is Status.SUPERSEDED and still_wanted and message.entry != rejected.entry:
            zones = set(order.live_zones(message, step.ledger, office))
            if order.covered(zones, ledger.entry_of(message), rejected.zones, office):
                what = phrase("outcome.revived", rejected=rejected.number)
                step = step.then(changed(step.ledger, message, Status.PENDING, what))
    return step


def _release_all(
    messages: Sequence[Queued],
    answered: Collection[Question],
    person: str,
    ledger: Ledger,
    office: Office,
    now: datetime,
) -> Step:
    """The newest goes first, so that it supersedes the others and they never reach the air."""
    if not messages:
        return Step(ledger)
    step = Step(ledger)
    newest_first = sorted(messages, key=lambda m: (ledger.entry_of(m).turn, m.entry), reverse=True)
    for message in newest_first:
        if step.ledger.messages[message.number].status is Status.PENDING:
            replaces = [each.replaces for each in answered if each.message == message.number]
            step = step.then(_release(message, replaces, person, step.ledger, office, now))
    return replace(step, ledger=tones.lowered(step.ledger, office))


def _release(
    message: Queued,
    replaces: Collection[int],
    person: str,
    ledger: Ledger,
    office: Office,
    now: datetime,
) -> Step:
    """Put one message on the air, in place of what it is proved or said to replace.

    A person's yes ends that one message. It does not make two events one, or the next bulletin of
    either could end the other's warning.
    """
    zones = order.live_zones(message, ledger, office)
    held = review.hold_reasons(message, ledger, office, now)
    gone = replaced_by(message, zones, ledger, office)
    for old in (ledger.messages[number] for number in replaces):
        gone += standing_under(old, zones, ledger, office)
        ledger = tones.handed_over(ledger, old, message)

    outline = tones.timely(message.outline, now)
    sent = replace(message, outline=outline, status=Status.ON_AIR, released=now, released_by=person)
    ledger = _standing_for(sent, zones, gone, ledger.with_messages([sent]), office)
    what = phrase("outcome.sent_in_spite") if held else phrase("outcome.sent")
    step = Step(ledger, (Outcome.about(ledger, sent, what, person),))
    for number in dict.fromkeys(each.message for each in gone):
        old = ledger.messages[number]
        if not counties_of(ledger.zones_of(old), office):  # it does not stay on for the sea alone
            what = phrase("outcome.gave_way", to=sent.number)
            step = step.then(changed(step.ledger, old, Status.REPLACED, what))
    return step.then(supersede(step.ledger, ledger.event_of(sent), office, now))


def _standing_for(
    sent: Queued, zones: Sequence[str], gone: Collection[Standing], ledger: Ledger, office: Office
) -> Ledger:
    """Let a message stand for some zones. What had lapsed there has now had its update."""
    standing = [each for each in ledger.standing if each not in gone]
    standing += [Standing(zone, sent.number, sent.level, sent.outline.expires) for zone in zones]
    own = {each.number for each in ledger.messages_of(ledger.event_of(sent))}
    updated = {*zones, *order.live_endings(sent, ledger, office)}
    lapsed = [each for each in ledger.lapsed if each.message not in own or each.zone not in updated]
    return replace(ledger, standing=tuple(standing), lapsed=tuple(lapsed))
