"""A hurried typist's mistakes, and the way back from each."""

from dataclasses import replace

import pytest

from nwrcast.errors import Doubt
from nwrcast.phrases import verbatim
from tests.plan.ledger.support import (
    FAR,
    NORTH,
    SOUTH,
    Desk,
    bulletin,
    cap,
    half,
    notice,
    quake,
    typed,
    with_policy,
)


def placed(source, place, origin=None):
    return replace(source, earthquake=quake(origin, place))


@pytest.mark.parametrize(("mistake", "origin"), [("WWW", -5), ("YYY", -5), ("yyy", None)])
def test_withdrawing_what_was_typed_over_the_centers_alert_brings_that_back(mistake, origin):
    desk = Desk(bulletin(0, "YYY"), typed(5, mistake, origin))
    desk.withdraw(2)
    assert (desk.coast, desk.pending) == ("", [3])
    desk.send(acknowledged=True)
    assert desk.coast == "YYY"


def test_withdrawing_a_cancellation_brings_back_the_last_warning_alone_and_held():
    desk = Desk(bulletin(0, "WWW"), bulletin(5, "WWW"), bulletin(10, "www"))
    desk.withdraw(3)
    assert (desk.pending, desk[4].outline.issued) == ([4], desk[2].outline.issued)
    assert desk.holds(4) == ["It is no newer than message 3, which was withdrawn."]


def test_withdrawing_the_centers_own_update_withdraws_its_alert():
    desk = Desk(bulletin(0, "WWW"), bulletin(5, "WWW"))
    desk.withdraw(2)
    assert desk.pending == []


def test_an_alert_that_has_run_out_does_not_come_back():
    desk = Desk(bulletin(0, "YYY"), typed(50, "WWW", -5))
    desk.wait(61)
    desk.withdraw(2)
    assert desk.pending == []


def test_a_retraction_is_held_while_an_alert_for_that_coast_is_in_review():
    desk = Desk(bulletin(0, "YYY"), typed(5, "WWW", -5))
    desk.withdraw(2)
    desk.take(notice(6, "retraction"))
    assert "message 3 (advisory) is waiting for review" in desk.holds(4)[0]
    desk.reject(3)
    assert desk.holds(4) == []


@pytest.mark.parametrize("origin", [None, 5])
def test_a_warning_typed_for_another_place_is_another_tsunami(origin):
    desk = Desk(bulletin(0, "WWW"))
    assert desk.air(placed(typed(10, "WWW"), "Mona Passage", origin)) == [NORTH, SOUTH]
    desk.air(bulletin(15, "WWW"))
    desk.air(bulletin(20, "www"))
    assert desk.coast == "WWW"


@pytest.mark.parametrize(("first", "left"), [("AAA", [1, 2]), ("WWW", [2])])
def test_a_new_tsunami_from_another_place_takes_over_only_if_it_lowers_nothing(first, left):
    desk = Desk(placed(typed(0, "WWW"), "Mona Passage"), bulletin(2, first))
    assert [share[0] for share in desk.heard()] == left


def test_a_call_about_an_earthquake_since_the_last_call_is_another_tsunami():
    desk = Desk(typed(0, "WWW"))
    assert desk.air(typed(50, "WWW", 45)) == [NORTH, SOUTH]


def test_a_typed_warning_dated_before_the_centers_watch_is_held_and_not_dropped():
    desk = Desk(bulletin(5, "AAA"))
    desk.take(typed(4, "WWW", 0), 6)
    assert desk.holds(2) == ["It is dated before message 1."]


def test_a_late_warning_is_held_behind_a_telephoned_downgrade():
    desk = Desk(bulletin(0, "WWW", FAR))
    desk.take(typed(40, "YYY"))
    desk.send(replaces=(1,))
    desk.take(bulletin(30, "WWW", FAR))
    assert desk.holds(3) == ["It is dated before message 2."]


def test_a_feeds_backlog_is_held_behind_a_telephoned_cancellation():
    desk = Desk(typed(0, "WWW"), typed(30, "www"))
    desk.take(bulletin(0, "WWW", FAR))
    assert desk.holds(3) == ["It is dated before message 2."]


