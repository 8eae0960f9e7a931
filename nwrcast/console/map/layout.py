"""Where each county lies on the page, in SVG's units: x to the right, and y down."""

import math
from dataclasses import dataclass
from functools import lru_cache
from statistics import median

from nwrcast.console.map.outlines import Box, Point, Ring, outlines

WIDTH = 480
_TALLEST = 360
_MARGIN = 16
_SPECK = 6  # a county smaller than this would show no pattern, so it is drawn as a dot
_DOT_RADIUS = 4.5
# A few islands that would mostly be this small on one map get a panel each, as the Marianas do.
_SMALL_ISLAND = 16
_MOST_PANELS = 6
_PANEL_HEIGHT = 150


@dataclass(frozen=True)
class Shape:
    """One county on the page."""

    code: str
    path: str  # SVG path data
    anchor: Point  # well inside its largest piece, for a mark or a name
    size: float  # the longer side of that piece
    rings: list[Ring]

    def covers(self, point: Point) -> bool:
        """Whether a point is on its land: an odd number of its borders lie to the west."""
        x, y = point
        return sum(at < x for ring in self.rings for at in _crossings(ring, y)) % 2 == 1


@dataclass(frozen=True)
class Layout:
    """A map's geometry, which is the same whatever is in effect."""

    height: int
    shapes: tuple[Shape, ...]  # the largest first, so that none hides a smaller
    surroundings: str = ""  # path data for the other counties in view
    panels: tuple[Box, ...] = ()  # one for each shape, if they are not on one map


class _Projection:
    """Centers a region in a frame, north up, with a mile east as long as a mile north."""

    def __init__(self, region: Box, frame: Box) -> None:
        self._from, self._to = region.center, frame.center
        narrowing = math.cos(math.radians(region.center[1]))  # of a degree of longitude
        self._y_scale = min(frame.width / (region.width * narrowing), frame.height / region.height)
        self._x_scale = self._y_scale * narrowing

    def __call__(self, rings: list[Ring]) -> list[Ring]:
        return [[self._place(*point) for point in ring] for ring in rings]

    def _place(self, longitude: float, latitude: float) -> Point:
        x = self._to[0] + (longitude - self._from[0]) * self._x_scale
        y = self._to[1] - (latitude - self._from[1]) * self._y_scale
        return x, y


@lru_cache(maxsize=8)
def lay_out(codes: frozenset[str]) -> Layout:
    """Fit one or more counties, each of which has an outline, to a page `WIDTH` wide."""
    region = Box.around(ring for code in codes for ring in outlines()[code])
    aspect = region.height / (region.width * math.cos(math.radians(region.center[1])))
    height = min(_TALLEST, round((WIDTH - 2 * _MARGIN) * aspect) + 4 * _MARGIN)
    page = Box(0, 0, WIDTH, height)
    project = _Projection(region, page.grown(-_MARGIN))

    shapes = [_shape(code, project(outlines()[code])) for code in sorted(codes)]
    if len(codes) <= _MOST_PANELS and median(shape.size for shape in shapes) < _SMALL_ISLAND:
        return _in_panels(codes)
    shapes.sort(key=lambda shape: -shape.size)

    surroundings = []
    for code, rings in outlines().items():
        if code not in codes and Box.around(placed := project(rings)).meets(page):
            surroundings.append(_path(placed))
    return Layout(height, tuple(shapes), "".join(surroundings))


def _in_panels(codes: frozenset[str]) -> Layout:
    """A row of panels from south to north, each with one county at a scale of its own."""
    regions = {code: Box.around(outlines()[code]) for code in codes}
    width = WIDTH / len(codes)
    shapes, panels = [], []
    for number, code in enumerate(sorted(codes, key=lambda code: regions[code].y0)):
        panel = Box(number * width, 0, (number + 1) * width, _PANEL_HEIGHT).grown(-2)
        above_name = panel._replace(y1=panel.y1 - _MARGIN).grown(-_MARGIN / 2)
        shapes.append(_shape(code, _Projection(regions[code], above_name)(outlines()[code])))
        panels.append(panel)
    return Layout(_PANEL_HEIGHT, tuple(shapes), panels=tuple(panels))


def _shape(code: str, rings: list[Ring]) -> Shape:
    largest = max(rings, key=_area)
    box = Box.around([largest])
    size = max(box.width, box.height)
    if size < _SPECK:
        return Shape(code, _dots(rings), box.center, size, rings)
    return Shape(code, _path(rings), _inside(largest), size, rings)


def _path(rings: list[Ring]) -> str:
    closed = []
    for ring in rings:
        points = " ".join(f"{x:.1f},{y:.1f}" for x, y in ring)
        closed.append(f"M{points}Z")
    return "".join(closed)


def _dots(rings: list[Ring]) -> str:
    """A dot on each ring, but none that would overlap one already there."""
    centers: list[Point] = []
    for ring in sorted(rings, key=_area, reverse=True):
        center = Box.around([ring]).center
        if all(math.dist(center, other) > 2 * _DOT_RADIUS for other in centers):
            centers.append(center)
    r = _DOT_RADIUS
    circle = f"a{r},{r} 0 1 0 {2 * r},0a{r},{r} 0 1 0 {-2 * r},0Z"  # as two halves
    return "".join(f"M{x - r:.1f},{y:.1f}{circle}" for x, y in centers)


def _edges(ring: Ring) -> list[tuple[Point, Point]]:
    return list(zip(ring, [*ring[1:], ring[0]], strict=True))


def _area(ring: Ring) -> float:
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in _edges(ring))) / 2


def _crossings(ring: Ring, y: float) -> list[float]:
    """Each x at which a level line crosses the ring, from left to right."""
    crossings = []
    for (x0, y0), (x1, y1) in _edges(ring):
        if (y0 < y) != (y1 < y):
            crossings.append(x0 + (y - y0) / (y1 - y0) * (x1 - x0))
    return sorted(crossings)


def _inside(ring: Ring) -> Point:
    """The middle of the widest stretch of land along three lines across the ring.

    The center of a curved county, such as a peninsula, may lie in the sea.
    """
    box = Box.around([ring])
    widest, point = 0.0, box.center
    for share, preference in ((0.5, 1.5), (0.35, 1), (0.65, 1)):
        y = box.y0 + share * box.height
        crossings = _crossings(ring, y)
        for enters, leaves in zip(crossings[::2], crossings[1::2], strict=True):
            if (leaves - enters) * preference > widest:
                widest, point = (leaves - enters) * preference, ((enters + leaves) / 2, y)
    return point
