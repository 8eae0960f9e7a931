"""What is heard, and in which order."""

import pytest

from nwrcast.plan.ledger import urgency
from nwrcast.plan.ledger.precedence import plays_alone
from tests.plan.ledger.support import (
    BAY,
    FAR,
    NORTH,
    SOUTH,
    WATERS,
    Desk,
    at,
    bulletin,
    notice,
    weather,
)

BOTH = [NORTH, SOUTH]


def test_there_is_one_ranking():
    desk = Desk()
    sources = [
        bulletin(0, "WYA"),
        bulletin(0, "www", FAR),
        bulletin(0, "WWW", test=True),
        weather(0),
    ]
    topics = "evacuation", "strong-earthquake", "retraction"
    for source in sources + [notice(0, topic) for topic in topics]:
        desk.take(source)
    ranks = {str(each.title): urgency(each, desk.ledger) for each in desk.ledger.messages.values()}
    assert list(ranks.values()) == [0, 2, 4, 6, 7, 7, 1, 3, 5], ranks


def test_two_tsunamis_stand_side_by_side_with_the_higher_first():
    desk = Desk(bulletin(0, "AAA", FAR))
    assert desk.air(bulletin(5, "WW.")) == [NORTH]
    assert (desk.heard(), desk.heard("SOUTH")) == ([(2, NORTH), (1, *BOTH)], [(1, SOUTH)])


def test_no_all_clear_is_heard_where_any_alert_stands():
    desk = Desk(bulletin(0, "Y..", lasts=30), bulletin(5, "aaaa", FAR))
    assert desk.heard() == [(1, NORTH), (2, SOUTH, WATERS)]
    assert (desk.scope(2), desk.words(2).remaining[0].area.zones) == (
        "ORZ903 PZZ350; advisory ORZ901",
        (BAY,),
    )
    desk.withdraw(1)
    assert desk.heard() == [(2, *BOTH, WATERS)]


@pytest.mark.parametrize("noticed", [False, True])
def test_nor_where_another_tsunamis_alert_has_only_run_out(noticed):
    desk = Desk(bulletin(0, "Y..", lasts=30), bulletin(5, "aaaa", FAR))
    desk.now = at(30)
    if noticed:
        desk.wait(30)
    assert desk.heard() == [(2, SOUTH, WATERS)]


def test_but_it_is_heard_where_an_alert_had_run_out_before_it_was_given():
    desk = Desk(bulletin(0, "Y..", lasts=30), bulletin(30, "aaaa", FAR))
    assert desk.heard() == [(2, *BOTH, WATERS)]


@pytest.mark.parametrize("other", [bulletin(0, "Y..", test=True), bulletin(0, "y..")])
def test_or_where_a_test_or_another_all_clear_has_run_out(other):
    desk = Desk(other, bulletin(5, "aaaa", FAR))
    desk.now = at(60)
    assert desk.heard() == [(2, *BOTH, WATERS)]


def test_an_all_clear_is_not_heard_for_the_sea_alone():
    assert Desk(bulletin(0, "YYY"), bulletin(5, "aaaa", FAR)).heard() == [(1, *BOTH)]


def test_a_calming_statement_waits_on_every_transmitter_until_no_alert_stands():
    desk = Desk(bulletin(0, "Y.."), notice(5, "light-earthquake"), weather(5))
    assert desk.heard("SOUTH") == [(3, SOUTH)]
    desk.withdraw(1)
    assert desk.heard("SOUTH") == [(2, SOUTH), (3, SOUTH)]


def test_a_test_that_gave_way_leaves_a_real_cancellation_its_five_minutes():
    desk = Desk(bulletin(0, "WWW"), notice(1, "weekly-test", test=True), bulletin(9, "www"))
    desk.wait(13.9)
    assert (desk.heard(), desk.owed()) == ([(3, *BOTH)], [])
    desk.wait(14)
    assert [due.message.number for due in desk.owed()] == [2]


def test_a_test_gives_way_to_a_real_danger_and_silences_nothing():
    desk = Desk(bulletin(0, "WWW", test=True), bulletin(1, "aaa", FAR))
    desk.wait(6)
    assert desk.heard() == [(2, *BOTH), (1, *BOTH)]
    assert desk.scope(2) == "ORZ901 ORZ902 ORZ903"
    desk.air(bulletin(7, "A.."))
    assert (desk.heard(), desk.heard("SOUTH")) == (
        [(3, NORTH), (2, SOUTH)],
        [(2, SOUTH), (1, SOUTH)],
    )


def test_in_practice_tests_rank_as_the_real_thing():
    desk = Desk(bulletin(0, "aaa", FAR), bulletin(1, "WW."), practice=True)
    assert desk.heard() == [(2, NORTH), (1, SOUTH)]


def test_news_has_the_air_to_itself_for_five_minutes():
    desk = Desk(bulletin(0, "WWW"), bulletin(1, "WWW"), weather(1))
    desk.take(bulletin(1, "WWW", FAR))

    def alone(number, minute):
        return plays_alone([desk[number]], desk.ledger, at(minute))

    assert (alone(1, 4.99), alone(1, 5)) == (True, False)
    assert (alone(2, 1), alone(3, 1), alone(4, 1)) == (False, False, False)
