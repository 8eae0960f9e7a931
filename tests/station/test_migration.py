"""What the first release stored opens whole."""

import json
import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest

from nwrcast.station.state import Station, exclusive
from tests.station.process import CALL, Process, soundings, wait_for
from tests.station.support import RATE, Bench, alert_text, at
from tests.support import ROOT, run

VIEWS = (("queue", "--json"), ("routine",), ("status", "--log", "1000"))


@pytest.fixture(scope="module")
def made(first_release, tmp_path_factory):
    """A state that the first release was killed on: a warning toned, and its update edited."""
    state, now = tmp_path_factory.mktemp("version-1"), datetime.now(UTC)
    where = {"cwd": first_release, "env": os.environ | {"PYTHONPATH": str(first_release)}}
    program = [sys.executable, "-m", "tests.station.hurried"]

    def old(*words, stdin=None):
        command = [*program, *words, "--state", state]
        return subprocess.run(command, input=stdin, capture_output=True, **where).stdout.decode()

    def has(table, words):
        with closing(sqlite3.connect(state / "station.db")) as database:
            return database.execute(
                f"SELECT 1 FROM {table} WHERE instr(body, ?)", [words]
            ).fetchone()

    options = [
        "--office",
        "SJU",
        "--state",
        state,
        "--rate",
        str(RATE),
        "--pcm",
        f"{CALL}={os.devnull}",
    ]
    with subprocess.Popen(
        [*program, "station", *options], stderr=subprocess.PIPE, **where
    ) as station:
        try:
            assert any(b"The station started" in line for line in station.stderr)
            old("routine", "add", "--text", "Seas are three feet.", "--every", "10")
            old("submit", "-", stdin=alert_text(now - timedelta(minutes=1)))
            old("queue", "approve", "1", "--by", "AB")
            old("submit", "-", stdin=alert_text(now).replace(b"O.NEW", b"O.CON"))
            old("queue", "edit", "2", "--lang", "en", "--file", "-", stdin=b"Go uphill now.")
            wait_for(lambda: has("tonings", '"closed"'))
        finally:
            station.kill()
    return state, {view: old(*view) for view in VIEWS}


@pytest.fixture
def state(made, tmp_path):
    return shutil.copytree(made[0], tmp_path / "state")


def same_as_before(state, before):
    def facts(message):
        scripts = [(each["language"], each["text"]) for each in message.pop("scripts")]
        return message | {"scripts": sorted(scripts), "doubts": None}

    queue, routine, status = (run(*view, "--state", state).stdout for view in VIEWS)
    assert list(map(facts, json.loads(queue))) == list(map(facts, json.loads(before[VIEWS[0]])))
    assert routine == before[VIEWS[1]]
    log = before[VIEWS[2]].partition("\nSJU, ")[0]
    assert (status[: len(log)], log.count("\n") > 8) == (log, True)


def test_it_opens_with_the_same_messages_numbers_log_and_routine_items(made, state):
    same_as_before(state, made[1])
    with closing(sqlite3.connect(state / "station-version-1.db")) as copy:
        assert copy.execute("SELECT count(*) FROM items").fetchone() == (2,)
    assert "Toned with TSW" in run("report", "--state", state).stdout


def test_the_warning_plays_on_and_neither_it_nor_its_update_tones_again(state):
    with Process(state).start() as process, process.ready() as station:
        [toned] = soundings(station)

        def aired(number, after):
            lines = station.store.log.after(after)
            return [
                line for line in lines if (line.code, line.message) == ("airing.untoned", number)
            ]

        start = station.store.log.last(1)[0].id
        wait_for(lambda: aired(1, start))
        assert run("queue", "approve", 2, "--state", state).exit_code == 0
        wait_for(lambda: aired(2, start))
        assert soundings(station) == [toned]
        assert "Go uphill now." in [take.script.written for take in station.store.takes.of(2)]


@pytest.mark.parametrize("rows", [0, 12, 24])
def test_a_kill_during_migration_loses_nothing(made, state, rows):
    program = f"""
import itertools, os, pathlib, signal
from nwrcast.station.store import Store, database
count, insert = itertools.count(), database.Database.insert
def dying(*arguments):
    if next(count) == {rows}:
        os.kill(os.getpid(), signal.SIGKILL)
    return insert(*arguments)
database.Database.insert = dying
Store(pathlib.Path({str(state)!r})).open()
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT).returncode == -signal.SIGKILL
    same_as_before(state, made[1])


def test_it_is_left_alone_while_the_first_release_is_running_on_it(state):
    with exclusive(state):
        refused = run("queue", "--state", state)
    assert (refused.exit_code, "Restart it with this one" in refused.stderr) == (2, True)
    assert not (state / "station-version-1.db").exists()


def test_a_damaged_row_of_it_costs_that_row_alone(state):
    with closing(sqlite3.connect(state / "station.db")) as database, database:
        database.execute("UPDATE items SET body = '{\"source\": 2}' WHERE id = 2")
    with Station.open(state) as station:
        ledger = station.snapshot().ledger
        assert ([each.number for each in ledger.on_air()], len(ledger.tones)) == ([1], 1)
        assert "database" in [alarm.key for alarm in station.store.alarms.all()]
        assert len(station.store.receipts.waiting()) == 2  # so the update is taken in again


def test_a_row_of_every_table_is_carried_over(tmp_path):
    dump = Path(__file__).with_name("version-1.sql").read_text(encoding="utf-8")
    with closing(sqlite3.connect(tmp_path / "station.db")) as database:
        database.executescript(dump)
    bench = Bench(tmp_path, "GUM", start=at(3))
    assert bench.alarms() == ["Message 2 (cancellation) has waited over a minute for review."]
    assert bench.store.receipts.seen("api 1")
    assert [each.data for each in bench.store.receipts.waiting()] == [b"text"]
    assert bench.statuses() == ["on air", "pending"]
    bench.approve()
    assert bench.statuses() == ["replaced", "on air"]
