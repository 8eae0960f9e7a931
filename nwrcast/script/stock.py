"""The sentences that an office can have ready before any event."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from itertools import product

from nwrcast.bulletin.model import Arrival, Earthquake, Level, Observation
from nwrcast.offices.model import Language, Name, Office
from nwrcast.plan.message import Area, InEffect, Kind, Message, Topic
from nwrcast.script.model import ScriptLanguage
from nwrcast.script.radio import station_id, write

# Two events with no fact in common: what the scripts of both say depends on neither.
_EVENTS = ((7, "Hilo"), (8, "Adak"))


def stock_sentences(office: Office) -> list[tuple[Language, str]]:
    """The language and spoken text of each sentence that does not depend on an event."""
    languages: list[ScriptLanguage] = [*office.languages]
    if len(languages) > 1:
        languages.insert(0, "es+en")
    stock = []
    for language, month in product(languages, (1, 7)):  # a script names standard or summer time
        one, other = (_messages(office, month, *event) for event in _EVENTS)
        for first, second in zip(one, other, strict=True):
            shared = write(second, office, language).sentences
            stock += [s for s in write(first, office, language).sentences if s in shared]
    for call_sign, language in product(office.transmitters, office.languages):
        stock += station_id(office, call_sign, language).sentences
    return list(dict.fromkeys((sentence.language, sentence.spoken) for sentence in stock))


def _messages(office: Office, month: int, size: int, place: str) -> Iterator[Message]:
    """Between them these take every turn of the templates."""
    now, hour = datetime(2025, month, 15, size, tzinfo=UTC), timedelta(hours=1)
    coast = Area((), (), (office.coast,))
    elsewhere = Area((), (), (Name(place, place),))
    bare = Message(office.id, Kind.STATEMENT, False, now, now, now + hour, coast, ())
    coming, due = Arrival(place, now + hour), Arrival(place, now - hour)
    full = replace(
        bare,
        earthquake=Earthquake(size, now, place),
        arrivals=(coming, replace(coming, time=now + 2 * hour)),
        observations=(Observation(place, size),),
    )
    for level in reversed(Level):
        alert = replace(full, kind=Kind(level))
        yield alert
        yield replace(alert, update=True, arrivals=(due, *alert.arrivals))
        for other in Level:
            if other is not level:
                yield replace(alert, replaces=other, arrivals=(coming,))
        cancellation = replace(full, kind=Kind.CANCELLATION, replaces=level)
        yield cancellation
        yield replace(cancellation, remaining=(InEffect(level, elsewhere),))
    yield replace(full, topic=Topic.INFORMATION, no_threat=True)
    for topic in Topic:
        if topic is not Topic.SPECIAL_WEATHER:
            yield replace(bare, topic=topic)
