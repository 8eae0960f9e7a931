"""Days on which one bulletin could end, drop or repeat another's warning."""

import json
import os
import subprocess
import sys
import threading
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from filelock import FileLock
from msgspec import structs

from nwrcast import files, offices
from nwrcast.bulletin import Earthquake
from nwrcast.console import views
from nwrcast.errors import HeldError
from nwrcast.phrases import verbatim
from nwrcast.plan import Notice, Topic
from nwrcast.plan.compose import Facts, compose
from nwrcast.station.queue import review
from nwrcast.station.status import preview
from nwrcast.station.store.records import LogLine
from tests.station.process import Process, closed, soundings, wait_for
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
    alert_text,
    at,
    make_station,
    profile,
)
from tests.support import ROOT, SHARED, needs_shared, run

FAR = {"earthquake": Earthquake(8.6, at(-180), "OFF THE COAST OF MOROCCO")}
NEAR = {"earthquake": Earthquake(7.3, at(1), "IN THE MONA PASSAGE")}


@pytest.fixture
def unattended(tmp_path):
    return Bench(tmp_path, profile(tmp_path, auto_release=True))


def typed(bench, kind, **facts):
    bench.hand_in(compose(Facts(kind, **facts), bench.station.office, bench.now), person="AB")


def everywhere(bench):
    return [bench.on_air(call) for call in bench.station.office.transmitters]


@pytest.mark.parametrize("pending", [False, True])
def test_a_watchs_cancellation_does_not_end_another_earthquakes_warning(bench, pending):
    bench.send(alert(0, (ALL, WATCH), **FAR))
    bench.until(2)
    bench.hand_in(alert(2, (ALL, WARNING), **NEAR))
    if not pending:
        bench.approve()
    bench.until(4)
    bench.send(alert(4, (ALL, None, WATCH), **FAR))
    bench.until(6)
    assert (everywhere(bench), bench.codes("WXJ69")) == ([["warning"]] * 3, ["TSA", "TSW"])
    assert "cancellation" not in bench.kinds("WXJ69")


def test_a_warning_dated_before_another_earthquakes_update_tones(bench):
    bench.send(alert(0, (ALL, WATCH), **FAR), alert(3, (ALL, WATCH), **FAR))
    bench.send(alert(2, (ALL, WARNING), **NEAR))
    bench.until(5)
    assert (bench.on_air(), bench.codes("WXJ69")) == (["warning", "watch"], ["TSA", "TSW"])


def test_two_earthquakes_a_minute_apart_stand_side_by_side(bench):
    other = Earthquake(7.0, at(0), "SOUTH OF HISPANIOLA")
    bench.send(
        alert(2, (ALL, WARNING), **NEAR), alert(3, (ALL, ADVISORY), event=2, earthquake=other)
    )
    assert everywhere(bench) == [["warning", "advisory"]] * 3


@pytest.mark.parametrize("minutes_ago", [180, 30])
def test_a_distant_advisorys_update_does_not_end_a_typed_warning(bench, minutes_ago):
    distant = {"earthquake": replace(FAR["earthquake"], time=at(-minutes_ago))}
    bench.send(alert(0, (ALL, ADVISORY), **distant))
    bench.until(2)
    typed(bench, "warning")
    bench.approve()
    bench.send(alert(4, (ALL, ADVISORY), **distant))
    assert everywhere(bench) == [["warning", "advisory"]] * 3


def test_a_distant_watch_does_not_end_word_of_a_strong_earthquake(bench):
    bench.send(alert(0, (ISLANDS, WATCH), **FAR))
    typed(bench, "strong-earthquake")
    bench.approve()
    bench.send(alert(2, (ISLANDS, WATCH), **FAR))
    felt = ["strong earthquake"]
    assert everywhere(bench) == [felt, felt, [*felt, "watch"]]


def test_the_centers_bulletin_takes_over_word_of_its_own_earthquake_where_it_reaches(bench):
    bench.until(2)
    typed(bench, "strong-earthquake")
    bench.approve()
    bench.send(alert(4, ("VIZALL", ADVISORY), **NEAR))
    assert everywhere(bench) == [["strong earthquake"], ["strong earthquake"], ["advisory"]]


