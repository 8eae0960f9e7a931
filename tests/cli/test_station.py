"""The commands that act on a station's state."""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime

import pytest

from nwrcast.station import state
from nwrcast.station.store import disk
from nwrcast.station.store.records import Wiring
from tests.station.support import Hum, alert_text, make_station
from tests.support import SAMPLES, run


@pytest.fixture
def station(tmp_path, monkeypatch):
    monkeypatch.setenv("NWRCAST_STATE", str(tmp_path))
    monkeypatch.setattr(state, "speaker_for", lambda *_: Hum())
    return make_station(tmp_path)


def listed():
    return [(each["id"], each["status"]) for each in json.loads(run("queue", "--json").stdout)]


def test_from_submit_to_withdraw(station):
    assert "not running" in run("submit", "-", stdin=alert_text(datetime.now(UTC))).stderr
    assert "WZ2561: St. Thomas" in run("queue", "show", 1).stdout
    text = "Váyase ya.".encode("utf-16")
    assert "revision 2" in run("queue", "edit", 1, "--lang", "es", "--file", "-", stdin=text).stdout
    assert "Váyase ya." in run("queue", "show", 1).stdout
    assert "edited after it was shown" in run("queue", "approve", 1, "--revision", 1).stderr
    run("queue", "approve", "--all", "--by", "AB")
    assert listed() == [(1, "on air")]
    assert "AB" in run("report").stdout
    run("queue", "withdraw", 1)
    assert listed() == []
    assert "(warning) was withdrawn" in run("status", "--log", 1).stdout


def test_a_hold_needs_force(station):
    run("submit", "-", stdin=alert_text(datetime(2026, 1, 5, tzinfo=UTC)))
    assert "HELD" in run("queue", "list").stdout
    assert (run("queue", "approve", 1).exit_code, listed()) == (3, [(1, "pending")])
    assert (run("queue", "approve", 1, "--force").exit_code, listed()) == (0, [(1, "on air")])


def test_a_hold_does_not_keep_the_rest_from_the_air(station):
    assert "held" in run("submit", "-", stdin=alert_text(datetime(2026, 1, 5, tzinfo=UTC))).stdout
    run("compose", "warning")  # at the station that the environment names
    result = run("queue", "approve", "--all")
    assert (result.exit_code, listed()) == (3, [(1, "pending"), (2, "on air")])


def test_a_bad_file_is_named_and_does_not_keep_the_next_one_out(station):
    warning = alert_text(datetime.now(UTC))
    result = run("submit", SAMPLES / "README.md", "no-such", "-", stdin=warning)
    assert (result.exit_code, listed()) == (2, [(1, "pending")])
    assert ("README.md" in result.stderr, "no-such" in result.stderr) == (True, True)


def test_a_station_starts_on_a_full_disk_by_giving_up_its_reserve(station, monkeypatch):
    (station.folder / "reserve").touch()
    monkeypatch.setattr(disk, "free", lambda folder: 0)
    make_station(station.folder)
    assert not (station.folder / "reserve").exists()


def test_what_is_composed_waits_for_review_and_can_be_rejected(station):
    assert "is pending" in run("compose", "weekly-test", "--state", station.folder).stdout
    run("queue", "reject", 1)
    assert listed() == []


def test_the_routine_cycle(station, tmp_path):
    run("routine", "add", "--text", "Seas three feet.", "--every", 5, "--transmitter", "wxj69")
    assert "5 min  never    WXJ69         Seas three feet." in run("routine").stdout
    run("encode", "ZCZC-WXR-DMO-999000+0015-0011200-TJSJ/NWS-", "--out", tmp_path / "toned.wav")
    assert "holds SAME codes" in run("routine", "add", "--audio", tmp_path / "toned.wav").stderr
    run("routine", "remove", 1)
    assert station.snapshot().routine == ()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["submit", SAMPLES / "README.md"], "tsunami"),
        (["queue", "approve"], "or --all"),
        (["queue", "show", 9], "no message 9"),
        (["queue", "--practice"], "holds no station"),
        (["report"], "no event yet"),
        (["routine", "add", "--text", "Hello.", "--transmitter", "KXX"], "no transmitter KXX"),
        (["station", "--office", "EKA", "--rate", 8000], "office SJU, not EKA"),
        (["station", "--office", "SJU", "--rate", 8000, "--pcm", "KXX=-"], "no transmitter KXX"),
        (["station", "--office", "SJU", "--rate", 8000, "--pcm", "K-1=-"], "no transmitter K-1"),
        (["station", "--office", "SJU", "--rate", 8000, "--exec", "no-such"], "names no program"),
        (["station", "--office", "SJU", "--drill", SAMPLES], "only with --practice"),
    ],
)
def test_a_mistake_gets_a_sentence(station, arguments, cause):
    result = run(*arguments)
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr


def test_a_newer_schema_is_refused_and_the_log_cannot_be_changed(station):
    run("compose", "warning", "--state", station.folder)
    with closing(sqlite3.connect(station.folder / "station.db", isolation_level=None)) as database:
        with pytest.raises(sqlite3.IntegrityError, match="append-only"):
            database.execute("DELETE FROM log")
        database.execute("PRAGMA user_version = 99")
    assert "schema version 99" in run("status").stderr


def test_doctor_passes_an_office_and_names_an_output_that_is_gone(tmp_path):
    result = run("doctor", "--office", "SJU")
    assert (result.exit_code, "decoded ZCZC-WXR-DMO-999000" in result.stdout) == (0, True)
    make_station(tmp_path, "GUM", wiring=Wiring(hook="no-such-player"))
    result = run("doctor", "--state", tmp_path)
    failed = [line.partition(":")[0] for line in result.stdout.splitlines() if "FAIL" in line]
    assert (result.exit_code, failed) == (1, ["FAIL output --exec"])
