"""What a template may say about a message: every fact a ready phrase, or None if unknown."""

import re
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from zoneinfo import ZoneInfo

from nwrcast.bulletin.model import (
    Arrival,
    Breakpoint,
    Earthquake,
    Evidence,
    Forecast,
    Level,
    Observation,
)
from nwrcast.bulletin.places import STATES
from nwrcast.errors import Doubt
from nwrcast.offices.model import Language, Name, Office
from nwrcast.phrases import phrase
from nwrcast.phrases.detect import language_of
from nwrcast.plan.message import Area, Message, Topic
from nwrcast.script import places
from nwrcast.script.clock import Clock
from nwrcast.script.gazetteer import Bilingual
from nwrcast.script.measures import action_figures, forecast_height, measure
from nwrcast.script.prose import contracted, listed

Facts = dict[str, object]
Reading = Arrival | Forecast | Observation

# A longer list of names would keep the listener waiting for the action, so it comes after it.
MOST_WORDS_BEFORE_THE_ACTION = 14
_FELT = (Topic.STRONG_EARTHQUAKE, Topic.LIGHT_EARTHQUAKE, Topic.EVACUATION, Topic.NO_THREAT)
# "30 miles northwest of Aguadilla" and "in the Mona Passage" say where it was, not who felt it.
_NOBODY_LIVES_THERE = re.compile(
    r"\d|^(?:off|at sea|beneath|(?:north|south|east|west)\w* of) "
    r"|\b(?:Passage|Trench|Trough|Channel|Sea|Ocean|Gulf of)\b"
)
# "Oregon/California Border", and "Douglas/Lane Line" between two counties.
_BOUNDARY = re.compile(r"(.+?) ?/ ?(.+) (Border|Line)", re.IGNORECASE)
_BOUNDARIES = {
    "border": ("the border between {} and {}", "la frontera entre {} y {}"),
    "line": ("the line between {} and {} counties", "el límite entre los condados de {} y {}"),
}


def office_name(office: Office, language: Language) -> str:
    """As it follows "the National Weather Service in"."""
    return (language == "es" and places.own_name(office.name).es) or office.name


def identity(office: Office, language: Language) -> Facts:
    """Who is on the air. A private station is neither the NWS nor NOAA Weather Radio."""
    name, english = office_name(office, language), language == "en"
    if office.private:
        radio = "this station" if english else "esta estación"
        speaker = office.private.name or radio
    elif english:
        radio, speaker = "NOAA Weather Radio", f"the National Weather Service in {name}"
    else:
        radio, speaker = "Radio NOAA", f"el Servicio Nacional de Meteorología en {name}"
    return {"office": name, "private": bool(office.private), "speaker": speaker, "radio": radio}


