"""What `--exec` is given."""

import json
import shlex
import sys
from dataclasses import replace

import pytest
import soundfile

from nwrcast.errors import NwrcastError
from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.queue import recording, review
from nwrcast.station.status.overview import overview
from nwrcast.station.store.records import Delivery, Wiring
from tests.audio.peers import cart_of
from tests.station.support import ADVISORY, NORTH, WARNING, WATCH, Bench, alert, at

BESIDE = "PRZ002"  # on NORTH's transmitter


@pytest.fixture
def hook(bench, monkeypatch):
    """WXJ69's command. `got` has the kind and the header of each file that it was run for."""
    hook = CommandOutput(bench.station, "WXJ69", "true")
    hook.got, hook.runs = [], []

    def run(file):
        hook.got.append((file.message.outline.kind, file.header))
        hook.runs.append(dict(hook._facts(file)))

    monkeypatch.setattr(hook, "_run", run)
    return hook


def told(hook):
    """Deliver, and return each new run's action, message, language and what it replaces."""
    hook.runs.clear()
    hook.deliver()
    return [(r["ACTION"], r["MESSAGE"], r["LANGUAGE"], r["REPLACES"]) for r in hook.runs]


def toned(hook):
    return [header[13:-23].count("-") + 1 for _, header in hook.got if header]


def test_an_output_is_toned_once_though_the_transmitter_has_yet_to_be(bench, hook):
    for minute in (-1, 0):
        bench.send(alert(minute, (NORTH, WARNING)))
        hook.deliver()
    assert toned(hook) == [8]


@pytest.mark.parametrize(
    ("first", "then", "counties"),
    [
        ([(NORTH, WARNING)], [((NORTH, BESIDE), WARNING)], 14),
        ([((NORTH, BESIDE), WARNING)], [(NORTH, WARNING), (BESIDE, None, WARNING)], 8),
    ],
)
def test_an_output_that_was_down_tones_the_counties_now_warned(bench, hook, first, then, counties):
    bench.send(alert(0, *first), alert(1, *then))
    hook.deliver()
    assert toned(hook) == [counties]


def test_a_downgrade_while_the_command_runs_leaves_the_next_rise_toned(bench, hook, monkeypatch):
    bench.send(alert(0, (NORTH, WARNING)))
    with monkeypatch.context() as patch:
        patch.setattr(hook, "_run", lambda *_: bench.send(alert(1, (NORTH, ADVISORY, WARNING))))
        hook.deliver()
    bench.send(alert(2, (NORTH, WARNING, ADVISORY)))
    hook.deliver()
    assert toned(hook) == [8]


def test_outputs_get_no_all_clear_and_no_test_under_a_warning(bench, hook):
    bench.send(alert(0, (NORTH, WARNING)), alert(0, (NORTH, None, WATCH), event=2))
    bench.send(alert(0, (NORTH, WATCH), test=True))
    hook.deliver()
    assert {kind for kind, _ in hook.got} == {"warning"}


def test_outputs_get_nothing_that_ran_out_while_the_station_was_stopped(bench, hook):
    bench.send(alert(0, (NORTH, WATCH)))
    bench.clock.now = at(61)
    hook.deliver()
    assert hook.got == []


def test_an_update_says_what_it_replaces_and_needs_no_run_for_that(bench, hook):
    bench.send(alert(0, (NORTH, WARNING)))
    hook.deliver()
    bench.send(alert(1, (NORTH, WARNING)))
    assert told(hook) == [("play", 2, "es", "1"), ("play", 2, "en", "")]


def test_a_withdrawal_is_told_once_and_the_cancellation_names_it_again(bench, hook):
    bench.send(alert(0, (NORTH, WARNING)))
    hook.deliver()
    review.withdraw(bench.station, 1, "AB", bench.now)
    assert (told(hook), told(hook)) == ([("withdraw", 1, "es", "1")], [])
    bench.send(alert(1, (NORTH, None, WARNING)))
    assert told(hook) == [("play", 2, "es", "1"), ("play", 2, "en", "1")]


def test_a_command_that_plays_whatever_it_gets_plays_silence_for_a_withdrawal(
    bench, hook, tmp_path
):
    bench.send(alert(0, (NORTH, WARNING)))
    hook.deliver()
    review.withdraw(bench.station, 1, "AB", bench.now)
    keep = "import json, os, sys; json.dump(dict(os.environ), open(sys.argv[1], 'w'))"
    command = shlex.join([sys.executable, "-c", keep, str(tmp_path / "facts")])
    CommandOutput(bench.station, "WXJ69", command).deliver()
    facts = json.loads((tmp_path / "facts").read_text())
    samples, _ = soundfile.read(facts["NWRCAST_FILE"])
    assert (len(samples), samples.any()) == (2000, False)
    assert [facts[f"NWRCAST_{name}"] for name in ("KIND", "HEADER", "SCRIPT", "EXPIRES")] == [
        "withdrawal",
        "",
        "",
        "2026-03-10T14:00:00-04:00",
    ]


