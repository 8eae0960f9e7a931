from dataclasses import replace
from itertools import pairwise, product

import pytest

from nwrcast.bulletin.model import Arrival, Earthquake, Level, Observation
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices import load
from nwrcast.offices.model import Name
from nwrcast.plan import areas
from nwrcast.plan.message import Kind, Topic
from nwrcast.script import from_text, station_id, stock_sentences, write
from tests.script.messages import (
    ADVISORY_ELSEWHERE,
    EVERY_MESSAGE,
    FACTS,
    NOW,
    PUERTO_RICO,
    SJU,
    VIRGIN_ISLANDS,
    after,
    area,
    assert_speakable,
    message,
)

LANGUAGES = ("en", "es", "es+en")


def written(language, *kind, **facts):
    return write(message(*kind, **facts), SJU, language).written


def shortenings(script):
    while script:
        yield script
        script = script.shortened()


def test_a_warning_opens_with_the_action_and_has_the_directives_elements():
    assert written("en", **FACTS).split("\n\n") == [
        "Tsunami warning for Puerto Rico. Leave the coast now. Move to high ground.",
        "The National Weather Service in San Juan has issued a tsunami warning for coastal areas "
        "of Puerto Rico. The tsunami has already reached the region. "
        "Tsunami waves can flood the coast and kill.",
        "Here are the estimated arrival times of the first wave. Mayagüez at 5:24 PM. "
        "Ponce at 5:31 PM. It may arrive sooner in other places. "
        "At Mona Island, a wave of 1 foot was measured around 5:09 PM.",
        "Get out of the evacuation zone and all low ground, on foot if you can. If there is no "
        "time, go to an upper floor of a concrete building. Boats at sea should stay in deep "
        "water, and out of harbors. A tsunami is a series of waves. The first may not be the "
        "largest, and the danger can last for hours. Do not return until local officials say "
        "that it is safe.",
        "An earthquake with a preliminary magnitude of 7.9 occurred 30 miles northeast of "
        "Mayagüez, Puerto Rico, at 5:04 PM. This message was issued at 5:10 PM, Atlantic "
        "Standard Time.",
        "Once again, a tsunami warning is in effect for coastal areas of Puerto Rico. A tsunami "
        "warning means that a tsunami with dangerous flooding and powerful currents is possible "
        "or already under way. If you are near the coast in the warning area, move to high ground "
        "or inland now. Follow the instructions of local emergency officials. Stay tuned to NOAA "
        "Weather Radio for updates every hour, or sooner if needed.",
    ]


def test_the_combined_alert_gives_the_action_in_both_languages_before_the_rest():
    assert written("es+en", arrivals=FACTS["arrivals"]).split("\n\n") == [
        "Aviso de tsunami para Puerto Rico. Desaloje la costa ahora. Vaya a un lugar alto.",
        "Tsunami warning for Puerto Rico. Leave the coast now. Move to high ground.",
        "El Servicio Nacional de Meteorología en San Juan ha emitido un aviso de tsunami para las "
        "áreas costeras de Puerto Rico. Las olas de un tsunami pueden inundar la costa y causar "
        "muertes. En Mayagüez, la primera ola se espera a las 5:24 p. m. En otros lugares puede "
        "llegar antes. Salga de la zona de desalojo y de los terrenos bajos, a pie si puede. Si "
        "no hay tiempo, suba a un piso alto de un edificio de concreto. No regrese hasta que las "
        "autoridades locales lo indiquen.",
        "The National Weather Service in San Juan has issued a tsunami warning for coastal areas "
        "of Puerto Rico. Tsunami waves can flood the coast and kill. At Mayagüez, the first wave "
        "is expected at 5:24 PM. It may arrive sooner in other places. Get out of the evacuation "
        "zone and all low ground, on foot if you can. If there is no time, go to an upper floor "
        "of a concrete building. Do not return until local officials say that it is safe.",
    ]


