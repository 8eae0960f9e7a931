"""What is typed in a hurry is understood, shown back or refused, and never guessed in silence."""

from contextlib import suppress
from datetime import UTC, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from nwrcast import offices
from nwrcast.errors import NwrcastError
from nwrcast.plan import plan
from nwrcast.plan.compose import Facts, compose

SJU, EKA, MFL, MTR = map(offices.load, ("SJU", "EKA", "MFL", "MTR"))
NIGHT = datetime(2026, 3, 11, 2, 5, tzinfo=UTC)  # 10:05 PM on March 10 in San Juan


def typed(kind="warning", office=SJU, now=NIGHT, **facts):
    return compose(Facts(kind, **facts), office, now)


def notes(source, language="en"):
    return [doubt.phrase.say(language) for doubt in source.doubts]


def arrivals(source, office=SJU):
    return [f"{each.place} {each.time.astimezone(office.tz):%d %H:%M}" for each in source.arrivals]


def refusal(*arguments, **facts):
    with pytest.raises(NwrcastError) as caught:
        typed(*arguments, **facts)
    assert caught.value.phrase.say("es") != str(caught.value)
    return str(caught.value)


@pytest.mark.parametrize(
    "time",
    [
        *("1154 PM AST", "0354Z", "354z", "03:54 UTC", "110354", "23:54", "2354", "23h54"),
        *("11.54pm", "11:54p", "11:54 de la noche", "a las 11:54 p. m.", "11:54 PM hora local"),
        *("2026-03-10 23:54", "11:54 tonight", "11:54 esta noche", "(11:54pm)"),
    ],
)
def test_a_time_with_one_meaning_needs_no_note(time):
    source = typed(arrivals=(f"Ponce={time}",))
    assert (arrivals(source), notes(source)) == (["Ponce 10 23:54"], [])


@pytest.mark.parametrize(
    ("time", "meant"),
    [
        ("12:30 de la noche", "11 00:30"),
        ("medianoche", "11 00:00"),
        ("2 de la madrugada", "11 02:00"),
    ],
)
def test_the_night_runs_past_midnight(time, meant):
    assert arrivals(typed(arrivals=(f"Ponce {time}",))) == [f"Ponce {meant}"]


@pytest.mark.parametrize(
    ("time", "meant", "shown"),
    [
        ("10:24", "10 22:24", "10:24 PM AST on March 10"),
        ("1159", "10 23:59", "11:59 PM AST on March 10"),
        ("12:10 AST", "11 00:10", "12:10 AM AST on March 11"),
    ],
)
def test_an_hour_from_ten_to_twelve_is_shown_back(time, meant, shown):
    source = typed(arrivals=(f"Ponce={time}",))
    assert arrivals(source) == [f"Ponce {meant}"]
    assert notes(source) == [f"'{time}' can be read two ways, and was taken as {shown}."]


def test_the_origin_and_the_time_of_issue_are_shown_back_too():
    source = typed(origin="10:01", issued="10:04")
    assert (source.earthquake.time.hour, source.issued.hour) == (2, 2)
    assert notes(source, "es") == [
        "'10:04' puede entenderse de dos maneras, y se tomó como 10:04 p. m. AST del 10 de marzo.",
        "'10:01' puede entenderse de dos maneras, y se tomó como 10:01 p. m. AST del 10 de marzo.",
    ]


@pytest.mark.parametrize(
    ("time", "note"),
    [
        ("2:05 PM", "was taken as 2:05 PM AST on March 11, about 16 hours later: check AM and PM."),
        ("9:40 PM", "was taken as 9:40 PM AST on March 10, which has passed."),
        ("10:30 PM EST", "is not on this office's clock, where it is 11:30 PM AST on March 10."),
    ],
)
def test_a_surprising_time_is_shown_back(time, note):
    [said] = notes(typed(arrivals=(time,)))
    assert said.endswith(f"'{time}' {note}")


def test_a_place_on_another_clock_is_shown_back():
    sites = tuple(replace(site, time_zone="America/Chicago") for site in SJU.sites)
    assert notes(typed(office=replace(SJU, sites=sites), arrivals=("Ponce 11pm",))) == [
        "'11pm' was taken as 11:00 PM AST on March 10, which in Ponce is 10:00 PM CDT on March 10."
    ]


def test_a_change_of_the_clocks():
    autumn, spring = datetime(2026, 11, 1, 8, 10, tzinfo=UTC), datetime(2026, 3, 8, 9, tzinfo=UTC)
    source = typed(office=EKA, now=autumn, arrivals=("1:30 AM",), issued="1:10 AM PDT")
    assert notes(source) == [
        "'1:30 AM' can be read two ways, and was taken as 1:30 AM PDT on November 1."
    ]
    assert source.segments[0].expires == datetime(2026, 11, 1, 9, 10, tzinfo=UTC)
    assert "no such time" in refusal(office=EKA, now=spring, arrivals=("2:30 AM",))


