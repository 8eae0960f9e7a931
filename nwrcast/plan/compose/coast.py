"""Typed names of an office's coasts and towns."""

import re

from nwrcast.bulletin.places import region
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase, together
from nwrcast.plan.areas import coastal_zones, counties_of, widening_doubts
from nwrcast.plan.compose.spelling import key, one_slip_apart, suggestions, with_suggestions

# What people call a place, and what profiles call it. An office's own name wins, so that Santa
# Cruz is a county in California and St. Croix in San Juan.
_OTHER_NAMES = {
    "Santa Cruz": "St. Croix",
    "STX": "St. Croix",
    "San Tomás": "St. Thomas",
    "Santo Tomás": "St. Thomas",
    "STT": "St. Thomas",
    "STJ": "St. John",
    "Islas Vírgenes Americanas": "U.S. Virgin Islands",
    "Islas Vírgenes de EE. UU.": "U.S. Virgin Islands",
    "IV": "U.S. Virgin Islands",
    "NYC": "New York City",
    "Keys": "Florida Keys",
    "Cayos": "Florida Keys",
}
_EVERYWHERE = ("all", "everywhere", "whole coast", "todo", "todas", "toda la costa")
# The words around a county's name: "Humboldt County", "el municipio de Ponce".
_COUNTY = re.compile(
    r"^(?:el )?(?:condado|municipio) de | (?:county|co\.?|parish|borough|municipio)$", re.IGNORECASE
)
_BETWEEN_NAMES = re.compile(r"[,;&+\n]| (?:and|y|e) ", re.IGNORECASE)  # "Ponce, Lajas y Guánica"


def read_areas(typed: tuple[str, ...], office: Office, doubts: list[Doubt]) -> set[str]:
    """The coastal zones of some areas. Nothing typed is the whole coast."""
    zones: set[str] = set()
    stated: set[str] = set()
    for entry in typed:
        # A name may itself read as a list: "Kauai and Niihau".
        listed = [] if _zones(entry, office) else _BETWEEN_NAMES.split(entry)
        for name in [name.strip() for name in listed if name.strip()] or [entry]:
            if not (found := _zones(name, office)):
                raise NwrcastError(_refusal(name, office))
            zones |= found
            stated |= _counties_called(name, office) or counties_of(found, office)
            if (state := _state_called(name, office)) and found != _zones(state, office):
                doubts.append(Doubt.note(phrase("typed.county_or_state", typed=name, state=state)))
    doubts += widening_doubts(stated, zones, office)
    return zones or coastal_zones(office)


def known_place(typed: str, office: Office) -> str | None:
    """The office's own spelling of a town, a gauge, a county or a stretch of coast."""
    town, _, state = typed.rpartition(",")  # "Newport, OR"
    site = office.site(typed, None) or (town and office.site(town, region(state) or state))
    if site:
        return site.name
    names = {key(part.name.es): part.name.en for part in office.parts}
    names |= {key(name): name for name in _places(office)}
    return next(filter(None, map(names.get, _spellings(typed))), None)


def read_place(typed: str, office: Office, doubts: list[Doubt]) -> str:
    """A place as the scripts will say it. A forecaster may name one that the profile lacks."""
    if name := known_place(typed, office):
        return name
    slips = [name for name in _places(office) if one_slip_apart(typed, name)]
    if len(slips) == 1:
        doubts.append(Doubt.note(phrase("typed.respelled", typed=typed, name=slips[0])))
        return slips[0]
    unknown = phrase("typed.unknown_place", typed=typed, office=office.id)
    doubts.append(Doubt.note(with_suggestions(unknown, suggestions(typed, _places(office)))))
    return typed


def read_location(typed: str, office: Office) -> str | None:
    """Where an earthquake was. Scripts word it, but only the office knows which Santa Cruz."""
    location = " ".join(typed.split())
    if known_place("Santa Cruz", office) == "St. Croix":
        name = "saint croix" if location.islower() else "Saint Croix"
        location = re.sub(r"\bsanta cruz\b(?!,| de )", name, location, flags=re.IGNORECASE)
    return location or None


def _places(office: Office) -> list[str]:
    sites = [site.name for site in office.sites]
    parts = [part.name.en for part in office.parts]
    return list(dict.fromkeys([*sites, *office.counties.values(), *parts]))


def _spellings(typed: str) -> list[str]:
    """The keys that a name may stand for, the likeliest first."""
    others = [name for other, name in _OTHER_NAMES.items() if key(other) == key(typed)]
    bare = _COUNTY.sub("", typed.strip())
    state = region(key(typed).upper()) or region(typed.upper()) or ""  # "usvi", "P.R."
    return list(filter(None, map(key, (typed, bare, *others, state))))


def _state_called(name: str, office: Office) -> str | None:
    """The postal code of the office's state that has this name, as a county may: Hawaii."""
    return next((code for code in office.states if key(region(code) or "") == key(name)), None)


def _zones(name: str, office: Office) -> set[str]:
    """The coastal zones that a name stands for, which are none if it is not known."""
    in_state = {zone for zone in coastal_zones(office) if zone[:2] == name.strip().upper()}
    called = (_zones_called(wanted, office) for wanted in _spellings(name))
    zones = in_state or next(filter(None, called), set())
    # A retired zone may span several parts, and would bring the others in.
    undivided = {zone for zone in zones if sum(zone in part.zones for part in office.parts) == 1}
    return undivided or zones


def _zones_called(wanted: str, office: Office) -> set[str]:
    """The zones of a part of the coast, or else of a county, a zone code, a state or a town."""
    coast = coastal_zones(office)
    if parts := [p for p in office.parts if wanted in (key(p.name.en), key(p.name.es))]:
        return {zone for part in parts for zone in part.zones}
    if wanted in map(key, _EVERYWHERE):
        return coast
    if counties := {code for code, name in office.counties.items() if wanted in (code, key(name))}:
        return {zone for zone in coast if not counties.isdisjoint(office.zones[zone])}
    if wanted in (key(office.coast.en), key(office.coast.es)):
        return {zone for part in office.parts if not part.neighbour for zone in part.zones}
    if zones := {zone for zone in coast if wanted in (key(zone), key(region(zone[:2]) or ""))}:
        return zones
    site = office.site(wanted, None)
    return {site.zone} & coast if site else set()


def _counties_called(name: str, office: Office) -> set[str]:
    """The county that a name is, or that its town lies in. A wider name gives none."""
    if name.strip().upper() in office.states:
        return set()
    for wanted in _spellings(name):
        if found := {code for code, own in office.counties.items() if wanted in (code, key(own))}:
            return found
    site = office.site(name, None)
    return {site.county} if site and site.county else set()


def _refusal(name: str, office: Office) -> Phrase:
    """A near miss is never taken for an area, since that would alert the wrong people."""
    if key(name) in map(key, office.counties.values()):
        return phrase("typed.inland", typed=name, office=office.id)
    parts = [each for part in office.parts for each in (part.name.en, part.name.es)]
    counties = [office.counties[code] for code in sorted(office.coastal_counties)]
    bare = _COUNTY.sub("", name)
    near = (
        suggestions(bare, counties)
        or suggestions(bare, parts)
        or suggestions(bare, (site.name for site in office.sites))
    )
    unknown = with_suggestions(phrase("typed.unknown_area", typed=name, office=office.id), near)
    known = phrase("typed.parts", parts="; ".join(part.name.en for part in office.parts))
    return together(unknown, known)
