"""What each transmitter says of an office's message: its coast, towns, clock and languages."""

from dataclasses import replace

import pytest
from msgspec import structs

from nwrcast.bulletin.model import (
    Arrival,
    Breakpoint,
    Level,
    Limits,
)
from nwrcast.offices import Private, Transmitter, load
from nwrcast.plan import InEffect, Kind, Topic, areas
from nwrcast.plan.ledger.wording import dispatches
from nwrcast.script import distinct_scripts, from_text, station_id, write
from tests.script.messages import (
    EKA,
    EVERY_MESSAGE,
    SJU,
    after,
    opening,
    over,
    said,
    sample,
)
from tests.support import SAMPLES, run

TAE = load("TAE")
SOONER = "It may arrive sooner in other places."


@pytest.mark.parametrize(
    ("call", "own", "listed"),
    [
        (
            "WXJ68",
            "At Mayagüez, the first wave is expected at 3:26",
            "Ponce at 3:21 PM. Mayagüez at 3:26",
        ),
        (
            "WXJ69",
            "At San Juan, the first wave is expected at 3:49",
            "San Juan at 3:49 PM. Fajardo at 4:06",
        ),
        (
            "WZ2561",
            "At Charlotte Amalie on St. Thomas, the first wave is expected at 3:58",
            "Christiansted on St. Croix at 3:41 PM. Charlotte Amalie on St. Thomas at 3:58",
        ),
    ],
)
def test_the_toned_alert_has_its_own_town_and_the_whole_script_its_unlisted_neighbors(
    call, own, listed
):
    warning = sample("2-warning.txt")
    assert f"{own} PM." in said(warning, SJU, call, "es+en")
    assert f"of the first wave. {listed} PM. {SOONER}\n" in said(warning, SJU, call)


def test_english_leads_on_st_thomas_and_the_script_keeps_its_name():
    script = write(sample("2-warning.txt"), SJU, "es+en", "WZ2561")
    assert script.language == "es+en"
    assert script.written.split("\n\n")[:2] == [
        "Tsunami warning for the U.S. Virgin Islands. Leave the coast now. Move to high ground.",
        "Aviso de tsunami para las Islas Vírgenes. Desaloje la costa ahora. Vaya a un lugar alto.",
    ]


def test_transmitters_with_the_same_words_share_a_script():
    message = over(SJU)
    message = replace(message, dispatches=dispatches(message.area.zones, SJU))
    scripts = distinct_scripts(message, SJU, "es")
    assert list(scripts.values()) == [["WXJ68", "WXJ69"], ["WZ2561"]]


def test_a_spanish_transmitter_airs_spanish_alone():
    miami = load("MFL")
    assert [miami.languages_of(call) for call in ("KHB34", "WZ2531")] == [("en",), ("es",)]
    assert opening(over(miami), miami, "WZ2531", "es").startswith(
        "Aviso de tsunami para los condados de Broward y Miami-Dade."
    )


@pytest.mark.parametrize(
    ("office", "call", "coast"),
    [
        ("TAE", "KGG67", "Bay, Gulf and Walton counties"),
        ("EKA", "KEC82", "Humboldt County"),
        ("LCH", "KHB42", "Cameron Parish"),
        ("HFO", "KBA99", "Oahu"),
        ("ALY", "WWH33", "Fairfield and New Haven counties"),
    ],
)
def test_a_transmitter_names_its_own_coast(office, call, coast):
    office = load(office)
    assert said(over(office), office, call).startswith(f"Tsunami warning for {coast}. Leave")


def test_a_long_list_of_names_waits_until_after_the_action_and_is_never_left_out():
    script = write(over(SJU, "PRZ007", "PRZ010"), SJU, "en", "WXJ68")
    while shorter := script.shortened():
        script = shorter
    assert script.written == (
        "Tsunami warning for coasts in this listening area. Leave the coast now. Move to high "
        "ground.\n\nThe National Weather Service in San Juan has issued a tsunami warning for "
        "coastal areas of Aguada, Añasco, Guayanilla, Hormigueros, Juana Díaz, Mayagüez, Moca, "
        "Peñuelas, Ponce, Rincón, San Germán, Santa Isabel and Yauco."
    )


