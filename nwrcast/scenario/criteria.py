"""The first product for an earthquake, by the warning centers' criteria of 2012.

The centers have changed their practice since, and always used judgment besides. These criteria
make a drill plausible. They must never decide anything outside one.
"""

from dataclasses import dataclass
from enum import StrEnum
from math import inf

from nwrcast.bulletin.model import Level
from nwrcast.scenario.coasts import Coast, Service, km_to_service, nearest_zone
from nwrcast.scenario.earth import TSUNAMI_KM_PER_HOUR, Box, Point
from nwrcast.scenario.regions import Region, region_of

DEEP_KM = 100
TABLE_5 = "NWSI 10-701 (2012), Table 5"
SAN_JUAN = "San Juan's supplement (2007), Table 2"


@dataclass(frozen=True)
class Quake:
    """A drill's earthquake. Its place is in degrees, with south and west negative."""

    magnitude: float
    north: float
    east: float
    depth_km: float = 20

    @property
    def epicenter(self) -> Point:
        """The point above it."""
        return Point(self.north, self.east)


class Depth(StrEnum):
    """The depths that a row is for. Each value is its words in the rule."""

    ANY = "at any depth"
    SHALLOW = f"less than {DEEP_KM} km deep"
    DEEP = f"{DEEP_KM} km deep or more"


class Source(StrEnum):
    """What some rows also ask of where the earthquake is."""

    WITHIN_SIX_HOURS = "within six hours' travel of these coasts"
    NORTH_OR_WITHIN_SIX_HOURS = "at 35 N or beyond, or within six hours' travel"


@dataclass(frozen=True)
class Reach:
    """The coasts that get a level."""

    level: Level
    words: str
    km: float = inf
    box: Box | None = None
    nearest: bool = False

    def covers(self, coast: Coast, epicenter: Point) -> bool:
        """Whether a coast gets the level, for an earthquake at this point."""
        if self.nearest:
            return nearest_zone(epicenter) in coast.zones
        if self.box:
            return any(center in self.box for center in coast.zones.values())
        return coast.km_from(epicenter) <= self.km


@dataclass(frozen=True)
class Row:
    """One row of the criteria. With no reach, its product is an information statement."""

    regions: tuple[Region, ...]
    least: float
    most: float
    depth: Depth
    reaches: tuple[Reach, ...] = ()  # a coast takes the first that covers it
    source: Source | None = None
    table: str = TABLE_5
    remark: str = ""

    def fits(self, quake: Quake, service: Service) -> bool:
        """Whether the row is for this earthquake's region, magnitude, depth and distance."""
        depth = Depth.DEEP if quake.depth_km >= DEEP_KM else Depth.SHALLOW
        return (
            region_of(quake.epicenter) in self.regions
            and self.least <= round(quake.magnitude, 1) <= self.most
            and self.depth in (Depth.ANY, depth)
            and self._fits_source(quake, service)
        )

    def level_of(self, coast: Coast, epicenter: Point) -> Level | None:
        """The level that the row gives to a coast, or None if it gives none."""
        return next((each.level for each in self.reaches if each.covers(coast, epicenter)), None)

    def in_words(self, region: Region) -> str:
        """The rule as a sentence."""
        size = f"{self.least} or more" if self.most == inf else f"{self.least} to {self.most}"
        where = ", ".join(filter(None, (region, self.source, self.depth)))
        alerts = [f"{_A_LEVEL[each.level]} for {each.words}" for each in self.reaches]
        product = ", and ".join(alerts) or "an information statement"
        return f"{self.table}: magnitude {size} in {where}, brings {product}. {self.remark}".strip()

    def _fits_source(self, quake: Quake, service: Service) -> bool:
        if self.source is None:
            return True
        is_north = self.source is Source.NORTH_OR_WITHIN_SIX_HOURS and quake.north >= 35
        return is_north or km_to_service(quake.epicenter, service) <= 6 * TSUNAMI_KM_PER_HOUR


WARNING, ADVISORY, WATCH = Level.WARNING, Level.ADVISORY, Level.WATCH
ANY, SHALLOW, DEEP = Depth.ANY, Depth.SHALLOW, Depth.DEEP
_A_LEVEL = {WARNING: "a warning", ADVISORY: "an advisory", WATCH: "a watch"}


def _within(level: Level, km: int) -> Reach:
    return Reach(level, f"coasts within {km:,} km", km)


def _islands(level: Level) -> tuple[Reach]:
    return (Reach(level, "Puerto Rico and the Virgin Islands", box=Box(17, 19, 64, 68)),)


_TWO_RINGS = (_within(WARNING, 500), _within(ADVISORY, 1000))
_THREE_HOURS = (
    Reach(WARNING, "coasts within three hours' travel", 3 * TSUNAMI_KM_PER_HOUR),
    Reach(WATCH, "the rest of the West Coast and Alaska"),
)
_ALEUTIANS = (
    Reach(
        WARNING, "the Pribilofs and the Aleutians west of Unimak Pass", box=Box(50, 58, 165, 190)
    ),
)
_WESTERN_ALASKA = (Reach(ADVISORY, "the coast of western Alaska", box=Box(56.5, 66, 156, 172)),)
_NORTHERN_ALASKA = (Reach(ADVISORY, "the coast of northern Alaska", box=Box(66, 72, 140, 170)),)
_NEAREST_COUNTY = (Reach(WARNING, "the nearest county", nearest=True),)
_FAR_OFFSHORE = (
    "Far offshore it brings an advisory instead, but the table does not say how far: for that,"
    " add --level advisory."
)

