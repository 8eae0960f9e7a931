"""Expiry, the holds that time brings, and alarms."""

from dataclasses import replace

import pytest

from nwrcast.bulletin.model import Segment
from nwrcast.plan.ledger import Ledger, deadlines, overdue
from tests.plan.ledger.support import (
    BAY,
    DOUBTED,
    FAR,
    NORTH,
    SOUTH,
    WARNING,
    Desk,
    at,
    bulletin,
    half,
    notice,
    typed,
    weather,
    with_policy,
)


def test_an_advisory_lapses_at_its_expiry_with_an_alarm():
    desk = Desk(bulletin(0, "YYY"))
    assert desk.wait(59.99) == []
    assert desk.wait(60) == [
        "Message 1 (advisory) expired.",
        "Message 1 (advisory) left the air with no cancellation.",
    ]
    assert ([each.alarm for each in desk.outcomes], desk.statuses) == (
        ["", "lapsed 1"],
        ["expired"],
    )


@pytest.mark.parametrize(
    "source", [bulletin(0, "www"), bulletin(0, "WWW", test=True), notice(0, "evacuation")]
)
def test_what_is_no_real_alert_expires_quietly(source):
    desk = Desk(source)
    assert (len(desk.wait(60)), desk.heard()) == (1, [])


def test_a_warning_stays_on_with_an_alarm_until_it_is_six_hours_old():
    desk = Desk(weather(0), bulletin(0, "WWW"))
    assert (desk.wait(59), desk.alarms()) == ([], [])
    desk.wait(60)
    [alarm] = overdue(desk.ledger, desk.office, desk.now)
    assert (str(alarm.what), alarm.alarm) == (
        "Message 2 (warning) is past its expiry with no update, and stays on the air.",
        "2",
    )
    assert (desk.wait(359), desk.coast) == ([], "WWW")
    assert (len(desk.wait(360)), desk.coast) == (2, "")


def test_a_zone_that_is_no_longer_listed_is_not_renewed_and_the_reviewer_is_told():
    desk = Desk(bulletin(0, "YYY"), bulletin(0, "AAA", FAR))
    desk.take(bulletin(30, "Yy."))
    assert desk.doubts(3) == [
        "note: The bulletin does not mention the advisory for South, which stays on until its own"
        " expiry."
    ]
    desk.send()
    assert desk.doubts(3) == []
    desk.wait(60)
    assert desk.coast == "Y"
    assert desk.air(bulletin(61, "Y.Y")) == [SOUTH]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (bulletin(0, "YYY"), half(30, "YY.")),
        (bulletin(30, "..Y"), bulletin(30, "YY.")),
        (bulletin(0, "yyy"), bulletin(30, "YY.")),
        (typed(0, "YY."), bulletin(30, "Y..")),
    ],
)
def test_nothing_is_unmentioned_by_a_part_or_by_what_is_no_later(old, new):
    desk = Desk(old)
    desk.take(new)
    assert desk.doubts(2) == []


@pytest.mark.parametrize(("minute", "toned"), [(119, []), (120, [NORTH, SOUTH])])
def test_an_update_that_is_less_than_an_hour_late_is_no_rise(minute, toned):
    desk = Desk(bulletin(0, "YYY"))
    desk.wait(60)
    assert desk.air(bulletin(minute, "YYY")) == toned
    assert desk[2].outline.update is not bool(toned)


def test_an_update_that_waits_for_review_across_the_expiry_is_no_rise():
    desk = Desk(bulletin(0, "YYY"))
    desk.take(bulletin(55, "YYY"))
    desk.wait(65)
    desk.send()
    assert desk.sound() == []


def test_a_cancellation_after_a_lapse_lets_the_next_alert_tone_there_alone():
    desk = Desk(bulletin(0, "YYY"), bulletin(61, "yyy", FAR), bulletin(62, "Ay."))
    assert desk.air(bulletin(63, "YYY")) == [NORTH]


def test_a_warning_that_returns_after_its_six_hours_tones():
    desk = Desk(bulletin(0, "WWW", lasts=360))
    assert desk.air(bulletin(361, "WWW")) == [NORTH, SOUTH]


def test_a_stale_alert_is_held_and_if_sent_is_good_for_an_hour():
    desk = Desk()
    desk.take(bulletin(0, "YYW"), minute=60)
    assert desk.doubts(1) == ["hold: The bulletin expired at 12:00 PDT on 10 March 2031."]
    desk.send(acknowledged=True)
    assert (desk.wait(119), desk.coast) == ([], "YYW")
    desk.wait(419)
    assert desk.coast == "..W"


def test_what_expires_in_review_is_held_and_given_up_after_six_hours():
    desk = Desk()
    desk.take(bulletin(0, "WWW"))
    desk.wait(359)
    assert desk.holds(1) == ["It expired while it waited."]
    assert desk.wait(360) == [
        "Message 1 (warning) expired without airing.",
        "Message 1 (warning) expired and never aired.",
    ]
    assert (desk.outcomes[1].alarm, desk.statuses) == ("unaired 1", ["expired"])


@pytest.mark.parametrize(("came", "given_up"), [(30, 60), (60, 120)])
def test_a_statement_in_review_is_given_up_quietly(came, given_up):
    desk = Desk()
    desk.take(weather(0), minute=came)
    assert (desk.wait(given_up - 1), desk.alarms()) == ([], [])
    assert len(desk.wait(given_up)) == 1


