"""A drill and its mishaps, stepped by hand in place of the station's threads."""

from pathlib import Path

import pytest

from nwrcast import offices
from nwrcast.cli.drill import steps
from nwrcast.errors import NwrcastError
from nwrcast.station.feeds import drill
from nwrcast.station.playout.transmitter import Playout
from nwrcast.station.queue import intake, review
from nwrcast.station.status import alarms
from tests.station.support import make_station
from tests.station.test_report import words
from tests.support import SAMPLES, run

SJU = offices.load("SJU")
EVENT = SAMPLES / "puerto-rico"


class Exercise:
    def __init__(self, folder, event, *mishaps, office="SJU"):
        self.station = make_station(folder / "state", office, 0.002, practice=True)
        self.drill = drill.Drill(self.station, steps(event, mishaps, self.station.office))

    def step(self):
        pause = self.drill.work()
        alarms.advance(self.station, self.station.now())
        intake.work_off(self.station, self.station.now())
        return pause

    def approve(self):
        now = self.station.now()
        review.approve(self.station, dict.fromkeys(review.unheld(self.station, now)), "AB", now)

    def run(self):
        while self.step():
            self.approve()
        return [(str(m.title), m.released_by) for m in self.ledger.messages.values()]

    @property
    def ledger(self):
        return self.station.store.ledger.current()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(drill, "PATIENCE_MINUTES", 0)


def scenario(folder, *more, office="GUM"):
    place = ["--at", "12.5,145.5", "--magnitude", 8.4, *more]
    assert run("scenario", "--office", office, *place, "--out", folder / "event").exit_code == 0
    return folder / "event"


def order(*mishaps):
    """Each step as its bulletin's number: "-" if nothing arrives, and "2/" for half of one."""
    found = []
    for step in steps(EVENT, mishaps, SJU):
        half = "/" if isinstance(step.arrives, bytes) else ""
        found.append(Path(step.origin).name.partition("-")[0] + half if step.arrives else "-")
    return " ".join(found)


@pytest.mark.parametrize(
    ("mishaps", "expected"),
    [
        ((), "1 2 3 4 5"),
        (("lost",), "1 - 3 4 5"),
        (("late",), "1 3 2 4 5"),
        (("late=5",), "1 2 3 4 5"),
        (("CUT=1",), "1/ 1 2 3 4 5"),
        (("late=2", "lost", "cut"), "1 - 4/ 4 2 5"),
        (("output",), "1 - 2 3 4 5"),
    ],
)
def test_the_order_of_a_drill(mishaps, expected):
    assert order(*mishaps) == expected


@pytest.mark.parametrize(
    ("mishaps", "refusal"),
    [
        (("flood",), "'flood' is not a mishap"),
        (("lost=two",), "'lost=two' is not a mishap"),
        (("lost=6",), "no bulletin 6: it has 5"),
        (("lost=2", "cut=2"), "only one mishap"),
        (("late", "late"), "only once"),
        (("output=KXX99",), "KXX99"),
    ],
)
def test_a_mishap_that_cannot_be_is_refused(mishaps, refusal):
    with pytest.raises(NwrcastError, match=refusal):
        order(*mishaps)


def test_a_scenario_with_every_mishap_runs_to_its_end(tmp_path, impatient):
    event = scenario(tmp_path, "--level", "warning")
    mishaps = "lost", "late", "cut", "output", "earthquake"
    exercise = Exercise(tmp_path, event, *mishaps, office="GUM")
    sent = [title for title, by in exercise.run() if by]
    assert sent.count("test cancellation") == 2
    assert len({entry.event for entry in exercise.ledger.entries.values()}) == 2
    assert [each for each in exercise.ledger.standing if each.level] == []
    assert words(exercise).count("Mishap:") == 5


def test_a_statement_alone_is_a_drill_too(tmp_path):
    exercise = Exercise(tmp_path, scenario(tmp_path, "--level", "statement"), office="GUM")
    assert exercise.run() == [("test information", "AB")]


def test_the_drill_waits_for_a_decision_but_not_for_good(tmp_path):
    exercise = Exercise(tmp_path, EVENT)
    assert [exercise.step() for _ in range(3)] == [drill.EVERY_SECONDS] * 3
    review.reject(exercise.station, [1], "AB", exercise.station.now())
    assert (exercise.step(), exercise.ledger.last_entry) == (drill.LISTENING_SECONDS, 1)
    exercise.step()
    exercise.drill._give_up_at = 0
    exercise.step()
    assert exercise.ledger.last_entry == 3


def test_the_report_ends_with_each_bulletins_wait_without_what_the_clock_skipped(
    tmp_path, impatient
):
    exercise = Exercise(tmp_path, EVENT, "lost")
    station = exercise.station
    exercise.step()
    exercise.step()  # nobody has sent the watch, and the clock jumps to the lost warning's time
    review.approve(station, {1: None}, "AB", station.now(), acknowledged=True)
    exercise.step()
    review.reject(station, [2], "AB", station.now())
    mishap, _, times = words(exercise).partition("The drill's times ")[2].partition(" Bulletin of ")
    assert mishap == "Mishap: bulletin 2 (2-warning.txt) was lost."
    first, _, last = times.partition("1: test watch ")[2].partition(" AB ")
    arrived, sent = first.split()
    assert (arrived[:5], sent[:5]) == ("14:00", "14:35")
    assert (last.split()[1], last.endswith("Not sent: rejected")) == ("s", True)


def test_an_output_is_down_for_the_first_bulletin_and_then_owes_its_tones(tmp_path):
    exercise = Exercise(tmp_path, EVENT, "output=wxj69")
    station = exercise.station
    broken, sound = (Playout(station, call, print) for call in ("WXJ69", "WXJ68"))
    exercise.step()
    exercise.approve()
    assert sound.choose(station.now()).header[:12] == "ZCZC-WXR-DMO"
    with pytest.raises(OSError, match="output error"):
        broken.choose(station.now())
    assert [exercise.step(), exercise.step()] == [drill.LISTENING_SECONDS] * 2
    assert broken.choose(station.now()).header[:12] == "ZCZC-WXR-DMO"
