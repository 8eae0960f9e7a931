"""`compose`, `draft`, and the statements."""

import json

import pytest

from tests.support import ARCHIVE, SAMPLES, needs_shared, run

WARNING = SAMPLES / "puerto-rico" / "2-warning.txt"


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text(encoding="utf-8"))["messages"]


def test_a_composed_warning_is_rendered_like_a_bulletins(tmp_path):
    facts = ["--magnitude", "7.9", "--issued", "2026-03-10T14:00", "--arrival", "Ponce=2:40 PM"]
    run("compose", "warning", "--office", "SJU", *facts, "--lang", "es+en", "--out", tmp_path)
    last = manifest(tmp_path)[-1]
    assert last["header"] == "ZCZC-WXR-TSW-078030+0100-0691800-TJSJ/NWS-"
    assert "Ponce" in last["script"]
    assert "2:40 PM" in last["script"]


@pytest.mark.parametrize("kind", ["strong-earthquake", "light-earthquake", "no-threat"])
def test_a_felt_earthquake_never_speaks_of_a_warning_in_effect(kind):
    said = run("compose", kind, "--office", "SJU", "--location", "Ponce").stdout.lower()
    assert "ponce" in said or kind == "no-threat"
    assert "tsunami warning is in effect" not in said.replace("no tsunami warning", "")
    assert "un aviso de tsunami" not in said


@pytest.mark.parametrize(("kind", "code"), [("evacuation", "CIV-EVI"), ("weekly-test", "WXR-RWT")])
def test_the_toned_statements(tmp_path, kind, code):
    run("compose", kind, "--office", "EKA", "--out", tmp_path, "--rate", 8000)
    assert {each["header"][5:12] for each in manifest(tmp_path)} == {code}


@needs_shared
def test_an_information_statement_renders_on_request(tmp_path):
    statement = ARCHIVE / "202610091837_TIBHWX.txt"
    assert "--statement" in run("render", statement, "--out", tmp_path).stdout
    assert manifest(tmp_path) == []
    run("render", statement, "--out", tmp_path, "--statement", "--rate", 8000)
    assert {(each["kind"], each["header"]) for each in manifest(tmp_path)} == {("statement", None)}


@needs_shared
def test_a_statement_with_no_zones_needs_an_office():
    statement = ARCHIVE / "202611110151_TIBAK1.txt"
    assert "needs --office" in run("script", statement, "--statement").stdout
    assert "4.7" in run("script", statement, "--statement", "--office", "SEW").stdout


@pytest.mark.parametrize("language", ["en", "es"])
def test_a_drafted_statement_airs_as_written_and_untoned(tmp_path, language):
    draft = run("draft", WARNING, "--office", "SJU", "--lang", language).stdout
    assert "SPSSJU" in draft
    run("render", "-", "--out", tmp_path, "--rate", 8000, stdin=draft.encode())
    assert {(each["kind"], each["language"], each["header"]) for each in manifest(tmp_path)} == {
        ("statement", language, None)
    }


def test_a_test_is_acknowledged_and_a_real_event_is_not():
    tma = run("draft", SAMPLES / "test.txt", "--office", "SJU", "--tma", "--received", "0000")
    assert ("TMASJU" in tma.stdout, "0000" in tma.stdout) == (True, True)
    refused = run("draft", WARNING, "--office", "SJU", "--tma")
    assert (refused.exit_code, refused.stdout) == (2, "")


def test_typed_facts_say_when_they_have_expired_and_that_nothing_was_queued():
    said = run("compose", "watch", "--office", "GUM", "--issued", "2020-01-01T00:00Z").stderr
    assert ("expired already" in said, "Nothing was queued" in said) == (True, True)


def test_the_command_takes_haste_in_either_language():
    facts = ["--magnitude", "M7,9", "--area", "usvi", "--observed", "santa cruz 1 m"]
    said = run("compose", "aviso", "--office", "SJU", *facts, "--lang", "Español").stdout
    assert ("7.9" in said, "3.3 pies" in said, "warning is" in said) == (True, True, False)


def test_facts_that_disagree_make_no_audio(tmp_path):
    done = run("compose", "advisory", "--level", "warning", "--office", "SJU", "--out", tmp_path)
    assert (done.exit_code, list(tmp_path.iterdir())) == (3, [])
    assert "typed as advisory, but its level as warning" in done.stderr


def test_a_retraction_says_that_there_is_no_threat():
    said = run("compose", "retraction", "--level", "warning", "--office", "GUM").stdout
    assert "There is no tsunami threat" in said
    assert "The tsunami warning that was broadcast on this station was sent in error." in said