def test_a_late_warning_is_not_held_behind_a_typed_advisory_that_ended_nothing():
    desk = Desk(typed(10, "YYY"))
    desk.take(bulletin(5, "WWW", FAR))
    assert desk.holds(2) == []


@pytest.mark.parametrize("sent_between", [True, False])
def test_a_can_half_ends_its_warning_though_the_new_half_came_first_with_no_origin(sent_between):
    desk = Desk(bulletin(0, "WWW"))
    desk.take(half(30, "YYY", None, action="NEW"))
    if sent_between:
        desk.send()
    desk.take(half(30, "www", None))
    desk.send()
    assert (desk.coast, desk.statuses) == ("YYY", ["replaced", "on air"])


def test_a_cancellation_ends_the_zones_that_a_relay_added_with_no_origin():
    desk = Desk(bulletin(0, "WW"), half(20, "..W", None, action="NEW"), bulletin(40, "www"))
    assert desk.coast == ""


@pytest.mark.parametrize(("minutes", "toned", "coast"), [(15, [], ""), (16, [NORTH, SOUTH], "WWW")])
def test_a_vtec_line_outweighs_a_revised_origin_but_not_one_far_off(minutes, toned, coast):
    revised = quake(-5 + minutes, "NEAR POINT EXAMPLE")
    desk = Desk(bulletin(20, "WWW"))
    assert desk.air(bulletin(30, "WWW", revised)) == toned
    desk.air(bulletin(40, "www", revised))
    assert desk.coast == coast


def test_a_watch_names_another_tsunamis_warning():
    desk = Desk(bulletin(0, "WW"), bulletin(5, "AAA", FAR, 2))
    assert desk.scope(2) == "ORZ901 ORZ902 ORZ903; warning ORZ901 ORZ902"
    assert desk.scope(1) == "ORZ901 ORZ902"


@pytest.mark.parametrize("later", [typed(2, "WWW"), bulletin(2, "YYY")], ids=["typo", "twin"])
def test_rejecting_what_superseded_a_typed_alert_brings_that_back(later):
    desk = Desk()
    desk.take(typed(0, "YYY"))
    desk.take(later)
    desk.reject(2)
    assert desk.pending == [1]


def test_a_typed_cancellation_names_only_the_coast_that_had_its_level():
    desk = Desk(bulletin(0, "..Y"))
    desk.take(typed(5, "yyy"))
    assert desk.scope(2) == "ORZ903"


def test_a_late_warning_is_not_held_behind_the_end_of_one_that_covered_its_advisory():
    desk = Desk(typed(4, "WWW"), typed(24, "www"))
    desk.take(bulletin(1, "WWY", FAR))
    assert (desk.holds(3), desk.holds(4)) == ([], [])


def test_no_threat_falls_silent_while_a_warning_is_in_review():
    desk = Desk(notice(0, "no-threat"))
    desk.take(bulletin(0, "WWW"))
    assert desk.heard() == []
    desk.reject(2)
    assert desk.heard() == [(1, NORTH, SOUTH)]


@pytest.mark.parametrize(("late", "heard"), [("WWW", []), ("YYY", [(2, NORTH, SOUTH)])])
def test_a_cancellation_waits_only_for_a_late_alert_that_it_cannot_have_meant(late, heard):
    desk = Desk(bulletin(0, "YYY"), typed(10, "yyy"))
    desk.take(bulletin(8, late))
    assert (desk.pending, desk.heard()) == ([3], heard)


def test_a_cancellation_falls_silent_for_a_newer_alert_of_its_own_tsunami_though_it_is_lower():
    desk = Desk(bulletin(0, "WWW"), bulletin(10, "www"))
    desk.take(bulletin(12, "Y.."))
    assert desk.heard() == [(2, SOUTH)]


def test_a_cancellation_is_heard_while_the_bulletin_before_it_waits_for_another_coast():
    desk = Desk(bulletin(0, "WW."), bulletin(10, "ww...W"))
    desk.take(bulletin(5, "WWW"))
    assert (desk.pending, desk.heard()) == ([3], [(2, NORTH)])


