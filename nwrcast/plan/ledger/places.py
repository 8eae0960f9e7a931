"""Whether two bulletins put their earthquake in the same place."""

import re
from math import cos, hypot, radians

from nwrcast.bulletin.model import Earthquake

SAME_PLACE_KM = 100  # an epicenter is revised by tens of kilometers
KM_A_DEGREE = 111

# "45 miles/72 km SE of Amukta Pass" and "50 miles southeast of Amukta Pass" are one place.
_FILLER = {"in", "the", "of", "near", "off", "region", "mile", "miles", "km", "kilometers"}
_BEARINGS = {
    "n": "north",
    "s": "south",
    "e": "east",
    "w": "west",
    "ne": "northeast",
    "nw": "northwest",
    "se": "southeast",
    "sw": "southwest",
}
_GENERAL = {*_BEARINGS.values(), "coast", "island", "islands", "sea", "de", "la", "el"}


def has_place(quake: Earthquake) -> bool:
    return bool(quake.location) or quake.latitude is not None


def same_place(one: Earthquake, other: Earthquake) -> bool:
    """By coordinates where both have them, and otherwise by their words."""
    if (apart := _kilometers(one, other)) is not None:
        return apart <= SAME_PLACE_KM
    words = _words(one.location or "")
    return bool(words) and words == _words(other.location or "")


def nothing_in_common(one: Earthquake | None, other: Earthquake | None) -> bool:
    """Whether two places are both named, and share no name: "Mona Passage" and "near Colombia"."""
    names = [_words(each.location or "") - _GENERAL for each in (one, other) if each]
    return len(names) == 2 and all(names) and names[0].isdisjoint(names[1])


def _kilometers(one: Earthquake, other: Earthquake) -> float | None:
    if one.latitude is None or one.longitude is None:
        return None
    if other.latitude is None or other.longitude is None:
        return None
    east = (one.longitude - other.longitude + 180) % 360 - 180
    return KM_A_DEGREE * hypot(one.latitude - other.latitude, east * cos(radians(one.latitude)))


def _words(location: str) -> set[str]:
    words = re.findall(r"[^\W\d_]+", location.lower())
    return {_BEARINGS.get(word, word) for word in words} - _FILLER
