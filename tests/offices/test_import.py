"""`nwrcast offices`, on a small invented coast and on NWS's real files."""

import pytest
from msgspec.structs import replace

from nwrcast.offices import load, shipped
from nwrcast.offices.changes import changes
from nwrcast.offices.loading import source
from nwrcast.offices.refresh import blank, refresh
from nwrcast.offices.tables import read_tables
from tests.support import SHARED, needs_shared, run

GEO = SHARED / "geo"
PROFILE = """\
# Edited after the March drill.
format = 1
id = "ABC"
name = "Añil Bay"
icao = "KABC"
time_zone = "America/Los_Angeles"
languages = ["es", "en"]
coast = { en = "Alder County", es = "el condado de Alder" }
other_zones = [
  "XXZ090", # down south
]

[[parts]]
name = { en = "Alder County", es = "el condado de Alder" }
zones = ["XXZ001"]

[transmitters.KAA11]
name = "The Hill"
counties = ["099001"]  # surveyed
levels = { tone = -11 }

# As the sheriff spells them.
[counties]
099001 = "Álder"

# Keep the old numbers.
[zones]
XXZ001 = ["099001"]  # the beach
XXZ002 = ["099001"]
"""
NAMES = {"99001": "Alder", "99003": "Birch", "99005": "Cedar", "99110": "Planning Region"}
ZONES = ["001 ABC 99001", "002 ABC 99001", "050 DEF 99003", "060 DEF 99005"]
COVERAGE = ["KAA11 099001 Anil", "KDD44 099003 Dune", "KDD44 099005 Dune"]


@pytest.fixture
def out(tmp_path):
    path = tmp_path / "abc.toml"
    path.write_text(PROFILE, encoding="utf-8")
    return path


def write_tables(folder, zones=ZONES, coverage=COVERAGE):
    rows = [
        f"XX|{zone}|{office}|Zone {zone}|XX{zone}|{NAMES[fips]}|{fips}|P|nw|40.0|-124.0\r\n"
        for zone, office, fips in map(str.split, zones)
    ]
    cells = [
        f'COUNTY[{n}] = "{NAMES[same[1:]]}";\nSAME[{n}] = "{same}";\nSITENAME[{n}] = "Peak";\n'
        f'CALLSIGN[{n}] = "{call}";\nWFO[{n}] = "{city}|XX";\n'
        for n, (call, same, city) in enumerate(map(str.split, coverage))
    ]
    (folder / "bp.dbx").write_bytes("".join(rows).encode())
    (folder / "CCL.js").write_bytes("".join(["var SAME = [];\n", *cells]).encode())
    return folder / "bp.dbx", folder / "CCL.js"


def run_import(out, tables, *flags, office="abc"):
    files = ["--zones", tables[0], "--transmitters", tables[1], "--out", out]
    return run("offices", "import", office, *files, *flags)


def refreshed(out, *flags, office="abc", **tables):
    result = run_import(out, write_tables(out.parent, **tables), *flags, office=office)
    assert result.exit_code == 0, result.output
    return result.output.splitlines()


def refusal(out, tables, office="abc"):
    result = run_import(out, tables, office=office)
    assert result.exit_code == 2
    assert out.read_text(encoding="utf-8") == PROFILE
    assert {path.name for path in out.parent.iterdir()} == {"abc.toml", "bp.dbx", "CCL.js"}
    [line] = result.output.splitlines()
    return line


def test_list():
    lines = run("offices").output.splitlines()
    assert [line[:3] for line in lines[1:]] == [office.id for office in shipped()]
    assert "SJU San Juan es, en 3 Puerto Rico and the U.S. Virgin Islands" in [
        " ".join(line.split()) for line in lines
    ]


def test_show():
    text = run("offices", "show", "sju").output
    assert "  WZ2561 St. Thomas (en, then es): St. Thomas\n" in text
    assert "Coastal counties for which NWS lists no transmitter\n  Arecibo, Ceiba, Culebra" in text
    assert "  Sonoma County (a neighbor): CAZ505" in run("offices", "show", "EKA").output
    assert run("offices", "show", "ZZZ").exit_code == 2


def test_a_shown_profile_is_a_copy(out):
    out.write_bytes(run("offices", "show", "GUM", "--toml").stdout_bytes)
    assert load(out) == load("GUM")


