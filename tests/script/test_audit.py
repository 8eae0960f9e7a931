"""Every transmitter's script of every real bulletin, held against the bulletin's own text.

The figures are read afresh from both texts, so that a fault in the readers cannot hide one here.
"""

import re
import unicodedata
from datetime import UTC, timedelta
from functools import cache
from zoneinfo import ZoneInfo

import pytest
from num2words import num2words

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.bulletin.model import Level
from nwrcast.offices.places import place_key
from nwrcast.plan import Kind, plan
from nwrcast.script import distinct_scripts
from nwrcast.script.gazetteer import gazetteer
from tests.script.messages import assert_speakable
from tests.support import SAMPLES, SHARED, needs_shared

pytestmark = needs_shared

OFFSETS = {"UTC": 0, "Z": 0, "GMT": 0, "ADT": -3, "AST": -4, "EDT": -4, "EST": -5, "CDT": -5}
OFFSETS |= {
    "CST": -6,
    "PDT": -7,
    "PST": -8,
    "AKDT": -8,
    "AKST": -9,
    "HST": -10,
    "SST": -11,
    "CHST": 10,
}
# "524 PM", "0524", "17:24", and the clock of "2025-07-29T23:34:00-00:00".
PRINTED_TIME = re.compile(r"(?<![\d.])(\d{1,2}):?(\d\d)(?::\d\d([-+]\d\d):00)?(?: ?([AP])M)?(?!\d)")
TOLD_TIME = re.compile(r"(\d{1,2}):(\d\d) ([AaPp])(?:M|\. m\.)")
FIGURE = re.compile(r"\d+(?:\.\d+)?")
# The words that place an earthquake, and the ends of a stretch of coast.
EPICENTER = re.compile(
    r"^(?:An earthquake.*? occurred|Ocurrió un terremoto(?: de magnitud preliminar [\d.]+)?)"
    r"(.*?)(?: (?:at|a las?) \d+:\d\d.*)?$"
)
LIMITS = re.compile(r"(?:the coast|,) from (.* to .*)|(?:la costa|,) desde (.* hasta .*)")
NAME = re.compile(r"\b[A-ZÁÉÍÓÚ][\w']+")
BEARING = re.compile(r"(\d+) (?:miles|millas al) ((?:nor|sou|sur|east|west|este|oeste)[\w-]*)")
COMPASS = {"north": "N", "south": "S", "east": "E", "west": "W", "norte": "N", "nor": "N"}
COMPASS |= {"sur": "S", "oeste": "W", "este": "E", "-": ""}
# What bulletins print for a word that a script says in full.
PRINTED = {"Island": "I", "Islands": "IS", "California": "CAL", "Saint": "ST", "Point": "PT"}
PRINTED |= {"Norte": "NORTH", "Sur": "SOUTH"}

SOURCE = ("National Weather Service", "Servicio Nacional de Meteorología")
BOATS, LATER_WAVES = ("Boats", "embarcaciones"), ("not be the largest", "no sea la más grande")
TONED = {
    Kind.WARNING: [
        ("high ground", "lugar alto"),
        ("evacuation zone", "zona de desalojo"),
        ("on foot", "a pie"),
        ("concrete building", "edificio de concreto"),
        ("kill", "muertes"),
        ("Do not return", "No regrese"),
    ],
    Kind.ADVISORY: [("out of the water", "del agua"), ("harbors", "puertos"), ("drown", "ahogar")],
    Kind.WATCH: [("be ready to leave", "prepárese"), ("may be upgraded", "puede subir")],
    Kind.CANCELLATION: [("canceled", "cancelad")],
}
WHOLE = {Kind.WARNING: [BOATS, LATER_WAVES], Kind.ADVISORY: [BOATS, LATER_WAVES]}


