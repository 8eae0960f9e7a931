"""`script` and `render` from end to end, with the real engines."""

import json
import re
from datetime import datetime, timedelta

import pytest
import soundfile

from nwrcast import offices
from tests.same.peers import multimon
from tests.station.support import profile
from tests.support import ARCHIVE, SAMPLES, needs_shared, require, run

WARNING = SAMPLES / "puerto-rico" / "2-warning.txt"


def rendered(folder, file, *more):
    result = run("render", file, "--out", folder, "--rate", 8000, *more)
    assert result.exit_code == 0, result.output
    messages = json.loads((folder / "manifest.json").read_text(encoding="utf-8"))["messages"]
    for message in messages:
        assert soundfile.info(folder / message["wav"]).duration >= message["voice_seconds"] - 0.01
        assert not message["header"] or message["voice_seconds"] <= 100
    return messages, result.output


def locations(messages):
    return {code for each in messages for code in re.findall(r"-(\d{6})(?=[-+])", each["header"])}


@needs_shared
def test_the_cape_mendocino_warning(tmp_path):
    messages, _ = rendered(tmp_path, ARCHIVE / "202412051849_TSUWCA.txt", "--office", "EKA")
    assert locations(messages) == {"006015", "006023", "006045", "006097", "041015"}
    for each in messages:
        assert each["header"].startswith("ZCZC-WXR-TSW-")
        assert each["header"].endswith("+0100-3401849-KEKA/NWS-")
        assert "magnitude of 7.3" in each["script"]
        assert "seven point three" in each["spoken"]
        assert "San Francisco" not in each["script"]
    heard = {each["transmitter"]: each["script"] + each["spoken"] for each in messages}
    assert re.search(r"Fort Bragg\D*11:10 AM.*Fort Bragg\D*eleven ten", heard["KIH30"], re.S)
    assert re.search(
        r"Crescent City\D*11:20 AM.*Crescent City\D*eleven twenty", heard["KIH37"], re.S
    )
    assert "Fort Bragg" not in heard["KIH37"]


@needs_shared
def test_the_honduras_advisory(tmp_path):
    messages, said = rendered(tmp_path, ARCHIVE / "201801100258_TSUCA1.txt", "--office", "SJU")
    assert sorted((each["transmitter"], each["language"], each["kind"]) for each in messages) == [
        (call, language, "advisory")
        for call in ("WXJ68", "WXJ69", "WZ2561")
        for language in ("en", "es", "es+en")
    ]
    script = {each["language"]: each["script"] for each in messages}
    for words in ("advertencia de tsunami", "al norte de Honduras", "1:24 a. m.", "miércoles"):
        assert words in script["es"]
    assert re.search(r"1:24 AM[^.]*Wednesday", script["en"])
    assert "aviso" not in script["es+en"].lower()
    [names] = re.findall(r"NWS lists no transmitter for 15 affected counties: (.*)\. Radios", said)
    assert len(names.split(", ")) == 15


@needs_shared
def test_the_guam_watch(tmp_path):
    messages, _ = rendered(tmp_path, ARCHIVE / "202507292335_TSUGUM.txt")
    assert {each["header"][9:12] for each in messages} == {"TSA"}
    assert locations(messages) == {"066010", "069100", "069110", "069120"}


@needs_shared
def test_samoas_downgrade_is_no_cancellation(tmp_path):
    messages, _ = rendered(tmp_path, ARCHIVE / "202103042024_TSUPPG.txt")
    assert {(each["office"], each["kind"]) for each in messages} == {("PPG", "advisory")}


@needs_shared
def test_hawaiis_cancellation_expires_in_an_hour(tmp_path):
    messages, _ = rendered(tmp_path, ARCHIVE / "202103042220_TSUHWX.txt")
    assert {(each["kind"], each["header"]) for each in messages} == {("cancellation", None)}
    for each in messages:
        effective, expires = (datetime.fromisoformat(each[key]) for key in ("effective", "expires"))
        assert (effective.isoformat(), expires - effective) == (
            "2021-03-04T12:20:00-10:00",
            timedelta(hours=1),
        )


@pytest.mark.parametrize("sample", sorted(SAMPLES.rglob("*.txt")), ids=lambda path: path.stem)
def test_every_sample_renders_within_the_limit(tmp_path, sample):
    office = "EKA" if sample.stem == "west-coast" else "SJU"
    messages, _ = rendered(tmp_path, sample, "--office", office)
    assert {each["test"] for each in messages} == {sample.stem == "test"}


