"""The station's state, arranged as the page shows it.

The page asks for news every second, from the process that plays the audio. So the two costly parts,
the event and the records, each have a version, and are made and sent only when that changes.
"""

import threading
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby

from nwrcast.bulletin import Bulletin
from nwrcast.console.marks import Piece, marked
from nwrcast.errors import Doubt
from nwrcast.offices import Office
from nwrcast.plan import Message, Topic
from nwrcast.plan import ledger as rules
from nwrcast.plan.compose import KINDS
from nwrcast.station.state import Station
from nwrcast.station.status import (
    alarms,
    feeds,
    inputs,
    messages,
    overview,
    preview,
    report,
    standing,
    transmitters,
)
from nwrcast.station.status.messages import Shown
from nwrcast.station.status.preview import Effect
from nwrcast.station.store.records import Alarm, EventSummary, Health, LogLine, RoutineItem

INPUTS_SHOWN = 20
LOG_LINES_SHOWN = 60


@dataclass(frozen=True)
class Card:
    """One bulletin's messages, which are sent or rejected together."""

    number: int
    drafts: tuple[Shown, ...]
    doubts: tuple[Doubt, ...]
    bulletin: tuple[Piece, ...]  # none if its facts were typed
    effect: Effect

    @property
    def lead(self) -> Shown:
        return self.drafts[0]

    @property
    def messages(self) -> list[Message]:
        return [draft.message for draft in self.drafts]

    @property
    def revisions(self) -> dict[int, int]:
        return {draft.number: draft.queued.revision for draft in self.drafts}


@dataclass(frozen=True)
class Event:
    """What waits for review, and what stands."""

    version: str
    cards: list[Card]  # the most pressing first
    in_effect: list[standing.InEffect]
    levels: Mapping[str, str]  # by county


@dataclass(frozen=True)
class Records:
    version: str
    inputs: list[inputs.Input]  # these two have the newest first
    log: list[LogLine]
    routine: list[RoutineItem]


@dataclass(frozen=True)
class Glance:
    now: datetime
    event: Event
    records: Records | None  # none if the page has them already
    alarms: list[Alarm]
    feeds: list[Health]
    transmitters: Mapping[str, transmitters.TransmitterState]  # those in trouble first

    def own(self, calls: Iterable[str]) -> list[str]:
        """Those of some transmitters that this station is to run."""
        return [call for call in calls if not self.transmitters[call].left_out]

    def silent(self, calls: Iterable[str]) -> list[str]:
        """Those of its own that nothing reaches, because they have no output or a failed one."""
        return [call for call in self.own(calls) if self.transmitters[call].output != "ok"]

    def simulated(self, calls: Iterable[str]) -> bool:
        """Whether a practice station plays all of some transmitters to nobody."""
        return all(self.transmitters[call].simulated for call in calls)

    @property
    def all_is_well(self) -> bool:
        """Whether a bulletin that came now would air, as far as the station can tell."""
        feeds_work = all(feed.state == feeds.State.OK for feed in self.feeds)
        return feeds_work and not self.alarms and all(map(_is_well, self.transmitters.values()))


class Board:
    """Looks at a station on behalf of every open page."""

    def __init__(self, station: Station) -> None:
        self._station = station
        self._event: Event | None = None
        self._making = threading.Lock()

    def glance(self, known: Collection[str] = ()) -> Glance:
        """The station as it is now. `known` has the versions that the page shows already."""
        station, now = self._station, self._station.now()
        states = transmitters.transmitters(station, now, running=True)
        left_playing = alarms.left_playing(station, states.values(), now)
        return Glance(
            now=now.astimezone(station.office.tz),
            event=self._current_event(now),
            records=_records(station, now, known),
            alarms=left_playing + alarms.current(station, now),
            feeds=feeds.current(station, running=True),
            transmitters={each.call: each for each in sorted(states.values(), key=_is_well)},
        )

    def _current_event(self, now: datetime) -> Event:
        """Time changes it too: its countdowns by the minute, and its holds at a deadline."""
        station, snapshot = self._station, self._station.snapshot()
        passed = sum(deadline <= now for deadline in rules.deadlines(snapshot.ledger))
        version = f"event:{snapshot.revision}:{now:%j%H%M}:{passed}"
        with self._making:
            if not self._event or self._event.version != version:
                levels = standing.levels(snapshot.ledger, station.office, now)
                cards, in_effect = _cards(station, now), standing.in_effect(station, now)
                self._event = Event(version, cards, in_effect, levels)
            return self._event


def events(station: Station) -> list[tuple[EventSummary, list[rules.Queued]]]:
    """Each event that has a report, with its messages."""
    return [(event, report.messages_of(station, event)) for event in report.events(station)]


def composable(office: Office) -> list[str]:
    """The kinds of message that an office may type."""
    return [kind for kind in KINDS if kind != Topic.EVACUATION or office.policy.evacuation]


def source_of(shown: Shown) -> tuple[Piece, ...]:
    """A message's bulletin with its facts marked, or nothing if they were typed."""
    source = shown.entry.source
    return marked(source) if isinstance(source, Bulletin) else ()


def _is_well(state: transmitters.TransmitterState) -> bool:
    missed = state.toned is not None and state.toned.missed
    return state.left_out or (state.output == "ok" and state.monitor != "failed" and not missed)


def _cards(station: Station, now: datetime) -> list[Card]:
    ledger, waiting = station.snapshot().ledger, messages.pending(station, now)

    def rank(card: Card) -> tuple[int, bool, bool, int]:
        lead = card.lead
        return rules.urgency(lead.queued, ledger), lead.message.test, lead.held, -card.number

    by_bulletin = groupby(waiting, lambda shown: shown.entry.number)
    return sorted((_card(station, tuple(drafts), now) for _, drafts in by_bulletin), key=rank)


def _card(station: Station, drafts: tuple[Shown, ...], now: datetime) -> Card:
    return Card(
        number=drafts[0].entry.number,
        drafts=drafts,
        doubts=tuple(dict.fromkeys(doubt for draft in drafts for doubt in draft.doubts)),
        bulletin=source_of(drafts[0]),
        effect=preview.effect(station, [draft.number for draft in drafts], now),
    )


def _records(station: Station, now: datetime, known: Collection[str]) -> Records | None:
    """Whatever changes an input or a routine item also writes to the log, or to the snapshot."""
    snapshot = station.snapshot()
    last_line = max((line.id for line in overview.log(station, 1)), default=0)
    version = f"records:{last_line}:{snapshot.revision}:{now:%j%H}"
    if version in known:
        return None
    return Records(
        version=version,
        inputs=inputs.latest(station, INPUTS_SHOWN),
        log=overview.log(station, LOG_LINES_SHOWN)[::-1],
        routine=[item for item in snapshot.routine if item.role != "station id"],
    )
