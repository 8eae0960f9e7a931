"""Figures in words: times, dates, measures, road and telephone numbers."""

import re
from collections.abc import Callable

from num2words import num2words

from nwrcast.offices.model import Language
from nwrcast.script.lexicon import lexicon

_Rule = tuple[str, str | Callable[[re.Match[str]], str]]

_LONGEST_NUMBER = 9  # digits; a longer one is a code, and is read digit by digit
# "1,500", "7.9", ".5"
_NUMBER = r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?|(?<![\w.])\.\d+"
_MONTH = "January|February|March|April|May|June|July|August|September|October|November|December"
# Any Spanish article before a time, which must not be the end of another figure: "las "
_ARTICLE = r"(?P<article>\blas? )?(?<![\d:])(?<!\d[.,])"
_TIMES = (
    # "5:24 PM", "524 p. m.", "5 PM"
    _ARTICLE + r"(?P<hour>1[0-2]|0?[1-9])(?::?(?P<minute>[0-5]\d))? ?(?P<half>[ap])(?:\. ?)?m\b\.?",
    # "17:24", "5:24"
    _ARTICLE + r"(?P<hour>[01]?\d|2[0-3]):(?P<minute>[0-5]\d)(?::[0-5]\d)?(?!\d)(?P<half>)",
    # "1724 UTC", "0524 AST"
    _ARTICLE + r"(?P<hour>[01]\d|2[0-3])(?P<minute>[0-5]\d)(?= ?(?:UTC|GMT|Z|[A-Z]{1,2}[SD]T)\b)"
    r"(?P<half>)",
)
# Each part of the day, by the hour at which it ends.
_DAY_PARTS = {
    "en": {12: "A M", 24: "P M"},
    "es": {
        6: "de la madrugada",
        12: "de la mañana",
        13: "del mediodía",
        19: "de la tarde",
        24: "de la noche",
    },
}


def say_times(text: str, language: Language) -> str:
    """The text with each time in words: "5:24 PM" is "five twenty-four P M"."""
    say = _english_time if language == "en" else _spanish_time
    for pattern in _TIMES:
        text = re.sub(pattern, lambda match: say(match) + " ", text, flags=re.IGNORECASE)
    return text


def say_numbers(text: str, language: Language) -> str:
    """The text with every number in words, and its unit spelled out. Say times first."""

    def telephone(match: re.Match[str]) -> str:
        return ", ".join(digits(group, language) for group in re.findall(r"\d+", match[0]))

    rules: list[_Rule] = [
        # "787-555-0123" or "555-0123", but not the range "500-1000"
        (r"(?<!\d)(?:1-)?(?:\(\d{3}\) ?|\d{3}-)?\d{3}-(?!\d{2}00)\d{4}(?!\d)", telephone),
        # "-3", and then the range "3-5"
        (r"(?<![\w)])-(?=\.?\d)", f"{lexicon(language).signs['minus']} "),
        (r"(?<=\d)[-\u2013](?=\d)", f" {lexicon(language).signs['range']} "),
        *(_ENGLISH_RULES if language == "en" else _SPANISH_RULES),
        # Any other number, with the word or sign after it: "3.4 ft", "50%"
        (rf"({_NUMBER})(?: ?([^\W\d_]+|%|°[FC]?))?", lambda match: _measure(match, language)),
    ]
    for pattern, spoken in rules:
        text = re.sub(pattern, spoken, text, flags=re.IGNORECASE)
    return text


def cardinal(number: int, language: Language) -> str:
    """A whole number in words: 120 is "one hundred twenty"."""
    words: str = num2words(number, lang=language)
    if language == "en":
        return words.replace(",", "").replace(" and ", " ")
    return re.sub(r"\w*uno(?= mil)", lambda match: _masculine(match[0]), words)


def digits(figure: str, language: Language) -> str:
    """A figure read digit by digit: "911" is "nine one one"."""
    return " ".join(cardinal(int(digit), language) for digit in figure)


def label(figure: str, language: Language) -> str:
    """A number that names a road or a station: 101 is "one oh one"."""
    if len(figure) > 4 or not int(figure[0]):
        return digits(figure, language)
    if language == "en" and len(figure) > 2 and int(figure) % 1000:
        return f"{cardinal(int(figure[:-2]), 'en')} {_pair(int(figure[-2:])) or 'hundred'}"
    if len(figure) == 4 and int(figure[2]):
        return f"{cardinal(int(figure[:2]), 'es')} {cardinal(int(figure[2:]), 'es')}"
    return cardinal(int(figure), language)


def _pair(number: int) -> str:
    """The last two digits of an English time or year."""
    if not number:
        return ""
    words = cardinal(number, "en")
    return f"oh {words}" if number < 10 else words


def _masculine(words: str) -> str:
    """A Spanish number as it stands before a masculine noun: "veintiún pies"."""
    return re.sub(r"uno$", "un", re.sub(r"veintiuno$", "veintiún", words))


