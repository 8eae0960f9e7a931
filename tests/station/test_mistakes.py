"""Half-sent bulletins, withdrawals and telephoned word: where people and the history meet."""

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.plan import Notice, Topic
from nwrcast.station.queue import review
from tests.station.support import (
    ADVISORY,
    ALL,
    ISLANDS,
    NORTH,
    WARNING,
    WATCH,
    WEST,
    Bench,
    alert,
    at,
    profile,
)

BESIDE = "PRZ002"  # on NORTH's transmitter


def typed(minutes, *segments):
    return alert(minutes, *segments, form="typed", events=(), earthquake=None)


def on_air(bench):
    return [str(each.title) for each in bench.ledger.on_air()]


@pytest.mark.parametrize("half", [2, 3])
@pytest.mark.parametrize("then", [None, ADVISORY])
def test_sending_half_a_bulletin_does_not_sound_the_old_alarm(bench, half, then):
    bench.send(alert(0, ((NORTH, BESIDE), WARNING)))
    bench.until(1)
    bench.hand_in(alert(1, (NORTH, WARNING), (BESIDE, then, WARNING)))
    bench.approve(half)
    bench.until(2)
    assert bench.codes("WXJ69") == ["TSW"]


def test_withdrawing_one_of_a_countys_two_alerts_does_not_sound_the_other(tmp_path):
    bench = Bench(tmp_path, "EKA")
    bench.send(alert(0, (("CAZ101", "CAZ103"), WARNING), ("CAZ104", ADVISORY)))
    bench.send(alert(1, (("CAZ101", "CAZ103"), WARNING), ("CAZ104", ADVISORY)))
    bench.until(1.5)
    review.withdraw(bench.station, 4, "AB", bench.now)
    bench.until(2.5)
    assert {line["message"] for line in bench.aired if line["header"]} == {1}


def test_withdrawing_what_is_left_of_a_warning_does_not_sound_its_update(bench):
    bench.send(alert(0, ((WEST, ISLANDS), WARNING)))
    bench.until(1)
    bench.hand_in(alert(1, (WEST, WARNING), (ISLANDS, None, WARNING)))
    bench.approve(2)
    review.withdraw(bench.station, 1, "AB", bench.now)
    bench.until(2)
    assert bench.codes("WXJ68") == ["TSW"]
    assert {each.zone: each.level for each in bench.ledger.standing} == {WEST: WARNING}


def test_the_rejected_half_of_a_bulletin_can_be_handed_in_again(bench):
    bulletin = alert(0, (WEST, WARNING), (ISLANDS, ADVISORY))
    bench.hand_in(bulletin)
    review.reject(bench.station, [1], "AB", bench.now)
    bench.approve(2)
    bench.until(1)
    bench.hand_in(bulletin, person="AB")
    bench.approve()
    bench.until(2)
    assert (bench.codes("WXJ68"), bench.codes("WZ2561")) == (["TSW"], ["TSW"])


def test_a_warning_can_be_put_back_once_a_wrong_cancellation_is_withdrawn(bench):
    bench.send(alert(0, (ALL, WARNING)), alert(1, (ALL, None, WARNING)))
    review.withdraw(bench.station, 2, "AB", bench.now)
    assert [(each.held, bool(each.scripts)) for each in bench.pending()] == [(True, True)]
    bench.approve(acknowledged=True)
    assert on_air(bench) == ["warning"]


@pytest.mark.parametrize("ahead", [alert(600, (ALL, WATCH)), typed(25, (ALL, WATCH))])
def test_a_time_that_is_wrongly_ahead_does_not_shut_out_what_follows(bench, ahead):
    bench.hand_in(ahead)
    bench.approve(acknowledged=True)
    bench.send(alert(1, (ALL, WARNING)))
    assert on_air(bench) == ["warning"]


def test_a_delayed_warning_is_not_dropped_behind_a_telephoned_one(bench):
    bench.hand_in(alert(-30, (WEST, WATCH)))
    bench.approve()
    bench.send(typed(0, (WEST, WARNING)), alert(-20, (ALL, WARNING)))
    assert [(each.message, each.zone) for each in bench.ledger.standing] == [(3, z) for z in ALL]


