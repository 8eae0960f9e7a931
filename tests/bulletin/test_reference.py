"""Real NWS bulletins, and the directives' examples."""

import csv
from dataclasses import replace
from datetime import datetime
from pathlib import Path

import pytest

from nwrcast.bulletin import Earthquake, Product, parse
from tests.bulletin.support import BULLETINS, arrivals, heights, holds, notes, one, shared
from tests.support import ARCHIVE, needs_shared

pytestmark = needs_shared

FILES = sorted(BULLETINS.glob("*/2*"))
TABLE = Path(__file__).with_name("expected.txt").read_text(encoding="utf-8").splitlines()
EXPECTED = [[cell.strip() for cell in line.split("|")] for line in TABLE if line[0] != "#"]
PRODUCTS = {"A": Product.ALERT, "I": Product.INTERNATIONAL, "C": Product.COMMUNICATIONS_TEST}


def outline(segment):
    change = (segment.level or "") + (f"-{segment.cancelled}" if segment.cancelled else "")
    return " ".join([change, *segment.zones[:1], *segment.zones[-1:]]).strip()


def test_the_table_has_every_tsu_product():
    assert {row[0] for row in EXPECTED} == {path.stem for path in FILES if "_TSU" in path.name}


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row[0])
def test_expected_facts(row):
    name, kind, issued, magnitude, origin, segments, arrival_count, height_count = row
    bulletin = shared(name)
    quake = bulletin.earthquake or Earthquake()
    assert bulletin.product is PRODUCTS[kind[0]]
    assert (bulletin.test, bool(holds(bulletin))) == ("t" in kind, "h" in kind)
    assert bulletin.issued.isoformat() == datetime.fromisoformat(issued).isoformat()
    assert str(quake.magnitude or "") == magnitude
    assert (f"{quake.time:%H:%M%z}"[:-2] if quake.time else "") == origin
    assert ", ".join(map(outline, bulletin.segments)) == segments
    assert arrival_count in ("?", str(len(bulletin.arrivals)))
    assert len(bulletin.observations) == int(height_count)


def test_all_files_parse_alike_alone_and_in_one_feed():
    alone = [one(path.read_bytes()) for path in FILES]
    feed = b"".join(b"\x01\r\r\n123 \r\r\n" + path.read_bytes() + b"\r\r\n\x03" for path in FILES)
    assert len(alone) == 157
    assert [replace(each, text="") for each in parse(feed)] == [
        replace(each, text="") for each in alone
    ]


def test_real_products_are_free_tests_are_known_and_drills_are_held():
    with (ARCHIVE / "MANIFEST.tsv").open(encoding="utf-8") as manifest:
        rows = list(csv.DictReader(manifest, delimiter="\t"))
    for row in rows:
        bulletin = one((ARCHIVE / row["file"]).read_bytes())
        if row["kind"] == "real":
            assert not bulletin.test, row["file"]
            assert row["fidelity"] == "excerpt" or not holds(bulletin), row["file"]
        elif row["kind"] in ("test/exercise", "nws-handmade"):
            assert bulletin.test, row["file"]
        else:
            assert bulletin.test or holds(bulletin), row["file"]


def test_international_products_carry_no_level():
    names = [path.stem for path in FILES if path.stem.endswith(("PAC", "CAX", "IOX"))]
    assert {(shared(name).product, shared(name).segments) for name in names} == {
        (Product.INTERNATIONAL, ())
    }


def test_every_statement_gives_its_earthquake_and_all_but_one_rule_out_danger():
    bulletins = {path.stem: one(path.read_bytes()) for path in FILES}
    statements = {name: b for name, b in bulletins.items() if b.product is Product.INFORMATION}
    assert [name for name, b in statements.items() if not b.no_threat] == ["201404020015_TIBHWX"]
    assert all(b.earthquake.magnitude and b.earthquake.time for b in statements.values())