def test_a_county_is_named_though_a_small_part_of_it_already_is():
    miami = load("MFL")
    zones = [zone for zone in areas.coastal_zones(miami) if miami.zones[zone] == ("012086",)]
    assert [name.en for name in areas.area(zones, miami).names][-1] == "Miami-Dade County"


def test_a_time_is_on_its_places_own_clock():
    arrivals = (
        Arrival("Panama City", after(30), "Florida"),
        Arrival("Apalachicola", after(50), "Florida"),
    )
    warning = over(TAE, arrivals=arrivals)
    central, eastern = said(warning, TAE, "KGG67"), said(warning, TAE, None)
    assert f"At Panama City, the first wave is expected at 4:40 PM. {SOONER}\n" in central
    assert "issued at 4:10 PM, Central Daylight Time." in central
    assert (
        f"Panama City at 4:40 PM, Central Daylight Time. Apalachicola at 6:00 PM. {SOONER}\n"
        in eastern
    )


def test_in_a_vast_county_the_toned_time_is_for_the_transmitters_own_part_of_it():
    anchorage = load("AFC")
    arrivals = (Arrival("Shemya", after(9), "Alaska"), Arrival("Unalaska", after(99), "Alaska"))
    text = said(over(anchorage, arrivals=arrivals), anchorage, "WXK89", "es+en")
    assert "At Unalaska, the first wave is expected at 2:49 PM." in text
    assert "Shemya" not in text


def test_a_home_town_is_told_however_many_come_before_it():
    samoa = load("PPG")
    places = ("Tafuna", "Leone", "Fagamalo", "Fagasa", "Amanave", "Pago Pago")
    arrivals = tuple(Arrival(place, after(n + 1), "Tutuila") for n, place in enumerate(places))
    assert f"Fagamalo on Tutuila at 10:13 AM. Pago Pago on Tutuila at 10:16 AM. {SOONER}\n" in said(
        over(samoa, arrivals=arrivals), samoa, "WZ2529"
    )


def test_every_typed_arrival_is_told():
    places = ("Rincón", "Aguadilla", "Mayagüez", "Arecibo", "Ponce", "Boquerón")
    arrivals = tuple(Arrival(place, after(n + 1)) for n, place in enumerate(places))
    text = said(over(SJU, arrivals=arrivals, typed=True), SJU, "WXJ68")
    assert [place for place in places if f"{place} at 5:1" not in text] == []


CAPE = Breakpoint("Cape Mendocino", "California", zones=("CAZ103", "CAZ104"))
MEXICO = Breakpoint("California/Mexico Border", zones=("CAZ043",))


def test_the_lower_script_names_the_divide_and_points_to_the_higher_early():
    warning = InEffect(Level.WARNING, areas.area(["CAZ101", "CAZ103"], EKA, ["CAZ104"]))
    advisory = over(
        EKA,
        "CAZ104",
        "CAZ109",
        kind=Kind.ADVISORY,
        others=warning.area.zones,
        remaining=(warning,),
        limits=(Limits(MEXICO, CAPE),),
    )
    divided, plain = said(advisory, EKA, "KEC82"), said(advisory, EKA, "WNG720")
    assert divided.startswith(
        "Tsunami advisory for part of the coast. If you are in the advisory area, get out of the "
        "water. Stay away from beaches, harbors and marinas. The advisory is for southwestern "
        "Humboldt County, on the coast from the border between California and Mexico to Cape "
        "Mendocino."
    )
    assert (
        "The danger is greater for coastal areas of northern Humboldt County, where a tsunami "
        "warning is in effect. If you are there, leave the coast now."
    ) in divided.split("\n\n")[1]
    assert ("Widespread flooding" in divided, "Widespread flooding" in plain) == (False, True)
    assert plain.startswith("Tsunami advisory for Mendocino County. Get out of the water.")


