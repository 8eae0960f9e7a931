import re
from datetime import UTC, datetime
from string import Formatter

import pytest

from nwrcast import offices
from nwrcast.console.words import Words, table
from nwrcast.plan import Kind, Topic
from nwrcast.station import upkeep
from tests.console.support import CUT_OFF, UPDATE, WARNING, WATCH

SJU = offices.load("SJU")
ENGLISH, SPANISH = Words("en", SJU), Words("es", SJU)


def blanks(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_each_phrase_has_both_languages_with_the_same_blanks():
    phrases = table("phrases")
    for english, spanish in (both for group in phrases.values() for both in group.values()):
        assert blanks(english) == blanks(spanish)
    assert set(phrases["kind"]) == {*Kind, *Topic} - {Kind.STATEMENT}


def test_a_translation_needs_no_blank_that_its_sentence_lacks():
    for english, spanish in table("sentences").items():
        assert blanks(spanish) <= blanks(english)


def test_what_a_neglected_station_says_is_all_in_spanish(desk):
    desk.paste(WATCH)
    desk.send(1)
    desk.paste(WARNING)
    for _ in range(4):
        desk.wait(hours=2)
        upkeep.advance(desk.station, desk.station.now())
    desk.paste(UPDATE)
    said = [entry.text for entry in desk.station.store.log.where(kind="alarm")]
    said = [text for text in said if not text.startswith("Cleared")]
    said += [doubt.text for item in desk.station.store.items.where() for doubt in item.doubts]
    assert len(set(said)) == 6
    assert [text for text in said if "<span" in SPANISH.said(text)] == []


@pytest.mark.parametrize(
    ("english", "spanish"),
    [
        (
            "Message 12 is held. The bulletin expired at 16:35 AST on 02 January 2026. Odd <b>.",
            "El mensaje 12 está retenido. El boletín venció a las 16:35 AST del 2 ene 2026."
            ' <span lang="en">Odd &lt;b&gt;.</span>',
        ),
        (
            "Message 3 (test warning) has waited over a minute for review.",
            "El mensaje 3 (prueba de aviso) lleva más de un minuto esperando revisión.",
        ),
        (
            "NWS lists no transmitter for 2 affected counties: <i>, St. Croix.",
            "El NWS no asigna ningún transmisor a 2 lugares afectados: &lt;i&gt;, St. Croix.",
        ),
        (
            "The output of WXJ69 has failed: Broken pipe.",
            'La salida de WXJ69 falló: <span lang="en">Broken pipe</span>.',
        ),
    ],
)
def test_what_stays_english_is_marked_and_nothing_becomes_markup(english, spanish):
    assert SPANISH.said(english) == spanish
    assert "<" not in ENGLISH.said(english)


def test_the_stations_own_refusals_reach_the_page_in_spanish(desk):
    def reason(answer):
        return re.search(r'id="reason"[^>]*>(.*)</p>', answer.text)[1]

    desk.paste(CUT_OFF)
    desk.api.headers.update({"Accept": "text/html", "Page-Language": "es"})
    assert reason(desk.send(1)) == (
        "El mensaje 1 está retenido. El texto no tiene marca de fin ($$): está cortado,"
        " y puede ser parte de una prueba."
    )
    desk.edit(1, "Go uphill.")
    assert reason(desk.send(1)) == "El mensaje 1 se editó después de mostrarse; léalo de nuevo."
    desk.paste(WARNING)
    assert reason(desk.send(1, 2)) == "Un boletín más reciente sustituyó el mensaje 1."
    again = desk.post("/bulletins", content=WARNING)
    assert reason(again) == "No sale al aire: ya se había recibido."


def test_a_time_is_the_offices_and_names_any_day_but_today():
    midnight, before = (datetime(2026, 8, 2, hour, 5, tzinfo=UTC) for hour in (4, 3))
    assert ENGLISH.time(midnight, midnight).split() == ["12:05", "AM"]
    assert " ".join(SPANISH.time(before, midnight).split()) == "1 ago 2026, 11:05 p. m."
