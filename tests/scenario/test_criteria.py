"""The criteria against the directives' tables, on both sides of every threshold."""

import pytest

from nwrcast.scenario import Quake
from nwrcast.scenario.coasts import Coast, Service
from nwrcast.scenario.criteria import CRITERIA, row_for
from nwrcast.scenario.earth import Point
from nwrcast.scenario.regions import Region, region_of

SHALLOW, DEEP = 99.9, 100
KM_PER_DEGREE = 111.195
EPICENTERS = {
    "Puerto Rico Trench": (19.5, -66.5),
    "Guadeloupe": (16.0, -61.0),
    "Cayman Trough": (19.0, -80.5),
    "Charleston": (32.5, -79.5),
    "Lisbon": (36.0, -11.0),
    "Cascadia": (45.0, -125.0),
    "deep Bering": (56.0, -178.0),
    "shallow Bering": (61.0, -170.0),
    "Beaufort Sea": (71.0, -145.0),
    "Arctic Ocean": (85.0, 100.0),
    "Kilauea": (19.2, -155.0),
    "Tohoku": (38.3, 142.4),
    "Chile": (-36.0, -73.0),
    "Okhotsk": (54.0, 150.0),
}
# What each magnitude brings, from the least: nothing (-), a statement (S), or the levels of the
# row's reaches (W warning, Y advisory, A watch). The first column is shallow, the second deep.
EXPECTED = """
ATLANTIC | Puerto Rico Trench | - 4.0 S 6.5 W           | - 4.0 S 7.9 W
ATLANTIC | Guadeloupe         | - 5.0 S 7.6 Y 7.9 W     | - 5.0 S
ATLANTIC | Cayman Trough      | - 5.0 S 7.9 Y           | - 5.0 S
ATLANTIC | Charleston         | - 4.0 S 6.5 W 7.6 WY 7.9 W | - 4.0 S 7.9 W
ATLANTIC | Lisbon             | - 6.6 S                 | - 6.6 S
ATLANTIC | Cascadia           | -                       | -
PACIFIC  | Cascadia           | - 4.0 S 7.1 W 7.6 WY 7.9 WA | - 4.0 S 7.9 WA
PACIFIC  | deep Bering        | - 4.0 S 7.1 W           | - 4.0 S 7.9 W
PACIFIC  | shallow Bering     | - 4.0 S 7.1 Y           | - 4.0 S 7.9 Y
PACIFIC  | Beaufort Sea       | - 4.0 S 7.1 Y           | - 4.0 S 7.9 Y
PACIFIC  | Arctic Ocean       | - 6.5 S                 | - 6.5 S
PACIFIC  | Kilauea            | - 6.5 S                 | - 6.5 S
PACIFIC  | Tohoku             | - 6.5 S 7.6 Y 7.9 WA    | - 6.5 S
PACIFIC  | Chile              | - 6.5 S 7.6 Y 7.9 S     | - 6.5 S
PACIFIC  | Okhotsk            | -                       | -
HAWAII   | Kilauea            | - 4.0 S 6.9 W           | - 4.0 S
HAWAII   | Cascadia           | - 6.5 S 7.9 A           | - 6.5 S
HAWAII   | Tohoku             | - 6.5 S 7.9 A           | - 6.5 S
HAWAII   | Chile              | - 6.5 S                 | - 6.5 S
HAWAII   | deep Bering        | - 6.5 S                 | - 6.5 S
HAWAII   | Okhotsk            | - 6.5 S                 | - 6.5 S
GUAM     | Tohoku             | -                       | -
"""
CASES = [[cell.strip() for cell in line.split("|")] for line in EXPECTED.strip().splitlines()]
MAGNITUDES = [tenths / 10 for tenths in range(39, 96)]
LETTERS = {"warning": "W", "advisory": "Y", "watch": "A"}


def rows(service, place, depth):
    quakes = (Quake(magnitude, *EPICENTERS[place], depth) for magnitude in MAGNITUDES)
    return [row_for(quake, Service[service]) for quake in quakes]


def steps(found):
    """The products over every tenth of a magnitude, in the notation of EXPECTED."""
    words = []
    for magnitude, row in zip(MAGNITUDES, found, strict=True):
        product = "".join(LETTERS[each.level] for each in row.reaches) or "S" if row else "-"
        if product not in words[-1:]:
            words += [str(magnitude), product]
    return " ".join(words[1:])