def test_another_decoder_reads_what_was_rendered(tmp_path):
    require("sox", "multimon-ng")
    messages, said = rendered(tmp_path, WARNING, "--lang", "es+en")
    for each in messages:
        heard = multimon(tmp_path / each["wav"])
        assert (heard[0], heard[-1]) == (each["header"], "NNNN")
        assert each["header"] in said
    assert "47 CFR 11.45" in said


def test_a_tight_limit_drops_optional_sentences_and_keeps_the_essentials(tmp_path):
    office = profile(tmp_path, max_voice_seconds=40)
    messages, _ = rendered(tmp_path, WARNING, "--office", office, "--lang", "en")
    assert max(each["voice_seconds"] for each in messages) <= 40
    for words in ("tsunami warning", "Puerto Rico", "high ground"):
        assert words in messages[0]["script"]


def test_no_tones_gives_the_voice_alone(tmp_path):
    [first, *_], said = rendered(tmp_path, WARNING, "--lang", "es+en", "--no-tones")
    assert (first["header"], first["intended_header"][:12]) == (None, "ZCZC-WXR-TSW")
    assert run("decode", tmp_path / first["wav"]).stdout == ""
    assert "11.45" not in said


def test_crs_files_go_beside_the_audio(tmp_path):
    rendered(tmp_path, WARNING, "--lang", "es+en", "--crs")
    assert sorted(path.read_bytes()[:16] for path in tmp_path.glob("*.crs")) == [
        *[b"\x1baT_ENGSJUTSWENG"] * 3,  # one for each transmitter
        *[b"\x1baT_SPASJUTSWSPA"] * 3,
    ]


def test_nothing_to_air_says_why_and_leaves_an_empty_manifest(tmp_path):
    messages, said = rendered(tmp_path, WARNING, "--office", "EKA")
    assert (messages, said) == (
        [],
        "Nothing to air. The bulletin puts no zone of EKA under an alert.\n",
    )


def test_a_cut_off_warning_is_held_until_forced(tmp_path):
    cut = tmp_path / "cut.txt"
    cut.write_bytes(WARNING.read_bytes()[:900])
    result = run("render", cut, "--out", tmp_path / "out")
    assert (result.exit_code, (tmp_path / "out").exists()) == (3, False)
    assert "Hold: " in result.stderr
    assert run("script", cut).exit_code == 3
    assert len(rendered(tmp_path / "out", cut, "--force", "--lang", "es+en")[0]) == 3


def test_a_held_product_does_not_stop_another_in_its_file(tmp_path):
    both = tmp_path / "both.txt"
    both.write_bytes(WARNING.read_bytes() + (SAMPLES / "west-coast.txt").read_bytes()[:700])
    assert run("render", both, "--out", tmp_path, "--lang", "es+en").exit_code == 3
    assert sorted(path.name[:5] for path in tmp_path.glob("*.wav")) == ["WXJ68", "WXJ69", "WZ256"]


def test_script_reads_standard_input_and_serves_each_office_touched():
    result = run("script", "-", stdin=(SAMPLES / "west-coast.txt").read_bytes())
    headings = re.findall(r"== (\w+): (\w+)", result.stdout)
    kinds = [kind for office, kind in headings if office == "EKA"]
    assert kinds == ["warning"] * 2 + ["advisory"] * 3
    assert {"MFR", "MTR"} < {office for office, _ in headings} <= {o.id for o in offices.shipped()}


def test_any_office_can_ask_for_spanish():
    result = run("script", SAMPLES / "west-coast.txt", "--office", "eka", "--lang", "es")
    assert "aviso de tsunami" in result.stdout


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (bytes(range(256)) * 20, "binary"),
        (b"WFUS54 KOUN 201956\nTOROUN\nOKC027-202030-\nTORNADO WARNING\n$$\n", "tsunami"),
        (b"x" * 5_000_000, "1 MB"),
    ],
    ids=["empty", "binary", "tornado", "large"],
)
@pytest.mark.parametrize("command", [["script"], ["render", "--out", "unused"]])
def test_bad_input_gets_one_sentence(tmp_path, command, content, cause):
    (tmp_path / "input").write_bytes(content)
    result = run(*command, tmp_path / "input")
    assert (result.exit_code, result.output.count("\n")) == (2, 1)
    assert cause in result.stderr