@pytest.mark.parametrize(
    "entry",
    [
        "Mayagüez=11:54pm, Ponce=11:59pm",
        "mayaguez 11:54pm ponce 11:59pm",
        "Mayagüez: 1154 PM; Ponce, PR at 1159 PM",
        "Mayagüez a las 11:54 p. m. y Ponce a las 11:59 p. m.",
        "11:54pm en Mayagüez, 11:59pm en Ponce",
        "Mayagüez = 23:54,Ponce = 23:59\n",
    ],
)
def test_one_entry_may_hold_several_arrivals(entry):
    source = typed(arrivals=(entry,))
    assert (arrivals(source), notes(source)) == (["Mayagüez 10 23:54", "Ponce 10 23:59"], [])


@pytest.mark.parametrize(
    ("entry", "places", "note"),
    [
        ("ponse", ["Ponce"], "'ponse' was taken as Ponce."),
        ("Arecbio", ["Arecibo"], "'Arecbio' was taken as Arecibo."),
        ("Cristiansteed", ["Cristiansteed"], "said as typed. Did you mean Christiansted?"),
        ("Highway 101", ["Highway 101"], "so it is said as typed."),
        ("Santa Cruz", ["St. Croix"], None),
        ("loiza", ["Loíza"], None),
        ("Ponce y guanica", ["Ponce", "Guánica"], None),
    ],
)
def test_the_place_of_an_arrival(entry, places, note):
    source = typed(arrivals=(f"{entry}=11:54pm",))
    assert [each.place for each in source.arrivals] == places
    assert [said.endswith(note) for said in notes(source)] == [True] * bool(note)


def test_a_place_given_twice_keeps_its_earlier_time():
    source = typed(arrivals=("Ponce=11:20pm", "ponce=11:50pm"))
    assert arrivals(source) == ["Ponce 10 23:20"]
    assert notes(source) == ["Ponce has two arrival times, and the earlier is used."]


@pytest.mark.parametrize(
    "entry",
    [
        *("Ponce=soon, Mayagüez=11:54pm", "Mayagüez=11:54pm, Ponce", "11:54pm tomorrow", "Ponce"),
        *("Ponce=11:20pm-11:40pm", "Ponce=17:24 AM", "Ponce=11:75pm", "Ponce=11", "Ponce=991154"),
        *("Ponce=2026-03-10", "Ponce=12 de la mañana", "Ponce 5:24"),
    ],
)
def test_no_word_of_an_arrival_is_passed_over(entry):
    assert refusal(arrivals=(entry,))


@pytest.mark.parametrize(
    "magnitude", [7.9, "7.9", "7,9", "M7.9", "Mw 7.9", "magnitud 7,9", "7.9Mw"]
)
def test_a_magnitude(magnitude):
    assert typed(magnitude=magnitude).earthquake.magnitude == 7.9


@pytest.mark.parametrize("minutes", [90, "90", "90 min", "1,5 horas"])
def test_a_duration(minutes):
    assert typed(minutes=minutes).segments[0].expires == datetime(2026, 3, 11, 3, 35, tzinfo=UTC)


@pytest.mark.parametrize(
    ("kind", "level"),
    [("aviso", "warning"), ("Advertencia de tsunami", "advisory"), ("TSUNAMI WATCH", "watch")],
)
def test_a_level_in_either_language(kind, level):
    assert typed(kind).segments[0].level == level
    assert typed("cancelacion", level=kind).segments[0].cancelled == level


@pytest.mark.parametrize(
    ("office", "area", "zones"),
    [
        (SJU, "usvi", "VIZ001 VIZ002"),
        (SJU, "Islas Virgenes", "VIZ001 VIZ002"),
        (SJU, "P.R.", " ".join(SJU.parts[0].zones)),
        (SJU, "Santa Cruz", "VIZ002"),
        (SJU, "municipio de Ponce, lajas y Vieques", "PRZ007 PRZ011 PRZ013"),
        (SJU, "Charlotte Amalie", "VIZ001"),
    ],
)
def test_an_area(office, area, zones):
    assert typed(office=office, areas=(area,)).segments[0].zones == tuple(zones.split())


def test_a_county_with_its_states_name_is_shown_back():
    hawaii = offices.load("HFO")
    county, state = (typed(office=hawaii, areas=(name,)) for name in ("Hawaii", "HI"))
    assert notes(county) == ["'Hawaii' was taken as the county. For the state, type HI."]
    assert [message.area.names for message in plan(state, hawaii).messages] == [(hawaii.coast,)]


