"""What a listener must not be misled about, and must not be left without."""

import pytest

from nwrcast.bulletin.model import (
    Actions,
    Arrival,
    Breakpoint,
    Caveat,
    Earthquake,
    Evidence,
    Level,
    Limits,
    Statement,
)
from nwrcast.offices import load
from nwrcast.plan import Kind, Topic, areas, plan
from nwrcast.script import write
from tests.bulletin.support import holds, product
from tests.script.messages import SJU, after, assert_speakable, message

HFO = load("HFO")
SAN_JUAN, FAJARDO = Arrival("San Juan", after(30)), Arrival("Fajardo", after(45))
ANYWHERE = Arrival("Puerto Rico", after(20), whole_area=True)


def said(each, language, office=SJU, call=None):
    script = write(each, office, language, call)
    assert_speakable(script)
    return script.written


@pytest.mark.parametrize(
    ("arrivals", "language", "words"),
    [
        ((ANYWHERE,), "en", "The first wave could arrive as early as 5:30 PM."),
        ((ANYWHERE,), "es", "La primera ola podría llegar a partir de las 5:30 p. m."),
        ((SAN_JUAN,), "es+en", "At San Juan, the first wave could arrive at 5:40 PM."),
        ((SAN_JUAN,), "es+en", "En San Juan, la primera ola podría llegar a las 5:40 p. m."),
        ((SAN_JUAN, FAJARDO), "en", "this coast. If they do, here are the estimated arrival"),
        ((SAN_JUAN, FAJARDO), "es", "esta costa. Si llegan, estas son las horas"),
    ],
)
def test_a_watch_expects_no_wave(arrivals, language, words):
    text = said(message(Kind.WATCH, arrivals=arrivals), language)
    assert words in text
    assert "is expected" not in text
    assert "se espera" not in text


def test_a_towns_time_is_not_the_earliest_for_its_coast():
    sooner = "En otros lugares puede llegar antes."
    assert f"5:55 p. m. {sooner}" in said(message(arrivals=(SAN_JUAN, FAJARDO)), "es")
    assert sooner not in said(message(arrivals=(ANYWHERE, SAN_JUAN)), "es")


@pytest.mark.parametrize(
    ("call", "floor", "spanish", "english"),
    [
        ("WXJ68", None, "un cuarto piso o más alto", "the fourth floor or higher"),
        ("WXJ69", 5, "un quinto piso o más alto", "the fifth floor or higher"),
        ("WZ2561", None, "un piso alto", "an upper floor"),
    ],
)
def test_puerto_rico_hears_the_floor_that_it_is_taught(call, floor, spanish, english):
    text = said(message(actions=Actions(floor=floor)), "es+en", call=call)
    assert f"suba a {spanish} de un edificio" in text
    assert f"go to {english} of a concrete" in text


def test_after_a_strong_earthquake_people_are_told_to_climb_and_to_stay():
    english, spanish = (said(message(Topic.STRONG_EARTHQUAKE), each) for each in ("en", "es"))
    assert "go to an upper floor" in english
    assert "Do not return until" in english
    assert "suba a un piso alto" in spanish
    assert "No regrese hasta" in spanish


@pytest.mark.parametrize(
    ("topic", "location", "english", "spanish"),
    [
        (
            Topic.NO_THREAT,
            "20 miles south of Ponce",
            "The earthquake was centered 20 miles south of Ponce.",
            "Fue un terremoto con epicentro a 20 millas al sur de Ponce.",
        ),
        (
            Topic.STRONG_EARTHQUAKE,
            "in the Mona Passage",
            "A strong earthquake was felt, centered in the Mona Passage.",
            "Se sintió un fuerte terremoto con epicentro en el Pasaje de la Mona.",
        ),
        (
            Topic.NO_THREAT,
            "Ponce",
            "The earthquake was felt near Ponce.",
            "El terremoto se sintió cerca de Ponce.",
        ),
    ],
)
def test_nobody_feels_an_earthquake_out_at_sea(topic, location, english, spanish):
    felt = message(topic, earthquake=Earthquake(location=location))
    assert english in said(felt, "en")
    assert spanish in said(felt, "es")


