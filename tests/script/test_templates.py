import re

import pytest
from msgspec.structs import replace

from nwrcast.bulletin.model import Arrival
from nwrcast.errors import NwrcastError
from nwrcast.script import write
from nwrcast.script.facts import Phrasing
from nwrcast.script.lexicon import shipped_folder
from tests.script.messages import FACTS, SJU, after, message
from tests.support import ROOT

MANUAL = (ROOT / "docs" / "templates.md").read_text(encoding="utf-8")


@pytest.fixture
def overriding(tmp_path):
    def office(text, name="warning.j2", encoding="utf-8"):
        (tmp_path / "templates_en").mkdir(exist_ok=True)
        (tmp_path / "templates_en" / name).write_text(text, encoding=encoding)
        return replace(SJU, templates=str(tmp_path))

    return office


def test_an_override_replaces_one_template_in_one_language(overriding):
    office = overriding("Leave {{ area }}.\n[1] Walk.\n", encoding="utf-8-sig")
    script = write(message(), office, "en")
    assert script.written == "Leave coastal areas of Puerto Rico. Walk."
    assert script.shortened().written == "Leave coastal areas of Puerto Rico."
    assert write(message(), office, "es") == write(message(), SJU, "es")


def test_a_new_override_counts_at_once(overriding):
    office = overriding("Watch.", "watch.j2")
    assert write(message(), office, "en") == write(message(), SJU, "en")
    assert write(message(), overriding("Go."), "en").written == "Go."


def test_an_override_cannot_lose_the_test_wording(overriding):
    script = write(message(test=True), overriding("[1] This is a test.\nA warning. Go."), "en")
    assert script.written == (
        "This is a test. A warning. This is a test. Go. It is not a real emergency. This is a test."
    )
    assert script.shortened() is None


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("Go.\n{{ aera }}", r"warning.j2, line 2, is broken: 'aera' is undefined\.$"),
        ("Go.\n\n{% if %}", r"warning.j2, line 3, is broken: Expected an expression"),
        ("{{ replaces }}", r"warning.j2, line 1, is broken: it prints a value that is unknown"),
        ("{{ 1 / 0 }}", r"warning.j2, line 1, is broken: division by zero"),
        ('{% include "nil.j2" %}', r"warning.j2, line 1, is broken: there is no template nil.j2"),
        ('{% include "warning.j2" %}', r"warning.j2, line 1, is broken: maximum recursion"),
        ("", r"warning.j2 says nothing"),
        ("[1] Go.", r"warning.j2 has only optional lines"),
    ],
)
def test_a_broken_override_is_named(overriding, text, fault):
    with pytest.raises(NwrcastError, match=fault):
        write(message(), overriding(text), "en")


def test_an_override_in_another_encoding_or_a_lost_folder_is_named(overriding, tmp_path):
    with pytest.raises(NwrcastError, match="not saved as UTF-8"):
        write(message(), overriding("Mayagüez", encoding="cp1252"), "en")
    with pytest.raises(NwrcastError, match="lost does not exist"):
        write(message(), replace(SJU, templates=str(tmp_path / "lost")), "en")


def test_a_persons_text_is_never_markup(overriding):
    text = "[9] the {{ 7 * 7 }} wall\n\n[8] fell"
    script = write(message(text=text), overriding("{{ damage }}"), "en")
    assert script.written == "(9) the {{ 7 * 7 }} wall (8) fell."
    assert script.shortened() is None


def test_the_manuals_example_works(overriding):
    office = overriding(re.search(r"```jinja\n(.*?)```", MANUAL, re.DOTALL)[1])
    text = write(message(arrivals=(Arrival("Ponce", after(9)),)), office, "en").written
    assert "Walk, and leave the roads clear." in text
    assert "At Ponce, the first wave is expected at 5:19 PM." in text


def test_the_manual_names_every_template_and_variable():
    names = {path.name for path in shipped_folder("en").glob("*.j2")}
    assert {path.name for path in shipped_folder("es").glob("*.j2")} == names - {"tma.j2"}
    for name in [*names, *Phrasing(message(**FACTS), SJU, "en").facts()]:
        assert f"`{name}`" in MANUAL
