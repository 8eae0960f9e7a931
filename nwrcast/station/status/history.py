"""What the log shows of an event: what really went out, and what failed.

Everything is told by a line's code and fields, so it is the same in either language.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.phrases import Phrase
from nwrcast.station.store.records import Alarm, LogLine, Wiring

BEGAN, TONED, LOOPED, CLOSED = "airing.began", "airing.toned", "airing.untoned", "airing.closed"
HANDED_TONED = ("handoff.ran_toned", "handoff.wrote_toned")
HANDED = ("output.ran", "output.wrote", *HANDED_TONED)
OFFERED = "handoff.offered"
HEARD, HEARD_END = "monitor.heard", "monitor.heard_end"
SIMULATING, NOT_SIMULATING = "state.simulating", "state.not_simulating"
ALARM_ENDS = ("station.cleared", "station.acknowledged")
ABOUT_A_MESSAGE = "outcome.about"
# These raise no alarm, or one that does not say which airing suffered.
FAILURES = ("airing.failed", "airing.closed_and_owed", "monitor.unchecked")
# A start with no stop before it is all that a crash leaves.
INTERRUPTIONS = ("station.stopped", "station.started", "station.was_frozen")
TAKING_BACK = timedelta(minutes=1)


@dataclass
class Carriage:
    """What one transmitter did with one message."""

    began: datetime | None = None  # whether or not that airing reached its end
    began_tones: bool = False
    aired: datetime | None = None  # the start of its first whole airing
    airings: int = 0  # whole ones
    toned: datetime | None = None
    simulated: datetime | None = None  # its first airing, if it was played to nobody
    simulated_tones: bool = False
    handed: datetime | None = None  # to a command or to CRS/BMH, which airs it in its own time
    handed_tones: bool = False
    offered: datetime | None = None  # to a command, whether or not its run ended well
    heard: tuple[tuple[datetime, float], ...] = ()  # each header that a monitor heard, and its SNR
    heard_end: datetime | None = None

    @property
    def first(self) -> datetime | None:
        return min(filter(None, (self.aired, self.handed, self.simulated)), default=None)


@dataclass(frozen=True)
class Failure:
    at: datetime
    what: Phrase
    ended: datetime | None = None  # when its alarm was cleared or acknowledged


def field(line: LogLine, name: str) -> object:
    return dict(line.what.fields).get(name)


def is_whole(line: LogLine) -> bool:
    """Whether a line is of an airing that reached its end. The first release did not say."""
    length = field(line, "length")
    cut = isinstance(length, Phrase) and length.code == "airing.cut"
    return line.code in (TONED, LOOPED) and not cut


def played_to_nobody(log: Iterable[LogLine], wiring: Wiring) -> set[int]:
    """The ids of the airings that reached no output, out of the whole log."""
    found: set[int] = set()
    simulated: Sequence[object] = ()
    for line in log:
        if line.code in (SIMULATING, NOT_SIMULATING):
            calls = field(line, "calls")
            simulated = calls if isinstance(calls, tuple) else ()
        elif line.kind == "airing":
            # The first release logged airings with or without an output, and left only their text.
            unwired = line.transmitter not in wiring.pipes | wiring.commands
            if line.transmitter in simulated or (unwired and line.what.code == "common.verbatim"):
                found.add(line.id)
    return found


def carriage(lines: Iterable[LogLine], unheard: set[int]) -> Carriage:
    """Sum up the lines of one message on one transmitter, in their order."""
    found, header_at = Carriage(), None
    for line in lines:
        if line.code in HANDED:
            found.handed = found.handed or line.at
            found.handed_tones |= line.code in HANDED_TONED
        elif line.code == OFFERED:
            found.offered = found.offered or line.at
        elif line.code == HEARD and isinstance(snr := field(line, "snr_db"), int | float):
            found.heard += ((line.at, snr),)
        elif line.code == HEARD_END:
            found.heard_end = line.at
        elif line.kind == "airing" and line.id in unheard:
            found.simulated = found.simulated or line.at
            found.simulated_tones |= line.code == BEGAN
        elif line.kind == "airing":
            found.began = found.began or line.at
            if line.code == BEGAN:
                header_at, found.began_tones = line.at, True
            elif line.code == CLOSED or is_whole(line):  # closed late, after all its words were out
                start = header_at if line.code == CLOSED and header_at else line.at
                found.aired, found.airings = found.aired or start, found.airings + 1
                found.toned = found.toned or (None if line.code == LOOPED else start)
    return found


def failures(
    log: Sequence[LogLine], own: Sequence[LogLine], end: datetime, standing: Iterable[Alarm]
) -> list[Failure]:
    """An event's failures, and the station's while it lasted, with those that began before it."""
    first, ids = min(line.id for line in own), {line.id for line in own}
    still_raised = {(alarm.raised, alarm.what) for alarm in standing}
    found = []
    for line, ending in _alarms(log):
        if line.id < first:
            lasted = ending.id > first if ending else (line.at, line.what) in still_raised
        else:  # a failure to take a message back comes just after the end
            lasted = line.at < end + TAKING_BACK
        if line.id in ids or (lasted and line.code != ABOUT_A_MESSAGE):
            found.append((line.id, Failure(line.at, line.what, ending.at if ending else None)))
    for line in log:
        during = line.id > first and line.at <= end
        if line.code in (FAILURES if line.id in ids else INTERRUPTIONS if during else ()):
            found.append((line.id, Failure(line.at, line.what)))
    return [failure for _, failure in sorted(found, key=lambda each: each[0])]


def _alarms(log: Sequence[LogLine]) -> Iterator[tuple[LogLine, LogLine | None]]:
    """Each line that raised an alarm, with the one that ended it."""
    endings: dict[object, LogLine] = {}
    for line in reversed(log):
        if line.code in ALARM_ENDS:
            endings[field(line, "alarm")] = line
        elif line.kind == "alarm":
            yield line, endings.pop(line.what, None)
