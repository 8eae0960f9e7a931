from functools import cache

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.setup import counties
from tests.support import run

every_county = cache(counties._every_county)


@pytest.fixture(autouse=True)
def read_the_profiles_once(monkeypatch):
    monkeypatch.setattr(counties, "_every_county", every_county)


@pytest.mark.parametrize(
    ("typed", "code", "office"),
    [
        ("Humboldt", "006023", "EKA"),
        ("  humboldt co. ", "006023", "EKA"),
        ("Del Norte County, California", "006015", "EKA"),
        ("Curry", "041015", "MFR"),  # though Eureka's transmitters serve it too
        ("lincoln or", "041041", "PQR"),
        ("Jefferson Parish, LA", "022051", "LIX"),
        ("MAYAGUEZ", "072097", "SJU"),
        ("municipio de Rincón, P.R.", "072117", "SJU"),
        ("Saint Croix, USVI", "078010", "SJU"),
        ("Miami Dade", "012086", "MFL"),
        ("Kenai Peninsula Borough", "002122", "AFC"),
        ("Hawaii County", "015001", "HFO"),
        ("Crescent City", "006015", "EKA"),
        ("06023", "006023", "EKA"),
    ],
)
def test_a_county_is_found_as_people_type_it(typed, code, office):
    county = counties.the_one(typed)
    assert (county.code, county.office.id) == (code, office)


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("Humbolt", "Did you mean Humboldt, CA?"),
        ("Dade", "Did you mean .*Miami-Dade, FL"),
        ("Jefferson", "Add the state"),
        ("Humboldt, OR", "has a county called 'Humboldt, OR'"),
        ("Caguas", "Caguas, PR is inland"),
        ("", "has a county called ''"),
        ("x" * 101, "limited to 100"),
    ],
)
def test_a_doubtful_name_is_never_guessed(typed, reason):
    with pytest.raises(NwrcastError, match=reason):
        counties.the_one(typed)


def test_each_coastal_county_is_found_by_its_name_and_state():
    for county in every_county()[::25]:
        assert county.code in [each.code for each in counties.find(str(county))]


def test_the_command_lists_each_county_of_that_name():
    said = run("offices", "find", "Santa", "Cruz", "County").stdout.splitlines()
    assert said[1].split()[:5] == ["Santa", "Cruz,", "CA", "006087", "MTR"]
    assert "none listed" in run("offices", "find", "Ponce").stdout
