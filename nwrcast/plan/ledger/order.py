"""Which of an event's messages has the last word on a zone.

Feeds repeat bulletins, deliver them late, and carry each in several forms. These rules compare two
messages at a time, so the order in which they came does not change what airs.
"""

from collections.abc import Iterable, Iterator
from datetime import timedelta

from nwrcast.bulletin.model import Bulletin, Level
from nwrcast.errors import holds
from nwrcast.offices import Office
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger.model import Entry, Ledger, Queued, Status, rank
from nwrcast.plan.message import Topic

TWINS = timedelta(minutes=2)  # a bulletin's CAP form may be sent a minute from its text
NO_TIME = timedelta()
FORMS = ("typed", "public", "cap", "segmented")  # the least exact first
AHEAD = timedelta(minutes=15)  # decoders discard a header dated later (47 CFR 11.33(a)(10))

# What a person says of a felt earthquake, and the words that do not end it: an aftershock's.
_OUTLASTS = {
    Topic.EVACUATION: (Topic.STRONG_EARTHQUAKE, Topic.LIGHT_EARTHQUAKE, Topic.RETRACTION),
    Topic.STRONG_EARTHQUAKE: (Topic.LIGHT_EARTHQUAKE, Topic.RETRACTION),
}


def dated_ahead(entry: Entry) -> bool:
    return entry.source.issued > entry.received + AHEAD


def is_sound(entry: Entry) -> bool:
    """Whether an entry is proof before a person has read it. A held one may be a drill."""
    source = entry.source
    doubted = isinstance(source, Bulletin) and (holds(source.doubts) or source.awaits_sibling)
    return not doubted and not dated_ahead(entry)


def outlasts(message: Queued, later: Queued) -> bool:
    topic = message.outline.topic
    return topic in _OUTLASTS and later.outline.topic in _OUTLASTS[topic]


def covered(zones: Iterable[str], entry: Entry, listed: Iterable[str], office: Office) -> set[str]:
    """Those of an entry's zones that another bulletin speaks of, if it lists the zones `listed`.

    A typed or inferred area holds each coast under its old and new zone numbers alike, where a
    center uses one of them. So such a zone is covered once all of its counties are.
    """
    listed = set(listed)
    if entry.form not in ("typed", "public"):
        return listed.intersection(zones)
    counties = counties_of(listed, office)
    return {
        zone
        for zone in zones
        if zone in listed or (zone in office.zones and counties.issuperset(office.zones[zone]))
    }


def rivals(
    message: Queued, ledger: Ledger, office: Office
) -> Iterator[tuple[Queued, str, Level | None]]:
    """Each message of the event's other bulletins, a zone that both speak of, and its level."""
    entry, zones = ledger.entry_of(message), message.zones + message.also_ends
    for other in ledger.messages_of(entry.event):
        if other.entry != message.entry and not outlasts(message, other):
            for zone in covered(zones, entry, other.zones + other.also_ends, office):
                yield other, zone, other.level_in(zone)


def outdated(message: Queued, ledger: Ledger, office: Office) -> dict[str, Queued]:
    """The zones on which a later word stands, each with the message that gives it."""
    entry, found = ledger.entry_of(message), {}
    for other, zone, level in rivals(message, ledger, office):
        theirs = ledger.entry_of(other)
        overruled = entry.insisted and theirs.number < entry.number
        has_weight = not other.turned_down and (other.released or is_sound(theirs))
        if has_weight and not overruled and _outdates(other, level, message, zone, ledger):
            found[zone] = other
    return found


def live_zones(message: Queued, ledger: Ledger, office: Office) -> list[str]:
    """The zones that a pending message would air for. With no land among them it has none."""
    gone = outdated(message, ledger, office)
    zones = [zone for zone in message.zones if zone not in gone]
    return zones if counties_of(zones, office) else []


def contested_by(message: Queued, ledger: Ledger, office: Office) -> Queued | None:
    """A message that may be the later word, though that cannot be proved: a person must decide."""
    gone = outdated(message, ledger, office)
    for other, zone, level in rivals(message, ledger, office):
        if zone not in gone and _contests(other, level, message, zone, ledger):
            return other
    return None


def _outdates(
    other: Queued, level: Level | None, message: Queued, zone: str, ledger: Ledger
) -> bool:
    ours, theirs = ledger.entry_of(message), ledger.entry_of(other)
    agree = level is message.level_in(zone)
    came_later = theirs.number > ours.number
    if message.is_statement or (ours.typed and theirs.typed):
        return (theirs.as_of, theirs.number) > (ours.as_of, ours.number)
    if theirs.typed:
        return False  # a person's time of typing says little of when the center spoke
    if ours.typed:
        return theirs.as_of > ours.as_of or (agree and came_later)
    if agree and ours.form != theirs.form and abs(theirs.as_of - ours.as_of) <= TWINS:
        return FORMS.index(theirs.form) > FORMS.index(ours.form)
    if _is_a_share_of(ours, theirs) and level and _only_ends_another(message, zone, level):
        return True
    if _is_a_share_of(theirs, ours) and _only_ends_another(other, zone, message.level_in(zone)):
        return False
    if theirs.as_of != ours.as_of:
        return theirs.as_of > ours.as_of
    raises = rank(level) > rank(message.level_in(zone)) and message.outline.replaces is not level
    return came_later and (agree or raises)


def _contests(
    other: Queued, level: Level | None, message: Queued, zone: str, ledger: Ledger
) -> bool:
    ours, theirs = ledger.entry_of(message), ledger.entry_of(other)
    own_level = message.level_in(zone)
    agree = level is own_level
    if other.turned_down:
        # What a person turned down must not come back by another feed, nor what it had ended.
        if agree:
            its_twin = ours.as_of <= theirs.as_of + (TWINS if ours.form != theirs.form else NO_TIME)
            return its_twin and not ours.by_person and theirs.number < ours.number
        return theirs.as_of > ours.as_of or (theirs.as_of == ours.as_of and not ours.by_person)
    if message.is_statement or not (other.released or is_sound(theirs)):
        return False
    if theirs.as_of > ours.as_of:
        return not agree or ours.insisted
    if agree or theirs.as_of < ours.as_of or ours.typed or theirs.typed:
        return False
    # Of two in one minute either may be the later, so only a rise that ends nothing is safe.
    if _is_a_share_of(theirs, ours) and _only_ends_another(other, zone, own_level):
        return False
    lowers = rank(own_level) < rank(level) and other.status is not Status.SUPERSEDED
    return lowers or (own_level is not None and other.outline.replaces is own_level)


def _is_a_share_of(one: Entry, other: Entry) -> bool:
    """Whether an entry may be one VTEC line of the bulletin that another entry comes from."""
    partial = isinstance(one.source, Bulletin) and one.source.partial
    return partial and abs(one.as_of - other.as_of) <= (
        TWINS if one.form != other.form else NO_TIME
    )


def _only_ends_another(message: Queued, zone: str, level: Level | None) -> bool:
    """Whether a message is the CAN half of a change to a level, and so no all-clear."""
    ends = message.level_in(zone) is None
    return ends and level is not None and message.outline.replaces is not level
