"""How a center's bulletin proves its tsunami: by origin, place, number and VTEC lines."""

from collections.abc import Sequence
from datetime import timedelta

from nwrcast.bulletin.model import Bulletin, Level, Vtec
from nwrcast.plan.ledger.events import Known, endings, origin, share_a_number, the_only, vtec_lines
from nwrcast.plan.ledger.order import TWINS
from nwrcast.plan.ledger.places import (
    far_away,
    has_place,
    named_otherwise,
    plainly_elsewhere,
    same_place,
)

FAR_APART = timedelta(minutes=15)  # past this, two origins are not one that was revised
FIRST_BULLETINS = timedelta(minutes=10)  # the spread in how soon one follows its earthquake


def proved_by(bulletin: Bulletin, known: Sequence[Known]) -> list[Known]:
    """The events that a center's bulletin shows to be its own."""
    own = _same_source(bulletin, known)
    own += [each for each in known if each not in own and _referenced(bulletin, each)]
    own += _with_one_origin(bulletin, own, known)
    return own + _named_by_vtec(bulletin, own, known)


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
        return the_only(near)  # there is nothing else to go by
    placed = [e for e in near if any(same_place(quake, each) for each in e.quakes_near(time))]
    if any(event.has_number(bulletin) for event in placed):
        return placed  # its own tsunami accounts for the number
    numbered = [event for event in near if event.has_number(bulletin)]
    return placed + the_only([e for e in numbered if not _a_second_earthquake(bulletin, e)])


def _a_second_earthquake(bulletin: Bulletin, event: Known) -> bool:
    """Whether a bulletin's place is no revision of an event's, though their times may agree.

    Coordinates settle it. Most teletype has none, and a revision may name another town, so names
    count only if the two bulletins also read as two first ones.
    """
    quake = bulletin.earthquake
    if not quake or any(same_place(quake, each) for each in event.quakes):
        return False
    if any(plainly_elsewhere(quake, each) for each in event.quakes):
        return True
    if not named_otherwise(quake, [each.earthquake for each in event.issued]):
        return False
    named = [each for each in event.issued if each.earthquake and each.earthquake.location]
    return _opened_anew(bulletin, min(named, key=lambda each: each.issued))


def _opened_anew(one: Bulletin, other: Bulletin) -> bool:
    """Whether the later of two bulletins opens alerts where the earlier has just given some.

    An update would continue or end those. A relay's part may lack that line, and a correction
    repeats what it corrects.
    """
    earlier, later = sorted((other, one), key=lambda each: each.issued)
    if _carried_on(one, other) or later.partial or later.correction:
        return False
    close_in_time = later.issued - earlier.issued <= FIRST_BULLETINS
    return close_in_time and not _alerted(earlier).isdisjoint(_alerted(later))


def _alerted(bulletin: Bulletin) -> set[str]:
    return {zone for segment in bulletin.segments if segment.level for zone in segment.zones}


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
        same_number = [each for each in event.issued if share_a_number(bulletin, each)]
        twins = any(_could_be_twins(bulletin, each) for each in same_number)
        if twins or (not own and any(_carried_on(bulletin, each) for each in same_number)):
            candidates.append(event)
    same_alert = [event for event in candidates if event.has_alert(vtec_lines(bulletin))]
    return the_only(same_alert or candidates)


def _could_be_twins(one: Bulletin, other: Bulletin) -> bool:
    """Two forms of a bulletin have one time, and share a VTEC line unless one is only a part."""
    alike = one.partial or other.partial or not set(_named(one)).isdisjoint(_named(other))
    return alike and abs(one.issued - other.issued) <= TWINS


def _carried_on(one: Bulletin, other: Bulletin) -> bool:
    """Whether the later of two bulletins does more than open alerts, as a first one would."""
    later = max(one, other, key=lambda each: each.issued)
    return bool(_not_new(later)) or not vtec_lines(later)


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
    return the_only(named)


def _ties(one: Bulletin, other: Bulletin) -> list[Vtec]:
    """The later one's lines that end the earlier's alerts or, for a like source, continue them."""
    earlier, later = sorted((other, one), key=lambda each: each.issued)
    one_place = one.earthquake and other.earthquake and same_place(one.earthquake, other.earthquake)
    lines = _not_new(later) if one_place or _not_far_apart(one, other) else endings(later)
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


def _named(bulletin: Bulletin) -> list[tuple[str, Level]]:
    return [(line.event, line.level) for line in vtec_lines(bulletin)]


def _not_new(bulletin: Bulletin) -> list[Vtec]:
    return [line for line in vtec_lines(bulletin) if line.action != "NEW"]
