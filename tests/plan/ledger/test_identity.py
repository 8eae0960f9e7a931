"""Which tsunami a bulletin is about."""

from dataclasses import replace

import pytest

from nwrcast.bulletin.model import Earthquake, Level, Product
from nwrcast.plan.ledger import Ledger, Tone, identity
from nwrcast.plan.ledger.events import current_levels, series
from nwrcast.plan.ledger.places import has_place, same_place
from tests.plan.ledger.support import (
    FAR,
    NEAR,
    NORTH,
    SOUTH,
    Desk,
    bulletin,
    cancel_of,
    cap,
    half,
    notice,
    quake,
    typed,
    weather,
)

ELSEWHERE = quake(-5, "IN THE GULF OF ALASKA")
NOWHERE = quake(-5, None)


def events(*sources):
    desk = Desk()
    for source in sources:
        desk.take(source)
    return desk.events


@pytest.mark.parametrize(
    ("earthquake", "number", "event"),
    [
        (NEAR, 1, 1),
        (NEAR, 2, 1),
        (ELSEWHERE, 1, 1),
        (ELSEWHERE, 2, 2),
        (quake(-3), 1, 1),
        (quake(-7), 2, 1),
        (quake(-2.9), 1, 2),
        (quake(-7.1), 1, 2),
        (FAR, 1, 2),
        (NOWHERE, 0, 1),
        (NOWHERE, 2, 2),
        (ELSEWHERE, 0, 2),
        (quake(-30, None), 0, 2),
    ],
)
def test_one_tsunami_has_one_origin_and_the_same_number_or_place(earthquake, number, event):
    assert events(bulletin(0, "WWW"), bulletin(30, "YYY", earthquake, number)) == [1, event]


@pytest.mark.parametrize("earthquake", [None, quake(None)])
@pytest.mark.parametrize(("number", "event"), [(1, 1), (2, 2)])
def test_a_volcano_is_known_by_its_number(earthquake, number, event):
    second = bulletin(30, "YYY", earthquake, number, "NEW")
    assert events(bulletin(0, "WWW", earthquake), second) == [1, event]


@pytest.mark.parametrize(("first", "second"), [(NEAR, None), (None, NEAR)])
@pytest.mark.parametrize(("action", "event"), [("CON", 1), ("NEW", 2)])
def test_with_one_origin_the_later_must_carry_the_number_on(first, second, action, event):
    earlier, later = bulletin(0, "W..", first, 1, "NEW"), bulletin(30, "..Y", second, 1, action)
    assert events(earlier, later) == events(later, earlier) == [1, event]
    assert events(earlier, bulletin(30, "..Y", second, 2, action)) == [1, 2]


def test_a_number_with_no_vtec_lines_is_carried_on():
    later = replace(bulletin(30, "YYY", None, 0), events=("PAAQ.0001",))
    assert events(bulletin(0, "WWW"), later) == [1, 1]


def test_a_late_warning_does_not_outlive_a_cancellation_that_gave_no_origin():
    desk = Desk(cap(30, "www", None))
    assert desk.take(bulletin(0, "WWW", action="NEW")) == [
        "TSUWCA does not air. It is older than message 1."
    ]


@pytest.mark.parametrize(
    ("second", "event"),
    [
        (cap(2, "..W", None, 1, "NEW"), 1),
        (cap(3, "..W", None, 1, "NEW"), 2),
        (cap(0, "..Y", None, 1, "NEW"), 2),
        (half(0, "..Y", None, 1, "NEW"), 1),
    ],
)
def test_a_twin_with_no_origin_is_known_by_its_time_and_its_line(second, event):
    first = bulletin(0, "W..", action="NEW")
    assert events(first, second) == events(second, first) == [1, event]


def test_a_text_joins_the_half_of_it_that_came_with_no_origin():
    sources = bulletin(0, "WWW"), half(30, "YYY", None, 1, "NEW"), bulletin(30, "YYY", ends="W")
    assert events(*sources[:2]) == [1, 2]
    assert events(*sources) == [1, 1, 1]


