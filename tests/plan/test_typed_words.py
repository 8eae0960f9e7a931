"""Each word that may be typed, and each limit from both sides."""

from datetime import UTC, datetime, timedelta

import pytest

from nwrcast import offices
from nwrcast.bulletin.model import Earthquake, Level, Segment
from nwrcast.errors import NwrcastError
from nwrcast.plan.compose import Facts, compose, felt_kind
from nwrcast.plan.compose.coast import known_place
from nwrcast.plan.compose.facts import read_damage, read_kind, read_magnitude, read_minutes
from nwrcast.plan.compose.spelling import key, one_slip_apart
from nwrcast.plan.compose.times import Clock, time_of_receipt

SJU, KEY, OKX, PQR = map(offices.load, ("SJU", "KEY", "OKX", "PQR"))
NOW = datetime(2026, 3, 11, 2, 5, tzinfo=UTC)  # 10:05 PM on March 10 in San Juan
HOUR = timedelta(hours=1)


def typed(kind="warning", office=SJU, **facts):
    return compose(Facts(kind, **facts), office, NOW)


def or_none(read, *arguments, **facts):
    """What is read, or None if it is refused."""
    try:
        return read(*arguments, **facts)
    except NwrcastError:
        return None


def read_time(text):
    return or_none(Clock(SJU.tz, NOW).read, text, NOW)


def on_the_clock(time):
    return time and f"{time.astimezone(SJU.tz):%d %H:%M}"


def doubts(source):
    return [(doubt.severity, doubt.phrase.code) for doubt in source.doubts]


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("warning", "aviso"),
        ("advisory", "advertencia"),
        ("watch", "vigilancia"),
        ("cancellation", "cancelation, cancel, cancelación, cancelar"),
        ("strong-earthquake", "terremoto fuerte, temblor fuerte, sismo fuerte"),
        ("light-earthquake", "moderate earthquake, temblor leve, terremoto leve, sismo leve"),
        ("evacuation", "desalojo, evacuación"),
        ("no-threat", "sin amenaza, no hay amenaza"),
        ("weekly-test", "prueba semanal"),
        ("retraction", "retract, false alarm, retractación, falsa alarma"),
    ],
)
def test_the_words_for_a_kind(kind, words):
    assert {read_kind(word) for word in (kind, *words.split(", "))} == {kind}


@pytest.mark.parametrize(
    ("strength", "kind"),
    [("strong", "strong-earthquake"), ("leve", "light-earthquake"), ("warning", None), ("?", None)],
)
def test_the_strength_of_a_felt_earthquake(strength, kind):
    assert or_none(felt_kind, strength) == kind


@pytest.mark.parametrize(
    ("text", "magnitude"), [("1", 1), ("10", 10), ("0.9", None), ("10.1", None)]
)
def test_the_range_of_a_magnitude(text, magnitude):
    assert or_none(read_magnitude, text) == magnitude


def test_a_blank_is_no_magnitude_and_a_notice_is_no_level():
    assert (read_magnitude(" "), or_none(typed, "cancel", level="evacuation")) == (None, None)


@pytest.mark.parametrize(
    ("text", "minutes"),
    [("15", 15), ("14", None), ("6 H", 360), ("361", None), ("", 60), ("soon", None)],
)
def test_the_range_of_a_duration(text, minutes):
    assert or_none(read_minutes, text) == minutes


@pytest.mark.parametrize(
    "answer",
    ["There is no damage", "Hasta ahora, nada", "none at this time", "no hay daños por ahora", " "],
)
def test_an_answer_that_reports_no_damage(answer):
    assert read_damage(answer) == ""


def test_the_longest_facts():
    assert len(typed(location="x" * 300).earthquake.location) == 300
    assert len(typed(arrivals=("11pm",) * 100).arrivals) == 1


def test_a_typed_bulletin_carries_its_facts():
    source = typed("cancellation", level="watch", areas=("Vieques",), test=True)
    assert (source.form, source.test, source.earthquake) == ("typed", True, None)
    assert source.segments == (Segment(("PRZ013",), None, Level.WATCH, NOW + HOUR),)
    assert (typed().test, typed().evidence, typed().doubts) == (False, None, ())


def test_a_typed_notice_carries_its_earthquake():
    source = typed("no-threat", magnitude=6, origin="10:05 PM", location=" Mona  Passage ")
    assert (source.earthquake, source.doubts) == (Earthquake(6, NOW, "Mona Passage"), ())


