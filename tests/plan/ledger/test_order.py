"""Late bulletins, and those of one minute: which has the last word, and which is held."""

from itertools import permutations

import pytest

from tests.plan.ledger.support import (
    BAY,
    CAPE,
    DOUBTED,
    DUNES,
    FAR,
    NEAR,
    NORTH,
    SOUTH,
    Desk,
    bulletin,
    cap,
    half,
    notice,
    typed,
    weather,
)


@pytest.mark.parametrize(
    "story",
    [*permutations([bulletin(0, "WWW"), bulletin(10, "YwW"), bulletin(20, "A.."), cap(21, "A..")])],
)
@pytest.mark.parametrize("waiting", [True, False])
def test_the_order_of_arrival_does_not_change_what_stands(story, waiting):
    desk = Desk()
    for source in story:
        (desk.take if waiting else desk.air)(source)
    desk.send()
    assert desk.coast == "A.W"


def test_a_late_bulletin_airs_only_where_no_later_one_speaks():
    desk = Desk(bulletin(30, "YY."))
    assert desk.air(bulletin(0, "WWW")) == [SOUTH]
    assert desk.coast == "YYW"


def test_a_wholly_late_bulletin_leaves_no_trace_but_its_outcome():
    desk = Desk(bulletin(20, "YYY"), bulletin(30, "YYY"))
    before = desk.ledger
    assert desk.take(bulletin(0, "WWW")) == ["TSUWCA does not air. It is older than message 2."]
    assert (desk.ledger, desk.outcomes[0].event) == (before, 1)


def test_a_late_bulletin_is_not_kept_for_the_sea_alone():
    desk = Desk(bulletin(30, "YYY"))
    desk.take(bulletin(0, "WWWW"))
    assert desk.pending == []


def test_an_update_supersedes_what_is_still_in_review():
    desk = Desk()
    desk.take(bulletin(0, "WWY"))
    assert desk.take(bulletin(10, "www")) == [
        "Message 3 (cancellation) is pending.",
        "Message 1 (warning) was superseded by message 3.",
        "Message 2 (advisory) was superseded by message 3.",
    ]
    assert desk.statuses == ["superseded", "superseded", "pending"]


@pytest.mark.parametrize(
    ("doubtful", "minute"),
    [(bulletin(10, "www", doubts=DOUBTED), 10), (half(10, "www"), 10), (bulletin(26, "www"), 10)],
)
def test_a_doubtful_bulletin_supersedes_nothing_until_it_is_sent(doubtful, minute):
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    desk.take(doubtful, minute)
    assert (desk.pending, desk.holds(1), len(desk.holds(2))) == ([1, 2], [], 1)
    desk.send(acknowledged=True)
    assert desk.statuses == ["superseded", "on air"]


def test_a_time_that_is_wrongly_ahead_does_not_make_the_next_bulletin_old():
    desk = Desk()
    desk.take(bulletin(120, "YYY"), minute=0)
    desk.send(acknowledged=True)
    desk.air(bulletin(10, "WWW"))
    assert desk.coast == "WWW"


@pytest.mark.parametrize(
    ("source", "as_of"),
    [
        (bulletin(15.51, "WWW"), 15),
        (bulletin(16, "WWW"), 0),
        (typed(5, "WWW"), 0),
        (notice(5, "no-threat"), 0),
    ],
)
def test_an_entry_counts_from_its_minute_of_issue_if_that_is_believable(source, as_of):
    desk = Desk()
    desk.take(source, minute=0.51)
    assert desk.ledger.entries[1].as_of == bulletin(as_of, "").issued


def test_a_cancellation_that_was_unsaid_does_not_end_a_later_warning():
    desk = Desk(bulletin(0, "WW."))
    desk.take(bulletin(10, "Ww."))
    desk.take(bulletin(20, ".W."))
    desk.send(3)
    desk.send(2)
    assert desk.coast == "WW"


@pytest.mark.parametrize("test", [False, True])
def test_a_cancellation_that_was_unsaid_outlives_its_message(test):
    desk = Desk(bulletin(0, "WW.", test=test))
    desk.take(bulletin(10, "Ww.", test=test))
    desk.take(bulletin(20, "Y..", test=test))
    assert (desk.pending, desk[4].zones, desk[4].entry) == ([3, 4], (CAPE,), 2)
    assert (desk[4].outline.code, desk[4].outline.effective) == (
        "DMO" if test else None,
        desk[2].outline.effective,
    )
    desk.send()
    assert desk.coast == "Y"


