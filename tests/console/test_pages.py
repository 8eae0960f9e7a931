"""What the pages say, read from their HTML."""

import re

import pytest

from tests.console.support import (
    CANCELLATION,
    DOWNGRADE,
    TEST,
    UPDATE,
    WARNED,
    WARNING,
    WATCH,
    WEST_COAST,
    WEST_COAST_WARNED,
    Desk,
    words,
)


def test_the_review_shows_who_hears_what(desk):
    desk.paste(WARNING)
    english, spanish = words(desk), words(desk, language="es-PR,en;q=0.5")
    assert "Issued 2:35 PM Expires 4:35 PM Toned alert (TSW) Send Reject" in english
    assert "WZ2561 St. Thomas St. Thomas Event Tsunami Warning From National Weather" in english
    assert "NWS lists no transmitter Arecibo, Ceiba, Culebra," in english
    assert re.search(r"Toned alert WZ2561 \d+ s of 100 s", english)
    assert "Emitido: 2:35 p. m. Vence: 4:35 p. m. Alerta con tonos (TSW) Transmitir" in spanish
    assert "Evento Aviso de tsunami De Servicio Nacional de Meteorología" in spanish
    assert "El NWS no asigna ningún transmisor a 15 lugares afectados: Arecibo," in spanish


def test_time_left_runs_to_the_expiry_and_then_to_the_end(desk):
    desk.paste(WARNING)
    desk.send(1)
    stands = "Expires in 1 h 59 min Next hourly bulletin in 59 min Message 1 · Sent 2:36 PM by ZZ"
    assert stands in words(desk)
    desk.wait(minutes=120)
    overdue = "Past its expiry. Stays on for 3 h 59 min Next bulletin is late by 1 h 02 min"
    assert overdue in words(desk)


def test_a_whole_event_shows_in_both_languages_and_has_a_report(desk):
    steps = [
        (WATCH, "Tsunami watch", "Vigilancia de tsunami"),
        (WARNING, "Tsunami warning", "Aviso de tsunami"),
        (UPDATE, "Tsunami warning", "Aviso de tsunami"),
        (DOWNGRADE, "Tsunami advisory", "Advertencia de tsunami"),
        (CANCELLATION, "Cancellation", "Cancelación"),
    ]
    desk.wait(minutes=-60)
    for text, english, spanish in steps:
        desk.wait(minutes=30 if text in (WATCH, WARNING) else 60)
        [number] = desk.paste(text)
        assert f"Pending: {english}" in words(desk)
        assert f"Pendiente: {spanish}" in words(desk, language="es")
        assert desk.send(number).json() == {"sent": [number]}
    assert "Event 1 · 10 Mar 2026, 2:00 PM · 5 of 5 sent" in words(desk, "/reports")
    assert "Tsunami event record: San Juan (SJU), event 1" in words(desk, "/reports/1")
    assert desk.api.get("/reports/2").status_code == 404


def test_every_kind_that_the_form_offers_can_be_composed_and_shown(tmp_path):
    with Desk(tmp_path, "EKA", WEST_COAST_WARNED) as desk:
        kinds = re.findall(r'name="kind" value="([\w-]+)"', desk.api.get("/").text)
        assert len(kinds) == 10
        for kind in kinds:
            desk.post("/compose", json={"kind": kind, "level": "watch"}).raise_for_status()
            assert "There is no bulletin: these facts were typed in." in words(desk)
            assert "No hay boletín" in words(desk, language="es")


def test_a_test_stands_below_the_real_thing(desk):
    desk.paste(WATCH)
    desk.paste(TEST)
    page = desk.api.get("/").text
    assert re.findall(r'class="card (\w+)"', page) == ["watch", "test"]
    assert 'value="evacuation"' not in page
    assert "Pending: Tsunami watch and 1 more" in words(desk)
    assert "Test header only (DMO) Send test" in words(desk)


def test_what_does_not_fit_behind_the_header_is_named(tmp_path):
    with Desk(tmp_path, "EKA", WEST_COAST_WARNED) as desk:
        desk.station.speaker.seconds_a_word = 0.55
        desk.paste(WEST_COAST)
        [left_out, *_] = re.findall(r"to fit the limit (.+?\.) ", words(desk))
        toned, whole, *_ = desk.station.store.takes.of(1)
        assert left_out in whole.script.written
        assert left_out not in toned.script.written


@pytest.mark.parametrize(("practice", "title"), [(True, "Practice · nwrcast"), (False, "nwrcast")])
def test_practice_is_named_before_anyone_signs_in(tmp_path, practice, title):
    with Desk(tmp_path, now=WARNED, practice=practice) as desk:
        assert words(desk, "/sign-in").startswith(title)


def test_the_chosen_language_is_remembered(desk):
    browser = desk.signed_in()
    assert '<html lang="en">' in browser.get("/", headers={"Accept-Language": "fr"}).text
    browser.get("/?lang=es")
    assert '<html lang="es">' in browser.get("/", headers={"Accept-Language": "en"}).text
    assert "Nothing is in effect" in browser.get("/live", headers={"Page-Language": "en"}).text