@pytest.mark.parametrize("test", [False, True])
@pytest.mark.parametrize("language", LANGUAGES)
def test_every_script_can_be_spoken_and_is_spoken_alike_when_edited(language, test):
    for each in EVERY_MESSAGE:
        script = write(replace(each, test=test), SJU, language)
        assert_speakable(script)
        for version in (script, list(shortenings(script))[-1]):
            assert from_text(version.written, SJU, language, test=test).spoken == version.spoken
        if language == "es+en":
            halves = {(sentence.paragraph, sentence.language) for sentence in script.sentences}
            assert halves - {(2, "es"), (3, "en")} == {(0, "es"), (1, "en")}


@pytest.mark.parametrize(
    ("level", "issued", "cancelled"),
    [
        (Level.WARNING, "un aviso", "el aviso de tsunami ha sido cancelado"),
        (Level.ADVISORY, "una advertencia", "la advertencia de tsunami ha sido cancelada"),
        (Level.WATCH, "una vigilancia", "la vigilancia de tsunami ha sido cancelada"),
    ],
)
def test_san_juans_terms_and_their_gender(level, issued, cancelled):
    assert f"ha emitido {issued} de tsunami" in written("es", Kind(level))
    assert cancelled in written("es", Kind.CANCELLATION, replaces=level)


def test_the_shortest_warning_keeps_hazard_area_and_action():
    *_, shortest = shortenings(write(message(replaces=Level.WATCH, **FACTS), SJU, "en"))
    assert shortest.written == (
        "Tsunami warning for Puerto Rico. Leave the coast now. Move to high ground."
    )


def test_shortening_parts_no_sentence_from_the_one_that_it_needs():
    for script in shortenings(write(message(**FACTS), SJU, "en")):
        text = script.written
        assert ("Here are the estimated" in text) == ("Mayagüez at" in text)
        assert "Ponce at" not in text or "Mayagüez at" in text
        assert "can flood" in text or not ("earthquake" in text or "Once again" in text)


def test_a_change_of_level_says_what_it_replaces():
    down = {"kind": Kind.ADVISORY, "replaces": Level.WARNING}
    assert "replaces the tsunami warning. The danger is lower, but" in written("en", **down)
    assert "reemplaza el aviso de tsunami. El peligro ha bajado" in written("es", **down)
    assert "This is an upgrade from the tsunami watch." in written("en", replaces=Level.WATCH)
    assert "is continuing the tsunami warning" in written("en", update=True)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_partial_cancellation_is_no_all_clear(language):
    partial = message(Kind.CANCELLATION, replaces=Level.WARNING, remaining=ADVISORY_ELSEWHERE)
    remains = (
        "advisory remains in effect for coastal areas of the Virgin Islands"
        if language == "en"
        else "sigue en efecto una advertencia de tsunami para las áreas costeras de Islas Vírgenes"
    )
    for script in shortenings(write(partial, SJU, language)):
        assert remains in script.written
        assert not any(word in script.written for word in ("final", "passed", "pasado", "normal"))


def test_a_whole_cancellation_is_final():
    text = written("en", Kind.CANCELLATION, replaces=Level.WARNING)
    assert "the tsunami danger for this area has passed" in text
    assert "Only local authorities can give the all clear." in text
    assert "For this area, this is the final statement" in text


def test_an_area_names_its_whole_and_its_partial_stretches():
    south = Name("the south", "el sur")
    facts = {"area": area(PUERTO_RICO, south, partly=(VIRGIN_ISLANDS,))}
    assert (
        "for coastal areas of Puerto Rico and the south, and some coastal areas of the Virgin "
        "Islands."
    ) in written("en", **facts)
    assert (
        "para las áreas costeras de Puerto Rico y del sur, y algunas áreas costeras de Islas "
        "Vírgenes."
    ) in written("es", **facts)


@pytest.mark.parametrize(
    ("earthquake", "en", "es"),
    [
        (Earthquake(8.0), "with a preliminary magnitude of 8.0 occurred.", "preliminar 8.0."),
        (Earthquake(time=NOW), "An earthquake occurred at 5:10 PM.", "terremoto a las 5:10 p. m."),
        (Earthquake(location="TONGA"), "An earthquake occurred in Tonga.", "terremoto en Tonga."),
    ],
)
def test_an_earthquake_is_told_as_far_as_it_is_known(earthquake, en, es):
    assert en in written("en", earthquake=earthquake)
    assert es in written("es", earthquake=earthquake)


