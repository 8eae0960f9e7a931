"""The ends of an alert: "from Cape Mendocino, California to the Oregon/Cal. Border"."""

import re
from collections.abc import Iterable

from nwrcast.bulletin import coast, places
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Breakpoint, Fact, Limits
from nwrcast.bulletin.text import Text, pattern

_CANADA = ("British Columbia", "New Brunswick", "Nova Scotia", "Newfoundland", "Labrador", "Quebec")
_REGIONS = "|".join(name.upper() for name in (*places.STATES.values(), *_CANADA))
_SPELLED = {
    "CAL": "California",
    "WASH": "Washington",
    "MENDO": "Mendocino",
    "HUM": "Humboldt",
    "BC": "British Columbia",
    "US": "U.S.",
    "O'CONNOR": "O'Connor",
}

# What stands before a stretch: "FROM", "BETWEEN AND INCLUDING", or "* ALEUTIAN ISLANDS,"
_OPENING = pattern(r"\b(?:FROM|BETWEEN(?: AND INCLUDING)?) |\* [A-Z ]{4,50}(?:,| -) ")
# A name ends at its state or province, or with "BORDER" or "LINE": "DAVENPORT, CALIFORNIA"
_NAME = pattern(
    r"(?:THE )?+(?P<place>[A-Z](?:(?!\b(?:FROM|TO)\b)[-A-Z./' ]){1,45}?)"
    rf"(?:,? (?P<region>{_REGIONS})\b(?![-/][A-Z]| BORDER)|(?<= BORDER)|(?<= LINE)\b)"
)
# " (10 MILES NW OF SANTA CRUZ)", ", WHICH IS LOCATED 10 MILES NW OF ...", "/10 MILES NW OF .../"
_OFFSET = pattern(
    r"(?: ?[(/]|,? WHICH IS LOCATED )(?P<miles>\d{1,3}) MILES(?:/\d{1,3} KM)? "
    r"(?P<bearing>[NSEW]{1,3}) OF (?P<town>[A-Z][-A-Z.' ]{1,30}?)(?:[)/,]|(?= TO |\.\.\.|\.?$))"
)
# Between the two ends: "CAPE RAY TO CAPE CHIDLEY"
_TO = pattern(r",? (?:TO|AND) ")


def read(text: Text, margin: Margin) -> list[Limits]:
    """Each stretch of coast that the text gives by its two ends."""
    words, found = text.words, []
    for opening in _OPENING.finditer(words):
        start, position = _breakpoint(words, opening.end())
        joint = _TO.match(words, position)
        if not (start and joint):
            continue
        end, position = _breakpoint(words, joint.end())
        if end:
            margin.mark(Fact.LIMITS, text.span(opening.end(), position))
            found.append(Limits(start, end))
    return found


def joined(stretches: Iterable[Limits]) -> tuple[Limits, ...]:
    """The stretches, with those that meet made one: a public product has one for each state."""
    found: list[Limits] = []
    for stretch in dict.fromkeys(stretches):
        if found and found[-1].end.place == stretch.start.place:
            found[-1] = Limits(found[-1].start, stretch.end)
        else:
            found.append(stretch)
    return tuple(found)


def _breakpoint(words: str, position: int) -> tuple[Breakpoint | None, int]:
    """The breakpoint that is named at a position, and where its words end."""
    name = _NAME.match(words, position)
    if not name:
        return None, position
    place, zones = _spelled(name["place"]), coast.zones_beside(name["place"])
    region = places.title(name["region"]) if name["region"] else None
    offset = _OFFSET.match(words, name.end())
    if not offset:
        return Breakpoint(place, region, zones=zones), name.end()
    miles, town = int(offset["miles"]), _spelled(offset["town"])
    return Breakpoint(place, region, miles, offset["bearing"], town, zones), offset.end()


def _spelled(name: str) -> str:
    """A name as it is said: "OREGON-CAL. BORDER" is "Oregon/California Border"."""
    sides = (side.replace(".", "").split() for side in re.split("[-/]", name))
    return "/".join(
        " ".join(_SPELLED.get(word) or places.title(word) for word in side) for side in sides
    )
