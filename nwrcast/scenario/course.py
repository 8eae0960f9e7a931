"""How a made-up tsunami runs its course: when it arrives, how high, and what is issued when.

None of it is a forecast. An arrival is the distance over a typical speed, and a height is any
figure that suits the level.
"""

from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.bulletin.model import Level
from nwrcast.scenario.coasts import Coast, Town
from nwrcast.scenario.criteria import Quake
from nwrcast.scenario.earth import TSUNAMI_KM_PER_HOUR

FIRST_WORD = timedelta(minutes=5)  # from the earthquake to the first bulletin
ACROSS_THE_SHELF = timedelta(minutes=15)  # waves are slow in the shallows
TO_THE_CREST = timedelta(minutes=15)  # from the first rise to the height that is measured
HALF_HOUR = timedelta(minutes=30)
LONGEST_SILENCE = timedelta(hours=3)
# The centers warn above one meter, and advise from 0.3 m (NWSI 10-701, 3.3).
WARNING_FEET, ADVISORY_FEET = 3.3, 1.0


@dataclass(frozen=True)
class Wave:
    """The made-up wave at one town."""

    town: Town
    arrives: datetime
    feet: float

    @property
    def crests(self) -> datetime:
        """When it is at its highest, and can be measured."""
        return self.arrives + TO_THE_CREST


@dataclass(frozen=True)
class Shore:
    """A coast under an alert, and what the tsunami does there."""

    coast: Coast
    first_level: Level
    arrives: datetime
    waves: tuple[Wave, ...]


@dataclass(frozen=True)
class Stage:
    """One bulletin of the event."""

    name: str
    issued: datetime
    changes: dict[Level, Level | None]  # from each first level to the one that it now has
    has_heights: bool = True


def shore(coast: Coast, level: Level, quake: Quake, origin: datetime) -> Shore:
    """What happens on a coast whose first alert has this level."""
    waves = []
    for town in coast.towns:
        km = quake.epicenter.km_to(town.point)
        waves.append(Wave(town, origin + _travel(km), _feet(level, quake.magnitude, km)))
    waves.sort(key=lambda wave: wave.arrives)
    return Shore(coast, level, origin + _travel(coast.km_from(quake.epicenter)), tuple(waves))


def stages(shores: list[Shore], start: datetime) -> list[Stage]:
    """The event's bulletins: the alert, a forecast, observations, a downgrade and the end."""
    first: dict[Level, Level | None] = {each.first_level: each.first_level for each in shores}
    # A watch only waits for the forecast, which makes a warning of it.
    raised: dict[Level, Level | None] = {
        level: Level.WARNING if level is Level.WATCH else level for level in first
    }
    crests = [wave.crests for each in shores for wave in each.waves]
    crests = crests or [each.arrives + TO_THE_CREST for each in shores]

    highest = max(first, key=lambda level: level.rank)
    course = [Stage(highest.value, start, first, has_heights=False)]

    def add(name: str, changes: dict[Level, Level | None], not_before: datetime) -> None:
        while not_before - course[-1].issued > LONGEST_SILENCE:
            course.append(Stage("update", course[-1].issued + LONGEST_SILENCE, course[-1].changes))
        course.append(Stage(name, max(not_before, course[-1].issued + HALF_HOUR), changes))

    add("upgrade" if Level.WATCH in first else "forecast", raised, start)
    add("observations", raised, min(crests))
    if Level.WARNING in raised.values():
        add("downgrade", dict.fromkeys(first, Level.ADVISORY), max(crests) + HALF_HOUR)
    add("cancellation", dict.fromkeys(first), max(*crests, course[-1].issued) + 2 * HALF_HOUR)
    return course


def _travel(km: float) -> timedelta:
    return ACROSS_THE_SHELF + timedelta(minutes=round(60 * km / TSUNAMI_KM_PER_HOUR))


def _feet(level: Level, magnitude: float, km: float) -> float:
    """A height in the level's range, larger for a stronger earthquake and a nearer coast."""
    nearness = 1 / (1 + km / 500)
    if level is Level.ADVISORY:
        return round(1.5 * ADVISORY_FEET + nearness, 1)
    return round(1.5 * WARNING_FEET + 4 * max(magnitude - 6.5, 0) * nearness, 1)
