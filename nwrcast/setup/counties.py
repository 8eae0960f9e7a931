"""Find a county, and the office that warns it, from a name as people type it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nwrcast.bulletin.places import region
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office, shipped
from nwrcast.plan.compose.spelling import key, suggestions

# The words around a county's name: "Humboldt County", "el municipio de Ponce".
_COUNTY = re.compile(
    r"^(?:el )?(?:condado|municipio|county) (?:de|of) "
    r"| (?:county|co\.?|parish|city and borough|borough|census area|municipio|municipality)$",
    re.IGNORECASE,
)
LONGEST_NAME = 100
LONGEST_STATE = 4  # words: "Northern Mariana Islands", "U. S. Virgin Islands"


@dataclass(frozen=True)
class County:
    code: str  # its SAME code
    office: Office

    @property
    def name(self) -> str:
        return self.office.counties[self.code]

    @property
    def state(self) -> str:
        """The greatest prefix, since the Northern Marianas were in GU zones before MP ones."""
        return max(zone[:2] for zone, own in self.office.zones.items() if self.code in own)

    @property
    def coastal(self) -> bool:
        return self.code in self.office.coastal_counties

    def __str__(self) -> str:
        return f"{self.name}, {self.state}"


def find(typed: str) -> list[County]:
    """The counties that a name, a SAME or FIPS code, or a coastal town may mean. Raises if none.

    A state may follow the name: "Jefferson Parish, LA", "lincoln oregon".
    """
    if len(typed) > LONGEST_NAME:
        raise NwrcastError(f"A county's name is limited to {LONGEST_NAME} characters.")
    counties = _every_county()
    for name, state in _readings(typed):
        inside = [each for each in counties if state in (None, each.state, region(each.state))]
        if found := _named(name, inside) or _holding_town(name, inside):
            return sorted(found, key=lambda each: not each.coastal)
    near = {
        str(county)
        for name, _ in _readings(typed)
        for alike in suggestions(name, {each.name for each in counties})
        for county in counties
        if county.name == alike
    }
    advice = f" Did you mean {'; '.join(sorted(near))}?" if near else ""
    raise NwrcastError(f"No office with a tsunami coast has a county called {typed!r}.{advice}")


def the_one(typed: str) -> County:
    """The coastal county that a name means. Guessing between two would alert the wrong people."""
    found = find(typed)
    coastal = [each for each in found if each.coastal]
    if not coastal:
        raise NwrcastError(f"{found[0]} is inland, so no tsunami bulletin lists it.")
    if len(coastal) > 1:
        choices = "; ".join(f"{each} ({each.code})" for each in coastal)
        raise NwrcastError(f"{typed!r} could be {choices}. Add the state, or give the code.")
    return coastal[0]


def _every_county() -> list[County]:
    """Each under one office: a neighbor's transmitters may serve it too, but do not warn it."""
    best: dict[str, tuple[tuple[int, bool], County]] = {}
    for office in shipped():
        own = [zone for part in office.parts if not part.neighbour for zone in part.zones]
        for code in {code for counties in office.zones.values() for code in counties}:
            county = County(code, office)
            claim = sum(code in office.zones[zone] for zone in own), county.coastal
            if code not in best or claim > best[code][0]:
                best[code] = claim, county
    return [county for _, (_, county) in sorted(best.items())]


def _readings(typed: str) -> Iterator[tuple[str, str | None]]:
    """The text as a name alone, and then as a name with its last words for a state."""
    words = typed.replace(",", " ").split()
    yield " ".join(words), None
    for count in range(1, min(len(words), LONGEST_STATE + 1)):
        last = " ".join(words[-count:])
        code = key(last).upper()
        if state := region(last.upper()) or region(code) or (len(code) == 2 and code):
            yield " ".join(words[:-count]), state


def _named(name: str, counties: Sequence[County]) -> list[County]:
    if name.isdecimal():
        return [each for each in counties if each.code == name.zfill(6)]
    wanted = {key(name), key(_COUNTY.sub("", name))} - {""}
    return [each for each in counties if key(each.name) in wanted]


def _holding_town(name: str, counties: Sequence[County]) -> list[County]:
    def holds(county: County) -> bool:
        site = county.office.site(name, None)
        own = site and ((site.county,) if site.county else county.office.zones[site.zone])
        return county.code in (own or ())

    return [each for each in counties if holds(each)]
