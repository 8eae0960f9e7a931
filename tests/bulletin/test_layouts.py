"""An invented bulletin of each layout that the samples lack, and the facts that scripts speak."""

from dataclasses import astuple
from pathlib import Path

import pytest

from nwrcast import offices
from nwrcast.bulletin import as_json
from nwrcast.bulletin.model import Actions, Forecast
from nwrcast.plan import plan
from tests.bulletin.messages import alert, area, collection, feature, info, line
from tests.bulletin.support import (
    BULLETINS,
    INFERRED,
    UPDATE,
    WARNING,
    WEST_COAST,
    arrivals,
    edited,
    heights,
    holds,
    levels,
    notes,
    one,
    product,
)
from tests.support import SAMPLES

LAYOUTS = {
    path.stem: path.read_text(encoding="utf-8")
    for path in sorted(Path(__file__).with_name("layouts").iterdir())
}


def layout(name):
    return one(LAYOUTS[name])


def limits(bulletin):
    return [
        [(astuple(each.start)[:5], astuple(each.end)[:5]) for each in segment.limits]
        for segment in bulletin.segments
    ]


def marks(bulletin, fact):
    found = [bulletin.text[each.start : each.end] for each in bulletin.marks if each.fact == fact]
    return [" ".join(words.split()) for words in found]


@pytest.mark.parametrize(
    ("name", "kind", "level", "quake", "first", "doubts"),
    [
        ("2006-segmented", "alert", "warning", (7.6, 42.1, -62.4), "Nantucket 13:50", 1),
        ("2010-segmented", "alert", "advisory", (7.4, 40.3, -126.1), "Arena Cove 09:05", 0),
        ("hawaii", "alert", "warning", (8.7, 54.2, -160.3), "Hawaii 06:40", 0),
        ("guam", "alert", "advisory", (8.2, 7.9, 127.2), "Agat 03:45", 0),
        ("public", "alert", "warning", (7.7, 41.7, -125.8), "Crescent City 09:25", 1),
        ("information", "information", None, (6.6, 19.4, -66.2), None, 0),
        ("international", "international", None, (7.8, -17.6, 167.9), "Noumea 17:40", 0),
    ],
)
def test_each_layout(name, kind, level, quake, first, doubts):
    bulletin = layout(name)
    found = bulletin.earthquake
    assert (bulletin.product, len(holds(bulletin)), notes(bulletin)) == (kind, doubts, [])
    assert next((each.level for each in bulletin.segments), None) == level
    assert (found.magnitude, found.latitude, found.longitude) == quake
    assert next((f"{each.place} {each.time:%H:%M}" for each in bulletin.arrivals), None) == first


def test_hawaiis_rows_with_no_date_and_a_height_with_no_tenths():
    assert arrivals(layout("hawaii"))[1:] == [
        ("Hilo", "Big Island", "2026-05-12T07:11:00-10:00"),
        ("Kahului", "Maui", "2026-05-12T06:58:00-10:00"),
    ]
    assert heights(layout("hawaii")) == [("Sand Point", "Alaska", 12.0)]


@pytest.mark.parametrize(
    ("row", "region"),
    [
        ("KAHULUI...MAUI COUNTY 658AM HST", "Maui"),
        ("KAHULUI...MAUI......658 AM HST TUE 12 MAY", "Maui"),
        ("KAHULUI............658AM HST", None),
        ("KAHULUI      0658 HST", None),
    ],
)
def test_other_shapes_of_a_row_with_no_columns(row, region):
    bulletin = edited(LAYOUTS["hawaii"], "KAHULUI...MAUI        658AM HST", row)
    assert arrivals(bulletin)[2:] == [("Kahului", region, "2026-05-12T06:58:00-10:00")]


@pytest.mark.parametrize("top", ["TSUHWX", "HIZ023", "/O.NEW", "TSUNAMI MESSAGE"])
def test_hawaii_without_its_heading_keeps_its_arrivals(top):
    text = LAYOUTS["hawaii"]
    assert one(text[text.index(top) :]).arrivals == layout("hawaii").arrivals