def test_an_earlier_bulletin_does_not_lower_a_telephoned_warning_unasked(bench):
    bench.send(typed(0, (ISLANDS, WARNING), (WEST, ADVISORY)))
    bench.send(alert(-5, (WEST, WARNING), (ISLANDS, ADVISORY)))
    assert [item.held for item in bench.pending()] == [True, True]


def test_telephoned_word_that_seems_older_is_not_dropped(bench):
    bench.send(alert(0, (ALL, WATCH)), typed(-2, (ALL, WARNING)))
    assert bench.on_air() == ["warning", "watch"]


def test_a_telephoned_cancellation_ends_only_the_level_that_it_names(bench):
    bench.send(alert(0, (WEST, WARNING), (ISLANDS, ADVISORY)), typed(1, (ALL, None, ADVISORY)))
    bench.until(2)
    assert bench.kinds("WXJ68", 1) - {"routine"} == {"warning"}
    assert bench.kinds("WZ2561", 1) == {"cancellation"}


def test_a_telephoned_warning_belongs_with_the_bulletins_that_follow_it(bench):
    bench.send(alert(0, (ALL, WATCH)), alert(1, (ALL, None, WATCH)), typed(2, (ALL, WARNING)))
    bench.send(alert(3, (ALL, WARNING), event=2), alert(4, (ALL, None, WARNING), event=2))
    assert (bench.codes("WXJ69"), on_air(bench)) == (["TSA", "TSW"], ["cancellation"] * 2)


def test_a_telephoned_alert_tones_though_last_nights_had_no_cancellation(bench):
    bench.send(alert(0, (ALL, ADVISORY)))
    bench.until(1)
    bench.clock.now = at(600)
    bench.send(typed(601, (ISLANDS, ADVISORY)))
    item = bench.shown(2)
    assert (item.message.area.zones, item.message.toned) == ((ISLANDS,), True)


def test_a_cancellation_that_cannot_be_heard_raises_an_alarm(bench):
    bench.send(alert(0, (ALL, WARNING)), alert(1, (ALL, None, WARNING), event=2))
    bench.until(1.1)
    assert bench.alarms() == [
        "Message 2 (cancellation) is not heard while message 1 (warning) is on the air."
    ]


def test_a_cancellation_left_in_review_raises_an_alarm(bench):
    bench.hand_in(alert(0, (ALL, None, WARNING)))
    bench.until(1.1)
    assert bench.alarms() == ["Message 1 (cancellation) has waited over a minute for review."]


def test_a_warning_that_no_transmitter_can_carry_raises_an_alarm(bench):
    bench.hand_in(alert(0, ("PRZ012", WARNING)))
    assert "NWS lists no transmitter for 1 affected county: Culebra." in bench.alarms()[0]


def test_a_warning_does_not_stay_on_for_its_marine_zone_alone(tmp_path):
    office = offices.load(profile(tmp_path))
    coastal = structs.replace(office.transmitters["WZ2561"], marine_zones=("AMZ715",))
    office = structs.replace(office, transmitters={"WZ2561": coastal})
    (tmp_path / "SJU.toml").write_text(offices.dump(office), encoding="utf-8")
    bench = Bench(tmp_path, tmp_path / "SJU.toml")
    warned = ((ISLANDS, "AMZ715"), WARNING)
    bench.send(alert(0, warned), typed(1, (ISLANDS, None, WARNING)))
    assert on_air(bench) == ["cancellation"]
    bench.send(alert(2, warned))
    bench.until(3)
    assert [header[13:26] for header in bench.headers("WZ2561")] == ["075715-078030"] * 2


@pytest.mark.parametrize("sent", [False, True])
def test_an_aftershocks_statement_does_not_end_an_evacuation(tmp_path, sent):
    bench = Bench(tmp_path, "EKA")
    bench.hand_in(source=Notice(Topic.EVACUATION, at(0), at(60)))
    if sent:
        bench.approve()
    bench.hand_in(source=Notice(Topic.LIGHT_EARTHQUAKE, at(0), at(60)))
    bench.approve()
    assert "evacuation" in on_air(bench)
