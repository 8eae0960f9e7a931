"""Whether two accounts give their earthquake the same place, and the same size."""

import re
from collections.abc import Iterable
from math import cos, hypot, radians

from nwrcast.bulletin.model import Earthquake
from nwrcast.bulletin.places import split

SAME_PLACE_KM = 100  # an epicenter is revised by tens of kilometers
FAR_AWAY_KM = 500  # and never by this much
KM_A_DEGREE = 111
REVISED_MAGNITUDE = 0.5  # a larger difference may well be another earthquake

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
_COMMON = {"de", "del", "la", "el", "san", "santa", "santo", "saint", "st", "puerto", "port"}
_GENERAL = {*_BEARINGS.values(), *_COMMON, "coast", "island", "islands", "sea"}
# These make a part of a state, and no town: "northern California", "Gulf of Alaska"
_PARTS = {"northern", "southern", "eastern", "western", "central", "gulf", "offshore", "city"}


def has_place(quake: Earthquake) -> bool:
    return bool(quake.location) or quake.latitude is not None


def same_place(one: Earthquake, other: Earthquake) -> bool:
    """By coordinates where both have them, and otherwise by their words."""
    if (apart := _kilometers(one, other)) is not None:
        return apart <= SAME_PLACE_KM
    return _same_words(one, other)


def nothing_in_common(one: Earthquake | None, other: Earthquake | None) -> bool:
    """Whether two places are both named, and share no name: "Mona Passage" and "near Colombia".

    Between two towns their state does not count: Sitka and Kodiak are 1,000 km apart in Alaska.
    """
    locations = [each.location or "" for each in (one, other) if each]
    towns = [_town(each) for each in locations]
    names = towns if all(towns) else [_words(each) - _GENERAL for each in locations]
    return len(names) == 2 and all(names) and names[0].isdisjoint(names[1])


def named_otherwise(quake: Earthquake | None, accounts: Iterable[Earthquake | None]) -> bool:
    """Whether some accounts name a place, and none has anything in common with an earthquake's."""
    named = [each for each in accounts if each and each.location]
    return bool(named) and all(nothing_in_common(quake, each) for each in named)


def far_away(one: Earthquake | None, other: Earthquake | None) -> bool:
    """Whether coordinates put two earthquakes farther apart than any revision would."""
    apart = _kilometers(one, other) if one and other else None
    return apart is not None and apart > FAR_AWAY_KM


def plainly_elsewhere(one: Earthquake, other: Earthquake) -> bool:
    """Whether coordinates are far apart, and the words do not show that one was mistyped."""
    return far_away(one, other) and not _same_words(one, other)


def of_another_size(one: Earthquake | None, other: Earthquake | None) -> bool:
    """Whether both magnitudes are given, and differ by more than a usual revision."""
    if not (one and other and one.magnitude and other.magnitude):
        return False
    return round(abs(one.magnitude - other.magnitude), 1) > REVISED_MAGNITUDE


def _town(location: str) -> set[str]:
    """The names that come before a state's or a country's, if a location ends in one."""
    place, region = split(location)
    return _words(place) - _GENERAL - _PARTS if region else set()


def _kilometers(one: Earthquake, other: Earthquake) -> float | None:
    if one.latitude is None or one.longitude is None:
        return None
    if other.latitude is None or other.longitude is None:
        return None
    east = (one.longitude - other.longitude + 180) % 360 - 180
    return KM_A_DEGREE * hypot(one.latitude - other.latitude, east * cos(radians(one.latitude)))


def _same_words(one: Earthquake, other: Earthquake) -> bool:
    words = _words(one.location or "")
    return bool(words) and words == _words(other.location or "")


def _words(location: str) -> set[str]:
    words = re.findall(r"[^\W\d_]+", location.lower())
    return {_BEARINGS.get(word, word) for word in words} - _FILLER
