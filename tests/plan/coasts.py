"""An office with a long coast, an island and a neighbor, for the names and places of a script."""

from msgspec import structs

from nwrcast.offices.model import Name, Part, Site, Transmitter
from tests.plan.ledger.support import OFFICE


def zones(*numbers):
    return tuple(f"ORZ{number:03}" for number in numbers)


def counties(*numbers):
    return tuple(f"041{number:03}" for number in numbers)


def part(name, *numbers, **more):
    return Part(Name(name, f"es {name}"), zones(*numbers), **more)


def site(name, zone, region="Oregon", **more):
    return Site(name, region, *zones(zone), **more)


# Zone n is county n, whose name is "Cn". Zone 31 is a second one of county 1, and 32 of county 21.
LONG = structs.replace(
    OFFICE,
    name="Capital",
    parts=(
        part("long", *range(1, 21), 31),
        part("cape", 21, 32),
        part("isle", 22),
        part("next door", 23, neighbour=True),
    ),
    counties={code: f"C{code[-2:]}" for code in counties(*range(1, 25))},
    zones={
        **{zones(number)[0]: counties(number) for number in range(1, 25)},
        "ORZ031": counties(1),
        "ORZ032": counties(21),
    },
    transmitters={
        "FEW": Transmitter("Third", counties(1, 2, 3)),
        "MORE": Transmitter("More", counties(4, 5, 6, 7)),
        "REST": Transmitter("Headland", counties(*range(8, 24))),
    },
    sites=(
        site("First", 1),
        site("Second", 2),
        site("Third", 3),
        site("Beach", 3, town=False),
        *(site(name, 8) for name in ("Ash", "Birch", "Cedar", "Capital")),
        site("Headland", 21),
        site("Cove", 21),
        site("Reef", 22, "Far Isles", island="Big Isle", town=False),
    ),
    regions=("Far Isles", "Bare Rock"),
)
