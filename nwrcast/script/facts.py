"""What a template may say about a message: every fact a ready phrase, or None if unknown."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from zoneinfo import ZoneInfo

from nwrcast.bulletin.model import Arrival, Earthquake, Level, Observation
from nwrcast.errors import Doubt
from nwrcast.offices.model import Language, Office
from nwrcast.phrases.detect import language_of
from nwrcast.plan.message import Area, Message, Topic
from nwrcast.script import places
from nwrcast.script.gazetteer import Phrase
from nwrcast.script.lexicon import lexicon
from nwrcast.script.prose import contracted, listed

Facts = dict[str, object]

MOST_ARRIVALS = 4
MOST_HEIGHTS = 3
_FELT = (Topic.STRONG_EARTHQUAKE, Topic.LIGHT_EARTHQUAKE, Topic.EVACUATION, Topic.NO_THREAT)
_LANGUAGE_NAMES = {"en": "English", "es": "Spanish"}


def office_name(office: Office, language: Language) -> str:
    return (language == "es" and places.own_name(office.name).es) or office.name


@dataclass
class Phrasing:
    """Puts one message's facts into one language, and notes what it has to leave out."""

    message: Message
    office: Office
    language: Language
    doubts: list[Doubt] = field(default_factory=list)

    def facts(self) -> Facts:
        message = self.message
        due, arrivals = self._arrivals()
        return {
            "office": office_name(self.office, self.language),
            "kind": (message.topic or message.kind).value,
            "area": self._area(message.area),
            "issued": self._time(message.issued),
            "time_zone": self._zone(message.effective),
            "is_update": message.update,
            "replaces": message.replaces and message.replaces.value,
            "upgrade": _rank(message.level) > _rank(message.replaces) > 0,
            "remaining": [
                {"level": other.level.value, "area": self._area(other.area)}
                for other in message.remaining
            ],
            "earthquake": message.earthquake and self._earthquake(message.earthquake),
            "arrivals": arrivals,
            "past_arrivals": due,
            "observations": self._observations(message.observations),
            "no_threat": message.no_threat,
            "damage": self._damage(message.text),
        }

    def _pick(self, en: str, es: str) -> str:
        return en if self.language == "en" else es

    def _said(self, phrase: Phrase, words: str) -> str | None:
        said = phrase.en if self.language == "en" else phrase.es
        if said is None:
            language = _LANGUAGE_NAMES[self.language]
            text = f'The {language} script leaves out "{words}", which has no {language} name.'
            self.doubts.append(Doubt.note(text))
        return said

    def _area(self, area: Area) -> str:
        partly = area.partly if area.names or area.partly else (self.office.coast,)
        phrases = []
        for names, en, es in (
            (area.names, "coastal areas of", "las áreas costeras"),
            (partly, "some coastal areas of", "algunas áreas costeras"),
        ):
            if names and self.language == "en":
                phrases.append(f"{en} {listed([name.en for name in names], 'and')}")
            elif names:
                phrases.append(contracted(f"{es} {listed([f'de {n.es}' for n in names], 'y')}"))
        return self._pick(", and ", ", y ").join(phrases)

    def _local(self, time: datetime) -> datetime:
        return time.astimezone(ZoneInfo(self.office.time_zone))

    def _zone(self, time: datetime) -> str:
        zones = lexicon(self.language).zones
        return zones.get(self._local(time).tzname() or "", self._pick("local time", "hora local"))

    def _time(self, time: datetime) -> str:
        """As "5:24 PM" or "las 5:24 p. m.", with the day if it is not today."""
        local, now = self._local(time), self._local(self.message.effective)
        hour, half = local.hour % 12 or 12, "a" if local.hour < 12 else "p"
        clock = f"{hour}:{local.minute:02}"
        article = "la" if hour == 1 else "las"
        phrase = self._pick(f"{clock} {half.upper()}M", f"{article} {clock} {half}. m.")
        if local.date() != now.date():
            day = lexicon(self.language).weekdays[local.weekday()]
            if (local.hour, local.minute) == (0, 0):  # "midnight Friday" sounds like Friday night
                phrase += self._pick(f", at the start of {day}", f", al comenzar el {day}")
            else:
                phrase += self._pick(f" {day}", f" del {day}")
        if local.utcoffset() != now.utcoffset():
            phrase += f", {self._zone(time)}"
        return phrase

    def _earthquake(self, quake: Earthquake) -> Facts | None:
        where = None
        if words := quake.location:
            felt = self.message.topic in _FELT
            where = self._said(places.location(words, relation="near" if felt else "in"), words)
        facts: Facts = {
            "magnitude": None if quake.magnitude is None else f"{quake.magnitude:.1f}",
            "location": where,
            "time": quake.time and self._time(quake.time),
        }
        return facts if any(facts.values()) else None

    def _site(self, name: str) -> str | None:
        ours = any(site.name == name for site in self.office.sites)
        return self._said(places.own_name(name) if ours else places.place(name), name)

    def _arrivals(self) -> tuple[list[Facts], list[Facts]]:
        """Those already due and those to come. A place of None is the whole area."""
        now, everywhere = self.message.effective, self.message.arrivals
        named = [arrival for arrival in everywhere if not arrival.whole_area]
        first = min(everywhere, key=lambda arrival: arrival.time, default=None)
        if first and all(first.time < arrival.time for arrival in named):
            named.insert(0, first)
        past = [arrival for arrival in named if arrival.time < now]
        coming = _spread([a for a in named if a.time >= now], MOST_ARRIVALS - bool(past))
        past = _spread(past, MOST_ARRIVALS - len(coming))
        return self._arrival_rows(past), self._arrival_rows(coming)

    def _arrival_rows(self, arrivals: Sequence[Arrival]) -> list[Facts]:
        rows: list[Facts] = []
        for arrival in arrivals:
            place = None if arrival.whole_area else self._site(arrival.place)
            # The earliest time matters even where we cannot name its place.
            if place or arrival is min(self.message.arrivals, key=lambda each: each.time):
                rows.append({"place": place, "time": self._time(arrival.time)})
        return rows

    def _observations(self, observations: Sequence[Observation]) -> list[Facts]:
        rows: list[Facts] = []
        for seen in observations:
            feet = f"{seen.feet:.1f}".removesuffix(".0")
            if len(rows) < MOST_HEIGHTS and float(feet) > 0 and (place := self._gauge(seen)):
                unit = lexicon(self.language).units["ft"][feet != "1"]
                time = seen.time and self._time(seen.time)
                rows.append({"place": place, "height": f"{feet} {unit}", "time": time})
        return rows

    def _gauge(self, seen: Observation) -> str | None:
        """A gauge outside the office's area is named with its region."""
        ours = self.office.has_region(seen.region) or any(
            site.name == seen.place for site in self.office.sites
        )
        return self._site(seen.place if ours or not seen.region else f"{seen.place}, {seen.region}")

    def _damage(self, text: str) -> str | None:
        """A forecaster's report: empty if it is in the other language, and None if none is made."""
        if not text.strip():
            return None
        if language_of(text) == self.language:
            return text.strip().rstrip(".")
        language = _LANGUAGE_NAMES[self.language]
        note = f"The {language} script leaves out the damage report, which is not in {language}."
        self.doubts.append(Doubt.note(note))
        return ""


def _rank(level: Level | None) -> int:
    return level.rank if level else 0


def _spread(arrivals: Sequence[Arrival], most: int) -> list[Arrival]:
    """The earliest few, but the first on each island or in each state before any second."""
    by_time = sorted(arrivals, key=lambda arrival: arrival.time)
    firsts = {arrival.region: arrival for arrival in reversed(by_time)}.values()
    chosen = sorted(by_time, key=lambda arrival: arrival not in firsts)[:most]
    return [arrival for arrival in by_time if arrival in chosen][:most]
