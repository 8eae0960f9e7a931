"""What a transmitter may play, and in which order."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.offices import Office, marine_code
from nwrcast.plan.areas import counties_of
from nwrcast.plan.ledger.model import Ledger, Queued, rank
from nwrcast.plan.ledger.review import out_of_order
from nwrcast.plan.message import Area, Kind, Topic

ALONE = timedelta(minutes=5)  # how long a new alert has the air to itself
WARNING_LIFE = timedelta(hours=6)

# The one ranking, for the air and for the console alike. All else comes after these.
URGENCY = (
    Kind.WARNING,
    Topic.EVACUATION,
    Kind.ADVISORY,
    Topic.STRONG_EARTHQUAKE,
    Kind.WATCH,
    Topic.RETRACTION,
    Kind.CANCELLATION,
)
ROUTINE = len(URGENCY)


@dataclass(frozen=True)
class Share:
    """A message's part of one transmitter."""

    message: Queued
    area: Area  # the zones for which it is heard, on any transmitter
    counties: tuple[str, ...]  # those that this one serves, marine codes among them


def urgency(message: Queued, ledger: Ledger) -> int:
    """A message's place in the ranking, where 0 is first. Outside practice a test has none."""
    subject = message.outline.topic or message.outline.kind
    ranked = subject in URGENCY and ledger.counts(message)
    return URGENCY.index(subject) if ranked else ROUTINE


def leaves_at(message: Queued, ledger: Ledger) -> datetime:
    """When a message leaves the air by itself.

    A warning stays on past its expiry, since the likeliest reason for that is a lost update.
    """
    outline = message.outline
    if outline.kind is Kind.WARNING and ledger.counts(message):
        return (outline.stamp or outline.issued) + WARNING_LIFE
    return outline.expires


def lineup(ledger: Ledger, office: Office, transmitter: str, now: datetime) -> list[Share]:
    """The messages that a transmitter may air, most urgent first."""
    served = served_by(transmitter, office)
    shares = []
    for message in ledger.on_air():
        zones = heard_zones(message, ledger, office, now)
        codes = same_codes(zones, office)
        if counties := tuple(sorted(codes & served)):
            shares.append(Share(message, Area(tuple(zones), tuple(sorted(codes)), ()), counties))
    messages = [each.message for each in shares]
    # "This is only a test" must not be heard beside a real alert, nor on the heels of one.
    if any(map(ledger.is_danger, messages)) or plays_alone(messages, ledger, now):
        shares = [each for each in shares if ledger.counts(each.message)]
    return sorted(shares, key=lambda each: (urgency(each.message, ledger), each.message.number))


def heard_zones(message: Queued, ledger: Ledger, office: Office, now: datetime) -> list[str]:
    """The zones for which a message is heard: no all-clear is, where any alert stands.

    A cancellation is worded afresh for what is left to it. A statement cannot be, so it waits.
    """
    if now >= leaves_at(message, ledger):
        return []
    zones = ledger.zones_of(message)
    if not message.outline.reassures:
        return zones
    alerted = counties_in_danger(ledger, office, now) | _in_doubt(message, ledger, office, now)
    if message.is_statement:
        return zones if alerted.isdisjoint(counties_of(message.zones, office)) else []
    free = [zone for zone in zones if alerted.isdisjoint(office.zones.get(zone, ()))]
    return free if counties_of(free, office) else []


def counties_in_danger(ledger: Ledger, office: Office, now: datetime) -> set[str]:
    """Those under an alert of any tsunami, an evacuation, or word of a strong earthquake."""
    dangers = [
        message
        for message in ledger.on_air()
        if ledger.is_danger(message) and now < leaves_at(message, ledger)
    ]
    return counties_of((zone for each in dangers for zone in ledger.zones_of(each)), office)


def _in_doubt(all_clear: Queued, ledger: Ledger, office: Office, now: datetime) -> set[str]:
    """The counties of the alerts that are not on the air, and that an all-clear cannot have meant.

    Some are in review. Others stood when it was given and have run out since, perhaps only because
    an update was lost.
    """
    given = ledger.entry_of(all_clear).as_of
    zones = [
        each.zone
        for each in ledger.standing + ledger.lapsed
        if each.level and given < each.expires <= now
        if ledger.counts(ledger.messages[each.message])
    ]
    for alert in ledger.pending():
        if not (alert.level and ledger.counts(alert)):
            continue
        outranks = now < alert.outline.expires and _outranks(alert, all_clear, ledger)
        if outranks or _of_another_tsunami(alert, all_clear, ledger, office):
            zones += alert.zones
    return counties_of(zones, office)


def _outranks(alert: Queued, all_clear: Queued, ledger: Ledger) -> bool:
    """Whether an alert is newer than an all-clear, or higher than what that ended.

    A retraction is of an alert at any level, so a copy of that alert must not silence it.
    """
    outline = all_clear.outline
    newer = ledger.entry_of(alert).as_of > ledger.entry_of(all_clear).as_of
    higher = rank(alert.level) > rank(outline.replaces) and outline.topic is not Topic.RETRACTION
    return newer or higher


def _of_another_tsunami(alert: Queued, all_clear: Queued, ledger: Ledger, office: Office) -> bool:
    """Whether an alert is another tsunami's, and would have stood when an all-clear was given.

    A typed all-clear names no tsunami, so it is taken to mean what its typist had in review.
    """
    entry = ledger.entry_of(all_clear)
    seen_by_its_typist = entry.typed and alert.entry < entry.number
    if ledger.event_of(alert) == entry.event or seen_by_its_typist:
        return False
    return entry.as_of < leaves_at(alert, ledger) and not out_of_order(alert, ledger, office)


def plays_alone(messages: Iterable[Queued], ledger: Ledger, now: datetime) -> bool:
    """Whether news among some messages still keeps statements and the station id off the air."""
    return any(
        message.released and now < message.released + ALONE and not message.outline.update
        for message in messages
        if urgency(message, ledger) < ROUTINE
    )


def served_by(transmitter: str, office: Office) -> set[str]:
    """The SAME codes that a transmitter's headers may carry."""
    own = office.transmitters[transmitter]
    return {*own.served, *map(marine_code, own.marine_zones)}


def same_codes(zones: Iterable[str], office: Office) -> set[str]:
    """The SAME codes of some zones: a land zone's counties, and a marine zone's own."""
    codes: set[str] = set()
    for zone in zones:
        if zone in office.zones:
            codes.update(office.zones[zone])
        elif any(zone in each.marine_zones for each in office.transmitters.values()):
            codes.add(marine_code(zone))
    return codes
