"""A profile with a mistake in it, and a state that cannot be written."""

import os
import subprocess
import sys

import pytest

from nwrcast.errors import NwrcastError
from nwrcast.station.profile import office_id
from nwrcast.station.state import exclusive
from nwrcast.station.status import alarms
from tests.station.support import ISLANDS, WARNING, Bench, alert, make_station, profile
from tests.support import require, run


@pytest.fixture
def path(tmp_path):
    return profile(tmp_path, station_id_minutes=7)


@pytest.fixture
def bench(tmp_path, path):
    bench = Bench(tmp_path / "state", path)
    bench.hand_in(alert(0, (ISLANDS, WARNING)))
    return bench


def edit(path, old, new):
    path.write_text(path.read_text("utf-8").replace(old, new, 1), "utf-8")


def test_commands_go_on_with_the_last_good_profile_and_name_the_typo(bench, path):
    edit(path, "station_id_minutes", "station_id_minuets")
    queue = run("queue", "--state", bench.station.folder)
    assert (queue.exit_code, "warning" in queue.stdout) == (0, True)
    assert "`policy.station_id_minuets` is not a key" in queue.stderr
    assert (
        "ALARM: The profile has a mistake" in run("status", "--state", bench.station.folder).stdout
    )


@pytest.mark.parametrize(("good", "bad"), [("[policy]", "[policy"), ('"SJU"', '"SJX"')])
def test_the_running_stations_alarm_lasts_as_long_as_the_mistake(bench, path, good, bad):
    def raised():
        return [each.what.code for each in alarms.current(bench.station, bench.now)]

    assert raised() == []
    edit(path, good, f"{bad} ")
    assert raised() == ["state.profile"]
    edit(path, f"{bad} ", good)
    assert raised() == []


def test_a_station_starts_again_with_the_last_good_profile_and_no_other(bench, path):
    folder, settings = bench.station.folder, bench.station.settings
    path.unlink()
    assert office_id(folder, str(path)) == "SJU"
    for _ in range(2):
        with type(bench.station).set_up(folder, settings) as station:
            assert station.office.policy.station_id_minutes == 7
    with pytest.raises(NwrcastError, match="No such file"):
        office_id(folder, str(path.with_name("mistyped.toml")))


def as_a_plain_user(*arguments):
    """Root may write anywhere, so it gives up that right."""
    command = [sys.executable, "-m", "nwrcast", *map(str, arguments)]
    if os.geteuid() == 0:
        require("setpriv")
        command = ["setpriv", "--bounding-set", "-dac_override", *command]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def make_read_only(folder):
    for each in (folder, *folder.glob("*")):
        each.chmod(each.stat().st_mode & ~0o222)


@pytest.mark.skipif(os.name != "posix", reason="it sets a folder's permissions")
def test_a_read_only_state_can_be_looked_at_and_whatever_would_write_names_the_cause(bench):
    folder = bench.station.folder
    with exclusive(folder):
        make_read_only(folder)
        status = as_a_plain_user("status", "--state", folder)
    assert "1 pending" in status.stdout
    assert "ALARM: The station's state is read-only" in status.stdout
    assert "not running" not in status.stdout
    rejected = as_a_plain_user("queue", "reject", 1, "--state", folder)
    assert (rejected.returncode, rejected.stderr.splitlines()[-1]) == (
        2,
        f"nwrcast: The station's state is read-only: {folder} cannot be written,"
        " because this user has no permission to write there.",
    )


@pytest.mark.skipif(os.name != "posix", reason="it sets a folder's permissions")
def test_a_stopped_read_only_state_opens_and_no_station_starts_on_it(tmp_path):
    make_station(tmp_path).__exit__()
    make_read_only(tmp_path)
    assert "0 pending" in as_a_plain_user("status", "--state", tmp_path).stdout
    started = as_a_plain_user("station", "--office", "SJU", "--state", tmp_path)
    assert (started.returncode, "state is read-only" in started.stderr) == (2, True)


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
