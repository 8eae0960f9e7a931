"""What a source is called when it arrives, which codes it gets, and why it may not air."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.bulletin.model import Product, Segment
from tests.plan.ledger.support import (
    DOUBTED,
    OFFICE,
    WARNING,
    Desk,
    bulletin,
    cap,
    information,
    notice,
    weather,
)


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


def test_each_unclear_bulletin_has_an_alarm_of_its_own_with_its_name():
    desk, names = Desk(), set()
    for minute in 0, 1:
        assert desk.take(bulletin(minute, "....W"))[1].startswith("TSUWCA may concern this office")
        names.add(desk.outcomes[1].alarm)
    assert len(names) == 2
