"""A bulletin or a notice comes in: it is queued, or passed over with a reason."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime

from nwrcast.bulletin.model import Bulletin, Level, Product, Segment
from nwrcast.errors import Doubt, holds
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase, together, verbatim
from nwrcast.plan import products
from nwrcast.plan.alerts import Outline, cancellations, zone_levels
from nwrcast.plan.areas import counties_of, coverage_doubts
from nwrcast.plan.headers import DEMO
from nwrcast.plan.ledger import copies, identity, order, review, tones
from nwrcast.plan.ledger.events import current_levels
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Source, Status
from nwrcast.plan.ledger.precedence import same_codes, served_by
from nwrcast.plan.ledger.steps import Outcome, Received, Step, changed
from nwrcast.plan.notices import Notice


def receive(ledger: Ledger, received: Received, office: Office, now: datetime) -> Step:
    """Every arrival has an outcome. Nothing that stands changes until a message is sent."""
    source = received.source
    if ledger.practice:  # whatever is handed to a practice station, it never sends a real code
        source = replace(source, test=True)
    live_codes = received.live_codes and not ledger.practice
    digest = identity.digest(source)
    if copy := copies.earlier_copy(digest, received.by_person, ledger):
        return _passed_over(ledger, source, phrase("outcome.copy"), copy.event)

    source = _with_referenced_zones(source, ledger)
    entry, entered = _enter(replace(received, source=source), digest, ledger, office, now)
    heard = _levels_heard(entered, entry.event)
    outlines, reason = products.outlines(
        entry.source, office, heard, now, statements=received.statements, live_codes=live_codes
    )
    wanted = [each for each in outlines if _reaches_anyone(each, entry, entered, office)]
    if not wanted:
        # A Cancel is remembered, since the message that it names may be yet to come.
        names_another = entry.from_a_center and entry.from_a_center.references
        kept = entered if names_another else ledger
        return _nothing_for_us(kept, source, outlines, reason, office)

    messages = _numbered(wanted, entry, entered)
    known = _known_already(messages, entered, office)
    if not known and (news := _still_news(messages, entered, office)):
        return _queue(_numbered(news, entry, entered), entered, office, now)
    why = known or phrase("outcome.older", number=_overtaken_by(messages, entered, office))
    return _passed_over(ledger, source, why, entry.event).then(
        _tied(entry, entered, ledger, office)
    )


def name_of(source: Source) -> Phrase:
    """As a sentence begins with it: "WECA60 PHEB 101835 TSUCA1"."""
    if isinstance(source, Notice):
        return phrase("outcome.a_notice", title=phrase(f"title.{source.topic}"))
    if heading := " ".join(filter(None, (source.wmo_heading, source.awips_id))):
        return verbatim(heading)
    time = f"{source.issued.astimezone(UTC):%H:%M}"
    return phrase("outcome.a_bulletin", form=phrase(f"form.{source.form}"), time=time)


def supersede(ledger: Ledger, event: int, office: Office, now: datetime) -> Step:
    """Take out of review the event's messages that have no zone left to speak for."""
    step = Step(ledger)
    for message in ledger.messages_of(event):
        if message.status is not Status.PENDING or order.live_zones(message, ledger, office):
            continue
        what = phrase("outcome.superseded", by=_overtaken_by([message], ledger, office))
        superseded = step.ledger.with_messages([replace(message, status=Status.SUPERSEDED)])
        step = step.then(Step(superseded, (Outcome.about(ledger, message, what),)))
        if endings := _endings_left(message, step.ledger, office):
            queued = _numbered(endings, ledger.entry_of(message), step.ledger)
            # Queuing them goes on to supersede the rest.
            return step.then(_queue(queued, step.ledger, office, now))
    return step


