"""Messages built by hand, and what every spoken text must be."""

import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from nwrcast import offices
from nwrcast.bulletin import parse
from nwrcast.bulletin.model import Arrival, Earthquake, Level, Observation
from nwrcast.offices.model import Name
from nwrcast.plan import areas, plan
from nwrcast.plan.message import Area, InEffect, Kind, Message, Topic
from nwrcast.script import write
from tests.support import SAMPLES

SJU, EKA = offices.load("SJU"), offices.load("EKA")
NOW = datetime(2026, 3, 10, 21, 10, tzinfo=UTC)  # 5:10 PM on a Tuesday in San Juan
PUERTO_RICO = Name("Puerto Rico", "Puerto Rico")
VIRGIN_ISLANDS = Name("the Virgin Islands", "Islas Vírgenes")

ENGLISH = re.compile(r"\b(the|of|and|to|in|is|for|at|on|by|with|from|near|off|this|miles|feet)\b")
ABBREVIATION = re.compile(r"\b(St|Mt|Pt|Ft|ft|km|mi|Hwy|Bch|[ap]\. ?m|None|null|nan)\b")


def after(minutes):
    return NOW + timedelta(minutes=minutes)


def area(*names, partly=()):
    return Area(("PRZ001", "PRZ002", "PRZ003", "PRZ005", "VIZ001"), (), names, partly)


def message(kind=Kind.WARNING, **facts):
    if isinstance(kind, Topic):
        kind, facts = Kind.STATEMENT, {"topic": kind, **facts}
    return replace(Message("SJU", kind, False, NOW, NOW, after(60), area(PUERTO_RICO), ()), **facts)


FACTS = {
    "earthquake": Earthquake(7.9, after(-6), "30 MILES/48 KM NE OF MAYAGUEZ PUERTO RICO"),
    "arrivals": (Arrival("Mayagüez", after(14)), Arrival("Ponce", after(21))),
    "observations": (Observation("Mona Island", 1.0, time=after(-1)), Observation("Ponce", 0.4)),
}
ADVISORY_ELSEWHERE = (InEffect(Level.ADVISORY, area(VIRGIN_ISLANDS)),)
TEMPLATED = [t for t in Topic if t is not Topic.SPECIAL_WEATHER]
EVERY_MESSAGE = [
    *(message(kind, **facts) for kind in Kind for facts in ({}, FACTS)),
    *(message(topic, **facts) for topic in TEMPLATED for facts in ({}, FACTS)),
    message(Kind.WARNING, replaces=Level.WATCH, remaining=ADVISORY_ELSEWHERE, **FACTS),
    message(Kind.WATCH, update=True, effective=after(15), **FACTS),
    message(Kind.CANCELLATION, replaces=Level.WARNING, remaining=ADVISORY_ELSEWHERE, **FACTS),
]


def assert_speakable(script):
    for sentence in script.sentences:
        spoken = sentence.spoken
        assert re.fullmatch(r"[^\W\d_](?:[^\W\d_]|[ ,'-])*[.?!]", spoken), spoken
        assert not re.search(r"  | ,|,,|[ ,]\.", spoken), spoken
        assert not any(len(word) > 1 and word.isupper() for word in re.findall(r"\w+", spoken))
        assert not ABBREVIATION.search(spoken), spoken
        assert sentence.language == "en" or not ENGLISH.search(spoken), spoken


def sample(name):
    [bulletin] = parse((SAMPLES / "puerto-rico" / name).read_bytes())
    return plan(bulletin, SJU).messages[0]


def over(office, *zones, kind=Kind.WARNING, others=(), **facts):
    return message(
        kind, area=areas.area(zones or areas.coastal_zones(office), office, others), **facts
    )


def said(each, office, call, language="en"):
    script = write(each, office, language, call)
    assert_speakable(script)
    return script.written


def opening(*arguments):
    return said(*arguments).split("\n\n")[0]
