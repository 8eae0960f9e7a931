"""A place or a magnitude as the sign of a second earthquake."""

from dataclasses import replace

import pytest

from nwrcast.bulletin.model import Earthquake
from nwrcast.plan.ledger.places import far_away, nothing_in_common, of_another_size
from tests.plan.ledger.support import NORTH, SOUTH, Desk, at, bulletin, cap, half, quake, typed


def called_in(minute, coast, magnitude=None, place=None, origin=None):
    time = None if origin is None else at(origin)
    return replace(typed(minute, coast), earthquake=Earthquake(magnitude, time, place))


@pytest.mark.parametrize(
    ("one", "other", "apart"),
    [
        ("60 miles W of Sitka, Alaska", "45 MILES SE OF KODIAK CITY ALASKA", True),
        ("60 miles SE of Sitka, Alaska", "45 MILES SE OF KODIAK ALASKA", True),
        ("off Sitka, Alaska", "60 MILES W OF SITKA ALASKA", False),
        ("Gulf of Alaska", "175 MILES SE OF KODIAK CITY ALASKA", False),
        ("off northern California", "45 MILES SW OF EUREKA CALIFORNIA", False),
        ("Alaska", "45 MILES SE OF KODIAK ALASKA", False),
        ("near Sitka", "45 MILES SE OF KODIAK ALASKA", True),
        ("near San German", "NEAR SAN JUAN", True),
        ("near Sitka", None, False),
    ],
)
def test_two_towns_of_one_state_have_nothing_in_common(one, other, apart):
    assert nothing_in_common(quake(0, one), quake(0, other)) is apart


@pytest.mark.parametrize(
    ("one", "other", "differs"),
    [(7.3, 7.8, False), (7.8, 8.3, False), (7.2, 7.8, True), (8.4, 7.8, True), (None, 7.8, False)],
)
def test_half_a_unit_of_magnitude_is_a_revision(one, other, differs):
    assert of_another_size(Earthquake(one), Earthquake(other)) is differs


@pytest.mark.parametrize(("latitude", "far"), [(44.5, False), (44.6, True), (None, False)])
def test_no_epicenter_is_revised_by_more_than_500_km(latitude, far):
    here = quake(latitude=40.0, longitude=-125.0)
    assert far_away(here, quake(latitude=latitude, longitude=-125.0)) is far


@pytest.mark.parametrize(("magnitude", "left"), [(8.6, "WWW"), (7.9, ""), (None, "")])
def test_a_warning_typed_for_a_much_larger_earthquake_outlasts_the_first_one(magnitude, left):
    desk = Desk(bulletin(0, "WWW"))
    assert desk.air(called_in(10, "WWW", magnitude)) == ([NORTH, SOUTH] if left else [])
    desk.air(bulletin(15, "WWW"))
    desk.air(bulletin(20, "www"))
    assert desk.coast == left


def test_a_call_that_gave_no_magnitude_does_not_hide_the_center_s():
    desk = Desk(bulletin(0, "WWW"), typed(5, "WWW", -5), called_in(10, "WWW", 8.6))
    assert desk.events == [1, 1, 2]


def test_a_magnitude_counts_if_the_center_has_ever_given_one_like_it():
    revised = replace(quake(), magnitude=8.6)
    desk = Desk(bulletin(0, "WWW"), bulletin(5, "WWW", revised), called_in(10, "WWW", 7.5))
    assert desk.events == [1, 1, 1]


@pytest.mark.parametrize(
    ("coast", "origin", "events"),
    [("WWW", None, [1, 1]), ("YYY", None, [1, 2]), ("YYY", -7, [1, 1]), ("YYY", -8, [1, 2])],
)
def test_another_magnitude_lowers_a_typed_warning_only_on_its_origin(coast, origin, events):
    desk = Desk(called_in(0, "WWW", 8.6, origin=origin), bulletin(2, coast))
    assert desk.events == events


@pytest.mark.parametrize(("origin", "events"), [(-3, [1, 1]), (-2, [1, 2])])
def test_a_typed_origin_outweighs_a_magnitude_only_if_it_is_the_center_s(origin, events):
    assert Desk(bulletin(0, "WWW"), called_in(9, "WWW", 8.6, origin=origin)).events == events


