import pytest

from nwrcast import offices
from nwrcast.console.map.build import read_counties, steps
from nwrcast.console.map.layout import WIDTH, lay_out
from nwrcast.console.map.outlines import FILE, Box, outlines


def laid_out(office):
    layout = lay_out(frozenset(offices.load(office).counties.keys() & outlines().keys()))
    return layout, {shape.code: shape for shape in layout.shapes}


def test_the_outlines_are_small_and_lack_only_four_of_the_offices_counties():
    served = {code for office in offices.shipped() for code in office.counties}
    assert FILE.stat().st_size < 500_000
    # Chugach and Copper River date from 2019. Rose Atoll and Swains Island are too small.
    assert served - outlines().keys() == {"002063", "002066", "060030", "060040"}


@pytest.mark.parametrize(
    ("code", "place"),
    [("072127", (-66.06, 18.4)), ("066010", (144.78 - 360, 13.44)), ("060050", (-170.77, -14.33))],
)
def test_a_county_is_where_it_should_be(code, place):
    assert Box.around(outlines()[code]).center == pytest.approx(place, abs=0.05)


@pytest.mark.parametrize("office", ["SJU", "EKA", "AFC", "HFO", "GUM", "PPG", "OKX", "KEY"])
def test_every_county_is_on_the_page_and_its_anchor_on_the_county(office):
    layout, shapes = laid_out(office)
    box = Box.around(ring for shape in layout.shapes for ring in shape.rings)
    assert 0 <= box.x0 < box.x1 <= WIDTH
    assert 0 <= box.y0 < box.y1 <= layout.height
    assert all(shape.covers(shape.anchor) for shape in shapes.values() if shape.size >= 6)


def test_the_aleutians_run_on_west_past_the_180th_meridian():
    _, shapes = laid_out("AFC")
    west, east = (Box.around(shapes[code].rings) for code in ("002016", "002013"))
    assert west.x0 == pytest.approx(16)
    assert west.x1 < east.center[0]


def test_north_is_up_and_east_is_right():
    _, shapes = laid_out("SJU")
    rincon, st_thomas, st_croix = (shapes[code].anchor for code in ("072117", "078030", "078010"))
    assert rincon[0] < st_thomas[0]
    assert st_thomas[1] < st_croix[1]


def test_the_marianas_get_a_panel_each_from_south_to_north():
    layout, shapes = laid_out("GUM")
    assert list(shapes) == ["066010", "069100", "069120", "069110", "069085"]
    assert (len(layout.panels), laid_out("HFO")[0].panels) == (5, ())


def test_the_build_joins_arcs_and_drops_points_that_add_nothing():
    topology = {
        "transform": {"scale": [0.01, 0.01], "translate": [179, 50]},
        "arcs": [[[0, 0], [1, 0], [1, 0], [0, 2]], [[0, 0], [0, 2], [2, 0]]],
        "objects": {
            "counties": {"geometries": [{"id": "02016", "type": "Polygon", "arcs": [[0, -2]]}]}
        },
    }
    [ring] = read_counties(topology)["002016"]
    assert steps(ring) == [(-90500, 25000), (10, 0), (0, 10), (-10, 0)]
