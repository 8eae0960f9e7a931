"""The station at a glance, as plain data for the commands, the console and its API."""

from dataclasses import dataclass
from datetime import datetime

from nwrcast.station import disk, review
from nwrcast.station.records import Alarm, Item
from nwrcast.station.schedule import lineup
from nwrcast.station.state import Station


@dataclass(frozen=True)
class Share:
    transmitter: str
    counties: tuple[str, ...]
    headers: tuple[str, ...]


@dataclass(frozen=True)
class Wording:
    language: str
    text: str
    seconds: float
    limit: float | None  # if it follows a header


@dataclass(frozen=True)
class Summary:
    """A message. These fields are public, and those of the stored records are not."""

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
    transmitters: tuple[Share, ...]
    scripts: tuple[Wording, ...]


@dataclass(frozen=True)
class Overview:
    office: str
    practice: bool
    running: bool
    now: datetime
    pending: list[Summary]
    on_air: dict[str, list[Summary]]  # by transmitter
    alarms: list[str]


def summary(station: Station, item: Item) -> Summary:
    message, office = item.message, station.office
    scripts = {
        take.script.language: Wording(
            take.script.language, take.script.written, round(take.seconds, 1), None
        )
        for take in item.takes
    }
    if alarm := item.alarm:
        limit, language = office.policy.max_voice_seconds, alarm.script.language
        if language in scripts:  # one script serves both, and is shortened behind the header
            scripts[language] = Wording(
                language, scripts[language].text, round(alarm.seconds, 1), limit
            )
        elif message.toned:
            toned = Wording(language, alarm.script.written, round(alarm.seconds, 1), limit)
            scripts = {language: toned, **scripts}
    return Summary(
        id=item.id,
        revision=item.revision,
        bulletin=item.source,
        event=item.event,
        status=item.status,
        kind=message.kind,
        topic=message.topic,
        test=message.test,
        held=item.held,
        issued=message.issued.astimezone(office.tz),
        expires=message.expires.astimezone(office.tz),
        doubts=[doubt.as_json() for doubt in item.doubts],
        transmitters=tuple(Share(d.transmitter, d.counties, d.headers) for d in message.dispatches),
        scripts=tuple(scripts.values()),
    )


def shown(station: Station, number: int) -> Item:
    """A message as a reviewer should see it: if it is pending, with today's headers."""
    waiting = (item for item in review.pending(station) if item.id == number)
    return next(waiting, None) or review.find(station, number)


def alarms(station: Station, now: datetime) -> list[Alarm]:
    """Those stored, and a full disk, which may have left no room to store one."""
    found = station.store.alarms.where()
    if (full := disk.trouble(station.folder)) and full not in [each.text for each in found]:
        found.append(Alarm("disk", full, now, lasting=False))
    return found


def acknowledge(station: Station, person: str, now: datetime) -> None:
    """Clear the alarms that tell of something past. The others clear when their cause does."""
    for alarm in station.store.alarms.where(lasting=True):
        station.clear_alarm(alarm.key, now, person)


def overview(station: Station, now: datetime, *, running: bool) -> Overview:
    board = station.board()
    stopped = [] if running else ["The station is not running, so nothing is on the air."]
    return Overview(
        office=station.office.id,
        practice=station.settings.practice,
        running=running,
        now=now.astimezone(station.office.tz),
        pending=[summary(station, item) for item in review.pending(station)],
        on_air={
            call: [summary(station, item) for item in lineup(board, call, now)]
            for call in station.office.transmitters
        },
        alarms=stopped + [alarm.text for alarm in alarms(station, now)],
    )
