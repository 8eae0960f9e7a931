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
from nwrcast.plan.ledger.places import has_place, same_place
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

SAME_ORIGIN = timedelta(minutes=2)  # a center revises an origin time by seconds
TYPED_ORIGIN = timedelta(minutes=15)  # the doubt in a time that a person felt, or heard by phone
BEFORE_TYPING = timedelta(hours=1)  # how soon after an earthquake word of it is typed
LONGEST_SILENCE = timedelta(hours=24)  # after which a tracking number may be another tsunami's

# A feed's own wrapping: "ZCZC 123" above the heading, and "NNNN" after the end mark.
_WRAPPING = re.compile(r"^\s*(ZCZC)?\s*\d*\s*|\s*(NNNN)?\s{0,20}$")

Levels = dict[str, Level | None]  # by zone; none where an alert has ended


def digest(source: Source) -> str:
    """The same for any copy of a product, whatever its feed wrapped it in."""
    if isinstance(source, Bulletin) and source.text:
        body = _WRAPPING.sub("", source.text.strip().upper())
        return sha256("".join(body.split()).encode()).hexdigest()
    return sha256(repr(source).encode()).hexdigest()


def series(source: Source) -> str:
    """Statements of one series replace each other, as the bulletins of one tsunami do."""
    if isinstance(source, Notice):
        return "weekly tests" if source.topic is Topic.WEEKLY_TEST else "felt earthquakes"
    return "alerts" if source.product is Product.ALERT else source.product.value


def origin(source: Source) -> datetime | None:
    return source.earthquake.time if source.earthquake else None


@dataclass(frozen=True)
class Known:
    """All that the entries of one event say of their tsunami."""

    event: int
    entries: Sequence[Entry]
    issued: Sequence[Bulletin]  # those that came from a center

    @property
    def quakes(self) -> list[Earthquake]:
        return [each.earthquake for each in self.issued if each.earthquake and origin(each)]

    @property
    def origins(self) -> list[datetime]:
        """The center's origin times, or the typed ones while it has given none."""
        sources: Sequence[Source] = self.issued or [entry.source for entry in self.entries]
        return [time for source in sources if (time := origin(source))]

    def has_number(self, bulletin: Bulletin) -> bool:
        return any(number in each.events for each in self.issued for number in bulletin.events)

    def has_alert(self, lines: Iterable[Vtec]) -> bool:
        """Whether a line has the center, significance and number of one of the event's."""
        own = {(line.event, line.level) for each in self.issued for line in _lines(each)}
        return any((line.event, line.level) in own for line in lines)


def events_of(source: Source, levels: Levels, ledger: Ledger) -> list[int]:
    """The events that a source proves to be its own, which are therefore all one tsunami."""
    known = _recent(source, ledger)
    if not isinstance(source, Bulletin) or source.product is not Product.ALERT:
        return [each.event for each in known]
    if source.form == "typed":
        return [each.event for each in _typed_for(source, levels, known, ledger)]
    own = [each for each in known if _same_source(source, each) or _referenced(source, each)]
    own = own or _continued(source, known)
    own += _ended_by_vtec(source, own, known)
    origins = [time for each in own for time in each.origins]
    origins += filter(None, [origin(source)])
    typed = [each for each in known if not each.issued]
    own += [each for each in typed if _takes_over(origins, levels, each, own, ledger)]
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
    highest_last = sorted(ledger.tones, key=lambda tone: rank(tone.level))
    moved = (replace(tone, event=kept) if tone.event in events else tone for tone in highest_last)
    tones = {(tone.output, tone.event, tone.county): tone for tone in moved}
    return replace(ledger, entries=entries, tones=frozenset(tones.values()))


def plainly_apart(one: Entry, other: Entry) -> bool:
    """Whether two entries are the center's, about two earthquakes, so that nobody need be asked.

    A VTEC line of one that names the other's alert leaves a doubt: an origin has been sent wrong.
    """
    first, second = one.source, other.source
    if one.typed or other.typed or isinstance(first, Notice) or isinstance(second, Notice):
        return False
    named = Known(other.event, [other], [second]).has_alert(_endings(first))
    unnumbered = not (first.events and second.events)
    times = origin(first), origin(second)
    if not (times[0] and times[1]) or named:
        return False
    return abs(times[0] - times[1]) > SAME_ORIGIN or not unnumbered


def _recent(source: Source, ledger: Ledger) -> list[Known]:
    """The events that a source could belong to. A test never shares one with the real thing."""
    events: dict[int, list[Entry]] = {}
    for entry in ledger.entries.values():
        if entry.source.test == source.test and series(entry.source) == series(source):
            events.setdefault(entry.event, []).append(entry)
    return [
        Known(event, entries, _from_a_center(entries))
        for event, entries in events.items()
        if any(abs(entry.as_of - source.issued) < LONGEST_SILENCE for entry in entries)
    ]


def _from_a_center(entries: Iterable[Entry]) -> list[Bulletin]:
    return [e.source for e in entries if isinstance(e.source, Bulletin) and not e.typed]


