"""What is in effect: each message that stands, and each county's level."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.bulletin import Bulletin
from nwrcast.bulletin.cadence import promised_interval
from nwrcast.offices import Office
from nwrcast.plan import Kind
from nwrcast.plan import ledger as rules
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger import Entry, Ledger, Queued
from nwrcast.station.state import Station
from nwrcast.station.status import messages
from nwrcast.station.status.messages import Shown

USUAL_INTERVAL = timedelta(hours=1)  # between a center's bulletins


@dataclass(frozen=True)
class NextBulletin:
    due: datetime
    promised: bool  # the last one said so; otherwise it is the usual hour


@dataclass(frozen=True)
class InEffect:
    """A message that was sent and has not ended."""

    shown: Shown
    transmitters: tuple[str, ...]  # those that are to play it; none while an alert keeps it off
    next_bulletin: NextBulletin | None


def in_effect(station: Station, now: datetime) -> list[InEffect]:
    """All that stands, most urgent first."""
    ledger, office = station.snapshot().ledger, station.office
    carrying: dict[int, list[str]] = {}
    for call in office.transmitters:
        for share in rules.lineup(ledger, office, call, now):
            carrying.setdefault(share.message.number, []).append(call)
    found = []
    for shown in messages.show(station, _standing(ledger, now), ledger, now):
        calls = tuple(carrying.get(shown.number, ()))
        found.append(InEffect(shown, calls, _next_bulletin(shown.queued, ledger)))
    return found


def levels(ledger: Ledger, office: Office, now: datetime) -> dict[str, str]:
    """What each county is under: its highest level, else "cancellation", else "test"."""
    found: dict[str, str] = {}
    for message in _standing(ledger, now):
        if message.is_statement:
            continue
        level = message.outline.kind.value if ledger.counts(message) else "test"
        for county in sorted(counties_of(ledger.zones_of(message), office)):
            found.setdefault(county, level)
    return found


def unreached(office: Office) -> set[str]:
    """The counties for which NWS lists no transmitter. A private station chose its own."""
    if office.private:
        return set()
    return office.counties.keys() - office.served - set(office.served_elsewhere)


def _standing(ledger: Ledger, now: datetime) -> list[Queued]:
    current = [each for each in ledger.on_air() if now < rules.leaves_at(each, ledger)]
    return sorted(current, key=lambda each: (rules.urgency(each, ledger), each.number))


def _next_bulletin(message: Queued, ledger: Ledger) -> NextBulletin | None:
    """It is counted from the tsunami's latest bulletin, even if that one is still in review."""
    if message.outline.kind in (Kind.CANCELLATION, Kind.STATEMENT):
        return None
    event = ledger.event_of(message)
    bulletins: list[tuple[Entry, Bulletin]] = []
    for entry in ledger.entries.values():
        if entry.event == event and isinstance(entry.source, Bulletin) and not entry.typed:
            bulletins.append((entry, entry.source))
    if not bulletins:
        return None
    latest, bulletin = max(bulletins, key=lambda each: each[0].as_of)
    interval = promised_interval(bulletin)
    return NextBulletin(latest.as_of + (interval or USUAL_INTERVAL), promised=bool(interval))