def _feminine(words: str) -> str:
    """A Spanish number as it stands before a feminine noun: "doscientas una millas"."""
    return re.sub(r"uno$", "una", words).replace("ientos", "ientas")


def _measure(match: re.Match[str], language: Language) -> str:
    """A number and the word after it, which is spelled out if it is a unit."""
    words, noun = lexicon(language), match[2] or ""
    whole, _, fraction = match[1].replace(",", "").partition(".")
    if unit := words.units.get(noun.lower()):
        singular, plural = unit
        noun = singular if match[1] == "1" else plural
    is_code = len(whole) > _LONGEST_NUMBER or (len(whole) > 1 and not int(whole[0]))
    spoken = digits(whole, language) if is_code else cardinal(int(whole or 0), language)
    if fraction:
        spoken += f" {words.signs['point']} {digits(fraction, language)}"
    elif noun.lower() in words.masculine:
        spoken = _masculine(spoken)
    elif noun.lower() in words.feminine:
        spoken = _feminine(spoken)
    return f" {spoken} {noun}"


def _clock(match: re.Match[str], language: Language) -> tuple[int, int, str]:
    """The hour to say, the minute, and the part of the day if the text tells it."""
    hour, minute = int(match["hour"]), int(match["minute"] or 0)
    if match["half"]:
        hour = hour % 12 + 12 * (match["half"].lower() == "p")
    elif ":" in match[0] and 1 <= hour <= 12 and not match["hour"].startswith("0"):
        return hour, minute, ""
    part = next(part for end, part in _DAY_PARTS[language].items() if hour < end)
    if (hour, minute) == (0, 0):
        part = "midnight" if language == "en" else "de la medianoche"
    elif (hour, minute, language) == (12, 0, "en"):
        part = "noon"
    return hour % 12 or 12, minute, part


def _english_time(match: re.Match[str]) -> str:
    hour, minute, part = _clock(match, "en")
    sharp = "" if part else "o'clock"
    return f"{match['article'] or ''} {cardinal(hour, 'en')} {_pair(minute) or sharp} {part}"


def _spanish_time(match: re.Match[str]) -> str:
    hour, minute, part = _clock(match, "es")
    article = ""
    if match["article"]:
        article = "la" if hour == 1 else "las"
    minutes = {0: "", 1: "y un minuto"}.get(minute, f"y {cardinal(minute, 'es')}")
    return f"{article} {_feminine(cardinal(hour, 'es'))} {minutes} {part}"


def _english_ordinal(figure: str) -> str:
    return str(num2words(int(figure), to="ordinal")).replace(" and ", " ")


def _spanish_ordinal(match: re.Match[str]) -> str:
    words, ending = str(num2words(int(match[1]), lang="es", to="ordinal")), match[2].lower()
    if ending == "er":
        return words.removesuffix("o")
    return re.sub(r"o\b", "a", words) if ending.endswith(("a", "ª")) else words


_ENGLISH_RULES: tuple[_Rule, ...] = (
    # "I-5", "US 101", and then the number of "Highway 101" or "PR-2"
    (r"\bI-(?=\d)", "Interstate "),
    (r"\b(?:(?-i:US)|United States)[ -](?=\d{1,3}\b)", "Highway "),
    (
        r"\b((?:highway|route|interstate|SR|PR)[ -]?)(\d{1,4})\b(?![.,]\d)",
        lambda match: f"{match[1].rstrip(' -')} {label(match[2], 'en')}",
    ),
    # "the 80s", and then "4th"
    (r"\b([2-9]0)'?s\b", lambda match: cardinal(int(match[1]), "en").removesuffix("y") + "ies"),
    (r"\b(\d{1,3})(?:st|nd|rd|th)\b", lambda match: _english_ordinal(match[1])),
    (
        # The year of "March 10, 2026"
        rf"\b((?:{_MONTH})(?: [\w-]+)?,? )((?:19|20)\d\d)\b",
        lambda match: match[1] + str(num2words(int(match[2]), to="year")).replace(" and ", " "),
    ),
    (
        # The day of "March 10"
        rf"\b({_MONTH}) (0?[1-9]|[12]\d|3[01])\b(?!\.\d)",
        lambda match: f"{match[1]} {_english_ordinal(match[2])}",
    ),
)
_SPANISH_RULES: tuple[_Rule, ...] = (
    # "4to", "3er", "1.º"
    (r"\b([1-9]\d?)\.?([ºª]|er|[rdtvmn][oa])(?!\w)", _spanish_ordinal),
    # "1 de marzo"
    (r"\b0?1(?= de (?:enero|febrero|marzo|abril|mayo|ju[nl]io|agosto|\w+bre)\b)", "primero"),
    # A decimal comma: "7,9"
    (r"(?<=\d),(?=\d\d?(?!\d))", "."),
    # "a la 1"
    (r"(?<=\bla )1\b(?![.,]\d)", "una"),
)
