"""Bringing a profile's geography up to date with NWS's tables. Local settings pass through."""

from collections import Counter
from collections.abc import Iterator, Set

from msgspec.structs import replace

from nwrcast.errors import NwrcastError
from nwrcast.offices.model import FORMAT, Name, Office, Transmitter
from nwrcast.offices.tables import Tables

# The letters of the zone file. A small letter keeps standard time all year.
_TIME_ZONES = {
    "V": "America/Puerto_Rico",
    "E": "America/New_York",
    "C": "America/Chicago",
    "M": "America/Denver",
    "m": "America/Phoenix",
    "P": "America/Los_Angeles",
    "A": "America/Anchorage",
    "H": "Pacific/Honolulu",
    "G": "Pacific/Guam",
    "S": "Pacific/Pago_Pago",
}


def blank(office_id: str, tables: Tables) -> Office:
    """What the tables tell of an office that has no profile yet, before its geography."""
    letters = Counter(z.time_zone[:1] for z in tables.zones.values() if z.office == office_id)
    stations = list(tables.stations_of(office_id).values())
    if not letters:
        raise NwrcastError(f"The zone file has no zone of an office called {office_id}.")
    if not stations:
        raise NwrcastError(f"The transmitter file has no transmitter of {office_id}.")
    name = stations[0].operator.split("|")[0].split("/")[0] or office_id
    return Office(
        format=FORMAT,
        id=office_id,
        name=name,
        icao=f"K{office_id}",
        time_zone=_TIME_ZONES.get(letters.most_common(1)[0][0], "UTC"),
        coast=Name(en=f"the {name} area", es=f"la zona de {name}"),
        parts=(),
        counties={},
        zones={},
        transmitters={},
    )


def refresh(office: Office, tables: Tables, coast: Set[str]) -> Office:
    """The profile as the tables have it. `coast` is every county with a tsunami coast."""
    # An office with no coast of its own needs only what reaches its neighbors'.
    inland = bool(office.parts) and all(part.neighbour for part in office.parts)

    transmitters = dict(office.transmitters)
    for call, station in tables.stations_of(office.id).items():
        if not office.private and (not inland or station.counties & coast):
            transmitters.setdefault(
                call, Transmitter(station.name, (), languages=station.languages)
            )
    for call in transmitters.keys() & tables.stations.keys():
        counties = tuple(sorted(tables.stations[call].counties))
        if set(counties) != set(transmitters[call].counties):
            transmitters[call] = replace(transmitters[call], counties=counties)
    heard = {county for each in transmitters.values() for county in each.served}

    served = {county for station in tables.stations.values() for county in station.counties}
    today = {code: _counties_today(code, office, tables, served) for code in tables.zones}
    ours = heard | office.counties.keys()
    if not inland and not office.private:  # a private station keeps to the counties that it chose
        own = (code for code, zone in tables.zones.items() if zone.office == office.id)
        ours.update(county for code in own for county in today[code])

    coastal = {code for part in office.parts for code in part.zones}
    zones = dict(office.zones)  # those that the file lacks are retired, and bulletins use them
    for code in sorted(today):
        if not (here := today[code] & ours):
            if code in coastal:
                raise NwrcastError(
                    f"{code} now means {tables.zones[code].name}, outside {office.id}'s counties:"
                    " take it out of the profile's `parts` and `sites`, and import again."
                )
            zones.pop(code, None)  # numbers are reused, and today's meaning wins
        elif here != set(zones.get(code, ())):
            zones[code] = tuple(sorted(here))

    states = {code[:2] for code in zones}
    others = {code for code, there in today.items() if code[:2] in states and there & coast}
    added = sorted(ours - office.counties.keys())
    return replace(
        office,
        transmitters=transmitters,
        counties=office.counties | {county: tables.county_names[county] for county in added},
        zones=zones,
        other_zones=tuple(sorted(others.union(office.other_zones) - zones.keys())),
        served_elsewhere=tuple(sorted((ours - heard) & served)),
    )


def _counties_today(code: str, office: Office, tables: Tables, served: Set[str]) -> set[str]:
    """A zone's counties, where the two files may be of different ages.

    When counties are redrawn (Alaska's boroughs, Connecticut's planning regions), the zone file
    and the transmitters change codes years apart. A zone must not trade a county that is on the
    air for a code that no transmitter sends.
    """
    given = tables.zones[code].counties
    if given <= served:
        return given
    return (given & tables.listed).union(office.zones.get(code, ())) or given


def advice(old: Office, new: Office, tables: Tables, coast: Set[str]) -> Iterator[str]:
    """What the import kept against the files, and what it leaves for a person to decide."""
    in_parts = {code for part in new.parts for code in part.zones}
    for code, counties in new.zones.items():
        if code not in tables.zones:
            continue
        zone = tables.zones[code]
        label, before = f"{code} ({zone.name})", old.zones.get(code)
        if code not in in_parts and before is None and not coast.isdisjoint(counties):
            yield (
                f"{label} is new in a coastal county. It alerts already; if it is on the coast,"
                " add it to the `zones` of its part."
            )
        if code in in_parts and before and set(before).isdisjoint(counties):
            yield f"{label} has moved to other counties: check that it is still in the right part."
        if strange := sorted(zone.counties - tables.listed):
            yield f"{label} has {', '.join(strange)}, which the transmitter file does not know."
        if kept := sorted(set(counties) - zone.counties):
            yield (
                f"{label} keeps {', '.join(new.counties[county] for county in kept)}, since the"
                " file gives it a county that no transmitter serves."
            )
    if retired := sorted(new.zones.keys() - tables.zones.keys()):
        yield f"Kept, though the zone file lacks them: {', '.join(retired)}."
    for call in () if new.private else sorted(new.transmitters.keys() - tables.stations.keys()):
        yield f"{call} is kept, though the transmitter file lacks it. Delete it if it is gone."
    for row in tables.unread:
        if f"|{new.id}|" in row:
            yield f"This row of the zone file gives no zone and county: {row.strip()[:80]}"
    if not new.parts:
        yield "The profile has no `parts`, so scripts name counties. Check `name` and `time_zone`."
