"""What keeps a pending message from the air until a person decides, and what they should know."""

from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin
from nwrcast.errors import Doubt, holds
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, moment, phrase
from nwrcast.plan.alerts import zone_levels
from nwrcast.plan.areas import counties_of, coverage_doubts
from nwrcast.plan.ledger import order
from nwrcast.plan.ledger.events import origin
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Status, rank
from nwrcast.plan.ledger.replacement import replaced_by
from nwrcast.plan.message import Kind, Topic
from nwrcast.plan.products import doubts_of, unknown_zones_note

SIBLING_WAIT = timedelta(seconds=60)  # a relay's shares of one bulletin come within two polls


def doubts(message: Queued, ledger: Ledger, office: Office, now: datetime) -> list[Doubt]:
    """A message's holds and notes as they stand now. None of them is stored."""
    entry = ledger.entry_of(message)
    found = doubts_of(entry.source, office)
    if isinstance(entry.source, Bulletin):
        if message.level:
            alerted = [zone for zone, level in zone_levels(entry.source, office).items() if level]
            found += coverage_doubts(counties_of(alerted, office), office)
        if note := unknown_zones_note(entry.source, office):
            found.append(Doubt.note(note))
    if message.status is Status.PENDING:
        found += map(Doubt.hold, _ledger_holds(message, ledger, office, now))
        found += map(Doubt.note, _unmentioned(message, ledger, office))
    return found


def hold_reasons(message: Queued, ledger: Ledger, office: Office, now: datetime) -> list[Phrase]:
    """Why a pending message is held, which is none if it is clear to send."""
    read = holds(doubts_of(ledger.entry_of(message).source, office))
    return [doubt.phrase for doubt in read] + _ledger_holds(message, ledger, office, now)


def out_of_order(message: Queued, ledger: Ledger, office: Office) -> Phrase | None:
    """The hold on a message that may have been overtaken. It is never dropped on a doubt."""
    entry = ledger.entry_of(message)
    if other := order.contested_by(message, ledger, office):
        if other.turned_down:
            return phrase("hold.turned_down", number=other.number, status=other.status.phrase)
        if ledger.entry_of(other).as_of > entry.as_of:
            return phrase("hold.dated_before", number=other.number)
        return phrase("hold.same_minute", number=other.number)
    for other in ledger.messages_of(entry.event) if message.level else ():
        if _calls_it_all_off(ledger.entry_of(other), entry):
            return phrase("hold.called_off", number=other.number)
    if other := _lowered_by_telephone(message, ledger, office):
        return phrase("hold.dated_before", number=other.number)
    return None


def _ledger_holds(message: Queued, ledger: Ledger, office: Office, now: datetime) -> list[Phrase]:
    entry = ledger.entry_of(message)
    reasons = [
        _expired(message, ledger, office, now),
        _dated_ahead(entry, office),
        _half_a_change(entry, now),
        out_of_order(message, ledger, office),
        _beside_an_unsent_alert(message, ledger, office),
    ]
    return [reason for reason in reasons if reason]


def _expired(message: Queued, ledger: Ledger, office: Office, now: datetime) -> Phrase | None:
    """A stale alert is a false one. But a cancellation is news for as long as its alert stands."""
    expires = message.outline.expires
    if now < expires:
        return None
    if message.outline.kind is Kind.CANCELLATION:
        zones = order.live_zones(message, ledger, office)
        if any(each.level for each in replaced_by(message, zones, ledger, office)):
            return None
    if ledger.entry_of(message).received < expires:
        return phrase("hold.expired_waiting")
    return phrase("hold.expired", when=moment(expires.astimezone(office.tz)))


def _dated_ahead(entry: Entry, office: Office) -> Phrase | None:
    """A time that has yet to come is a wrong clock or a drill."""
    if not order.dated_ahead(entry):
        return None
    return phrase("hold.dated_ahead", when=moment(entry.source.issued.astimezone(office.tz)))