@pytest.mark.parametrize(
    ("standing", "late", "holds"), [("WWW", "www", 0), ("..W", "ww.", 1), ("WWW", "YYY", 1)]
)
def test_an_old_cancellation_is_news_while_its_alert_stands(standing, late, holds):
    desk = Desk(bulletin(0, standing))
    desk.take(bulletin(10, late), minute=90)
    assert len(desk.holds(2)) == holds


def test_an_old_cancellation_is_news_to_a_typed_alert_too():
    desk = Desk(typed(0, "WW."))
    desk.take(bulletin(10, "w.."), minute=90)
    assert desk.holds(2) == []


def test_a_bulletin_dated_ahead_is_held():
    desk = Desk()
    desk.take(bulletin(16, "WWW", doubts=DOUBTED), minute=0)
    assert desk.doubts(1) == [
        "hold: It may have been cut off.",
        "hold: The bulletin is dated ahead: 11:16 PDT on 10 March 2031.",
    ]


def test_unserved_counties_and_unknown_zones_are_notes():
    desk = Desk()
    warning = bulletin(0, "Y.w.W")
    desk.take(replace(warning, segments=(*warning.segments, Segment(("ORZ999",), WARNING))))
    unserved, unknown = desk.doubts(1)
    assert unserved.startswith("note: NWS lists no transmitter for 1 affected county: Island.")
    assert (unknown[:5], "ORZ999" in unknown, desk.doubts(2)) == ("note:", True, [unknown])
    assert (desk[1].zones, desk.holds(1)) == ((BAY,), [])


def test_each_danger_that_waits_a_minute_raises_an_alarm():
    desk = Desk()
    desk.take(bulletin(0, "WWW", test=True))
    desk.take(bulletin(0, "WWw"))
    assert (desk.wait(0.99), desk.alarms()) == ([], [])
    desk.wait(1)
    assert desk.alarms() == [
        "Message 2 (warning) has waited over a minute for review.",
        "Message 3 (cancellation) has waited over a minute for review.",
    ]
    assert [each.alarm for each in overdue(desk.ledger, desk.office, desk.now)] == ["2", "3"]


@pytest.mark.parametrize(
    ("first", "second", "alarmed"),
    [
        (typed(0, "WWW", -65), bulletin(9, "www"), True),
        (typed(0, "WW.", -65), bulletin(9, "..w"), False),
        (typed(0, "WWW", -65), bulletin(9, "YYY"), False),
        (typed(0, "WWW", test=True), bulletin(9, "www"), False),
        (bulletin(0, "www"), typed(9, "WWW", -65), False),
        (bulletin(0, "WW."), bulletin(9, "w.."), False),
        (weather(0), bulletin(9, "www"), False),
    ],
)
def test_a_cancellation_that_an_earlier_tsunami_silences_raises_an_alarm(first, second, alarmed):
    alarm = "Message 2 (cancellation) is not heard while message 1 (warning) is on the air."
    assert Desk(first, second).alarms() == [alarm] * alarmed


def test_the_deadlines_are_every_time_at_which_something_changes():
    desk = Desk(bulletin(0, "WWY", lasts=30))
    desk.take(bulletin(40, "AAA", FAR))
    assert sorted(deadlines(desk.ledger)) == list(map(at, [30, 41, 90, 100, 360, 400]))


def test_an_event_is_forgotten_after_a_days_silence_and_its_numbers_are_not_used_again():
    desk = Desk(bulletin(0, "WWW"), bulletin(1430, "WWW", FAR))
    desk.wait(1439)
    assert desk.events == [1, 2]
    desk.wait(1440)
    assert (desk.events, list(desk.ledger.messages), desk.owed()) == ([2], [2], [])
    assert [each.message for each in desk.ledger.soundings] == [2]
    desk.wait(2870)
    assert desk.ledger == Ledger(last_event=2, last_entry=2, last_message=2)


def test_what_is_still_on_the_air_is_not_forgotten():
    desk = Desk(replace(notice(0, "strong-earthquake"), expires=at(2000)))
    desk.wait(1500)
    assert desk.heard() == [(1, NORTH, SOUTH)]


def test_a_message_with_no_alarm_does_not_hide_the_next_ones():
    desk = Desk(
        weather(0, "W.."), bulletin(0, "AAA", FAR), typed(0, "WWW", -5), typed(20, "WW.", -5)
    )
    desk.take(bulletin(21, "AAA", FAR))
    desk.take(bulletin(1, "Y.."))
    assert [each.message for each in overdue(desk.ledger, desk.office, desk.now)] == [6]
    desk = Desk(
        notice(0, "weekly-test"), bulletin(0, "AAA", lasts=90), bulletin(0, "WWW", FAR, lasts=30)
    )
    desk.wait(30)
    assert [each.message for each in overdue(desk.ledger, desk.office, desk.now)] == [3]


def test_only_a_forgotten_events_tones_are_forgotten():
    office = with_policy(cancellation_code="SPS")
    desk = Desk(bulletin(0, "www"), bulletin(1430, "..W", FAR), office=office)
    desk.wait(1440)
    assert [(tone.event, tone.county) for tone in desk.ledger.tones] == [(2, SOUTH)]
