"""Who is toned, and with which SAME header."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import timedelta

from nwrcast.bulletin.model import Level
from nwrcast.offices import Office, marine_code
from nwrcast.plan.history import Aired
from nwrcast.plan.message import Dispatch, Message
from nwrcast.same.header import MAX_LOCATIONS, Header, issue_time, purge_time

DEMO = "DMO"
DEMO_LOCATION = "999000"
CIVIL_CODES = {"CEM", "EVI"}  # NWS sends these on behalf of civil authorities


def sounds_tone(message: Message) -> bool:
    """Whether 1050 Hz follows the message's header."""
    return message.code not in (None, DEMO)


def dispatched(message: Message, office: Office, aired: Aired | None = None) -> Message:
    """Give each transmitter that serves the message's area its share."""
    dispatches = []
    for call, transmitter in office.transmitters.items():
        served = {*transmitter.served, *map(marine_code, transmitter.marine_zones)}
        counties = tuple(county for county in message.area.counties if county in served)
        if counties:
            headers = headers_due(message, call, counties, office, aired or Aired())
            dispatches.append(Dispatch(call, counties, tuple(headers)))
    return replace(message, dispatches=tuple(dispatches))


def distinct(message: Message, used: Collection[str], office: Office, aired: Aired) -> Message:
    """Move the headers' time on until none was used before: receivers discard a duplicate."""
    while not message.headers.isdisjoint(used):
        later = (message.stamp or message.issued) + timedelta(minutes=1)
        message = dispatched(replace(message, stamp=later), office, aired)
    return message


def headers_due(
    message: Message, transmitter: str, counties: Iterable[str], office: Office, aired: Aired
) -> dict[str, tuple[str, ...]]:
    """The headers that a transmitter still owes to some counties, each with those that it wakes."""
    if message.code is None:
        return {}
    if message.code == DEMO:
        return {_header(message, DEMO, [DEMO_LOCATION], office): ()}

    # A county under two levels is woken for the higher, unless that one goes untoned.
    silent = Level.ADVISORY if office.policy.advisory_code == "none" else None
    outranked = {
        county
        for alert in message.remaining
        if not message.level or (alert.level.rank > message.level.rank and alert.level != silent)
        for county in alert.area.counties
    }
    locations = {
        location: [county]
        for county in sorted(counties)
        if county not in outranked and not aired.has_toned(message, transmitter, county)
        for location in _locations(county, message, office)
    }
    if len(locations) > MAX_LOCATIONS and office.policy.statewide:
        states: dict[str, list[str]] = {}
        for [county] in locations.values():
            code = f"{county[:3]}000" if county in office.counties else county
            states.setdefault(code, []).append(county)
        locations = states

    # A county's parts stay together: it counts as toned as soon as one header names it.
    groups: list[list[str]] = []
    for county in dict.fromkeys(each[0] for each in locations.values()):
        own = [location for location, each in locations.items() if each[0] == county]
        if not groups or len(groups[-1]) + len(own) > MAX_LOCATIONS:
            groups.append([])
        groups[-1] += own
    return {
        _header(message, message.code, group, office): tuple(
            dict.fromkeys(county for location in group for county in locations[location])
        )
        for group in groups
    }


def _locations(county: str, message: Message, office: Office) -> set[str]:
    """The county's code, or its parts' if the profile gives parts for every affected zone of it."""
    by_zone = [
        {code for code in office.policy.part_counties.get(zone, ()) if code[1:] == county[1:]}
        for zone in message.area.zones
        if county in office.zones.get(zone, ())
    ]
    return set().union(*by_zone) if by_zone and all(by_zone) else {county}


def _header(message: Message, code: str, locations: list[str], office: Office) -> str:
    stamp = message.stamp or message.issued
    header = Header(
        originator="CIV" if code in CIVIL_CODES else office.originator,
        event=code,
        locations=tuple(sorted(locations)),
        purge=purge_time(message.expires - stamp),
        issued=issue_time(stamp),
        sender=office.sender,
    )
    return str(header)
