"""Which of an event's messages has the last word on a zone.

Feeds repeat bulletins, deliver them late, and carry each in several forms. These rules compare two
words on one zone at a time, so the order in which they came does not change what airs. A word that
is provably overtaken is *outdated*, and does not air. One that may be is *contested*, and is held.
"""

from collections.abc import Iterable, Iterator
from datetime import timedelta
from typing import NamedTuple

from nwrcast.bulletin.model import Level
from nwrcast.errors import holds
from nwrcast.offices import Office
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Status, rank

TWINS = timedelta(minutes=2)  # a bulletin's CAP form may be sent a minute from its text
FORMS = ("typed", "public", "cap", "segmented")  # the least exact first
AHEAD = timedelta(minutes=15)  # decoders discard a header dated later (47 CFR 11.33(a)(10))


class Word(NamedTuple):
    """What one message says of one zone."""

    message: Queued
    entry: Entry
    level: Level | None


def dated_ahead(entry: Entry) -> bool:
    """Whether its time of issue was still to come when it arrived, by more than clocks differ."""
    return entry.source.issued > entry.received + AHEAD


def is_sound(entry: Entry) -> bool:
    """Whether an entry is proof before a person has read it. A held one may be a drill."""
    return not (holds(entry.doubts) or entry.awaits_sibling or dated_ahead(entry))


def has_weight(message: Queued, entry: Entry) -> bool:
    """Whether a message can overtake another: it was sent, or nothing casts doubt on it."""
    return not message.turned_down and (message.released is not None or is_sound(entry))


def issued_together(one: Entry, other: Entry) -> bool:
    """Whether two entries are close enough in time to come from one bulletin."""
    if one.form == other.form:
        return one.as_of == other.as_of
    return abs(one.as_of - other.as_of) <= TWINS


def more_exact(one: Entry, other: Entry) -> bool:
    """Whether one entry's form gives its area more exactly than another's does."""
    return FORMS.index(one.form) > FORMS.index(other.form)


def covered(zones: Iterable[str], entry: Entry, listed: Iterable[str], office: Office) -> set[str]:
    """Those of an entry's zones that another bulletin speaks of, if it lists the zones `listed`.

    A typed or inferred area holds each coast under its old and new zone numbers alike, where a
    center uses one of them. So such a zone is covered once all of its counties are.
    """
    if entry.form in ("typed", "public"):
        return within_counties_of(zones, listed, office)
    return set(listed).intersection(zones)


def within_counties_of(zones: Iterable[str], listed: Iterable[str], office: Office) -> set[str]:
    """The zones that are listed, or that lie wholly in the counties of those that are."""
    listed = set(listed)
    counties = counties_of(listed, office)
    return {
        zone
        for zone in zones
        if zone in listed or (zone in office.zones and counties.issuperset(office.zones[zone]))
    }


def outdated(message: Queued, ledger: Ledger, office: Office) -> dict[str, Queued]:
    """The zones on which a later word stands, each with the message that gives it."""
    found = {}
    for zone, ours, theirs in _rivals(message, ledger, office):
        overruled = ours.entry.insisted and theirs.entry.number < ours.entry.number
        if has_weight(theirs.message, theirs.entry) and not overruled and _outdates(theirs, ours):
            found[zone] = theirs.message
    return found


def live_zones(message: Queued, ledger: Ledger, office: Office) -> list[str]:
    """The zones that a pending message would air for. With no land among them it has none."""
    gone = outdated(message, ledger, office)
    zones = [zone for zone in message.zones if zone not in gone]
    return zones if counties_of(zones, office) else []


def live_endings(message: Queued, ledger: Ledger, office: Office) -> list[str]:
    """The zones whose alert a message would end unsaid, less any that have been alerted since."""
    gone = outdated(message, ledger, office) if message.also_ends else {}
    return [zone for zone in message.also_ends if zone not in gone]


def contested_by(message: Queued, ledger: Ledger, office: Office) -> Queued | None:
    """A message that may be the later word, though that cannot be proved: a person must decide."""
    for zone, ours, theirs in _rivals(message, ledger, office):
        if _contests(theirs, ours) and zone not in outdated(message, ledger, office):
            return theirs.message
    return None


