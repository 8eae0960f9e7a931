"""What each transmitter airs, on a simulated clock."""

from dataclasses import replace
from datetime import datetime, timedelta
from itertools import pairwise

import pytest

from nwrcast.bulletin import Product, Segment
from nwrcast.plan import Notice, Topic
from nwrcast.station.playout import routine
from nwrcast.station.queue import review
from tests.station.support import (
    ADVISORY,
    ALL,
    ISLANDS,
    WARNING,
    WATCH,
    WEST,
    Bench,
    alert,
    at,
)


def add(bench, text, **more):
    item = replace(routine.from_words(bench.station, text, "en"), **more)
    return routine.add(bench.station, item, "AB", bench.now)


def statement(minutes, text):
    segment = Segment(ALL, expires=at(minutes + 30), text=text)
    return replace(alert(minutes), product=Product.SPECIAL_WEATHER, segments=(segment,))


def notice(bench, topic):
    bench.hand_in(source=Notice(topic, bench.now, bench.now + timedelta(hours=1)))
    bench.approve()


def start(line):
    return datetime.fromisoformat(line["start"])


def test_an_alert_interrupts_at_once_and_tones_once_in_both_languages(bench):
    add(bench, "Sunny and warm, with a light breeze from the east.")
    bench.send(alert(1, (ALL, WARNING)))
    bench.until(3)
    cut, alarm, *loop = bench.heard("WXJ69")[len(bench.heard("WXJ69", 0, 1)) - 1 :]
    assert (cut["kind"], cut["whole"], start(alarm)) == ("routine", False, at(1))
    assert (alarm["language"], alarm["header"][9:12]) == ("es+en", "TSW")
    assert [(each["language"], each["header"]) for each in loop[:4]] == [
        ("es", None),
        ("en", None),
    ] * 2
    assert all(one["end"] == two["start"] for one, two in pairwise(bench.heard("WXJ69")))


def test_a_transmitter_outside_the_area_keeps_its_routine(bench):
    bench.send(alert(0, (ISLANDS, WARNING)))
    bench.until(2)
    assert bench.kinds("WXJ68") == {"routine"}


def test_an_alert_loops_alone_and_then_with_warnings_and_statements(bench):
    forecast = add(bench, "Sunny.", expires=at(500))
    flood = add(bench, "Flash flood warning.", role="warning", expires=at(600))
    bench.send(alert(0, (ALL, WARNING)), statement(1, "The port is closed."))
    bench.until(8)
    assert bench.kinds("WXJ69", 0, 5) == {"warning"}
    assert bench.kinds("WXJ69", 5) == {"warning", "statement", "routine"}
    expiries = {line["expires"] and datetime.fromisoformat(line["expires"]) for line in bench.aired}
    assert (flood.expires in expiries, forecast.expires in expiries) == (True, False)