@pytest.fixture(scope="module")
def aired():
    """Each distinct script, with its bulletin, office, message and transmitters."""
    files = [*SHARED.glob("bulletins/*/*.[tx][xm][tl]"), *SAMPLES.rglob("*.txt")]
    profiles, found = offices.shipped(), []
    for bulletin in (each for file in sorted(files) for each in parse(file.read_bytes())):
        for office in profiles:
            for message in plan(bulletin, office, statements=True).messages:
                for script, calls in distinct_scripts(message, office).items():
                    found.append((bulletin, office, message, script, calls))
    assert len(files) > 157
    assert len(found) > 700
    return found


@cache
def printed_minutes(text, whole_text):
    """The minutes of the UTC day that some of a bulletin's text can mean."""
    zones = {OFFSETS[z] for z in re.findall(r"[A-Z]+", whole_text.upper()) if z in OFFSETS}
    minutes = set()
    for time in PRINTED_TIME.finditer(text):
        hour, minute, offset, half = time.groups()
        hour = int(hour) % 12 + 12 * (half == "P") if half else int(hour)
        named = re.match(r"\.? *([A-Z]+)\b", text[time.end() :].upper())
        if offset or (named and named[1] in OFFSETS):
            offsets = [int(offset) if offset else OFFSETS[named[1]]]
        else:
            offsets = zones  # a table gives its zone in its heading
        minutes |= {((hour - each) * 60 + int(minute)) % 1440 for each in offsets}
    return minutes


def told_minute(time, zone, message):
    hour = int(time[1]) % 12 + 12 * (time[3] in "Pp")
    offset = message.issued.astimezone(UTC).astimezone(zone).utcoffset() // timedelta(minutes=1)
    return (hour * 60 + int(time[2]) - offset) % 1440


def site_in(sentence, office):
    """The site that a sentence about an arrival or a height begins with."""
    start = re.sub(r"^(At|En) ", "", sentence)
    sites = [
        site for site in office.sites if re.match(rf"{re.escape(site.name)}(,| at| on)", start)
    ]
    return sites[0] if sites else None


def lines_about(site, text):
    # An old table cuts a long name short: "JACKSONVILLE B-FL".
    names = [place_key(name)[:12] for name in (site.name, *site.aliases)]
    return "\n".join(line for line in text.splitlines() if any(n in place_key(line) for n in names))


def test_every_script_can_be_spoken_and_leaves_nothing_out(aired):
    for _, _, _, script, _ in aired:
        assert_speakable(script)
        assert script.doubts == ()


def test_each_time_place_and_number_is_in_the_bulletin(aired):
    checked = {"times": 0, "places": 0, "numbers": 0}
    seen = set()
    for bulletin, office, message, script, calls in aired:
        clock = office.clock_of(calls[0] if calls else None)
        for sentence in script.sentences:
            key = (id(bulletin), office.id, clock, sentence.written)
            if key in seen or not FIGURE.search(sentence.written):
                continue
            seen.add(key)
            where, text, zone = (
                (bulletin.wmo_heading, office.id, sentence.written),
                bulletin.text,
                clock,
            )
            if site := site_in(sentence.written, office):
                text, zone = lines_about(site, text), ZoneInfo(site.time_zone or office.time_zone)
                assert text, where
                checked["places"] += 1
            for time in TOLD_TIME.finditer(sentence.written):
                assert told_minute(time, zone, message) in printed_minutes(text, bulletin.text), (
                    where
                )
                assert_said(str(int(time[2]) or ""), sentence)
                checked["times"] += 1
            for figure in FIGURE.findall(TOLD_TIME.sub("", sentence.written)):
                assert float(figure) in map(float, FIGURE.findall(text)), where
                assert_said(figure, sentence)
                checked["numbers"] += 1
    assert min(checked.values()) > 200, checked


def assert_said(figure, sentence):
    """The voice gets the figure that was written. Spanish bends an ending to its noun."""
    for part in filter(None, figure.split(".")):
        words = num2words(int(part), lang=sentence.language).replace(" and ", " ").replace(",", "")
        stems = re.sub(r"[uú]no$|(?<=ient)os", " ", words).split()
        assert all(stem in sentence.spoken.lower() for stem in stems), sentence


