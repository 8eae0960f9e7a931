"""Typed arrival times and observed heights: places, each with its figure."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from nwrcast.bulletin.model import Arrival, Observation
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.compose.coast import known_place, read_place
from nwrcast.plan.compose.facts import decimal
from nwrcast.plan.compose.times import TIME, Clock

# With no earthquake's time to go by, an arrival up to this long ago is today's, not tomorrow's.
LATEST_NEWS = timedelta(hours=3)
HIGHEST_FEET = 150
UNUSUAL_FEET = 30  # a height over this may be a slip of the unit, or of the decimal point

# A pattern for each unit's names ("ft", "pies", "m"), and the feet in one of it
_FEET_IN = {
    r"ft|feet|foot|pies?|'": 1.0,
    r"cm|cent[ií]met(?:er|re|ro)s?": 1 / 30.48,
    r"m|mts?|met(?:er|re|ro)s?": 1 / 0.3048,
    r"inch(?:es)?|pulgadas?|in(?! [a-z])": 1 / 12,
}
# "3.4 ft", "1,2 m a las 5:32 p. m."
_HEIGHT = re.compile(
    rf"(?<![\w.:-])(?<!\d,)(?P<figure>\d*[.,]\d\d?|\d+) ?(?P<unit>{'|'.join(_FEET_IN)})(?!\w)\.?"
    rf"(?:,? (?:@ ?)?(?P<time>{TIME.pattern}))?",
    re.IGNORECASE,
)
# What stands around a place and is no part of it: the "=", the "y" of ", y Ponce", "en Ponce".
_AROUND_A_PLACE = re.compile(
    r"^(?:[\s,;:=@./)-]|(?:and|y|e|at|in|en)(?= ))+|[\s,;:=@(-]+$", re.IGNORECASE
)
# Words for the first arrival anywhere, which name no place.
# "ETA", "first wave", "la primera ola"
_ANYWHERE = re.compile(r"(?:the |la )?(?:eta|first(?: wave)?|primera(?: ola)?|llegada)?", re.I)
_BETWEEN_PLACES = re.compile(r" (?:and|y|e|&) |, ?", re.IGNORECASE)  # "Ponce y Guánica"


@dataclass(frozen=True)
class Waves:
    """Reads the arrivals and heights of one message. Its doubts go with those of its clock."""

    office: Office
    clock: Clock
    issued: datetime
    origin: datetime | None

    def arrivals(self, typed: tuple[str, ...]) -> tuple[Arrival, ...]:
        """The arrivals in entries such as "Mayagüez=11:54pm, Ponce 11:59pm"."""
        earliest = self.origin or self.issued - LATEST_NEWS
        arrivals: dict[str, Arrival] = {}
        for entry in _entries(typed):
            if not (pairs := self._paired(entry, TIME)):
                raise NwrcastError(_arrival_refusal(entry))
            for place, figure in pairs:
                time = self.clock.read(figure[0], self.issued, earliest)
                self._show_back(place, figure, time)
                name = place or self.office.coast.en
                if name in arrivals and arrivals[name].time != time:
                    self.clock.note(phrase("typed.twice", name=name))
                    time = min(time, arrivals[name].time)
                arrivals[name] = Arrival(name, time, whole_area=not place)
        return tuple(arrivals.values())

    def observations(self, typed: tuple[str, ...]) -> tuple[Observation, ...]:
        """The heights in entries such as "Mayagüez=3.4 ft at 5:32 PM"."""
        observations = []
        for entry in _entries(typed):
            pairs = self._paired(entry, _HEIGHT)
            if not pairs or not all(place for place, _ in pairs):
                raise NwrcastError(phrase("typed.not_a_height", typed=entry))
            for place, figure in pairs:
                time = self._observed_at(figure["time"]) if figure["time"] else None
                observations.append(Observation(place, self._feet(figure), time=time))
        return tuple(observations)

    def _paired(self, entry: str, pattern: re.Pattern[str]) -> list[tuple[str, re.Match[str]]]:
        """Each figure with its place, which may be empty. Nothing, if any word is left over."""
        figures = [each for each in pattern.finditer(entry) if not _is_in_a_name(each)]
        starts = [0, *(figure.end() for figure in figures)]
        ends = [*(figure.start() for figure in figures), len(entry)]
        gaps = [_AROUND_A_PLACE.sub("", entry[a:b]) for a, b in zip(starts, ends, strict=True)]
        if not gaps[-1] and all(gaps[1:-1]):
            places = gaps[:-1]
        elif not gaps[0] and all(known_place(gap, self.office) for gap in gaps[1:]):
            places = gaps[1:]  # "11:54pm en Ponce", but not "11:54pm tomorrow"
        else:
            return []
        if any("=" in place for place in places):
            return []  # "Ponce=soon, Mayagüez=11:54pm"
        pairs = zip(places, figures, strict=True)
        return [(name, figure) for place, figure in pairs for name in self._names(place)]

    def _names(self, place: str) -> list[str]:
        """One place, or several of the office's that share a figure."""
        if _ANYWHERE.fullmatch(place):
            return [""]
        several = [known_place(name, self.office) for name in _BETWEEN_PLACES.split(place)]
        if all(several) and not known_place(place, self.office):
            return list(filter(None, several))
        return [read_place(place, self.office, self.clock.doubts)]

    def _show_back(self, place: str, figure: re.Match[str], time: datetime) -> None:
        """Note an arrival that has passed, or whose place keeps another clock than the office."""
        shown = self.clock.shown(time)
        if time < self.issued:
            self.clock.note(phrase("typed.past", typed=figure[0], time=shown))
        site = self.office.site(place, None)
        names_its_clock = figure["zone"] or figure["stamp"]
        if site and site.time_zone and not names_its_clock:
            there = self.clock.shown(time, ZoneInfo(site.time_zone))
            self.clock.note(
                phrase("typed.own_clock", typed=figure[0], time=shown, name=place, there=there)
            )

    def _feet(self, height: re.Match[str]) -> float:
        unit = height["unit"].lower()
        scale = next(feet for units, feet in _FEET_IN.items() if re.fullmatch(units, unit))
        feet = round(decimal(height["figure"]) * scale, 1)
        typed = f"{height['figure']} {height['unit']}"
        if not 0 < feet <= HIGHEST_FEET:
            raise NwrcastError(phrase("typed.height_range", typed=typed, most=HIGHEST_FEET))
        if feet > UNUSUAL_FEET:
            self.clock.note(phrase("typed.very_high", typed=typed, feet=round(feet)))
        return feet

    def _observed_at(self, typed: str) -> datetime:
        time = self.clock.read(typed, self.issued)
        if time > max(self.issued, self.clock.now):
            shown = self.clock.shown(time)
            raise NwrcastError(phrase("typed.observed_ahead", typed=typed, time=shown))
        return time


def _entries(typed: tuple[str, ...]) -> list[str]:
    lines = [" ".join(line.split()) for entry in typed for line in re.split(r"[;\n]", entry)]
    return list(filter(None, lines))


def _arrival_refusal(entry: str) -> Phrase:
    figure = entry.partition("=")[2].strip()
    if figure and "=" not in figure:
        return phrase("typed.not_a_time", typed=figure)
    return phrase("typed.not_an_arrival", typed=entry)


def _is_in_a_name(figure: re.Match[str]) -> bool:
    """Whether a number belongs to a place, as in "Pier 39 5:24 PM" or "Highway 101=5:24 PM"."""
    following = figure.string[figure.end() :]
    is_bare = figure[0].isdigit()
    return is_bare and (len(figure[0]) <= 2 or following.lstrip().startswith("="))
