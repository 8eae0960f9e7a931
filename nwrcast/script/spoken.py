"""A written sentence as any engine can say it: plain words and plain punctuation."""

import re
from functools import lru_cache

from nwrcast.offices.model import Language, Office
from nwrcast.phrases.detect import ENGLISH_WORDS
from nwrcast.script.abbreviations import say_dates, say_states
from nwrcast.script.figures import label, say_numbers, say_times
from nwrcast.script.gazetteer import gazetteer
from nwrcast.script.lexicon import lexicon, substitute
from nwrcast.script.prose import fold

# "www.tsunami.gov", "https://weather.gov/sju", "name@example.org"
_ADDRESS = re.compile(
    r"(?<![\w.@-])(?:https?://)?((?:[\w-]+[.@])+(?:gov|com|org|net|edu|mil|info|pr)\b"
    r"(?:/[\w./-]*\w)?)/?(?:\?\S*\w)?",
    re.IGNORECASE,
)
# "WXJ69", "KEC-82"
_CALL_SIGN = re.compile(r"\b([KW][A-Z]{1,3})-?(\d{2,4})\b")
# "U.S.", "N.O.A.A."
_INITIALS = re.compile(r"\b(?:[A-Z]\.){2,}")
# "45 miles SW", "N of Ponce", "18.2N"; "al NO de Ponce"
_COMPASS = {
    "en": r"(?<=miles )[NSEW]{1,3}\b|\b[NSEW]{1,3}(?= of\b)|\b[NSEW]?[NS][EW]\b|(?<=\d)[NSEW]\b",
    "es": r"(?<=\bal )[NSEOW]{1,3}(?= del?\b)|(?<=\d)[NSEOW]\b",
}
_WORD = re.compile(r"(?P<half>[AP] M\b)|[^\W_]+(?:'[^\W_]+)*")  # every engine says "P M" well
# "St. Croix", "Main St"
_SAINT = re.compile(r"\b(?:St|ST)\b\.?")
_ONE_LETTER_WORDS = {"en": "AI", "es": "AEOUY"}
# In turn: any other pause becomes a comma; loose hyphens, quotes and extra spaces go; so does a
# period inside a word; and a run of commas or stops becomes one.
_PAUSES = (
    (r"\.{2,}|[;:()\[\]{}|/\u2013—]| -+ |--+", ", "),
    (r"(?<!\w)['-]+|['-]+(?!\w)", " "),
    (r"\s+", " "),
    (r"\.(?=\w)", " "),
    (r" ?,[ ,]*", ", "),
    (r"[ ,]*([.!?])[ ,.!?]*", r"\1 "),
)


def speak(sentence: str, language: Language, office: Office) -> str:
    """The sentence in words, with the office's own lexicon applied first."""
    places = (*office.counties.values(), *(site.name for site in office.sites))
    return _speak(substitute(sentence, office.lexicon.get(language, {})), language, places)


@lru_cache(maxsize=1024)  # most sentences are the same in every script
def _speak(text: str, language: Language, places: tuple[str, ...]) -> str:
    words = lexicon(language)
    text = _ADDRESS.sub(lambda match: _address(match[1], language), text)
    text = _CALL_SIGN.sub(
        lambda match: f"{_spelled(match[1], language)} {label(match[2], language)}", text
    )
    # "1835Z"
    text = re.sub(r"(?<=\d{4})Z\b", " UTC", text)
    text = say_states(say_dates(text, language), language, places)
    text = say_times(text, language)
    text = re.sub(
        _COMPASS[language], lambda match: _compass(match[0], language), text, flags=re.IGNORECASE
    )
    text = substitute(substitute(text, words.zones), words.words)
    if language == "en":
        text = _SAINT.sub(_saint_or_street, text)
    text = say_numbers(text, language)
    # Text in capitals has lost its accents: "MAYAGUEZ".
    if re.search(r"[A-Z]{4}", text):
        text = substitute(text, _names(places, language))
    text = _INITIALS.sub(lambda match: _spelled(match[0], language) + " ", text)
    text = re.sub(r"[&+=@#½]", lambda match: f" {words.signs[match[0]]} ", text)
    text = re.sub("[\u2018\u2019]", "'", text).replace("\u02bb", "")
    text = _WORD.sub(lambda match: match["half"] or _word(match[0], language), text)
    return _punctuated(text)


def _spelled(letters: str, language: Language) -> str:
    names = lexicon(language).letters
    return " ".join(names[letter] for letter in letters.upper() if letter in names)


def _compass(point: str, language: Language) -> str:
    names = lexicon(language).compass
    parts = [point[0], point[1:]] if len(point) == 3 else [point]
    return f" {'-'.join(names[p] for p in parts)}" if all(p in names for p in parts) else point


def _saint_or_street(match: re.Match[str]) -> str:
    following = re.match(r" ([A-Z]\w*)", match.string[match.end() :])
    word = "Saint" if following and following[1].lower() not in ENGLISH_WORDS else "Street"
    return word.upper() if match[0].isupper() else word


def _address(address: str, language: Language) -> str:
    words = lexicon(language)

    def said(part: str) -> str:
        return words.signs.get(part) or words.words.get(part.upper()) or part.upper()

    return " ".join(map(said, re.findall(r"[^\W_]+|[./@-]", address.lower().removeprefix("www."))))


def _word(word: str, language: Language) -> str:
    """A word out of capitals, which an engine would spell: as letters or in lower case."""
    if not re.search(r"[^\W\d]{2}", word) and word.isupper():
        is_word = "'" in word or word in _ONE_LETTER_WORDS[language] or not word.isascii()
        return word.lower().replace("i", "I") if is_word else _spelled(word, language)
    if sum(map(str.isupper, word)) < 2 or not word[:2].isupper():
        return word
    # A word with no vowel cannot be pronounced: "NWS".
    if word in lexicon(language).initialisms or re.fullmatch(r"[B-DF-HJ-NP-TV-XZ]+", word):
        return _spelled(word, language)
    return re.sub(r"(?<=[cs])ion$", "ión", word.lower()) if language == "es" else word.lower()


def _names(places: tuple[str, ...], language: Language) -> dict[str, str]:
    """The ordinary spelling of each place that we know, by its spelling in capitals."""
    known = (place.en if language == "en" else place.es for place in gazetteer().values())
    names = [*filter(None, known), *places]
    # Without the small words that lead to the name: "la isla de Mona" is "Mona".
    bare = (re.sub(r"^(?:[a-zé]+ )+", "", name) for name in names)
    return {capitals: name for name in bare for capitals in (name.upper(), fold(name).upper())}


def _punctuated(text: str) -> str:
    text = "".join(c if c.isalpha() or c in ".,!?'-;:()[]{}|/\u2013—" else " " for c in text)
    for pattern, plain in _PAUSES:
        text = re.sub(pattern, plain, text)
    text = text.lstrip(" ,.!?").rstrip(" ,")
    if not text:
        return ""
    stop = "" if text[-1] in ".!?" else "."
    return text[0].upper() + text[1:] + stop