def test_a_volcano_with_an_event_of_its_own_stays_out_of_an_earthquakes():
    volcano = bulletin(10, "YYY", None, 1, "NEW"), bulletin(30, "YYY", None)
    assert events(bulletin(0, "WWW"), *volcano) == [1, 2, 2]


def test_with_no_origin_the_level_tells_two_tsunamis_of_one_number_apart():
    two = bulletin(0, "WWW"), bulletin(5, "AAA", FAR)
    assert events(*two, cap(30, "AAA", None)) == [1, 2, 2]
    assert events(*two, cap(30, "YYY", None)) == [1, 2, 3]
    assert events(two[0], bulletin(5, "WWW", FAR), cap(30, "www", None)) == [1, 2, 3]


@pytest.mark.parametrize(
    ("coast", "earthquake", "number", "event"),
    [
        ("www", quake(-725), 1, 1),  # a 12-hour time among 24-hour ones
        ("www", quake(-725, None), 1, 1),
        ("www", quake(-725), 2, 2),
        ("aaa", quake(-725), 1, 2),
        ("WWW", quake(-725), 1, 1),
        ("WWW", quake(-725, None), 1, 2),
        ("YYY", quake(-725), 1, 2),
        ("www", FAR, 1, 2),
    ],
)
def test_a_vtec_line_outweighs_a_wrong_origin_unless_the_earthquake_is_elsewhere(
    coast, earthquake, number, event
):
    assert events(bulletin(0, "WWW"), bulletin(30, coast, earthquake, number)) == [1, event]


@pytest.mark.parametrize("own", ["WWW", "AAA"])
def test_an_aftershocks_cancellation_does_not_end_the_main_shocks_warning(own):
    aftershock = quake(15)
    sources = (
        bulletin(0, "WWW"),
        bulletin(20, own, aftershock, 1, "NEW"),
        bulletin(30, "www", aftershock),
    )
    assert events(*sources) == [1, 2, 2]


def test_a_first_bulletin_that_comes_late_joins_the_one_with_the_wrong_origin():
    assert events(bulletin(30, "W..", quake(-725)), bulletin(0, "WWW", action="NEW")) == [1, 1]


def test_a_vtec_ending_finds_an_alert_that_came_with_no_origin_unless_it_has_its_own():
    bare = cap(0, "WWW", None, 1, "NEW")
    assert events(bare, bulletin(10, "YYY", NEAR, 2), bulletin(30, "www")) == [1, 1, 1]
    assert events(bare, bulletin(10, "WWW", action="NEW"), bulletin(30, "www")) == [1, 2, 2]


def test_a_cap_cancel_ends_the_message_that_it_names():
    desk = Desk(cap(0, "WW.", identifier="a"), cap(5, "..Y", FAR, 2, identifier="b"))
    desk.air(cancel_of(10, "a"))
    assert desk[3].listed == desk[1].zones
    assert (desk.events, desk.coast, desk[3].outline.replaces) == ([1, 2, 1], "..Y", "warning")


@pytest.mark.parametrize(("minute", "event"), [(1439, 1), (1440, 2)])
def test_a_number_is_free_after_a_days_silence(minute, event):
    desk = Desk()
    desk.take(bulletin(0, "WWW", None), minute=60)
    desk.take(bulletin(minute, "WWW", None))
    assert desk.events == [1, event]


def test_a_test_never_shares_an_event_with_the_real_thing():
    desk = Desk(bulletin(0, "WWW"), bulletin(30, "www", test=True))
    assert (desk.events, desk.coast) == ([1, 2], "WWW")


def test_each_series_of_statements_is_an_event():
    felt = notice(0, "strong-earthquake"), notice(1, "no-threat")
    assert events(*felt, notice(2, "weekly-test"), weather(3), weather(4)) == [1, 1, 2, 3, 3]
    information = replace(weather(3), product=Product.INFORMATION)
    assert series(information) != series(weather(3))


@pytest.mark.parametrize(
    ("typed_origin", "center_origin", "event"),
    [
        (-5, -20, 1),
        (-5, 10, 1),
        (-5, -21, 2),
        (-5, 11, 2),
        (None, 0, 1),
        (None, -60, 1),
        (None, 1, 2),
        (None, -61, 2),
    ],
)
def test_the_center_takes_over_an_alert_typed_for_its_earthquake(
    typed_origin, center_origin, event
):
    center = bulletin(20, "YYY", quake(center_origin))
    assert events(typed(0, "WWW", typed_origin), center) == [1, event]