@pytest.mark.parametrize("earthquake", [None, Earthquake()])
def test_no_earthquake_is_invented(earthquake):
    assert "earthquake" not in written("en", earthquake=earthquake)


def test_a_place_with_no_spanish_name_is_left_out_with_a_note():
    lost = message(earthquake=Earthquake(7.0, location="the outer shelf"))
    script = write(lost, SJU, "es")
    assert "Ocurrió un terremoto de magnitud preliminar 7.0." in script.written
    note = 'The Spanish script leaves out "the outer shelf", which has no Spanish name.'
    assert script.doubts == (Doubt.note(note),)


def test_a_past_arrival_is_not_still_to_come():
    facts = {"arrivals": FACTS["arrivals"], "effective": after(15)}
    assert (
        "At Mayagüez, the first wave was due at 5:24 PM. Waves may already be arriving. "
        "At Ponce, the first wave is expected at 5:31 PM."
    ) in written("en", **facts)
    assert "se esperaba a las 5:24 p. m." in written("es+en", **facts)
    assert "Las olas ya podrían estar llegando." in written("es+en", **facts)


def test_four_arrivals_are_told_and_each_island_has_one():
    arrivals = (
        *(Arrival(place, after(n + 1), "Puerto Rico") for n, place in enumerate(SITES)),
        Arrival("Christiansted", after(40), "U.S. Virgin Islands"),
    )
    assert (
        "wave. Rincón at 5:11 PM. Aguadilla at 5:12 PM. Mayagüez at 5:13 PM. "
        "Christiansted on St. Croix at 5:50 PM. It may arrive sooner in other places.\n"
    ) in written("en", arrivals=arrivals)


SITES = ("Rincón", "Aguadilla", "Mayagüez", "Arecibo", "Ponce")


@pytest.mark.parametrize(
    ("minutes", "en", "es"),
    [
        (409, "11:59 PM.", "a las 11:59 p. m.\n"),
        (
            410,
            "12:00 AM, at the start of Wednesday.",
            "a las 12:00 a. m., al comenzar el miércoles.",
        ),
        (494, "1:24 AM Wednesday.", "a la 1:24 a. m. del miércoles."),
    ],
)
def test_a_day_is_named_when_it_is_not_today(minutes, en, es):
    arrivals = (Arrival("Puerto Rico and the Virgin Islands", after(minutes), whole_area=True),)
    assert f"The first wave is expected at {en}" in written("en", arrivals=arrivals)
    assert f"La primera ola se espera {es}" in written("es", arrivals=arrivals)


def test_a_time_after_the_clocks_change_names_its_zone():
    night = NOW.replace(day=8, hour=9, minute=30)
    warning = message(issued=night, effective=night, arrivals=(Arrival("Eureka", after(-3540)),))
    text = write(warning, load("EKA"), "en").written
    assert "issued at 1:30 AM, Pacific Standard Time." in text
    assert "Eureka, the first wave is expected at 3:10 AM, Pacific Daylight Time." in text


def test_a_typed_distant_gauge_is_named_with_its_region_and_a_flat_one_is_not_told():
    seen = (Observation("Ponce", 0.04), Observation("Kushiro", 21.0, "Japan"))
    spoken = write(message(observations=seen, typed=True), SJU, "es").spoken
    assert "\nEn Kushiro, Japón, se midió una ola de veintiún pies.\n" in spoken


def test_no_threat_is_said_only_when_the_centre_says_it():
    assert "no tsunami threat" in written("en", Topic.INFORMATION, no_threat=True)
    assert "threat" not in written("en", Topic.INFORMATION)
    assert "amenaza" not in written("es", Topic.INFORMATION)


