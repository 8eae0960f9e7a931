"""A whole drill: the rule that applies to an earthquake, and the bulletins that follow."""

from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal

from nwrcast.bulletin.model import Level
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office
from nwrcast.scenario import course
from nwrcast.scenario.coasts import Coast, Service, coasts_of, service_of, states_of
from nwrcast.scenario.criteria import CRITERIA, Quake, row_for
from nwrcast.scenario.earth import KM_PER_MILE, Point
from nwrcast.scenario.products import ProductWriter
from nwrcast.scenario.regions import region_of

DEEPEST_KM = 700


@dataclass(frozen=True)
class Scenario:
    """One made-up event for one office, from its first bulletin to its last."""

    rule: str  # which row of the criteria applied, in words
    levels: dict[str, Level]  # the first level of each part of the coast that has one
    bulletins: dict[str, str]  # each text by its name, "01-warning", in the order of issue


def scenario(
    quake: Quake,
    office: Office,
    start: datetime,
    *,
    number: int = 1,
    level: Level | Literal["statement"] | None = None,
) -> Scenario:
    """The event that an earthquake would bring to an office, with its first bulletin at `start`.

    `number` is its VTEC tracking number, which must differ between two events of one drill.
    `level` gives the office's whole coast that first product, whatever the criteria say.
    """
    _check(quake, number)
    coasts = coasts_of(office)
    service = service_of(next(iter(coasts[0].zones)))
    if level:
        rule = f"The criteria were not applied: the level was given as {level}."
        levels = {} if level == "statement" else {coast.name: Level(level) for coast in coasts}
    else:
        rule, levels = _by_criteria(quake, coasts, service)

    start = start.astimezone(UTC).replace(second=0, microsecond=0)
    origin = start - course.FIRST_WORD
    location = _location(quake.epicenter, coasts)
    writer = ProductWriter(service, office.tz, quake, origin, location, number)
    if not levels:
        # The same earthquake may bring an alert to the rest of the service's coasts.
        statement = writer.statement(start, states_of(coasts))
        return Scenario(rule, levels, {"01-statement": statement})
    alerted = [coast for coast in coasts if coast.name in levels]
    shores = [course.shore(coast, levels[coast.name], quake, origin) for coast in alerted]
    stages = course.stages(shores, start)
    names = [f"{index:02}-{stage.name}" for index, stage in enumerate(stages, 1)]
    return Scenario(rule, levels, dict(zip(names, writer.alerts(shores, stages), strict=True)))


def _check(quake: Quake, number: int) -> None:
    if not 2 <= round(quake.magnitude, 1) <= 9.9:
        raise NwrcastError(f"A drill's magnitude runs from 2 to 9.9, not {quake.magnitude:g}.")
    if not (-90 <= quake.north <= 90 and -180 <= quake.east <= 180):
        raise NwrcastError("A latitude runs from -90 to 90, and a longitude from -180 to 180.")
    if not 0 <= quake.depth_km <= DEEPEST_KM:
        raise NwrcastError(f"A depth runs from 0 to {DEEPEST_KM} km, not {quake.depth_km:g}.")
    if not 1 <= number <= 9999:
        raise NwrcastError(f"A VTEC tracking number runs from 1 to 9999, not {number}.")


def _by_criteria(
    quake: Quake, coasts: list[Coast], service: Service
) -> tuple[str, dict[str, Level]]:
    region, row = region_of(quake.epicenter), row_for(quake, service)
    if region and row:
        levels = {coast.name: row.level_of(coast, quake.epicenter) for coast in coasts}
        return row.in_words(region), {name: level for name, level in levels.items() if level}

    if service not in CRITERIA:
        cause = f"do not cover {service}"
    elif region:
        cause = f"give {service} no product for magnitude {quake.magnitude:.1f} in {region}"
    else:
        cause = f"do not cover {quake.north:g},{quake.east:g} (west and south are negative)"
    raise NwrcastError(
        f"The criteria of 2012 {cause}. Choose the first product with --level: warning, advisory,"
        " watch or statement."
    )


def _location(epicenter: Point, coasts: list[Coast]) -> str:
    """The epicenter from the office's nearest town: "85 miles west of Crescent City"."""
    landmarks = {town.name: town.point for coast in coasts for town in coast.towns}
    landmarks = landmarks or {coasts[0].name: next(iter(coasts[0].zones.values()))}
    name, point = min(landmarks.items(), key=lambda landmark: epicenter.km_to(landmark[1]))
    miles = 5 * round(epicenter.km_to(point) / KM_PER_MILE / 5)
    return f"{miles} miles {point.direction_of(epicenter)} of {name}" if miles else f"near {name}"
