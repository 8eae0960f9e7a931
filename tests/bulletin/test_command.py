import json
import subprocess
import sys

import pytest

from tests.bulletin.support import TORNADO, WARNING, sample
from tests.support import SAMPLES, run


def test_one_product_is_an_object():
    result = run("parse", SAMPLES / "test.txt")
    printed = json.loads(result.stdout)
    assert len(printed["segments"][0].pop("zones")) == 18
    assert printed == {
        "awips_id": "TSUCA1",
        "product": "alert",
        "issued": "2026-04-16T10:07:00-04:00",
        "test": True,
        "form": "segmented",
        "wmo_heading": "WECA60 PHEB 161407",
        "events": ["PHEB.0002"],
        "earthquake": {
            "magnitude": 7.9,
            "time": "2026-04-16T10:02:00-04:00",
            "location": "IN THE MONA PASSAGE",
        },
        "segments": [
            {
                "level": "warning",
                "cancelled": None,
                "expires": "2026-04-16T16:07:00+00:00",
                "text": "",
                "limits": [],
            }
        ],
        "arrivals": [
            {
                "place": "Puerto Rico and the Virgin Islands",
                "time": "2026-04-16T10:19:00-04:00",
                "region": None,
                "whole_area": True,
            }
        ],
        "observations": [],
        "no_threat": False,
        "doubts": [],
        "forecasts": [],
        "evidence": None,
        "actions": dict.fromkeys(["floor", "inland_miles", "elevation_feet", "boat_depth_feet"]),
        "statement": None,
    }


def test_several_are_an_array_and_a_hold_still_exits_0():
    result = run("parse", "-", stdin=sample("1-watch") + WARNING[:600])
    severities = [[each["severity"] for each in one["doubts"]] for one in json.loads(result.stdout)]
    assert (result.exit_code, severities[0], severities[1][0]) == (0, [], "hold")


@pytest.mark.parametrize(
    ("content", "sentence"),
    [
        (b"", "The input is empty."),
        (bytes(range(256)), "The input is binary data, not the text of a bulletin."),
        (
            TORNADO.encode(),
            "The product TOROUN is not a tsunami bulletin or a Special Weather Statement.",
        ),
        (b"x" * 5_000_000, "The input is over the limit of 1 MB, far more than any bulletin."),
    ],
    ids=["empty", "binary", "tornado", "5 MB"],
)
def test_bad_input_gets_one_sentence(tmp_path, content, sentence):
    (tmp_path / "input").write_bytes(content)
    result = run("parse", tmp_path / "input")
    assert (result.exit_code, result.stdout, result.stderr) == (2, "", f"nwrcast: {sentence}\n")


def test_a_missing_file_is_named(tmp_path):
    result = run("parse", tmp_path / "absent")
    assert result.stderr == f"nwrcast: Cannot read {tmp_path}/absent: No such file or directory.\n"


def test_parse_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "nwrcast", "parse", SAMPLES / "test.txt"]
    log = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "nwrcast.bulletin" in imported
    assert not imported & {"numpy", "rich", "jinja2"}
