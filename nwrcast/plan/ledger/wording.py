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
from nwrcast.plan.ledger.model import Ledger, Queued, Status, rank
from nwrcast.plan.ledger.precedence import heard_zones, same_codes, served_by
from nwrcast.plan.ledger.replacement import replaced_by
from nwrcast.plan.message import Dispatch, InEffect, Message


@dataclass(frozen=True)
class Scope:
    """All that the ledger adds to a message's words. While it is the same, so is the script."""

    zones: tuple[str, ...]
    remaining: tuple[tuple[Level, tuple[str, ...]], ...] = ()  # other alerts, highest first

    def __str__(self) -> str:
        others = (f"{level} {' '.join(zones)}" for level, zones in self.remaining)
        return "; ".join([" ".join(self.zones), *others])


def scope(message: Queued, ledger: Ledger, office: Office, now: datetime) -> Scope:
    current = message.status in (Status.PENDING, Status.ON_AIR)
    if message.is_statement or not current:
        return Scope(message.zones)
    levels = _levels_around(message, ledger, office)
    if message.level:
        zones = [zone for zone in message.zones if levels.get(zone) is message.level]
    else:
        alerted = counties_of(levels, office)
        own = (
            heard_zones(message, ledger, office, now)
            if message.released
            else _zones(message, ledger, office)
        )
        zones = [zone for zone in own if alerted.isdisjoint(office.zones.get(zone, ()))] or own
    remaining = []
    for level in HIGHEST_FIRST:
        others = tuple(sorted(zone for zone, each in levels.items() if each is level))
        if level is not message.level and counties_of(others, office):
            remaining.append((level, others))
    return Scope(tuple(zones or message.zones), tuple(remaining))


def message_of(message: Queued, ledger: Ledger, office: Office, now: datetime) -> Message:
    """A message with all that a script needs, and its share of each transmitter, untoned."""
    source, outline = ledger.entry_of(message).source, message.outline
    if isinstance(source, Bulletin) and not message.is_statement:
        said = scope(message, ledger, office, now)
        mentioned = {zone for _, zones in said.remaining for zone in zones}.union(
            said.zones, message.zones, *_other_zones(message, ledger)
        )
        remaining = tuple(
            InEffect(level, area(zones, office, mentioned.difference(zones)))
            for level, zones in said.remaining
        )
        where = area(said.zones, office, mentioned.difference(said.zones))
        whole = sites.with_facts(replace(outline, area=where, remaining=remaining), source, office)
    else:
        whole = products.statement(outline, source, office)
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


def _other_zones(message: Queued, ledger: Ledger) -> list[tuple[str, ...]]:
    """Those of the same bulletin, which divide a coast between them."""
    event = ledger.messages_of(ledger.event_of(message))
    return [each.zones + each.also_ends for each in event if each.entry == message.entry]


def _levels_around(message: Queued, ledger: Ledger, office: Office) -> dict[str, Level]:
    """Each zone's level once the whole of a message's bulletin has been sent.

    An alert speaks of its own tsunami. A cancellation must name every alert that is left.
    """
    event = ledger.event_of(message)
    waiting = [
        (each, order.live_zones(each, ledger, office))
        for each in ledger.messages_of(event)
        if each.entry == message.entry and each.status is Status.PENDING
    ]
    gone = {old for each, zones in waiting for old in replaced_by(each, zones, ledger, office)}
    alerts = [(zone, each.level) for each, zones in waiting for zone in zones]
    for standing in ledger.standing:
        other = ledger.messages[standing.message]
        alike = other.outline.test == message.outline.test
        concerns_it = ledger.event_of(other) == event or (alike and not message.level)
        if concerns_it and standing not in gone:
            alerts.append((standing.zone, standing.level))
    return {zone: level for zone, level in sorted(alerts, key=lambda each: rank(each[1])) if level}