@pytest.mark.parametrize("entry", ["11:54pm", "ETA 11:54pm", "primera ola a las 11:54pm"])
def test_an_arrival_with_no_place_is_the_first_anywhere(entry):
    assert [each.whole_area for each in typed(arrivals=(entry,)).arrivals] == [True]


def test_an_offices_own_name_wins():
    [message] = plan(typed(office=MTR, areas=("Santa Cruz County",)), MTR).messages
    assert "006087" in message.area.counties
    assert typed(office=MTR, location="Santa Cruz").earthquake.location == "Santa Cruz"
    assert typed(location="al sur de Santa Cruz").earthquake.location == "al sur de Saint Croix"


@pytest.mark.parametrize(
    ("arguments", "facts", "said"),
    [
        (("warning", EKA), {"areas": ("Humbolt",)}, "Did you mean Humboldt?"),
        (("warning", MFL), {"areas": ("Dade",)}, "Did you mean Miami-Dade?"),
        (("warning", SJU), {"areas": ("Ponce, Mayaguz",)}, "'Mayaguz'. Did you mean Mayagüez?"),
        (("warning", SJU), {"areas": ("Caguas",)}, "Caguas is in no coastal zone of SJU."),
        (("warning", SJU), {"areas": (" ",)}, "no coast called"),
        (("warnig",), {}, "Did you mean warning?"),
        (("cancellation",), {"level": "red"}, "'red' is not a level"),
        (("warning",), {"magnitude": "big"}, "from 1 to 10"),
        (("warning",), {"arrivals": ("11pm",) * 101}, "100 entries"),
        (("strong-earthquake",), {"observations": ("Ponce=1 m",)}, "takes no observed height"),
        (("warning",), {"observations": ("Ponce=3",)}, "give the place and the unit"),
        (("warning",), {"observations": ("3 ft",)}, "give the place and the unit"),
        (("warning",), {"observations": ("Ponce=3-5 ft",)}, "give the place and the unit"),
        (("warning",), {"observations": ("Ponce=60 m",)}, "from 0.1 to 150 feet"),
        (("warning",), {"observations": ("Ponce=1 m at 11pm",)}, "cannot have been observed yet"),
    ],
)
def test_a_refusal_says_what_to_type_in_both_languages(arguments, facts, said):
    assert said in refusal(*arguments, **facts)


def test_observed_heights():
    source = typed(
        observations=("mayaguez=3.4 ft, Ponce 1,2 m a las 9:58 p. m.", "30 cm en Fajardo")
    )
    assert [(each.place, each.feet, each.time) for each in source.observations] == [
        ("Mayagüez", 3.4, None),
        ("Ponce", 3.9, datetime(2026, 3, 11, 1, 58, tzinfo=UTC)),
        ("Fajardo", 1.0, None),
    ]
    assert (source.evidence, notes(source)) == ("confirmed", [])
    assert notes(typed(observations=("Ponce=12 m",))) == [
        "12 m is said as about 39 feet: check the figure and its unit."
    ]


@pytest.mark.parametrize(
    "answer", ["none", "No.", "n/a", "no damage reported so far", "ninguno", "No se reportan daños"]
)
def test_no_damage_is_not_reported_as_damage(answer):
    [message] = (planned := plan(typed("strong-earthquake", damage=answer), SJU)).messages
    assert (message.text, len(planned.doubts)) == ("", 1)


def test_damage_that_begins_with_no_is_kept():
    assert typed("strong-earthquake", damage="No power in Ponce").damage == "No power in Ponce"


@pytest.mark.parametrize(
    ("kind", "facts"), [("advisory", {"level": "warning"}), ("light-earthquake", {"magnitude": 7})]
)
def test_facts_that_disagree_are_held(kind, facts):
    doubts = plan(typed(kind, **facts), SJU).doubts
    assert [doubt.severity for doubt in doubts].count("hold") == 1


def test_a_retraction_is_untoned_and_names_its_area_and_level():
    [message] = plan(typed("falsa alarma", level="aviso", areas=("usvi",)), SJU).messages
    assert (message.topic, message.replaces, message.toned) == ("retraction", "warning", False)
    assert message.area.zones == ("VIZ001", "VIZ002")


PIECES = "Ponce|=|,| |y |11|:|54|pm|Z|0|3.4|ft| m|2026-03-10T|de la noche|AST|-|ñ|\n|noon"
HASTE = st.lists(st.sampled_from(PIECES.split("|")), max_size=8).map("".join) | st.text(max_size=12)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(HASTE)
def test_any_text_is_read_or_refused(text):
    lists = [{name: (text,)} for name in ("areas", "arrivals", "observations")]
    for facts in [*lists, *({name: text} for name in ("issued", "origin", "magnitude", "minutes"))]:
        with suppress(NwrcastError):
            assert typed(**facts).segments[0].zones
