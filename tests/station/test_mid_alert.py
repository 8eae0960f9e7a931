"""A real player, when a voice file is damaged or a toned alert is replaced as it sounds."""

import os
from datetime import timedelta

import pytest

from nwrcast.phrases import verbatim
from nwrcast.plan import Notice, Topic
from nwrcast.same.modulate import bursts
from nwrcast.station.playout.transmitter import Playout
from nwrcast.station.queue import recording, review
from nwrcast.station.state import exclusive
from nwrcast.station.status import heartbeat
from nwrcast.station.store.records import Health
from tests.station.rig import CALL, Rig
from tests.station.support import ALL, RATE, WARNING, WATCH, WEST, Bench, alert, at, profile
from tests.support import run


@pytest.fixture
def rig(tmp_path, monkeypatch):
    return Rig(tmp_path, monkeypatch)


def cut_short(path):
    os.truncate(path, path.stat().st_size // 2)


def emptied(path):
    os.truncate(path, 44)


def overwritten(path):
    content = path.read_bytes()
    path.write_bytes(content[:1000] + bytes(4096) + content[5096:])


@pytest.mark.parametrize("damage", [cut_short, emptied, overwritten])
def test_a_damaged_voice_does_not_air_and_its_alarm_goes_when_it_is_made_again(rig, damage):
    rig.warn()
    rig.station.audio._speech.cache_clear()  # as a restart does
    for path in (rig.station.folder / "audio").iterdir():
        damage(path)
    rig.run(2)
    assert rig.receptions() == []
    assert [alarm.what.code for alarm in rig.store.alarms.all()] == ["airing.unplayable"]
    recording.complete(rig.station, rig.station.now())
    rig.run(26)
    assert rig.receptions()[0].text.startswith("ZCZC-WXR-TSW")
    assert rig.store.alarms.all() == []


def test_withdrawing_an_update_cuts_the_toned_alert_that_it_replaced(rig):
    rig.warn()
    rig.at(6, lambda: rig.bench.hand_in(alert(1, ("VIZ001", WARNING))))
    rig.at(7, rig.bench.approve)
    rig.at(9, lambda: review.withdraw(rig.station, 2, "AB", rig.station.now()))
    rig.run(30)
    header, end = rig.receptions()
    assert (header.text[:12], end.text, rig.stages()) == ("ZCZC-WXR-TSW", "NNNN", ["closed"])
    assert "for 9 s, and was cut off" in str(rig.lines("airing.toned")[0].what)


def weekly_test(bench):
    bench.hand_in(Notice(Topic.WEEKLY_TEST, bench.now, bench.now + timedelta(hours=1)))
    bench.approve()


def centers_test(bench):
    bench.send(alert(0, (ALL, WARNING), test=True))


@pytest.mark.parametrize(("test", "code"), [(weekly_test, "RWT"), (centers_test, "DMO")])
def test_a_real_warning_cuts_a_toned_test_within_seconds(rig, test, code):
    test(rig.bench)
    rig.at(6, rig.warn)
    rig.run(20)
    first, end, warning = rig.receptions()[:3]
    assert (first.text[9:12], end.text, warning.text[9:12]) == (code, "NNNN", "TSW")
    assert warning.start < 6 + 6


@pytest.mark.parametrize(("zones", "then"), [("PRZALL", []), (WEST, ["SPS"])])
def test_a_warning_cuts_a_toned_all_clear_which_airs_again_only_where_it_is_true(
    tmp_path, zones, then
):
    bench = Bench(tmp_path, profile(tmp_path, cancellation_code="SPS"), seconds_a_word=0.4)
    bench.send(alert(0, ("PRZALL", WARNING)), alert(10, ("PRZALL", None, WARNING)))
    bench.until(10.25)
    bench.send(alert(0, (zones, WARNING), event=2, start=at(10)))
    bench.until(15)
    all_clear, warning = [line for line in bench.heard("WXJ68", 10) if line["header"]][:2]
    assert (all_clear["whole"], all_clear["end"]) == (False, warning["start"])
    assert bench.codes("WXJ68") == ["TSW", "SPS", "TSW", *then]


def test_but_no_alert_cuts_another_s_tones_and_a_test_cuts_no_all_clear(tmp_path):
    bench = Bench(tmp_path, profile(tmp_path, cancellation_code="SPS"), seconds_a_word=0.4)
    bench.send(alert(0, (ALL, WATCH)))
    bench.until(0.25)
    bench.send(alert(0, (ALL, WARNING), event=2))
    bench.send(alert(10, (ALL, None, WATCH)), alert(10, (ALL, None, WARNING), event=2))
    bench.until(10.25)
    weekly_test(bench)
    bench.until(20)
    assert bench.codes("WXJ68") == ["TSA", "TSW", "SPS", "SPS", "RWT"]
    assert all(line["whole"] for line in bench.heard("WXJ68") if line["header"])


def test_tones_that_were_cut_off_are_not_said_to_be_owed_once_canceled(tmp_path):
    bench = Bench(tmp_path)
    bench.hand_in(alert(0, (ALL, WARNING)))
    bench.approve()
    playout = Playout(bench.station, CALL, lambda line: None)
    playout.begin(playout.choose(bench.now), bench.now)
    bench.hand_in(alert(1, (ALL, None, WARNING)))
    bench.approve()
    [sounding] = playout.left_open()
    playout.closed(sounding, at(1))
    assert bench.store.log.last(1)[0].code == "airing.closed_unfinished"


def test_status_shows_a_replaced_alert_for_as_long_as_it_sounds(rig):
    playout, station = rig.player.playout, rig.station
    rig.warn()
    playout.begin(playout.choose(station.now()), station.now())
    row = "the rest of message 1's toned alert"

    def status(state):
        playing = Health("playing", CALL, state, station.now(), verbatim("The warning"))
        rig.store.health.publish("playing", [playing])
        with exclusive(station.folder):
            heartbeat.beat(station.folder)
            return run("status", "--state", station.folder).stdout

    rig.bench.hand_in(alert(1, ("VIZ001", None, WARNING)))
    rig.bench.approve()
    assert (row in status("toned"), row in status("untoned")) == (True, False)


def test_a_header_is_on_record_before_a_receiver_can_have_heard_one_burst(rig):
    rig.warn()
    written, write = [], rig.card.write

    def note_and_write(pcm):
        if not rig.stages():
            written.append(len(pcm) // 2)
        write(pcm)

    rig.card.write = note_and_write
    rig.run(2)
    shortest = bursts("ZCZC-WXR-TSW-078030+0200-0691800-TJSJ/NWS-", RATE)
    one_burst = len(shortest) // 3 - RATE  # less the second of silence that follows it
    assert 0 < sum(written) < one_burst