def test_the_west_coast_warning_of_2024():
    bulletin = shared("202412051849_TSUWCA")
    assert " ".join(bulletin.segments[0].zones) == (
        "PZZ530 PZZ531 CAZ006 CAZ505 CAZ506 CAZ508 CAZ509 CAZ109 CAZ104 CAZ103 CAZ101 ORZ021 ORZ022"
    )
    assert bulletin.earthquake.location == "45 miles southwest of Eureka California"
    assert arrivals(bulletin)[:2] == [
        ("Fort Bragg", "California", "2024-12-05T11:10:00-08:00"),
        ("Crescent City", "California", "2024-12-05T11:20:00-08:00"),
    ]


@pytest.mark.parametrize(
    ("name", "place", "region", "time"),
    [
        ("2007_172109_TSUAT1", "Jacksonville Beach", "Florida", "2006-02-17T18:35:00-05:00"),
        ("2007_172109_TSUAT1", "Saint Petersburg", "Florida", "2006-02-17T23:28:00-05:00"),
        ("2012_272117_TSUAT1", "Virginia Beach", "Virginia", "2010-07-27T21:52:00-04:00"),
        ("2012_272149_TSUATE", "Saint Lawrence", "Newfoundland", "2010-07-27T21:06:00-02:30"),
        ("201404020346_TSUHWX", "Hawaii", None, "2014-04-02T03:24:00-10:00"),
        ("201404122053_TSUPAC", "Amun", "Papua New Guinea", "2014-04-12T21:48:00+00:00"),
        ("201607081819_TSUAK1_SAMPLE", "Brookings", "Oregon", "2016-07-08T18:40:00-07:00"),
        ("202507292335_TSUGUM", "Garapan", "Saipan", "2025-07-30T14:40:00+10:00"),
        ("202103042024_TSUPPG", "Pago Pago", "Tutuila", "2021-03-04T10:22:00-11:00"),
    ],
)
def test_an_arrival_of_each_layout(name, place, region, time):
    assert (place, region, time) in arrivals(shared(name))


def test_forecast_heights_are_not_observations():
    assert heights(shared("2012_272117_TSUAT1")) == [
        ("San Juan", "Puerto Rico", 4.0),
        ("Mayaguez", "Puerto Rico", 6.8),
        ("Christiansted", "U.S. Virgin Islands", 6.8),
    ]


def test_a_height_outlives_an_impossible_time():
    seen = {each.place: each for each in shared("201404021726_TSUHWX").observations}
    assert (seen["Los Angeles"].feet, seen["Los Angeles"].time) == (0.2, None)
    assert seen["Barbers Point"].time.isoformat() == "2014-04-02T14:28:00+00:00"


def test_a_twelve_hour_origin_time_is_outvoted():
    assert shared("202509250407_TIBATE").earthquake.time.isoformat() == "2025-09-24T23:52:00-04:00"


@pytest.mark.parametrize(
    ("name", "segment", "expires", "magnitude"),
    [
        ("201109021136_CAP*", "warning AKZ185 AKZ187", "02 12:36", 7.1),
        ("202507292334_CAP*", "watch HIZ001 HIZ054", "30 01:34", 8.0),
        ("202509181907_CAP*", "advisory AKZ791 AKZ791", "18 20:37", 7.8),
        ("202509182106_CAP*", "-advisory AKZ791 AKZ791", "18 23:06", 7.8),
    ],
)
def test_cap_alerts(name, segment, expires, magnitude):
    bulletin = shared(name)
    assert [(outline(each), f"{each.expires:%d %H:%M}") for each in bulletin.segments] == [
        (segment, expires)
    ]
    assert bulletin.earthquake.magnitude == magnitude


def test_cap_readings_from_another_event_are_dropped():
    bulletin = shared("201109021136_CAP*")
    assert (bulletin.arrivals, bulletin.observations) == ((), ())
    assert notes(bulletin)[0].startswith("The arrival time cannot be right")