def _tied(entry: Entry, entered: Ledger, ledger: Ledger, office: Office) -> Step:
    """A bulletin that adds no message may still prove that two of the center's events are one.

    The CAN half of a downgrade does, if its NEW half came first. What has been sent of the later
    then replaces the earlier, as it would have done had the proof come in time.
    """
    own = [
        each
        for each in ledger.entries.values()
        if entered.entries[each.number].event == entry.event
    ]
    events = {each.event for each in own if each.from_a_center}
    if len(events) < 2 or holds(entry.doubts):
        return Step(ledger)
    step = Step(identity.merged(ledger, events))
    for message in step.ledger.messages_of(min(events)):
        later = order.outdated(message, step.ledger, office)
        sent = {zone: each for zone, each in later.items() if each.status is Status.ON_AIR}
        if message.status is not Status.ON_AIR or not sent:
            continue
        standing = (
            s for s in step.ledger.standing if s.message != message.number or s.zone not in sent
        )
        step = replace(step, ledger=replace(step.ledger, standing=tuple(standing)))
        if not counties_of(step.ledger.zones_of(message), office):
            what = phrase("outcome.gave_way", to=max(each.number for each in sent.values()))
            step = step.then(changed(step.ledger, message, Status.REPLACED, what))
    return replace(step, ledger=tones.lowered(step.ledger, office))


def _enter(
    received: Received, digest: str, ledger: Ledger, office: Office, now: datetime
) -> tuple[Entry, Ledger]:
    """Make an entry under the event that a source proves to be its own, or under a new one."""
    source = received.source
    levels = zone_levels(source, office) if isinstance(source, Bulletin) else {}
    events = identity.events_of(source, levels, ledger)
    ledger = identity.merged(ledger, events)
    event = min(events, default=ledger.last_event + 1)
    entry = Entry(
        number=ledger.last_entry + 1,
        event=event,
        source=_only_the_named_level(source, event, ledger),
        received=now,
        as_of=_as_of(source, now),
        digest=digest,
        by_person=received.by_person,
        insisted=received.insisted,
    )
    return entry, replace(
        ledger,
        entries={**ledger.entries, entry.number: entry},
        last_entry=entry.number,
        last_event=max(event, ledger.last_event),
    )


def _as_of(source: Source, now: datetime) -> datetime:
    """A time that is wrongly ahead must not make all that follows look old."""
    typed = isinstance(source, Notice) or source.form == "typed"
    believable = source.issued <= (now if typed else now + order.AHEAD)
    return (source.issued if believable else now).replace(second=0, microsecond=0)


def _with_referenced_zones(source: Source, ledger: Ledger) -> Source:
    """A CAP Cancel that lists no zones ends the alerts of the messages that it names."""
    if not isinstance(source, Bulletin) or not source.references or source.segments:
        return source
    named = [
        entry.source
        for entry in ledger.entries.values()
        if isinstance(entry.source, Bulletin) and entry.source.identifier in source.references
    ]
    alerts = [segment for each in named for segment in each.segments if segment.level]
    return replace(source, segments=tuple(Segment(s.zones, None, s.level) for s in alerts))


def _only_the_named_level(source: Source, event: int, ledger: Ledger) -> Source:
    """A typed cancellation is for the whole coast unless narrowed, but ends only its own level.

    It names the coast that had that level or, if the station knows of none, what has no other.
    """
    if not isinstance(source, Bulletin) or source.form != "typed":
        return source
    current = current_levels(ledger, event)

    def narrowed(segment: Segment) -> Segment:
        named = segment.cancelled
        had_it = tuple(zone for zone in segment.zones if current.get(zone) is named)
        had_no_other = tuple(zone for zone in segment.zones if zone not in current)
        return segment if segment.level else replace(segment, zones=had_it or had_no_other)

    return replace(source, segments=tuple(map(narrowed, source.segments)))


def _levels_heard(ledger: Ledger, event: int) -> dict[str, Level]:
    """What listeners were last told of the event, by zone."""
    return {
        each.zone: each.level
        for each in ledger.lapsed + ledger.standing
        if each.level and ledger.event_of(ledger.messages[each.message]) == event
    }


def _reaches_anyone(outline: Outline, entry: Entry, ledger: Ledger, office: Office) -> bool:
    """A message that no transmitter would carry is still needed to end what stands in its zones."""
    zones = outline.message.area.zones
    codes = same_codes(zones, office)
    if any(codes & served_by(call, office) for call in office.transmitters):
        return True
    return not current_levels(ledger, entry.event).keys().isdisjoint(zones)


