"""Where the rules for mistakes and late bulletins stop, seen from just inside or outside."""

from dataclasses import replace

import pytest

from nwrcast.plan.ledger.places import nothing_in_common, same_place
from tests.plan.ledger.support import (
    FAR,
    NORTH,
    SOUTH,
    Desk,
    at,
    bulletin,
    cap,
    half,
    quake,
    typed,
    weather,
    with_policy,
)

# What a withdrawal brings back


def test_withdrawing_the_cancellation_of_a_watch_brings_that_back():
    desk = Desk(weather(0), bulletin(0, "AAA"), bulletin(10, "aaa"))
    desk.withdraw(3)
    assert [desk[number].level for number in desk.pending] == ["watch"]


@pytest.mark.parametrize(("minute", "pending"), [(59, [3]), (60, [])])
def test_an_alert_comes_back_until_the_minute_of_its_expiry(minute, pending):
    desk = Desk(bulletin(0, "YYY"), typed(50, "WWW", -5))
    desk.wait(minute)
    desk.withdraw(2)
    assert desk.pending == pending


def test_another_tsunamis_alert_does_not_keep_one_from_coming_back():
    desk = Desk(bulletin(0, "WWW"), bulletin(5, "AAA", FAR, 2), bulletin(10, "www"))
    desk.withdraw(3)
    assert [desk[number].level for number in desk.pending] == ["warning"]


def test_withdrawing_an_earlier_message_brings_back_no_later_one():
    desk = Desk(bulletin(0, "AAA", FAR, 2), bulletin(5, "WWW"), bulletin(10, "www"))
    desk.withdraw(3)
    desk.reject(4)
    desk.withdraw(1)
    assert desk.pending == []


def test_withdrawing_an_advisory_does_not_bring_back_the_warning_of_its_own_bulletin():
    desk = Desk(bulletin(0, "WY"), bulletin(10, "A"))
    desk.withdraw(3)
    desk.reject(*desk.pending)
    desk.withdraw(2)
    assert desk.pending == []


def test_an_alert_that_a_person_replaced_stays_off_when_their_next_message_is_withdrawn():
    desk = Desk(bulletin(0, "WWW", FAR))
    desk.take(typed(10, "YYY"))
    desk.send(replaces=(1,))
    desk.air(typed(20, "YYY"))
    desk.withdraw(3)
    assert desk.pending == []


def test_an_alert_whose_update_is_in_review_does_not_come_back():
    desk = Desk(bulletin(0, "YYY"), typed(5, "WWW", -5))
    desk.take(bulletin(10, "YYY"))
    assert (len(desk.withdraw(2)), desk.pending) == (1, [3])


# A late bulletin, and what was typed since


@pytest.mark.parametrize(
    ("aired", "issued"),
    [
        ((typed(0, "WWW", -5), typed(30, "www", -5)), 10),
        ((bulletin(0, "WWW", None, 2), bulletin(30, "www", None, 2)), 10),
        ((typed(0, "WWW"), typed(30, "www")), 30),
        ((typed(0, "WWW"), typed(30, "www")), 31),
    ],
    ids=["for another earthquake", "a volcano's", "in the same minute", "before it"],
)
def test_a_warning_is_not_held_behind_a_cancellation_that_is_not_its_own(aired, issued):
    desk = Desk(*aired)
    desk.take(bulletin(issued, "WWW", FAR))
    assert desk.holds(3) == []


def test_a_late_warning_is_not_held_behind_a_cancellation_that_nobody_has_sent():
    desk = Desk(typed(0, "WWW"))
    desk.take(typed(30, "www"))
    desk.take(bulletin(10, "WWW", FAR))
    assert desk.holds(3) == []


def test_a_late_warning_is_not_held_behind_a_typed_one():
    desk = Desk(bulletin(0, "WWW", FAR))
    desk.take(typed(40, "WWW"))
    desk.send(replaces=(1,))
    desk.take(bulletin(30, "WWW", FAR))
    assert desk.holds(3) == []


