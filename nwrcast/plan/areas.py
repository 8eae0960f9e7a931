"""From a bulletin's zones to an office's counties, and the names that a listener knows them by."""

from collections.abc import Collection, Iterable

from nwrcast.errors import Doubt
from nwrcast.offices import Name, Office, Part, marine_code
from nwrcast.phrases import phrase
from nwrcast.plan.message import Area

MOST_COUNTIES_NAMED = 8
# The state codes of Alaska and the territories, whose boroughs and islands go by name alone.
_NO_COUNTY_WORD = ("02", "60", "66", "69", "72", "78")
_LOUISIANA = "22"
_CITY = "City of "  # as NWS lists a city that is in no county
_COUNTY = ("County", "counties", "el condado", "los condados")
_PARISH = ("Parish", "parishes", "la parroquia", "las parroquias")


def own_zones(codes: Iterable[str], office: Office) -> set[str]:
    """The office's land zones among UGC codes, which may also name a county or a whole state."""
    zones: set[str] = set()
    for code in codes:
        state, form, number = code[:2], code[2], code[3:]
        if number == "ALL":
            zones.update(zone for zone in coastal_zones(office) if zone.startswith(state))
        elif form == "C":
            zones.update(
                zone
                for zone, counties in office.zones.items()
                if zone.startswith(state) and any(county.endswith(number) for county in counties)
            )
        elif code in office.zones:
            zones.add(code)
    return zones


def marine_zones(codes: Iterable[str], office: Office) -> set[str]:
    """Those of the codes that the profile wants in its headers."""
    wanted = {zone for each in office.transmitters.values() for zone in each.marine_zones}
    return wanted.intersection(codes)


def unknown_zones(codes: Iterable[str], office: Office) -> list[str]:
    """Zones in the office's states that may be its own, under numbers newer than its profile."""
    states = office.states
    return sorted(
        {
            code
            for code in codes
            if code[:2] in states and code[2] == "Z" and code[3:] != "ALL"
            if code not in office.zones and code not in office.other_zones
        }
    )


def coastal_zones(office: Office) -> set[str]:
    """The zones of all the office's parts, old numbers and new."""
    return {zone for part in office.parts for zone in part.zones}


def counties_of(zones: Iterable[str], office: Office) -> set[str]:
    """The counties in some zones. A zone that is not in the profile has none."""
    return {county for zone in zones for county in office.zones.get(zone, ())}


def same_coast(zone: str, zones: Collection[str], office: Office) -> bool:
    """Whether a zone is among others, under its own number or an older or newer one."""
    beside = {other for part in office.parts if zone in part.zones for other in part.zones}
    alike = beside.intersection(zones) if beside else zones
    return not counties_of([zone], office).isdisjoint(counties_of(alike, office))


def area(zones: Collection[str], office: Office, others: Collection[str] = ()) -> Area:
    """Describe some zones. `others` have a different level, so a coast in both is divided."""
    counties = counties_of(zones, office)
    whole: list[Part] = []
    partly: list[Part] = []
    divided: list[Part] = []
    unnamed = set(counties)
    few: set[str] = set()
    for part in office.parts:
        if not (inside := counties_of(set(part.zones) & set(zones), office)):
            continue
        outside = counties_of(set(part.zones) & set(others), office)
        is_half_or_more = 2 * len(inside) >= len(counties_of(part.zones, office))
        if is_half_or_more and not outside:
            whole.append(part)
        elif inside & outside:
            partly.append(part)
            divided.append(part)
        elif len(inside) > MOST_COUNTIES_NAMED:
            partly.append(part)
        else:
            few |= inside  # a few counties of it, which are clearest by their own names
            continue
        unnamed -= counties_of(part.zones, office)

    own = [part for part in office.parts if not part.neighbour]
    names = [part.name for part in whole]
    if own and all(part in whole for part in own):
        names = [office.coast, *(part.name for part in whole if part.neighbour)]
    names += county_names(unnamed | few, office)
    marine = {marine_code(zone) for zone in marine_zones(zones, office)}
    return Area(
        zones=tuple(sorted(zones)),
        counties=tuple(sorted(counties | marine)),
        names=tuple(names),
        partly=tuple(part.name for part in partly),
        divided=tuple(part.name for part in divided),
    )


def county_names(counties: Iterable[str], office: Office) -> list[Name]:
    """Counties as people say them: "Rincón", but "Bay and Gulf counties"."""
    names = []
    by_word: dict[tuple[str, str, str, str], list[str]] = {}
    for county in sorted(counties, key=office.counties.__getitem__):
        name, state = office.counties[county], county[1:3]
        if state in _NO_COUNTY_WORD or name.endswith(("County", "Parish")):
            names.append(Name(name, name))
        elif name.startswith(_CITY):
            names.append(Name(name.removeprefix(_CITY), name.removeprefix(_CITY)))
        else:
            by_word.setdefault(_PARISH if state == _LOUISIANA else _COUNTY, []).append(name)
    for (one, several, uno, varios), (*others, last) in by_word.items():
        if first := ", ".join(others):
            names.append(Name(f"{first} and {last} {several}", f"{varios} de {first} y {last}"))
        else:
            names.append(Name(f"{last} {one}", f"{uno} de {last}"))
    return names


def coded_counties(codes: Collection[str], office: Office) -> set[str]:
    """The counties that UGC codes state: those of a zone, or the one of a county's code."""
    stated: set[str] = set()
    for code in codes:
        counties = counties_of(own_zones([code], office), office)
        is_one_county = code[2] == "C" and code[3:] != "ALL"
        stated.update(each for each in counties if not is_one_county or each.endswith(code[3:]))
    return stated


def widening_doubts(stated: Collection[str], zones: Iterable[str], office: Office) -> list[Doubt]:
    """Name the counties that nobody stated, which come in because alerts are kept by zone."""
    added = counties_of(zones, office).difference(stated)
    names = tuple(sorted(office.counties[county] for county in added))
    return [Doubt.note(phrase("coverage.widened", count=len(names), names=names))] if names else []


def coverage_doubts(counties: Collection[str], office: Office) -> list[Doubt]:
    """Name the affected counties whose codes are in none of this office's headers."""
    if office.private:
        return []  # it chose its counties, and the rest are not its to reach
    served = office.served
    missed = [county for county in office.counties if county in counties and county not in served]
    nowhere = tuple(sorted(office.counties[c] for c in missed if c not in office.served_elsewhere))
    elsewhere = tuple(sorted(office.counties[c] for c in missed if c in office.served_elsewhere))
    notes = []
    if nowhere:
        notes.append(phrase("coverage.unserved", count=len(nowhere), names=nowhere))
    if elsewhere:
        notes.append(phrase("coverage.elsewhere", count=len(elsewhere), names=elsewhere))
    return [Doubt.note(note) for note in notes]
