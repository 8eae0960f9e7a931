"""A bulletin or a notice comes in: it is queued, or passed over with a reason."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime

from nwrcast.bulletin.model import Bulletin, Level, Product, Segment
from nwrcast.errors import Doubt, holds
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase, together, verbatim
from nwrcast.plan import products
from nwrcast.plan.alerts import Outline, zone_levels
from nwrcast.plan.areas import counties_of, coverage_doubts
from nwrcast.plan.ledger import identity, order, review
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Source, Status, rank
from nwrcast.plan.ledger.precedence import same_codes, served_by
from nwrcast.plan.ledger.steps import Outcome, Received, Step
from nwrcast.plan.notices import Notice


def receive(ledger: Ledger, received: Received, office: Office, now: datetime) -> Step:
    """Every arrival has an outcome. Nothing that stands changes until a message is sent."""
    source = received.source
    if ledger.practice:  # whatever is handed to a practice station, it never sends a real code
        source = replace(source, test=True)
    live_codes = received.live_codes and not ledger.practice
    digest = identity.digest(source)
    if copy := _earlier_copy(digest, received, ledger):
        return _passed_over(ledger, source, phrase("outcome.copy"), copy.event)

    source = _with_referenced_zones(source, ledger)
    levels = zone_levels(source, office) if isinstance(source, Bulletin) else {}
    events = identity.events_of(source, levels, ledger)
    entry = Entry(
        number=ledger.last_entry + 1,
        event=min(events, default=ledger.last_event + 1),
        source=source,
        received=now,
        as_of=_as_of(source, now),
        digest=digest,
        by_person=received.by_person,
        insisted=received.insisted,
    )
    entered = replace(
        identity.merged(ledger, events),
        last_entry=entry.number,
        last_event=max(entry.event, ledger.last_event),
    )
    entry = replace(entry, source=_only_the_named_level(entry, entered))
    entered = replace(entered, entries={**entered.entries, entry.number: entry})

    heard = _levels_heard(entered, entry.event)
    outlines, reason = products.outlines(
        entry.source, office, heard, now, statements=received.statements, live_codes=live_codes
    )
    wanted = [each for each in outlines if _reaches_anyone(each, entry, entered, office)]
    if not wanted:
        remembered = entered if isinstance(source, Bulletin) and source.references else ledger
        return _nothing_for_us(remembered, source, outlines, reason, office)
    messages, reason = _news(_numbered(wanted, entry, entered), entered, office)
    if not messages:
        return _passed_over(ledger, source, reason, min(events, default=None))
    return _queue(messages, entered, office, now)


def name_of(source: Source) -> Phrase:
    """As a sentence begins with it: "WECA60 PHEB 101835 TSUCA1"."""
    if isinstance(source, Notice):
        return phrase("outcome.a_notice", title=phrase(f"title.{source.topic}"))
    if heading := " ".join(filter(None, (source.wmo_heading, source.awips_id))):
        return verbatim(heading)
    time = f"{source.issued.astimezone(UTC):%H:%M}"
    return phrase("outcome.a_bulletin", form=phrase(f"form.{source.form}"), time=time)


def supersede(ledger: Ledger, event: int, office: Office) -> Step:
    """Take out of review the event's messages that have no zone left to speak for."""
    outcomes, superseded = [], []
    for message in ledger.messages_of(event):
        if message.status is Status.PENDING and not order.live_zones(message, ledger, office):
            newer = max(each.number for each in order.outdated(message, ledger, office).values())
            superseded.append(replace(message, status=Status.SUPERSEDED))
            outcomes.append(Outcome.about(ledger, message, phrase("outcome.superseded", by=newer)))
    return Step(ledger.with_messages(superseded) if superseded else ledger, tuple(outcomes))


