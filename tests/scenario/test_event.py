from datetime import UTC, datetime, timedelta
from itertools import pairwise

import pytest

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.errors import holds
from nwrcast.plan import plan
from nwrcast.scenario import Quake, scenario
from nwrcast.scenario.coasts import coasts_of
from tests.support import run

START = datetime(2026, 7, 1, 3, 50, tzinfo=UTC)


def read(event):
    return [bulletin for text in event.bulletins.values() for bulletin in parse(text)]


def levels(office, *quake):
    return scenario(Quake(*quake), offices.load(office), START).levels


@pytest.mark.parametrize("office", offices.shipped(), ids=lambda office: office.id)
def test_every_office_has_an_event_that_is_a_test_and_ends(office):
    coasts = coasts_of(office)
    assert len(coasts) == len(office.parts)
    near = next(iter(coasts[0].zones.values()))
    event = scenario(Quake(8.0, near.north - 2, near.east), office, START, level="watch")
    kinds = []
    for bulletin in read(event):
        planned = plan(bulletin, office)
        [message] = planned.messages
        assert (bulletin.test, holds(planned.doubts)) == (True, [])
        assert {header[9:12] for header in message.headers} <= {"DMO"}
        assert set(message.area.counties) >= office.coastal_counties
        assert "made up" in " ".join(bulletin.text.lower().split())
        kinds.append(message.kind)
    assert list(dict.fromkeys(kinds)) == ["watch", "warning", "advisory", "cancellation"]


def test_a_statement_is_for_the_office_and_not_for_a_state_of_its_countys_name():
    office = offices.load("CAR")  # Hancock and Washington counties, in Maine
    [statement] = read(scenario(Quake(5.0, 44, -67), office, START))
    [message] = plan(statement, office, statements=True).messages
    assert (message.test, message.no_threat) == (True, True)


def test_the_bulletins_hold_what_was_asked_for():
    office = offices.load("SJU")
    event = scenario(Quake(7.9, 19.2, -66.5), office, START, number=42)
    first, forecast, observed, *_ = read(event)
    assert " ".join(event.bulletins) == (
        "01-warning 02-forecast 03-observations 04-downgrade 05-cancellation"
    )
    assert (first.awips_id, first.issued, first.events) == ("TSUCA1", START, ("PHEB.0042",))
    quake = first.earthquake
    assert (quake.magnitude, quake.time) == (7.9, START - timedelta(minutes=5))
    assert quake.location == "55 MILES NORTH OF ARECIBO"
    # 89 km at 700 km an hour, and a quarter of an hour across the shelf.
    [arecibo] = [each for each in first.arrivals if each.place == "Arecibo"]
    assert arecibo.time - quake.time == timedelta(minutes=23)
    assert len(forecast.forecasts) == len(forecast.arrivals) > 0
    assert len(observed.observations) == len(office.sites)
    assert min(each.feet for each in observed.observations) > 3.3


def test_a_distant_event_never_lapses():
    bulletins = read(scenario(Quake(9.0, 38.3, 142.4), offices.load("HFO"), START))
    assert bulletins[-1].issued - START > timedelta(hours=9)
    for earlier, later in pairwise(bulletins):
        assert earlier.issued < later.issued < earlier.segments[0].expires


def test_one_office_can_have_two_levels():
    event = scenario(Quake(7.7, 44, -126), offices.load("EKA"), START)
    assert (event.levels["Del Norte County"], event.levels["Mendocino County"]) == (
        "warning",
        "advisory",
    )
    assert [each.level for each in read(event)[0].segments] == ["warning", "advisory"]


def test_the_coasts_that_a_row_names():
    assert levels("HFO", 7.5, 19.2, -155) == {"the Big Island": "warning"}
    assert len(levels("HFO", 7.6, 19.2, -155)) == 4
    assert levels("MFL", 8.5, 19.5, -66.5) == {}
    assert set(levels("AFC", 7.1, 56, -178)) == {
        *(f"the {part} Aleutians" for part in ("eastern", "central", "western")),
        "the Pribilof Islands",
    }
    assert set(levels("AFC", 7.1, 61, -170)) == {
        *("the Pribilof Islands", "the northern Alaska Peninsula", "Bristol Bay"),
        "the Kuskokwim Delta",
    }
    assert set(levels("AFG", 7.1, 71, -145)) >= {"the Chukchi Sea", "the North Slope"}


def test_a_small_earthquake_brings_only_a_statement():
    event = scenario(Quake(5.5, 16, -61), offices.load("SJU"), START)
    [statement] = read(event)
    assert (statement.awips_id, statement.test, statement.no_threat) == ("TIBCAR", True, True)
    assert event.rule.startswith("San Juan's supplement (2007), Table 2: magnitude 5.0 to 5.9")


def command(out, *more, office="SJU", magnitude="7.9", at="19.2N,66.5W"):
    return run(
        "scenario", "--office", office, "--magnitude", magnitude, "--at", at, "--out", out, *more
    )


def test_the_command_replaces_an_earlier_scenario_and_nothing_else(tmp_path):
    assert "brings a warning for Puerto Rico" in " ".join(command(tmp_path).stdout.split())
    assert len(list(tmp_path.iterdir())) == 5
    assert "only a statement" in command(tmp_path, "--depth", 120, magnitude="7,0").stdout
    assert [file.name for file in tmp_path.iterdir()] == ["01-statement.txt"]
    (tmp_path / "01-statement.txt").write_text("my notes")
    assert command(tmp_path).exit_code == 2
    assert (tmp_path / "01-statement.txt").read_text() == "my notes"


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"office": "GUM"}, "do not cover Guam and the Northern Mariana Islands. Choose"),
        ({"at": "19.2,66.5"}, "do not cover 19.2,66.5 (west and south are negative)"),
        ({"magnitude": "3"}, "no product for magnitude 3.0"),
        ({"at": "-66.5,190"}, "longitude from -180 to 180"),
        ({"at": "19.2N,-66.5W"}, "is not a place"),
        ({"magnitude": "10"}, "from 2 to 9.9"),
    ],
)
def test_the_command_refuses_with_the_cause(tmp_path, changes, cause):
    done = command(tmp_path, **changes)
    assert (done.exit_code, cause in done.stderr, list(tmp_path.iterdir())) == (2, True, [])


def test_a_level_stands_in_where_the_criteria_are_silent(tmp_path):
    assert "Advisory: Guam" in command(tmp_path, "--level", "advisory", office="GUM").stdout
