"""Arriving, sending, rejecting and withdrawing, and what each takes off the air."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.bulletin.model import Product, Segment
from nwrcast.errors import HeldError, NwrcastError
from nwrcast.plan.ledger import AUTOMATIC, Reworded, Send, SendAutomatically, StaleError
from tests.plan.ledger.support import (
    DOUBTED,
    FAR,
    NEAR,
    NORTH,
    OFFICE,
    SOUTH,
    WARNING,
    WATERS,
    Desk,
    at,
    bulletin,
    cap,
    notice,
    quake,
    typed,
    weather,
    with_policy,
)

UNATTENDED = with_policy(auto_release=True)


def information(minute, earthquake=NEAR, **more):
    return replace(weather(minute), product=Product.INFORMATION, earthquake=earthquake, **more)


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


@pytest.mark.parametrize(
    ("old", "new", "asked"),
    [
        (typed(0, "WWW", -65), bulletin(9, "YYY"), True),
        (typed(0, "WW.", -65), bulletin(9, "..Y"), False),
        (bulletin(0, "WWW"), bulletin(9, "YYY"), False),
        (bulletin(0, "WWW"), bulletin(9, "YYY", FAR), False),
        (bulletin(0, "WWW"), bulletin(9, "www", FAR), True),
        (bulletin(0, "WWW"), bulletin(9, "YYY", None, 2), True),
        (bulletin(0, "WWW", None, 2), bulletin(9, "YYY"), True),
        (bulletin(0, "WWW"), bulletin(9, "YYY", quake(-3, "ADAK"), 2), False),
        (bulletin(0, "WWW"), bulletin(9, "YYY", quake(-3, "ADAK"), 0), True),
        (bulletin(0, "WWW"), bulletin(9, "YYY", quake(-2, "ADAK"), 0), False),
        (bulletin(0, "WWW"), typed(9, "YYY", -65, test=True), False),
        (bulletin(0, "WWW"), notice(9, "no-threat"), True),
        (bulletin(0, "WWW"), weather(9), False),
        (bulletin(0, "www"), typed(9, "WWW", -65), False),
        (notice(0, "evacuation"), notice(9, "strong-earthquake"), True),
        (notice(0, "strong-earthquake"), bulletin(9, "YYY"), False),
    ],
)
def test_a_person_is_asked_where_nothing_proves_or_rules_out_a_replacement(old, new, asked):
    desk = Desk(old)
    desk.take(new)
    assert desk.questions() == [(2, 1)] * asked


def test_every_danger_in_doubt_is_asked_about_and_only_a_yes_ends_it():
    desk = Desk(weather(0), bulletin(0, "AAA", FAR, 2), typed(1, "WWW", -65), typed(2, "WWW", -120))
    desk.take(bulletin(9, "YY."))
    assert desk.questions() == [(5, 3), (5, 4)]
    with pytest.raises(NwrcastError, match="2"):
        desk.send(replaces=(2,))
    desk.send(replaces=(3,))
    assert desk.heard()[:2] == [(3, SOUTH), (4, NORTH, SOUTH)]


def test_a_yes_hands_over_the_tones_and_does_not_make_two_tsunamis_one():
    desk = Desk(bulletin(0, "YY.", FAR))
    desk.take(typed(5, "WWW"))
    desk.send(replaces=(1,))
    assert desk.sound() == [NORTH, SOUTH]
    desk.air(bulletin(20, "YYY", FAR))
    assert desk.coast == "WWW"
    desk.take(bulletin(30, "WWW", quake(-90), 2))
    desk.send(replaces=(2,))
    assert desk.sound() == []


def test_a_yes_counts_only_for_the_message_that_is_asked_about():
    desk = Desk(typed(0, "WW.", -65))
    desk.take(bulletin(9, "Y.."))
    desk.take(bulletin(9, "..Y", FAR, 2))
    desk.send(replaces=(1,))
    assert (desk.coast, desk.sound()) == ("Y.Y", [SOUTH])


@pytest.mark.parametrize(
    ("topic", "new", "ends"),
    [
        ("strong-earthquake", bulletin(9, "AAA"), True),
        ("strong-earthquake", bulletin(9, "AAA", FAR), False),
        ("strong-earthquake", bulletin(9, "WWW", None), False),
        ("strong-earthquake", bulletin(9, "AAA", test=True), False),
        ("strong-earthquake", information(9), True),
        ("strong-earthquake", information(9, FAR), False),
        ("strong-earthquake", weather(9, earthquake=NEAR), False),
        ("strong-earthquake", typed(9, "WWW"), True),
        ("strong-earthquake", typed(9, "YYY"), False),
        ("strong-earthquake", notice(9, "no-threat"), True),
        ("strong-earthquake", notice(9, "light-earthquake"), False),
        ("evacuation", bulletin(9, "WWW"), True),
        ("evacuation", bulletin(9, "YYY"), False),
        ("evacuation", notice(9, "strong-earthquake"), False),
        ("light-earthquake", bulletin(9, "..A", FAR), True),
        ("light-earthquake", bulletin(9, "aaa"), False),
        ("weekly-test", bulletin(9, "WWW"), False),
    ],
)
def test_what_ends_a_notice(topic, new, ends):
    desk = Desk(notice(0, topic))
    desk.air(new, statements=True)
    assert desk.statuses == ["replaced" if ends else "on air", "on air"]


@pytest.mark.parametrize(("minute", "status"), [(60, "replaced"), (61, "on air")])
def test_a_typed_warning_takes_over_only_the_last_hours_earthquake(minute, status):
    felt = replace(notice(0, "strong-earthquake"), expires=at(120))
    assert Desk(felt, typed(minute, "WWW")).statuses[0] == status


def test_a_felt_earthquake_is_taken_over_only_in_the_counties_covered():
    desk = Desk(notice(0, "strong-earthquake"), bulletin(9, "A.."))
    assert desk.heard() == [(1, SOUTH), (2, NORTH)]


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        (information(0), "..W", "replaced"),
        (information(0), "..W.W", "replaced"),
        (weather(0), "..W", "on air"),
        (bulletin(0, "www"), "..W", "on air"),
        (information(0, segments=weather(0, "WW.").segments), "..W", "on air"),
    ],
)
def test_an_alert_ends_a_statement_that_there_is_none(old, new, status):
    desk = Desk()
    desk.air(old, statements=True)
    desk.air(bulletin(9, new, FAR, 2))
    assert desk.statuses == [status, "on air"]


@pytest.mark.parametrize("source", [bulletin(0, "WWW"), notice(0, "evacuation")])
def test_a_practice_station_never_sends_a_real_code(source):
    desk = Desk(practice=True)
    desk.take(source, live_codes=True)
    assert (desk[1].outline.test, desk[1].outline.code) == (True, "DMO")


@pytest.mark.parametrize(("live_codes", "code"), [(True, "TSW"), (False, "DMO")])
def test_a_test_has_real_codes_only_on_request(live_codes, code):
    desk = Desk()
    more = {"live_codes": True} if live_codes else {}
    assert desk.take(bulletin(0, "WWW", test=True), **more) == [
        "Message 1 (test warning) is pending."
    ]
    assert desk[1].outline.code == code


@pytest.mark.parametrize(
    ("source", "why", "alarm"),
    [
        (bulletin(0, ".....W"), "XYZ", None),
        (bulletin(0, "....W"), "No transmitter serves its area.", "1 affected county: Island."),
        (bulletin(0, "....w"), "No transmitter serves its area.", None),
        (bulletin(0, "....W", test=True), "No transmitter serves its area.", None),
        (bulletin(0, "....w", doubts=DOUBTED), "No transmitter serves its area.", None),
        (bulletin(0, ".....W", doubts=DOUBTED), "XYZ", "It may have been cut off."),
        (bulletin(0, ".....W", doubts=DOUBTED, test=True), "XYZ", None),
        (bulletin(0, ".....W", doubts=DOUBTED, form="public"), "XYZ", None),
        (
            replace(
                bulletin(0, "", doubts=DOUBTED, form="public"), segments=(Segment((), WARNING),)
            ),
            "XYZ",
            "cut off",
        ),
        (replace(bulletin(0, ""), segments=(Segment(("ORZ999",), WARNING),)), "XYZ", "ORZ999"),
        (
            replace(bulletin(0, ""), segments=(Segment(("ORZ999",), None, WARNING),)),
            "XYZ",
            "ORZ999",
        ),
        (
            replace(bulletin(0, "", test=True), segments=(Segment(("ORZ999",), WARNING),)),
            "XYZ",
            None,
        ),
        (information(0, doubts=DOUBTED), "only on request", None),
        (replace(weather(0), product=Product.COMMUNICATIONS_TEST), "only on request", None),
        (bulletin(0, "WWW", product=Product.NOT_FOR_AIR), "nothing in it", None),
    ],
)
def test_nothing_for_this_office_has_a_reason_and_an_alarm_if_people_may_be_unwarned(
    source, why, alarm
):
    desk = Desk()
    outcome, *alarms = desk.take(source)
    assert why in outcome.partition(" does not air. ")[2]
    assert [alarm in each for each in alarms] == ([True] if alarm else [])
    assert [bool(each.alarm) for each in desk.outcomes] == [False] + [True] * len(alarms)
    assert (desk.events, desk.ledger.last_event) == ([], 0)


def test_a_message_that_nobody_hears_is_still_queued_to_end_what_stands():
    desk = Desk(bulletin(0, "W...W"), bulletin(9, "W...w"))
    assert desk.coast == "W"


def test_a_test_is_named_as_one_once_and_a_notice_counts_as_typed():
    desk = Desk()
    assert desk.take(notice(0, "weekly-test")) == ["Message 1 (weekly test) is pending."]
    assert desk.ledger.entries[1].typed


def test_a_source_is_named_by_its_heading_its_form_or_its_topic():
    headed = bulletin(0, ".....W", wmo_heading="WEPA41 PAAQ 101800")
    silent = structs.replace(OFFICE, transmitters={})
    names = [
        Desk(office=silent).take(source)[0].partition(" does not air")[0]
        for source in (headed, cap(5, ".....W"), notice(0, "weekly-test"))
    ]
    assert names == [
        "WEPA41 PAAQ 101800 TSUWCA",
        "The CAP bulletin of 18:05 UTC",
        "The composed weekly test message",
    ]


def test_one_message_ends_all_that_it_replaces_for_whatever_reason():
    desk = Desk(bulletin(0, "WWW", test=True), bulletin(0, "AAA"), notice(1, "strong-earthquake"))
    desk.air(information(2, FAR), statements=True)
    desk.air(typed(3, "YYY", -90))
    desk.air(information(4, FAR), statements=True)
    desk.take(bulletin(9, "WWW"))
    desk.send(replaces=(5,))
    assert desk.statuses == ["on air", *["replaced"] * 5, "on air"]


def test_a_yes_hands_over_no_other_tsunamis_tones():
    desk = Desk(bulletin(0, "WWW", FAR, 2), typed(1, "AAA", -65))
    desk.take(bulletin(9, "WWW"))
    desk.send(replaces=(2,))
    assert desk.sound() == [NORTH, SOUTH]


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


def test_each_unclear_bulletin_has_an_alarm_of_its_own_with_its_name():
    desk, names = Desk(), set()
    for minute in 0, 1:
        assert desk.take(bulletin(minute, "....W"))[1].startswith("TSUWCA may concern this office")
        names.add(desk.outcomes[1].alarm)
    assert len(names) == 2