@pytest.mark.parametrize(("service", "place", "shallow", "deep"), CASES)
def test_every_magnitude_on_both_sides_of_100_km(service, place, shallow, deep):
    assert steps(rows(service, place, SHALLOW)) == shallow
    assert steps(rows(service, place, DEEP)) == deep


def test_those_cases_reach_every_row():
    reached = {row for case in CASES for depth in (SHALLOW, DEEP) for row in rows(*case[:2], depth)}
    assert {row for table in CRITERIA.values() for row in table} == reached - {None}


@pytest.mark.parametrize(
    ("service", "place", "magnitude", "km", "inside", "outside"),
    [
        ("ATLANTIC", "Charleston", 7.5, 250, "warning", None),
        ("ATLANTIC", "Charleston", 7.6, 500, "warning", "advisory"),
        ("ATLANTIC", "Charleston", 7.8, 1000, "advisory", None),
        ("ATLANTIC", "Charleston", 7.9, 1000, "warning", None),
        ("PACIFIC", "Cascadia", 7.5, 250, "warning", None),
        ("PACIFIC", "Cascadia", 7.6, 500, "warning", "advisory"),
        ("PACIFIC", "Cascadia", 7.8, 1000, "advisory", None),
        ("PACIFIC", "Cascadia", 7.9, 2100, "warning", "watch"),
        ("PACIFIC", "Tohoku", 7.6, 1000, "advisory", None),
        ("PACIFIC", "Tohoku", 7.9, 2100, "warning", "watch"),
    ],
)
def test_both_sides_of_each_distance(service, place, magnitude, km, inside, outside):
    quake = Quake(magnitude, *EPICENTERS[place])
    row = row_for(quake, Service[service])
    for distance, level in ((km - 1, inside), (km + 1, outside)):
        coast = Coast("", {"": Point(quake.north + distance / KM_PER_DEGREE, quake.east)}, ())
        assert row.level_of(coast, quake.epicenter) == level


@pytest.mark.parametrize(
    ("service", "alerted", "not_alerted"),
    [
        ("HAWAII", (35.0, 141.0), (34.9, 141.0)),  # 35 N
        ("HAWAII", (-18.6, -155.5), (-18.8, -155.5)),  # six hours from the Big Island
        ("PACIFIC", (14.7, 175.5), (14.5, 175.5)),  # six hours from the western Aleutians
    ],
)
def test_both_sides_of_a_limit_on_the_source(service, alerted, not_alerted):
    assert row_for(Quake(8.5, *alerted), Service[service]).reaches
    assert not row_for(Quake(8.5, *not_alerted), Service[service]).reaches


@pytest.mark.parametrize(
    ("point", "region"),
    [
        *((corner, Region.PUERTO_RICO) for corner in ((17, -69), (20, -63.5))),
        *((near, Region.EAST_CARIBBEAN) for near in ((16.9, -66), (20.1, -66))),
        *((near, Region.EAST_CARIBBEAN) for near in ((18, -63.4), (18, -69.1), (15, -74.9))),
        ((15, -75.1), Region.WEST_CARIBBEAN),
        ((26, -90), Region.EAST_COAST),
        ((44.7, -56), Region.EAST_COAST),  # the Grand Banks
        ((40.4, -125), Region.WEST_COAST),  # Cape Mendocino
        ((60.9, -147.3), Region.WEST_COAST),  # Prince William Sound
        ((51.3, 178.7), Region.WEST_COAST),  # the Rat Islands
        ((52.5, 160.3), Region.PACIFIC),  # Kamchatka
        ((-15.5, -172), Region.PACIFIC),  # Samoa
        ((16, -98), Region.PACIFIC),  # Oaxaca
        ((7.5, -82.5), Region.PACIFIC),  # south of Panama
        ((-6, 130), Region.MARGINAL_SEAS),  # the Banda Sea
        ((3.3, 95.9), None),  # Sumatra
        ((38, -98), None),  # Kansas
    ],
)
def test_regions(point, region):
    assert region_of(Point(*point)) is region
