"""The regions into which the criteria divide the world's earthquakes.

The directives give figures for Puerto Rico's box and for the line at 75 W. They show the rest only
as maps, so those outlines are our own and rough.
"""

from enum import StrEnum
from functools import lru_cache

from nwrcast.scenario.earth import Box, Outline, Point


class Region(StrEnum):
    """Each value completes "an earthquake in ..."."""

    PUERTO_RICO = "the Puerto Rico and Virgin Islands region"
    EAST_CARIBBEAN = "the Caribbean east of 75 W"
    WEST_CARIBBEAN = "the Caribbean west of 75 W"
    EAST_COAST = "the East Coast, Gulf and eastern Canada region"
    ATLANTIC = "the Atlantic basin"
    HAWAII = "the Hawaii region"
    ARCTIC_OCEAN = "the Arctic Ocean"
    ARCTIC_COAST = "the Arctic coast region"
    SHALLOW_BERING = "the shallow Bering Sea"
    DEEP_BERING = "the deep Bering Sea"
    WEST_COAST = "the West Coast, British Columbia and Alaska region"
    MARGINAL_SEAS = "an enclosed sea of the western Pacific"
    PACIFIC = "the Pacific basin"


# The first outline that holds a point gives its region, so the oceans come after their coasts.
_OUTLINES: tuple[tuple[Region, Box | Outline], ...] = (
    (Region.PUERTO_RICO, Box(south=17, north=20, east=63.5, west=69)),
    (Region.EAST_CARIBBEAN, Outline("21.3,75 21,68 20.5,62 18,58.5 9,58.5 9.5,71 8.3,75")),
    (
        Region.WEST_CARIBBEAN,
        Outline(
            "8.3,75 7.8,77 9,79 8.6,81.5 10,84 13,85 15,89 18,89 21.5,87 22,84.5 22.5,80 21.3,75"
        ),
    ),
    (
        Region.EAST_COAST,
        Outline(
            "17.5,93 18,96 21,98.5 29,99 32,94 32,84 36,80 41,77.5 46,73 51,68 56,62 53,50 42,46"
            " 38,62 30,70 21.3,75 22.5,80 22,84.5 21.5,87 18,89"
        ),
    ),
    (
        Region.ATLANTIC,
        Outline(
            "70,60 70,-15 58,-5 43,0 30,5 10,10 6,-10 -35,-20 -62,-20 -62,60 -52,68 -35,58 -22,44"
            " -7,37 3,53 9,60 21,75 30,75 56,62"
        ),
    ),
    (Region.HAWAII, Box(south=17, north=24, east=153, west=162)),
    (Region.ARCTIC_OCEAN, Box(south=73, north=90, east=0, west=360)),
    (Region.ARCTIC_COAST, Box(south=66, north=73, east=120, west=172)),
    (
        Region.SHALLOW_BERING,
        Outline("66,160 58.7,156.5 55.3,162.8 54.6,165.5 56,170 58.5,175 61,180 62.5,182 66,182"),
    ),
    (
        Region.DEEP_BERING,
        Outline(
            "54.6,165.5 53.6,168.5 52.8,173 52.4,178 52.6,182 53.6,187.5 56,193 58,197 60.5,194"
            " 62.5,182 61,180 58.5,175 56,170"
        ),
    ),
    (
        Region.WEST_COAST,
        Outline(
            "30,121 32,114.5 36,117.5 41,121 49,120.5 56,128 61,136 63,146 63,153 58.7,158 55,168"
            " 55,190 50,190 48.5,178 50,163 54,148 54,138 47,132 39,129"
        ),
    ),
    (  # the seas of Okhotsk and Japan, and the East China Sea
        Region.MARGINAL_SEAS,
        Outline(
            "51,203 57,200.5 62,196 60,218 53,222 43,229 40,239 25,239.5 25.5,237 28,231.5"
            " 33,229.5 35.5,224 38,220 43.5,217.5 45,213 48,207.5"
        ),
    ),
    (  # the Molucca, Banda and Arafura seas
        Region.MARGINAL_SEAS,
        Outline("2.5,235 2,232 -3,230 -5,222 -12,222 -11,232 -8,237 -3,238 0,236"),
    ),
    (
        Region.PACIFIC,
        Outline(
            "60,195 60,140 32,112 20,101 17.5,94 14,87 10,83.5 8.5,77 2,75 -14,70 -18,67 -35,69"
            " -65,70 -65,213 -38,211 -25,209 -11,218 -3,228 1,240 2,255 22,253 25,240 45,222 57,203"
        ),
    ),
)


@lru_cache(maxsize=64)  # each row of the criteria asks
def region_of(epicenter: Point) -> Region | None:
    """None far inland, and in the seas that the criteria leave out."""
    return next((region for region, outline in _OUTLINES if epicenter in outline), None)
