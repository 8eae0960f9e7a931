"""The earthquake, from a sentence or from a list of parameters."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta

from nwrcast.bulletin import times
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Earthquake, Fact
from nwrcast.bulletin.text import LINE, PARAGRAPH, Text, pattern
from nwrcast.phrases import phrase

# "MAGNITUDE OF 7.8", "MAGNITUDE - 8.2", "MAGNITUDE MW 7.1"
_MAGNITUDE = pattern(
    r"MAGNITUDE(?: OF| IS| ?[-:])?(?: M[A-Z]{0,2})? ?(\d(?:\.\d\d?|(?= [A-Z])))(?!\d)"
)
# In a list of parameters: "* MAGNITUDE 8.0", "MAGNITUDE - 8.2"
_LISTED_MAGNITUDE = pattern(r"(?:\* MAGNITUDE|MAGNITUDE -) [\d.]{3,4}")
# "EARTHQUAKE WITH A PRELIMINARY MAGNITUDE OF 7.8 OCCURRED ". Some copies read EARTHOUAKE.
_SENTENCE = pattern(r"EARTH[QO]UAKE (?:(?:WITH|OF) [A-Z ]{1,30} M?[\d.]{1,4} |THAT )OCCURRED ")
# What may stand before that sentence: "AT 1044 AM PACIFIC STANDARD TIME ON DECEMBER 5 AN "
_TIME_FIRST = pattern(rf"\bAT {times.TIME.pattern},? AN $")
# "ORIGIN TIME - 0147 PM HST", but not an arrival time
_ORIGIN = pattern(r"(?:ORIGIN TIME(?: ?[-:])?|(?<!ARRIVAL )\bTIME -) (?=\d)")
# "36.1N 13.2W", "19.8 SOUTH 70.8 WEST"
_COORDINATES = r"[\d.]{3,5} ?(?:[NS]|NORTH|SOUTH) [\d.]{3,6} ?(?:[EW]|EAST|WEST)"
# Up to the name of the place: "* LOCATION KERMADEC ISLANDS", "LOCATION - 36.1N 13.2W - AZORES"
_LOCATION = pattern(rf"(?:\* LOCATION|LOCATION ?[-:]) (?:{_COORDINATES} (?:- )?)?")
# "COORDINATES - 19.8 SOUTH 70.8 WEST", "LOCATION - 36.1N 13.2W", "NEAR 18.5 NORTH 67.1 WEST"
_EPICENTER = pattern(
    r"(?:COORDINATES|LOCATION|EPICENTER|NEAR)(?: ?[-:])? (\d\d?\.\d{1,3}) ?(N|S|NORTH|SOUTH),? "
    r"(\d{1,3}\.\d{1,3}) ?(E|W|EAST|WEST)\b"
)
# Where a location ends: "HONDURAS AT 1052 PM", or a period that is not that of "ST." or "U.S."
_SENTENCE_END = pattern(
    r"(?<!\b[A-Z])(?<!\b(?:ST|MT|PT|IS))(?<!\bREG)\.(?: |$)| AT \d"
    r"|\.? (?=ESTIMATED|THE TSUNAMI|THIS |NO TSUNAMI|\*|\$\$)"
)
# The field after a location, for a copy that has lost its line breaks: "CHILE MAGNITUDE - 8.2"
_FIELD_END = pattern(
    r" (?:\*|MAGNITUDE|(?:ORIGIN )?TIME|DEPTH|\d+ MILES|EVALUATION|NEXT UPDATE|ADDITIONAL"
    r"|FORECASTS|OBSERVATIONS|RECOMMENDED|TSUNAMI|\$\$)"
)
# "A VOLCANIC ERUPTION OCCURRED", "A LANDSLIDE HAS OCCURRED"
_OTHER_SOURCE = pattern(
    r"\b(?:ERUPTION|VOLCANO|VOLCANIC [A-Z]{1,12}|LANDSLIDE|EXPLOSION|METEOTSUNAMI) "
    r"(?:HAS )?(?:OCCURRED|ERUPTED)"
)
_QUAKE_OCCURRED = pattern(r"EARTH[QO]UAKE HAS OCCURRED")
_LONGEST_LOCATION = 120
_LEAST_MAGNITUDE = 2  # the centers' software needs one even for a volcano, and gets 1.0 or 0.0


def read(text: Text, issued: datetime, margin: Margin) -> Earthquake | None:
    """The earthquake, or None if the text gives none or names another source, such as a volcano."""
    words = text.words
    sentence = _SENTENCE.search(words)
    # An update may first name the magnitude that it revises.
    stated = sentence or _LISTED_MAGNITUDE.search(words)
    magnitude = (stated and _MAGNITUDE.search(words, *stated.span())) or _MAGNITUDE.search(words)
    said_to_be_one = sentence or _QUAKE_OCCURRED.search(words)
    if not said_to_be_one and (not magnitude or _OTHER_SOURCE.search(words)):
        return None
    if magnitude:
        margin.mark(Fact.EARTHQUAKE, magnitude.span())
    origins = _listed_origins(words, issued, margin)
    location = None
    if sentence:
        location, origin = _from_sentence(text, sentence.span(), issued, margin)
        origins += [origin] if origin else []
    return checked(
        float(magnitude[1]) if magnitude else None,
        origins,
        location or _listed_location(text, margin),
        _epicenter(words),
        issued,
        margin,
    )


def checked(
    magnitude: float | None,
    origins: Sequence[datetime],
    location: str | None,
    epicenter: tuple[float, float] | None,
    issued: datetime,
    margin: Margin,
) -> Earthquake | None:
    """An earthquake of those facts that can be believed, with a note of each one missing."""
    if magnitude is not None and magnitude < _LEAST_MAGNITUDE:
        margin.note(phrase("reading.no_earthquake", magnitude=magnitude))
        return None
    earliest, latest = issued - timedelta(days=4), issued + timedelta(minutes=1)
    # A bulletin gives the origin in several time zones, and most of them must agree.
    votes = Counter(origin for origin in origins if earliest <= origin <= latest)
    origin = next((each for each, count in votes.items() if count > votes.total() / 2), None)
    if origins and not origin:
        margin.note(phrase("reading.origin_contradicts"))
    for name, value in {"magnitude": magnitude, "time": origins, "location": location}.items():
        if not value:
            margin.note(phrase(f"reading.missing_{name}"))
    if not (magnitude or origin or location):
        return None
    if epicenter and abs(epicenter[0]) <= 90 and abs(epicenter[1]) <= 180:
        return Earthquake(magnitude, origin, location, *epicenter)
    return Earthquake(magnitude, origin, location)


def _epicenter(words: str) -> tuple[float, float] | None:
    """Degrees north and east."""
    if not (match := _EPICENTER.search(words)):
        return None
    north, east = match[2].startswith("N"), match[4].startswith("E")
    return float(match[1]) * (1 if north else -1), float(match[3]) * (1 if east else -1)


def _listed_origins(words: str, issued: datetime, margin: Margin) -> list[datetime]:
    """The origin time in each of the time zones in which it is listed."""
    field = _ORIGIN.search(words)
    position, found = field.end() if field else len(words), []
    while match := times.TIME.match(words, position):
        found.append(times.moment(match, times.day_before(issued)))
        margin.mark(Fact.EARTHQUAKE, match.span())
        position = match.end() + 1
    return [origin for origin in found if origin]


def _from_sentence(
    text: Text, subject: tuple[int, int], issued: datetime, margin: Margin
) -> tuple[str | None, datetime | None]:
    """The place and the time, which comes before the sentence's subject, the place, or after."""
    words, (start, end) = text.words, subject
    time = _TIME_FIRST.search(words, max(start - 70, 0), start)
    if words.startswith("AT ", end) and (time := times.TIME.match(words, end + 3)):
        end = time.end() + 1
    location = None
    if stop := _SENTENCE_END.search(words, end - 1, end + _LONGEST_LOCATION + 1):
        if stop.start() < end + _LONGEST_LOCATION:
            location = str(text[end : stop.start()])
            margin.mark(Fact.EARTHQUAKE, text.span(end, stop.start()))
        time = times.TIME.match(words, stop.end() - 1) or time
    if time:
        margin.mark(Fact.EARTHQUAKE, (time.start("hour"), time.end("zone")))
    return location or None, times.moment(time, times.day_before(issued)) if time else None


def _listed_location(text: Text, margin: Margin) -> str | None:
    if not (field := _LOCATION.search(text.words)):
        return None
    value = text[field.end() : field.end() + _LONGEST_LOCATION]
    ends = [value.layout.find(LINE), value.layout.find(PARAGRAPH)]
    # The field may be empty, but a distance that opens it ("45 MILES SW OF") is its own.
    opens_with_a_word = value.words[:1] > "9"
    if following := _FIELD_END.search(f" {value.words}", 0 if opens_with_a_word else 1):
        ends.append(max(following.start() - 1, 0))
    length = min((end for end in ends if end >= 0), default=0)
    margin.mark(Fact.EARTHQUAKE, value.span(0, length))
    return str(value[:length]) or None
