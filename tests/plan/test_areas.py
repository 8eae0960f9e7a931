"""From zones to counties, and the names by which listeners know them."""

import pytest
from msgspec import structs

from nwrcast.offices.model import Name, Private, Transmitter
from nwrcast.plan import areas
from nwrcast.plan.coast import coast_of
from tests.plan.coasts import LONG, counties, part, site, zones
from tests.plan.ledger.support import BAY, NORTH, OFFICE, SEA, WATERS


def named(area):
    return [name.en for name in area.names], [name.en for name in area.partly]


@pytest.mark.parametrize(
    ("code", "own"),
    [
        ("ORZ024", zones(24)),
        ("ORZ025", ()),
        ("ORC001", zones(1, 31)),
        ("CAC001", ()),
        ("ORZALL", zones(*range(1, 24), 31, 32)),
        ("CAZALL", ()),
    ],
)
def test_a_ugc_code_names_a_zone_a_county_or_a_states_coast(code, own):
    assert areas.own_zones([code], LONG) == set(own)


def test_only_a_zone_of_our_states_that_the_profile_lacks_is_unknown():
    codes = ["ORZ999", "ORZ001", "ORZ906", "ORZALL", "ORC999", "CAZ999", "ORZ998"]
    assert areas.unknown_zones(codes, LONG) == ["ORZ998", "ORZ999"]


@pytest.mark.parametrize(
    ("zone", "others", "same"),
    [(1, [31], True), (1, [2], False), (24, [24], True), (24, [1], False)],
)
def test_a_coast_is_the_same_under_another_number(zone, others, same):
    assert areas.same_coast(*zones(zone), zones(*others), LONG) is same


def test_a_countys_other_coast_is_not_the_same():
    office = structs.replace(LONG, parts=(part("west", 1), part("east", 31)))
    assert not areas.same_coast("ORZ001", zones(31), office)


@pytest.mark.parametrize(
    ("inside", "outside", "names", "partly"),
    [
        (range(1, 11), [], ["long"], []),
        (range(1, 10), [], [], ["long"]),
        (range(1, 11), [11], [], ["long"]),
        (range(1, 9), [], ["C01, C02, C03, C04, C05, C06, C07 and C08 counties"], []),
        ([1, 22], [2], ["isle", "C01 County"], []),
        ([1, 2], [31], [], ["long"]),
        ([22, 24], [], ["isle", "C24 County"], []),
        (range(1, 23), [], ["the whole coast"], []),
        (range(1, 24), [], ["the whole coast", "next door"], []),
    ],
)
def test_an_area_is_named_by_its_coasts_or_a_few_counties(inside, outside, names, partly):
    area = areas.area(zones(*inside), LONG, zones(*outside))
    assert named(area) == (names, partly)
    assert (area.zones, area.counties) == (zones(*inside), counties(*inside))
    assert [name.en for name in area.divided] == ["long"] * (outside == [31])


def test_a_county_on_two_coasts_is_named_for_the_one_that_has_few():
    office = structs.replace(
        LONG, parts=(part("cape", 21), part("long", *range(1, 21), 32), part("more", 22, 23, 24))
    )
    assert named(areas.area(zones(21, 32, 22), office))[0] == ["cape", "C21 and C22 counties"]


def test_an_areas_counties_include_the_sea():
    assert areas.area([SEA, BAY], OFFICE).counties == (NORTH, WATERS)


@pytest.mark.parametrize(
    ("names", "said"),
    [
        (
            {"012005": "Gulf", "012045": "Bay"},
            ("Bay and Gulf counties", "los condados de Bay y Gulf"),
        ),
        ({"012005": "Bay"}, ("Bay County", "el condado de Bay")),
        ({"022023": "Cameron"}, ("Cameron Parish", "la parroquia de Cameron")),
        (
            {"022023": "Cameron", "022045": "Iberia"},
            ("Cameron and Iberia parishes", "las parroquias de Cameron y Iberia"),
        ),
        ({"051710": "City of Norfolk"}, ("Norfolk", "Norfolk")),
        ({"012005": "Bay County"}, ("Bay County", "Bay County")),
        ({"022023": "Cameron Parish"}, ("Cameron Parish", "Cameron Parish")),
        *[
            ({f"0{state}001": "Here"}, ("Here", "Here"))
            for state in ("02", "60", "66", "69", "72", "78")
        ],
    ],
)
def test_counties_as_people_say_them(names, said):
    assert areas.county_names(names, structs.replace(LONG, counties=names)) == [Name(*said)]


def test_counties_that_our_radio_misses_are_named():
    office = structs.replace(
        LONG, transmitters={"FEW": LONG.transmitters["FEW"]}, served_elsewhere=counties(5, 7)
    )
    found = [
        (each.phrase.code, dict(each.phrase.fields))
        for each in areas.coverage_doubts(counties(3, 4, 5), office)
    ]
    assert found == [
        ("coverage.unserved", {"count": 1, "names": ("C04",)}),
        ("coverage.elsewhere", {"count": 1, "names": ("C05",)}),
    ]
    private = structs.replace(office, private=Private("MARINA"))
    assert areas.coverage_doubts(counties(4), private) == []


