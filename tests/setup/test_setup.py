import shlex

import pytest

from nwrcast import offices
from nwrcast.cli import setup, voices
from nwrcast.setup.service import unit
from tests.station.support import ADVISORY, WARNING, Bench, alert
from tests.support import ROOT, run


@pytest.fixture
def unexamined(monkeypatch):
    monkeypatch.setattr(setup, "_examine", lambda *_: [])


def set_up(folder, county="Humboldt", call="kx6abc", *more):
    return run("setup", "--county", county, "--call-sign", call, "--out", folder, *more)


def command_of(path):
    [line] = [each for each in path.read_text().splitlines() if each.startswith("ExecStart=")]
    return shlex.split(line.removeprefix("ExecStart="))


def test_it_writes_a_profile_and_a_service_and_checks_them(tmp_path):
    result = set_up(tmp_path, "Humboldt", "kx6abc", "--output", "cat -")
    assert (result.exit_code, "FAIL" in result.stdout) == (0, False)
    assert "decoded ZCZC-EAS-DMO-999000" in result.stdout
    assert "47 CFR 11.45" in result.stdout
    assert "cannot air" not in result.stdout
    office = offices.load(tmp_path / "KX6ABC.toml")
    assert (office.sender, office.served, office.policy.evacuation) == (
        "KX6ABC  ",
        {"006023"},
        False,
    )
    assert command_of(tmp_path / "nwrcast-KX6ABC.service")[3:] == [
        *("station", "--office", str(tmp_path / "KX6ABC.toml"), "--state", str(tmp_path / "state")),
        *("--console", "--poll", "--pcm-command", "KX6ABC=cat -"),
    ]


@pytest.mark.usefixtures("unexamined")
def test_its_station_speaks_for_its_own_county_and_never_as_the_nws(tmp_path):
    set_up(tmp_path, "Del Norte", "WXYZ-FM")
    bench = Bench(tmp_path / "state", tmp_path / "WXYZ-FM.toml")
    bench.send(alert(0, ("CAZ109", ADVISORY), event=2), alert(0, (("CAZ101", "CAZ103"), WARNING)))
    bench.until(0.9)
    assert bench.headers("WXYZ-FM") == ["ZCZC-EAS-TSW-006015+0100-0691800-WXYZ/FM -"]
    said = bench.take(1, "en", "WXYZ-FM").script.written
    assert [
        words in said for words in ("Del Norte", "National Weather Service", "Humboldt", "NOAA")
    ] == [True, True, False, False]
    assert (bench.alarms(), bench.shown(1).doubts) == ([], ())


@pytest.mark.usefixtures("unexamined")
def test_at_a_terminal_it_asks_and_downloads_nothing_unasked(tmp_path, monkeypatch):
    monkeypatch.setattr(setup, "_at_a_terminal", lambda: True)
    monkeypatch.setattr(voices, "download", None)
    answers = [
        "Ponse",
        "Ponce",
        "KP4XYZ",
        str(tmp_path),
        "en+es",
        str(tmp_path),
        "plughw:1",
        "n",
        "y",
        "",
    ]
    result = run("setup", stdin="\n".join(answers) + "\n")
    assert (result.exit_code, "Did you mean Ponce, PR?" in result.stdout) == (0, True)
    for explained in ("api.weather.gov", "aplay -L", "a bulletin that has no holds"):
        assert explained in result.stdout
    office = offices.load(tmp_path / "KP4XYZ.toml")
    assert (office.languages, office.policy.advisory_code, office.policy.auto_release) == (
        ("en", "es"),
        "none",
        True,
    )
    *_, watch, folder, _, player = command_of(tmp_path / "nwrcast-KP4XYZ.service")
    assert (watch, folder, player[-11:]) == ("--watch", str(tmp_path), "-D plughw:1")


@pytest.mark.usefixtures("unexamined")
def test_a_county_on_another_clock_than_its_offices_keeps_its_own(tmp_path):
    set_up(tmp_path, "Bay County, FL")
    assert offices.load(tmp_path / "KX6ABC.toml").clock_of("KX6ABC").key == "America/Chicago"


@pytest.mark.usefixtures("unexamined")
def test_the_weather_wire_gets_a_password_file_and_a_poller_beside_it(tmp_path):
    set_up(tmp_path, "Humboldt", "KX6ABC", "--feed", "nwws:ana")
    assert command_of(tmp_path / "nwrcast-KX6ABC.service")[-7:-2] == [
        *("--nwws", "ana", "--nwws-password-file", str(tmp_path / "nwws-password"), "--poll")
    ]


def test_it_overwrites_nothing(tmp_path):
    (tmp_path / "nwrcast-KX6ABC.service").write_text("mine")
    result = set_up(tmp_path)
    assert (result.exit_code, "left as it is" in result.stderr) == (2, True)
    assert f"edit the ExecStart line of {tmp_path / 'nwrcast-KX6ABC.service'}" in result.stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [
        ("nwrcast-KX6ABC.service", "mine")
    ]


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("Ponce", "WXJ69"), "would pass for the National Weather Service"),
        (("Ponce", "../x"), "cannot be a SAME sender"),
        (("Ponce", "KP4XYZ", "--county", "Humboldt"), "different offices"),
        (("Ponce", "KP4XYZ", "--feed", "nwws"), "nwws is not a folder"),
        (("Ponce", "KP4XYZ", "--feed", "https://example.org"), "example.org is not a folder"),
        (("Ponce", "KP4XYZ", "--feed", __file__), "test_setup.py is not a folder"),
        (("Ponce", ""), "Give --call-sign"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(tmp_path, arguments, reason):
    result = set_up(tmp_path / "new", *arguments)
    assert (result.exit_code, reason in result.stderr, (tmp_path / "new").exists()) == (
        2,
        True,
        False,
    )


def test_what_was_typed_stays_one_argument_of_the_unit():
    text = unit("A", "me", ["/bin/x", 'a "b" 5% $HOME\nUser=root'])
    assert 'ExecStart=/bin/x "a \\"b\\" 5%% $$HOME\\nUser=root"\n' in text


@pytest.mark.usefixtures("unexamined")
def test_it_makes_a_missing_feed_folder_and_says_so(tmp_path):
    incoming = tmp_path / "incoming"
    said = set_up(tmp_path, "Humboldt", "KX6ABC", "--feed", incoming).stdout
    assert (incoming.is_dir(), f"Made the folder {incoming}." in said) == (True, True)


def test_its_last_line_says_when_the_station_cannot_air(tmp_path):
    said = set_up(tmp_path, "Humboldt", "KX6ABC", "--output", "no-such-player -").stdout
    assert said.endswith("This station cannot air yet. Mend what failed above: output KX6ABC.\n")


def test_the_manuals_unit_has_every_setting_of_the_one_that_it_writes():
    manual = (ROOT / "docs" / "outputs.md").read_text(encoding="utf-8").splitlines()
    missing = [line for line in unit("A", "nwrcast", ["x"]).splitlines() if line not in manual]
    assert missing == ["Description=nwrcast station A", "ExecStart=x"]


def test_setup_exits_1_when_a_check_fails_and_keeps_its_files(tmp_path, monkeypatch):
    monkeypatch.setattr(setup, "_examine", lambda *_: ["disk"])
    result = run("setup", "--county", "Humboldt", "--call-sign", "KX6ABC", "--out", tmp_path)
    assert (result.exit_code, (tmp_path / "KX6ABC.toml").exists()) == (1, True)
