"""The SAME headers that wake some counties for a message."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count

from nwrcast.offices import Office
from nwrcast.plan.message import Message
from nwrcast.same.header import MAX_LOCATIONS, Header, issue_time, purge_time

DEMO = "DMO"
DEMO_LOCATION = "999000"
CIVIL_CODES = {"CEM", "EVI"}  # NWS sends these on behalf of civil authorities

Headers = dict[str, tuple[str, ...]]  # each with the counties that it wakes


def sounds_tone(message: Message) -> bool:
    """Whether 1050 Hz follows the message's header."""
    return message.code not in (None, DEMO)


def distinct(
    message: Message,
    counties: Collection[str],
    office: Office,
    used: Collection[str],
    latest: datetime,
) -> Headers:
    """Headers whose time is moved until none was used before: receivers discard a duplicate."""
    stamps = _minutes_from(message.stamp or message.issued, latest)
    tried = (_headers(replace(message, stamp=stamp), counties, office) for stamp in stamps)
    return next(headers for headers in tried if headers.keys().isdisjoint(used))


def _minutes_from(stamp: datetime, latest: datetime) -> Iterator[datetime]:
    """Onward as far as `latest`, and then back: receivers also discard a header that is early."""
    later = stamp
    while later <= latest:
        yield later
        later += timedelta(minutes=1)
    for minutes in count(1):
        yield stamp - timedelta(minutes=minutes)


def _headers(message: Message, counties: Collection[str], office: Office) -> Headers:
    """Past 31 locations a message takes several headers, or the state's code if asked."""
    if message.code == DEMO:
        return {_header(message, [DEMO_LOCATION], office): ()}
    locations = {county: locations_of(county, message, office) for county in sorted(counties)}
    if sum(map(len, locations.values())) > MAX_LOCATIONS and office.policy.statewide:
        locations = {code: {_statewide(code, office)} for code in locations}

    # A county's parts stay together: it counts as toned as soon as one header names it.
    groups: list[tuple[set[str], list[str]]] = []
    for county, own in locations.items():
        if not groups or len(groups[-1][0] | own) > MAX_LOCATIONS:
            groups.append((set(), []))
        codes, woken = groups[-1]
        codes.update(own)
        woken.append(county)
    return {_header(message, codes, office): tuple(woken) for codes, woken in groups}


def _statewide(code: str, office: Office) -> str:
    """The code of a county's whole state: 072097 gives 072000. A marine code stays as it is."""
    return f"{code[:3]}000" if code in office.counties else code


def locations_of(county: str, message: Message, office: Office) -> set[str]:
    """The county's code, or its parts' if the profile gives parts for every affected zone of it."""
    parts: set[str] = set()
    for zone in message.area.zones if office.policy.part_counties else ():
        if county in office.zones.get(zone, ()):
            listed = office.policy.part_counties.get(zone, ())
            if not (own := {code for code in listed if code[1:] == county[1:]}):
                return {county}
            parts |= own
    return parts or {county}


def _header(message: Message, locations: Iterable[str], office: Office) -> str:
    stamp = message.stamp or message.issued
    header = Header(
        originator="CIV" if message.code in CIVIL_CODES else office.originator,
        event=str(message.code),
        locations=tuple(sorted(locations)),
        purge=purge_time(message.expires - stamp),
        issued=issue_time(stamp),
        sender=office.sender,
    )
    return str(header)
