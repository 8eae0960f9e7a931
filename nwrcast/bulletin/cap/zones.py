"""The zones that an `info` block is for.

The centers' messages of 2012 add an `area` for every gauge and forecast point, each with the
geocode of the zone that it lies in, however far from the alert. So not every area is alerted.
"""

from datetime import datetime

from nwrcast.bulletin import places, ugc
from nwrcast.bulletin.cap import facts
from nwrcast.bulletin.cap.message import Area, Info, named, time_of, words_of
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Fact
from nwrcast.bulletin.text import pattern, quote
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase

# The state digits of a SAME code, as the first letters of a UGC: counties, then marine zones.
_UGC_PREFIXES = (
    {"01": "ALC", "02": "AKC", "06": "CAC", "09": "CTC", "10": "DEC", "11": "DCC", "12": "FLC"}
    | {"13": "GAC", "15": "HIC", "22": "LAC", "23": "MEC", "24": "MDC", "25": "MAC", "28": "MSC"}
    | {"33": "NHC", "34": "NJC", "36": "NYC", "37": "NCC", "41": "ORC", "42": "PAC", "44": "RIC"}
    | {"45": "SCC", "48": "TXC", "51": "VAC", "53": "WAC", "60": "ASC", "66": "GUC", "69": "MPC"}
    | {"72": "PRC", "78": "VIC"}
    | {"57": "PZZ", "58": "PKZ", "59": "PHZ", "61": "PSZ", "65": "PMZ", "73": "ANZ", "75": "AMZ"}
    | {"77": "GMZ"}
)
_MOST_ZONES = 10_000  # in one area; the country has about 4,000
_SAME = pattern(r"\d?(\d\d)(\d{3})")  # "072097" is part 0, state 72, county 097
# A description that is more than one town: "COASTAL AREAS FROM ...", "HUMBOLDT; DEL NORTE"
_A_COAST = pattern(r"\b(?:COAST|COUNT(?:Y|IES)|ZONES?\b|FROM |BETWEEN )|;")
_A_POINT = pattern(r" 0(?:\.0*)?$")  # a circle with no radius: "32.9,-117.3 0.0"


def read(info: Info, margin: Margin) -> tuple[str, ...]:
    """By the `NWSUGC` parameter, which is the text product's own list, and by the areas' codes."""
    listed = _listed(info, margin)
    sites = facts.site_names(info)
    areas = [area for area in info.areas if _name(area) not in sites]
    coasts = [area for area in areas if not _is_like_a_site(area)]
    towns = [area for area in areas if _is_like_a_site(area) and area.geocodes]
    if towns and not listed:
        # With no list to go by, a lone town is all the area there is. Among others it is unclear.
        if len(areas) > 1:
            margin.hold(phrase("cap.area_or_gauge", words=_quoted(towns[-1])))
        coasts = coasts or towns

    zones, stated = dict.fromkeys(listed), set(listed)
    for area in coasts:
        codes = _ugc_codes(area, margin) or ([] if listed else _same_codes(area, margin))
        if listed and codes and stated.isdisjoint(codes):
            margin.hold(phrase("cap.area_unlisted", words=_quoted(area)))
        else:
            zones |= dict.fromkeys(codes)
    return tuple(zones)


def expiry(info: Info, issued: datetime, margin: Margin) -> datetime | None:
    """The text product's expiry, or else CAP's, which in some messages precedes their sending."""
    groups = ugc.groups(words_of(named(info.parameters, "nwsugc")))
    if groups and (listed := groups[0].expires(issued, margin)):
        return listed
    stated = time_of(info.fields["expires"].text)
    if not stated or stated <= issued:
        return None
    margin.mark(Fact.ZONES, info.fields["expires"].span)
    return stated


def _listed(info: Info, margin: Margin) -> list[str]:
    zones: list[str] = []
    for value in named(info.parameters, "nwsugc"):
        groups = ugc.groups(f"{value.words}-")
        if value.words and (not groups or any(group.damaged for group in groups)):
            margin.hold(phrase("cap.damaged_zones", words=quote(value.words)))
        margin.mark(Fact.ZONES, value.span)
        zones += [zone for group in groups for zone in group.zones]
    return zones


def _ugc_codes(area: Area, margin: Margin) -> list[str]:
    zones: list[str] = []
    for value in named(area.geocodes, "ugc"):
        # One code to a value is the rule, but some senders list several.
        groups = ugc.groups("-".join(value.words.replace(",", " ").split()) + "-")
        if value.words and not groups:
            margin.hold(phrase("cap.damaged_zones", words=quote(value.words)))
        margin.mark(Fact.ZONES, value.span)
        zones += [zone for group in groups for zone in group.zones]
        if len(zones) > _MOST_ZONES:
            raise NwrcastError(phrase("reading.too_many_zones"))
    return zones


def _same_codes(area: Area, margin: Margin) -> list[str]:
    """SAME location codes as the UGCs of the same counties: 072097 is PRC097."""
    zones: list[str] = []
    for value in named(area.geocodes, "same", "fips6"):
        for code in value.words.replace(",", " ").split():
            match = _SAME.fullmatch(code)
            if match and match[1] in _UGC_PREFIXES:
                zones += ugc.expand(_UGC_PREFIXES[match[1]] + match[2])
                margin.mark(Fact.ZONES, value.span)
            else:
                margin.note(phrase("cap.unknown_code", words=quote(code)))
    return zones


def _is_like_a_site(area: Area) -> bool:
    """Whether it is a single point, or is named as a town is: "La Jolla, California"."""
    description = area.fields["areadesc"].words
    _, comma, region = description.rpartition(",")
    town = bool(comma and places.region(region))
    point = bool(_A_POINT.search(area.fields["circle"].words))
    return (town or point) and not _A_COAST.search(description)


def _name(area: Area) -> str:
    return area.fields["areadesc"].words.strip('"')


def _quoted(area: Area) -> str:
    return quote(area.fields["areadesc"].text)
