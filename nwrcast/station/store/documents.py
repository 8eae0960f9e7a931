"""The stored form of what is kept whole in one column: a bulletin, a notice, a script, a phrase.

Every stored key is spelled out here, so renaming a field elsewhere cannot change what an old
database means: it fails loudly until `renamed` maps the key to the new name. A key that is absent
takes the field's default, so one can be added without a migration.
"""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import Enum
from typing import Any

from nwrcast.bulletin import model as bulletin
from nwrcast.errors import Doubt
from nwrcast.phrases import Phrase, verbatim
from nwrcast.plan import Notice, Topic
from nwrcast.plan.ledger import Source
from nwrcast.script import Script, Sentence
from nwrcast.station.store.records import Wiring


@dataclass(frozen=True)
class Form:
    """How a value becomes JSON, and comes back. None stays None."""

    to_json: Callable[[Any], Any]
    from_json: Callable[[Any], Any]

    def dump(self, value: Any) -> Any:
        return None if value is None else self.to_json(value)

    def load(self, stored: Any) -> Any:
        return None if stored is None else self.from_json(stored)

    def text(self, value: Any) -> str:
        return json.dumps(self.dump(value), separators=(",", ":"))

    def parse(self, text: str) -> Any:
        return self.load(json.loads(text))


KEYS: dict[type, set[str]] = {}  # the fields of each stored class, for a test that none is left out


def shape(kind: type, renamed: Mapping[str, str] = {}, /, **keys: Form) -> Form:
    names = {key: renamed.get(key, key) for key in keys}
    KEYS[kind] = set(names.values())
    return Form(
        lambda value: {key: form.dump(getattr(value, names[key])) for key, form in keys.items()},
        lambda stored: kind(**{names[key]: keys[key].load(each) for key, each in stored.items()}),
    )


def several(form: Form) -> Form:
    return Form(lambda values: [*map(form.dump, values)], lambda stored: (*map(form.load, stored),))


def choice(kind: type[Enum]) -> Form:
    return Form(lambda member: member.value, kind)


def _phrase_to_json(value: object) -> object:
    if isinstance(value, Phrase):
        return {"code": value.code, "fields": {k: _phrase_to_json(v) for k, v in value.fields}}
    return [_phrase_to_json(each) for each in value] if isinstance(value, tuple) else value


def _phrase_from_json(stored: Any) -> Any:
    if isinstance(stored, dict):
        fields = tuple((name, _phrase_from_json(each)) for name, each in stored["fields"].items())
        return Phrase(stored["code"], fields)
    return tuple(map(_phrase_from_json, stored)) if isinstance(stored, list) else stored


def _worded(stored: Any, text: str) -> Phrase:
    """A stored phrase, or its English if this release has no such wording."""
    try:
        said: Phrase = _phrase_from_json(stored)
        said.say("en")
    except (AttributeError, LookupError, OSError, ValueError):
        return verbatim(text)
    return said


def _doubt_from_json(stored: Any) -> Doubt:
    return Doubt(stored["severity"], stored["text"], _worded(stored.get("phrase"), stored["text"]))


PLAIN = Form(lambda value: value, lambda stored: stored)
LIST = several(PLAIN)
TIME = Form(datetime.isoformat, datetime.fromisoformat)  # on its own clock
UTC_TIME = Form(
    lambda time: time.astimezone(UTC).isoformat(timespec="microseconds"), TIME.from_json
)
CODES = Form(lambda codes: " ".join(codes), lambda stored: tuple(stored.split()))
NUMBERS = Form(lambda each: " ".join(map(str, each)), lambda stored: (*map(int, stored.split()),))
LEVEL = choice(bulletin.Level)
DOUBTS = several(
    Form(
        lambda doubt: doubt.as_json() | {"phrase": _phrase_to_json(doubt.coded)},
        _doubt_from_json,
    )
)