def retracted():
    desk = Desk(bulletin(5, "WWW"))
    desk.withdraw(1)
    desk.air(notice(5, "retraction"))
    return desk


def test_a_retraction_is_silenced_by_a_newer_alert_and_not_by_a_copy_of_the_false_one():
    desk = retracted()
    desk.take(cap(5, "WWW"))
    assert (desk.pending, desk.heard()) == ([3], [(2, NORTH, SOUTH)])
    desk.take(bulletin(9, "WWW"))
    assert desk.heard() == []


def test_a_retraction_is_silenced_by_another_earthquakes_alert_that_comes_late():
    desk = retracted()
    desk.take(bulletin(0, "AAA", FAR, 2))
    assert desk.heard() == []
    desk.reject(3)
    assert desk.heard() == [(2, NORTH, SOUTH)]


@pytest.mark.parametrize("waiting_first", [False, True])
def test_so_is_a_cancellation_while_another_earthquakes_older_warning_is_in_review(waiting_first):
    desk, other = Desk(bulletin(0, "WWW")), bulletin(8, "WW.", FAR, 2)
    for source in (other, bulletin(10, "www"))[:: 1 if waiting_first else -1]:
        desk.take(source)
    cancellation = 3 if waiting_first else 2
    desk.send(cancellation)
    assert desk.heard() == [(cancellation, SOUTH)]


@pytest.mark.parametrize(("automatic", "alarms"), [(True, 1), (False, 0)])
def test_a_damaged_warning_raises_its_alarm_at_once_where_nobody_reviews(automatic, alarms):
    desk = Desk(office=with_policy(auto_release=automatic))
    desk.take(bulletin(0, "WWW", doubts=(Doubt.hold(verbatim("It is cut off.")),)))
    said = ["Message 1 (warning) is held until a person decides. It is cut off."]
    assert desk.alarms() == said[:alarms]


def test_a_retraction_is_not_silenced_by_the_alert_that_its_typist_had_in_review():
    desk = Desk()
    desk.take(bulletin(5, "WWW"))
    desk.take(notice(5, "retraction"))
    desk.send(2, acknowledged=True)
    assert desk.heard() == [(2, NORTH, SOUTH)]


@pytest.mark.parametrize(
    ("coast", "issued", "silent"),
    [
        ("WWW", 0, True),
        ("WWW", -349, True),
        ("WWW", -350, False),
        ("YYY", -19, True),
        ("YYY", -20, False),
    ],
)
def test_another_tsunami_s_expired_alert_silences_a_cancellation_as_if_it_had_aired(
    coast, issued, silent
):
    desk = Desk(bulletin(0, "WWW"), bulletin(10, "www"))
    desk.take(bulletin(issued, coast, quake(-400, "NEAR THE COAST OF CHILE"), 2, lasts=30))
    desk.wait(40)
    assert (desk.pending, desk.heard()) == ([3], [] if silent else [(2, NORTH, SOUTH)])


def test_an_all_clear_is_heard_again_once_an_alert_that_its_typist_saw_has_expired():
    desk = Desk()
    desk.take(bulletin(0, "WWW", lasts=20))
    desk.take(notice(0, "no-threat"))
    desk.send(2)
    desk.wait(19)
    assert desk.heard() == []
    desk.wait(20)
    assert desk.heard() == [(2, NORTH, SOUTH)]


def test_a_test_in_review_does_not_hide_the_warning_behind_it():
    desk = Desk(notice(0, "no-threat"))
    desk.take(bulletin(0, "WWW", FAR, 2, test=True), live_codes=True)
    assert (desk.pending, desk.heard()) == ([2], [(1, NORTH, SOUTH)])
    desk.take(bulletin(1, "WWW"))
    assert desk.heard() == []


def test_every_alert_in_review_silences_a_cancellation_on_its_own_coast():
    desk = Desk(bulletin(0, "YYY"), bulletin(10, "yyy"))
    desk.take(bulletin(11, "WW.", FAR, 2))
    assert desk.heard() == [(2, SOUTH)]
    desk.take(bulletin(12, "..W", quake(9, "OFF ADAK"), 3))
    assert desk.heard() == []