def test_a_late_cancellation_is_not_held_behind_a_typed_one():
    desk = Desk(typed(0, "WWW"), typed(30, "www"))
    desk.take(bulletin(10, "www", FAR))
    assert desk.holds(3) == []


@pytest.mark.parametrize("coast", ["WWW", "YYY"])
def test_a_typed_alert_dated_before_the_centers_warning_adds_nothing(coast):
    desk = Desk(bulletin(5, "WWW"))
    desk.take(typed(4, coast, -5), 6)
    assert desk.pending == []


# A downgrade whose NEW half came first


def downgraded_in_halves(desk, coast):
    desk.air(half(30, coast.replace("W", "Y"), None, action="NEW"))
    return desk.take(half(30, coast.lower(), None))


@pytest.mark.parametrize("first", [bulletin(0, "WWW"), typed(0, "WWW")], ids=["issued", "typed"])
def test_a_can_half_ends_the_last_of_several_warnings(first):
    desk = Desk(first, bulletin(10, "WWW"))
    said = downgraded_in_halves(desk, "WWW")
    assert desk.statuses == ["replaced", "replaced", "on air"]
    assert said[1:] == ["Message 2 (warning) gave way to message 3."]


def test_a_can_half_leaves_the_zones_that_it_does_not_list():
    desk = Desk(bulletin(0, "WWW"))
    downgraded_in_halves(desk, "WW")
    assert desk.heard() == [(1, SOUTH), (2, NORTH)]


def test_a_warning_tones_again_after_a_downgrade_in_halves():
    desk = Desk(bulletin(0, "WWW"))
    downgraded_in_halves(desk, "WWW")
    assert desk.air(bulletin(40, "WWW")) == [NORTH, SOUTH]


# Copies, times and places


def test_a_person_who_hands_in_another_relays_copy_of_what_is_on_the_air_adds_nothing():
    desk = Desk(cap(0, "WWW", identifier="one"))
    desk.take(cap(0, "WWW", identifier="another"), by_person=True)
    assert desk.pending == []


@pytest.mark.parametrize(("origin", "toned"), [(15, []), (16, [NORTH, SOUTH])])
def test_a_typed_origin_may_be_a_quarter_of_an_hour_after_the_first_call(origin, toned):
    assert Desk(typed(0, "WWW")).air(typed(20, "WWW", origin)) == toned


@pytest.mark.parametrize(("kilometers", "same"), [(100, True), (101, False)])
def test_an_epicenter_may_move_a_hundred_kilometers(kilometers, same):
    moved = quake(latitude=kilometers / 111, longitude=0)
    assert same_place(quake(latitude=0, longitude=0), moved) is same


def test_a_statement_that_expires_as_it_is_issued_is_given_an_hour():
    statement = weather(0)
    segments = (replace(statement.segments[0], expires=at(0)),)
    assert Desk(replace(statement, segments=segments))[1].outline.expires == at(60)


@pytest.mark.parametrize("word", ["coast", "island", "islands", "sea", "de", "la", "el", "north"])
def test_a_general_word_does_not_make_two_places_one(word):
    assert nothing_in_common(quake(place=f"Mona {word}"), quake(place=f"Chile {word}"))


def test_no_alert_is_given_more_than_six_hours():
    assert Desk(bulletin(0, "AAA", lasts=400))[1].outline.expires == at(360)


def test_a_civil_emergency_message_is_sent_for_civil_authorities():
    desk = Desk(office=with_policy(advisory_code="CEM"))
    desk.take(bulletin(0, "YYY"))
    desk.send()
    assert [due.header[:12] for due in desk.owed()] == ["ZCZC-CIV-CEM"]


def test_a_statement_names_its_office():
    assert Desk(weather(0))[1].outline.office == "XYZ"