def test_a_first_arrival_for_no_known_area_is_a_note():
    bulletin = product("The earliest arrival is 1040 AM PDT.", "WEAK53 PAAQ 121622\nTIBAK1")
    assert (bulletin.arrivals, notes(bulletin)[0][:33]) == ((), 'The first arrival, "1040 AM PDT",')


def test_a_time_in_a_sentence_is_no_row():
    bulletin = product(
        "ARRIVAL TIMES\nNEW ONES WILL FOLLOW BY  1040 AM PDT\nOR SOON AFTER 1100 AM PDT"
    )
    assert bulletin.arrivals == ()


def test_forecast_heights_and_durations():
    assert layout("public").forecasts == (
        Forecast("Crescent City", 4.2, 7.8, 30, "California"),
        Forecast("Brookings", None, 1.0, None, "Oregon"),
    )
    assert layout("2010-segmented").forecasts == (
        Forecast("Arena Cove", 2.3, 2.3, region="California"),
        Forecast("Seaside", 1.6, 1.6, region="Oregon"),
    )
    assert heights(layout("2010-segmented")) == [
        ("Arena Cove", "California", 12.0),
        ("Point Reyes", "California", 1.3),
    ]


@pytest.mark.parametrize(
    ("words", "bounds"),
    [
        ("OF 1 TO 3 FEET", (1, 3)),
        ("THAT ARE 3 FEET OR MORE", (3, None)),
        ("THAT ARE GENERALLY NO MORE THAN 2 FEET", (None, 2)),
    ],
)
def test_a_forecast_for_a_whole_area(words, bounds):
    (forecast,) = edited(LAYOUTS["guam"], "OF 1 TO 3 FEET", words).forecasts
    assert forecast == Forecast("Guam and the Northern Mariana Islands", *bounds, whole_area=True)


def test_limits_in_each_form():
    mendocino = ("Cape Mendocino", "California", None, None, None)
    davenport = ("Davenport", "California", 10, "NW", "Santa Cruz")
    douglas = ("Douglas/Lane Line", "Oregon", 10, "SW", "Florence")
    cascade = ("Cascade Head", "Oregon", None, None, None)
    border = ("Oregon/Washington Border", None, None, None, None)
    assert limits(one(WEST_COAST)) == [[(mendocino, douglas)], [(davenport, mendocino)]]
    assert limits(layout("2010-segmented")) == [[(davenport, mendocino)], [(cascade, border)]]
    assert (limits(layout("public")), holds(layout("public"))) == (
        [[(mendocino, douglas)]],
        [INFERRED],
    )
    headline_only = one(WEST_COAST.replace("between and including", "of"))
    assert limits(headline_only) == limits(one(WEST_COAST))
    assert limits(one(WARNING)) == [[]]
    assert one(WEST_COAST).segments[0].limits[0].start.zones == ("CAZ104", "CAZ103")


def test_limits_in_the_json():
    assert as_json(one(WEST_COAST))["segments"][0]["limits"][0]["end"] == {
        "place": "Douglas/Lane Line",
        "region": "Oregon",
        "miles": 10,
        "bearing": "SW",
        "town": "Florence",
    }


@pytest.mark.parametrize(
    ("words", "evidence"),
    [
        ("A TSUNAMI HAS BEEN CONFIRMED.", "confirmed"),
        ("TSUNAMI WAVES HAVE BEEN OBSERVED.", "confirmed"),
        ("WAVES HAVE REACHED THE COAST OF COLOMBIA.", "confirmed"),
        ("WAVES HAVE REACHED THE SOUTH OF PUERTO RICO.", "arrived"),
        ("WAVES THAT CAN HARM SWIMMERS ARE NOW AFFECTING THE VIRGIN ISLANDS.", "arrived"),
        ("A TSUNAMI MAY HAVE BEEN GENERATED.", None),
        ("IF A TSUNAMI HAS BEEN GENERATED IT WILL COME SOON.", None),
        ("NO DESTRUCTIVE TSUNAMI HAS BEEN RECORDED.", None),
        ("WAVES MAY ALREADY HAVE ARRIVED IN PUERTO RICO.", None),
        ("THE TSUNAMI HAS NOT YET BEEN CONFIRMED.", None),
    ],
)
def test_evidence(words, evidence):
    assert edited(WARNING, "STAY OFF", f"{words} STAY OFF").evidence == evidence


