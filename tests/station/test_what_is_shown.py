"""What `status`, the log and the report go on saying, when it would be easy to say less."""

import re
from dataclasses import replace

import pytest

from nwrcast.cli import setup
from nwrcast.errors import NwrcastError
from nwrcast.phrases import named, phrase
from nwrcast.plan.compose import Facts, compose
from nwrcast.setup.counties import the_one
from nwrcast.setup.profile import profile_text
from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.outputs.crs import write_crs
from nwrcast.station.state import exclusive
from nwrcast.station.status import alarms, report
from nwrcast.station.status.messages import own_area
from tests.station.rig import CALL, Rig
from tests.station.support import WARNING, Bench, alert, profile
from tests.station.test_monitor import FOREIGN, Radio, raised, toned
from tests.support import run


@pytest.mark.parametrize("instead", [None, FOREIGN])
def test_a_missed_header_stays_missed_until_it_is_heard(tmp_path, monkeypatch, instead):
    rig = Rig(tmp_path, monkeypatch, monitors={CALL: "radio"})
    radio = Radio(rig)
    rig.warn()
    if instead:
        rig.at(3, lambda: radio.hears(instead))
    rig.run(40)
    assert raised(rig) == ["monitor.different" if instead else "monitor.not_heard"]
    alarms.acknowledge(rig.station, "AB", rig.station.now())
    assert (raised(rig), toned(rig).missed) == ([], True)
    radio.hears()
    radio.monitor.review()
    assert not toned(rig).missed


def test_a_changed_profile_is_an_alarm_until_the_restart(tmp_path):
    path = profile(tmp_path, station_id_minutes=7)
    bench = Bench(tmp_path / "state", path)
    folder = bench.station.folder
    hint = f"{path} has changed since the station started. Restart the station to use it."

    def told():
        """By `status`, and by the station itself, as the console asks it."""
        own = [str(alarm.what) for alarm in alarms.current(bench.station, bench.now)]
        return f"ALARM: {hint}" in run("status", "--state", folder).stdout, own == [hint]

    with exclusive(folder):
        path.write_text(path.read_text() + "# A comment changes nothing.\n")
        assert told() == (False, False)
        profile(tmp_path, station_id_minutes=12)
        assert told() == (True, True)
    assert told() == (False, False)  # a stopped station will start with it
    bench.restart()
    with exclusive(folder):
        assert told() == (False, False)


def test_a_crs_folder_that_is_gone_fails_with_nothing_due(tmp_path):
    station, folder = Bench(tmp_path / "state").station, tmp_path / "ready"
    with pytest.raises(NwrcastError, match="ready is missing, or cannot be written"):
        write_crs(station, folder)
    folder.mkdir()
    write_crs(station, folder)
    assert list(folder.iterdir()) == []


def test_a_program_that_is_gone_fails_with_nothing_due(tmp_path):
    program = tmp_path / "play"
    program.touch(0o755)
    output = CommandOutput(Bench(tmp_path / "state").station, "WXJ69", str(program))
    output.deliver()
    program.unlink()
    with pytest.raises(NwrcastError, match="play is missing, or cannot be run"):
        output.deliver()


def test_a_retraction_is_listed_as_one(tmp_path):
    bench = Bench(tmp_path)
    bench.hand_in(compose(Facts("retraction", level="warning"), bench.station.office, bench.now))
    [_, row] = run("report", "--list", "--state", tmp_path).stdout.splitlines()
    assert re.split(r"\s{2,}", row.strip()) == ["1", "10 Mar 2026 14:00", "retraction"]


def test_a_one_county_station_reports_its_own_county(tmp_path):
    path = tmp_path / "KX6ABC.toml"
    county = the_one("Del Norte")
    path.write_text(
        profile_text([county], "KX6ABC", ("en",), advisory_tones=False, auto_release=False)
    )
    bench = Bench(tmp_path / "state", path)
    bench.send(alert(0, (("CAZ101", "CAZ103", "CAZ109"), WARNING)))
    assert "<th>Area affected</th><td>Del Norte County</td>" in report.page(bench.station)
    message = bench.shown(1).message
    elsewhere = replace(message, area=replace(message.area, counties=("006023",)))
    assert own_area(elsewhere, bench.station.office) == elsewhere.area


def test_setup_exits_1_when_a_check_fails_and_keeps_its_files(tmp_path, monkeypatch):
    monkeypatch.setattr(setup, "_examine", lambda *_: ["disk"])
    result = run("setup", "--county", "Humboldt", "--call-sign", "KX6ABC", "--out", tmp_path)
    assert (result.exit_code, (tmp_path / "KX6ABC.toml").exists()) == (1, True)


def test_our_own_names_are_said_in_the_readers_language_and_no_others():
    playing = phrase("airing.playing", title=named("routine", "station id"), language="es+en")
    assert playing.say("en") == "Station id, Spanish and English"
    assert playing.say("es") == "Identificación de la estación, español e inglés"
    origins = ("the console", "typed facts", "en")  # the last is a file
    said = [phrase("intake.received", number=1, origin=each).say("es") for each in origins]
    assert [line.removeprefix("La entrada 1 llegó de ") for line in said] == [
        "la consola",
        "datos escritos a mano",
        "en",
    ]
