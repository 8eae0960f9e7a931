import re
from xml.etree import ElementTree

import pytest
from msgspec import structs

from nwrcast import offices
from nwrcast.console.map import draw
from nwrcast.plan import Kind
from tests.support import ROOT

EKA = offices.load("EKA")
DEL_NORTE, HUMBOLDT, LAKE, MENDOCINO, SONOMA = "006015", "006023", "006033", "006045", "006097"
EVERY_LEVEL = dict(
    zip(EKA.counties, ["warning", "advisory", "watch", "cancellation", "test"], strict=False)
)


def figure(levels, unreached=(), language="en", office=EKA, prefix="m"):
    return ElementTree.fromstring(draw(office, levels, unreached, language, prefix).markup)


def county(tree, code):
    return tree.find(f".//path[@data-county='{code}']")


def legend(tree):
    return [key.get("aria-label") for key in tree.findall("figcaption/div/svg")]


def test_each_county_has_its_level_and_a_title_in_either_language():
    levels = {HUMBOLDT: Kind.WARNING, MENDOCINO: "advisory", LAKE: "none"}
    english, spanish = (figure(levels, [MENDOCINO], language) for language in ("en", "es"))
    assert [county(english, code).findtext("title") for code in (HUMBOLDT, MENDOCINO, SONOMA)] == [
        "Humboldt: warning",
        "Mendocino: advisory. NWS lists no transmitter for it.",
        "Sonoma: no alert",
    ]
    assert county(spanish, HUMBOLDT).findtext("title") == "Humboldt: aviso"
    assert county(english, HUMBOLDT).get("fill") == "url(#m-warning)"
    assert legend(english) == ["Warning", "Advisory", "No alert", "NWS lists no transmitter"]
    assert legend(spanish) == ["Aviso", "Advertencia", "Sin alerta", "El NWS no asigna transmisor"]
    assert len(english.findall("svg/g/g/circle")) == 1
    assert "U.S. Census Bureau" in english.findtext("figcaption/small")


def test_each_level_has_a_pattern_of_its_own_and_the_consoles_color():
    css = (ROOT / "nwrcast" / "console" / "static" / "console.css").read_text(encoding="utf-8")
    patterns = figure(EVERY_LEVEL).findall(".//pattern")
    assert len({pattern.find("path").get("d") for pattern in patterns}) == 5
    for pattern in patterns:
        level, color = pattern.get("id").removeprefix("m-"), pattern.find("rect").get("fill")
        assert re.search(rf"\.{level}\b[^{{]*{{[^}}]*--tone: {color}", css), level


def test_a_county_shows_the_highest_level_of_its_parts():
    tree = figure({"406097": "warning", "706097": "advisory", SONOMA: "cancellation"})
    assert county(tree, SONOMA).get("data-level") == "warning"


def test_what_has_no_outline_is_returned_to_be_listed():
    drawn = draw(offices.load("AFC"), {"002063": "warning", "058712": "warning"}, (), "en", "m")
    assert drawn.unmapped == ("002063", "002066", "058712")
    atoll = structs.replace(EKA, counties={"060030": "Rose Atoll"})
    nothing = draw(atoll, {}, (), "en", "m")
    assert (nothing.markup, nothing.unmapped) == ("", ("060030",))


def test_names_stay_text():
    name = '<script>"A" & {b}</script>'
    tree = figure({}, office=structs.replace(EKA, name=name, counties={HUMBOLDT: name}))
    assert tree.find(".//script") is None
    assert county(tree, HUMBOLDT).findtext("title") == f"{name}: no alert"
    assert tree.findtext("svg/g/text") == name
    assert tree.findtext("svg/title").endswith(name)


def test_it_has_no_style_and_only_ids_of_its_own():
    markup = draw(EKA, EVERY_LEVEL, [DEL_NORTE], "en", "second").markup
    ids = re.findall(r' id="([^"]*)"', markup)
    assert "style" not in markup
    assert len(ids) == len(set(ids)) == 6
    assert all(each.startswith("second-") for each in ids)
    assert set(re.findall(r"url\(#(.*?)\)", markup)) == set(ids) - {"second-title"}


def test_an_unknown_level_is_refused():
    with pytest.raises(ValueError, match="not 'severe'"):
        figure({HUMBOLDT: "severe"})