def test_the_same_tables_change_nothing(out):
    assert refreshed(out) == ["Nothing changed."]
    assert out.read_text(encoding="utf-8") == PROFILE


def test_a_new_zone_is_usable_at_once_and_a_retired_one_stays(out):
    assert refreshed(out, zones=["101 ABC 99001", *ZONES[1:]]) == [
        "+ zone XXZ101: Álder",
        "Note: XXZ101 (Zone 101) is new in a coastal county. It alerts already; if it is on the"
        " coast, add it to the `zones` of its part.",
        "Note: Kept, though the zone file lacks them: XXZ001.",
        f"Wrote {out}.",
    ]
    assert out.read_text(encoding="utf-8") == PROFILE + 'XXZ101 = ["099001"]\n'


def test_new_coverage_keeps_settings_and_comments_in_place(out):
    out.chmod(0o640)
    coverage = [*COVERAGE, "KAA11 499003 Anil", "KBB22 099001 Anil"]
    assert refreshed(out, coverage=coverage)[:-1] == [
        "+ county 099003: Birch",
        "+ zone XXZ050: Birch",
        "~ transmitter KAA11: gains Birch",
        "+ transmitter KBB22: Álder",
    ]
    added = '[transmitters.KBB22]\nname = "Peak"\ncounties = ["099001"]\n\n'
    assert out.read_text(encoding="utf-8") == (
        PROFILE.replace('"099001"]  # surveyed', '"099001", "099003"]  # surveyed')
        .replace("# As the", f"{added}# As the")
        .replace('"Álder"\n', '"Álder"\n099003 = "Birch"\n')
        + 'XXZ050 = ["099003"]\n'
    )
    assert out.stat().st_mode & 0o777 == 0o640
    assert refreshed(out, coverage=coverage) == ["Nothing changed."]


def test_a_transmitter_that_the_file_lacks_is_kept(out):
    lines = refreshed(out, coverage=["KBB22 099001 Anil", *COVERAGE[1:]])
    assert "Note: KAA11 is kept, though the transmitter file lacks it." in lines[1]
    assert list(load(out).transmitters) == ["KAA11", "KBB22"]


def test_a_county_that_only_a_neighbour_serves_is_recorded(out):
    refreshed(out, zones=[*ZONES[:3], "051 DEF 99003", "060 DEF 99005", "061 ABC 99005"])
    assert load(out).served_elsewhere == ("099005",)


def test_a_reused_number_takes_todays_meaning(out):
    lines = refreshed(out, zones=[ZONES[0], "002 DEF 99005", *ZONES[2:]])
    assert lines[0] == "- zone XXZ002: no longer in Álder"
    assert list(load(out).zones) == ["XXZ001"]


def test_a_coastal_number_reused_elsewhere_needs_a_person(out):
    tables = write_tables(out.parent, zones=["001 DEF 99005", *ZONES[1:]])
    assert "XXZ001 now means Zone 001, outside ABC's counties" in refusal(out, tables)


def test_a_redrawn_county_does_not_replace_one_that_is_on_the_air(out):
    lines = refreshed(out, zones=["001 ABC 99110", *ZONES[1:]])
    assert "XXZ001 (Zone 001) has 099110, which the transmitter file does not know" in lines[1]
    assert load(out).zones["XXZ001"] == ("099001",)


def test_a_dry_run_writes_nothing(out):
    assert refreshed(out, "--dry-run", zones=[*ZONES, "101 ABC 99001"])[-1] == f"Would write {out}."
    assert out.read_text(encoding="utf-8") == PROFILE


def test_a_profile_is_built_from_nothing(tmp_path):
    refreshed(tmp_path / "def.toml", office="DEF")
    office = load(tmp_path / "def.toml")
    assert (office.name, office.sender) == ("Dune", "KDEF/NWS")
    assert office.time_zone == "America/Los_Angeles"
    assert office.zones == {"XXZ050": ("099003",), "XXZ060": ("099005",)}
    assert office.transmitters["KDD44"].counties == ("099003", "099005")