@dataclass
class Phrasing:
    """Puts all of one message's facts into one language, and notes what it has to leave out.

    Which facts a transmitter tells is decided before, by `plan.local`.
    """

    message: Message
    office: Office
    language: Language
    transmitter: str | None = None  # whose clock it is
    doubts: list[Doubt] = field(default_factory=list)

    def facts(self) -> Facts:
        """The variables of a template, as docs/templates.md lists them."""
        message, statement = self.message, self.message.statement
        changed = message.replaces not in (None, message.level)
        return {
            **identity(self.office, self.language),
            "kind": (message.topic or message.kind).value,
            "area": self._area(message.area),
            "short_area": self._short_area(),
            "limits": self._limits(),
            "issued": self._time(message.issued),
            "time_zone": self._clock.name(message.effective),
            "is_update": message.update or (message.continued and not changed),
            "replaces": message.replaces and message.replaces.value,
            "upgrade": bool(message.replaces) and _rank(message.level) > _rank(message.replaces),
            "remaining": [
                {
                    "level": other.level.value,
                    "area": self._area(other.area),
                    "higher": other.level.rank > _rank(message.level),
                }
                for other in message.remaining
            ],
            "earthquake": message.earthquake and self._earthquake(message.earthquake),
            **self._arrivals(),
            "forecasts": self._forecasts(),
            "observations": self._observations(),
            "confirmed": bool(message.evidence or message.observations),
            "arrived": message.evidence is Evidence.ARRIVED,
            "imminent": message.imminent,
            **action_figures(message.actions, self.language),
            "no_threat": message.no_threat,
            "point": statement and statement.point and statement.point.value,
            "caveats": [caveat.value for caveat in statement.caveats] if statement else [],
            "damage": self._damage(message.text),
        }

    @cached_property
    def _clock(self) -> Clock:
        return Clock(self.message.effective, self.office.clock_of(self.transmitter), self.language)

    def _time(self, time: datetime) -> str:
        return self._clock.tell(time)

    def _time_at(self, reading: Reading, time: datetime) -> str:
        """A time on the clock of the place that it is for."""
        site = self.office.site(reading.place, reading.region)
        zone = ZoneInfo(site.time_zone or self.office.time_zone) if site else None
        return self._clock.tell(time, zone)

    def _pick(self, en: str, es: str) -> str:
        return en if self.language == "en" else es

    def _said(self, known: Bilingual, words: str) -> str | None:
        said = known.en if self.language == "en" else known.es
        if said is None:
            language = phrase(f"script.language_{self.language}")
            self.doubts.append(Doubt.note(phrase("script.no_name", language=language, words=words)))
        return said

    def _names(self, names: tuple[Name, ...], each_after: str = "") -> str:
        if self.language == "en":
            return listed([name.en for name in names], "and")
        return contracted(listed([f"{each_after}{name.es}" for name in names], "y"))

    def _area(self, area: Area) -> str:
        whole = self._pick("coastal areas of", "las áreas costeras")
        some = self._pick("some coastal areas of", "algunas áreas costeras")
        return self._joined(area, f"{whole} ", f"{some} ", each_after="de ")

    def _short_area(self) -> str | None:
        """The bare names, for the opening. None if they are too many to come before the action."""
        short = self._joined(self.message.area, "", self._pick("parts of ", "partes de "))
        if self.message.remaining and not self.message.limits:
            return short  # two levels share this coast, and nothing else tells which side is meant
        most = MOST_WORDS_BEFORE_THE_ACTION // (2 if self.message.limits else 1)
        return short if len(short.split()) <= most else None

    def _joined(self, area: Area, whole: str, some: str, each_after: str = "") -> str:
        partly = area.partly if area.names or area.partly else (self.office.coast,)
        groups = ((whole, area.names), (some, partly))
        phrases = [lead + self._names(names, each_after) for lead, names in groups if names]
        return self._pick(", and ", ", y ").join(phrases)

    def _limits(self) -> str | None:
        """As "from Cape Mendocino to the border between Oregon and California"."""
        form = self._pick("from {} to {}", "desde {} hasta {}")
        stretches = []
        for each in self.message.limits:
            start = self._breakpoint(each.start)
            pause = "," if "," in start else ""
            stretches.append(form.format(start + pause, self._breakpoint(each.end)))
        return self._pick(", and ", ", y ").join(stretches) or None

    def _breakpoint(self, end: Breakpoint) -> str:
        if boundary := _BOUNDARY.fullmatch(end.place):
            form = self._pick(*_BOUNDARIES[boundary[3].lower()])
            name = form.format(self._landmark(boundary[1]), self._landmark(boundary[2]))
        else:
            name = self._landmark(end.place)
        if end.region and self._needs_its_state(end):
            name += self._pick(", in ", ", en ") + self._landmark(end.region)
        if end.town is None:
            return name
        where = places.location(f"{end.miles} miles {end.bearing} of {end.town}")
        distance = where.en if self.language == "en" else where.es
        return f"{name}, {distance}" if distance else name

    def _needs_its_state(self, end: Breakpoint) -> bool:
        """Whether a limit's name alone would not tell a listener which way the alert runs."""
        if boundary := _BOUNDARY.fullmatch(end.place):
            return boundary[3].lower() == "line" and end.town is None
        return end.region not in (STATES.get(code) for code in self.office.states)

    def _landmark(self, name: str) -> str:
        """A limit cannot be left out, so with no Spanish name it keeps its own."""
        known = places.place(name)
        return self._pick(known.en or name, known.es or name)

    def _earthquake(self, quake: Earthquake) -> Facts | None:
        where, is_epicenter = None, self.message.topic not in _FELT
        if words := quake.location:
            known = places.location(words, relation="in" if is_epicenter else "near")
            where = self._said(known, words)
            is_epicenter = is_epicenter or bool(_NOBODY_LIVES_THERE.search(known.en or words))
        facts: Facts = {
            "magnitude": None if quake.magnitude is None else f"{quake.magnitude:.1f}",
            "location": where,
            "time": quake.time and self._time(quake.time),
        }
        if not any(facts.values()):
            return None
        return {**facts, "epicenter": bool(where) and is_epicenter}

    def _place(self, reading: Reading) -> str | None:
        """A site is named with its island, and a place that is not ours with its region."""
        site = self.office.site(reading.place, reading.region)
        if site is None:
            ours = not reading.region or self.office.has_region(reading.region)
            words = reading.place if ours else f"{reading.place}, {reading.region}"
            return self._said(places.place(words), words)
        name = self._said(places.own_name(site.name), site.name)
        if site.island is None:
            return name
        return self._pick(f"{name} on {site.island}", f"{name}, en {self._landmark(site.island)}")

    def _arrivals(self) -> Facts:
        """The listener's own, those already due and those to come. No place is the whole area."""
        arrivals = self.message.arrivals
        earliest = min(arrivals, key=lambda each: (each.time, each.whole_area), default=None)
        rows: dict[Arrival, Facts] = {}
        for arrival in arrivals:
            place = None if arrival.whole_area else self._place(arrival)
            # The earliest time matters even where we cannot name its place.
            if place or arrival is earliest:
                time = self._time_at(arrival, arrival.time) if place else self._time(arrival.time)
                is_past = arrival.time < self.message.effective
                rows[arrival] = {"place": place, "time": time, "past": is_past}
        by_time = [rows[each] for each in sorted(rows, key=lambda a: (a.time, a is not earliest))]
        return {
            "own_arrival": next(iter(rows.values()), None),
            "past_arrivals": [row for row in by_time if row["past"]],
            "arrivals": [row for row in by_time if not row["past"]],
        }

    def _forecasts(self) -> list[Facts]:
        rows: list[Facts] = []
        for forecast in self.message.forecasts:
            place = None if forecast.whole_area else self._place(forecast)
            height = forecast_height(forecast, self.language)
            hours = forecast.hours and measure(forecast.hours, self._pick("hr", "h"), self.language)
            if (place or forecast.whole_area) and (height or hours):
                rows.append({"place": place, "height": height, "duration": hours or None})
        return rows

    def _observations(self) -> list[Facts]:
        rows: list[Facts] = []
        for seen in self.message.observations:
            feet = round(seen.feet, 1)
            if feet > 0 and (place := self._place(seen)):
                height = measure(feet, "ft", self.language)
                time = seen.time and self._time_at(seen, seen.time)
                rows.append({"place": place, "height": height, "time": time})
        return rows

    def _damage(self, text: str) -> str | None:
        """A forecaster's report: empty if it is in the other language, and None if none is made."""
        if not text.strip():
            return None
        if language_of(text) == self.language:
            return text.strip().rstrip(".")
        language = phrase(f"script.language_{self.language}")
        self.doubts.append(Doubt.note(phrase("script.no_damage", language=language)))
        return ""


def _rank(level: Level | None) -> int:
    return level.rank if level else 0