@pytest.mark.parametrize("yes", [False, True])
def test_a_typed_origin_that_is_an_hour_out_makes_a_question(bench, yes):
    bench.until(2)
    typed(bench, "warning", origin="1:01 PM")
    bench.approve()
    bench.until(4)
    bench.hand_in(alert(4, (("PRZALL", "VIZALL"), WARNING), **NEAR))
    [question] = preview.effect(bench.station, [2], bench.now).questions
    assert str(question.what) == "Does this replace message 1 (warning)?"
    bench.approve(replaces=[1] * yes)
    bench.send(alert(6, (("PRZALL", "VIZALL"), None, WARNING), **NEAR))
    bench.until(7)
    assert bench.on_air() == (["cancellation"] if yes else ["warning"])
    assert bench.codes("WXJ69") == ["TSW"] * (1 if yes else 2)
    assert any("is not heard while message 1" in alarm for alarm in bench.alarms()) != yes


def test_with_nobody_there_both_air_and_an_alarm_says_so(unattended):
    unattended.until(2)
    typed(unattended, "warning", origin="1:01 PM")
    unattended.hand_in(alert(2, (ALL, ADVISORY), **NEAR))
    assert unattended.on_air() == ["warning", "advisory"]
    assert "was sent beside message 1 (warning)" in unattended.alarms()[0]


def test_the_real_warning_counts_though_it_was_issued_long_before_it_was_typed(bench):
    bench.until(21)
    typed(bench, "warning")
    bench.approve()
    bench.until(23)
    bench.send(alert(2, (("PRZALL", "VIZALL"), WARNING), **NEAR))
    bench.until(25)
    assert (bench.statuses(), bench.codes("WXJ69")) == (["replaced", "on air"], ["TSW"])


def test_a_late_correction_that_adds_zones_counts(bench):
    bench.send(alert(0, (WEST, WARNING)), alert(3, (WEST, WARNING)))
    bench.send(alert(0, ((WEST, ISLANDS), WARNING), correction=True))
    bench.until(5)
    assert (bench.codes("WXJ68"), bench.codes("WZ2561")) == (["TSW"], ["TSW"])
    assert [(each.zone, each.message) for each in bench.ledger.standing] == [
        (WEST, 2),
        (ISLANDS, 3),
    ]


def test_a_zone_that_later_bulletins_leave_out_lapses_at_its_own_expiry(tmp_path):
    bench = Bench(tmp_path, seconds_a_word=0.5)
    bench.send(alert(0, ((WEST, ISLANDS), ADVISORY)))
    words = bench.take(1, "en", "WZ2561").script
    bench.send(alert(30, (WEST, ADVISORY)))
    bench.until(59)
    assert (bench.take(1, "en", "WZ2561").script, bench.alarms()) == (words, [])
    bench.until(62)
    assert everywhere(bench) == [["advisory"], [], []]
    assert bench.alarms() == ["Message 1 (advisory) left the air with no cancellation."]


@pytest.mark.parametrize("order", [1, -1])
def test_of_a_warning_and_its_cancellation_that_both_wait_only_the_cancellation_airs(
    unattended, order
):
    unattended.until(10)
    unattended.backlog(*[alert(0, (ALL, WARNING)), alert(5, (ALL, None, WARNING))][::order])
    unattended.until(12)
    assert (unattended.kinds("WXJ69", 10), unattended.codes("WXJ69")) == ({"cancellation"}, [])


@pytest.mark.parametrize("automatic", [True, False])
def test_a_station_that_starts_with_a_cancellation_in_its_inbox_tones_nothing(
    tmp_path, hums, automatic
):
    office, state = profile(tmp_path, auto_release=automatic), tmp_path / "state"
    now = datetime.now(UTC)
    warning = alert_text(now - timedelta(minutes=2))
    ended = alert_text(now).replace(b"O.NEW", b"O.CAN").replace(b"NOW IN EFFECT", b"CANCELLED")
    with make_station(state, office):
        pass
    run("submit", "-", "--state", state, stdin=warning)
    run("queue", "approve", "--all", "--state", state)
    with Process(state, office) as process:
        (state / "inbox" / "ended.txt").write_bytes(ended)
        with process.start().ready() as station:
            wait_for(lambda: station.store.ledger.current().last_message == 2)
            heard = len(process.pcm)
            wait_for(lambda: len(process.pcm) > heard + 100_000)
            assert soundings(station) == []


