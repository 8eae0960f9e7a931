"""The event report says what happened, and no more."""

import html
import re
from dataclasses import replace

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.phrases import catalog, phrase, verbatim
from nwrcast.plan import Topic
from nwrcast.plan.compose import Facts, compose
from nwrcast.plan.notices import Notice
from nwrcast.setup.counties import the_one
from nwrcast.setup.profile import profile_text
from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.outputs.crs import write_crs
from nwrcast.station.playout import replay
from nwrcast.station.queue import review
from nwrcast.station.status import report
from nwrcast.station.status.messages import own_area
from nwrcast.station.store.records import LogLine, Wiring
from tests.station.support import ISLANDS, NORTH, WARNING, Bench, alert, at
from tests.support import run

CUT_OFF = phrase("airing.cut", seconds=3)


def words(bench, language="en", number=None):
    page = report.page(bench.station, number, language).partition("<body>")[2]
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", page)).split())


def log(bench, minute, kind, what, call="WZ2561"):
    bench.store.log.add(LogLine(at(minute), kind, what, 1, 1, call))


def toned(length):
    facts = {"number": 1, "title": "warning", "language": "es+en", "header": "ZCZC"}
    return phrase("airing.toned", **facts, length=length)


@pytest.fixture
def sent(bench):
    """A warning that was sent, and that nothing has played."""
    bench.send(alert(0, ((NORTH, ISLANDS), WARNING)))
    return bench


def test_a_message_that_was_only_sent_did_not_air(sent):
    said = words(sent)
    assert "Did not go out Put the alert on the radio." in said
    assert "It did not air on WXJ69. It did not air on WZ2561. ________" in said
    assert "Toned" not in said


def test_an_airing_counts_only_once_it_is_whole(sent):
    log(sent, 1, "airing", toned(CUT_OFF))
    assert "WZ2561 Began at 14:01:00, and has not aired whole. None" in words(sent)
    log(sent, 2, "airing", toned(phrase("airing.whole", seconds=60)))
    said = words(sent)
    assert "It first aired on WZ2561 at 14:02:00. Toned with TSW on WZ2561." in said
    assert "WZ2561 Aired 1 time, at 14:02:00. TSW, 14:02:00 No monitor" in said


def test_files_are_handed_over_and_not_said_to_have_aired(sent, tmp_path):
    CommandOutput(sent.station, "WXJ69", "true").deliver()
    sent.clock.now = at(1)
    write_crs(sent.station, tmp_path)
    said = words(sent)
    assert "WXJ69 Handed over at 14:00:00. TSW, handed over" in said
    assert "WZ2561 Handed over at 14:01:00. TSW, handed over" in said
    assert "first aired" not in said


def test_practice_with_no_output_is_called_simulation_whatever_is_connected_later(tmp_path):
    bench = Bench(tmp_path, practice=True, wiring=Wiring(pipes={"WXJ69": "-"}))
    bench.send(alert(0, ((NORTH, ISLANDS), WARNING)))
    bench.until(1)
    bench._settings["wiring"] = Wiring(pipes={"WZ2561": "-"})
    bench.restart()
    said = words(bench)
    assert "It first aired on WXJ69 at 14:00:00. It was only simulated on WZ2561." in said
    assert "WZ2561 Simulated, with no output: Message 1 (test warning) began" in said


def test_a_replay_is_a_simulation(bench):
    replay.replay(bench.station, [("a", alert(0, (ISLANDS, None, WARNING)))], lambda line: None)
    said = words(bench)
    assert ("only simulated on WZ2561" in said, "first aired" in said) == (True, False)