_EARTHQUAKE = shape(
    bulletin.Earthquake, magnitude=PLAIN, time=TIME, location=PLAIN, latitude=PLAIN, longitude=PLAIN
)
_BREAKPOINT = shape(
    bulletin.Breakpoint,
    place=PLAIN,
    region=PLAIN,
    miles=PLAIN,
    bearing=PLAIN,
    town=PLAIN,
    zones=LIST,
)
_SEGMENT = shape(
    bulletin.Segment,
    zones=LIST,
    level=LEVEL,
    cancelled=LEVEL,
    expires=TIME,
    text=PLAIN,
    vtec=several(shape(bulletin.Vtec, action=PLAIN, level=LEVEL, event=PLAIN, begins=TIME)),
    limits=several(shape(bulletin.Limits, start=_BREAKPOINT, end=_BREAKPOINT)),
)
_ARRIVAL = shape(bulletin.Arrival, place=PLAIN, time=TIME, region=PLAIN, whole_area=PLAIN)
_OBSERVATION = shape(bulletin.Observation, place=PLAIN, feet=PLAIN, region=PLAIN, time=TIME)
_FORECAST = shape(
    bulletin.Forecast,
    place=PLAIN,
    low_feet=PLAIN,
    high_feet=PLAIN,
    hours=PLAIN,
    region=PLAIN,
    whole_area=PLAIN,
)
_ACTIONS = shape(
    bulletin.Actions, floor=PLAIN, inland_miles=PLAIN, elevation_feet=PLAIN, boat_depth_feet=PLAIN
)
_STATEMENT = shape(
    bulletin.Statement,
    scope=LIST,
    point=choice(bulletin.Point),
    caveats=several(choice(bulletin.Caveat)),
)
BULLETIN = shape(
    bulletin.Bulletin,
    awips_id=PLAIN,
    product=choice(bulletin.Product),
    issued=TIME,
    test=PLAIN,
    form=PLAIN,
    wmo_heading=PLAIN,
    events=LIST,
    earthquake=_EARTHQUAKE,
    segments=several(_SEGMENT),
    arrivals=several(_ARRIVAL),
    observations=several(_OBSERVATION),
    no_threat=PLAIN,
    doubts=DOUBTS,
    text=PLAIN,
    correction=PLAIN,
    identifier=PLAIN,
    references=LIST,
    partial=PLAIN,
    awaits_sibling=PLAIN,
    forecasts=several(_FORECAST),
    evidence=choice(bulletin.Evidence),
    imminent=PLAIN,
    continues=several(LEVEL),
    actions=_ACTIONS,
    statement=_STATEMENT,
    marks=several(shape(bulletin.Mark, start=PLAIN, end=PLAIN, fact=choice(bulletin.Fact))),
)
NOTICE = shape(
    Notice,
    topic=choice(Topic),
    issued=TIME,
    expires=TIME,
    test=PLAIN,
    earthquake=_EARTHQUAKE,
    damage=PLAIN,
    zones=LIST,
    level=LEVEL,
    doubts=DOUBTS,
)
_SENTENCE = shape(
    Sentence, language=PLAIN, written=PLAIN, spoken=PLAIN, paragraph=PLAIN, optional=PLAIN
)
SCRIPT = shape(Script, language=PLAIN, sentences=several(_SENTENCE), doubts=DOUBTS)
WIRING = shape(
    Wiring,
    folders=LIST,
    stdin=PLAIN,
    api=PLAIN,
    cap_urls=LIST,
    contact=PLAIN,
    nwws=PLAIN,
    nwws_server=PLAIN,
    nwws_password_file=PLAIN,
    pipes=PLAIN,
    commands=PLAIN,
    hook=PLAIN,
    crs=PLAIN,
    only=LIST,
    monitors=PLAIN,
    monitor_seconds=PLAIN,
)


def _source_to_json(source: Source) -> object:
    if isinstance(source, Notice):
        return {"notice": NOTICE.dump(source)}
    return {"bulletin": BULLETIN.dump(source)}


def _source_from_json(stored: Any) -> object:
    if "notice" in stored:
        return NOTICE.from_json(stored["notice"])
    return BULLETIN.from_json(stored["bulletin"])


SOURCE = Form(_source_to_json, _source_from_json)


def phrase_columns(said: Phrase | None) -> dict[str, str | None]:
    if said is None:
        return dict.fromkeys(("text", "code", "fields"))
    fields = {name: _phrase_to_json(value) for name, value in said.fields}
    text = str(said).encode(errors="replace").decode()  # a file's name may be in no encoding
    return {"text": text, "code": said.code, "fields": json.dumps(fields)}


def phrase_from(text: str, code: str, fields: str | None) -> Phrase:
    return _worded(fields and {"code": code, "fields": json.loads(fields)}, text)