@pytest.mark.parametrize(
    ("call", "inside", "outside", "names", "partly"),
    [
        ("FEW", range(1, 24), [], ["C01, C02 and C03 counties"], []),
        ("MORE", range(1, 24), [], ["long"], []),
        ("REST", range(1, 24), [], ["the whole coast", "next door"], []),
        ("REST", range(1, 23), [], ["the whole coast"], []),
        ("REST", [21, 22], [], ["cape", "isle"], []),
        ("REST", [8, 21], [32], ["C08 County"], ["cape"]),
        ("FEW", [1, 4, 21], [32], ["C01 County"], []),
        ("MORE", range(1, 10), [], ["C04, C05, C06 and C07 counties"], []),
        (None, [22, 24], [], ["isle", "C24 County"], []),
    ],
)
def test_a_transmitter_names_its_own_share(call, inside, outside, names, partly):
    area = areas.area(zones(*inside), LONG, zones(*outside))
    share = coast_of(LONG, call).share(area)
    assert (named(share), share.counties) == ((names, partly), area.counties)


def test_counties_are_gathered_from_every_coast_of_a_share():
    parts = (
        part("one County", 1),
        part("two County", 2),
        part("far", 22),
        part("long", *range(3, 21)),
    )
    office = structs.replace(LONG, parts=parts)
    share = coast_of(office, "FEW").share(areas.area(zones(1, 2, 3), office))
    assert named(share)[0] == ["C01, C02 and C03 counties"]


def test_a_county_on_a_named_coast_is_named_too_for_its_other_coast():
    parts = part("cape", 21, 22), part("back County", 32), part("more County", 8), part("far", 1)
    office = structs.replace(LONG, parts=parts)
    share = coast_of(office, "REST").share(areas.area(zones(21, 22, 32, 8), office))
    assert named(share)[0] == ["cape", "C08 and C21 counties"]


def test_a_transmitter_has_no_share_of_another_coast():
    assert coast_of(LONG, "FEW").share(areas.area(zones(22), LONG)) is None


@pytest.mark.parametrize("name", ["Bay County", "two counties", "Cameron Parish", "two parishes"])
def test_a_coast_that_is_named_for_counties_goes_by_the_transmitters_own(name):
    office = structs.replace(LONG, parts=(part(name, *range(1, 9)), part("isle", 22)))
    share = coast_of(office, "MORE").share(areas.area(zones(*range(1, 9)), office))
    assert named(share)[0] == ["C04, C05, C06 and C07 counties"]


def test_a_private_station_names_only_its_own_counties():
    office = structs.replace(
        LONG,
        private=Private("MARINA"),
        transmitters={"OWN": Transmitter("Own", counties(4, 5, 6, 7))},
    )
    share = coast_of(office, "OWN").share(areas.area(zones(*range(1, 21)), office))
    assert named(share)[0] == ["C04, C05, C06 and C07 counties"]


def test_a_county_that_runs_on_into_another_coast_is_not_named_whole():
    office = structs.replace(LONG, parts=(part("long", *range(1, 21)), part("back", 31)))
    assert named(coast_of(office, "FEW").share(areas.area(zones(*range(1, 21)), office)))[0] == [
        "long"
    ]


def test_a_county_with_no_transmitter_is_told_by_those_beside_it():
    office = structs.replace(
        LONG,
        parts=(part("long", 1, 2, 4, 9), part("isle", 22)),
        zones={**LONG.zones, "ORZ001": counties(1, 10), "ORZ002": counties(2, 11)},
        transmitters={call: LONG.transmitters[call] for call in ("FEW", "MORE")},
        served_elsewhere=counties(11),
    )
    few, more = coast_of(office, "FEW"), coast_of(office, "MORE")
    assert few.counties - few.served == set(counties(9, 10))
    assert more.counties - more.served == set(counties(9))


def test_a_retired_zone_across_two_coasts_brings_in_neither():
    office = structs.replace(
        LONG,
        parts=(part("west", 1, 40), part("east", 9, 40)),
        zones={**LONG.zones, "ORZ040": counties(1, 9)},
    )
    share = coast_of(office, "FEW").share(areas.area(zones(9, 1), office))
    assert named(share)[0] == ["west"]


@pytest.mark.parametrize(
    ("call", "place", "region", "here"),
    [
        ("FEW", "First", None, True),
        ("FEW", "First", "Alaska", False),
        ("FEW", "Cove", "Oregon", False),
        ("FEW", "Nowhere", None, False),
        ("FEW", "Nowhere", "Far Isles", False),
        ("REST", "Nowhere", "Far Isles", True),
        ("FEW", "Nowhere", "Bare Rock", True),
    ],
)
def test_a_place_that_is_no_site_goes_by_its_region(call, place, region, here):
    assert coast_of(LONG, call).holds(place, region) is here


def test_a_site_may_have_a_county_of_its_own_and_be_a_transmitters_home():
    few = coast_of(LONG, "FEW")
    assert (few.serves(site("A", 8)), few.serves(site("A", 8, county="041001"))) == (False, True)
    assert (few.home.name, coast_of(LONG, "MORE").home) == ("Third", None)
    assert (coast_of(LONG, None).home.name, coast_of(LONG, None).serves(site("A", 8))) == (
        "Capital",
        True,
    )