def _half_a_change(entry: Entry, now: datetime) -> Phrase | None:
    """A relay sends a downgrade as a CAN and a NEW, and the first alone reads as an all-clear."""
    if not entry.awaits_sibling:
        return None
    if now < entry.received + SIBLING_WAIT:
        return phrase("hold.awaits_sibling")
    return phrase("hold.no_sibling")


def _calls_it_all_off(later: Entry, entry: Entry) -> bool:
    """Whether a later bulletin leaves no alert anywhere, though it does not list the same zones."""
    if not later.from_a_center or later.partial:
        return False
    nothing_left = not any(segment.level for segment in later.from_a_center.segments)
    return nothing_left and later.as_of > entry.as_of and order.is_sound(later)


def _lowered_by_telephone(message: Queued, ledger: Ledger, office: Office) -> Queued | None:
    """A typed downgrade or cancellation, sent since a bulletin was issued, that may be its own.

    With no origin typed, nothing says which tsunami it was for. It counts if it ended an alert.
    """
    entry = ledger.entry_of(message)
    if not (message.level and entry.from_a_center):
        return None
    own = ledger.messages_of(entry.event)
    if any(
        each.level and each.status is Status.ON_AIR and _overlap(message, each, office)
        for each in own
    ):
        return None  # its own tsunami's alert still stands there, so that was not what ended
    gave_way = any(each.status is Status.REPLACED for each in own)
    for other in ledger.messages.values():
        typed = ledger.entry_of(other)
        unplaced = typed.typed and not other.is_statement and not origin(typed.source)
        since = other.released and not other.turned_down and typed.as_of > entry.as_of
        if not (unplaced and since) or other.outline.test != message.outline.test:
            continue
        ended_one = gave_way or _ends_the_same_alert(other, message, ledger, office)
        lower = rank(other.level) < message.level.rank
        if ended_one and lower and _overlap(message, other, office):
            return other
    return None


def _ends_the_same_alert(typed: Queued, message: Queued, ledger: Ledger, office: Office) -> bool:
    """Whether a typed message ends a bulletin's level, and only where the bulletin has no other.

    A warning that was canceled where this bulletin gives an advisory was another tsunami's.
    """
    siblings = ledger.messages_from(ledger.entry_of(message))
    others = [each for each in siblings if each.level and each.level is not message.level]
    differs = any(_overlap(each, typed, office) for each in others)
    return typed.outline.replaces is message.level and not differs


def _beside_an_unsent_alert(message: Queued, ledger: Ledger, office: Office) -> Phrase | None:
    """A retraction says that there is no threat, which is false if a real alert is in review."""
    if message.outline.topic is not Topic.RETRACTION:
        return None
    for other in ledger.pending():
        alike = other.outline.test == message.outline.test
        if other.level and alike and _overlap(message, other, office):
            return phrase("hold.alert_waits", number=other.number, title=other.title)
    return None


def _overlap(one: Queued, other: Queued, office: Office) -> bool:
    return not counties_of(one.zones, office).isdisjoint(counties_of(other.zones, office))


def _unmentioned(message: Queued, ledger: Ledger, office: Office) -> list[Phrase]:
    """Silence about a zone is no cancellation, so the reviewer is told of what stays on."""
    entry = ledger.entry_of(message)
    if message.is_statement or entry.partial:
        return []
    listed = [zone for each in ledger.messages_from(entry) for zone in each.listed]
    notes = []
    for other in ledger.messages_of(entry.event):
        earlier = ledger.entry_of(other)
        if other.level and other.status is Status.ON_AIR and earlier.as_of < entry.as_of:
            zones = set(ledger.zones_of(other))
            left = counties_of(zones - order.covered(zones, earlier, listed, office), office)
            if names := tuple(sorted(office.counties[county] for county in left)):
                notes.append(phrase("hold.unmentioned", level=other.level.phrase, names=names))
    return notes