def _same_source(bulletin: Bulletin, known: Known) -> bool:
    """Origins within two minutes, with the same number or place; or, with no origin, the number.

    Centers change the number within one tsunami, and use one number for two, so it proves nothing
    against origins that are far apart. Nor does the time alone: two earthquakes can share a minute.
    """
    quake, time = bulletin.earthquake, origin(bulletin)
    if not (quake and time):
        return not known.quakes and known.has_number(bulletin)
    near = [each for each in known.quakes if each.time and abs(each.time - time) <= SAME_ORIGIN]
    if not near:
        return False
    nothing_else_to_go_by = not bulletin.events and not has_place(quake)
    placed = any(same_place(quake, each) for each in near)
    return known.has_number(bulletin) or placed or nothing_else_to_go_by


def _referenced(bulletin: Bulletin, known: Known) -> bool:
    """A CAP Cancel names the messages that it ends, whichever of them comes first."""
    return any(
        each.identifier in bulletin.references or bulletin.identifier in each.references
        for each in known.issued
    )


def _continued(bulletin: Bulletin, known: Sequence[Known]) -> list[Known]:
    """Where only one side gives an origin, the one event whose number the bulletin carries on.

    A volcano's first bulletin may share its number with an earthquake's alert, so one that only
    opens alerts carries nothing on, unless it is the twin of one that we have.
    """
    one_sided = [
        each
        for each in known
        if each.has_number(bulletin) and not (origin(bulletin) and each.quakes)
    ]
    lines = _lines(bulletin)
    same_alert = [each for each in one_sided if each.has_alert(lines)]
    if lines and all(line.action == "NEW" for line in lines):
        candidates = [each for each in same_alert if _has_twin(bulletin, each)]
    else:
        candidates = same_alert or one_sided
    return candidates if len(candidates) == 1 else []


def _has_twin(bulletin: Bulletin, known: Known) -> bool:
    return any(abs(each.issued - bulletin.issued) <= SAME_ORIGIN for each in known.issued)


def _ended_by_vtec(bulletin: Bulletin, own: Sequence[Known], known: Sequence[Known]) -> list[Known]:
    """The one other event whose alert a CAN, UPG or EXP line names.

    The line is proof even if the origin time beside it was mistyped. It is none if the bulletin's
    own tsunami had an alert of that name, or if the bulletin is plainly about another earthquake.
    """
    lines = [line for line in _endings(bulletin) if not any(k.has_alert([line]) for k in own)]
    quake = bulletin.earthquake if origin(bulletin) else None

    def another_earthquake(other: Known) -> bool:
        if not other.quakes:
            return False
        if any(each.quakes for each in own):
            return True
        return bool(quake and has_place(quake)) and not any(
            same_place(quake, each) for each in other.quakes if quake
        )

    named = [each for each in known if each.has_alert(lines) and not another_earthquake(each)]
    return named if len(named) == 1 else []


def _takes_over(
    origins: Sequence[datetime], levels: Levels, typed: Known, own: Sequence[Known], ledger: Ledger
) -> bool:
    """Whether the center's bulletin is for the earthquake of an event that was only typed.

    With no origin typed, that is a guess from the hour. It is not enough to lower an alert that a
    person raised while this tsunami was already known: they may have meant another.
    """
    entries = [entry for entry in typed.entries if origin(entry.source)] or typed.entries
    if not any(all(for_that_earthquake(entry, time) for entry in entries) for time in origins):
        return False
    known_before = any(each.entries[0].number < typed.entries[0].number for each in own)
    return bool(typed.origins) or not (known_before and _lowers(levels, typed, ledger))


def _typed_for(
    typed: Bulletin, levels: Levels, known: Sequence[Known], ledger: Ledger
) -> list[Known]:
    """The one event that a forecaster must mean. If there could be two, they are asked."""
    time = origin(typed)
    cancelled = {segment.cancelled for segment in typed.segments if not segment.level} - {None}

    def meant(event: Known) -> bool:
        if time and event.origins:
            return any(abs(each - time) <= TYPED_ORIGIN for each in event.origins)
        current = current_levels(ledger, event.event)
        if cancelled:  # it names the level that it ends
            return any(current.get(zone) in cancelled for zone in levels)
        if not event.issued:  # the next call about a tsunami that has come by telephone alone
            return any(current.values()) and not _lowers(levels, event, ledger)
        recent = any(typed.issued - BEFORE_TYPING <= each <= typed.issued for each in event.origins)
        shared = [current[zone] is level for zone, level in levels.items() if zone in current]
        return recent and bool(shared) and all(shared)

    candidates = [each for each in known if meant(each)]
    return candidates if len(candidates) == 1 else []


def current_levels(ledger: Ledger, event: int) -> Levels:
    """The levels of an event that stand, and over them those that are still in review."""
    levels: Levels = {}
    for status in (Status.ON_AIR, Status.PENDING):
        for message in ledger.messages_of(event):
            if message.status is status and message.level:
                zones = ledger.zones_of(message) if message.released else message.zones
                levels |= dict.fromkeys(zones, message.level)
    return levels


def _lowers(levels: Levels, known: Known, ledger: Ledger) -> bool:
    current = current_levels(ledger, known.event)
    return any(rank(level) < rank(current.get(zone)) for zone, level in levels.items())


def _lines(bulletin: Bulletin) -> list[Vtec]:
    return [line for segment in bulletin.segments for line in segment.vtec]


def _endings(bulletin: Bulletin) -> list[Vtec]:
    return [line for line in _lines(bulletin) if line.ended]
