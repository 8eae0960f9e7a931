"""The running station, in a process of its own."""

import json
import os
import random
import resource
import shlex
import subprocess
import sys
from datetime import UTC, datetime

import numpy as np
import pytest
import soundfile

from nwrcast.audio.assemble import end_of_message
from nwrcast.station.status import messages
from tests.same.peers import multimon
from tests.station.process import (
    GENTLY,
    ZONES,
    Process,
    audit,
    closed,
    soundings,
    survive_kills,
    wait_for,
)
from tests.station.support import RATE, alert_text, profile
from tests.support import ROOT, SAMPLES, require, run


@pytest.fixture
def automatic(tmp_path):
    return profile(tmp_path, auto_release=True)


def alarms(station):
    return " ".join(str(alarm.what) for alarm in station.store.alarms.all())


def test_multimon_reads_a_warning_that_was_submitted_and_approved(tmp_path):
    require("sox", "multimon-ng")
    state = ["--state", tmp_path / "state"]
    with Process(tmp_path / "state").start() as process, process.ready() as station:
        said = run("submit", "-", *state, stdin=alert_text(datetime.now(UTC))).stdout
        assert said == "Message 1 (warning) is pending.\n"
        [message] = json.loads(run("queue", *state, "--json").stdout)
        assert run("queue", "approve", 1, *state, "--by", "AB").exit_code == 0
        wait_for(lambda: closed(station))
        status = run("status", *state)
        assert (status.exit_code, "WZ2561       warning (message 1)" in status.stdout) == (0, True)

    soundfile.write(tmp_path / "air.wav", np.frombuffer(process.pcm, "<i2"), RATE)
    [header] = message["transmitters"][0]["headers"]
    assert multimon(tmp_path / "air.wav") == [header] + ["NNNN"] * 3
    stopped = run("status", *state)
    assert (stopped.exit_code, "not running" in stopped.stdout) == (1, True)


def test_a_second_station_on_the_same_state_refuses_to_start(tmp_path):
    with Process(tmp_path).start() as process, process.ready():
        second = subprocess.run(process.command, cwd=ROOT, capture_output=True, text=True)
    assert (second.returncode, "already running" in second.stderr) == (2, True)


def test_kill_9_loses_nothing_and_repeats_nothing(tmp_path, automatic):
    with Process(tmp_path / "state", automatic, calls=ZONES) as process:
        survive_kills(process, 5, 1.5, random.Random(4))  # it audits the sound
        assert process.sent == 2


@pytest.mark.parametrize("stop", ["kill", "terminate"])
def test_an_alarm_that_is_cut_off_is_closed_and_airs_again_whole(tmp_path, automatic, stop):
    process = Process(tmp_path / "state", automatic)
    with process.start(GENTLY), process.ready() as station:
        process.drop()
        wait_for(lambda: soundings(station))
        begun = len(process.pcm)
        wait_for(lambda: len(process.pcm) > begun + 3 * 2 * RATE)
        getattr(process.child, stop)()
        process.finish()
        if stop == "terminate":
            assert process.child.returncode == 0
            assert process.pcm.endswith(end_of_message(RATE).tobytes())
        process.start()
        wait_for(lambda: closed(station))
        assert audit(process, station) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can limit another process")
def test_a_disk_that_takes_nothing_stops_no_alarm_and_loses_no_bulletin(tmp_path, automatic):
    def room(size):
        resource.prlimit(process.child.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    process = Process(tmp_path / "state", automatic)
    with process.start(GENTLY), process.ready() as station:
        process.drop()
        wait_for(lambda: soundings(station))
        room(0)
        process.drop()
        full = len(process.pcm)
        wait_for(lambda: len(process.pcm) > full + 45 * 2 * RATE)
        assert (closed(station), station.store.ledger.current().last_message) == (0, 1)
        assert end_of_message(RATE).tobytes() in process.pcm
        room(resource.RLIM_INFINITY)
        wait_for(lambda: closed(station) == 2)
        assert audit(process, station) == 0


def test_stuck_and_failing_outputs_raise_alarms_and_delay_no_other(tmp_path, automatic):
    os.mkfifo(tmp_path / "nobody-reads")
    outputs = ["--pcm", f"WXJ68={tmp_path / 'nobody-reads'}", "--pcm-command", "WXJ69=false"]
    process = Process(tmp_path / "state", automatic, *outputs, "--exec", "false", "--stdin")
    with process.start(), process.ready() as station:
        text = alert_text(datetime.now(UTC), zones="PRZ010-VIZ001")
        process.child.stdin.write(b"\x01\r\r\n001 \r\r\n" + text + b"\r\r\n\x03")
        process.child.stdin.flush()
        wait_for(lambda: closed(station))
        for text in ("WXJ68 is not taking", "WXJ69 has failed", "false ended with status 1"):
            wait_for(lambda text=text: text in alarms(station))
        assert run("status", "--state", station.folder).exit_code == 1

        # Its alarm is still owed, and sounds once something listens.
        assert not soundings(station, "WXJ68")
        with (tmp_path / "nobody-reads").open("rb") as fifo:
            wait_for(lambda: fifo.read(65536) and closed(station, "WXJ68"))
            wait_for(lambda: fifo.read(65536) and "output of WXJ68" not in alarms(station))


def test_each_released_file_goes_to_the_command_and_each_message_to_crs(tmp_path, automatic):
    record = (
        "import json, os, sys; facts = {k: v for k, v in os.environ.items() if 'NWRCAST' in k};"
        " print(json.dumps([sys.argv[2], facts]), file=open(sys.argv[1], 'a'))"
    )
    calls = tmp_path / "calls"
    calls.touch()
    hook = shlex.join([sys.executable, "-c", record, str(calls), "$HOME; true"])
    process = Process(tmp_path / "state", automatic, "--exec", hook, "--crs", tmp_path)
    with process.start(), process.ready() as station:
        process.drop()
        wait_for(lambda: calls.read_text().count("\n") == 3 and closed(station))
        wait_for(lambda: len(list(tmp_path.glob("*.crs"))) >= 2)
    runs = [json.loads(line) for line in calls.read_text().splitlines()]
    assert {argument for argument, _ in runs} == {"$HOME; true"}
    assert [(facts["NWRCAST_LANGUAGE"], facts["NWRCAST_HEADER"][:19]) for _, facts in runs] == [
        ("es+en", "ZCZC-WXR-TSW-078030"),
        ("en", ""),
        ("es", ""),
    ]
    assert (
        run("decode", runs[0][1]["NWRCAST_FILE"]).stdout.split()[0] == runs[0][1]["NWRCAST_HEADER"]
    )
    assert sorted(path.name for path in tmp_path.glob("*.crs")) == [
        "SJU_1_1_en.crs",
        "SJU_1_2_es.crs",
    ]


def test_a_drill_runs_in_practice_on_the_bulletins_own_time(tmp_path):
    process = Process(tmp_path, "SJU", "--practice", "--drill", SAMPLES / "puerto-rico")
    process.folder = tmp_path / "practice"
    with process.start(), process.ready() as station:
        [item] = wait_for(lambda: messages.pending(station, station.now()))
    assert (item.message.title, item.message.code, item.held) == ("test watch", "DMO", False)
    assert not (tmp_path / "station.db").exists()
