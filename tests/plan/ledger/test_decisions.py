"""Sending, rejecting and withdrawing, by a person or automatically."""

import pytest

from nwrcast.errors import HeldError, NwrcastError
from nwrcast.plan.ledger import AUTOMATIC, Reworded, Send, SendAutomatically, StaleError
from tests.plan.ledger.support import (
    DOUBTED,
    FAR,
    NORTH,
    SOUTH,
    WATERS,
    Desk,
    at,
    bulletin,
    typed,
    with_policy,
)

UNATTENDED = with_policy(auto_release=True)


def test_nothing_changes_on_the_air_until_it_is_sent():
    desk = Desk(bulletin(0, "WWW"))
    desk.take(bulletin(30, "YYY"))
    assert desk.coast == "WWW"
    assert desk.send() == [
        "Message 2 (advisory) was sent.",
        "Message 1 (warning) gave way to message 2.",
    ]
    assert [(each.event, each.message, each.person) for each in desk.outcomes] == [
        (1, 2, "AB"),
        (1, 1, ""),
    ]
    assert (desk.coast, desk[2].released, desk[2].released_by) == ("YYY", at(30), "AB")


def test_sending_one_level_of_a_bulletin_leaves_the_other_zones_as_they_were():
    desk = Desk(bulletin(0, "WWW"))
    desk.take(bulletin(30, "YYA"))
    desk.send(3)
    assert desk.coast == "WWA"


def test_an_alert_does_not_stay_on_for_the_sea_alone():
    desk = Desk(bulletin(0, "WWWW"))
    assert desk.heard() == [(1, NORTH, SOUTH, WATERS)]
    desk.air(bulletin(30, "www"))
    assert desk.coast == ""


def test_send_is_all_or_none_and_a_hold_must_be_acknowledged():
    desk = Desk()
    desk.take(bulletin(0, "WWW", FAR))
    desk.take(bulletin(0, "YYY", doubts=DOUBTED))
    with pytest.raises(HeldError, match=r"2 .*It may have been cut off\."):
        desk.do(Send({1: None, 2: None}, "AB"))
    assert desk.send(2, acknowledged=True) == ["Message 2 (advisory) was sent, in spite of a hold."]
    assert desk.send(2, replaces=(7,)) == []


def test_only_what_was_read_is_sent():
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    desk.do(Reworded(1, 1))
    for stale in Send({1: 1}, "AB"), Reworded(1, 1):
        with pytest.raises(StaleError, match="1"):
            desk.do(stale)
    desk.do(Reworded(1))
    desk.do(Send({1: 3}, "AB"))
    assert desk.coast == "WWW"


def test_a_decision_on_what_has_moved_on_is_refused():
    desk = Desk()
    for minute in 0, 10:
        desk.take(bulletin(minute, "WWW"))
    desk.reject(2)
    codes = []
    for decide, number in (
        (desk.send, 1),
        (desk.reject, 1),
        (desk.send, 2),
        (desk.withdraw, 2),
        (desk.send, 9),
    ):
        with pytest.raises(NwrcastError, match=str(number)) as refusal:
            decide(number)
        codes.append(refusal.value.phrase.code.removeprefix("refusal."))
    assert codes == ["superseded", "superseded", "not_pending", "not_on_air", "no_message"]


def test_a_second_rejection_or_withdrawal_does_nothing():
    desk = Desk(bulletin(0, "WWW"))
    desk.take(bulletin(9, "WWW"))
    assert (desk.reject(2), desk.outcomes[0].person) == (
        ["Message 2 (warning) was rejected."],
        "AB",
    )
    assert (desk.withdraw(1), desk.outcomes[0].person) == (
        ["Message 1 (warning) was withdrawn."],
        "AB",
    )
    assert (desk.reject(2), desk.withdraw(1), desk.coast) == ([], [], "")


def test_rejecting_a_false_cancellation_brings_the_latest_warning_back_held():
    desk = Desk()
    for source in bulletin(0, "WWW"), bulletin(5, "WWW"), bulletin(9, "www"):
        desk.take(source)
    assert desk.reject(3)[1:] == [
        "Message 2 (warning) is back in review, because message 3 was rejected."
    ]
    assert desk.statuses == ["superseded", "pending", "rejected"]
    assert desk.holds(2) == ["It is no newer than message 3, which was rejected."]


@pytest.mark.parametrize("later", [["WWW"], ["WWA", "..Y"]])
def test_rejecting_what_lowered_nothing_brings_nothing_back(later):
    desk = Desk()
    for minute, coast in enumerate(["WW.", *later]):
        desk.take(bulletin(10 * minute, coast))
    for number in desk.pending:
        desk.reject(number)
    assert desk.pending == []


def test_automatic_release_sends_what_is_clear_and_real():
    desk = Desk(office=UNATTENDED)
    desk.take(bulletin(0, "WWW", test=True))
    desk.take(bulletin(0, "WWW", FAR, doubts=DOUBTED))
    desk.take(bulletin(0, "YYY"))
    assert desk.do(SendAutomatically()) == ["Message 3 (advisory) was sent."]
    assert desk[3].released_by == AUTOMATIC == "automatic release"


def test_nothing_is_released_automatically_unless_the_profile_says():
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    assert (desk.do(SendAutomatically()), desk.pending) == ([], [1])


@pytest.mark.parametrize("together", [True, False])
def test_with_nobody_to_ask_both_air_and_one_alarm_says_so(together):
    desk = Desk(office=UNATTENDED)
    (desk.take if together else desk.air)(typed(0, "WWW", -65))
    desk.take(bulletin(9, "YYY"))
    desk.do(SendAutomatically())
    [alarm] = [each for each in desk.outcomes if each.alarm]
    assert (alarm.alarm, alarm.event, alarm.message, desk.coast) == ("both 2 1", 2, 2, "WWW")
    assert str(alarm.what).startswith("Message 2 (advisory) was sent beside message 1 (warning),")
    assert desk.do(SendAutomatically()) == []


def test_a_refusal_says_what_became_of_the_message():
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    desk.reject(1)
    for decide in desk.send, desk.withdraw:
        with pytest.raises(StaleError, match="rejected"):
            decide(1)


def test_what_expired_in_review_is_not_released_automatically():
    desk = Desk(office=UNATTENDED)
    desk.take(bulletin(0, "WWW"), minute=60)
    assert desk.do(SendAutomatically()) == []
