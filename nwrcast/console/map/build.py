"""Write outlines.txt from counties-10m.json, the TopoJSON file in npm's us-atlas 3.0.1.

Run: python -m nwrcast.console.map.build counties-10m.json

It keeps the shipped offices' counties and the land around them. Points are rounded to a grid, so
that two counties still share their border exactly, and those that then add nothing are dropped.
"""

import json
import sys
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Any

from nwrcast.console.map.outlines import FILE, UNIT, Box, Ring
from nwrcast.offices import shipped

CREDIT = (
    "# From the U.S. Census Bureau's cartographic boundaries, 2017 (public domain), by build.py"
)
SURROUNDINGS = 3.0  # degrees around an office's counties that its map may show


def read_counties(topology: dict[str, Any]) -> dict[str, list[Ring]]:
    """Each county's rings in degrees. TopoJSON makes them of arcs, which neighbors share."""
    arcs = [_degrees(arc, topology["transform"]) for arc in topology["arcs"]]
    counties = {}
    for county in topology["objects"]["counties"]["geometries"]:
        polygons = county["arcs"] if county["type"] == "MultiPolygon" else [county["arcs"]]
        rings = [_joined(numbers, arcs) for polygon in polygons for numbers in polygon]
        counties[f"0{county['id']}"] = rings
    return counties


def _degrees(arc: list[list[int]], transform: dict[str, list[float]]) -> Ring:
    (x_scale, y_scale), (west, south) = transform["scale"], transform["translate"]
    points = []
    for x, y in zip(*map(accumulate, zip(*arc, strict=True)), strict=True):
        longitude = west + x * x_scale
        points.append((longitude - 360 if longitude > 0 else longitude, south + y * y_scale))
    return points


def _joined(numbers: list[int], arcs: list[Ring]) -> Ring:
    ring: Ring = []
    for number in numbers:
        arc = arcs[number] if number >= 0 else arcs[~number][::-1]  # negative means backward
        ring += arc[:-1]  # its last point is the next one's first
    return ring


def steps(ring: Ring) -> list[tuple[int, int]]:
    """The ring's first point on the grid, then each step, with those in one direction joined."""
    points = [(round(x / UNIT), round(y / UNIT)) for x, y in ring]
    moves: list[tuple[int, int]] = []
    for (x, y), (next_x, next_y) in pairwise(points):
        east, north = next_x - x, next_y - y
        if moves and moves[-1][0] * north == moves[-1][1] * east:  # no turn, or no move
            last_east, last_north = moves.pop()
            east, north = east + last_east, north + last_north
        moves.append((east, north))
    return [points[0], *moves]


def main(source: Path) -> None:
    """Write the file, and say which of the offices' counties it lacks."""
    counties = read_counties(json.loads(source.read_bytes()))
    served = {code for office in shipped() for code in office.counties}
    near = [Box.around(counties[code]).grown(SURROUNDINGS) for code in served & set(counties)]
    lines = [CREDIT]
    for code, rings in sorted(counties.items()):
        if any(map(Box.around(rings).meets, near)):
            for ring in rings:
                lines.append(" ".join([code, *(f"{x} {y}" for x, y in steps(ring))]))
    FILE.write_bytes("\n".join([*lines, ""]).encode("ascii"))
    print(f"Wrote {FILE.stat().st_size:,} bytes. No outline: {sorted(served - set(counties))}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
