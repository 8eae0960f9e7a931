"""What the planner decides: the facts to say, and who hears them behind which header."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from nwrcast.bulletin.model import (
    Actions,
    Arrival,
    Earthquake,
    Evidence,
    Forecast,
    Level,
    Limits,
    Observation,
    Statement,
)
from nwrcast.errors import Doubt
from nwrcast.offices.model import Name


class Kind(StrEnum):
    """The kinds of message, most urgent first."""

    WARNING = "warning"
    ADVISORY = "advisory"
    WATCH = "watch"
    CANCELLATION = "cancellation"
    STATEMENT = "statement"


class Topic(StrEnum):
    """What a statement is about."""

    INFORMATION = "information"
    COMMUNICATIONS_TEST = "communications-test"
    SPECIAL_WEATHER = "special-weather"
    STRONG_EARTHQUAKE = "strong-earthquake"  # felt, with no word yet from the warning center
    LIGHT_EARTHQUAKE = "light-earthquake"
    EVACUATION = "evacuation"
    NO_THREAT = "no-threat"  # follows an evacuation or a strong earthquake that made no tsunami
    RETRACTION = "retraction"  # an alert went out in error
    WEEKLY_TEST = "weekly-test"


@dataclass(frozen=True)
class Area:
    """Where a message applies: its codes, and the names that listeners know it by."""

    zones: tuple[str, ...]
    counties: tuple[str, ...]
    names: tuple[Name, ...]  # stretches of coast that lie wholly in the area
    partly: tuple[Name, ...] = ()  # those of which only a part does
    divided: tuple[Name, ...] = ()  # those of `partly` in which a county is itself partly outside


@dataclass(frozen=True)
class InEffect:
    """An alert that stands for an area."""

    level: Level
    area: Area


@dataclass(frozen=True)
class Dispatch:
    """A message's share of one transmitter."""

    transmitter: str
    counties: tuple[str, ...]  # the affected counties that it serves, marine codes among them
    headers: tuple[str, ...] = ()  # none if untoned, and several past 31 locations


@dataclass(frozen=True)
class Message:
    """One office, one level, one area."""

    office: str
    kind: Kind
    test: bool
    issued: datetime
    effective: datetime  # when it was planned, which is the "now" of its script
    expires: datetime
    area: Area
    dispatches: tuple[Dispatch, ...]
    code: str | None = None  # the SAME event code, for those who have yet to be toned
    stamp: datetime | None = None  # the time in its headers, where that is not the time of issue
    topic: Topic | None = None
    update: bool = False  # the whole area has heard this level already
    replaces: Level | None = None  # the level canceled, or the one raised or lowered to this
    remaining: tuple[InEffect, ...] = ()  # the office's other alerts that stay in effect
    earthquake: Earthquake | None = None  # if only felt: where and when, and no magnitude
    arrivals: tuple[Arrival, ...] = ()  # in the area, earliest first; some may be past
    observations: tuple[Observation, ...] = ()  # the area's own first, then the highest
    no_threat: bool = False
    text: str = ""  # a Special Weather Statement, or the damage that a forecaster reports
    continued: bool = False  # the bulletin itself says that the level remains in effect
    tests_communications: bool = False  # it has a level only to test the circuits, and no story
    typed: bool = False  # a forecaster gave its facts, and means each of them to be heard
    limits: tuple[Limits, ...] = ()  # where the center says that the area begins and ends
    forecasts: tuple[Forecast, ...] = ()  # in the area
    evidence: Evidence | None = None
    imminent: bool = False  # the bulletin says that waves may come ashore within minutes
    actions: Actions = field(default_factory=Actions)
    statement: Statement | None = None

    @property
    def level(self) -> Level | None:
        """Its alert level, or None for a cancellation or a statement."""
        return next((level for level in Level if level.value == self.kind.value), None)

    @property
    def toned(self) -> bool:
        """Whether any transmitter sends it behind a SAME header."""
        return bool(self.headers)

    @property
    def urgent(self) -> bool:
        """Whether it tells of a danger, and so takes the air from routine programming."""
        return bool(self.level) or self.topic in (Topic.EVACUATION, Topic.STRONG_EARTHQUAKE)

    @property
    def reassures(self) -> bool:
        """Whether it says that there is no danger, and so must not air beside an alert."""
        calming = self.topic in (Topic.LIGHT_EARTHQUAKE, Topic.NO_THREAT, Topic.RETRACTION)
        return calming or self.no_threat or self.kind is Kind.CANCELLATION

    @property
    def title(self) -> str:
        """A few words for a list or a log: "test warning", "evacuation"."""
        name = (self.topic or self.kind).replace("-", " ")
        return f"test {name}" if self.test and "test" not in name else name

    @property
    def headers(self) -> set[str]:
        """Its SAME headers, on all transmitters together."""
        return {header for dispatch in self.dispatches for header in dispatch.headers}

    def outlasts(self, later: "Message") -> bool:
        """Whether a notice stays on beside a later one: an aftershock ends no evacuation."""
        lesser = (Topic.LIGHT_EARTHQUAKE, Topic.RETRACTION)
        if self.topic is Topic.EVACUATION:
            return later.topic in (Topic.STRONG_EARTHQUAKE, *lesser)
        return self.topic is Topic.STRONG_EARTHQUAKE and later.topic in lesser

    def still_under(self, level: Level | None) -> set[str]:
        """The counties for which another of the office's alerts stays at a level."""
        alerts = (alert for alert in self.remaining if alert.level is level)
        return {county for alert in alerts for county in alert.area.counties}

    @property
    def in_effect(self) -> tuple[InEffect, ...]:
        """Every alert of the office once this message has aired."""
        own = (InEffect(self.level, self.area),) if self.level else ()
        return own + self.remaining


@dataclass(frozen=True)
class Plan:
    """An office's messages for one bulletin, most urgent first."""

    messages: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    reason: str = ""  # why there is nothing to air