def _earlier_copy(digest: str, received: Received, ledger: Ledger) -> Entry | None:
    """A feed's copy adds nothing. A person may hand in again what was turned down by mistake."""
    for entry in ledger.entries.values():
        if entry.digest == digest:
            own = [each for each in ledger.messages_of(entry.event) if each.entry == entry.number]
            current = all(each.status in (Status.PENDING, Status.ON_AIR) for each in own)
            if current or not received.by_person:
                return entry
    return None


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


def _only_the_named_level(entry: Entry, ledger: Ledger) -> Source:
    """A typed cancellation is for the whole coast unless narrowed, but ends only its own level."""
    source = entry.source
    if not isinstance(source, Bulletin) or not entry.typed:
        return source
    current = identity.current_levels(ledger, entry.event)

    def narrowed(segment: Segment) -> Segment:
        named = segment.cancelled
        zones = tuple(zone for zone in segment.zones if current.get(zone, named) is named)
        return segment if segment.level else replace(segment, zones=zones)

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
    return not identity.current_levels(ledger, entry.event).keys().isdisjoint(zones)


def _numbered(outlines: Iterable[Outline], entry: Entry, ledger: Ledger) -> list[Queued]:
    return [
        Queued(number, entry.number, outline.message, outline.also_ends)
        for number, outline in enumerate(outlines, ledger.last_message + 1)
    ]


def _news(
    messages: Sequence[Queued], ledger: Ledger, office: Office
) -> tuple[list[Queued], Phrase]:
    """Those messages that have something to add, or else the reason that none has."""
    entry = ledger.entry_of(messages[0])
    if cancel := _cancelled_by_reference(entry, ledger):
        return [], phrase("outcome.cancelled_already", name=name_of(cancel.source))
    if twin := _twin(messages, ledger, office):
        theirs = ledger.entry_of(twin)
        if holds(getattr(entry.source, "doubts", ())) and entry.form == theirs.form:
            return [], phrase("outcome.damaged_copy", number=twin.number)
        return [], phrase("outcome.twin", form=phrase(f"form.{entry.form}"), number=twin.number)
    live = [message for message in messages if order.live_zones(message, ledger, office)]
    newer = [
        other.number for each in messages for other in order.outdated(each, ledger, office).values()
    ]
    renumbered = [replace(each, number=n) for n, each in enumerate(live, ledger.last_message + 1)]
    return renumbered, phrase("outcome.older", number=max(newer, default=0))


def _cancelled_by_reference(entry: Entry, ledger: Ledger) -> Entry | None:
    source = entry.source
    if isinstance(source, Bulletin) and source.identifier and not entry.insisted:
        for other in ledger.entries.values():
            names_it = source.identifier in getattr(other.source, "references", ())
            if names_it and other is not entry and order.is_sound(other):
                return other
    return None


def _twin(messages: Sequence[Queued], ledger: Ledger, office: Office) -> Queued | None:
    """A message of which these are only another feed's form, or a damaged copy."""
    entry = ledger.entry_of(messages[0])
    if entry.typed or entry.insisted or messages[0].is_statement:
        return None

    def as_good(other: Queued) -> bool:
        theirs = ledger.entry_of(other)
        if other.turned_down or not (other.released or order.is_sound(theirs)):
            return False
        if theirs.form != entry.form:
            better = order.FORMS.index(theirs.form) > order.FORMS.index(entry.form)
            return better and abs(theirs.as_of - entry.as_of) <= order.TWINS
        relayed = entry.form == "cap" and not getattr(entry.source, "correction", False)
        return theirs.as_of == entry.as_of and (relayed or not order.is_sound(entry))

    twins = list(filter(as_good, ledger.messages_of(entry.event)))
    for message in messages:
        alike = [other for other in twins if rank(other.level) == rank(message.level)]
        theirs = counties_of((zone for other in alike for zone in other.zones), office)
        # A public product's area is inferred, so only its levels can be compared.
        says_more = entry.form != "public" and counties_of(message.zones, office) - theirs
        if not alike or says_more:
            return None
    return twins[0]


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
    return Step(ledger, tuple(outcomes)).then(supersede(ledger, event, office))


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
