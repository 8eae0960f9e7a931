"""What a message has to say, as things stand.

A script names its area and the other alerts in effect. Later bulletins can make either untrue
while the message stays on for other zones, and then it is worded afresh from its own bulletin.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from datetime import datetime

from nwrcast.bulletin.model import Bulletin, Level
from nwrcast.offices import Office
from nwrcast.plan import products, sites
from nwrcast.plan.alerts import HIGHEST_FIRST
from nwrcast.plan.areas import area, counties_of
from nwrcast.plan.ledger import order
from nwrcast.plan.ledger.model import Ledger, Queued, Standing, Status, rank
from nwrcast.plan.ledger.precedence import heard_zones, same_codes, served_by
from nwrcast.plan.ledger.replacement import replaced_by
from nwrcast.plan.message import Area, Dispatch, InEffect, Message


@dataclass(frozen=True)
class Scope:
    """All that the ledger adds to a message's words. While it is the same, so is the script."""

    zones: tuple[str, ...]
    remaining: tuple[tuple[Level, tuple[str, ...]], ...] = ()  # other alerts, highest first

    def __str__(self) -> str:
        others = (f"{level} {' '.join(zones)}" for level, zones in self.remaining)
        return "; ".join([" ".join(self.zones), *others])


def scope(message: Queued, ledger: Ledger, office: Office, now: datetime) -> Scope:
    """The zones that a script is to name, and the other alerts that it must mention."""
    if message.is_statement or message.status not in (Status.PENDING, Status.ON_AIR):
        return Scope(message.zones)
    levels = _levels_around(message, ledger, office)
    if message.level:
        zones = [zone for zone in message.zones if levels.get(zone) is message.level]
    else:
        zones = _cleared(message, levels, ledger, office, now)
    remaining = []
    for level in HIGHEST_FIRST:
        others = {zone for zone, each in levels.items() if each is level}
        if message.level and level.rank > message.level.rank:
            others |= _under_another_tsunami(level, message, ledger)
        if level is not message.level and counties_of(others, office):
            remaining.append((level, tuple(sorted(others))))
    return Scope(tuple(zones or message.zones), tuple(remaining))


def message_of(message: Queued, ledger: Ledger, office: Office, now: datetime) -> Message:
    """A message with all that a script needs, and its share of each transmitter, untoned."""
    source = ledger.entry_of(message).source
    if isinstance(source, Bulletin) and not message.is_statement:
        whole = sites.with_facts(_with_names(message, ledger, office, now), source, office)
    else:
        whole = products.statement(message.outline, source, office)
    return replace(whole, dispatches=dispatches(_zones(message, ledger, office), office))


def dispatches(zones: Collection[str], office: Office) -> tuple[Dispatch, ...]:
    """Each transmitter that serves some zones, with its own counties of them."""
    codes = same_codes(zones, office)
    shares = ((call, codes & served_by(call, office)) for call in office.transmitters)
    return tuple(Dispatch(call, tuple(sorted(counties))) for call, counties in shares if counties)


def _zones(message: Queued, ledger: Ledger, office: Office) -> list[str]:
    """The zones that a message is for now, or was for at first if it is over."""
    if message.status is Status.PENDING:
        return order.live_zones(message, ledger, office)
    return ledger.zones_of(message) or list(message.zones)


def _cleared(
    cancellation: Queued, levels: Collection[str], ledger: Ledger, office: Office, now: datetime
) -> list[str]:
    """The zones that a cancellation names: not those whose county is under an alert."""
    if cancellation.released:
        own = heard_zones(cancellation, ledger, office, now)
    else:
        own = order.live_zones(cancellation, ledger, office)
    alerted = counties_of(levels, office)
    return [zone for zone in own if alerted.isdisjoint(office.zones.get(zone, ()))] or own


def _with_names(message: Queued, ledger: Ledger, office: Office, now: datetime) -> Message:
    """An outline with its areas named. A coast is "partly" in one if the rest has another word."""
    said = scope(message, ledger, office, now)
    mentioned: set[str] = set()
    for each in ledger.messages_from(ledger.entry_of(message)):
        mentioned.update(each.listed)
    for _, zones in said.remaining:
        mentioned.update(zones)

    def named(zones: Collection[str]) -> Area:
        return area(zones, office, mentioned.difference(zones))

    remaining = tuple(InEffect(level, named(zones)) for level, zones in said.remaining)
    return replace(message.outline, area=named(said.zones), remaining=remaining)


def _levels_around(message: Queued, ledger: Ledger, office: Office) -> dict[str, Level]:
    """Each zone's level once the whole of a message's bulletin has been sent."""
    alerts: list[tuple[str, Level | None]] = []
    gone: list[Standing] = []
    for each in ledger.messages_from(ledger.entry_of(message)):
        if each.status is Status.PENDING:
            zones = order.live_zones(each, ledger, office)
            alerts += [(zone, each.level) for zone in zones]
            gone += replaced_by(each, zones, ledger, office)
    for standing in ledger.standing:
        if standing not in gone and _speaks_of(message, ledger.messages[standing.message], ledger):
            alerts.append((standing.zone, standing.level))
    highest_last = sorted(alerts, key=lambda alert: rank(alert[1]))
    return {zone: level for zone, level in highest_last if level}


def _under_another_tsunami(level: Level, message: Queued, ledger: Ledger) -> set[str]:
    """A lower alert must name these too, or it would seem to take the higher one back."""
    zones = set()
    for standing in ledger.standing:
        other = ledger.messages[standing.message]
        apart = ledger.event_of(other) != ledger.event_of(message)
        if standing.level is level and apart and other.outline.test == message.outline.test:
            zones.add(standing.zone)
    return zones


def _speaks_of(message: Queued, other: Queued, ledger: Ledger) -> bool:
    """An alert speaks of its own tsunami. A cancellation must name every alert that is left."""
    if message.level:
        return ledger.event_of(other) == ledger.event_of(message)
    return other.outline.test == message.outline.test
