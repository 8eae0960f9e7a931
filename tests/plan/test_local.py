"""Which of a bulletin's places, times and heights a message has, and each transmitter tells."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.bulletin.model import (
    Actions,
    Arrival,
    Breakpoint,
    Evidence,
    Forecast,
    Limits,
    Observation,
    Segment,
    Statement,
)
from nwrcast.offices import Transmitter
from nwrcast.plan import plan
from nwrcast.plan.coast import coast_of
from nwrcast.plan.local import localized
from tests.plan.coasts import LONG, counties, part, site, zones
from tests.plan.ledger.support import ADVISORY, OFFICE, WARNING, WATCH, at, bulletin

EVERYWHERE = zones(*range(1, 24))


def message(area=EVERYWHERE, level=WARNING, beside=(), limits=(), office=LONG, **facts):
    """The message for one segment. With no level it is the cancellation of a warning."""
    own = Segment(area, level, None if level else WARNING, at(60), limits=limits)
    planned = plan(replace(bulletin(0, ""), segments=(own, *beside), **facts), office)
    return next(each for each in planned.messages if each.level is level)


def arrivals(*places):
    """A minute apart, in this order. "*" is the first arrival anywhere."""
    return tuple(Arrival(place, at(n), whole_area=place == "*") for n, place in enumerate(places))


def places(readings):
    return [each.place for each in readings]


def stretch(start, end):
    return Limits(Breakpoint(start), Breakpoint(end))


def test_a_message_has_its_own_areas_arrivals_once_each_and_in_the_profiles_spelling():
    given = (
        *arrivals("Cove", "SECOND", "*", "First", "Second"),
        Arrival("Rock", at(-1), "Bare Rock"),
    )
    said = message(zones(31, 2), arrivals=given).arrivals
    assert places(said) == ["Rock", "Second", "*", "First"]
    assert said[1] == Arrival("Second", at(1), "Oregon")
    assert places(message(zones(2), arrivals=arrivals("Cove"), form="typed").arrivals) == ["Cove"]


def test_in_one_minute_the_first_arrival_anywhere_comes_first():
    given = Arrival("First", at(0)), Arrival("*", at(0), whole_area=True)
    assert places(message(arrivals=given).arrivals) == ["*", "First"]
    assert places(localized(message(arrivals=given), LONG, "FEW").arrivals) == ["First"]


@pytest.mark.parametrize(
    ("test", "circuits", "topic"),
    [(True, True, "communications-test"), (True, False, None), (False, True, None)],
)
def test_a_communications_test_tells_nobody_to_leave(test, circuits, topic):
    assert (
        localized(message(test=test, text="Communications test" * circuits), LONG, "FEW").topic
        == topic
    )


def test_two_places_of_one_name_are_told_apart_by_their_regions():
    twins = (
        site("Port", 22, "Far Isles", town=False),
        site("Port", 1),
        site("First", 1),
        site("Third", 3),
    )
    office = structs.replace(LONG, sites=twins)
    said = message(
        office=office,
        arrivals=(Arrival("Port", at(0), "Oregon"), Arrival("First", at(1))),
        forecasts=(Forecast("Port", 2, 3, region="Oregon"),),
        observations=(Observation("Port", 2, "Oregon"), Observation("First", 1.5)),
    )
    local = localized(said, office, "FEW")
    assert places(local.arrivals + local.forecasts) == ["Port", "First", "Port"]
    assert places(local.observations) == ["Port", "First"]
    abroad = message(observations=(Observation("First", 2, "Alaska"),))
    assert abroad.observations[0].region == "Alaska"
    assert localized(abroad, LONG, "FEW").observations == ()
    turned = structs.replace(LONG, sites=(twins[1], twins[0]))
    assert not coast_of(turned, "FEW").holds("Nowhere", "Far Isles")


def test_only_the_earliest_arrival_anywhere_is_told():
    given = Arrival("All", at(0), whole_area=True), Arrival("Most", at(1), whole_area=True)
    assert places(localized(message(arrivals=given), LONG, "FEW").arrivals) == ["All"]


@pytest.mark.parametrize(
    ("other", "told"),
    [
        (site("Near", 21), ["Near", "Rock"]),
        (site("Near", 8), ["Rock", "Near"]),
        (site("Near", 21, town=False), ["Rock", "Near"]),
    ],
)
def test_a_place_that_is_no_site_counts_as_an_unserved_town_away_from_home(other, told):
    transmitters = {"ONE": Transmitter("Headland", counties(9))}
    parts = part("all", 9, 21), part("rest", 8, 9)
    office = structs.replace(
        LONG, sites=(other, site("Headland", 21)), transmitters=transmitters, parts=parts
    )
    given = Arrival("Rock", at(0), "Bare Rock"), Arrival("Near", at(1))
    assert places(localized(message(office=office, arrivals=given), office, "ONE").arrivals) == told


def test_a_cancellation_looks_ahead_to_nothing():
    facts = {"arrivals": arrivals("First"), "forecasts": (Forecast("First", 2, 3),)}
    said = message(level=None, observations=(Observation("First", 2),), **facts)
    assert (said.arrivals, said.forecasts, places(said.observations)) == ((), (), ["First"])


def test_a_message_has_its_own_forecasts_and_its_own_gauges_first():
    forecasts = (
        Forecast("Cove", 1, 2),
        Forecast("FIRST", 2, 3),
        Forecast("*", 3, 4, whole_area=True),
    )
    heights = (
        ("Adak", 9),
        ("First", 0.5),
        ("First", 2),
        ("Cove", 3),
        ("Cove", 1),
        ("Second", 0),
        ("Sitka", 0.5),
    )
    said = message(
        zones(1, 2), forecasts=forecasts, observations=tuple(Observation(*each) for each in heights)
    )
    assert places(said.forecasts) == ["First", "*"]
    assert [(each.place, each.feet) for each in said.observations] == [
        ("First", 2),
        ("Adak", 9),
        ("Cove", 3),
        ("Sitka", 0.5),
    ]


def test_a_message_carries_what_its_bulletin_says_of_the_tsunami():
    facts = {"evidence": Evidence.CONFIRMED, "actions": Actions(floor=4), "statement": Statement()}
    said = message(**facts)
    assert {name: getattr(said, name) for name in facts} == facts
    assert (said.typed, message(form="typed").typed) == (False, True)


@pytest.mark.parametrize(
    ("action", "ends", "continued"), [("CON", "", True), ("NEW", "", False), ("CON", "Y", True)]
)
def test_a_level_is_continued_only_if_its_own_lines_say_so(action, ends, continued):
    [said] = plan(bulletin(0, "WWW", action=action, ends=ends), OFFICE).messages
    assert said.continued is continued


@pytest.mark.parametrize(
    ("given", "joined"),
    [
        (["AB", "BC"], ["AC"]),
        (["BC", "AB"], ["AC"]),
        (["AB", "CD", "BC"], ["AD"]),
        (["AB", "CD", "DE"], ["AB", "CE"]),
        (["AB", "AX", "CD"], ["AB", "CD"]),
    ],
)
def test_stretches_that_meet_are_one(given, joined):
    others = [
        Segment(zones(1), ADVISORY, limits=(stretch("X", "Y"),)),
        Segment(("CAZ001",), WARNING, limits=(stretch("Y", "Z"),)),
    ]
    said = message(limits=tuple(stretch(*each) for each in given), beside=others)
    assert said.limits == tuple(stretch(*each) for each in joined)


@pytest.mark.parametrize(
    ("end", "here"),
    [
        (Breakpoint("Point", zones=zones(2, 3)), True),
        (Breakpoint("Point", zones=zones(1, 2)), False),
        (Breakpoint("Point", zones=(*zones(2, 4), "CAZ001")), False),
        (Breakpoint("Point", "Oregon", 50, "N", "First"), True),
        (Breakpoint("Point", "Oregon", 51, "N", "First"), False),
        (Breakpoint("Point", "Alaska", 5, "N", "First"), False),
        (Breakpoint("Point", "Oregon", 5, "N", "Cove"), False),
    ],
)
def test_a_transmitter_tells_a_limit_that_falls_on_its_coast(end, here):
    far = Breakpoint("Far", "Alaska", 40, "SW", "Homer")
    short = Breakpoint("Far", "Alaska")
    for given, told in (
        (Limits(end, far), Limits(end, short)),
        (Limits(far, end), Limits(short, end)),
    ):
        assert (
            localized(message(zones(1, 2), limits=(given,)), LONG, "FEW").limits == (told,) * here
        )


@pytest.mark.parametrize(
    ("call", "given", "told"),
    [
        ("FEW", ["Cove", "Beach", "Second", "First"], ["Second", "First"]),
        ("FEW", ["Beach"], ["Beach"]),
        ("FEW", ["*", "First"], ["First", "*"]),
        ("FEW", ["Cove", "*", "First"], ["First"]),
        (
            "MORE",
            ["Beach", "First", "Cove", "Ash", "Birch", "Cedar"],
            ["First", "Cove", "Ash", "Birch"],
        ),
        ("MORE", ["First", "*"], ["*"]),
        ("MORE", [], []),
        ("REST", ["Ash", "Reef", "Cove"], ["Cove", "Ash", "Reef"]),
        ("REST", ["Reef", "Ash"], ["Ash", "Reef"]),
        ("REST", ["Ash", "Birch", "Cedar", "Cove", "Reef"], ["Cove", "Ash", "Birch", "Reef"]),
        (
            "REST",
            ["Ash", "Birch", "Cove", "Cedar", "Capital", "Headland"],
            ["Cove", "Ash", "Capital", "Headland"],
        ),
    ],
)
def test_a_transmitters_first_arrival_is_its_listeners_own(call, given, told):
    assert places(localized(message(arrivals=arrivals(*given)), LONG, call).arrivals) == told


def test_a_place_that_is_no_site_is_told_after_a_town_and_stands_for_its_region():
    given = (
        Arrival("Rock", at(-2), "Bare Rock"),
        Arrival("Port", at(-1), "Far Isles"),
        *arrivals("Reef", "Ash"),
    )
    assert places(localized(message(arrivals=given), LONG, "REST").arrivals) == [
        "Ash",
        "Rock",
        "Port",
        "Reef",
    ]


@pytest.mark.parametrize(
    ("call", "told"),
    [("FEW", ["First", "Anywhere", "Cove"]), ("MORE", ["Anywhere", "Cove", "First"])],
)
def test_every_typed_place_is_told(call, told):
    said = message(
        arrivals=arrivals("Anywhere", "Cove", "First"),
        observations=(Observation("Adak", 0.5),),
        form="typed",
    )
    local = localized(said, LONG, call)
    assert (places(local.arrivals), places(local.observations)) == (told, ["Adak"])


@pytest.mark.parametrize(
    ("level", "told"), [(WARNING, ["*", "Second", "Beach"]), (ADVISORY, ["*", "Second", "First"])]
)
def test_the_three_highest_forecasts_are_told_but_no_tiny_one_under_a_warning(level, told):
    forecasts = (
        Forecast("Beach", hours=9),
        Forecast("First", None, 1),
        Forecast("Third", None, 0.5),
        Forecast("Second", 1.5),
        Forecast("Cove", 8, 9),
        Forecast("*", 1, 4, whole_area=True),
    )
    assert (
        places(localized(message(level=level, forecasts=forecasts), LONG, "FEW").forecasts) == told
    )


@pytest.mark.parametrize(
    ("level", "told"), [(WARNING, ["First", "Cove", "Ash"]), (None, ["First", "Second", "Cove"])]
)
def test_this_coasts_gauges_come_first_and_a_tiny_wave_is_told_only_afterward(level, told):
    heights = ("Adak", 9), ("Birch", 2), ("Ash", 3), ("Cove", 4), ("First", 1), ("Second", 0.9)
    said = message(level=level, observations=tuple(Observation(*each) for each in heights))
    assert places(localized(said, LONG, "FEW").observations) == told


@pytest.mark.parametrize(
    ("seen", "given", "evidence"),
    [
        ([], None, None),
        ([], Evidence.CONFIRMED, Evidence.CONFIRMED),
        ([("Cove", 2)], None, Evidence.CONFIRMED),
        ([("First", 2)], None, Evidence.ARRIVED),
        ([("Rock", 2, "Bare Rock")], None, Evidence.ARRIVED),
    ],
)
def test_a_gauge_on_this_coast_means_that_the_tsunami_has_come(seen, given, evidence):
    said = message(observations=tuple(Observation(*each) for each in seen), evidence=given)
    assert localized(said, LONG, "FEW").evidence is evidence


@pytest.mark.parametrize(
    ("level", "told"), [(WARNING, [["C02 County"]]), (None, [["isle"], ["C02 County"]])]
)
def test_only_what_reassures_names_the_alerts_of_other_coasts(level, told):
    beside = [Segment(zones(22), ADVISORY), Segment(zones(2, 4), WATCH)]
    said = message(zones(1, 5), level, beside)
    local = localized(said, LONG, "FEW")
    assert [name.en for name in local.area.names] == ["C01 County"]
    assert [[name.en for name in each.area.names] for each in local.remaining] == told
    assert local.remaining[-1].level == "watch"
    assert localized(said, LONG, None).area == localized(said, LONG, "REST").area == said.area
