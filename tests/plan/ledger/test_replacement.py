"""What a new message takes off the air, and when a person is asked."""

from dataclasses import replace

import pytest

from nwrcast.errors import NwrcastError
from tests.plan.ledger.support import (
    FAR,
    NEAR,
    NORTH,
    SOUTH,
    Desk,
    at,
    bulletin,
    information,
    notice,
    quake,
    typed,
    weather,
)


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
