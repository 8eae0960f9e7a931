"""Which tsunami a bulletin is about.

A later bulletin replaces the earlier ones of its event, so a wrong guess here would end a warning.
Entries therefore share an event only on proof. Without it a bulletin starts an event of its own,
whose alerts stand beside the others.
"""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from hashlib import sha256

from nwrcast.bulletin.model import Bulletin, Earthquake, Level, Product, Vtec
from nwrcast.plan.ledger.model import Entry, Ledger, Source, Status, rank
from nwrcast.plan.ledger.order import TWINS
from nwrcast.plan.ledger.places import (
    far_away,
    has_place,
    nothing_in_common,
    of_another_size,
    plainly_elsewhere,
    same_place,
)
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

SAME_ORIGIN = timedelta(minutes=2)  # a center revises an origin time by seconds
FAR_APART = timedelta(minutes=15)  # past this, two origins are not one that was revised
TYPED_ORIGIN = timedelta(minutes=15)  # the doubt in a time that a person felt, or heard by phone
BEFORE_TYPING = timedelta(hours=1)  # how soon after an earthquake word of it is typed
LONGEST_SILENCE = timedelta(hours=24)  # after which a tracking number may be another tsunami's

NOTICES = "felt earthquakes"  # the series of the office's own word, retractions included

# A feed's own wrapping: "ZCZC 123" above the heading, and "NNNN" after the end mark.
_ABOVE_THE_HEADING = re.compile(r"(ZCZC)?\s*\d*")
_AFTER_THE_END = "NNNN"

Levels = dict[str, Level | None]  # by zone; none where an alert has ended


def digest(source: Source) -> str:
    """The same for any copy of a product, whatever its feed wrapped it in."""
    if isinstance(source, Bulletin) and source.text:
        text = source.text.strip().upper().removesuffix(_AFTER_THE_END)
        body = _ABOVE_THE_HEADING.sub("", text, count=1)
        return sha256("".join(body.split()).encode()).hexdigest()
    return sha256(repr(source).encode()).hexdigest()


def series(source: Source) -> str:
    """Statements of one series replace each other, as the bulletins of one tsunami do."""
    if isinstance(source, Notice):
        return "weekly tests" if source.topic is Topic.WEEKLY_TEST else NOTICES
    return "alerts" if source.product is Product.ALERT else source.product.value


def origin(source: Source) -> datetime | None:
    """The time of its earthquake. A volcano has none, nor has some CAP."""
    return source.earthquake.time if source.earthquake else None


@dataclass(frozen=True)
class Known:
    """All that the entries of one event say of their tsunami."""

    event: int
    entries: Sequence[Entry]
    issued: Sequence[Bulletin]  # those that came from a center

    @property
    def quakes(self) -> list[Earthquake]:
        """The center's accounts of the earthquake that give its time."""
        return [each.earthquake for each in self.issued if each.earthquake and origin(each)]

    @property
    def origins(self) -> list[datetime]:
        """The center's origin times, or the typed ones while no center has spoken."""
        sources: Sequence[Source] = self.issued or [entry.source for entry in self.entries]
        return [time for source in sources if (time := origin(source))]

    def quakes_near(self, time: datetime) -> list[Earthquake]:
        """The center's accounts whose origin is that time, give or take a revision."""
        return [each for each in self.quakes if each.time and abs(each.time - time) <= SAME_ORIGIN]

    def has_number(self, bulletin: Bulletin) -> bool:
        """Whether a bulletin has the center and tracking number of one of the event's."""
        return any(_share_a_number(bulletin, each) for each in self.issued)

    def has_alert(self, lines: Iterable[Vtec]) -> bool:
        """Whether a line has the center, significance and number of one of the event's."""
        own = {(line.event, line.level) for each in self.issued for line in _lines(each)}
        return any((line.event, line.level) in own for line in lines)


def events_of(source: Source, levels: Levels, ledger: Ledger) -> list[int]:
    """The events that a source proves to be its own, which are therefore all one tsunami."""
    known = _recent(source, ledger)
    if not isinstance(source, Bulletin) or source.product is not Product.ALERT:
        own = known
    elif source.form == "typed":
        own = _typed_for(source, levels, known, ledger)
    else:
        own = _same_source(source, known)
        own += [each for each in known if each not in own and _referenced(source, each)]
        own += _with_one_origin(source, own, known)
        own += _named_by_vtec(source, own, known)
        own += _taken_over(source, levels, own, known, ledger)
    return [each.event for each in own]


