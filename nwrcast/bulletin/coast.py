"""The tsunami coasts, in today's public zones. Names are patterns for `Text.words`."""

import re
from collections.abc import Iterable

from nwrcast.bulletin import ugc


def _border(one: str, other: str) -> str:
    """A pattern for a border named from either side: "OREGON/CAL. BORDER", "CAL-OREGON LINE"."""
    either = rf"(?:{one})\.? ?[-/] ?(?:{other})|(?:{other})\.? ?[-/] ?(?:{one})"
    return rf"(?:{either})\.?(?: COUNTY)? (?:BORDER|LINE)"


_CALIFORNIA, _WASHINGTON, _BC = "CALIFORNIA|CAL", "WASHINGTON|WASH", "BRITISH COLUMBIA|BC|CANADA"

# Each breakpoint, and the US zones from there to the next. NWSI 10-701, 2.4.1 has most of them;
# the rest are from later bulletins. A zone that spans a breakpoint is on both sides of it.
PACIFIC = (
    (_border(_CALIFORNIA, "MEXICO") + "|MEXICAN BORDER", "CAZ043"),
    (_border("ORANGE", "SAN DIEGO"), "CAZ552"),
    ("ALAMITOS BAY", "CAZ087-354-362-366-367"),
    ("RINCON POINT", "CAZ349-350-549-550"),
    ("POINT CONCEP[TC]ION", "CAZ340>342-346"),
    ("RAGGED POINT", "CAZ529-530"),
    ("DAVENPORT", "CAZ006-505-506-508-509"),
    ("GUALALA (?:RIVER|POINT)", "CAZ109"),
    (_border("MENDO(?:CINO)?", "HUM(?:BOLDT)?") + "|HORSE MOUNTAIN", "CAZ104"),
    ("CAPE MENDOCINO", "CAZ103"),
    (_border("HUMBOLDT", "DEL NORTE"), "CAZ101"),
    (_border("OREGON", _CALIFORNIA), "ORZ021-022"),
    (_border("DOUGLAS", "LANE"), "ORZ103"),
    ("CASCADE HEAD", "ORZ101-102"),
    (_border("OREGON", _WASHINGTON), "WAZ201-326-330-331"),
    ("SLIP POINT", "WAZ001-310-324>326-333"),
    (_border(_WASHINGTON, _BC), ""),
    ("NORTH (?:TIP (?:OF )?)?VANCOUVER ISLAND", ""),
    (_border(_BC, "ALASKA"), "AKZ328-330>332"),
    ("CAPE DECISION", "AKZ323-324-326-327-329"),
    ("SALISBURY SOUND", "AKZ318>323-325"),
    ("CAPE FAIRWEATHER", "AKZ317"),
    ("CAPE SUCKLING", "AKZ731-735"),
    ("HINCHINBROOK ENTRANCE", "AKZ721-722-725-728"),
    ("KENNEDY ENTRANCE", "AKZ721-722-771>773"),
    ("CHIGNIK BAY", "AKZ773-781"),
    ("UNIMAK PASS", "AKZ785"),
    ("SAMALGA PASS|NIKOLSKI", "AKZ787-795"),
    ("AMCHITKA PASS", "AKZ791"),
    ("ATTU", ""),
)
ATLANTIC = (
    ("BROWNSVILLE", "TXZ351-354-355-451-454-455"),
    ("BAFFIN BAY", "TXZ245-342>347-442-443-447"),
    ("PORT O'? ?CONNOR", "TXZ214-313-335>338-436>439"),
    ("HIGH ISLAND", "TXZ615-616-LAZ073-074-252>254"),
    ("MORGAN CITY", "LAZ064-066>070-076-078-MSZ086>088"),
    (_border("MISSISSIPPI|MISS|MS", "ALABAMA|ALA|AL"), "ALZ263>266-FLZ202-204-206"),
    ("DESTIN", "FLZ108-112-114-115-118-127-128-134"),
    ("SUWANNEE RIVER", "FLZ050-139-142-148-149-151-155-160-162-165"),
    ("BONITA BEACH", "FLZ069-075"),
    ("FLAMINGO", "FLZ076>078"),
    ("OCEAN REEF", "FLZ168-172>174"),
    ("JUPITER INLET", "FLZ141-154-159-164-347-447-647-747"),
    ("FLAGLER BEACH", "FLZ124-125-138-233-333-GAZ154-166"),
    ("ALTAMAHA SOUND", "GAZ117-119-139-141-SCZ048>052"),
    ("SOUTH SANTEE RIVER", "SCZ054-056-NCZ106-108-110"),
    ("SURF CITY", "NCZ045>047-080-081-094-194>196-199-203>205"),
    ("DUCK|CURRITUCK BEACH", "NCZ015>017-030>032-102-VAZ084-086-095-098-523>525"),
    ("NEW POINT COMFORT", "VAZ099-100-MDZ025-DEZ003-004"),
    ("CAPE HENLOPEN", "DEZ002>004-NJZ012>014-020>027"),
    ("SANDY HOOK", "NJZ006-106-108-NYZ071>075-078>081-176>179-CTZ009>012"),
    ("WATCH HILL", "RIZ002-004>008-MAZ007-015-016-019>024"),
    ("MERRIMACK RIVER", "NHZ014-MEZ022>028"),
    ("STONINGTON", "MEZ029-030"),
    (_border(r"U\.?S", "CANADA"), ""),
    ("CHARLESVILLE", ""),
    ("CHEZZETCOOK", ""),
    ("MEAT COVE", ""),
    ("CAPE RAY", ""),
    ("LA MANCHE", ""),
    ("BOAT HARBOUR", ""),
    ("CAPE CHIDLEY", ""),
)

