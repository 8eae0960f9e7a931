"""A transmitter's own coast: the counties and places that its listeners need to hear of."""

from dataclasses import dataclass, replace

from nwrcast.offices import Office, Part, Site
from nwrcast.offices.places import place_key, region_key
from nwrcast.plan.areas import counties_of, county_names
from nwrcast.plan.message import Area

# A transmitter with no more than this share of a long coast names its counties instead.
FEW_COUNTIES = 3


@dataclass(frozen=True)
class Coast:
    """The counties that one transmitter speaks to. `coast_of` makes one."""

    office: Office
    served: frozenset[str]  # the counties whose radios its headers wake
    counties: frozenset[str]  # those, and the ones beside them that may hear it and not wake
    home: Site | None = None  # the town that the transmitter is named for

    def serves(self, site: Site) -> bool:
        """Whether a site is in one of the transmitter's own counties."""
        return not self.served.isdisjoint(self._counties_at(site))

    def holds(self, place: str, region: str | None) -> bool:
        """Whether a bulletin's place is on this coast. One that is no site goes by its region."""
        if site := self.office.site(place, region):
            return not self.counties.isdisjoint(self._counties_at(site))
        if region is None or not self.office.has_region(region):
            return False
        there = [
            each for each in self.office.sites if region_key(each.region) == region_key(region)
        ]
        return not there or any(self.holds(each.name, each.region) for each in there)

    def share(self, area: Area) -> Area | None:
        """An area under the names of this coast alone, or None if none of it is here."""
        office, here = self.office, self.counties.intersection(area.counties)
        if not here:
            return None
        whole = [part for part in office.parts if self._is_named(part, area)]
        divided = [part for part in office.parts if part.name in area.divided]
        rest = [part for part in office.parts if part not in whole + divided]
        # A county that runs on into a part outside the area must not be named as if all were in.
        split = self._counties_in(divided + rest)

        named: list[Part] = []
        by_county = counties_of({z for part in rest for z in part.zones} & set(area.zones), office)
        for part in whole:
            mine = self._counties_in([part]) & here
            if mine.isdisjoint(split) and self._goes_by_county(part, mine):
                by_county |= mine
            elif mine:
                named.append(part)
        divided = [part for part in divided if self._counties_in([part]) & here]
        by_county |= here - self._counties_in(named + divided)

        names = [part.name for part in named]
        own = [part for part in office.parts if not part.neighbour]
        if own and all(part in named for part in own):
            names = [office.coast, *(part.name for part in named if part.neighbour)]
        names += county_names(by_county & here, office)
        return replace(area, names=tuple(names), partly=tuple(part.name for part in divided))

    def _goes_by_county(self, part: Part, mine: set[str]) -> bool:
        """Whether this coast's share of a part is clearer by the names of its counties."""
        is_small_share = mine != self._counties_in([part]) and len(mine) <= FEW_COUNTIES
        is_counties = part.name.en.endswith(("County", "counties", "Parish", "parishes"))
        return is_small_share or is_counties or self.office.private is not None

    def _is_named(self, part: Part, area: Area) -> bool:
        return part.name in area.names or (self.office.coast in area.names and not part.neighbour)

    def _counties_at(self, site: Site) -> tuple[str, ...]:
        return (site.county,) if site.county else self.office.zones[site.zone]

    def _counties_in(self, parts: list[Part]) -> set[str]:
        return {county for part in parts for county in _counties_of_part(part, self.office)}


def coast_of(office: Office, transmitter: str | None) -> Coast:
    """A transmitter's coast. With none, it is all of the office's."""
    own = office.transmitters.get(transmitter or "")
    if own is None:
        everywhere, name = frozenset(office.counties), office.name
        served, counties = everywhere, everywhere
    else:
        served, name = own.served, own.name
        counties = served if office.private else served | _unlisted_beside(served, office)
    home = (site for site in office.sites if place_key(site.name) == place_key(name))
    return Coast(office, served, counties, next(home, None))


def _unlisted_beside(served: frozenset[str], office: Office) -> set[str]:
    """The counties next to a transmitter's for which NWS lists no transmitter at all.

    Ponce is one. People there do listen, so somebody must tell them their arrival time: each
    transmitter with a county in the same zone or, if there is none, on the same part of the coast.
    """
    heard = office.served
    unlisted = office.coastal_counties.difference(heard, office.served_elsewhere)
    beside = set()
    for county in unlisted:
        parts = [part for part in office.parts if county in _counties_of_part(part, office)]
        zones = [zone for part in parts for zone in part.zones]
        same_zone = counties_of((zone for zone in zones if county in office.zones[zone]), office)
        nearest = (same_zone & heard) or counties_of(zones, office)
        if served & nearest:
            beside.add(county)
    return beside


def _counties_of_part(part: Part, office: Office) -> set[str]:
    """A retired zone may span several parts, and would bring in the others' counties."""
    shared = {zone for other in office.parts if other is not part for zone in other.zones}
    return counties_of(set(part.zones) - shared or part.zones, office)
