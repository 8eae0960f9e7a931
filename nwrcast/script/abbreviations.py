"""Abbreviations that are also words, so that only their neighbors tell: "Mar 10", "Newport, OR"."""

import re

from nwrcast.bulletin.places import STATES
from nwrcast.offices.model import Language
from nwrcast.script.gazetteer import gazetteer, key
from nwrcast.script.lexicon import lexicon

_MONTHS = {
    "en": "January February March April May June July August September October November December",
    "es": "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre"
    " diciembre",
}
# Pieces of a date: the day ("07", "30"), a short month ("jul") and any weekday ("Sat., ")
_DAY = r"(?:0?[1-9]|[12]\d|3[01])"
_SHORT = r"(?P<month>[a-z]{3}|sept)\b"
_WEEKDAY = r"(?:\b(?P<weekday>mon|tues?|wed|thur?s?|fri|sat|sun)\b\.?,? )?"
_DATES = {
    # "Jul 30", "Sat. Mar. 7th", "Sun May 3"
    "en": re.compile(
        rf"{_WEEKDAY}\b(?P<month>[a-z]{{3,9}})\b\.? (?P<day>{_DAY}(?:st|nd|rd|th)?)\b(?![.:]\d)",
        re.IGNORECASE,
    ),
    # "30 jul", "30 de jul. de 2025"
    "es": re.compile(
        rf"(?<![\d.:,])\b(?P<day>{_DAY}) (?:de )?{_SHORT}(?:\.(?= (?-i:[a-z\d])))?", re.IGNORECASE
    ),
}
# "30 Jul 2025"
_DAY_FIRST = re.compile(rf"(?<![\d.:,])\b(?P<day>{_DAY}) {_SHORT}(?:\.(?= \d))?", re.IGNORECASE)

_STATES = STATES | {
    "HI": "Hawaii",
    "PR": "Puerto Rico",
    "VI": "the Virgin Islands",
    "GU": "Guam",
    "AS": "American Samoa",
    "BC": "British Columbia",
}
_ALSO_WORDS = frozenset(("AL", "AS", "DE", "HI", "LA", "MA", "ME", "OR", "VA", "VI"))
# "Newport, OR", "CRESCENT CITY CA", but not the road "PR 2"
_STATE = re.compile(rf"(?<=[^\W\d])(?P<comma>,?) (?P<code>{'|'.join(_STATES)})\b(?![-']\w)")
# The " 2" of "PR 2", but not a time or a height after a state: "PR 2 PM", "CA 3 ft"
_ROAD_NUMBER = re.compile(r" \d{1,3}\b(?![:.]\d| ?(?:[AP]\.?M|ft|feet|pies|m)\b)", re.IGNORECASE)


def say_dates(text: str, language: Language) -> str:
    """Spell out the month and the weekday of each date."""

    def said(match: re.Match[str]) -> str:
        month = _full(match["month"], _MONTHS[language].split())
        if month is None or not _is_month(match, language):
            return match[0]
        if language == "es":
            return f"{match['day']} de {month}"
        weekday = match.groupdict().get("weekday")
        day_name = _full(weekday, list(lexicon("en").weekdays)) if weekday else None
        return f"{day_name + ' ' if day_name else ''}{month} {match['day']}"

    text = _DATES[language].sub(said, text)
    return _DAY_FIRST.sub(said, text) if language == "en" else text


def say_states(text: str, language: Language, places: tuple[str, ...]) -> str:
    """Spell out a state's postal code after a town. `places` are the office's own towns."""

    def said(match: re.Match[str]) -> str:
        if not _is_state(match, places):
            return match[0]
        name = _STATES[match["code"]]
        known = gazetteer().get(key(name))
        return f", {known.es if known and language == 'es' else name}"

    return _STATE.sub(said, text)


def _full(short: str, names: list[str]) -> str | None:
    return next((name for name in names if name.lower().startswith(short.lower())), None)


def _is_month(match: re.Match[str], language: Language) -> bool:
    """English writes a month with a capital, and "may" after a number is the verb."""
    month = match["month"]
    if language == "es":
        return month.lower() != "mar" or not re.match(r" a(?:dentro|fuera)", _after(match), re.I)
    return month[0].isupper() and (month.upper() != "MAY" or match.re is not _DAY_FIRST)


def _is_state(match: re.Match[str], places: tuple[str, ...]) -> bool:
    words = match.string[: match.start()].split()
    if not words[-1][0].isupper() or (not match["comma"] and _ROAD_NUMBER.match(_after(match))):
        return False
    if match["code"] not in _ALSO_WORDS:
        return bool(match["comma"]) or key(words[-1]) not in ("de", "en", "in", "of", "the", "for")
    if match["comma"] and not words[-1].isupper():
        return True
    # In capitals, "NEWPORT, OR" is written as "INLAND, OR UPHILL" is.
    ends_clause = re.match(r"$|[.,;:)]", _after(match))
    towns = {key(name) for name in places}
    is_town = any(key(" ".join(words[-count:])) in towns for count in (1, 2, 3))
    goes_on = re.match(r" (?:AT|AND|at|and|\d)", _after(match))
    return bool((ends_clause and (match["comma"] or is_town)) or (is_town and goes_on))


def _after(match: re.Match[str]) -> str:
    return match.string[match.end() :]