_HAWAII_COUNTY = "HIZ023-026-051>054"
_MAUI_COUNTY = "HIZ016>018-037>050"
_OAHU = "HIZ006-007-009-032>035"
_KAUAI_COUNTY = "HIZ001-003-029>031"

HAWAIIAN_COUNTIES = (_HAWAII_COUNTY, _MAUI_COUNTY, _OAHU, _KAUAI_COUNTY)

# Areas that are named whole. Where two names begin at the same word, the first one counts.
NAMED = (
    ("PUERTO RICO", "PRZ001>003-005-007-008-010>013"),
    ("BRITISH VIRGIN ISLANDS", ""),
    ("VIRGIN ISLANDS", "VIZ001-002"),
    ("GUAM", "GUZ001"),
    ("ROTA", "MPZ001"),
    ("TINIAN", "MPZ002"),
    ("SAIPAN", "MPZ003"),
    ("CNMI|NORTHERN MARIANAS?", "MPZ001>003"),
    ("AMERICAN SAMOA", "ASZ001>003"),
    (r"BIG ISLAND(?: OF HAWAII)?|(?:COUNTY|ISLAND) OF HAWAII", _HAWAII_COUNTY),
    (r"HAWAII(?= COUNTY|\W{1,4}(?:AND )?(?:MAUI|OAHU|HONOLULU|KAUAI))", _HAWAII_COUNTY),
    ("HAWAII(?= COUNTIES)", _HAWAII_COUNTY),
    ("HAWAII", f"{_KAUAI_COUNTY}-{_OAHU}-{_MAUI_COUNTY}-{_HAWAII_COUNTY}"),
    ("MAUI", _MAUI_COUNTY),
    ("OAHU|HONOLULU", _OAHU),
    ("KAUAI", _KAUAI_COUNTY),
    ("WASHINGTON.{1,200}?JUAN DE FUCA", "WAZ001-324>326-333"),
    ("PRIBILOF", "AKZ795"),
)

# The areas that a product serves whole: the ends of its AWIPS ids, and the states of its zones.
_HOMES = (
    ("Puerto Rico and the Virgin Islands", {"CA1", "CAR"}, {"PR", "VI", "AM"}),
    ("Hawaii", {"HWX", "HW1"}, {"HI", "PH"}),
    ("Guam and the Northern Mariana Islands", {"GUM"}, {"GU", "MP", "PM"}),
    ("American Samoa", {"PPG"}, {"AS", "PS"}),
)


# How a product that lost its heading and its zones still shows whom it is for.
# "TO - CIVIL DEFENSE IN THE STATE OF HAWAII"
_ADDRESSED_TO_HAWAII = re.compile(r"\bTO - [A-Z ]{1,40} STATE OF HAWAII")


def home(code: str, zones: Iterable[str] = (), words: str = "") -> str | None:
    """The one area that a product serves: by its AWIPS id, or if that was lost by the rest."""
    states = {zone[:2] for zone in zones} if code == "TSU" else set()
    if code == "TSU" and not states and _ADDRESSED_TO_HAWAII.search(words):
        states = {"HI"}
    found = (name for name, ends, own in _HOMES if code[3:] in ends or (states and states <= own))
    return next(found, None)


def zones_beside(name: str) -> tuple[str, ...]:
    """The zones of the two stretches that meet at a breakpoint, or none if it is unknown."""
    for rows in (PACIFIC, ATLANTIC):
        for index, (known, _) in enumerate(rows):
            if re.search(rf"\b(?:{known})\b", name):
                sides = rows[max(index - 1, 0) : index + 1]
                return tuple(dict.fromkeys(z for _, codes in sides for z in ugc.expand(codes)))
    return ()
