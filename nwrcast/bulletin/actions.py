"""The figures in protective actions: how high to climb, how far to go, how deep to take a boat."""

import re

from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Actions, Fact
from nwrcast.bulletin.text import pattern

_FLOORS = {"SECOND": 2, "THIRD": 3, "FOURTH": 4, "FIFTH": 5, "SIXTH": 6}
_MILES = {"QUARTER": 0.25, "1/4": 0.25, "HALF": 0.5, "1/2": 0.5, "A": 1, "ONE": 1, "TWO": 2}
_FEET_IN_A_FATHOM = 6

# "TO THE FOURTH FLOOR AND ABOVE", "THE 3RD FLOOR"
_FLOOR = pattern(rf"\b(?:({'|'.join(_FLOORS)})|([2-9])(?:ND|RD|TH)) (?:FLOOR|STORY)\b")
# "A HALF MILE INLAND", "HALF A MILE INLAND", "2 MILES INLAND"
_INLAND = pattern(
    rf"(?<![\w./])(?<!OF )(?:({'|'.join(_MILES)})(?: (?:OF )?A)?|(\d(?:\.\d\d?)?))[- ]MILES? INLAND"
)
# "AT LEAST 30 FEET ABOVE SEA LEVEL". A wave's height above it is no advice.
_ELEVATION = pattern(r"(?:AT LEAST|ELEVATION OF|GROUND) (\d{2,3}) (?:FEET|FT) ABOVE SEA LEVEL")
# "TO A DEPTH OF AT LEAST 180 FEET", "IN WATER DEEPER THAN 100 FATHOMS"
_DEPTH = pattern(r"(?:DEPTH OF AT LEAST|WATERS? DEEPER THAN) (\d{2,4}) (FEET|FT|FATHOMS)\b")
# Words earlier in the sentence that make a figure the reach of the water, not of the advice.
_OF_THE_WATER = pattern(r"\b(?:FLOOD|INUNDAT|REACH|WAVES?\b)(?:(?!MOVE|EVACUATE|\bGO\b)[^.*])*$")


def read(words: str, margin: Margin) -> Actions:
    """Where a bulletin gives several figures for one action, the most cautious."""
    floors = [_FLOORS.get(each[1]) or int(each[2]) for each in _advice(_FLOOR, words, margin)]
    miles = [_MILES.get(each[1]) or float(each[2]) for each in _advice(_INLAND, words, margin)]
    elevations = [int(each[1]) for each in _advice(_ELEVATION, words, margin)]
    depths = [
        int(each[1]) * (_FEET_IN_A_FATHOM if each[2] == "FATHOMS" else 1)
        for each in _advice(_DEPTH, words, margin)
    ]
    return Actions(
        floor=max(floors, default=None),
        inland_miles=max(miles, default=None),
        elevation_feet=max(elevations, default=None),
        boat_depth_feet=max(depths, default=None),
    )


def _advice(figure: re.Pattern[str], words: str, margin: Margin) -> list[re.Match[str]]:
    found = []
    for match in figure.finditer(words):
        if not _OF_THE_WATER.search(words, max(match.start() - 60, 0), match.start()):
            margin.mark(Fact.ACTION, match.span())
            found.append(match)
    return found
