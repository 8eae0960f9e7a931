"""The seven places where the NWS's own chain is weak."""

import os
import subprocess
import sys
from datetime import datetime

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.same.header import Header
from nwrcast.station.outputs.crs import write_crs
from nwrcast.station.playout.transmitter import Playout
from tests.station.support import (
    ADVISORY,
    ALL,
    ISLANDS,
    WARNING,
    WEST,
    Bench,
    alert,
    at,
    profile,
)
from tests.support import SAMPLES


def test_1_a_changed_county_list_takes_the_old_message_off(bench):
    bench.send(alert(0, ((WEST, ISLANDS), WARNING)))
    bench.send(alert(3, (WEST, WARNING), (ISLANDS, ADVISORY, WARNING)))
    bench.until(6)
    assert {line["message"] for line in bench.heard("WXJ68", 3)} - {None} == {2}
    assert {line["message"] for line in bench.heard("WZ2561", 3)} == {3}
    assert bench.statuses() == ["replaced", "on air", "on air"]


def test_2_a_late_copy_of_an_old_bulletin_replaces_nothing(bench):
    bench.send(alert(2, (ALL, WARNING, ADVISORY)))
    assert "older than message 1" in bench.hand_in(alert(0, (ALL, ADVISORY)))
    bench.until(5)
    assert bench.kinds("WXJ69", 2) == {"warning"}


def test_3_a_bulletin_sent_twice_tones_once(bench):
    bench.send(alert(0, (ALL, WARNING)))
    bench.until(2)
    assert "It has come before" in bench.hand_in(alert(0, (ALL, WARNING)))
    bench.until(5)
    assert bench.codes("WXJ69") == ["TSW"]


def test_4_two_alerts_of_one_minute_both_air_under_headers_that_differ(bench):
    bench.send(alert(0, (ISLANDS, ADVISORY)))
    bench.until(0.1)
    bench.send(alert(0, (ISLANDS, WARNING, ADVISORY)), alert(0, (WEST, WARNING), event=2))
    bench.until(3)
    assert bench.headers("WZ2561") == [
        "ZCZC-WXR-TSW-078030+0100-0691800-TJSJ/NWS-",
        "ZCZC-WXR-TSW-078030+0100-0691801-TJSJ/NWS-",
    ]
    assert bench.codes("WXJ68") == ["TSW"]


@pytest.mark.parametrize("heard", [False, True])
def test_5_a_toned_message_that_is_cut_is_closed_and_not_counted_as_aired(bench, heard):
    bench.hand_in(alert(0, (ALL, WARNING)))
    bench.approve()
    before = Playout(bench.station, "WZ2561", print)
    alarm = before.choose(at(0))
    before.begin(alarm, at(0))
    if heard:
        before.heard(at(0))

    after = Playout(bench.station, "WZ2561", print)  # as a restart finds it
    [sounding] = after.left_open()
    after.closed(sounding, at(1))
    assert (sounding.header, after.left_open()) == (alarm.header, [])
    assert after.choose(at(1)).header == (None if heard else alarm.header.replace("1800", "1801"))
    assert ("cut off" in bench.store.log.last(1)[0].what.say("en")) != heard


def test_6_no_county_is_dropped_and_no_voice_is_cut(tmp_path):
    shipped = offices.load("SJU")
    counties = tuple(sorted(shipped.coastal_counties))[:40]
    transmitters = {"BIG": offices.Transmitter("Big", counties)}
    office = structs.replace(shipped, transmitters=transmitters, languages=("es",))
    (tmp_path / "big.toml").write_text(offices.dump(office), encoding="utf-8")
    bench = Bench(tmp_path, tmp_path / "big.toml", seconds_a_word=0.8)
    bench.send(alert(0, ("PRZALL", WARNING)))
    bench.until(10)

    first, second, repeat = bench.heard("BIG")[:3]
    named = [Header.parse(line["header"]).locations for line in (first, second)]
    assert (named[0] + named[1], repeat["header"]) == (counties, None)
    toned, whole = (bench.take(1, "es", "BIG", toned) for toned in (True, False))
    assert toned.seconds <= 100 < whole.seconds
    assert set(toned.script.sentences) < set(whole.script.sentences)
    start, end = (datetime.fromisoformat(repeat[key]) for key in ("start", "end"))
    assert (end - start).total_seconds() == pytest.approx(whole.seconds, abs=0.01)


def test_7_accents_do_not_depend_on_the_platforms_encoding(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    warning = SAMPLES / "puerto-rico" / "2-warning.txt"
    command = [sys.executable, "-m", "nwrcast", "render", warning, "--lang", "es", "--crs"]
    said = subprocess.run(
        [*command, "--rate", "8000", "--out", tmp_path],
        env=os.environ | ascii_only,
        capture_output=True,
        check=True,
    )
    assert "Peñuelas".encode() in said.stderr
    for path in (tmp_path / "manifest.json", next(tmp_path.glob("WZ2561*.crs"))):
        assert "Islas Vírgenes".encode() in path.read_bytes()

    bench = Bench(tmp_path / "state", profile(tmp_path))
    bench.send(alert(0, (ISLANDS, WARNING)))
    write_crs(bench.station, tmp_path)
    assert "Meteorología".encode() in (tmp_path / "SJU_1_2_es.crs").read_bytes()
