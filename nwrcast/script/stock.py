"""The sentences that an office can have ready before any event."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta

from nwrcast.bulletin.model import (
    Arrival,
    Caveat,
    Earthquake,
    Evidence,
    Forecast,
    Level,
    Observation,
    Point,
    Statement,
)
from nwrcast.offices.model import Language, Name, Office
from nwrcast.plan.areas import area, coastal_zones
from nwrcast.plan.coast import coast_of
from nwrcast.plan.message import Area, InEffect, Kind, Message, Topic
from nwrcast.script.model import ScriptLanguage
from nwrcast.script.radio import station_id, write

# Two events with no fact in common: what the scripts of both say depends on neither.
_EVENTS = ((7, "Hilo"), (8, "Adak"))


def stock_sentences(office: Office) -> list[tuple[Language, str]]:
    """The language and spoken text of each sentence that does not depend on an event.

    Every transmitter's toned warning comes first, and an alert is taken to cover its whole coast.
    """
    whole = area(coastal_zones(office), office)
    scripts = _scripts(office, whole)
    one, other = (_messages(office, whole, *event) for event in _EVENTS)
    stock = []
    for first, second in zip(one, other, strict=True):
        for call, language in scripts:
            shared = write(second, office, language, call).sentences
            stock += [s for s in write(first, office, language, call).sentences if s in shared]
    for call in office.transmitters:
        for language in office.languages_of(call):
            stock += station_id(office, call, language).sentences
    return list(dict.fromkeys((sentence.language, sentence.spoken) for sentence in stock))


def _scripts(office: Office, whole: Area) -> list[tuple[str, ScriptLanguage]]:
    """A transmitter and a language for each different script, the combined alerts first."""
    found: dict[tuple[Area, ScriptLanguage], str] = {}
    for call in office.transmitters:
        if share := coast_of(office, call).share(whole):
            languages: list[ScriptLanguage] = [*office.languages_of(call)]
            if len(languages) > 1:
                languages.append("es+en")
            for language in languages:
                found.setdefault((share, language), call)
    scripts = [(call, language) for (_, language), call in found.items()]
    return sorted(scripts, key=lambda script: script[1] != "es+en")


def _messages(office: Office, whole: Area, size: int, place: str) -> Iterator[Message]:
    """Between them these take every turn of the templates."""
    now, hour = datetime(2025, 1, 15, size, tzinfo=UTC), timedelta(hours=1)
    elsewhere = Area((), (), (Name(place, place),))
    bare = Message(office.id, Kind.STATEMENT, False, now, now, now + hour, whole, ())
    coming, due = Arrival(place, now + hour), Arrival(place, now - hour)
    full = replace(
        bare,
        earthquake=Earthquake(size, now, place),
        arrivals=(coming, replace(coming, time=now + 2 * hour)),
        forecasts=(Forecast(place, size, size, whole_area=True),),
        observations=(Observation(place, size),),
        typed=True,  # so that every transmitter tells these places
    )
    for level in reversed(Level):
        alert = replace(full, kind=Kind(level))
        yield alert
        yield replace(alert, imminent=True, arrivals=())
        yield replace(alert, update=True, arrivals=(due, *alert.arrivals))
        yield replace(alert, evidence=Evidence.ARRIVED, arrivals=(due,))
        for other in Level:
            if other is not level:
                yield replace(alert, replaces=other, arrivals=(coming,), observations=())
        cancellation = replace(full, kind=Kind.CANCELLATION, replaces=level)
        yield cancellation
        yield replace(cancellation, remaining=(InEffect(level, elsewhere),))
    yield replace(full, topic=Topic.INFORMATION, no_threat=True)
    for point in Point:
        yield replace(full, topic=Topic.INFORMATION, statement=Statement((), point, tuple(Caveat)))
    for topic in Topic:
        if topic is not Topic.SPECIAL_WEATHER:
            yield replace(bare, topic=topic)
