"""What a bulletin says, whatever layout it came in. Every time has an offset."""

from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum
from typing import Literal

from nwrcast.errors import Doubt
from nwrcast.phrases import Phrase, phrase


class Level(StrEnum):
    """The alert levels, lowest first."""

    WATCH = "watch"
    ADVISORY = "advisory"
    WARNING = "warning"

    @property
    def rank(self) -> int:
        return _RANKS[self]

    @property
    def phrase(self) -> Phrase:
        return phrase(f"level.{self}")


_RANKS = {level: rank for rank, level in enumerate(Level, 1)}


class Product(StrEnum):
    """What a bulletin is for, which decides whether it can air."""

    ALERT = "alert"  # issues, continues or cancels a level
    INFORMATION = "information"
    COMMUNICATIONS_TEST = "communications test"  # a domestic test that names no level
    SPECIAL_WEATHER = "special weather statement"
    INTERNATIONAL = "international"
    SPANISH = "spanish"  # its English twin is the source


@dataclass(frozen=True)
class Earthquake:
    magnitude: float | None = None
    time: datetime | None = None
    location: str | None = None  # the bulletin's own words and case: "NORTH OF HONDURAS"
    latitude: float | None = None  # degrees north
    longitude: float | None = None  # degrees east


@dataclass(frozen=True)
class Vtec:
    """One VTEC line."""

    action: str  # "NEW", "CON", "CAN" and so on
    level: Level
    event: str  # centre and tracking number: "PHEB.0001"
    begins: datetime | None = None

    @property
    def ended(self) -> bool:
        return self.action in ("CAN", "EXP", "UPG")


@dataclass(frozen=True)
class Segment:
    zones: tuple[str, ...]  # UGC codes in full: "PRZ001", "AMZ712", "CAC023"
    level: Level | None = None  # what is in effect afterwards
    cancelled: Level | None = None  # the level that ended
    expires: datetime | None = None
    text: str = ""  # the prose of a Special Weather Statement, paragraphs a blank line apart
    vtec: tuple[Vtec, ...] = ()  # the lines that are listed with these zones


@dataclass(frozen=True)
class Arrival:
    place: str  # in title case and without its region: "Fort Bragg"
    time: datetime
    region: str | None = None  # spelled out: "California", "Saipan"
    whole_area: bool = False  # the first arrival anywhere in the area, which `place` then names


@dataclass(frozen=True)
class Observation:
    """A height at a coastal gauge. Deep-ocean buoys are not observations."""

    place: str
    feet: float
    region: str | None = None
    time: datetime | None = None


@dataclass(frozen=True)
class Bulletin:
    awips_id: str | None
    product: Product
    issued: datetime
    test: bool
    form: Literal["segmented", "public", "cap", "typed"]  # a public one's zones are inferred
    wmo_heading: str | None = None  # "WECA60 PHEB 100258"
    events: tuple[str, ...] = ()  # centre and tracking number of each VTEC string: "PHEB.0001"
    earthquake: Earthquake | None = None
    segments: tuple[Segment, ...] = ()
    arrivals: tuple[Arrival, ...] = ()
    observations: tuple[Observation, ...] = ()
    no_threat: bool = False  # an information statement says outright that there is no danger
    doubts: tuple[Doubt, ...] = ()
    text: str = ""  # this product alone, as intake cleaned it
    correction: bool = False  # it amends an earlier one (CCA or COR), whose time it may keep
    identifier: str | None = None  # a CAP message's sender, identifier and time: "a,b,c"
    references: tuple[str, ...] = ()  # those of the CAP messages that a Cancel ends
    partial: bool = False  # one VTEC line's share of a bulletin, from a relay that splits them
    # It only ends a level and its own headline does not cancel, so a sibling may give another.
    awaits_sibling: bool = False
