"""The station at a glance, as the plain data that the commands and the API give as JSON.

These fields are public, and those of the ledger and the store are not.
"""

from dataclasses import dataclass
from datetime import datetime

from nwrcast.plan import ledger as rules
from nwrcast.station import carriers
from nwrcast.station.state import Station
from nwrcast.station.status import alarms, feeds, heartbeat, messages
from nwrcast.station.status.messages import Shown
from nwrcast.station.status.transmitters import transmitters
from nwrcast.station.store.records import LogLine


@dataclass(frozen=True)
class TransmitterSummary:
    transmitter: str
    counties: tuple[str, ...]
    headers: tuple[str, ...]


@dataclass(frozen=True)
class ScriptSummary:
    language: str
    text: str
    seconds: float
    limit: float | None  # if it follows a header
    transmitters: tuple[str, ...]


@dataclass(frozen=True)
class Summary:
    """A message."""

    id: int
    revision: int
    bulletin: int
    event: int
    status: str
    kind: str
    topic: str | None
    test: bool
    held: bool
    issued: datetime
    expires: datetime
    doubts: list[dict[str, str]]
    transmitters: list[TransmitterSummary]
    scripts: list[ScriptSummary]


@dataclass(frozen=True)
class OutputSummary:
    """Whether what a transmitter is to play can reach the air, and whether it was heard to."""

    output: str  # ok, none or failed
    heard: str | None  # the last header of ours that its monitor confirmed


@dataclass(frozen=True)
class Overview:
    office: str
    practice: bool
    running: bool
    now: datetime
    pending: list[Summary]
    on_air: dict[str, list[Summary]]  # by transmitter
    alarms: list[str]
    transmitters: dict[str, OutputSummary]
    feeds: list[feeds.FeedSummary]


def summary(station: Station, shown: Shown) -> Summary:
    message, zone = shown.message, station.office.tz
    return Summary(
        id=shown.number,
        revision=shown.queued.revision,
        bulletin=shown.entry.number,
        event=shown.entry.event,
        status=shown.queued.status,
        kind=message.kind,
        topic=message.topic,
        test=message.test,
        held=shown.held,
        issued=message.issued.astimezone(zone),
        expires=message.expires.astimezone(zone),
        doubts=[doubt.as_json() for doubt in shown.doubts],
        transmitters=[
            TransmitterSummary(each.transmitter, each.counties, each.headers)
            for each in message.dispatches
        ],
        scripts=[
            ScriptSummary(each.language, each.text, each.seconds, each.limit, each.transmitters)
            for each in shown.scripts
        ],
    )


def log(station: Station, lines: int) -> list[LogLine]:
    """The last lines of the log, or all of them for a negative number."""
    return station.store.log.last(lines)


def by_transmitter(station: Station, now: datetime) -> dict[str, list[Shown]]:
    """What each transmitter is to play, most urgent first."""
    ledger, office = station.snapshot().ledger, station.office
    shown = {each.number: each for each in messages.show(station, ledger.on_air(), ledger, now)}
    lineups: dict[str, list[Shown]] = {call: [] for call in office.transmitters}
    for call in carriers.run_here(station.settings, office):
        shares = rules.lineup(ledger, office, call, now)
        lineups[call] = [shown[share.message.number] for share in shares]
    return lineups


def overview(station: Station, now: datetime, *, running: bool) -> Overview:
    down = heartbeat.trouble(station.folder, running=running)
    states = transmitters(station, now, running=running)
    troubles = [down] if down else []
    troubles += [alarm.what for alarm in alarms.current(station, now)]
    troubles += [alarm.what for alarm in alarms.left_playing(station, states.values(), now)]
    return Overview(
        office=station.office.id,
        practice=station.settings.practice,
        running=running,
        now=now.astimezone(station.office.tz),
        pending=[summary(station, each) for each in messages.pending(station, now)],
        on_air={
            call: [summary(station, each) for each in lineup]
            for call, lineup in by_transmitter(station, now).items()
        },
        alarms=[str(what) for what in troubles],
        transmitters={
            call: OutputSummary(each.output, each.heard.header if each.heard else None)
            for call, each in states.items()
        },
        feeds=feeds.summaries(station, running=running),
    )