def test_a_canceled_watch_does_not_tell_of_a_tsunami_in_another_ocean():
    def text(level):
        return said(message(Kind.CANCELLATION, replaces=level, evidence=Evidence.CONFIRMED), "en")

    assert "A tsunami was generated." not in text(Level.WATCH)
    assert "A tsunami was generated." in text(Level.ADVISORY)


@pytest.mark.parametrize(
    ("far", "english", "spanish"),
    [
        (Breakpoint("Attu", "Alaska"), "to Attu, in Alaska.", "hasta Attu, en Alaska."),
        (
            Breakpoint("Coos/Curry Line", "Oregon"),
            "Curry counties, in Oregon.",
            "Curry, en Oregón.",
        ),
        (Breakpoint("Davenport", "California"), "to Davenport.", "hasta Davenport."),
    ],
)
def test_a_far_limit_is_named_with_its_state(far, english, spanish):
    eureka = load("EKA")
    near = Breakpoint("Cape Mendocino", "California", zones=("CAZ103", "CAZ104"))
    limits = (Limits(near, far),)
    warning = message(area=areas.area(["CAZ103"], eureka, ["CAZ104"]), limits=limits)
    assert english in said(warning, "en", eureka)
    assert spanish in said(warning, "es", eureka)


def test_the_coasts_in_danger_are_not_those_that_were_just_told_of_no_threat():
    statement = Statement(caveats=(Caveat.NEAR_SOURCE,))
    calm = message(Topic.INFORMATION, no_threat=True, statement=statement)
    assert "Other coasts, near the earthquake, may be in danger." in said(calm, "en")
    assert "Otras costas, cercanas al terremoto, sí pueden estar en peligro." in said(calm, "es")


def hawaiian(zones, words):
    top = f"{zones}-121822-\n/O.NEW.PHEB.TS.W.0003.260512T1622Z-000000T0000Z/"
    body = f"{top}\n\nPUBLIC TSUNAMI MESSAGE NUMBER 1\n\n{words}"
    return product(body, "WEHW50 PHEB 121622\nTSUHW1")


@pytest.mark.parametrize(
    ("words", "imminent"),
    [
        ("WAVES COULD COME ASHORE WITHIN MINUTES.", True),
        ("THIS IS AN URGENT LOCAL TSUNAMI WARNING.", True),
        ("A TSUNAMI CAN STRIKE COASTS NEAR THE EPICENTER WITHIN MINUTES.", False),
    ],
)
def test_a_warning_with_no_times_says_so_if_waves_are_minutes_away(words, imminent):
    bulletin = hawaiian("HIZ023", f"...A TSUNAMI WARNING IS IN EFFECT...\n\n{words}")
    text = said(plan(bulletin, HFO).messages[0], "es+en", HFO)
    assert ("Waves may arrive within minutes" in text) is imminent
    assert ("Las olas pueden llegar en minutos" in text) is imminent


def test_a_warning_coded_for_islands_that_its_words_leave_out_is_held():
    words = "A TSUNAMI WARNING IS IN EFFECT FOR MAUI COUNTY"
    assert holds(hawaiian("HIZ016>018", words)) == []
    assert holds(hawaiian("HIZ006-016>018", words)) == [
        'The zones take in more counties than the text, which says only "FOR MAUI COUNTY".'
    ]


@pytest.mark.parametrize(
    ("verb", "opening"),
    [("REMAINS", "The tsunami advisory remains in effect"), ("IS NOW", "Tsunami advisory for")],
)
def test_without_vtec_the_headline_tells_whether_an_alert_is_new(verb, opening):
    bulletin = product(f"...THE TSUNAMI ADVISORY {verb} IN EFFECT FOR CALIFORNIA...")
    eureka = load("EKA")
    assert said(plan(bulletin, eureka).messages[0], "en", eureka).startswith(opening)