def test_figures_in_protective_actions():
    assert layout("hawaii").actions == Actions(floor=4, inland_miles=0.5, elevation_feet=50)
    assert layout("public").actions == Actions(boat_depth_feet=180)
    assert product("Use the third floor, or better the fifth floor.").actions == Actions(floor=5)
    assert product("Flooding may reach the second floor and 2 miles inland.").actions == Actions()


def test_a_bulletin_cut_between_segments_is_held_for_the_office_that_was_lost():
    text = LAYOUTS["2010-segmented"]
    cut = one(text[: text.index("$$") + 2])
    planned = plan(cut, offices.load("PQR"))
    assert (planned.messages, [doubt.severity for doubt in planned.doubts]) == ((), ["hold"])
    assert "FROM CASCADE HEAD OREGON" in planned.doubts[0].text


def test_a_bulletin_cut_in_the_next_segments_first_zone_is_held():
    assert holds(one(WEST_COAST[: WEST_COAST.index("PZZ530") + 5])) == [
        "The text stops where another segment begins, so part of the area is missing."
    ]


@pytest.mark.parametrize(
    ("new_line", "headline"),
    [
        ("/O.NEW.PHEB.TS.X.0001.260310T1835Z-000000T0000Z/", "A NEW ALERT BEGINS"),
        ("/O.BEG.PHEB.TS.W.0001.260310T1835Z-000000T0000Z/", "A NEW ALERT BEGINS"),
        ("", "A TSUNAMI EMERGENCY IS NOW IN EFFECT"),
        ("", "THE TSUNAMI WATCH IS CANCELLED... ...A TSUNAMI WARNING IS NOW IN EFFECT"),
    ],
)
def test_an_ending_beside_something_unknown_is_no_all_clear(new_line, headline):
    text = WARNING.replace("/O.NEW.PHEB.TS.W.0001.260310T1835Z-000000T0000Z/", new_line)
    bulletin = edited(text, "A TSUNAMI WARNING IS NOW IN EFFECT", headline)
    assert (levels(bulletin), bool(holds(bulletin))) == ([(None, "watch")], True)


@pytest.mark.parametrize(
    ("old", "new"),
    [("101935", "101935 CCA"), ("O.CON", "O.COR"), ("NUMBER 3", "NUMBER 3...CORRECTED")],
)
def test_corrections(old, new):
    assert (one(UPDATE).correction, edited(UPDATE, old, new).correction) == (False, True)


def test_marks_lie_on_the_words_that_were_read():
    assert marks(layout("public"), "forecast") == ["30 hrs 4.2- 7.8 ft", "less than 1ft"]
    assert marks(layout("public"), "action") == ["depth of at least 30 fathoms"]
    assert marks(layout("2010-segmented"), "assessment") == ["TSUNAMI HAS BEEN GENERATED"]
    assert marks(edited(WARNING, "STAY OFF", "EXERCISE CARE IN THIS DRILL"), "test") == ["DRILL"]


def test_marks_in_cap_and_geojson():
    prose = "Señal: go to the fourth floor."
    extra = f"<!-- <event> --><instruction>{prose}</instruction>{area('CAZ101')}"
    xml = alert(info("Tsunami Warning", extra, VTEC=line()))
    for bulletin in one(xml), one(collection(feature(instruction=prose, expires=None))):
        assert marks(bulletin, "level") == ["Tsunami Warning", line()]
        assert marks(bulletin, "zones") == ["CAZ101"]
        assert marks(bulletin, "action") == ["fourth floor"]


def test_every_bulletins_marks_are_in_order_and_have_no_space_at_their_ends():
    paths = [*SAMPLES.rglob("*.txt"), *BULLETINS.glob("*/2*")]
    for bulletin in map(one, [*LAYOUTS.values(), *(path.read_bytes() for path in paths)]):
        done = 0
        for mark in bulletin.marks:
            words = bulletin.text[mark.start : mark.end]
            assert done <= mark.start
            assert words == words.strip() != ""
            done = mark.end
