"""Whole events. The longest has hums for voices, and the others the real engines."""

import json
from datetime import datetime, timedelta
from itertools import pairwise

import soundfile

from nwrcast import offices
from tests.station.support import profile
from tests.support import ARCHIVE, SAMPLES, needs_shared, run

EVENT = sorted((SAMPLES / "puerto-rico").iterdir())


def replayed(folder, files, office, *more):
    """Each transmitter's airings."""
    result = run("replay", *files, "--office", office, "--out", folder, "--rate", 8000, *more)
    assert result.exit_code == 0, result.output
    airings = {call: [] for call in offices.load(office).transmitters}
    for line in (folder / "asrun.jsonl").read_text(encoding="utf-8").splitlines():
        airing = json.loads(line)
        airing |= {key: datetime.fromisoformat(airing[key]) for key in ("start", "end")}
        airings[airing["transmitter"]].append(airing)
    return airings


@needs_shared
def test_hawaii_in_april_2014(tmp_path, hums):
    files = sorted(ARCHIVE.glob("20140402*_TSUHWX.txt"))
    assert len(files) == 16
    office = profile(tmp_path, "HFO", advisory_code="TSW")
    cancelled = datetime.fromisoformat("2014-04-02T17:26Z")
    for airings in replayed(tmp_path, files, office).values():
        assert [each["header"][9:12] for each in airings if each["header"]] == ["TSW"]
        advisories = [each["message"] for each in airings if each["kind"] == "advisory"]
        assert (advisories, len(set(advisories))) == (sorted(advisories), 15)
        assert all(one["end"] == two["start"] for one, two in pairwise(airings))
        assert max(each["end"] for each in airings if each["kind"] == "advisory") == cancelled
        assert airings[-1]["end"] == cancelled + timedelta(hours=1)


def test_puerto_rico_tones_the_watch_and_the_warning_once_each_in_both_languages(tmp_path):
    for airings in replayed(tmp_path, EVENT, "SJU").values():
        assert [(e["kind"], e["language"], e["header"][9:12]) for e in airings if e["header"]] == [
            ("watch", "es+en", "TSA"),
            ("warning", "es+en", "TSW"),
        ]
        kinds = list(dict.fromkeys(each["kind"] for each in airings if each["kind"] != "routine"))
        assert kinds == ["watch", "warning", "advisory", "cancellation"]
    assert "Cancellation checklist" in (tmp_path / "report.html").read_text(encoding="utf-8")


def test_audio_is_what_a_listener_would_have_heard(tmp_path):
    airings = replayed(tmp_path, EVENT[-1:], "SJU", "--audio", "--practice")["WZ2561"]
    length = (airings[-1]["end"] - airings[0]["start"]).total_seconds()
    assert round(soundfile.info(tmp_path / "WZ2561.wav").duration) == length == 3600
    assert run("decode", tmp_path / "WZ2561.wav").stdout.split()[:2] == [
        airings[0]["header"],
        "NNNN",
    ]
    assert airings[0]["header"].startswith("ZCZC-WXR-DMO-999000")


def test_a_bulletin_that_is_held_never_airs(tmp_path):
    (tmp_path / "cut.txt").write_bytes(EVENT[1].read_bytes()[:900])
    assert not any(replayed(tmp_path, [tmp_path / "cut.txt"], "SJU").values())