def test_a_warning_that_ran_out_during_a_stop_does_not_take_the_next_ones_tones(bench):
    typed(bench, "warning")
    bench.approve()
    bench.until(2)
    bench.restart(minutes=8 * 60)
    typed(bench, "warning")
    bench.approve()
    bench.until(8 * 60 + 2)
    assert bench.codes("WXJ69") == ["TSW", "TSW"]


def test_an_old_warning_that_follows_a_rejected_cancellation_is_held_with_an_alarm(bench):
    bench.until(6)
    bench.hand_in(alert(5, (ALL, None, WARNING)))
    review.reject(bench.station, [1], "AB", bench.now)
    bench.hand_in(alert(0, (ALL, WARNING), form="cap"))
    with pytest.raises(HeldError, match="no newer than message 1, which was rejected"):
        bench.approve()
    bench.until(6.1)
    assert "held until a person decides" in bench.alarms()[0]


def test_rejecting_a_false_cancellation_brings_back_the_warning_that_it_superseded(bench):
    bench.hand_in(alert(0, (ALL, WARNING)))
    bench.hand_in(alert(1, (ALL, None, WARNING)))
    review.reject(bench.station, [2], "AB", bench.now)
    bench.approve(1, acknowledged=True)
    bench.until(1)
    assert bench.codes("WXJ69") == ["TSW"]


def test_several_submits_at_once_make_one_message(tmp_path):
    with make_station(tmp_path, profile(tmp_path, auto_release=True)):
        pass
    (tmp_path / "w.txt").write_bytes(alert_text(datetime.now(UTC)))
    command = [sys.executable, "-m", "tests.station.hurried", "submit", tmp_path / "w.txt"]
    children = [subprocess.Popen([*command, "--state", tmp_path], cwd=ROOT) for _ in range(3)]
    assert [child.wait() for child in children] == [0, 0, 0]
    assert [
        each["id"] for each in json.loads(run("queue", "--state", tmp_path, "--json").stdout)
    ] == [1]


@pytest.mark.parametrize("renamed", [False, True])
@pytest.mark.parametrize(("minutes", "stamp"), [(5, "1800"), (90, "1930")])
def test_a_transmitter_that_is_new_at_a_restart_tones_what_stands(
    tmp_path, renamed, minutes, stamp
):
    bench = Bench(tmp_path, profile(tmp_path))
    bench.send(alert(0, (ALL, WARNING)))
    bench.until(2)
    office = offices.load("SJU")
    transmitters = office.transmitters | {"NEW1": office.transmitters["WZ2561"]}
    if renamed:
        del transmitters["WZ2561"]
    changed = offices.dump(structs.replace(office, transmitters=transmitters))
    (tmp_path / "SJU.toml").write_text(changed, encoding="utf-8")
    bench.restart(minutes=minutes)
    bench.until(minutes + 2)
    assert bench.headers("NEW1") == [f"ZCZC-WXR-TSW-078030+0100-069{stamp}-TJSJ/NWS-"]
    assert (bench.kinds("NEW1") >= {"warning"}, bench.codes("WXJ69")) == (True, ["TSW"])


def test_tones_are_not_spent_on_a_transmitter_with_no_output(tmp_path):
    office = profile(tmp_path, auto_release=True)
    with Process(tmp_path / "state", office).start() as process, process.ready() as station:
        warning = alert_text(datetime.now(UTC), zones=f"{NORTH}-{ISLANDS}")
        (station.folder / "inbox" / "warning").write_bytes(warning)
        wait_for(lambda: closed(station))
        assert soundings(station, "WXJ69") == []
        process.kill()
        process.command += ["--pcm", f"WXJ69={os.devnull}"]
        process.start()
        wait_for(lambda: closed(station, "WXJ69"))
        assert closed(station) == 1


