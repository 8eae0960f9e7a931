"""A statement clears no office outside its scope."""

from functools import cache
from pathlib import Path

import pytest

from nwrcast import offices
from nwrcast.bulletin import Product
from nwrcast.plan import plan
from nwrcast.plan.areas import coastal_zones
from tests.bulletin.support import BULLETINS, one, product
from tests.support import needs_shared

GULF = {"BRO", "CRP", "HGX", "LCH", "LIX", "MOB", "TAE", "TBW", "MFL", "KEY"}
EAST = {"KEY", "MFL", "MLB", "JAX", "CHS", "ILM", "MHX", "AKQ", "LWX", "PHI", "OKX", "BOX", "GYX"}
EAST |= {"CAR"}


@cache
def every_office():
    profiles = Path(offices.__file__).with_name("profiles").glob("*.toml")
    return [offices.load(path.stem) for path in profiles]


def told(bulletin):
    return {each.id for each in every_office() if plan(bulletin, each, statements=True).messages}


def coastal(ids):
    """Of these offices, those with a tsunami coast. Some only relay a neighbor's alerts."""
    return {each.id for each in every_office() if each.id in ids and coastal_zones(each)}


def in_states(states):
    return {
        office.id
        for office in every_office()
        if any(zone[:2] in states.split() for zone in coastal_zones(office))
    }


def statement(words, awips_id="TIBATE"):
    return product(words, f"WEXX32 PAAQ 121622\n{awips_id}")


@pytest.mark.parametrize(
    ("words", "awips_id", "states"),
    [
        ("There is no tsunami danger for Texas or Louisiana. Maine is far.", "TIBATE", "TX LA"),
        ("No tsunami threat from this earthquake to Guam... Rota or Saipan.", "TIBGUM", "GU MP"),
        ("There is no tsunami danger from this earthquake near Hawaii.", "EQIAKX", "AK"),
        ("A tsunami is not expected along the U.S. West Coast.", "TIBAK1", "WA OR CA"),
        ("...THIS INFORMATION STATEMENT IS FOR OREGON...\nNo tsunami danger.", "TIBAK1", "OR"),
        ("There is no tsunami threat to these areas.", "TIBCAR", "PR VI"),
        ("The threat is still being evaluated.", "TIBPPG", "AS"),
    ],
)
def test_the_scope_is_what_it_names_or_else_its_products_coasts(words, awips_id, states):
    assert told(statement(words, awips_id)) == in_states(states) != set()


def test_floridas_two_coasts_are_told_apart():
    gulf = told(statement("There is no tsunami danger for the Gulf of America states."))
    east = told(statement("There is no tsunami danger for the U.S. East Coast."))
    assert gulf >= coastal(GULF)
    assert gulf.isdisjoint({"MLB", "CHS", "BOX", "SJU"})
    assert east >= coastal(EAST)
    assert east.isdisjoint({"TBW", "MOB", "BRO", "SJU"})


def test_listed_zones_are_not_cleared_beyond_the_words():
    bulletin = statement("GUZ001-MPZ001>003-121722-\nThere is no tsunami threat to Guam.", "TIBGUM")
    (message,) = plan(bulletin, offices.load("GUM"), statements=True).messages
    assert message.area.zones == ("GUZ001",)


@pytest.mark.parametrize(
    "coast", ["British Columbia", "the east coast of Canada", "Baja California"]
)
def test_a_statement_for_no_us_coast_is_held_everywhere(coast):
    bulletin = statement(f"There is no tsunami danger for {coast}.")
    assert [each.text for each in plan(bulletin, offices.load("BOX"), statements=True).doubts] == [
        "The statement names no US coast that it speaks for: check that it covers BOX."
    ]


@pytest.mark.parametrize(
    ("words", "point", "caveats", "no_threat"),
    [
        ("No tsunami is expected.", "no threat", (), True),
        ("No tsunami threat. Harbors could see strong currents.", "currents", (), True),
        ("No tsunami threat. Strong currents are not expected.", "no threat", (), True),
        ("No tsunami threat, but for underwater landslides.", "no threat", ("landslides",), True),
        ("No tsunami threat to the U.S. east coast, except Maine.", None, (), False),
        ("It is being evaluated. A watch may be issued.", "evaluating", ("may be raised",), False),
        ("An earthquake was felt.", None, (), False),
    ],
)
def test_its_point_and_caveats(words, point, caveats, no_threat):
    bulletin = statement(words)
    assert (bulletin.statement.point, bulletin.statement.caveats) == (point, caveats)
    assert bulletin.no_threat == no_threat


@needs_shared
def test_every_real_statement_against_every_office():
    atlantic = "TX LA MS AL FL GA SC NC VA DC MD DE PA NJ NY CT RI MA NH ME"
    scopes = {"HWX": "HI", "AKX": "AK", "WOC": "WA OR CA", "ATE": atlantic, "AT1": atlantic}
    scopes |= dict.fromkeys(["AK1", "WCA", "9ap"], "AK WA OR CA")
    with_the_islands = {"2012_272137_TIBAT1", "2012_272155_TIBATE"}  # they name them
    count = 0
    for path in sorted(BULLETINS.glob("*/2*")):
        bulletin = one(path.read_bytes())
        if bulletin.product is Product.INFORMATION:
            states = scopes[path.stem[-3:]] + (" PR VI" if path.stem in with_the_islands else "")
            assert told(bulletin) == in_states(states), path.name
            count += 1
    assert count == 44
