"""Where an office's coasts and towns lie, and which warning center's products they get."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from pathlib import Path

from nwrcast.bulletin.places import region
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office
from nwrcast.offices.model import Part
from nwrcast.scenario.earth import Point
from nwrcast.script.prose import listed


class Service(StrEnum):
    """The coasts that share a series of products."""

    PUERTO_RICO = "Puerto Rico and the U.S. Virgin Islands"
    ATLANTIC = "the U.S. East Coast and Gulf of America states"
    PACIFIC = "California, Oregon, Washington and Alaska"
    HAWAII = "Hawaii"
    GUAM = "Guam and the Northern Mariana Islands"
    SAMOA = "American Samoa"


_SERVICES = {
    **dict.fromkeys(("PR", "VI"), Service.PUERTO_RICO),
    **dict.fromkeys(("CA", "OR", "WA", "AK"), Service.PACIFIC),
    **dict.fromkeys(("GU", "MP"), Service.GUAM),
    "HI": Service.HAWAII,
    "AS": Service.SAMOA,
}


@dataclass(frozen=True)
class Town:
    """A place for which a drill's bulletins give times and heights."""

    name: str
    region: str
    point: Point  # the center of its zone


@dataclass(frozen=True)
class Coast:
    """A part of an office's coast, which takes one level as a whole."""

    name: str
    zones: dict[str, Point]
    towns: tuple[Town, ...]

    def km_from(self, epicenter: Point) -> float:
        """The distance to its nearest zone."""
        return min(map(epicenter.km_to, self.zones.values()))


def coasts_of(office: Office) -> list[Coast]:
    """The office's parts that have a zone in use today."""
    coasts = [coast for part in office.parts if (coast := _coast(part, office))]
    if not coasts:
        raise NwrcastError(
            f"The profile of {office.id} has no coastal zone that a drill can place."
        )
    return coasts


def service_of(zone: str) -> Service:
    """The service that a zone gets its bulletins from."""
    return _SERVICES.get(zone[:2], Service.ATLANTIC)


def states_of(coasts: list[Coast]) -> str:
    """The states and territories in which coasts lie: "California and Oregon"."""
    codes = dict.fromkeys(zone[:2] for coast in coasts for zone in coast.zones)
    return listed([region(code) or code for code in codes], "and")


def km_to_service(epicenter: Point, service: Service) -> float:
    """The distance to the nearest coast of a whole service."""
    zones = (point for zone, point in _centers().items() if service_of(zone) is service)
    return min(map(epicenter.km_to, zones))


def nearest_zone(epicenter: Point) -> str:
    """The coastal zone, of any office, that is closest to an earthquake."""
    return min(_centers(), key=lambda zone: epicenter.km_to(_centers()[zone]))


def _coast(part: Part, office: Office) -> Coast | None:
    zones = {zone: _centers()[zone] for zone in part.zones if zone in _centers()}
    if not zones:
        return None
    towns = []
    for site in office.sites:
        if site.zone in part.zones:
            # A site may be listed under a retired zone, whose successors have the same counties.
            counties = set(office.zones[site.zone])
            successors = [zone for zone in zones if counties.intersection(office.zones[zone])]
            zone = site.zone if site.zone in zones else next(iter(successors or zones))
            towns.append(Town(site.name, site.region, zones[zone]))
    return Coast(part.name.en, zones, tuple(towns))


@cache
def _centers() -> dict[str, Point]:
    lines = Path(__file__).with_name("zones.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return {zone: Point(float(north), float(east)) for zone, north, east in rows}