def test_routine_items_keep_their_period_expiry_and_transmitter(bench):
    add(bench, "Tides.", period=timedelta(minutes=2), expires=at(5), transmitters=("WXJ68",))
    bench.until(10)
    tides = [line for line in bench.aired if line["expires"]]
    assert {line["transmitter"] for line in tides} == {"WXJ68"}
    assert [int((start(line) - at(0)).total_seconds() // 60) for line in tides] == [0, 2, 4]


@pytest.mark.parametrize("withdrawn", [False, True])
def test_a_toned_message_reaches_its_end_unless_it_is_withdrawn(bench, withdrawn):
    bench.send(alert(0, (ALL, WATCH)))
    bench.until(0.1)
    if withdrawn:
        review.withdraw(bench.station, 1, "AB", bench.now)
    bench.send(alert(0, (ALL, WARNING), event=2))
    bench.until(3)
    watch, warning = bench.heard("WXJ69")[:2]
    assert (watch["kind"], watch["whole"], warning["header"][9:12]) == (
        "watch",
        not withdrawn,
        "TSW",
    )
    assert {each.stage for each in bench.ledger.soundings} == {"closed"}


def test_an_update_carries_the_tones_that_its_forerunner_never_sounded(bench):
    bench.until(2)
    bench.send(alert(0, (ALL, WARNING)), alert(1, (ALL, WARNING)))
    bench.until(4)
    assert [line["message"] for line in bench.heard("WXJ69") if line["header"]] == [2]


def test_an_update_drops_the_tones_that_sounded_while_it_waited(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    bench.approve()
    bench.hand_in(alert(1, (ALL, WARNING)))
    bench.until(2)
    assert not bench.pending()[0].message.toned
    bench.approve()
    bench.until(4)
    assert bench.codes("WXJ69") == ["TSW"]


def test_a_cancellation_takes_its_alert_off_and_leaves_after_an_hour(tmp_path):
    bench = Bench(tmp_path, seconds_a_word=0.3)
    bench.send(alert(0, (ALL, WARNING)), alert(10, (ALL, None, WARNING)))
    bench.until(80)
    assert bench.kinds("WXJ69", 10) == {"cancellation", "routine"}
    last = [line for line in bench.heard("WXJ69") if line["kind"] == "cancellation"][-1]
    assert last["whole"]
    assert at(68) < datetime.fromisoformat(last["end"]) <= at(70)
    assert bench.alarms() == []


def test_one_events_cancellation_is_not_heard_under_anothers_warning(bench):
    bench.send(alert(0, (ALL, WATCH)), alert(1, (ALL, WARNING), event=2))
    bench.send(alert(3, (ALL, None, WATCH)))
    bench.until(10)
    assert bench.kinds("WXJ69", 3) == {"warning", "routine"}


def test_a_partial_cancellation_is_reworded_when_what_it_says_remains_has_changed(bench):
    bench.send(alert(0, (ALL, WARNING)), alert(2, (WEST, WARNING), (ISLANDS, None, WARNING)))
    bench.send(alert(4, (WEST, ADVISORY, WARNING)))
    bench.until(6)
    said = bench.take(3, "en", "WZ2561").script.written
    assert ("advisory" in said, bench.kinds("WZ2561", 4)) == (True, {"cancellation"})


def test_a_warning_outlasts_its_expiry_with_an_alarm_until_it_is_six_hours_old(tmp_path):
    bench = Bench(tmp_path, seconds_a_word=0.5)
    bench.send(alert(0, (ISLANDS, WARNING)))
    bench.until(59)
    assert bench.alarms() == []
    bench.until(61)
    assert "past its expiry" in bench.alarms()[0]
    bench.until(365)
    assert "warning" in bench.kinds("WZ2561", 355, 360) - bench.kinds("WZ2561", 360)
    assert bench.alarms() == ["Message 1 (warning) left the air with no cancellation."]


def test_a_test_neither_silences_nor_delays_the_real_warning(bench):
    bench.send(alert(0, (ALL, WARNING), test=True), alert(2, (ALL, WARNING)))
    bench.send(alert(3, (ALL, None, WARNING), test=True))
    bench.until(10)
    assert bench.codes("WXJ69") == ["DMO", "TSW"]
    assert not any(line["test"] for line in bench.heard("WXJ69", 2))


def test_practice_makes_every_message_a_test(tmp_path):
    bench = Bench(tmp_path, practice=True)
    bench.send(alert(0, (ALL, WARNING)), alert(2, (ALL, WARNING)), alert(4, (ALL, None, WARNING)))
    bench.until(6)
    assert bench.codes("WXJ69") == ["DMO"] * 3
    for take in (take for number in (1, 2, 3) for take in bench.store.takes.of(number)):
        assert {"test", "prueba"} & set(take.script.sentences[0].written.strip(".").split())


def test_the_weekly_test_airs_once_each_week(bench):
    for minute in (0, 5):
        bench.until(minute)
        notice(bench, Topic.WEEKLY_TEST)
    bench.until(10)
    assert [line["header"][9:12] for line in bench.heard("WXJ68") if line["test"]] == ["RWT"] * 2


@pytest.mark.parametrize(
    ("word", "left"), [(WARNING, "replaced"), (WATCH, "on air"), (Topic.NO_THREAT, "replaced")]
)
def test_an_evacuation_ends_with_a_warning_or_word_of_no_threat(tmp_path, word, left):
    bench = Bench(tmp_path, "EKA")
    notice(bench, Topic.EVACUATION)
    bench.until(2)
    if word is Topic.NO_THREAT:
        notice(bench, word)
    else:
        bench.send(alert(2, ("CAZALL", word), ("ORZALL", word)))
    assert bench.statuses() == [left, "on air"]