def test_the_stations_failures_during_the_event_are_listed_with_their_ends(bench):
    station = bench.station
    for key, minute in (("over before", -9), ("lasts into it", -8), ("still raised", -7)):
        station.raise_alarm(key, verbatim(f"{key}."), at(minute))
    station.clear_alarm("over before", at(-6))
    bench.send(alert(0, (ISLANDS, WARNING)))
    station.clear_alarm("lasts into it", at(1))
    station.raise_alarm("during", verbatim("during."), at(2))
    log(bench, 3, "airing", phrase("airing.closed_and_owed", number=1))
    bench.store.log.add(LogLine(at(4), "station", phrase("station.stopped")))
    review.withdraw(station, 1, "AB", at(5))
    station.raise_alarm("after", verbatim("after."), at(6))
    assert (
        "Time Ended What 13:52:00 14:01:00 lasts into it. 13:53:00 — still raised."
        " 14:02:00 — during. 14:03:00 — Message 1 was closed with an end of message: it had been"
        " cut off, so its tones are owed again 14:04:00 — The station stopped Log"
    ) in words(bench)


def test_the_spanish_report_has_none_of_the_english_ones_words(tmp_path):
    bench = Bench(tmp_path, practice=True)
    bench.send(alert(0, (ISLANDS, WARNING)), alert(1, (ISLANDS, None, WARNING)))
    bench.until(1.5)
    record, _, scripts = words(bench, "es").partition("Guiones enviados")
    record += scripts.partition("Tiempos del simulacro")[2]
    english, spanish = (
        set(re.findall(r"[a-z]{3,}", re.sub(r"{\w+.*?}", "", " ".join(column)).lower()))
        for column in zip(*catalog("report").values(), *catalog("airing").values(), strict=True)
    )
    found = set(re.findall(r"[a-zá-ú]{3,}", record.lower()))
    assert found & english - spanish == {"test"}  # where the bench says that a bulletin came from
    assert "Emitido 14:00 AST del 10 de marzo de 2026" in record


def test_an_airing_that_the_first_release_logged_with_no_output_is_not_believed(sent):
    line = LogLine(at(1), "airing", verbatim("aired"), 1, 1, "WZ2561", code="airing.toned", id=9)
    lines = [line, replace(line, transmitter="WXJ69", id=10)]
    assert report.history.played_to_nobody(lines, Wiring(pipes={"WXJ69": "-"})) == {9}


def test_the_monitors_confirmations_and_what_it_missed(sent):
    station, calls = sent.station, ("WXJ69", "WZ2561")
    station.settings = replace(station.settings, wiring=Wiring(monitors=dict.fromkeys(calls, "rx")))
    for call in calls:
        log(sent, 1, "airing", toned(phrase("airing.whole", seconds=60)), call)
    heard = {"call": "WZ2561", "number": 1, "snr_db": 21.4}
    log(sent, 1.1, "station", phrase("monitor.heard", **heard, header="ZCZC"))
    log(sent, 2, "station", phrase("monitor.heard_end", **heard))
    missed = phrase("monitor.not_heard", call="WXJ69", number=1, seconds=30)
    station.raise_alarm("missed", missed, at(1.5), lasting=True)
    said = words(sent)
    assert "TSW, 14:01:00 Not confirmed WZ2561" in said
    assert "Header heard at 14:01:06 (SNR 21 dB). End of message heard at 14:02:00." in said
    assert "14:01:30 — The monitor of WXJ69 did not hear message 1's header" in said


def test_a_run_that_failed_may_have_aired(sent):
    with pytest.raises(NwrcastError):
        CommandOutput(sent.station, "WXJ69", "false").deliver()
    said = words(sent)
    assert "It may have aired on WXJ69" in said
    assert "WXJ69 Offered at 14:00:00, and may have aired. Not known" in said


def test_a_false_alerts_report_has_its_withdrawal_and_its_retraction(sent):
    review.withdraw(sent.station, 1, "AB", at(1))
    sent.clock.now = at(2)
    sent.hand_in(Notice(Topic.RETRACTION, at(2), at(62)))
    sent.approve()
    said = words(sent)
    assert "It was then withdrawn." in said
    assert "Retract the alert. Message 2 (retraction) was sent at 14:02:00" in said
    assert "Message 2: retraction Spanish (" in said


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
