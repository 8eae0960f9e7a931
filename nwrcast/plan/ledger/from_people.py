"""Which tsunami a person typed word of. They give no number, and their facts may be rough."""

from collections.abc import Sequence
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Bulletin
from nwrcast.plan.ledger.events import SAME_ORIGIN, Known, Levels, current_levels, origin, the_only
from nwrcast.plan.ledger.model import Entry, Ledger, Source, rank
from nwrcast.plan.ledger.places import named_otherwise, of_another_size

TYPED_ORIGIN = timedelta(minutes=15)  # the doubt in a time that a person felt, or heard by phone
BEFORE_TYPING = timedelta(hours=1)  # how soon after an earthquake word of it is typed


def typed_for(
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

    return the_only([event for event in known if meant(event)])


def taken_over(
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


def for_that_earthquake(typed: Entry, center_origin: datetime) -> bool:
    """Whether the center's earthquake is the one that a person typed word of."""
    if typed_origin := origin(typed.source):
        return abs(center_origin - typed_origin) <= TYPED_ORIGIN
    return typed.received - BEFORE_TYPING <= center_origin <= typed.received


def _differences(source: Source, event: Known) -> int:
    """How many signs there are of another earthquake: its place, and its size."""
    accounts = [each.source.earthquake for each in event.entries]
    return named_otherwise(source.earthquake, accounts) + _other_size(source, event)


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


def _lowers(levels: Levels, known: Known, ledger: Ledger) -> bool:
    current = current_levels(ledger, known.event)
    return any(rank(level) < rank(current.get(zone)) for zone, level in levels.items())