@pytest.mark.parametrize(
    ("kind", "facts", "expected"),
    [
        ("light-earthquake", {"magnitude": 6}, [("hold", "typed.not_light")]),
        ("light-earthquake", {"magnitude": 5.9}, []),
        ("advisory", {"level": "watch"}, [("hold", "typed.two_levels")]),
        ("no-threat", {"level": "watch"}, [("note", "typed.unsaid_level")]),
        ("cancel", {"level": "watch", "arrivals": ("11pm",)}, [("note", "typed.unsaid_arrivals")]),
        ("weekly-test", {"location": "Haiti"}, [("note", "typed.unsaid_earthquake")]),
        ("strong-earthquake", {"damage": "none"}, [("note", "typed.unsaid_damage")]),
    ],
)
def test_facts_that_disagree_or_are_not_said(kind, facts, expected):
    assert doubts(typed(kind, **facts)) == expected


@pytest.mark.parametrize(
    ("words", "hours"),
    [
        ("AM", range(12)),
        ("PM", range(12, 24)),
        ("de la madrugada", range(8)),
        ("de la mañana", range(1, 12)),
        ("de la manana", range(1, 12)),
        ("in the morning", range(12)),
        ("del mediodía", range(11, 15)),
        ("del mediodia", range(11, 15)),
        ("noon", [12]),
        ("de la tarde", range(12, 21)),
        ("this afternoon", range(12, 19)),
        ("this evening", range(16, 24)),
        ("de la noche", [*range(6), *range(18, 24)]),
        ("at night", [*range(6), *range(18, 24)]),
        ("de la medianoche", [0]),
        ("midnight", [0]),
    ],
)
def test_the_hours_of_a_part_of_the_day(words, hours):
    """An hour is read on a twelve-hour clock or on one of twenty-four, if it lies in that part."""
    for hour in range(25):
        meant = [each for each in hours if hour in (each, each % 12 or 12)]
        clock = Clock(SJU.tz, NOW)
        time = or_none(clock.read, f"{hour}:30 {words}", NOW)
        assert ([time.astimezone(SJU.tz).hour] if time else []) == meant, hour
        assert ("note", "typed.two_readings") not in doubts(clock), hour


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *((word, "10 22:05") for word in ("now", "Ahora")),
        *((word, "10 12:00") for word in ("noon", "Mediodía", "12 del MEDIODÍA")),
        *((word, "11 00:00") for word in ("Midnight", "medianoche")),
        *((text, "10 23:00") for text in ("11 pm", "23:00 horas", "about  11pm", "11 pm local")),
        *((text, "10 23:54") for text in ("110354 UTC", "2026-03-11t03:54 z", "11:54 pm ast")),
        ("10:05 AM", "10 10:05"),
        ("10:04 AM", "11 10:04"),
        ("09:30", "11 09:30"),
        ("9:30", None),
        ("11 p", None),
        ("13:30", "10 13:30"),
        ("12:30", "11 00:30"),
        ("11:30 UTC", "11 07:30"),
        ("11pm EST", "11 00:00"),
        ("2000-01-01 12:00", "01 12:00"),
        ("1999-12-31 12:00", None),
        ("2099-12-31 12:00", "31 12:00"),
        ("2100-01-01 12:00", None),
    ],
)
def test_a_time(text, meant):
    assert on_the_clock(read_time(text)) == meant


def test_now_is_a_whole_minute():
    assert Clock(SJU.tz, NOW + timedelta(seconds=1.5)).read("now", NOW) == NOW


@pytest.mark.parametrize(
    ("stamp", "meant"),
    [("281234", "02-28 12:34"), ("200000", "03-20 00:00"), ("310000", "03-31 00:00")],
)
def test_a_headings_stamp_falls_on_the_nearest_day_of_its_number(stamp, meant):
    assert f"{read_time(stamp):%m-%d %H:%M}" == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("1:05", "10 21:05"),
        (" 5 ", "10 20:05"),
        ("0300", "09 23:00"),
        ("9:05 PM", "10 21:05"),
        ("now", "10 22:05"),
    ],
)
def test_a_time_of_receipt_is_within_the_last_day(text, meant):
    assert on_the_clock(time_of_receipt(text, SJU.tz, NOW)) == meant


@pytest.mark.parametrize(
    ("origin", "meant"), [("11:05 PM", "09 23:05"), ("11:04 PM", None), ("9:00 AM", "10 09:00")]
)
def test_an_origin_is_within_twenty_three_hours(origin, meant):
    source = or_none(typed, origin=origin)
    assert on_the_clock(source and source.earthquake.time) == meant


@pytest.mark.parametrize(
    ("arrival", "origin", "meant"),
    [("7:05 PM", "", "10 19:05"), ("7:04 PM", "", "11 19:04"), ("6 PM", "5 PM", "10 18:00")],
)
def test_an_arrival_follows_its_earthquake_or_is_at_most_three_hours_old(arrival, origin, meant):
    [first] = typed(arrivals=(arrival,), origin=origin).arrivals
    assert (first.place, on_the_clock(first.time)) == (SJU.coast.en, meant)


