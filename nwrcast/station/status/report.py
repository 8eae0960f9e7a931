"""An event's record as a printable page: the directive's checklist, filled in from the log."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from jinja2 import Environment, PackageLoader, StrictUndefined

from nwrcast.bulletin import Product
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Field, Language, moment, named, phrase
from nwrcast.plan import Kind, Topic
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import AUTOMATIC, Ledger, Queued
from nwrcast.plan.ledger.events import NOTICES
from nwrcast.plan.ledger.precedence import ALONE
from nwrcast.station.state import Station
from nwrcast.station.status import drill_times, history, messages
from nwrcast.station.status.history import Carriage
from nwrcast.station.status.messages import Shown
from nwrcast.station.store.records import EventSummary, LogLine

AFTERMATH = timedelta(hours=2)  # a statement this long after the last bulletin is of the event


@dataclass(frozen=True)
class Row:
    """A message, and what each of its transmitters did with it."""

    item: Shown
    carried: dict[str, Carriage]

    @property
    def first(self) -> datetime | None:
        """When it first went out anywhere."""
        return min(filter(None, (each.first for each in self.carried.values())), default=None)


def events(station: Station) -> list[EventSummary]:
    """Those that can be reported, newest first."""
    return station.store.ledger.events(50)


def messages_of(station: Station, event: EventSummary) -> list[Queued]:
    return list(station.store.ledger.of_event(event.number).messages.values())


def subject(station: Station, event: EventSummary) -> str:
    """What an event is of. The office's own notices share a series, so each goes by its title."""
    if event.series != NOTICES:
        return "test " * event.test + event.series
    return ", ".join(dict.fromkeys(str(each.title) for each in messages_of(station, event)))


def page(station: Station, number: int | None = None, language: Language = "en") -> str:
    """The report of an event: by default the last tsunami, or else the last statement."""
    store, every = station.store, station.store.ledger.events()
    event = _chosen(every, number)
    ledger, log = store.ledger.of_event(event.number), store.log.last(-1)
    own = store.log.of_event(event.number)
    unheard = history.played_to_nobody(log, station.settings.wiring)
    rows = _rows(station, event, unheard)
    start, end = rows[0].item.entry.received, rows[-1].item.entry.received + AFTERMATH

    def sent_meanwhile(series: str) -> list[Row]:
        return [
            row
            for other in every
            if other != event and (other.series, other.test) == (series, event.test)
            for row in _rows(station, other, unheard)
            if start <= row.item.entry.received <= end and row.item.queued.released
        ]

    notices = sent_meanwhile(NOTICES)
    sent = [row for row in rows if row.item.queued.released]
    alerts = [row for row in sent if row.item.message.kind is not Kind.CANCELLATION]
    # A drill has a state to itself, so all that is in it is part of the drill.
    drilled = every if any(line.code == drill_times.BEGAN for line in log) else [event]
    ledgers = [store.ledger.of_event(each.number) for each in drilled]
    areas = [messages.own_area(row.item.message, station.office) for row in alerts or rows]
    template = _environment(station, language, start).get_template("report.html")
    return template.render(
        office=station.office,
        event=event,
        rows=rows,
        sent=sent,
        alerts=alerts,
        areas=areas,
        cancellations=[row for row in sent if row.item.message.kind is Kind.CANCELLATION],
        over=not any(each.level for each in ledger.standing),
        statements=sent_meanwhile(Product.SPECIAL_WEATHER),
        retractions=[row for row in notices if row.item.message.topic is Topic.RETRACTION],
        alone=ALONE.seconds // 60,
        monitored=station.settings.wiring.monitors,
        failures=history.failures(log, own, _end(ledger, own), store.alarms.all()) if own else [],
        log=_without_repeats(own),
        unheard=unheard,
        timings=drill_times.timings(ledgers, log) if station.settings.practice else [],
        mishaps=drill_times.mishaps(log),
    )


def _chosen(every: Sequence[EventSummary], number: int | None) -> EventSummary:
    if number is None:
        chosen = [each for each in every if each.series == "alerts"] or every
    else:
        chosen = [each for each in every if each.number == number]
    if not chosen:
        no_such = phrase("station.no_event", number=number or 0)
        raise NwrcastError(phrase("station.no_event_yet") if number is None else no_such)
    return chosen[0]


def _rows(station: Station, event: EventSummary, unheard: set[int]) -> list[Row]:
    ledger = station.store.ledger.of_event(event.number)
    lines: dict[int | None, dict[str, list[LogLine]]] = {}
    for line in station.store.log.of_event(event.number):
        if line.transmitter:
            lines.setdefault(line.message, {}).setdefault(line.transmitter, []).append(line)
    rows = []
    for shown in messages.show(station, list(ledger.messages.values()), ledger, station.now()):
        own = lines.get(shown.number, {})
        calls = {*own, *(each.transmitter for each in shown.message.dispatches)}
        calls.update(call for take in shown.takes for call in take.transmitters)
        carried = {call: history.carriage(own.get(call, ()), unheard) for call in sorted(calls)}
        rows.append(Row(shown, carried))
    return rows


def _end(ledger: Ledger, own: Sequence[LogLine]) -> datetime:
    """When the event's last message left the air, or will."""
    ends = [rules.leaves_at(message, ledger) for message in ledger.on_air() + ledger.pending()]
    return max([*ends, *(line.at for line in own)])


def _without_repeats(log: Sequence[LogLine]) -> list[LogLine]:
    """A message loops for hours, so only its first whole loop on each transmitter is listed."""
    listed, looped = [], set()
    for line in sorted(log, key=lambda each: each.at):
        if line.code != history.LOOPED or (line.message, line.transmitter) not in looped:
            listed.append(line)
        if line.code == history.LOOPED and history.is_whole(line):
            looped.add((line.message, line.transmitter))
    return listed


def _environment(station: Station, language: Language, start: datetime) -> Environment:
    zone = station.office.tz

    def words(key: str, **fields: Field) -> str:
        return phrase(f"report.{key}", **fields).say(language)

    def clock(time: datetime) -> str:
        """With its date, if that is not the day on which the event began."""
        local = time.astimezone(zone)
        same_day = local.date() == start.astimezone(zone).date()
        return f"{local:%H:%M:%S}" if same_day else f"{local:%H:%M:%S (%Y-%m-%d)}"

    def duration(length: timedelta) -> str:
        minutes, seconds = divmod(round(length.total_seconds()), 60)
        return f"{minutes} min {seconds} s" if minutes else f"{seconds} s"

    environment = Environment(
        loader=PackageLoader(__package__, "."), undefined=StrictUndefined, autoescape=True
    )
    environment.globals.update(t=words, language=language)
    environment.filters.update(
        clock=clock,
        duration=duration,
        dated=lambda time: moment(time.astimezone(zone)).say(language),
        said=lambda what: what.say(language),
        language_name=lambda code: named("language", code).say(language),
        person=lambda name: words("automatic") if name == AUTOMATIC else name,
    )
    return environment
