"""An airing counts only if it went out whole, through an output that is connected."""

import json
import subprocess
from contextlib import nullcontext
from datetime import UTC, datetime

import numpy as np
import pytest

from nwrcast.same.decode import decode
from nwrcast.station import state
from nwrcast.station.outputs import paced, processes
from nwrcast.station.queue import review
from nwrcast.station.status import doctor
from nwrcast.station.status.transmitters import transmitters
from nwrcast.station.store.records import Wiring
from tests.station.rig import CALL, Clock, Rig
from tests.station.support import ALL, RATE, WARNING, Bench, Hum, alert, make_station
from tests.support import run

STAYS = " This alarm stays until a whole message has gone out."


@pytest.fixture
def rig(tmp_path, monkeypatch):
    return Rig(tmp_path, monkeypatch)


def troubles(rig):
    """What the watchdog would find, by the second."""
    found = {}
    rig.every(0.5, lambda: found.update({int(rig.clock.seconds): rig.player.trouble()}))
    return found


def test_a_gap_in_a_header_is_a_failed_airing_which_begins_again(rig):
    rig.warn()
    rig.at(2.5, lambda: rig.clock.sleep(12))
    found = troubles(rig)
    rig.run(70)
    gap = "The sound of WZ2561 stopped for 12 s, because the station was held up."
    [failed] = rig.lines("airing.failed")
    assert str(failed.what) == f"Message 1 (warning) did not go out whole. {gap}"
    assert (failed.event, failed.message, failed.transmitter) == (1, 1, CALL)
    assert [each.is_end for each in rig.receptions()] == [False, True, False, True]
    assert len(rig.receptions()[2].bursts) == 3
    assert (str(found[30]), found[69], rig.stages()) == (gap + STAYS, None, ["cut", "closed"])
    assert rig.receptions()[0].text != rig.receptions()[2].text  # or it would be a duplicate


def test_a_pause_between_airings_and_a_drifting_card_are_no_fault(rig):
    rig.card.speed = 0.98  # two hundred times a real card's drift
    rig.at(40, lambda: rig.clock.sleep(12))
    rig.at(60, rig.warn)
    found = troubles(rig)
    rig.run(260)
    assert (set(found.values()), rig.lines("airing.failed")) == ({None}, [])
    assert rig.stages() == ["closed"]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"speed": 0.5}, "takes sound too slowly. Check that it plays 8000 samples a second."),
        ({"life": 7}, "has failed: Broken pipe."),
    ],
)
@pytest.mark.parametrize("warning", [False, True])
def test_the_alarm_for_a_bad_output_stays_until_a_whole_message_is_out(rig, fault, cause, warning):
    sound = {name: getattr(rig.card, name) for name in fault}
    vars(rig.card).update(fault)
    if warning:
        rig.warn()
    found, spent = troubles(rig), []
    rig.at(100, lambda: spent.extend(set(rig.stages()) - {"started", "cut"}))
    rig.at(100, lambda: vars(rig.card).update(sound))
    rig.at(170, rig.warn)
    rig.run(210)
    failing = {str(found[second]) for second in found if 10 <= second < 125}
    assert (failing, spent) == ({f"The output of WZ2561 {cause}{STAYS}"}, [])
    assert bool(found[169]) is not warning  # silence proves nothing
    assert (found[209], [stage for stage in rig.stages() if stage != "cut"]) == (None, ["closed"])


def test_a_toned_alert_that_is_spoiled_twice_plays_its_words_and_is_still_owed(rig):
    rig.warn()
    rig.at(3, lambda: rig.clock.sleep(2))
    rig.at(13, lambda: rig.clock.sleep(2))
    rig.run(90)
    lengths = [dict(line.what.fields)["length"] for line in rig.lines("airing.toned")]
    first, second, whole = (dict(length.fields)["seconds"] for length in lengths)
    assert (int(first), round(whole - second)) == (3, 4)  # all but its own end of message
    assert (len(rig.lines("airing.failed")), rig.stages()) == (2, ["cut", "cut", "closed"])


@pytest.mark.parametrize("moment", [0.5, 9.0, 18.0], ids=["header", "tone", "voice"])
def test_a_withdrawal_cuts_to_the_end_of_message_within_a_second(rig, moment):
    rig.warn()
    rig.at(moment, lambda: review.withdraw(rig.station, 1, "AB", rig.station.now()))
    rig.run(40)
    [end] = [each for each in rig.receptions() if each.is_end]
    assert (0 < end.start - moment < 1, len(end.bursts), rig.receptions()[-1]) == (True, 3, end)
    codes = [line.code for line in rig.lines("airing.")]
    assert codes == ["airing.began", "airing.toned", "airing.closed_on_withdrawal"]
    assert (rig.stages(), rig.player.trouble()) == (["closed"], None)