@pytest.mark.parametrize(
    ("height", "feet"),
    [
        *((f"2 {unit}", 2.0) for unit in ("ft", "FEET", "pies", "'")),
        ("4500 cm", 147.6),
        ("45 metros", 147.6),
        ("1200 pulgadas", 100.0),
        *((f"24 {unit}", 2.0) for unit in ("inches", "in")),
        ("0.1 ft", 0.1),
        ("0 ft", None),
        ("150 ft", 150.0),
        ("150.1 ft", None),
    ],
)
def test_a_height(height, feet):
    source = or_none(typed, observations=(f"Ponce={height}",))
    assert (source and source.observations[0].feet) == feet


def test_a_height_may_have_been_observed_this_minute():
    assert typed(observations=("Ponce=1 m at 10:05 PM",)).observations[0].time == NOW


@pytest.mark.parametrize(
    ("office", "names", "meant"),
    [
        (SJU, "Santa Cruz, STX", "St. Croix"),
        (SJU, "San Tomás, Santo Tomás, STT", "St. Thomas"),
        (SJU, "STJ", "St. John"),
        (SJU, "Islas Vírgenes Americanas, Islas Vírgenes de EE. UU., IV", "U.S. Virgin Islands"),
        (SJU, "las Islas Vírgenes, usvi, US VI, Virgin Islands", "U.S. Virgin Islands"),
        (OKX, "NYC", "New York City"),
        (KEY, "Keys, Cayos, The Florida Keys", "Florida Keys"),
    ],
)
def test_what_people_call_a_place(office, names, meant):
    assert {key(known_place(name, office)) for name in names.split(", ")} == {key(meant)}


@pytest.mark.parametrize(
    "word", ["all", "everywhere", "the whole coast", "todo", "todas", "toda la costa"]
)
def test_the_words_for_the_whole_coast(word):
    assert typed(areas=(word,)).segments == typed().segments


@pytest.mark.parametrize(
    ("text", "slip"),
    [
        *(
            (text, True)
            for text in ("Xrecibo", "Arecibx", "Recibo", "Arecib", "Raecibo", "Areciob")
        ),
        *((text, False) for text in ("Xxecibo", "Arecixx", "Arebico", "Xrecibx", "Areci")),
    ],
)
def test_one_slip(text, slip):
    assert (one_slip_apart(text, "Arecibo"), one_slip_apart("Arecibo", text)) == (slip, slip)


def test_a_name_of_four_letters_is_never_respelled():
    assert not one_slip_apart("Halo", "Hilo")


@pytest.mark.parametrize(
    ("entry", "meant"),
    [
        ("Ponce=11pm; 11:30pm", [("Ponce", "10 23:00"), (SJU.coast.en, "10 23:30")]),
        ("11PM EN PONCE", [("Ponce", "10 23:00")]),
        ("PONCE Y LAJAS 11PM", [("Ponce", "10 23:00"), ("Lajas", "10 23:00")]),
        ("Pier 39 11pm", [("Pier 39", "10 23:00")]),
        ("Highway 101 = 11pm", [("Highway 101", "10 23:00")]),
        ("Ponce 024", [("Ponce", "11 00:24")]),
    ],
)
def test_where_a_place_ends_and_its_time_begins(entry, meant):
    arrivals = typed(arrivals=(entry,)).arrivals
    assert [(each.place, on_the_clock(each.time)) for each in arrivals] == meant


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *((f"Newport{state}", "Newport") for state in (" Oregon", ", Oregon", ", OR", ", or")),
        *((f"Newport, {state}", None) for state in ("WA", "Washington")),
        ("South, Beach, OR", "South Beach"),
    ],
)
def test_a_town_may_be_followed_by_its_own_state(text, meant):
    assert known_place(text, PQR) == meant


@pytest.mark.parametrize(
    ("area", "zones"),
    [
        *(
            (name, "ORZ101 ORZ102 ORZ103")
            for name in ("Oregon", "O.R.", "LINCOLN, CLATSOP AND TILLAMOOK")
        ),
        (PQR.coast.en, "ORZ101 ORZ102 ORZ103 WAZ201 WAZ202"),
    ],
)
def test_a_state_or_the_offices_own_coast_is_an_area(area, zones):
    [segment] = typed(office=PQR, areas=(area,)).segments
    retired = {"ORZ001", "ORZ002", "WAZ021"}
    assert set(segment.zones) - retired == set(zones.split())


def test_santa_cruz_in_small_letters_stays_in_small_letters():
    assert typed(location="sur de santa cruz").earthquake.location == "sur de saint croix"


@pytest.mark.parametrize("article", ["The", "EL", "La", "las", "Los"])
def test_an_article_is_no_part_of_a_name(article):
    assert key(f"{article} Cayos") == "cayos"