def test_a_correction_is_later_than_what_it_corrects_whichever_comes_first():
    first, correction = bulletin(0, "WW."), bulletin(0, "YYW", correction=True)
    assert Desk(first, correction).coast == "YYW"
    assert Desk(correction).take(first) == ["TSUWCA does not air. It is older than message 2."]


@pytest.mark.parametrize(
    ("first", "second", "held"),
    [
        (bulletin(0, "YYY"), bulletin(0, "WWW"), False),
        (bulletin(0, "WWW"), bulletin(0, "WWW", lasts=90), False),
        (bulletin(0, "WWW"), bulletin(0, "YYY"), True),
        (bulletin(0, "WWW"), bulletin(0, "www"), True),
        (bulletin(0, "www"), bulletin(0, "WWW"), True),
        (bulletin(0, "YYY", ends="W"), bulletin(0, "WWW"), True),
        (bulletin(0, "yyy"), bulletin(0, "WWW"), False),
        (bulletin(0, "www"), bulletin(0, "www", lasts=90), False),
    ],
)
def test_of_two_in_one_minute_only_a_rise_that_ends_nothing_is_clear(first, second, held):
    desk = Desk()
    desk.take(first)
    desk.take(second)
    assert desk.holds(2) == ["It differs from message 1, issued in the same minute."] * held
    assert desk.pending == ([1, 2] if held else [2])


def test_what_was_superseded_contests_nothing():
    desk = Desk()
    for source in bulletin(0, "WWW"), bulletin(0, "WWW", lasts=90):
        desk.take(source)
    desk.reject(2)
    desk.take(bulletin(0, "YYY"), by_person=True)
    assert desk.holds(3) == []


def test_the_centers_word_is_held_and_never_dropped_for_being_before_a_typed_one():
    desk = Desk(typed(20, "YYY", -5))
    assert desk.take(bulletin(1, "WWW")) == [
        "Message 2 (warning) is held. It is dated before message 1."
    ]
    assert desk.alarms() == [
        "Message 2 (warning) is held until a person decides. It is dated before message 1."
    ]


def test_the_center_takes_over_a_typed_alert_with_no_second_tone_even_if_it_spoke_first():
    desk = Desk(typed(20, "WWW", -5))
    assert desk.air(bulletin(1, "WWW")) == []
    assert desk.statuses == ["replaced", "on air"]


@pytest.mark.parametrize(
    ("center", "pending"),
    [(bulletin(1, "WWW"), [2]), (bulletin(20, "YYY"), [1, 2]), (bulletin(21, "Y.Y"), [2])],
)
def test_a_typed_alert_in_review_gives_way_to_the_same_word_or_a_later_one(center, pending):
    desk = Desk()
    desk.take(typed(20, "WWW", -5))
    desk.take(center)
    assert (desk.pending, desk.holds(2)) == (pending, [])


def test_a_typed_alert_after_the_centers_is_queued():
    assert Desk(bulletin(0, "WWW")).take(typed(0, "WWW", -5)) == ["Message 2 (warning) is pending."]
    assert Desk(bulletin(0, "WWW")).take(typed(0, "YYY", -5)) == [
        "Message 2 (advisory) is pending."
    ]


@pytest.mark.parametrize("make", [lambda m: typed(m, "WWW"), weather])
@pytest.mark.parametrize(("minute", "pending"), [(9, [1]), (10.5, [2]), (11, [2])])
def test_calls_and_statements_go_by_their_time_and_then_their_arrival(make, minute, pending):
    desk = Desk()
    desk.take(make(10))
    desk.take(make(minute))
    assert desk.pending == pending


@pytest.mark.parametrize("first", ["evacuation", "strong-earthquake"])
@pytest.mark.parametrize("later", ["light-earthquake", "retraction"])
def test_word_of_an_aftershock_does_not_supersede_a_danger(first, later):
    desk = Desk()
    desk.take(notice(0, first))
    desk.take(notice(5, later))
    assert desk.pending == [1, 2]


def test_a_rejected_damaged_update_casts_no_doubt_on_the_same_level_before_it():
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    desk.take(bulletin(10, "WWW", doubts=DOUBTED))
    desk.reject(2)
    assert desk.holds(1) == []


def test_a_doubt_about_a_zone_that_is_outdated_anyway_holds_nothing():
    desk = Desk(bulletin(10, "YY."), bulletin(20, "AA."))
    desk.take(bulletin(30, "aa...A"))
    desk.reject(3)
    desk.take(bulletin(0, "WWW"))
    assert desk.holds(4) == []


