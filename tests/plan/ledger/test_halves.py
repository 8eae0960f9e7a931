"""A bulletin that comes in parts, of which one alone may look like an all-clear."""

from itertools import permutations

import pytest

from tests.plan.ledger.support import (
    Desk,
    bulletin,
    cap,
    half,
)


@pytest.mark.parametrize(
    "halves", [*permutations([half(30, "www"), half(30, "YYY", action="NEW")])]
)
def test_the_halves_of_a_downgrade_make_no_all_clear(halves):
    desk = Desk(bulletin(0, "WWW"))
    for each in halves:
        desk.take(each)
    desk.send()
    assert (desk.coast, len(desk.heard())) == ("YYY", 1)


@pytest.mark.parametrize("halves", [*permutations([half(30, "www"), half(30, "WWW", number=2)])])
def test_nor_do_the_halves_of_a_change_of_number(halves):
    desk = Desk(bulletin(0, "WWW"))
    for each in halves:
        desk.take(each)
    desk.send()
    assert (desk.coast, len(desk.heard()), desk.sound()) == ("WWW", 1, [])


@pytest.mark.parametrize("rest", [half(30, "WWW", number=2), bulletin(29, "YYY", ends="W")])
def test_the_rest_of_a_bulletin_is_not_held_because_its_half_was_sent(rest):
    desk = Desk(bulletin(0, "WWW"))
    desk.take(half(30, "www"))
    desk.send(acknowledged=True)
    desk.take(rest)
    assert desk.holds(3) == []


@pytest.mark.parametrize("other", [half(30, "WWW"), half(29, "YYY"), bulletin(27, "YYY")])
def test_a_lone_ending_is_no_half_of_its_own_alert_or_of_an_earlier_one(other):
    desk = Desk(other)
    desk.take(half(30, "www"))
    assert desk.pending == [2]


def test_a_lone_ending_waits_a_minute_for_its_sibling_and_then_for_a_person():
    desk = Desk(bulletin(0, "WWW"))
    desk.take(half(30, "www"))
    desk.wait(30.99)
    assert "may be about to come" in desk.holds(2)[0]
    desk.wait(31)
    assert "It may be half of a downgrade." in desk.holds(2)[0]


def test_a_whole_cancellation_is_no_half_nor_is_a_part_that_alerts():
    for first, second in (bulletin(1, "www"), cap(0, "YYY")), (half(0, "WWW"), half(0, "YYY")):
        desk = Desk()
        desk.take(first)
        desk.take(second)
        assert desk.pending[0] == 1


def test_two_parts_that_alert_one_zone_are_left_to_a_person():
    desk = Desk()
    desk.take(half(0, "WWW"))
    desk.take(half(0, "YYY"))
    assert desk.pending == [1, 2]
