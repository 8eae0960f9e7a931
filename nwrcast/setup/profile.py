"""A private station's profile: its office's, with one transmitter of its own."""

import re
from collections.abc import Sequence

from msgspec import structs

from nwrcast.errors import NwrcastError
from nwrcast.offices import Language, Office, Policy, Private, Transmitter, dump
from nwrcast.setup.counties import County

_CALL_SIGN = re.compile(r"[A-Z0-9][A-Z0-9-]{0,7}")  # "KP4ABC", "WXYZ-FM": a SAME sender's length

_HEADING = """\
# {call}, a private station that relays the National Weather Service in {office} for {counties}.
# What you may want to change is in [private], [policy] and [transmitters.{call}].
# The keys are described in nwrcast's docs/offices.md.
"""


def call_sign(typed: str, office: Office) -> str:
    call = typed.strip().upper().replace("/", "-")
    if not _CALL_SIGN.fullmatch(call):
        raise NwrcastError(
            f"{typed!r} cannot be a SAME sender, which is up to 8 letters, digits and hyphens."
        )
    if "NWS" in call or call in office.transmitters:
        raise NwrcastError(
            f"{call} would pass for the National Weather Service. Give your own call sign;"
            f" NWS's own transmitters use `--office {office.id}`."
        )
    return call


def office_of(counties: Sequence[County]) -> Office:
    """The first county's office, which must know the others."""
    office = counties[0].office
    for county in counties:
        if county.code not in office.coastal_counties:
            raise NwrcastError(
                f"{county} and {counties[0]} are warned by different offices"
                f" ({county.office.id} and {office.id}). Set up a station for each."
            )
    return office


def profile_text(
    counties: Sequence[County],
    call: str,
    languages: tuple[Language, ...],
    *,
    advisory_tones: bool,
    auto_release: bool,
) -> str:
    office = office_of(counties)
    codes = tuple(dict.fromkeys(county.code for county in counties))
    transmitter = Transmitter(counties[0].name, codes, time_zone=_own_time_zone(counties[0]))
    own = structs.replace(
        office,
        languages=languages,
        transmitters={call: transmitter},
        private=Private(sender=call.replace("-", "/")),  # a hyphen would end the header's field
        policy=Policy(advisory_code="TSW" if advisory_tones else "none", auto_release=auto_release),
    )
    names = "; ".join(dict.fromkeys(map(str, counties)))
    return _HEADING.format(call=call, office=office.name, counties=names) + dump(own)


def _own_time_zone(county: County) -> str | None:
    """The county's clock, where its towns or else its NWS transmitters agree on another one."""
    office = county.office
    towns = {site.time_zone for site in office.sites if county.code in office.zones[site.zone]}
    radios = {each.time_zone for each in office.transmitters.values() if county.code in each.served}
    zones = towns or radios
    return zones.pop() if len(zones) == 1 else None
