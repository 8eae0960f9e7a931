"""Valid Time Event Codes: `/O.NEW.PHEB.TS.W.0001.260310T1835Z-000000T0000Z/` (NWSI 10-1703)."""

from datetime import datetime

from nwrcast.bulletin.model import Level, Vtec
from nwrcast.bulletin.text import pattern

_LEVELS = {"W": Level.WARNING, "Y": Level.ADVISORY, "A": Level.WATCH}
_ACTIONS = "NEW|CON|EXT|EXA|EXB|COR|ROU|CAN|EXP|UPG"
# "O.NEW.PHEB.TS.W.0001.260310T1835Z": its action, center, level, number and beginning
_TSUNAMI = pattern(
    rf"\b[OTEX]\.({_ACTIONS})\.([A-Z]{{4}})\.TS\.([WYA])\.(\d{{4}})(?:\.(\d{{6}}T\d{{4}})Z)?"
)
# Test, experimental, and experimental in an operational product. The rest may have been cut off.
# "T.NEW."
_NOT_OPERATIONAL = pattern(rf"\b[TEX]\.(?:{_ACTIONS})\.")
# A string with either half of a VTEC line in it: "O.NEW.PHEB." or ".TS.W."
_LIKE_A_LINE = pattern(r"\b[OTEX]\.[A-Z]{3}\.[A-Z]{4}\.|\.TS\.[A-Z]\.")
# What stands between the slashes of a VTEC line, or any other word
_STRING = pattern(r"[^ /]+")


def strings(words: str) -> list[Vtec]:
    """The tsunami VTEC strings in a text."""
    return [
        Vtec(action, _LEVELS[significance], f"{center}.{number}", _time(begins))
        for action, center, significance, number, begins in _TSUNAMI.findall(words)
    ]


def spans(words: str) -> list[tuple[int, int]]:
    """Where each of the tsunami VTEC strings is."""
    return [each.span() for each in _STRING.finditer(words) if _TSUNAMI.search(each[0])]


def unread(words: str) -> list[str]:
    """The strings that look like VTEC, but are damaged or have a level or action unknown to us."""
    candidates = _STRING.findall(words)
    return [each for each in candidates if _LIKE_A_LINE.search(each) and not _TSUNAMI.search(each)]


def events(words: str) -> tuple[str, ...]:
    """The center and tracking number of each event in a text, once each: "PHEB.0001"."""
    return tuple(dict.fromkeys(each.event for each in strings(words)))


def marks_a_test(words: str) -> bool:
    """Whether any VTEC line in a text is of a test or experimental class."""
    return bool(_NOT_OPERATIONAL.search(words))


def _time(stamp: str) -> datetime | None:
    try:
        return datetime.fromisoformat(f"20{stamp}Z")
    except ValueError:  # all zeros, for an event that has already begun
        return None