def test_status_and_doctor_tell_a_transmitter_with_no_output(tmp_path, monkeypatch):
    monkeypatch.setattr(state, "speaker_for", lambda *_: Hum())
    monkeypatch.setattr(doctor, "speaker_for", lambda *_: nullcontext(Hum()))
    bench = Bench(tmp_path, start=datetime.now(UTC), wiring=Wiring(pipes={"WXJ69": "-"}))
    bench.send(alert(0, (ALL, WARNING), start=bench.now))
    with state.exclusive(tmp_path):
        table = run("status", "--state", tmp_path).stdout
        seen = json.loads(run("status", "--state", tmp_path, "--json").stdout)
    assert seen["transmitters"] == {
        "WXJ68": {"output": "none", "heard": None},
        "WXJ69": {"output": "ok", "heard": None},
        "WZ2561": {"output": "none", "heard": None},
    }
    rows = {line.split()[0]: " ".join(line.split()) for line in table.splitlines() if line}
    assert rows["WXJ69"].startswith("WXJ69 warning (message 1)")
    assert rows["WXJ68"].startswith("WXJ68 NOT AIRING: warning (message 1)")
    assert rows["WXJ68"].endswith("no output none")

    checks = run("doctor", "--state", tmp_path)
    failed = [line.split(":")[0] for line in checks.stdout.splitlines() if line.startswith("FAIL")]
    assert (checks.exit_code, failed) == (1, ["FAIL output WXJ68", "FAIL output WZ2561"])


@pytest.mark.parametrize(
    ("settings", "running", "expected"),
    [
        ({"practice": True}, True, ("none", "No output: it plays in simulation")),
        ({"wiring": Wiring(only=("WXJ69",), hook="x")}, True, ("none", "Not run by this station")),
        ({"wiring": Wiring(crs="folder")}, True, ("ok", "Connected")),
        (
            {"wiring": Wiring(hook="x")},
            False,
            ("failed", "The station is not running, so nothing is on the air."),
        ),
    ],
)
def test_an_output_s_state_has_its_reason(tmp_path, settings, running, expected):
    station = make_station(tmp_path, **settings)
    found = transmitters(station, station.now(), running=running)[CALL]
    assert (found.output, str(found.output_detail)) == expected


@pytest.mark.parametrize(
    ("options", "refusal"),
    [
        (["--only", "KAAA"], "KAAA"),
        (["--only", "WXJ69", "--pcm", "WXJ68=-"], "--only leaves it out"),
        (["--monitor", "KAAA=true"], "KAAA"),
        (["--monitor", "WXJ69=no-such-receiver"], "names no program"),
        (["--monitor", "WXJ69=true", "--monitor", "wxj69=true"], "one monitor"),
        (["--monitor", "WXJ69=true", "--crs", "."], "makes its own headers"),
    ],
)
def test_wiring_that_cannot_work_is_refused(tmp_path, options, refusal):
    result = run("station", "--office", "SJU", "--state", tmp_path, *options)
    assert (result.exit_code, refusal in result.stderr) == (2, True)


def test_on_windows_quoted_paths_work_and_ctrl_c_does_not_reach_a_player(monkeypatch):
    monkeypatch.setattr(processes, "WINDOWS", True)
    monkeypatch.setattr(processes.shutil, "which", lambda program: program)
    monkeypatch.setattr(subprocess, "Popen", lambda words, **options: options)
    command = r'"C:\Program Files\sox\sox.exe" -d C:\O' + "'" + r'Brien\#1.wav --to="a b"'
    words = processes.command_words(command)
    assert words == [r"C:\Program Files\sox\sox.exe", "-d", "C:\\O'Brien\\#1.wav", "--to=a b"]
    options = processes.start(words)
    assert (options["creationflags"], options["start_new_session"]) == (0x200, False)


def test_the_sound_check_has_speech_and_a_level_tone_and_wakes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(state, "speaker_for", lambda *_: Hum())
    monkeypatch.setattr(paced, "time", Clock())
    wiring = Wiring(pipes={CALL: str(tmp_path / "card"), "WXJ69": str(tmp_path)})
    make_station(tmp_path, wiring=wiring).__exit__()

    def check(call):
        return run("doctor", "--state", tmp_path, "--through", call)

    assert check("wz2561").exit_code == 0
    samples = np.fromfile(tmp_path / "card", "<i2")
    tone = samples[-5 * RATE : -2 * RATE] / 32767
    assert (decode(samples, RATE), samples[:RATE].any()) == ([], True)
    assert np.abs(np.fft.rfft(tone)).argmax() / 3 == 400
    assert round(20 * np.log10(tone.max()), 1) == -8.6

    broken = check("WXJ69")
    assert (broken.exit_code, "has failed: Is a directory" in broken.stdout) == (1, True)
    assert "WXJ68 has no sound output" in check("WXJ68").stderr
    with state.exclusive(tmp_path):
        assert "Stop it first" in check(CALL).stderr