def for_that_earthquake(typed: Entry, center_origin: datetime) -> bool:
    """Whether the center's earthquake is the one that a person typed word of."""
    if typed_origin := origin(typed.source):
        return abs(center_origin - typed_origin) <= TYPED_ORIGIN
    return typed.received - BEFORE_TYPING <= center_origin <= typed.received


def merged(ledger: Ledger, events: Collection[int]) -> Ledger:
    """Make some events one, under the lowest of their numbers. What one toned, all have."""
    if len(set(events)) < 2:
        return ledger
    kept = min(events)
    entries = {
        number: replace(entry, event=kept) if entry.event in events else entry
        for number, entry in ledger.entries.items()
    }
    moved = (replace(tone, event=kept) if tone.event in events else tone for tone in ledger.tones)
    return replace(ledger, entries=entries).with_tones(moved)


def plainly_apart(one: Entry, other: Entry) -> bool:
    """Whether two entries are the center's, about two earthquakes, so that nobody need be asked.

    A VTEC line of one that ends the other's alert leaves a doubt: an origin has been sent wrong.
    """
    first, second = one.from_a_center, other.from_a_center
    if not (first and second):
        return False
    first_origin, second_origin = origin(first), origin(second)
    if not (first_origin and second_origin):
        return False
    if Known(other.event, [other], [second]).has_alert(_endings(first)):
        return False
    both_numbered = bool(first.events and second.events)
    return both_numbered or abs(first_origin - second_origin) > SAME_ORIGIN


def current_levels(ledger: Ledger, event: int) -> Levels:
    """The levels of an event that stand, and over them those that are still in review."""
    levels: Levels = {}
    for status in (Status.ON_AIR, Status.PENDING):
        for message in ledger.messages_of(event):
            if message.status is status and message.level:
                zones = ledger.zones_of(message) if message.released else message.zones
                levels |= dict.fromkeys(zones, message.level)
    return levels


def _recent(source: Source, ledger: Ledger) -> list[Known]:
    """The events that a source could belong to. A test never shares one with the real thing."""
    events: dict[int, list[Entry]] = {}
    for entry in ledger.entries.values():
        if entry.source.test == source.test and series(entry.source) == series(source):
            events.setdefault(entry.event, []).append(entry)
    known = []
    for event, entries in events.items():
        if any(abs(entry.as_of - source.issued) < LONGEST_SILENCE for entry in entries):
            issued = [bulletin for entry in entries if (bulletin := entry.from_a_center)]
            known.append(Known(event, entries, issued))
    return known


def _same_source(bulletin: Bulletin, known: Sequence[Known]) -> list[Known]:
    """Origins within two minutes, with the same number or place; or, with no origin, the number.

    Centers change the number within one tsunami, and use one number for two, so it proves nothing
    against origins that are far apart. Nor does the time alone: two earthquakes can share a minute.
    """
    quake, time = bulletin.earthquake, origin(bulletin)
    if not (quake and time):
        return [event for event in known if not event.quakes and event.has_number(bulletin)]
    near = [event for event in known if event.quakes_near(time)]
    if not bulletin.events and not has_place(quake):
        return near  # there is nothing else to go by
    placed = [e for e in near if any(same_place(quake, each) for each in e.quakes_near(time))]
    if any(event.has_number(bulletin) for event in placed):
        return placed  # its own tsunami accounts for the number
    numbered = [event for event in near if event.has_number(bulletin)]
    return placed + [event for event in numbered if not _a_second_earthquake(bulletin, event)]


def _a_second_earthquake(bulletin: Bulletin, event: Known) -> bool:
    """Whether a bulletin's place is no revision of an event's, though their times may agree.

    Coordinates settle it. Most teletype has none, and a revision may name another town, so names
    count only if the later bulletin also opens its alerts as a first one does.
    """
    quake = bulletin.earthquake
    if not quake or any(same_place(quake, each) for each in event.quakes):
        return False
    if any(plainly_elsewhere(quake, each) for each in event.quakes):
        return True
    named = [each for each in event.quakes if each.location]
    other_names = bool(named) and all(nothing_in_common(quake, each) for each in named)
    return other_names and any(_opened_anew(bulletin, each) for each in event.issued)


def _opened_anew(one: Bulletin, other: Bulletin) -> bool:
    """Whether the later of two bulletins only opens alerts, and is no mere part or correction."""
    later = max(one, other, key=lambda each: each.issued)
    return not (_carried_on(one, other) or later.partial or later.correction)


