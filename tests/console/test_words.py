import re
from datetime import UTC, datetime
from string import Formatter

from nwrcast import offices
from nwrcast.console.words import Words, table
from nwrcast.plan import Kind, Topic
from nwrcast.station.status import alarms, messages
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


def test_what_a_neglected_station_says_is_all_coded(desk):
    desk.paste(WATCH)
    desk.send(1)
    desk.paste(WARNING)
    for _ in range(4):
        desk.wait(hours=2)
        alarms.advance(desk.station, desk.station.now())
    desk.paste(UPDATE)
    said = [line.what for line in desk.station.store.log.last(-1)]
    said += [doubt.phrase for doubt in messages.one(desk.station, 3, desk.station.now()).doubts]
    assert len(set(said)) > 15
    assert [str(what) for what in said if SPANISH.said(what) == ENGLISH.said(what)] == []


def test_the_stations_own_refusals_reach_the_page_in_spanish(desk):
    def reason(answer):
        return re.search(r'id="reason"[^>]*>(.*)</p>', answer.text)[1]

    desk.paste(CUT_OFF)
    desk.api.headers.update({"Accept": "text/html", "Page-Language": "es"})
    assert reason(desk.send(1)) == (
        "El mensaje 1 está retenido. Al texto le falta la marca final ($$): llegó cortado"
        " y puede ser parte de una prueba o de otra alerta."
    )
    desk.edit(1, "Go uphill.")
    assert reason(desk.send(1)) == "El mensaje 1 se editó después de mostrarse; léalo de nuevo."
    desk.paste(WARNING)
    assert reason(desk.send(1, 2)) == "Un boletín más reciente sustituyó el mensaje 1."
    again = desk.post("/bulletins", content=WARNING)
    assert reason(again) == "WECA60 PHEB 101835 TSUCA1 no sale al aire. Ya se había recibido."


def test_a_time_is_the_offices_and_names_any_day_but_today():
    midnight, before = (datetime(2026, 8, 2, hour, 5, tzinfo=UTC) for hour in (4, 3))
    assert ENGLISH.time(midnight, midnight).split() == ["12:05", "AM"]
    assert " ".join(SPANISH.time(before, midnight).split()) == "1 ago 2026, 11:05 p. m."