def _numbered(outlines: Iterable[Outline], entry: Entry, ledger: Ledger) -> list[Queued]:
    return [
        Queued(number, entry.number, outline.message, outline.also_ends)
        for number, outline in enumerate(outlines, ledger.last_message + 1)
    ]


def _known_already(messages: Sequence[Queued], ledger: Ledger, office: Office) -> Phrase | None:
    """Why one bulletin's messages add nothing, if it is canceled or has come in another form."""
    entry = ledger.entry_of(messages[0])
    if cancel := copies.cancelled_by_reference(entry, ledger):
        return phrase("outcome.cancelled_already", name=name_of(cancel.source))
    if not (twin := copies.twin(messages, ledger, office)):
        return None
    if holds(entry.doubts) and entry.form == ledger.entry_of(twin).form:
        return phrase("outcome.damaged_copy", number=twin.number)
    return phrase("outcome.twin", form=phrase(f"form.{entry.form}"), number=twin.number)


def _still_news(messages: Iterable[Queued], ledger: Ledger, office: Office) -> list[Outline]:
    """What later bulletins have left to a late one: whatever it alone says of a zone."""
    news = []
    for message in messages:
        if order.live_zones(message, ledger, office):
            news.append(Outline(message.outline, message.also_ends))
        else:
            news += _endings_left(message, ledger, office)
    return news


def _endings_left(message: Queued, ledger: Ledger, office: Office) -> list[Outline]:
    """The cancellations that an alert carried unsaid, and that must not be lost with it.

    A center lists a canceled zone once. If the next bulletin overtakes that one, nothing else
    would ever end the zone's alert.
    """
    bulletin, outline = ledger.entry_of(message).from_a_center, message.outline
    if not bulletin:
        return []
    zones = order.live_endings(message, ledger, office)
    return cancellations(bulletin, zones, office, outline.effective, demo=outline.code == DEMO)


def _overtaken_by(messages: Iterable[Queued], ledger: Ledger, office: Office) -> int:
    """The number of the last message that outdates any of some others."""
    later = (order.outdated(each, ledger, office).values() for each in messages)
    return max(other.number for others in later for other in others)


def _queue(messages: Sequence[Queued], ledger: Ledger, office: Office, now: datetime) -> Step:
    ledger = replace(ledger.with_messages(messages), last_message=messages[-1].number)
    outcomes = []
    for message in messages:
        reasons = review.hold_reasons(message, ledger, office, now)
        what = (
            phrase("outcome.held", why=together(*reasons)) if reasons else phrase("outcome.pending")
        )
        outcomes.append(Outcome.about(ledger, message, what))
    event = ledger.event_of(messages[0])
    return Step(ledger, tuple(outcomes)).then(supersede(ledger, event, office, now))


def _nothing_for_us(
    ledger: Ledger, source: Source, outlines: Sequence[Outline], reason: Phrase, office: Office
) -> Step:
    """Nothing is queued. An alarm says if that may be a mistake, or leaves people unwarned."""
    dangers = [each.message for each in outlines if each.message.urgent and not each.message.test]
    unserved = counties_of((zone for each in dangers for zone in each.area.zones), office)
    doubts: list[Doubt] = coverage_doubts(unserved, office)
    if isinstance(source, Bulletin) and source.product is Product.ALERT and not outlines:
        doubts += holds(products.doubts_without_messages(source, office))
    step = _passed_over(ledger, source, phrase("outcome.unserved") if outlines else reason, None)
    if not doubts:
        return step
    why = together(*(doubt.phrase for doubt in doubts))
    alarm = phrase("alarm.unclear", name=name_of(source), why=why)
    return step.then(Step(ledger, (Outcome(alarm, alarm=f"unclear {identity.digest(source)}"),)))


def _passed_over(ledger: Ledger, source: Source, reason: Phrase, event: int | None) -> Step:
    what = phrase("outcome.passed_over", name=name_of(source), why=reason)
    return Step(ledger, (Outcome(what, event),))