def test_each_script_has_the_elements_that_its_level_requires(aired):
    for bulletin, office, message, script, _ in aired:
        if "IS A TSUNAMI COMMUNICATIONS TEST" in bulletin.text:
            assert re.search("testing its communications|probando sus", script.written)
            assert not re.search("coast|costa", script.written)
            continue
        if message.kind is Kind.STATEMENT:
            continue
        required = [SOURCE, *TONED[message.kind]]
        if script.language != "es+en":
            required += WHOLE.get(message.kind, [])
        if message.kind is Kind.ADVISORY and message.replaces is Level.WARNING:
            required += [("danger is lower", "peligro ha bajado"), ("evacuated", "Si desalojó")]
        only_continues = set(re.findall(r"/[OT]\.([A-Z]{3})\.", bulletin.text)) == {"CON"}
        if message.level and only_continues:
            required += [("remains in effect", "Sigue en efecto")]
        if message.test:
            required += [("This is a test.", "Esto es una prueba.")]
        for language in script.language.split("+"):
            missing = [p for p in required if p[language == "es"] not in script.written]
            assert missing == [], (bulletin.wmo_heading, office.id, script.written)


def test_each_transmitter_is_told_a_time_where_the_bulletin_has_one_for_a_town_it_serves(aired):
    told = 0
    for bulletin, office, message, script, calls in aired:
        sites = [office.site(each.place, each.region) for each in message.arrivals]
        for call in calls if message.level else ():
            served = office.transmitters[call].served
            towns = [
                site
                for site in filter(None, sites)
                if site.town
                and served.intersection([site.county] if site.county else office.zones[site.zone])
            ]
            timed = [s.written for s in script.sentences if TOLD_TIME.search(s.written)]
            if towns:
                assert any(site_in(each, office) in towns for each in timed), (
                    bulletin.wmo_heading,
                    call,
                )
                told += 1
    assert told > 200


def is_printed(name, text):
    forms = (name, PRINTED.get(name, name))
    return any(re.search(rf"\b{re.escape(plain(form))}\b", text) for form in forms)


def plain(words):
    letters = unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode()
    return " ".join(letters.upper().replace("'", "").split())


def unfounded(words, text):
    """The names and bearings in some words of a script that a bulletin's text does not bear out.

    A name may also be the gazetteer's, in either language, for one that is printed.
    """
    found = []
    for name in NAME.findall(words):
        sources = [key for key, said in gazetteer().items() if name in f"{said.en} {said.es}"]
        if not is_printed(name, text) and not any(
            all(is_printed(word.title(), text) for word in key.split()) for key in sources
        ):
            found.append(name)
    for miles, point in BEARING.findall(words):
        letters = re.sub("|".join(COMPASS), lambda word: COMPASS[word[0]], point)
        spelled = "".join(
            {"N": "NORTH", "S": "SOUTH", "E": "EAST", "W": "WEST"}[c] for c in letters
        )
        if not re.search(rf"\b{miles} MILES(?: ?/ ?\d+ KM)? (?:{letters}|{spelled})\b", text):
            found.append(f"{miles} {point}")
    return found


def test_the_check_of_names_catches_a_wrong_one():
    text = "45 MILES SW OF EUREKA CALIFORNIA"
    assert unfounded("a 45 millas al suroeste de Eureka, California", text) == []
    assert unfounded("45 miles southeast of Arcata, California", text) == ["Arcata", "45 southeast"]


def test_each_epicenter_and_limit_is_named_in_the_bulletin(aired):
    told = {"epicenters": set(), "limits": set()}
    for bulletin, _, _, script, _ in aired:
        for sentence in script.sentences:
            if epicenter := EPICENTER.match(sentence.written):
                told["epicenters"].add((epicenter[1], bulletin.text))
            elif limits := LIMITS.search(sentence.written):
                told["limits"].add((limits[1] or limits[2], bulletin.text))
    for words, text in told["epicenters"] | told["limits"]:
        assert unfounded(words, plain(text)) == [], words
    assert len(told["epicenters"]) > 60
    assert len(told["limits"]) > 10
