"""An invented coast, and the centers and forecasters who issue things for it.

Time is in minutes from the start of a story. A level is its VTEC letter, and a map of the coast is
one letter for each zone: "WY-." is a warning, an advisory, a cancellation and a zone not listed.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime, timedelta

from nwrcast.bulletin.model import Bulletin, Earthquake, Level, Product, Segment, Vtec
from nwrcast.offices.model import Name, Office, Part, Policy, Transmitter
from nwrcast.plan.message import Topic
from nwrcast.plan.notices import Notice

START = datetime(2031, 5, 6, 12, tzinfo=UTC)
NONE, WATCH, ADVISORY, WARNING = range(4)
HEIGHT = {"-": NONE, "A": WATCH, "Y": ADVISORY, "W": WARNING}
LEVEL = {"A": Level.WATCH, "Y": Level.ADVISORY, "W": Level.WARNING}

# The first two zones share a county, and the last is another office's.
ZONES = ("ORZ901", "ORZ902", "ORZ903", "ORZ904")
COUNTY = {"ORZ901": "041901", "ORZ902": "041901", "ORZ903": "041903"}
REACH = {"BOTH": ("041901", "041903"), "SOUTH": ("041903",)}


def at(minute: float) -> datetime:
    return START + timedelta(minutes=minute)


def office(automatic: bool, transmitters: int = 1, coded: bool = True) -> Office:
    """With `coded`, its advisories and cancellations are toned too."""
    calls = list(REACH)[:transmitters]
    return Office(
        format=1,
        id="XYZ",
        name="Sample Bay",
        icao="KXYZ",
        time_zone="UTC",
        coast=Name("Sample Bay", "Sample Bay"),
        parts=tuple(Part(Name(zone, zone), (zone,)) for zone in COUNTY),
        counties={"041901": "North", "041903": "South"},
        zones={zone: (county,) for zone, county in COUNTY.items()},
        transmitters={call: Transmitter(call, REACH[call]) for call in calls},
        other_zones=ZONES[-1:],
        policy=Policy(
            advisory_code="TSW" if coded else "none",
            cancellation_code="SPS" if coded else "none",
            evacuation=True,
            auto_release=automatic,
        ),
    )


@dataclass(frozen=True, eq=False)
class Issue:
    """Something that can reach the station, with the truth about it that the station lacks."""

    label: str
    source: Bulletin | Notice
    tsunami: str
    minute: int
    expires: int
    says: dict[str, int]  # the level that it gives each zone of ours that it lists
    turn: int = 0  # within its minute: a correction comes after what it corrects
    typed: bool = False
    test: bool = False
    notice: str = ""  # its topic
    # For one line of a split bulletin: zones that it seems to clear, and that another line alerts.
    half_told: frozenset[str] = frozenset()
    lone_ending: bool = False
    origin: int | None = None  # as it was typed

    def order(self, zone: str) -> tuple[int, int]:
        """Its place among the words on a zone. Half of a word comes before the whole."""
        return self.minute, -1 if zone in self.half_told else self.turn

    def __repr__(self) -> str:
        return self.label


@dataclass
class Tsunami:
    """A warning center's handling of one tsunami.

    Its `numbering` is one of the ways in which real centers behave:
      kept      one number throughout, whatever the level
      by level  a number for each level
      reissued  each bulletin cancels the last one's number and starts another
      drifting  each bulletin has a new number, and does not mention the last
    """

    name: str
    origin: int | None  # none for a volcano
    place: str
    number: int = 1
    numbering: str = "kept"
    test: bool = False
    in_effect: dict[str, tuple[str, int]] = field(default_factory=dict)
    issued: int = 0

    def issue(
        self, minute: int, coast: str, lasts: int = 60, shift: int = 0, place: str = ""
    ) -> Issue:
        """Its next bulletin. `shift` and `place` revise the earthquake's time and place."""
        lines = {}
        for zone, letter in zip(ZONES, coast.ljust(4, "."), strict=True):
            before = self.in_effect.pop(zone, None)
            if letter in LEVEL:
                self.in_effect[zone] = letter, self._number(letter)
            if letter != "." and (before or letter in LEVEL):
                lines[zone] = tuple(self._lines(before, self.in_effect.get(zone)))
        self.issued += 1
        quake = None
        if self.origin is not None:
            quake = Earthquake(7.9, at(self.origin + shift), place or self.place)
        label = f"{self.name}@{minute} {coast}"
        bulletin = Bulletin(
            "TSUWCA", Product.ALERT, at(minute), self.test, "segmented", earthquake=quake
        )
        issue = Issue(label, bulletin, self.name, minute, minute + lasts, {}, test=self.test)
        return _listing(issue, label, lines)

    def _number(self, letter: str) -> int:
        if self.numbering == "kept":
            return self.number
        return self.number + ("WYA".index(letter) if self.numbering == "by level" else self.issued)

    def _lines(self, before: tuple[str, int] | None, now: tuple[str, int] | None) -> Iterator[Vtec]:
        same_level = before and now and before[0] == now[0]
        goes_on = before == now or (same_level and self.numbering == "drifting")
        if before and not goes_on:
            rises = now and HEIGHT[now[0]] > HEIGHT[before[0]]
            yield Vtec("UPG" if rises else "CAN", LEVEL[before[0]], f"PAAQ.{before[1]:04}")
        if now:
            yield Vtec("CON" if goes_on else "NEW", LEVEL[now[0]], f"PAAQ.{now[1]:04}")