@pytest.mark.parametrize("later", ["WWW", "YYY"])
def test_a_person_may_insist_on_an_old_bulletin_which_is_then_held(later):
    desk = Desk(bulletin(30, later))
    desk.take(bulletin(0, "WWW"), by_person=True, insisted=True)
    assert desk.holds(2) == ["It is dated before message 1."]
    desk.take(bulletin(40, "YYY"))
    assert desk.pending == [3]


@pytest.mark.parametrize(
    ("later", "held"),
    [
        (bulletin(30, "ww."), True),
        (bulletin(30, "ww...W"), False),
        (bulletin(30, "ww.", FAR), False),
        (bulletin(0, "ww."), False),
        (bulletin(30, "ww.", doubts=DOUBTED), False),
        (cap(30, "ww.", partial=True), False),
        (typed(30, "ww.", -5), False),
    ],
)
def test_a_late_alert_is_held_if_the_center_has_since_called_everything_off(later, held):
    desk = Desk()
    desk.take(later)
    desk.take(bulletin(0, "..W"))
    why = "The later bulletin of message 1 leaves no alert in effect anywhere."
    assert desk.holds(2) == [why] * held


def test_a_late_cancellation_is_not_held_for_that():
    desk = Desk(bulletin(30, "ww."))
    desk.take(bulletin(0, "..w"))
    assert desk.holds(2) == []


def test_an_inferred_area_is_ended_by_county_and_the_centers_by_zone():
    assert Desk(bulletin(0, "WWW", form="public"), bulletin(9, "w..")).coast == "..W"
    desk = Desk(bulletin(0, "WWW"), bulletin(9, "w.."))
    assert (desk.ledger.zones_of(desk[1]), desk[2].zones) == ([CAPE, DUNES], (BAY,))
    assert desk.heard() == [(1, NORTH, SOUTH)]


def test_an_unsaid_ending_is_the_last_word_on_its_zone():
    desk = Desk(bulletin(10, "Ww."))
    assert desk.take(bulletin(0, ".W.")) == ["TSUWCA does not air. It is older than message 1."]
    desk = Desk(bulletin(0, ".W."))
    desk.take(bulletin(10, "Ww."))
    assert desk.owed(output="crs") == []


def test_a_late_bulletin_keeps_its_alerts_beside_the_ending_that_it_alone_gives():
    desk = Desk(bulletin(0, "WWW"), bulletin(20, "A.."))
    desk.air(bulletin(10, "YwW"))
    assert (desk.coast, desk[4].outline.effective) == ("A.W", desk.now)


def test_an_ending_is_left_in_review_when_a_held_bulletin_overtakes_its_alert():
    desk = Desk(bulletin(0, "WW."))
    desk.take(bulletin(10, "Ww."))
    desk.take(bulletin(20, "Y..", doubts=DOUBTED))
    assert desk.send(3, acknowledged=True)[-1] == "Message 4 (cancellation) is pending."


def test_an_unsaid_ending_and_an_alert_of_the_same_minute_are_left_to_a_person():
    desk = Desk(bulletin(0, ".W."))
    desk.take(bulletin(0, "Ww."))
    assert desk.holds(2) == ["It differs from message 1, issued in the same minute."]


@pytest.mark.parametrize("guessed", ["public", "typed"])
def test_an_inferred_area_is_compared_by_county_at_every_step(guessed):
    def first(coast, **more):
        return bulletin(0, coast, NEAR, 0, form=guessed, **more)

    desk = Desk(first("WwW"))
    desk.take(bulletin(10, "Y.."))
    assert [due.counties for due in desk.owed(output="crs")] == [(SOUTH,)]

    desk = Desk()
    desk.take(first("WW."))
    desk.take(bulletin(10, "w.."))
    desk.reject(2)
    assert (desk.pending, len(desk.holds(1))) == ([1], 1)


def test_a_late_public_product_leaves_only_what_is_news():
    desk = Desk(bulletin(20, "Y.."))
    desk.air(bulletin(0, "WwW", form="public"))
    assert desk.coast == "Y.W"
    assert "older" in desk.take(bulletin(5, "Ww.", form="public"))[0]


def test_a_rejected_warning_casts_no_doubt_on_a_zone_that_it_canceled():
    desk = Desk()
    desk.take(bulletin(10, "Ww."))
    desk.reject(1)
    desk.take(cap(12, ".W."))
    assert desk.holds(2) == []


def test_a_late_public_product_that_waits_has_its_alarm():
    desk = Desk(typed(20, "YYY", -5))
    desk.take(bulletin(1, "WWW", form="public"))
    assert len(desk.alarms()) == 1
