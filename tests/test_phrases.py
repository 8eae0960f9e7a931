"""Every code that the source uses has English and Spanish with the same blanks."""

import ast
from string import Formatter

import pytest

from nwrcast.phrases import catalog, named, phrase, together, verbatim
from tests.support import ROOT

PACKAGE = ROOT / "nwrcast"
WORDINGS = {
    f"{path.stem}.{key}": both
    for path in sorted((PACKAGE / "phrases").glob("*.toml"))
    for key, both in catalog(path.stem).items()
}
CALLS = [
    node
    for path in sorted(PACKAGE.rglob("*.py"))
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    if isinstance(node, ast.Call) and getattr(node.func, "id", None) == "phrase"
]


def blanks(wording):
    return {name for _, name, _, _ in Formatter().parse(wording) if name}


def codes(call):
    """The code that a call names, or with an f-string all those that begin as it does."""
    code = call.args[0]
    if isinstance(code, ast.Constant):
        return [code.value]
    assert isinstance(code, ast.JoinedStr), f"a code must be written out: {ast.unparse(call)}"
    return [each for each in WORDINGS if each.startswith(code.values[0].value)]


def test_each_wording_has_both_languages_with_the_same_blanks():
    for code, (english, spanish) in WORDINGS.items():
        assert blanks(english) == blanks(spanish), code
        assert all((english, spanish)), code


def test_each_code_in_the_source_has_a_wording_and_gives_it_its_fields():
    for call in CALLS:
        given = {keyword.arg for keyword in call.keywords}
        assert codes(call), ast.unparse(call)
        if isinstance(call.args[0], ast.Constant) and None not in given:
            assert blanks(WORDINGS[call.args[0].value][0]) <= given, ast.unparse(call)


def test_no_wording_is_unused():
    used = {code for call in CALLS for code in codes(call)}
    assert {code.removesuffix("_one") for code in WORDINGS} - used == set()


@pytest.mark.parametrize(("language", "month"), [("en", "March"), ("es", "marzo")])
def test_fields_are_worded_in_the_same_language_and_stay_text(language, month):
    said = together(
        verbatim("{braces}"), phrase("common.verbatim", text=(phrase("common.month_3"), 4))
    )
    assert said.say(language) == f"{{braces}} {month}, 4"


def test_our_own_names_are_said_in_the_readers_language_and_no_others():
    playing = phrase("airing.playing", title=named("routine", "station id"), language="es+en")
    assert playing.say("en") == "Station id, Spanish and English"
    assert playing.say("es") == "Identificación de la estación, español e inglés"
    origins = ("the console", "typed facts", "en")  # the last is a file
    said = [phrase("intake.received", number=1, origin=each).say("es") for each in origins]
    assert [line.removeprefix("La entrada 1 llegó de ") for line in said] == [
        "la consola",
        "datos escritos a mano",
        "en",
    ]
