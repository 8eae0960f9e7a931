"""The commands that act on a station's state."""

import json
import sqlite3
from contextlib import closing
from datetime import UTC, datetime

import click
import pytest

from nwrcast.cli import main
from nwrcast.cli.station import _introduction
from nwrcast.station import state
from nwrcast.station.feeds.wiring import feeds_of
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


def test_every_option_has_help_and_no_summary_is_cut_short():
    def walk(command, *path):
        bare = [p.name for p in command.params if isinstance(p, click.Option) and not p.help]
        assert bare == [], path
        if isinstance(command, click.Group):
            assert "...\n" not in run(*path, "--help").stdout.partition("Commands:")[2]
            for name in command.list_commands(None):
                walk(command.get_command(None, name), *path, name)

    walk(main)


def test_a_station_starts_by_naming_its_transmitters_and_every_feed(tmp_path):
    wiring = Wiring(folders=(str(tmp_path),), only=("WXJ69",), stdin=True)
    here = make_station(tmp_path / "state", wiring=wiring)
    assert _introduction(here, feeds_of(here)).splitlines() == [
        "The station of San Juan runs WXJ69. Its feeds:",
        f"  Watching {tmp_path / 'state' / 'inbox'}",
        f"  Watching {tmp_path}",
        "  Reading standard input",
    ]


def test_compose_gives_the_commands_that_send_its_message(station, monkeypatch):
    said = run("compose", "warning").stderr
    assert said.endswith("  nwrcast queue show 1\n  nwrcast queue approve 1\n")
    monkeypatch.delenv("NWRCAST_STATE")
    make_station(station.folder / "practice", practice=True)
    said = run("compose", "warning", "--state", station.folder, "--practice").stderr
    assert said.endswith(f"  nwrcast queue approve 1 --state {station.folder} --practice\n")


@pytest.mark.parametrize(
    ("area", "told"),
    [
        (None, "Listeners are told nothing. {hint}"),
        (("--test",), "Listeners are told nothing. {hint}"),
        ((), "{airs}"),
        (("--area", "usvi"), "{airs}Listeners outside its area are told nothing. {hint}"),
    ],
)
def test_withdraw_says_what_listeners_are_told(station, area, told):
    run("compose", "advisory")
    run("queue", "approve", 1)
    if area is not None:
        run("compose", "retraction", *area)
        run("queue", "approve", 2, "--force")
    assert run("queue", "withdraw", 1).stderr == told.format(
        airs="Message 2 (retraction), which was sent earlier, is now on the air.\n",
        hint="If it went out in error, say so with:\n"
        "  nwrcast compose retraction --level advisory\n",
    )


@pytest.mark.parametrize("command", [["queue"], ["compose", "warning"]])
def test_the_wrong_kind_of_station_is_told_from_none(station, command):
    assert "leave out --practice" in run(*command, "--practice").stderr
    drill = station.folder / "drill-1"
    assert "holds no station; " in run(*command, "--state", drill).stderr
    make_station(drill / "practice", practice=True)
    assert "only a practice station: add --practice" in run(*command, "--state", drill).stderr