def test_a_command_that_refuses_withdrawals_still_gets_the_next_warning(bench, hook):
    bench.send(alert(0, (NORTH, WARNING)))
    hook.deliver()
    review.withdraw(bench.station, 1, "AB", bench.now)
    with pytest.raises(NwrcastError, match="status 1"):
        CommandOutput(bench.station, "WXJ69", "false").deliver()
    bench.send(alert(1, (NORTH, WARNING), event=2))
    assert told(hook)[0] == ("play", 2, "es+en", "1")


def test_a_message_that_is_reworded_is_given_again(bench, hook):
    bench.send(alert(0, ((NORTH, BESIDE), WARNING)))
    hook.deliver()
    before = hook.runs[-1]["SCRIPT"]
    bench.send(alert(1, (BESIDE, None, WARNING)))
    recording.complete(bench.station, bench.now)
    assert [run[:3] for run in told(hook)] == [("play", n, s) for n in (1, 2) for s in ("es", "en")]
    assert hook.runs[1]["SCRIPT"] != before


def test_another_tsunami_silences_a_cancellation_which_comes_back_after_it(bench, hook):
    bench.send(alert(0, (NORTH, WATCH)), alert(1, (NORTH, None, WATCH)))
    hook.deliver()
    bench.send(alert(2, (NORTH, WARNING), event=2))
    assert told(hook)[0] == ("play", 3, "es+en", "2")
    review.withdraw(bench.station, 3, "AB", bench.now)
    recording.complete(bench.station, bench.now)
    assert told(hook) == [("play", 2, "es", "3"), ("play", 2, "en", "")]


def test_a_warning_past_its_expiry_is_given_again_with_a_later_cart(bench, hook):
    def carts():
        hook.runs.clear()
        hook.deliver()
        found = [cart_of(run["FILE"]) for run in hook.runs]
        return [(cart["Title"], cart["End time"]) for cart in found]

    bench.send(alert(0, (NORTH, WARNING)))
    name = "Tsunami warning, WXJ69"
    assert carts() == [(f"{name}, {each}", "15:00:00") for each in ("es+en", "es", "en")]
    bench.clock.now = at(59.5)
    assert carts() == [(f"{name}, {each}", "20:00:00") for each in ("es", "en")]


def test_what_the_first_release_handed_over_is_not_given_again(bench, hook):
    bench.send(alert(0, (NORTH, WARNING)))
    takes = [replace(bench.take(1, language), scope="") for language in ("es", "en")]
    bench.store.takes.replace(1, takes)
    bench.store.deliveries.add(Delivery("exec WXJ69", 1, "es", at(0)))
    assert told(hook) == [("play", 1, "en", "")]


def test_a_message_whose_run_failed_is_taken_back_all_the_same(bench, hook):
    bench.send(alert(0, (NORTH, WARNING)))
    with pytest.raises(NwrcastError):
        CommandOutput(bench.station, "WXJ69", "false").deliver()
    review.withdraw(bench.station, 1, "AB", bench.now)
    assert told(hook) == [("withdraw", 1, "es", "1")]


def test_status_names_a_withdrawn_message_until_the_command_is_told(tmp_path):
    bench = Bench(tmp_path, wiring=Wiring(hook="true", only=("WXJ69",)))
    hook = CommandOutput(bench.station, "WXJ69", "true")

    def left_playing():
        alarms = overview(bench.station, bench.now, running=False).alarms
        return [each for each in alarms if "may still be playing" in each]

    bench.send(alert(0, (NORTH, WARNING)))
    hook.deliver()
    assert left_playing() == []
    review.withdraw(bench.station, 1, "AB", bench.now)
    assert left_playing()[0].startswith("Message 1 (warning) may still be playing, because exec")
    hook.deliver()
    assert left_playing() == []


def test_a_program_that_is_gone_fails_with_nothing_due(tmp_path):
    program = tmp_path / "play"
    program.touch(0o755)
    output = CommandOutput(Bench(tmp_path / "state").station, "WXJ69", str(program))
    output.deliver()
    program.unlink()
    with pytest.raises(NwrcastError, match="play is missing, or cannot be run"):
        output.deliver()
