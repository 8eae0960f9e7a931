"""An event's record as a printable page: the directive's checklist, filled in from the log."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from jinja2 import Environment, PackageLoader, StrictUndefined

from nwrcast.bulletin import Product
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Language, phrase
from nwrcast.plan import Kind
from nwrcast.plan.ledger import Queued
from nwrcast.plan.ledger.precedence import ALONE
from nwrcast.station.state import Station
from nwrcast.station.status import messages
from nwrcast.station.status.messages import Shown
from nwrcast.station.store.records import EventSummary, LogLine

AFTERMATH = timedelta(hours=2)  # a statement this long after the last bulletin is of the event
LOOPED, TONED = "airing.untoned", "airing.toned"


@dataclass(frozen=True)
class Row:
    """A message, and when each transmitter first aired it."""

    item: Shown
    first: dict[str, datetime]
    airings: int


def events(station: Station) -> list[EventSummary]:
    """Those that can be reported, newest first."""
    return station.store.ledger.events(50)


def messages_of(station: Station, event: EventSummary) -> list[Queued]:
    return list(station.store.ledger.of_event(event.number).messages.values())


def page(station: Station, number: int | None = None, language: Language = "en") -> str:
    """The report of an event: by default the last tsunami, or else the last statement."""
    every = station.store.ledger.events()
    if number is None:
        chosen = [each for each in every if each.series == "alerts"] or every
    else:
        chosen = [each for each in every if each.number == number]
    if not chosen:
        no_such = phrase("station.no_event", number=number or 0)
        raise NwrcastError(phrase("station.no_event_yet") if number is None else no_such)
    event = chosen[0]
    rows, log = _rows(station, event)
    start, end = rows[0].item.entry.received, rows[-1].item.entry.received + AFTERMATH
    statements = [
        row
        for other in every
        if other != event and (other.series, other.test) == (Product.SPECIAL_WEATHER, event.test)
        for row in _rows(station, other)[0]
        if start <= row.item.entry.received <= end and row.item.queued.released
    ]
    sent = [row for row in rows if row.item.queued.released]
    environment = Environment(
        loader=PackageLoader(__package__, "."), undefined=StrictUndefined, autoescape=True
    )
    zone = station.office.tz
    environment.filters["clock"] = lambda time: f"{time.astimezone(zone):%H:%M:%S}"
    environment.filters["dated"] = lambda time: f"{time.astimezone(zone):%d %b %Y %H:%M %Z}"
    firsts = {(row.item.number, call, time) for row in rows for call, time in row.first.items()}
    return environment.get_template("report.html").render(
        office=station.office,
        event=event,
        language=language,
        rows=rows,
        alerts=[row for row in sent if row.item.message.kind is not Kind.CANCELLATION],
        cancellations=[row for row in sent if row.item.message.kind is Kind.CANCELLATION],
        over=not any(each.level for each in station.store.ledger.of_event(event.number).standing),
        statements=statements,
        alone=ALONE,
        # A message loops for hours, so only its first airing and its headers are listed.
        log=[e for e in log if e.code != LOOPED or (e.message, e.transmitter, e.at) in firsts],
    )


def _rows(station: Station, event: EventSummary) -> tuple[list[Row], list[LogLine]]:
    ledger = station.store.ledger.of_event(event.number)
    log = sorted(station.store.log.of_event(event.number), key=lambda line: line.at)
    rows = []
    for shown in messages.show(station, list(ledger.messages.values()), ledger, station.now()):
        airings = [line for line in log if line.kind == "airing" and line.message == shown.number]
        first = {line.transmitter: line.at for line in reversed(airings)}
        whole = sum(line.code in (LOOPED, TONED) for line in airings)
        rows.append(Row(shown, dict(sorted(first.items())), whole))
    return rows, log
