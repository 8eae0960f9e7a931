"""Points, distances and outlines on the globe."""

from dataclasses import dataclass
from math import asin, atan2, cos, degrees, radians, sin, sqrt
from typing import NamedTuple

EARTH_RADIUS_KM = 6371
KM_PER_MILE = 1.609
TSUNAMI_KM_PER_HOUR = 700  # typical of the open ocean
_COMPASS = ("north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest")


class Point(NamedTuple):
    """A place in degrees, with south and west negative."""

    north: float
    east: float

    def km_to(self, other: "Point") -> float:
        """The distance along a great circle, over land and sea alike."""
        across = sin(radians(other.north - self.north) / 2) ** 2
        along = sin(radians(other.east - self.east) / 2) ** 2
        haversine = across + cos(radians(self.north)) * cos(radians(other.north)) * along
        return 2 * EARTH_RADIUS_KM * asin(min(1.0, sqrt(haversine)))

    def direction_of(self, other: "Point") -> str:
        """The way to set out for another point: "northwest"."""
        here, there = radians(self.north), radians(other.north)
        apart = radians(other.east - self.east)
        eastward = sin(apart) * cos(there)
        northward = cos(here) * sin(there) - sin(here) * cos(there) * cos(apart)
        return _COMPASS[round(degrees(atan2(eastward, northward)) / 45) % 8]


@dataclass(frozen=True)
class Outline:
    """A polygon of corners written as "north,west", with west running on past 180 into Asia."""

    corners: str

    def __contains__(self, point: Point) -> bool:
        north, west = point.north, -point.east if point.east <= 30 else 360 - point.east
        corners = [tuple(map(float, corner.split(","))) for corner in self.corners.split()]
        inside = False
        # A line drawn west from a point inside crosses the outline an odd number of times.
        for (north_1, west_1), (north_2, west_2) in zip(
            corners, [*corners[1:], corners[0]], strict=True
        ):
            if (north_1 > north) != (north_2 > north):
                crossing = west_1 + (north - north_1) * (west_2 - west_1) / (north_2 - north_1)
                inside ^= crossing > west
        return inside


@dataclass(frozen=True)
class Box:
    """An area between two parallels and two meridians of the western hemisphere, edges included."""

    south: float
    north: float
    east: float  # degrees west, as in Outline
    west: float

    def __contains__(self, point: Point) -> bool:
        return (
            self.south <= point.north <= self.north and self.east <= -point.east % 360 <= self.west
        )
