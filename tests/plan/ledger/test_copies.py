"""The same bulletin again, as a copy or in another form, and a CAP Cancel that names it."""

from dataclasses import replace

import pytest

from tests.plan.ledger.support import (
    BAY,
    CAPE,
    DOUBTED,
    Desk,
    bulletin,
    cancel_of,
    cap,
    half,
)


@pytest.mark.parametrize(
    ("again", "by_person", "held"),
    [
        (cap(12, "WWW"), False, True),
        (cap(13, "WWW"), False, False),
        (cap(10, "WWW"), True, False),
        (bulletin(5, "WWW"), False, True),
        (bulletin(11, "WWW"), False, False),
        (bulletin(9, "YYY"), True, True),
        (bulletin(10, "YYY"), False, True),
        (bulletin(10, "YYY"), True, False),
        (bulletin(11, "YYY"), False, False),
    ],
)
def test_what_a_person_turned_down_does_not_come_back_by_another_feed(again, by_person, held):
    desk = Desk()
    desk.take(bulletin(10, "WWW"))
    desk.reject(1)
    desk.take(again, by_person=by_person)
    assert desk.holds(2) == ["It is no newer than message 1, which was rejected."] * held


def test_a_copy_is_passed_over_unless_a_person_hands_in_what_was_turned_down():
    warning = bulletin(0, "WWY")
    desk = Desk()
    desk.take(warning)
    desk.send(1)
    copy = ["TSUWCA does not air. It has come before."]
    assert (desk.take(warning, by_person=True), desk.outcomes[0].event) == (copy, 1)
    desk.withdraw(1)
    assert desk.take(warning) == copy
    assert desk.take(warning, by_person=True)[0] == "Message 3 (warning) is pending."


@pytest.mark.parametrize(
    ("first", "second", "why"),
    [
        (bulletin(0, "WWY"), cap(2, "WWY"), "It is the CAP form of message 1."),
        (bulletin(0, "W.."), cap(0, "WW."), "It is the CAP form of message 1."),
        (cap(0, "Ww."), cap(0, "Ww.", text="relayed"), "It is the CAP form of message 1."),
        (bulletin(0, "WWW"), cap(0, "WWW", doubts=DOUBTED), "It is the CAP form of message 1."),
        (cap(0, "W.."), bulletin(0, "WWW", form="public"), "It is the public form of message 1."),
        (
            bulletin(0, "WWW"),
            bulletin(0, "WW.", doubts=DOUBTED),
            "It is a damaged copy of message 1.",
        ),
        (
            bulletin(0, "WWW", correction=True),
            cap(0, "WWW", correction=True),
            "It is the CAP form of message 1.",
        ),
    ],
)
def test_a_twin_is_passed_over(first, second, why):
    desk = Desk(first)
    [outcome] = desk.take(second)
    assert (outcome.partition("does not air. ")[2], desk.outcomes[0].event) == (why, 1)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (bulletin(0, "WWW"), cap(3, "WWW")),
        (cap(0, "WWW"), cap(1, "WWW")),
        (cap(1, "WWW"), bulletin(0, "WWW")),
        (bulletin(0, "WW."), cap(0, "WWW")),
        (bulletin(0, "YYY"), cap(0, "WWW")),
        (bulletin(0, "YYY"), bulletin(0, "WWW", form="public")),
        (half(0, "W.."), half(0, ".W.")),
        (cap(0, "W.."), cap(0, "Ww.")),
        (bulletin(0, "W.."), cap(0, "WW.", correction=True)),
        (cap(0, "WWW", correction=True), cap(0, "WWW", correction=True, lasts=90)),
    ],
)
def test_what_says_more_or_is_more_exact_is_no_twin(first, second):
    assert Desk(first).take(second) == ["Message 2 (warning) is pending."]


def test_a_sound_twin_is_taken_though_a_damaged_text_came_first():
    desk = Desk()
    desk.take(bulletin(0, "WWW", doubts=DOUBTED))
    assert desk.take(cap(0, "WWW")) == ["Message 2 (warning) is pending."]


def test_a_person_may_insist_on_a_twin():
    assert Desk(bulletin(0, "WWW")).take(cap(0, "WWW"), insisted=True) == [
        "Message 2 (warning) is pending."
    ]


@pytest.mark.parametrize(
    ("cancel", "insisted", "queued"),
    [
        (cancel_of(10, "a"), False, False),
        (cancel_of(10, "a"), True, True),
        (cancel_of(10, "b"), False, True),
        (cancel_of(10, "a", doubts=DOUBTED), False, True),
    ],
)
def test_a_cap_cancel_that_comes_first_is_remembered(cancel, insisted, queued):
    desk = Desk()
    desk.take(cancel)
    [outcome] = desk.take(cap(0, "WWW", identifier="a"), insisted=insisted)
    assert bool(desk.pending) is queued
    assert outcome.endswith("The CAP bulletin of 18:10 UTC has canceled it.") is not queued


def test_a_cap_cancel_with_zones_of_its_own_keeps_them():
    desk = Desk(cap(0, "WWW", identifier="a"))
    desk.air(replace(cancel_of(9, "a"), segments=cap(9, "..w").segments))
    assert desk.coast == "WW"


def test_a_cap_cancel_says_nothing_of_a_message_that_it_does_not_name():
    desk = Desk(cap(0, "WW.", identifier="a"), cap(5, "..Y", identifier="b"))
    desk.take(cancel_of(10, "a"))
    assert [desk[number].zones for number in desk.pending] == [(BAY, CAPE)]
