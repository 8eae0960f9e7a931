"""What a station keeps beside its ledger. `tables` says how each is stored."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import Literal

from nwrcast.phrases import Phrase
from nwrcast.plan.ledger import Source
from nwrcast.script import Script


@dataclass(frozen=True)
class Wiring:
    """What the station was last connected to. Paths are absolute."""

    folders: tuple[str, ...] = ()
    stdin: bool = False
    api: str | None = None
    cap_urls: tuple[str, ...] = ()
    contact: str | None = None  # for the owners of the servers that are polled
    nwws: str | None = None  # the user; the password is never stored
    nwws_server: str | None = None
    nwws_password_file: str | None = None
    pipes: dict[str, str] = field(default_factory=dict)  # PCM, by transmitter
    commands: dict[str, str] = field(default_factory=dict)  # PCM too
    hook: str | None = None
    crs: str | None = None
    only: tuple[str, ...] = ()  # the transmitters to run; none means all
    monitors: dict[str, str] = field(default_factory=dict)  # a receiver's command, by transmitter
    monitor_seconds: float = 30  # how far a receiver may lag


@dataclass(frozen=True)
class Settings:
    office: str  # three letters, or a profile's absolute path
    office_id: str
    rate: int
    practice: bool = False
    voice: str | None = None
    wiring: Wiring = field(default_factory=Wiring)
    clock_offset: float = 0  # seconds; a drill runs on its bulletins' time


@dataclass(frozen=True)
class Receipt:
    """Something that was handed in: a file's bytes, or what a forecaster composed."""

    received: datetime
    origin: str
    data: bytes = b""
    source: Source | None = None  # in place of data
    person: str = ""  # empty if it came from a feed
    statements: bool = False  # these three are as in ledger.Received
    live_codes: bool = False
    insisted: bool = False
    outcome: Phrase | None = None  # none until the station has dealt with it
    refused: bool = False
    messages: tuple[int, ...] = ()  # those that it queued
    id: int = 0


@dataclass(frozen=True)
class Take:
    """A script of a message and its recorded voice, shared by the transmitters that air it."""

    message: int
    transmitters: tuple[str, ...]
    toned: bool  # it follows the header; the others loop
    scope: str  # the ledger's Scope for which it was worded; empty if the first release did that
    script: Script
    audio: str = ""  # empty for the moment between an automatic release and its recording
    seconds: float = 0


@dataclass(frozen=True)
class Edit:
    """A person's change to one script, which is made again whenever a script is written."""

    message: int
    transmitters: tuple[str, ...]  # none means all
    scope: str
    before: Script
    after: Script


@dataclass(frozen=True)
class RoutineItem:
    title: str
    audio: str
    seconds: float
    language: str
    transmitters: tuple[str, ...] = ()  # none means all
    expires: datetime | None = None
    period: timedelta | None = None  # at most this often; by default, once a cycle
    role: Literal["routine", "warning", "station id"] = "routine"
    id: int = 0


@dataclass(frozen=True)
class Delivery:
    """Marks what an output has been given, so that a restart does not give it again."""

    output: str
    message: int
    part: str  # a header, a language, or nothing for the whole message
    at: datetime
    numbers: tuple[int, ...] = ()  # of CRS/BMH files, by which later ones replace them


@dataclass(frozen=True)
class Health:
    """How one feed, output or monitor of the running station stands."""

    kind: str
    name: str
    state: str
    last: datetime | None = None  # when it last did its work
    detail: Phrase | None = None


@dataclass(frozen=True)
class Alarm:
    """Something that needs a person."""

    key: str
    what: Phrase
    raised: datetime
    lasting: bool  # it stays until acknowledged; others clear when their cause does
    id: int = 0


@dataclass(frozen=True)
class LogLine:
    at: datetime
    kind: Literal["receipt", "decision", "airing", "alarm", "station"]
    what: Phrase
    event: int | None = None
    message: int | None = None
    transmitter: str = ""
    person: str = ""
    # As it was stored. A line that another release wrote may have only its English left in `what`.
    code: str = ""
    id: int = 0


@dataclass(frozen=True)
class EventSummary:
    """One tsunami, or one series of statements."""

    number: int
    series: str
    test: bool
    latest: datetime