def _referenced(bulletin: Bulletin, known: Known) -> bool:
    """A CAP Cancel names the messages that it ends, whichever of them comes first."""
    return any(
        each.identifier in bulletin.references or bulletin.identifier in each.references
        for each in known.issued
    )


def _with_one_origin(
    bulletin: Bulletin, own: Sequence[Known], known: Sequence[Known]
) -> list[Known]:
    """The one event of a bulletin's number, where only one of the two gives an origin.

    Some CAP leaves the earthquake out, so the number is all that there is. But a volcano has no
    origin either, and may be given the number of an earthquake's alert. So the two must be forms
    of one bulletin; or, if nothing else claims the bulletin, the later must carry the number on.
    """
    candidates = []
    for event in known:
        if bool(origin(bulletin)) == bool(event.quakes):
            continue
        same_number = [each for each in event.issued if _share_a_number(bulletin, each)]
        twins = any(_could_be_twins(bulletin, each) for each in same_number)
        if twins or (not own and any(_carried_on(bulletin, each) for each in same_number)):
            candidates.append(event)
    same_alert = [event for event in candidates if event.has_alert(_lines(bulletin))]
    return _only(same_alert or candidates)


def _could_be_twins(one: Bulletin, other: Bulletin) -> bool:
    """Two forms of a bulletin have one time, and share a VTEC line unless one is only a part."""
    alike = one.partial or other.partial or not set(_named(one)).isdisjoint(_named(other))
    return alike and abs(one.issued - other.issued) <= TWINS


def _carried_on(one: Bulletin, other: Bulletin) -> bool:
    """Whether the later of two bulletins does more than open alerts, as a first one would."""
    later = max(one, other, key=lambda each: each.issued)
    return bool(_not_new(later)) or not _lines(later)


def _named_by_vtec(bulletin: Bulletin, own: Sequence[Known], known: Sequence[Known]) -> list[Known]:
    """The one other event that a VTEC line ties to a bulletin, though their origins differ.

    Centers do send a wrong origin time in the middle of a tsunami, as on 2 April 2014. The line is
    no proof if the bulletin's own tsunami had an alert of that name, or if the bulletin is plainly
    about another earthquake.
    """
    named = []
    for event in known:
        ties = [line for each in event.issued for line in _ties(bulletin, each)]
        unclaimed = [line for line in ties if not any(each.has_alert([line]) for each in own)]
        # A relay's share that left its earthquake out is no second tsunami with the same name.
        only_relayed = not event.quakes and all(each.partial for each in event.issued)
        if (unclaimed or (ties and only_relayed)) and not _another_earthquake(bulletin, own, event):
            named.append(event)
    return _only(named)


def _ties(one: Bulletin, other: Bulletin) -> list[Vtec]:
    """The later one's lines that end the earlier's alerts or, for a like source, continue them."""
    earlier, later = sorted((other, one), key=lambda each: each.issued)
    one_place = one.earthquake and other.earthquake and same_place(one.earthquake, other.earthquake)
    lines = _not_new(later) if one_place or _not_far_apart(one, other) else _endings(later)
    return [line for line in lines if (line.event, line.level) in _named(earlier)]


def _not_far_apart(one: Bulletin, other: Bulletin) -> bool:
    """Whether two origins, in time and in place, could be one that was revised."""
    first, second = origin(one), origin(other)
    close_in_time = bool(first and second and abs(first - second) <= FAR_APART)
    return close_in_time and not far_away(one.earthquake, other.earthquake)


def _another_earthquake(bulletin: Bulletin, own: Sequence[Known], other: Known) -> bool:
    """Whether a bulletin's earthquake is known already as another's, or lies somewhere else."""
    if not other.quakes:
        return False
    if any(event.quakes for event in own) or _a_second_earthquake(bulletin, other):
        return True
    quake = bulletin.earthquake
    revised = any(_not_far_apart(bulletin, each) for each in other.issued)
    if revised or not (quake and quake.time and has_place(quake)):
        return False
    return not any(same_place(quake, each) for each in other.quakes)