def test_a_volcano_takes_over_nothing_typed():
    assert events(typed(0, "WWW"), bulletin(5, "YYY", None)) == [1, 2]


def test_a_known_tsunamis_update_does_not_lower_an_alert_typed_with_no_origin():
    sources = bulletin(0, "YYY"), typed(10, "WWW")
    assert events(*sources, bulletin(20, "YYY")) == [1, 2, 1]
    assert events(*sources, bulletin(20, "WWW")) == [1, 1, 1]
    assert events(*sources, cap(20, "WWW", None)) == [1, 1, 1]


def test_a_typed_origin_lets_a_known_tsunami_take_over():
    sources = bulletin(0, "WWW"), typed(10, "YYY", -10)
    assert events(*sources) == [1, 2]
    assert events(*sources, bulletin(20, "AAA")) == [1, 1, 1]


def test_a_typed_origin_outweighs_the_hour_of_an_earlier_call():
    calls = typed(0, "YYY"), typed(10, "WWW", -100)
    assert events(*calls, bulletin(20, "AAA")) == [1, 1, 2]
    assert events(*calls, bulletin(20, "AAA", quake(-100))) == [1, 1, 1]


def test_an_earthquake_must_fit_every_call():
    assert events(typed(0, "YYY"), typed(58, "WWW"), bulletin(59, "AAA")) == [1, 1, 2]


def test_one_bulletin_takes_over_every_typed_event_that_fits():
    calls = typed(0, "WWW", -90), typed(1, "WWW", -18), typed(9, "YYY", 8)
    assert events(*calls, bulletin(20, "WWW")) == [1, 2, 2, 2]


@pytest.mark.parametrize(
    ("second", "event"),
    [
        (typed(30, "WWW", -20), 1),
        (typed(30, "WWW", -21), 2),
        (typed(30, "AAA", -7), 1),
        (typed(30, "AAA", -8), 2),
        (typed(30, "YYY"), 1),
        (typed(30, "..W"), 2),
        (typed(30, ".YY"), 1),
        (typed(30, "WWW"), 2),
        (typed(30, "AAA"), 2),
        (typed(55, "YYY"), 1),
        (typed(56, "YYY"), 2),
        (typed(30, "yyy"), 1),
        (typed(30, "www"), 2),
    ],
)
def test_what_is_typed_joins_the_centers_tsunami_only_when_it_must_mean_it(second, event):
    assert events(bulletin(0, "YY."), second) == [1, event]


@pytest.mark.parametrize(("origin", "event"), [(30, 1), (31, 2)])
def test_an_alert_is_not_typed_before_its_earthquake(origin, event):
    assert events(bulletin(0, "YYY", quake(origin)), typed(30, "YYY")) == [1, event]


@pytest.mark.parametrize(
    ("second", "event"),
    [(typed(9, "WWW"), 1), (typed(9, "YYY"), 1), (typed(9, "AAA"), 2), (typed(9, "AAA", -15), 1)],
)
def test_the_next_call_joins_a_typed_tsunami_unless_it_lowers_it_on_a_guess(second, event):
    assert events(typed(0, "YYY", -5), second) == [1, event]


def test_a_call_after_a_typed_alert_has_ended_starts_afresh():
    desk = Desk(typed(0, "YYY"), typed(5, "yyy"), typed(9, "WWW"))
    assert desk.events == [1, 1, 2]


def test_a_typed_cancellation_is_no_proof_where_two_tsunamis_are_known():
    desk = Desk(bulletin(0, "WWW", FAR), typed(5, "WWW"))
    desk.withdraw(2)
    desk.take(typed(10, "www"))
    assert desk.questions() == [(3, 1)]
    desk.send()
    assert desk.coast == "WWW"


def test_an_alert_that_fits_two_tsunamis_joins_neither():
    two = bulletin(0, "WWW"), bulletin(1, "WWW", ELSEWHERE, 2)
    assert events(*two, typed(9, "WWW", -5)) == [1, 2, 3]