def test_a_bulletin_does_not_take_over_what_differs_in_both_place_and_size():
    desk = Desk(called_in(0, "WWW", 8.6, "north of Honduras"), bulletin(2, "WWW"))
    desk.air(bulletin(20, "www"))
    assert desk.coast == "WWW"


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_typed_earthquakes_the_center_takes_over_only_the_one_that_it_names(order):
    places = ["off Sample Bay", "north of Honduras"][::order]
    desk = Desk(*(called_in(minute, "WWW", place=place) for minute, place in enumerate(places)))
    assert (desk.air(bulletin(2, "WWW")), desk.air(bulletin(9, "WWW"))) == ([], [])
    desk.air(bulletin(20, "www"))
    assert desk.heard() == [(places.index("north of Honduras") + 1, NORTH, SOUTH)]


def test_a_warning_typed_for_another_town_of_the_state_outlasts_the_centers_cancellation():
    kodiak = quake(-5, "45 MILES SE OF KODIAK CITY ALASKA")
    desk = Desk(bulletin(0, "WWW", kodiak))
    assert desk.air(called_in(10, "WWW", place="60 miles W of Sitka, Alaska")) == [NORTH, SOUTH]
    desk.air(bulletin(20, "www", kodiak))
    assert desk.coast == "WWW"


@pytest.mark.parametrize(("latitude", "left"), [(42.0, ""), (55.0, "WWW")])
def test_a_far_earthquake_s_cancellation_ends_no_warning_that_shares_its_number(latitude, left):
    first = quake(-15, latitude=40.0, longitude=-125.0)
    second = quake(-5, "NEAR POINT EXAMPLE", latitude=latitude, longitude=-125.0)
    assert Desk(bulletin(0, "WWW", first), bulletin(20, "www", second)).coast == left


@pytest.mark.parametrize(
    ("place", "latitude", "left"),
    [
        ("NEAR POINT EXAMPLE", 44.5, ""),
        ("NEAR POINT EXAMPLE", 44.6, "WWW"),
        (None, -30.0, "WWW"),
        ("OFF SAMPLE BAY", -40.0, ""),  # south for north
    ],
)
def test_one_minute_and_one_number_do_not_join_earthquakes_that_are_far_apart(
    place, latitude, left
):
    first = quake(-5, latitude=40.0, longitude=-125.0)
    second = quake(-4, place, latitude=latitude, longitude=-125.0)
    assert Desk(bulletin(0, "WWW", first), bulletin(9, "www", second)).coast == left


def test_the_cancellation_of_one_of_two_earthquakes_in_a_minute_leaves_the_other_s_warning():
    here = quake(-5, latitude=40.0, longitude=-125.0)
    there = quake(-4, "NEAR THE COAST OF CHILE", latitude=-30.0, longitude=-72.0)
    desk = Desk(bulletin(0, "WW.", here, action="NEW"), bulletin(2, ".WW", there, action="NEW"))
    desk.air(bulletin(30, ".ww", there))
    assert (desk.events, desk.coast) == ([1, 2, 2], "WW")
    desk.air(bulletin(40, "ww.", here))
    assert desk.coast == ""


EUREKA = quake(-5, "45 MILES SW OF EUREKA CALIFORNIA")
KODIAK = quake(-4, "90 MILES SE OF KODIAK CITY ALASKA")
EUREKA_IN_CAP = replace(EUREKA, latitude=40.4, longitude=-125.0)
KODIAK_IN_CAP = replace(KODIAK, latitude=56.8, longitude=-151.0)


@pytest.mark.parametrize("first", [EUREKA, EUREKA_IN_CAP])
@pytest.mark.parametrize("second", [KODIAK, KODIAK_IN_CAP])
@pytest.mark.parametrize(("ended", "left"), [(EUREKA, ".WW"), (KODIAK, "WW")])
def test_two_first_bulletins_with_one_number_need_no_coordinates_to_stay_apart(
    first, second, ended, left
):
    desk = Desk(bulletin(0, "WW.", first, action="NEW"))
    assert desk.air(bulletin(5, ".WW", second, action="NEW")) == [NORTH, SOUTH]
    desk.air(bulletin(30, "www", ended))
    assert desk.coast == left