def _taken_over(
    bulletin: Bulletin, levels: Levels, own: Sequence[Known], known: Sequence[Known], ledger: Ledger
) -> list[Known]:
    """The events, so far only typed, whose earthquake a center's bulletin is for.

    With no origin typed, that is a guess from the hour. It is not enough to lower an alert that a
    person raised while this tsunami was already known: they may have meant another.

    A place or a size is often typed roughly. So where one of them differs, a tsunami still takes
    over if it is news, lowers nothing, and nothing else that was typed fits it better.
    """
    origins = [time for event in own for time in event.origins]
    if time := origin(bulletin):
        origins.append(time)
    in_time = [e for e in known if not e.issued and any(_all_typed_for(e, t) for t in origins)]
    alike = [typed for typed in in_time if not _differences(bulletin, typed)]
    taken = []
    for typed in in_time:
        lowers = _lowers(levels, typed, ledger)
        if differences := _differences(bulletin, typed):
            doubtful = differences > 1 or lowers or bool(own or alike)
        else:
            known_before = any(event.entries[0].number < typed.entries[0].number for event in own)
            doubtful = known_before and lowers and not typed.origins
        if not doubtful:
            taken.append(typed)
    return taken


def _differences(source: Source, event: Known) -> int:
    """How many signs there are of another earthquake: its place, and its size."""
    return _elsewhere(source, event) + _other_size(source, event)


def _elsewhere(source: Source, event: Known) -> bool:
    """Whether a source names a place that has nothing in common with any that an event names."""
    quakes = [each.source.earthquake for each in event.entries]
    placed = [quake for quake in quakes if quake and quake.location]
    return bool(placed) and all(nothing_in_common(source.earthquake, each) for each in placed)


def _other_size(source: Source, event: Known) -> bool:
    """Whether a source gives a magnitude that is far from every one that an event has had.

    A first magnitude can be well off, so it counts for nothing against the very same origin time.
    """
    time = origin(source)
    if time and any(abs(each - time) <= SAME_ORIGIN for each in event.origins):
        return False
    quakes = [each.source.earthquake for each in event.entries]
    sized = [quake for quake in quakes if quake and quake.magnitude]
    return bool(sized) and all(of_another_size(source.earthquake, each) for each in sized)


def _all_typed_for(typed: Known, center_origin: datetime) -> bool:
    """Whether an earthquake fits every origin that was typed or, with none, every call's hour."""
    with_origin = [entry for entry in typed.entries if origin(entry.source)]
    return all(for_that_earthquake(entry, center_origin) for entry in with_origin or typed.entries)


def _typed_for(
    typed: Bulletin, levels: Levels, known: Sequence[Known], ledger: Ledger
) -> list[Known]:
    """The one event that a forecaster must mean. If there could be two, they are asked.

    A typed origin decides, and to lower the center's alert it must be the center's own. Without
    one, a cancellation is for the tsunami that has its level only if the station knows of no other.
    """
    time = origin(typed)
    cancelled = {segment.cancelled for segment in typed.segments if not segment.level} - {None}

    def meant(event: Known) -> bool:
        since_it_began = time and time > event.entries[0].received + TYPED_ORIGIN
        if since_it_began or _differences(typed, event):
            return False
        if time and event.origins:
            lowers_the_centers = event.issued and _lowers(levels, event, ledger)
            doubt = SAME_ORIGIN if lowers_the_centers else TYPED_ORIGIN
            return any(abs(each - time) <= doubt for each in event.origins)
        current = current_levels(ledger, event.event)
        if cancelled:
            return len(known) == 1 and any(current.get(zone) in cancelled for zone in levels)
        if not event.issued:  # the next call about a tsunami that has come by telephone alone
            return bool(current) and not _lowers(levels, event, ledger)
        recent = any(typed.issued - BEFORE_TYPING <= each <= typed.issued for each in event.origins)
        shared = [current[zone] is level for zone, level in levels.items() if zone in current]
        return recent and bool(shared) and all(shared)

    return _only([event for event in known if meant(event)])


def _lowers(levels: Levels, known: Known, ledger: Ledger) -> bool:
    current = current_levels(ledger, known.event)
    return any(rank(level) < rank(current.get(zone)) for zone, level in levels.items())


def _only(candidates: list[Known]) -> list[Known]:
    """What fits two events proves neither."""
    return candidates if len(candidates) == 1 else []


def _share_a_number(one: Bulletin, other: Bulletin) -> bool:
    return not set(one.events).isdisjoint(other.events)


def _lines(bulletin: Bulletin) -> list[Vtec]:
    return [line for segment in bulletin.segments for line in segment.vtec]


def _named(bulletin: Bulletin) -> list[tuple[str, Level]]:
    return [(line.event, line.level) for line in _lines(bulletin)]


def _not_new(bulletin: Bulletin) -> list[Vtec]:
    return [line for line in _lines(bulletin) if line.action != "NEW"]


def _endings(bulletin: Bulletin) -> list[Vtec]:
    return [line for line in _lines(bulletin) if line.ended]
