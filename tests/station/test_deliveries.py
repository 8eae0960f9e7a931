import re

import pytest

from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.outputs.crs import write_crs
from tests.station.support import ADVISORY, ISLANDS, NORTH, WARNING, WATCH, alert, at

BESIDE = "PRZ002"  # on NORTH's transmitter


def flags(folder):
    """Each file's number, those that it replaces, and its five flags."""
    return [
        re.search(rb" {8}(\d{3}\S*CD...)", path.read_bytes())[1].decode()
        for path in sorted(folder.glob("*.crs"))
    ]


def test_an_update_names_the_files_that_it_replaces(bench, tmp_path):
    for minute in (0, 2):
        bench.send(alert(minute, (ISLANDS, WARNING)))
        write_crs(bench.station, tmp_path)
        write_crs(bench.station, tmp_path)
    assert flags(tmp_path) == ["001CD IA", "002CD  N", "003R001002CD  N", "004R001002CD  N"]


def test_an_output_that_was_down_still_gets_the_tones(bench, tmp_path):
    bench.send(alert(0, (ISLANDS, WARNING)), alert(2, (ISLANDS, WARNING)))
    write_crs(bench.station, tmp_path)
    assert flags(tmp_path) == ["001CD IA", "002CD  N"]


def test_an_output_that_was_down_gets_no_tones_for_what_was_cancelled(bench, tmp_path):
    bench.send(alert(0, (ISLANDS, WARNING)), alert(2, (ISLANDS, None, WARNING)))
    write_crs(bench.station, tmp_path)
    assert flags(tmp_path) == ["001CD  N", "002CD  N"]


@pytest.fixture
def hook(bench, monkeypatch):
    """WXJ69's command. `got` has the kind and the header of each file that it was run for."""
    hook = CommandOutput(bench.station, "WXJ69", "true")
    hook.got = []
    monkeypatch.setattr(
        hook, "_run", lambda file: hook.got.append((file.message.outline.kind, file.header))
    )
    return hook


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


def test_outputs_get_no_all_clear_and_no_test_under_a_warning(bench, hook, tmp_path):
    bench.send(alert(0, (NORTH, WARNING)), alert(0, (NORTH, None, WATCH), event=2))
    bench.send(alert(0, (NORTH, WATCH), test=True))
    hook.deliver()
    write_crs(bench.station, tmp_path)
    assert ({kind for kind, _ in hook.got}, len(flags(tmp_path))) == ({"warning"}, 2)


def test_outputs_get_nothing_that_ran_out_while_the_station_was_stopped(bench, hook):
    bench.send(alert(0, (NORTH, WATCH)))
    bench.clock.now = at(61)
    hook.deliver()
    assert hook.got == []