@pytest.mark.parametrize(("ahead", "held"), [(15, False), (16, True), (30, True)])
def test_a_bulletin_is_held_if_decoders_would_discard_its_header(bench, ahead, held):
    bench.hand_in(alert(ahead, (ISLANDS, WARNING)))
    assert bench.pending()[0].held == held
    bench.approve(acknowledged=True)
    bench.until(1)
    assert f"-06918{0 if held else ahead:02}-" in bench.headers("WZ2561")[0]


def test_the_console_ranks_as_the_air_does(tmp_path):
    bench = Bench(tmp_path, "EKA")
    bench.hand_in(Notice(Topic.EVACUATION, at(0), at(60)))
    bench.hand_in(alert(0, ("CAZALL", WATCH), **FAR))
    ranked = [card.lead.message.title for card in views.Board(bench.station).glance().event.cards]
    bench.approve()
    call = bench.shown(2).message.dispatches[0].transmitter
    assert ranked == bench.on_air(call) == ["evacuation", "watch"]


def test_essentials_that_run_past_the_limit_get_a_note(tmp_path):
    bench = Bench(tmp_path, profile(tmp_path, max_voice_seconds=30), seconds_a_word=2)
    bench.hand_in(alert(0, (ISLANDS, WARNING)))
    notes = [doubt.text for doubt in bench.pending()[0].doubts]
    assert "The essentials of the message alone run past 30 s." in notes


@pytest.mark.parametrize(("limit", "said"), [(105, False), (106, True)])
def test_a_limit_that_outlasts_the_two_minute_reset_is_pointed_out(tmp_path, limit, said):
    office = profile(tmp_path, max_voice_seconds=limit)
    bench = Bench(tmp_path, office)
    bench.hand_in(alert(0, (ISLANDS, WARNING)))
    assert any("two-minute reset" in doubt.text for doubt in bench.pending()[0].doubts) == said
    if said:
        assert "FAIL time limit" in run("doctor", "--office", office).stdout


def test_a_practice_station_sends_no_real_code_even_if_asked_to(tmp_path):
    bench = Bench(tmp_path, practice=True)
    bench.hand_in(alert(0, (ALL, WARNING)), live_codes=True)
    bench.hand_in(alert(0, (ALL, WARNING), test=True, event=2), live_codes=True)
    bench.approve()
    bench.until(3)
    assert bench.codes("WXJ69") == ["DMO", "DMO"]


def test_a_writer_waits_for_the_one_lock_that_all_processes_share(bench):
    line = LogLine(bench.now, "station", verbatim("Written."))
    writer = threading.Thread(target=bench.store.log.add, args=[line])
    with FileLock(bench.station.folder / "station.lock"):
        writer.start()
        writer.join(0.2)
        assert bench.store.log.last(1) == []
    writer.join()
    assert [str(each.what) for each in bench.store.log.last(1)] == ["Written."]


def test_a_durable_files_folder_is_synced_after_its_rename(tmp_path, monkeypatch):
    synced = []

    def fsync(descriptor):
        is_folder = os.fstat(descriptor).st_ino == tmp_path.stat().st_ino
        synced.append((is_folder, (tmp_path / "file").exists()))

    monkeypatch.setattr(os, "fsync", fsync)
    files.write_whole(tmp_path / "file", b"kept", durable=True)
    assert synced == [(False, False), (True, True)]


@needs_shared
@pytest.mark.parametrize(
    ("folder", "office", "line"),
    [
        ("same-number", "SJU", "Message 2 (warning) is past its expiry with no update"),
        ("dropped-zone", "EKA", "12:00:00 alarm    Message 1 (advisory) left the air"),
    ],
)
def test_the_reported_events_replay_rightly(tmp_path, hums, folder, office, line):
    said = run(
        "replay", SHARED / "faults" / folder, "--office", office, "--out", tmp_path, "--rate", 8000
    )
    assert line in said.stdout