@pytest.mark.parametrize(
    "topic", [Topic.STRONG_EARTHQUAKE, Topic.LIGHT_EARTHQUAKE, Topic.EVACUATION]
)
def test_a_felt_earthquake_names_no_alert(topic):
    felt = {"earthquake": Earthquake(time=NOW, location="ponce")}
    assert "was felt near Ponce at about 5:10 PM." in written("en", topic, **felt)
    assert "cerca de Ponce, alrededor de las 5:10 p. m." in written("es", topic, **felt)
    assert "warning" not in written("en", topic, **felt)
    assert "aviso" not in written("es", topic, **felt)


def test_a_damage_report_is_read_in_its_own_language_only():
    felt = message(Topic.STRONG_EARTHQUAKE, text="cracked buildings")
    assert "Damage has been reported: cracked buildings." in write(felt, SJU, "en").written
    spanish = write(felt, SJU, "es")
    assert "Se han reportado daños.\n" in spanish.written
    assert [doubt.severity for doubt in spanish.doubts] == ["note"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_special_weather_statement_is_read_as_written(language):
    script = write(message(Topic.SPECIAL_WEATHER, text="LA PLAYA ESTA CERRADA."), SJU, language)
    assert (script.language, script.written) == ("es", "LA PLAYA ESTA CERRADA.")


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_test_says_so_first_last_and_after_each_alert_however_short(language):
    for each in EVERY_MESSAGE:
        for script in shortenings(write(replace(each, test=True), SJU, language)):
            assert all(a.written != b.written for a, b in pairwise(script.sentences))
            for half, words in (("es", "Esto es una prueba."), ("en", "This is a test.")):
                if half in language:
                    said = [s.written for s in script.sentences if s.language == half]
                    assert said[0] == said[-1] == words
                    assert said.count(words) > 2 or len(said) == 5
                    for sentence, following in pairwise(said):
                        if any(level in sentence for level in ("warning", "advisory", "aviso")):
                            assert following == words or following.endswith(("real.", "emergency."))


@pytest.mark.parametrize("topic", [Topic.WEEKLY_TEST, Topic.COMMUNICATIONS_TEST])
def test_a_test_by_nature_needs_no_flag(topic):
    assert written("en", topic).startswith("This is a test.")


def test_an_edit_cannot_lose_the_test_wording():
    script = from_text("Hay un aviso. Corra.\n\nA warning is out. Run.", SJU, "es+en", test=True)
    assert script.written == (
        "Esto es una prueba. No es una emergencia real. Hay un aviso. Esto es una prueba. Corra. "
        "No es una emergencia real. Esto es una prueba.\n\n"
        "This is a test. It is not a real emergency. A warning is out. This is a test. Run. "
        "It is not a real emergency. This is a test."
    )
    assert script.shortened() is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "no words"), (" \n...* ", "no words"), ("a" * 10_001, "the limit is 10,000")],
)
def test_text_that_cannot_be_read_is_refused(text, cause):
    with pytest.raises(NwrcastError, match=cause):
        from_text(text, SJU, "en", test=True)


def test_a_combined_edit_with_one_paragraph_gets_a_note():
    assert len(from_text("Corra. Run.", SJU, "es+en", test=False).doubts) == 1


def test_station_id():
    assert station_id(SJU, "WXJ69", "es").spoken == (
        "Usted escucha la estación doble u equis jota sesenta y nueve de Radio Noa, "
        "del Servicio Nacional de Meteorología en San Juan."
    )
    with pytest.raises(NwrcastError, match="SJU has no transmitter KEC82"):
        station_id(SJU, "KEC82", "en")


def test_only_an_events_own_facts_are_not_stock():
    stock = stock_sentences(SJU)
    coast = areas.area(areas.coastal_zones(SJU), SJU)
    warning = message(area=coast, replaces=Level.WATCH, test=True, **FACTS)
    assert stock[:2] == [
        ("es", "Aviso de tsunami para Puerto Rico."),
        ("es", "Desaloje la costa ahora."),
    ]
    for language, call in product(LANGUAGES, SJU.transmitters):
        for sentence in write(warning, SJU, language, call).sentences:
            has_figure = any(map(str.isdigit, sentence.written))
            assert ((sentence.language, sentence.spoken) in stock) != has_figure, sentence
    assert len(stock) == len(set(stock))
    assert not any("Hilo" in spoken or "Adak" in spoken for _, spoken in stock)
