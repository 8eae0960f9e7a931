"""What a message tells people to do, how soon, and what it leaves unsaid."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.bulletin.model import Actions, Segment
from nwrcast.plan import plan
from nwrcast.plan.local import localized
from tests.plan.ledger.support import WARNING, at, bulletin, notice

SJU = offices.load("SJU")


def warning(**facts):
    segment = Segment(("PRZ010", "VIZ002"), WARNING, expires=at(60))
    [message] = plan(replace(bulletin(0, ""), segments=(segment,), **facts), SJU).messages
    return message


@pytest.mark.parametrize(
    ("counties", "given", "floor"),
    [
        (("072097", "072127"), None, 4),
        (("072097",), 3, 3),
        (("078010",), None, None),
        (("072097", "078010"), None, None),
    ],
)
def test_puerto_rico_alone_hears_its_taught_floor_if_the_bulletin_has_none(counties, given, floor):
    office = structs.replace(SJU, transmitters={"ONE": offices.Transmitter("One", counties)})
    message = warning(actions=Actions(floor=given, inland_miles=1))
    assert localized(message, office, "ONE").actions == Actions(floor=floor, inland_miles=1)


@pytest.mark.parametrize("imminent", [True, False])
def test_a_message_keeps_the_word_that_waves_are_minutes_away(imminent):
    assert warning(imminent=imminent).imminent is imminent


def test_a_notice_is_real_and_says_no_more_than_was_given():
    [message] = plan(notice(0, "strong-earthquake"), SJU).messages
    assert (message.test, message.text, message.earthquake, message.replaces) == (
        False,
        "",
        None,
        None,
    )
    assert (message.imminent, message.tests_communications, message.stamp) == (False, False, None)


def test_an_alert_has_no_topic_or_text_of_its_own():
    assert (warning().topic, warning().text) == (None, "")
