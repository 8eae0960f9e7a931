"""NWS's own tables: the zone-county correlation file (.dbx) and transmitter coverage (CCL.js)."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.offices.loading import read_text
from nwrcast.offices.marine import MARINE_AREAS
from nwrcast.phrases import Language

MAX_TABLE_MB = 20

# STATE|ZONE|CWA|NAME|STATE_ZONE|COUNTY|FIPS|TZ|FE_AREA|LAT|LON
# "PR|001|SJU|San Juan and Vicinity|PR001|San Juan|72127|V||18.4|-66.1"
_ZONE_ROW = re.compile(r"[A-Z]{2}\|[0-9]{3}\|[A-Z]*(\|[^|]*){3}\|[0-9]{4,5}(\|[^|]*){4,}")
# One cell of CCL.js, as its column, row and value: 'CALLSIGN[12] = "WXJ69";'
_COVERAGE_CELL = re.compile(r'^[ \t]*([A-Z]+)\[([0-9]+)\] *= *"(.*)";', re.MULTILINE)
_COVERAGE_COLUMNS = {"COUNTY", "SAME", "SITENAME", "CALLSIGN", "WFO"}

# A zone and the county that NWS's file gives it by mistake, with the right county.
_ERRATA = {("HIZ050", "015001"): "015009"}  # South Haleakala is on Maui


@dataclass(frozen=True)
class Zone:
    """A public forecast zone, as the zone file has it."""

    name: str
    office: str
    time_zone: str  # NWS's letter for it
    counties: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Station:
    """A transmitter, as CCL.js has it."""

    name: str
    operator: str  # CCL.js has no office ids, only a city and state: "San Juan|PR"
    counties: set[str] = field(default_factory=set)

    @property
    def languages(self) -> tuple[Language, ...]:
        """Spanish, where NWS says so in the name ("Hialeah Spanish"). Otherwise it is not told."""
        return ("es",) if "Spanish" in self.name else ()


@dataclass(frozen=True)
class Tables:
    """What NWS's two files hold between them."""

    zones: dict[str, Zone]
    stations: dict[str, Station]  # by call sign
    county_names: dict[str, str]
    listed: frozenset[str]  # the counties that CCL.js knows, with or without a transmitter
    unread: tuple[str, ...]  # rows of the zone file that give no zone and county

    def stations_of(self, office_id: str) -> dict[str, Station]:
        """An office's transmitters: an operator is the office whose counties it mostly serves."""
        forecasters: dict[str, list[str]] = defaultdict(list)
        for zone in self.zones.values():
            for county in zone.counties:
                forecasters[county].append(zone.office)
        votes: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for station in self.stations.values():
            for county in station.counties:
                offices = forecasters[county] or ["unknown"]
                for office, zones in Counter(offices).items():
                    votes[station.operator][office] += zones / len(offices)
        ours = {
            name for name, tally in votes.items() if max(tally, key=tally.__getitem__) == office_id
        }
        return {call: each for call, each in sorted(self.stations.items()) if each.operator in ours}


def read_tables(zone_file: Path, coverage_file: Path) -> Tables:
    """Read both files. Raises NwrcastError if either is cut off, or is some other file."""
    zones, names, unread = _read_zones(zone_file)
    stations, listed = _read_coverage(coverage_file)
    return Tables(zones, stations, names | listed, frozenset(listed), tuple(unread))


def county_names(path: Path) -> dict[str, str]:
    """The names in either of the two files, by SAME code."""
    return _read_coverage(path)[1] if path.suffix.lower() == ".js" else _read_zones(path)[1]


def _read_zones(path: Path) -> tuple[dict[str, Zone], dict[str, str], list[str]]:
    zones: dict[str, Zone] = {}
    names: dict[str, str] = {}
    unread = []
    lines = read_text(path, MAX_TABLE_MB).strip().splitlines()
    for line in filter(str.strip, lines):
        cells = [cell.strip() for cell in line.split("|")]
        if cells[0] in MARINE_AREAS:  # older files list marine zones, which have no county
            continue
        if not _ZONE_ROW.fullmatch("|".join(cells)):
            unread.append(line)
            continue
        state, number, office, name, _, county_name, fips, time_zone = cells[:8]
        code, county = f"{state}Z{number}", fips.zfill(6)
        zone = zones.setdefault(code, Zone(name, office, time_zone))
        zone.counties.add(_ERRATA.get((code, county), county))
        names[county] = county_name or county
    if not zones:
        raise NwrcastError(f"{path}: this is not NWS's zone-county file (STATE|ZONE|CWA|...).")
    if 0 < lines[-1].count("|") < 10:
        raise NwrcastError(f"{path}: the file is cut off in its last row; download it again.")
    return zones, names, unread


def _read_coverage(path: Path) -> tuple[dict[str, Station], dict[str, str]]:
    rows: dict[str, dict[str, str]] = defaultdict(dict)
    for column, index, value in _COVERAGE_CELL.findall(read_text(path, MAX_TABLE_MB)):
        rows[index][column] = re.sub(r"\\(.)", r"\1", value).strip()
    if not rows:
        raise NwrcastError(f"{path}: this is not NWS's transmitter coverage file (CCL.js).")

    stations: dict[str, Station] = {}
    names: dict[str, str] = {}
    for index, row in rows.items():
        if not row.keys() >= _COVERAGE_COLUMNS or not re.fullmatch("[0-9]{6}", row["SAME"]):
            raise NwrcastError(f"{path}: row {index} is cut off or damaged; download it again.")
        county = f"0{row['SAME'][1:]}"  # a transmitter that serves part of a county serves it
        if county == row["SAME"] or county not in names:
            names[county] = row["COUNTY"] or county
        if call := row["CALLSIGN"]:
            station = stations.setdefault(call, Station(row["SITENAME"] or call, row["WFO"]))
            station.counties.add(county)
    return stations, names