def test_a_typed_cancellation_ends_only_the_level_that_it_names():
    desk = Desk(bulletin(0, "WWY"), typed(10, "www"))
    assert desk.coast == "..Y"


def test_events_that_prove_to_be_one_share_their_tones_and_leave_others_alone():
    desk = Desk(bulletin(0, "..W", FAR, 2), typed(5, "WW.", -18), typed(9, "YYY", 8))
    assert desk.air(bulletin(20, "WWW")) == [SOUTH]
    assert desk.events == [1, 2, 2, 2]
    assert sorted((tone.event, tone.county) for tone in desk.ledger.tones) == [
        (1, SOUTH),
        (2, NORTH),
        (2, SOUTH),
    ]


def test_a_feeds_wrapping_does_not_change_the_digest():
    def digest(text):
        return identity.digest(bulletin(0, "WWW", text=text))

    plain = digest("WEPA41 PAAQ 101800\nWarning 1\n$$")
    assert digest("\nZCZC 123\r\nWEPA41 PAAQ 101800\r\n\nWARNING 1\n$$\nNNNN\n") == plain
    assert digest("456 \nWEPA41 PAAQ 101800 Warning 1 $$") == plain
    assert digest("WEPA41 PAAQ 101800\nWarning 2\n$$") != plain
    assert digest("1 2 WEPA41 PAAQ 101800 Warning 1 $$") != plain


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("45 miles/72 km SE of Amukta Pass", "50 MILES SOUTHEAST OF AMUKTA PASS", True),
        ("near the Adak region", "1 mile or 2 kilometers off Adak", False),
        ("in the Adak region", "1 mile/2 kilometers off near Adak", True),
        ("30 miles of Adak", "Adak", True),
        ("N of Adak", "south of Adak", False),
        ("in the region", "in the region", False),
        (None, None, False),
        ("Adak", None, False),
        *[
            (f"{short} of Adak", f"{long} of Adak", True)
            for short, long in zip(
                ("N", "S", "E", "W", "NE", "NW", "SW"),
                ("north", "south", "east", "west", "northeast", "northwest", "southwest"),
                strict=True,
            )
        ],
    ],
)
def test_places_in_words(one, other, same):
    assert same_place(Earthquake(location=one), Earthquake(location=other)) is same


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ((60, 10), (60.9, 10), True),
        ((60, 10), (60.905, 10), False),
        ((60, 10), (60, 11.8), True),
        ((60, 10), (60, 11.81), False),
        ((60, 179.1), (60, -179.1), True),
        ((60, -179.1), (60, 179.1), True),
        ((60, 179.1), (60, -179.09), False),
        ((60, None), (10, 10), True),
        ((None, 60), (10, 10), True),
        ((10, 10), (60, None), True),
        ((10, 10), (None, 60), True),
    ],
)
def test_coordinates_decide_where_both_have_them(one, other, same):
    assert (
        same_place(
            quake(0, "Adak", latitude=one[0], longitude=one[1]),
            quake(0, "Adak", latitude=other[0], longitude=other[1]),
        )
        is same
    )


def test_either_words_or_coordinates_are_a_place():
    quakes = Earthquake(), Earthquake(location="Adak"), Earthquake(latitude=0, longitude=0)
    assert [has_place(each) for each in quakes] == [False, True, True]


def test_tones_move_with_the_event_that_is_merged():
    desk = Desk(bulletin(0, "W.."), typed(5, "..W"))
    assert (desk.air(bulletin(20, "WWW")), desk.events) == ([], [1, 1, 1])


def test_a_level_in_review_counts_over_the_one_that_stands():
    desk = Desk(bulletin(0, "WWW"))
    desk.take(bulletin(9, "..Y"))
    assert list(current_levels(desk.ledger, 1).values()) == ["warning"] * 2 + ["advisory"]
    desk.reject(2)
    assert list(current_levels(desk.ledger, 1).values()) == ["warning"] * 3


def test_of_two_tones_for_one_county_the_higher_counts():
    tones = [Tone("BOTH", 1, NORTH, level) for level in (Level.WARNING, None, Level.WATCH)]
    assert Ledger().with_tones(tones).tones == {tones[0]}