@pytest.mark.parametrize(
    "layout",
    [
        'transmitters = { KAA11 = { name = "The Hill", counties = ["099001"] } }\n',
        'transmitters.KAA11.name = "The Hill"\ntransmitters.KAA11.counties = ["099001"]\n',
        '[transmitters]\nKAA11 = { name = "The Hill", counties = ["099001"] }\n',
        '[transmitters.KAA11]\nname = "The Hill"\ncounties = ["099001"]\n'
        "[voice]\n[transmitters.KAA11.levels]\ntone = -11\n",
    ],
)
def test_any_layout_of_toml_is_edited(out, layout):
    start, end = PROFILE.index("[transmitters"), PROFILE.index("# As the")
    text = (PROFILE[:start] + PROFILE[end:]).replace("[[parts]]", f"{layout}[[parts]]")
    out.write_text(text, encoding="utf-16")
    refreshed(out, coverage=[*COVERAGE, "KAA11 099003 Anil", "KBB22 099001 Anil"])
    assert {call: each.counties for call, each in load(out).transmitters.items()} == {
        "KAA11": ("099001", "099003"),
        "KBB22": ("099001",),
    }


def test_bad_input_leaves_the_profile_alone(out):
    zones, coverage = tables = write_tables(out.parent)
    assert "not NWS's zone-county file" in refusal(out, (coverage, coverage))
    assert "not NWS's transmitter coverage file" in refusal(out, (zones, zones))
    assert "is the profile of ABC, not of DEF" in refusal(out, tables, "DEF")
    assert "was not written" in run_import(out.parent / "no" / "x.toml", tables).output
    assert "no zone of an office called ZZZ" in run_import(out / "x", tables, office="zzz").output
    coverage.write_bytes(coverage.read_bytes()[:-30])
    assert "row 2 is cut off or damaged" in refusal(out, tables)
    zones.write_bytes(zones.read_bytes()[:-25])
    assert "cut off in its last row" in refusal(out, tables)
    write_tables(out.parent, coverage=[*COVERAGE, "../x 099001 Anil"])
    assert "must be a call sign" in refusal(out, tables)


def test_what_a_transmitter_also_reaches_is_kept_and_counts_as_served(out, tmp_path):
    local = PROFILE.replace("levels =", 'also_reaches = ["099003"]\nlanguages = ["en"]\nlevels =')
    out.write_text(
        local.replace("[counties]\n", '[counties]\n099003 = "Birch"\n'), encoding="utf-8"
    )
    assert run_import(out, write_tables(tmp_path)).exit_code == 0
    office = load(out)
    hill = office.transmitters["KAA11"]
    assert (hill.counties, hill.also_reaches, hill.languages) == (("099001",), ("099003",), ("en",))
    assert (office.zones["XXZ050"], office.served_elsewhere) == (("099003",), ())
    assert "KAA11 The Hill (en): Álder; also reaches Birch" in run("offices", "show", out).stdout


def test_a_private_station_gains_none_of_the_offices_transmitters(out, tmp_path):
    private = PROFILE.replace("KAA11", "WQZ123") + '[private]\nsender = "WQZ123"\n'
    out.write_text(private, encoding="utf-8")
    result = run_import(out, write_tables(tmp_path))
    assert (list(load(out).transmitters), "Delete it" in result.stdout) == (["WQZ123"], False)


@needs_shared
def test_a_new_file_starts_from_the_shipped_profile(tmp_path):
    result = run_import(tmp_path / "h.toml", (GEO / "bp05mr24.dbx", GEO / "CCL.js"), office="HFO")
    assert result.output.startswith("Nothing changed.\nNote: Kept, though the zone file lacks")
    assert (tmp_path / "h.toml").read_text(encoding="utf-8") == source("HFO")


@needs_shared
def test_the_import_agrees_with_the_shipped_profiles():
    tables, offices = read_tables(GEO / "bp05mr24.dbx", GEO / "CCL.js"), shipped()
    coast = set().union(*(office.coastal_counties for office in offices))
    found = [line for office in offices for line in changes(office, refresh(office, tables, coast))]
    assert found == ["~ zone VAZ525: loses City of Poquoson"]  # which it gained after 2024
    for office in offices:
        built = refresh(replace(office, transmitters={}), tables, coast)
        # The tables know neither a transmitter's clock nor that English leads on St. Thomas.
        listed = {call: replace(each, time_zone=None) for call, each in office.transmitters.items()}
        if office.id == "SJU":
            listed["WZ2561"] = replace(listed["WZ2561"], languages=())
        assert built.transmitters == listed
    assert blank("KEY", tables).name == "Key West"  # whose one county is also Miami's