_PUERTO_RICO, _EAST_COAST = (Region.PUERTO_RICO,), (Region.EAST_COAST,)
_EAST_CARIBBEAN, _WEST_CARIBBEAN = (Region.EAST_CARIBBEAN,), (Region.WEST_CARIBBEAN,)
_CARIBBEAN = (*_EAST_CARIBBEAN, *_WEST_CARIBBEAN)
_WEST_COAST, _HAWAII, _PACIFIC = (Region.WEST_COAST,), (Region.HAWAII,), (Region.PACIFIC,)
_NORTHERN_SEAS = (Region.DEEP_BERING, Region.SHALLOW_BERING, Region.ARCTIC_COAST)

# In each table, the first row that fits is the rule.
_ATLANTIC_ROWS = (
    Row(_PUERTO_RICO, 4.0, 6.4, ANY),
    Row(_PUERTO_RICO, 6.5, 7.8, DEEP),
    Row(_PUERTO_RICO, 6.5, 7.8, SHALLOW, _islands(WARNING)),
    Row(_PUERTO_RICO, 7.9, inf, ANY, _islands(WARNING)),
    Row(_CARIBBEAN, 5.0, 5.9, ANY, table=SAN_JUAN),
    Row(_CARIBBEAN, 6.0, 7.5, ANY),
    Row(_CARIBBEAN, 7.6, inf, DEEP),
    Row(_EAST_CARIBBEAN, 7.6, 7.8, SHALLOW, _islands(ADVISORY)),
    Row(_EAST_CARIBBEAN, 7.9, inf, SHALLOW, _islands(WARNING)),
    Row(_WEST_CARIBBEAN, 7.6, 7.8, SHALLOW),
    Row(_WEST_CARIBBEAN, 7.9, inf, SHALLOW, _islands(ADVISORY)),
    Row(_EAST_COAST, 4.0, 6.4, ANY),
    Row(_EAST_COAST, 6.5, 7.8, DEEP),
    Row(_EAST_COAST, 6.5, 7.5, SHALLOW, (_within(WARNING, 250),)),
    Row(_EAST_COAST, 7.6, 7.8, SHALLOW, _TWO_RINGS),
    Row(_EAST_COAST, 7.9, inf, ANY, (_within(WARNING, 1000),)),
    Row((Region.ATLANTIC,), 6.6, inf, ANY),
)
_PACIFIC_ROWS = (
    Row((*_WEST_COAST, *_NORTHERN_SEAS), 4.0, 7.0, ANY),
    Row((*_WEST_COAST, *_NORTHERN_SEAS), 7.1, 7.8, DEEP),
    Row(_WEST_COAST, 7.1, 7.5, SHALLOW, (_within(WARNING, 250),), remark=_FAR_OFFSHORE),
    Row(_WEST_COAST, 7.6, 7.8, SHALLOW, _TWO_RINGS),
    Row(_WEST_COAST, 7.9, inf, ANY, _THREE_HOURS),
    Row((Region.DEEP_BERING,), 7.1, 7.8, SHALLOW, _ALEUTIANS),
    Row((Region.DEEP_BERING,), 7.9, inf, ANY, _ALEUTIANS),
    Row((Region.SHALLOW_BERING,), 7.1, 7.8, SHALLOW, _WESTERN_ALASKA),
    Row((Region.SHALLOW_BERING,), 7.9, inf, ANY, _WESTERN_ALASKA),
    Row((Region.ARCTIC_COAST,), 7.1, 7.8, SHALLOW, _NORTHERN_ALASKA),
    Row((Region.ARCTIC_COAST,), 7.9, inf, ANY, _NORTHERN_ALASKA),
    Row((Region.ARCTIC_OCEAN, *_HAWAII), 6.5, inf, ANY),
    Row(_PACIFIC, 6.5, 7.5, ANY),
    Row(_PACIFIC, 7.6, inf, DEEP),
    Row(_PACIFIC, 7.6, 7.8, SHALLOW, (_within(ADVISORY, 1000),)),
    Row(_PACIFIC, 7.9, inf, SHALLOW, _THREE_HOURS, Source.WITHIN_SIX_HOURS),
    Row(_PACIFIC, 7.9, inf, SHALLOW, remark="It is over six hours' travel from these coasts."),
)
_HAWAII_ROWS = (
    Row(_HAWAII, 4.0, 6.8, ANY),
    Row(_HAWAII, 6.9, inf, DEEP),
    Row(_HAWAII, 6.9, 7.5, SHALLOW, _NEAREST_COUNTY),
    Row(_HAWAII, 7.6, inf, SHALLOW, (Reach(WARNING, "the whole state"),)),
    Row((*_WEST_COAST, *_PACIFIC), 6.5, 7.8, ANY),
    Row((*_WEST_COAST, *_PACIFIC), 7.9, inf, DEEP),
    Row(_WEST_COAST, 7.9, inf, SHALLOW, (Reach(WATCH, "the whole state"),)),
    Row(
        _PACIFIC,
        7.9,
        inf,
        SHALLOW,
        (Reach(WATCH, "the whole state"),),
        Source.NORTH_OR_WITHIN_SIX_HOURS,
    ),
    Row(
        _PACIFIC, 7.9, inf, SHALLOW, remark="It is south of 35 N, and over six hours' travel away."
    ),
    Row((*_NORTHERN_SEAS, Region.MARGINAL_SEAS), 6.5, inf, ANY),
)
# Guam and American Samoa had no products of their own in 2012.
CRITERIA = {
    Service.PUERTO_RICO: _ATLANTIC_ROWS,
    Service.ATLANTIC: _ATLANTIC_ROWS,
    Service.PACIFIC: _PACIFIC_ROWS,
    Service.HAWAII: _HAWAII_ROWS,
}


def row_for(quake: Quake, service: Service) -> Row | None:
    """The rule for an earthquake, or None where the criteria are silent."""
    return next((row for row in CRITERIA.get(service, ()) if row.fits(quake, service)), None)