def test_a_limit_near_a_town_says_how_far_from_it_the_warning_begins():
    anchorage = load("AFC")
    start = Breakpoint("Kennedy Entrance", "Alaska", 40, "SW", "Homer")
    end = Breakpoint("Unimak Pass", "Alaska", 80, "NE", "Unalaska")
    warning = over(anchorage, "AKZ121", "AKZ171", limits=(Limits(start, end),))
    assert opening(warning, anchorage, "WXJ24", "es") == (
        "Aviso de tsunami para parte de la costa. Si está en el área bajo aviso, desaloje la costa "
        "ahora. Vaya a un lugar alto. El aviso es para la costa desde Kennedy Entrance, a 40 "
        "millas al suroeste de Homer, hasta Unimak Pass."
    )


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_action_comes_before_the_limits_and_trimming_keeps_both(language):
    warning = over(EKA, "CAZ104", "CAZ109", limits=(Limits(MEXICO, CAPE),))
    script = write(warning, EKA, language, "KEC82")
    while shorter := script.shortened():
        script = shorter
    action = {"en": "leave the coast now", "es": "desaloje la costa ahora"}[language]
    before, after = script.written.split(action)
    assert len(before.split()) == {"en": 14, "es": 15}[language]
    assert "Mendocino" in after.split("\n\n")[0]


@pytest.mark.parametrize("call", ["WXJ69", "WZ2561", None])
@pytest.mark.parametrize(
    ("text", "languages"),
    [
        ("Desaloje ahora.\n\nLeave now.", ["es", "en"]),
        ("Evacuate Aguadilla.\n\nDesaloje Aguadilla ahora.", ["en", "es"]),
        (
            "Go to the hills.\n\nSalga de la playa.\n\nNo vuelva.\n\nDo not return.",
            ["en", "es", "es", "en"],
        ),
    ],
)
def test_each_paragraph_of_an_edit_is_read_in_its_own_language(call, text, languages):
    script = from_text(text, SJU, "es+en", call, test=False)
    assert [sentence.language for sentence in script.sentences] == languages


MARINA = structs.replace(
    SJU,
    private=Private("WQZ123", "Rincón Marina"),
    transmitters={"WQZ123": Transmitter("Rincón", ("072117", "072003"))},
)


def test_a_private_station_names_its_own_counties_and_credits_the_source():
    assert said(sample("2-warning.txt"), MARINA, "WQZ123").startswith(
        "Tsunami warning for Aguada and Rincón. Leave the coast now. Move to high ground.\n\n"
        "The National Weather Service in San Juan has issued a tsunami warning for coastal areas "
        "of Aguada and Rincón."
    )
    assert station_id(MARINA, "WQZ123", "en").written == (
        "You are listening to station WQZ123, operated by Rincón Marina. This independent station "
        "relays tsunami alerts issued by the National Weather Service in San Juan."
    )


@pytest.mark.parametrize("language", ["en", "es", "es+en"])
def test_a_private_station_never_claims_to_be_the_weather_service(language):
    assert "NOAA" not in station_id(MARINA, "WQZ123", language).written
    for each in EVERY_MESSAGE:
        text = said(each, MARINA, "WQZ123", language)
        assert "NOAA" not in text
        if each.topic not in (None, Topic.INFORMATION):  # its own word, with no bulletin behind it
            assert "Weather Service in" not in text
            assert "Meteorología en" not in text


def test_the_command_prints_each_script_once_under_its_transmitters():
    cancellation = SAMPLES / "puerto-rico" / "5-cancellation.txt"
    everyone = run("script", SAMPLES / "west-coast.txt", "--office", "EKA").stdout
    assert [line for line in everyone.splitlines() if line.startswith("On ")] == [
        "On KEC82 Eureka, WZ2550 Willow Creek",
        "On KIH37 Brookings",
        "On KEC82 Eureka, WZ2550 Willow Creek",
        "On KIH30 Point Arena",
        "On WNG720 Ukiah",
    ]
    one = run("script", cancellation, "--transmitter", "wz2561").stdout
    assert [line for line in one.splitlines() if line.startswith("==")] == [
        "== SJU: cancellation (en) ==",
        "== SJU: cancellation (es) ==",
    ]


@pytest.mark.parametrize(
    ("more", "code", "answer"),
    [
        (
            ["--office", "SJU", "--transmitter", "KEC82"],
            2,
            "SJU has no transmitter KEC82; it has WXJ68",
        ),
        (["--transmitter", "KXX00"], 2, "No shipped office has a transmitter KXX00"),
        (["--transmitter", "KEC82"], 0, "Nothing to air. The bulletin puts no zone of EKA"),
    ],
)
def test_the_command_says_why_a_transmitter_has_no_script(more, code, answer):
    result = run("script", SAMPLES / "puerto-rico" / "2-warning.txt", *more)
    assert (result.exit_code, answer in result.output) == (code, True)
