"""What a bulletin says, whatever layout it came in. Every time has an offset."""

from dataclasses import dataclass, field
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
        """1 for a watch, 2 for an advisory and 3 for a warning."""
        return _RANKS[self]

    @property
    def phrase(self) -> Phrase:
        """Its name for the operator, in either language."""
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
    NOT_FOR_AIR = "not for air"  # CAP's Ack and Error, a private message, an Update with no info


@dataclass(frozen=True)
class Earthquake:
    """The source of a tsunami. A fact that the bulletin does not give is None."""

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
    event: str  # center and tracking number: "PHEB.0001"
    begins: datetime | None = None

    @property
    def ended(self) -> bool:
        """Whether the line ends its level, by a cancellation, an expiry or an upgrade."""
        return self.action in ("CAN", "EXP", "UPG")


@dataclass(frozen=True)
class Breakpoint:
    """A landmark where an alert begins or ends: "Kennedy Entrance, Alaska (40 miles SW of Homer)".

    The distance, the bearing and the town are given together or not at all.
    """

    place: str  # spelled out, with no article: "Kennedy Entrance", "Oregon/California Border"
    region: str | None = None  # "Alaska"
    miles: int | None = None
    bearing: str | None = None  # from the town, in compass letters: "SW"
    town: str | None = None
    zones: tuple[str, ...] = ()  # of the two stretches of coast that meet here, if it is known


@dataclass(frozen=True)
class Limits:
    """A stretch of coast: "from `start` to `end`"."""

    start: Breakpoint
    end: Breakpoint


@dataclass(frozen=True)
class Segment:
    """Some zones, and what a bulletin says of them. With both levels set, it is a change."""

    zones: tuple[str, ...]  # UGC codes in full: "PRZ001", "AMZ712", "CAC023"
    level: Level | None = None  # what is in effect afterwards
    cancelled: Level | None = None  # the level that ended
    expires: datetime | None = None
    text: str = ""  # the prose of a Special Weather Statement, paragraphs a blank line apart
    vtec: tuple[Vtec, ...] = ()  # the lines that are listed with these zones
    limits: tuple[Limits, ...] = ()  # of `level`, or of `cancelled` where no level is left


@dataclass(frozen=True)
class Arrival:
    """When the first wave is expected at a place."""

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
class Forecast:
    """The highest water expected above the tide, and how long the danger may last.

    "1.4-2.6ft" has both bounds, "less than 1ft" only the upper, "3 feet or more" only the lower,
    and a single figure is both. A forecast with neither gives only a duration.
    """

    place: str  # as in Arrival
    low_feet: float | None = None
    high_feet: float | None = None
    hours: int | None = None
    region: str | None = None
    whole_area: bool = False  # for every coast of the area, which `place` then names


class Evidence(StrEnum):
    """What the bulletin's words say is known of the tsunami itself."""

    CONFIRMED = "confirmed"  # "a tsunami has been generated", with no "may" or "if"
    ARRIVED = "arrived"  # "waves are now affecting" the area that the bulletin is for


@dataclass(frozen=True)
class Actions:
    """The figures in a bulletin's protective actions. None where it gives none."""

    floor: int | None = None  # "the fourth floor and above"
    inland_miles: float | None = None  # "at least a half mile inland"
    elevation_feet: int | None = None  # "at least 30 feet above sea level"
    boat_depth_feet: int | None = None  # "out to sea to a depth of at least 180 feet"


class Point(StrEnum):
    """What an information statement concludes for the coasts in its scope."""

    NO_THREAT = "no threat"
    EVALUATING = "evaluating"  # the earliest arrival, if it gives one, is in Bulletin.arrivals
    CURRENTS = "currents"  # no alert, but strong or unusual currents are possible


class Caveat(StrEnum):
    """What qualifies a statement's point."""

    SEA_LEVEL_CHANGES = "sea level changes"  # small ones, which do no damage
    LANDSLIDES = "landslides"  # where shaking was strong, one under water may raise a local tsunami
    NEAR_SOURCE = "near source"  # coasts near the epicenter may be in danger
    MAY_BE_RAISED = "may be raised"  # a watch, an advisory or a warning may follow


@dataclass(frozen=True)
class Statement:
    """What an information statement says, and of which coasts."""

    scope: tuple[str, ...] = ()  # UGC zones, with "CAZALL" for a whole state; empty if unknown
    point: Point | None = None  # None where it draws no conclusion that can be read
    caveats: tuple[Caveat, ...] = ()


class Fact(StrEnum):
    """The kinds of fact that a person checks against the text."""

    ISSUED = "issued"
    TEST = "test"
    ZONES = "zones"
    LEVEL = "level"
    EARTHQUAKE = "earthquake"
    ARRIVAL = "arrival"
    OBSERVATION = "observation"
    FORECAST = "forecast"
    LIMITS = "limits"
    ASSESSMENT = "assessment"  # the evidence of waves, or a statement's point, scope and caveats
    ACTION = "action"


@dataclass(frozen=True, order=True)
class Mark:
    """Where a fact was read: `Bulletin.text[start:end]`."""

    start: int
    end: int
    fact: Fact


@dataclass(frozen=True)
class Bulletin:
    """One product as it was understood: its facts, and the doubts about them."""

    awips_id: str | None
    product: Product
    issued: datetime
    test: bool
    form: Literal["segmented", "public", "cap", "typed"]  # a public one's zones are inferred
    wmo_heading: str | None = None  # "WECA60 PHEB 100258"
    events: tuple[str, ...] = ()  # center and tracking number of each VTEC string: "PHEB.0001"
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
    partial: bool = False  # it may be only one VTEC line's or one area's share of a bulletin
    # It only ends a level and its own headline does not cancel, so a sibling may give another.
    awaits_sibling: bool = False
    forecasts: tuple[Forecast, ...] = ()
    evidence: Evidence | None = None
    imminent: bool = False  # it says that waves may come ashore within minutes
    continues: tuple[Level, ...] = ()  # the levels of which its words say only that they remain
    actions: Actions = Actions()
    statement: Statement | None = None  # of an information statement
    marks: tuple[Mark, ...] = field(default=(), compare=False, repr=False)  # in the text's order

    @property
    def tests_communications(self) -> bool:
        """Whether it is a test of the circuits alone, which may still carry a level's VTEC."""
        return self.test and "COMMUNICATIONS TEST" in " ".join(self.text.upper().split())