def _lines_of(issue: Issue) -> dict[str, tuple[Vtec, ...]]:
    return {zone: segment.vtec for segment in issue.source.segments for zone in segment.zones}


def _listing(issue: Issue, label: str, lines: dict[str, tuple[Vtec, ...]], **changes) -> Issue:
    """An issue like another, whose bulletin lists these VTEC lines for these zones."""
    segments, says = [], {}
    for vtec in dict.fromkeys(lines.values()):
        zones = tuple(zone for zone in lines if lines[zone] == vtec)
        level = next((line.level for line in vtec if not line.ended), None)
        ended = next((line.level for line in vtec if line.ended), None)
        cancelled = ended if ended is not level else None
        segments.append(Segment(zones, level, cancelled, at(issue.expires), vtec=vtec))
        says |= {zone: level.rank if level else NONE for zone in zones if zone in COUNTY}
    events = tuple(dict.fromkeys(line.event for vtec in lines.values() for line in vtec))
    bulletin = replace(issue.source, segments=tuple(segments), events=events, text=label, **changes)
    return replace(issue, label=label, source=bulletin, says=says)


def twin(issue: Issue, with_origin: bool = True) -> Issue:
    """The same bulletin in CAP, whose time has seconds."""
    return _listing(
        issue,
        f"{issue.label} CAP",
        _lines_of(issue),
        form="cap",
        awips_id=None,
        issued=issue.source.issued + timedelta(seconds=20),
        earthquake=issue.source.earthquake if with_origin else None,
    )


def split(issue: Issue, with_origin: bool = True) -> list[Issue]:
    """The same bulletin from a relay that makes a CAP message of each VTEC line."""
    whole, parts = twin(issue, with_origin), []
    lines = _lines_of(issue)
    headline_cancels = not any(segment.level for segment in issue.source.segments)
    for line in dict.fromkeys(line for vtec in lines.values() for line in vtec):
        zones = {zone: (line,) for zone in lines if line in lines[zone]}
        lone = line.ended and not headline_cancels
        label = f"{issue.label} {line.action} {line.level} {line.event[-2:]}"
        part = _listing(whole, label, zones, partial=True, awaits_sibling=lone)
        half_told = frozenset(zone for zone in part.says if line.ended and issue.says[zone])
        parts.append(replace(part, half_told=half_told, lone_ending=lone))
    return parts


def corrected(issue: Issue, left_out: str) -> list[Issue]:
    """A bulletin that forgot a zone, and the correction that keeps its time."""
    lines = _lines_of(issue)
    fewer = {zone: vtec for zone, vtec in lines.items() if zone != left_out}
    correction = _listing(issue, f"{issue.label} CCA", lines, correction=True)
    return [_listing(issue, f"{issue.label} less {left_out}", fewer), replace(correction, turn=1)]


def typed(tsunami: str, minute: int, coast: str, origin: int | None = None) -> Issue:
    """A forecaster's alert of one level, or with "-" the cancellation of a warning."""
    (letter,) = set(coast) - {"."}
    zones = tuple(zone for zone, mark in zip(ZONES, coast, strict=False) if mark != ".")
    cancelled = None if letter in LEVEL else Level.WARNING
    segment = Segment(zones, LEVEL.get(letter), cancelled, at(minute + 60))
    quake = None if origin is None else Earthquake(time=at(origin))
    bulletin = Bulletin(
        None, Product.ALERT, at(minute), False, "typed", earthquake=quake, segments=(segment,)
    )
    label = f"typed {tsunami}@{minute} {coast} origin {origin}"
    says = dict.fromkeys(zones, HEIGHT[letter])
    return Issue(label, bulletin, tsunami, minute, minute + 60, says, typed=True, origin=origin)


def notice(tsunami: str, minute: int, topic: str, origin: int | None = None) -> Issue:
    """What an office says on its own word, for its whole coast."""
    quake = None if origin is None else Earthquake(time=at(origin))
    source = Notice(Topic(topic), at(minute), at(minute + 60), earthquake=quake)
    label = f"{topic} {tsunami}@{minute} origin {origin}"
    return Issue(label, source, tsunami, minute, minute + 60, {}, typed=True, notice=topic)