def _rivals(message: Queued, ledger: Ledger, office: Office) -> Iterator[tuple[str, Word, Word]]:
    """Each zone of a message that another of the event's bulletins speaks of, and the two words."""
    entry = ledger.entry_of(message)
    for other in ledger.messages_of(entry.event):
        if other.entry == message.entry or message.outline.outlasts(other.outline):
            continue
        for zone in covered(message.listed, entry, other.listed, office):
            ours = Word(message, entry, message.level_in(zone))
            yield zone, ours, Word(other, ledger.entry_of(other), other.level_in(zone))


def _outdates(theirs: Word, ours: Word) -> bool:
    """Whether one word is provably later than another, or a better form of the same word."""
    agree = theirs.level is ours.level
    came_later = theirs.entry.number > ours.entry.number
    issued_later = theirs.entry.as_of > ours.entry.as_of

    if ours.message.is_statement or (ours.entry.typed and theirs.entry.typed):
        return issued_later or (theirs.entry.as_of == ours.entry.as_of and came_later)
    if theirs.entry.typed:
        return False  # a person's time of typing says little of when the center spoke
    if ours.entry.typed:
        # A rise that a person types against the center's later word is held, and not dropped.
        typed_a_rise = not came_later and rank(ours.level) > rank(theirs.level)
        return (issued_later and not typed_a_rise) or (agree and came_later)

    if _is_half_of(ours, theirs):
        return True
    if _is_half_of(theirs, ours):
        return False
    if agree and ours.entry.form != theirs.entry.form and issued_together(ours.entry, theirs.entry):
        return more_exact(theirs.entry, ours.entry)
    if theirs.entry.turn != ours.entry.turn:
        return theirs.entry.turn > ours.entry.turn
    # Of two in one minute either may be the later, so only a rise that ends nothing is safe.
    rises = rank(theirs.level) > rank(ours.level) and not _ends(ours, theirs)
    return came_later and (agree or rises)


def _contests(theirs: Word, ours: Word) -> bool:
    """Whether a word that does not outdate another still casts doubt on it."""
    if theirs.message.turned_down:
        return _would_undo_a_decision(theirs, ours)
    if ours.message.is_statement or not has_weight(theirs.message, theirs.entry):
        return False
    if _is_half_of(theirs, ours):
        return False
    agree = theirs.level is ours.level
    if theirs.entry.as_of > ours.entry.as_of:  # it was typed, or a person has insisted on ours
        return not agree or ours.entry.insisted
    same_minute = theirs.entry.turn == ours.entry.turn
    if agree or not same_minute or ours.entry.typed or theirs.entry.typed:
        return False
    lowers = rank(ours.level) < rank(theirs.level)
    return _ends(theirs, ours) or (lowers and theirs.message.status is not Status.SUPERSEDED)


def _would_undo_a_decision(turned_down: Word, ours: Word) -> bool:
    """What a person turned down must not come back by another feed, nor must what it had ended.

    A person who hands in a bulletin of the same minute means it to take that one's place.
    """
    entry, theirs = ours.entry, turned_down.entry
    if ours.level is turned_down.level:
        no_newer = entry.as_of < theirs.as_of or issued_together(entry, theirs)
        return no_newer and theirs.number < entry.number and not entry.by_person
    return entry.as_of < theirs.as_of or (entry.as_of == theirs.as_of and not entry.by_person)


def _ends(word: Word, alert: Word) -> bool:
    """Whether a word says outright that the level of another is over."""
    return alert.level is not None and word.message.outline.replaces is alert.level


def _is_half_of(ending: Word, alert: Word) -> bool:
    """Whether an ending is only the CAN line of a change whose NEW line gives an alert.

    Some relays make a message of each VTEC line. The change may be of level, or of number alone.
    """
    if ending.level or not alert.level or not ending.entry.partial:
        return False
    renumbered = not set(alert.entry.numbers) <= set(ending.entry.numbers)
    return issued_together(ending.entry, alert.entry) and (renumbered or not _ends(ending, alert))