def test_a_second_earthquake_s_first_bulletin_still_tones_when_it_comes_late():
    desk = Desk(bulletin(0, "WW.", EUREKA, action="NEW"), bulletin(30, "YY.", EUREKA))
    assert desk.air(bulletin(5, "WWW", KODIAK, action="NEW")) == [NORTH, SOUTH]
    assert desk.events == [1, 1, 2]


def test_coordinates_still_count_after_a_bulletin_that_gives_none():
    desk = Desk(cap(0, "WWW", EUREKA_IN_CAP), bulletin(20, "WWW", EUREKA))
    desk.air(cap(30, "www", KODIAK_IN_CAP))
    assert desk.coast == "WWW"


@pytest.mark.parametrize(
    "revised",
    [
        bulletin(5, "WWW", KODIAK),
        bulletin(5, "YYY", KODIAK, action="NEW", ends="W"),
        bulletin(5, "WWW", KODIAK, action="NEW", correction=True),
        half(5, "YYY", KODIAK, action="NEW"),
        bulletin(5, "..W", KODIAK, action="NEW"),
        bulletin(11, "WWW", KODIAK, action="NEW"),  # after a cancellation that was lost
        bulletin(5, "WWW", quake(-5, "60 MILES W OF EUREKA CALIFORNIA"), action="NEW"),
        bulletin(5, "WWW", quake(-5, None), action="NEW"),
    ],
)
def test_a_revised_place_alone_is_no_second_earthquake(revised):
    assert Desk(bulletin(0, "WW.", EUREKA, action="NEW"), revised).events == [1, 1]


def test_a_text_joins_its_number_s_tsunami_to_the_unnumbered_form_that_revised_the_place():
    desk = Desk(bulletin(0, "WWW", EUREKA, action="NEW"), bulletin(30, "WWW", KODIAK, 0))
    desk.air(bulletin(30, "WWW", KODIAK))
    assert set(desk.events) == {1}


@pytest.mark.parametrize(
    ("places", "event"),
    [
        ([None], 1),
        ([None, EUREKA.location], 2),
        ([EUREKA.location, "50 MILES S OF KODIAK CITY ALASKA"], 1),
    ],
)
def test_a_second_earthquake_s_name_differs_from_every_one_that_the_first_has_had(places, event):
    first = [bulletin(5 * turn, "W..", quake(-5, place)) for turn, place in enumerate(places)]
    assert Desk(*first, bulletin(10, "WWW", KODIAK, action="NEW")).events[-1] == event


def test_a_mistyped_coordinate_does_not_keep_a_later_cancellation_from_its_warning():
    mistyped = replace(EUREKA_IN_CAP, latitude=-40.4)
    revised = replace(EUREKA_IN_CAP, time=at(0), location="OFF CAPE MENDOCINO")
    desk = Desk(cap(5, "WWW", EUREKA_IN_CAP), cap(20, "WWW", mistyped), cap(40, "www", revised))
    assert desk.coast == ""


def test_alerts_that_are_opened_twice_late_in_a_tsunami_are_no_second_earthquake():
    again = bulletin(60, "WWW", EUREKA, action="NEW"), bulletin(68, "WWW", KODIAK, action="NEW")
    assert Desk(bulletin(0, "YYY", EUREKA, action="NEW"), *again).events == [1, 1, 1]


@pytest.mark.parametrize(
    ("place", "number"),
    [("60 MILES S OF CHIGNIK ALASKA", 1), ("90 MILES S OF KODIAK ALASKA", 1), (None, 1), (None, 0)],
)
def test_a_cancellation_that_fits_two_earthquakes_ends_neither_and_asks(place, number):
    first = bulletin(0, "WWW", EUREKA, action="NEW"), bulletin(5, "WWW", KODIAK, action="NEW")
    desk = Desk(*first)
    desk.take(bulletin(30, "www", quake(-4, place), number))
    assert desk.questions() == [(3, 1), (3, 2)]
    desk.send()
    assert desk.heard() == [(1, NORTH, SOUTH), (2, NORTH, SOUTH)]
