"""The running station hears itself through sox, over paths that fail in different ways."""

import json
import os
import queue
import shlex
import signal
import socket
import sys
import threading
from datetime import UTC, datetime

import numpy as np
import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.files import write_whole
from nwrcast.same.modulate import bursts
from nwrcast.station.status import heartbeat
from nwrcast.station.status.transmitters import transmitters
from tests.station.process import CALL, GENTLY, Process, closed, soundings, wait_for
from tests.station.support import RATE, alert_text, profile
from tests.support import require, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it needs named pipes and signals")

WRONG = "ZCZC-WXR-TSA-078030+0030-0691800-TJSJ/NWS-"
PATHS = (CALL, "CUT", "WRONG", "SILENT", "DEAD")
RAW = f"-t raw -r {RATE} -e signed -b 16 -c 1"


def through_sox(pipe):
    """Three seconds late, with hiss and 75 microseconds of de-emphasis, as WAV."""
    hiss = f"'|sox -R -n -r {RATE} -p synth whitenoise'"
    return f"sox -V0 -m {RAW} {pipe} -v 0.05 {hiss} -b 16 -t wav - delay 3 lowpass -1 2122"


def silence(pcm):
    return bytes(len(pcm))


def another_program(pcm):
    """Sound when ours has sound, and none of our codes."""
    noise = np.random.default_rng(len(pcm)).integers(-8000, 8000, len(pcm) // 2, np.int16)
    return (noise * (np.frombuffer(pcm, "<i2") != 0)).astype("<i2").tobytes()


class Air(Process):
    """Carries each transmitter's sound to its receiver's pipe, changed as `paths` says."""

    def __init__(self, folder, office):
        self.repaired = folder / "repaired"
        receivers = {call: through_sox(folder / call) for call in PATHS}
        receivers["SILENT"] = f"cat {folder / 'SILENT'}"
        dead = f"test -e {self.repaired} && exec {receivers['DEAD']}"
        receivers["DEAD"] = shlex.join(["sh", "-c", dead])
        monitors = [f"--monitor={call}={command}" for call, command in receivers.items()]
        super().__init__(folder / "state", office, "--monitor-timeout=6", *monitors, calls=PATHS)
        self.paths = {"CUT": silence, "WRONG": another_program, "DEAD": lambda pcm: b""}
        self.waves = {call: queue.SimpleQueue() for call in PATHS}
        for call in PATHS:
            os.mkfifo(folder / call)
            threading.Thread(target=self._carry, args=[call, folder / call], daemon=True).start()

    def _listen(self, call, pipe):
        while pcm := os.read(pipe, 1 << 16):
            self.heard[call] += pcm
            self.waves[call].put(self.paths.get(call, bytes)(pcm))
        os.close(pipe)
        self.waves[call].put(None)

    def _carry(self, call, path):
        with path.open("r+b", buffering=0) as pipe:
            while (pcm := self.waves[call].get()) is not None:
                pipe.write(pcm)


def five_alike(folder):
    shipped = offices.load(profile(folder, auto_release=True))
    office = structs.replace(shipped, transmitters=dict.fromkeys(PATHS, shipped.transmitters[CALL]))
    (folder / "five.toml").write_text(offices.dump(office), encoding="utf-8")
    return folder / "five.toml"


def warn(process, zones="VIZ001"):
    write_whole(process.folder / "inbox" / "warning", alert_text(datetime.now(UTC), zones=zones))


def alarms(station):
    """Each alarm's code, and the transmitter that it names."""
    return {(a.what.code, dict(a.what.fields).get("call")) for a in station.store.alarms.all()}


def monitor_log(station, call):
    lines = station.store.log.last(-1)
    return [line.code for line in lines if line.transmitter == call and "monitor" in line.code]


def test_each_fault_of_a_path_has_its_own_alarm_which_clears_with_it(tmp_path):
    require("sox")
    with Air(tmp_path, five_alike(tmp_path)).start(GENTLY) as air, air.ready() as station:

        def states():
            return transmitters(station, station.now(), running=True)

        warn(air)
        wait_for(lambda: soundings(station, "WRONG"))
        air.waves["WRONG"].put((bursts(WRONG, RATE) * 8000).astype("<i2").tobytes())
        wait_for(lambda: states()["SILENT"].heard)
        air.paths["SILENT"] = silence
        expected = {
            ("monitor.not_heard", "CUT"),
            ("monitor.dead_air", "CUT"),
            ("monitor.different", "WRONG"),
            ("monitor.dead_air", "SILENT"),
            ("monitor.failed", "DEAD"),
        }
        wait_for(lambda: alarms(station) >= expected)
        wait_for(lambda: all(closed(station, call) for call in PATHS) and states()[CALL].heard)
        assert alarms(station) == expected
        assert [closed(station, call) for call in PATHS] == [1] * 5  # playout never noticed
        status = run("status", "--state", station.folder, "--json")
        seen = json.loads(status.stdout)["transmitters"]
        assert seen[CALL] == {"output": "ok", "heard": soundings(station)[0].header}
        assert (status.exit_code, seen["CUT"]) == (1, {"output": "ok", "heard": None})
        assert 10 < states()[CALL].heard.snr_db < 30

        air.repaired.touch()
        air.paths.clear()
        wait_for(
            lambda: (
                alarms(station) == {("monitor.not_heard", "CUT"), ("monitor.different", "WRONG")}
            )
        )
        for call in ("CUT", "WRONG"):
            assert run("queue", "tone-again", 1, call, "--state", station.folder).exit_code == 0
        wait_for(lambda: not alarms(station))
        wait_for(lambda: "monitor.heard_end" in monitor_log(station, CALL))
        assert monitor_log(station, CALL) == ["monitor.heard", "monitor.heard_end"]


def test_only_connected_transmitters_air_and_a_frozen_station_says_so(tmp_path, monkeypatch):
    systemd = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    systemd.bind(str(tmp_path / "notify"))
    systemd.settimeout(60)
    monkeypatch.setenv("NOTIFY_SOCKET", str(tmp_path / "notify"))
    office = profile(tmp_path, auto_release=True)
    process = Process(tmp_path / "state", office, "--only", CALL, "--only", "wxj68")
    with systemd, process.start(), process.ready() as station:
        wait_for(lambda: systemd.recv(99) == b"READY=1")  # a beat or two may come first
        assert systemd.recv(99) == b"WATCHDOG=1"
        assert alarms(station) == set()
        warn(process, "PRZ001-PRZ010-VIZ001")
        wait_for(lambda: transmitters(station, station.now(), running=True)[CALL].playing)
        wait_for(lambda: alarms(station) and closed(station))
        assert alarms(station) == {("output.unconnected", "WXJ68")}
        assert [each.output for each in station.snapshot().ledger.soundings] == [CALL]

        with station.store.transaction():  # so that it is not frozen with the database locked
            process.child.send_signal(signal.SIGSTOP)
        monkeypatch.setattr(heartbeat, "FROZEN_SECONDS", 1)
        wait_for(lambda: heartbeat.trouble(station.folder, running=True))
        status = run("status", "--state", station.folder, "--json")
        seen = json.loads(status.stdout)
        assert (status.exit_code, seen["on_air"]["WXJ69"]) == (1, [])
        assert seen["alarms"][0].startswith("The station has not responded for")
        assert seen["transmitters"][CALL]["output"] == "failed"
        process.child.send_signal(signal.SIGCONT)
        wait_for(lambda: not heartbeat.trouble(station.folder, running=True))
