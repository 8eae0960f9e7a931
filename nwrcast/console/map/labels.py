"""Where the counties' names go, and the marks on those that no transmitter reaches."""

from collections.abc import Collection, Mapping

from nwrcast.console.map.layout import WIDTH, Layout, Shape
from nwrcast.console.map.outlines import Box, Point

NAME_SIZE = 12

_SMALLEST_MARK, _LARGEST_MARK = 4, 8  # radii
_MOST_NAMES = 15  # with more counties than this, their names would hide them
_LETTER_WIDTH = 0.56  # of the font's size: a little over the average
_ROOMY = 45  # a name would hide a county smaller than this


def mark_place(shape: Shape) -> Box:
    """On the county and in proportion to it, or at its corner if the mark would hide its level."""
    x, y = shape.anchor
    radius = min(max(shape.size / 6, _SMALLEST_MARK), _LARGEST_MARK)
    aside = radius + 1 if shape.size < 2.5 * radius else 0
    return Box(x + aside, y - aside, x + aside, y - aside).grown(radius)


def text_width(words: str, size: int) -> float:
    """About how wide the words will be. The font is the browser's, so it cannot be measured."""
    return len(words) * size * _LETTER_WIDTH


def name_places(
    layout: Layout, names: Mapping[str, str], marked: Collection[str]
) -> dict[str, Point]:
    """The middle of each county's name, by its code. One with no good place is left out."""
    if layout.panels:
        pairs = zip(layout.shapes, layout.panels, strict=True)
        return {shape.code: (panel.center[0], panel.y1 - 10) for shape, panel in pairs}
    if len(layout.shapes) > _MOST_NAMES:
        return {}
    taken = [mark_place(shape) for shape in layout.shapes if shape.code in marked]
    places = {}
    for shape in reversed(layout.shapes):  # a small county has the least choice
        for box in _choices(shape, names[shape.code]):
            if not any(map(box.meets, taken)) and not _misleads(box, shape, layout):
                taken.append(box)
                places[shape.code] = box.center
                break
    return places


def _choices(shape: Shape, name: str) -> list[Box]:
    """Where a name may go, the best first: on its county, or else beside it."""
    x, y = shape.anchor
    half_width, half_height = text_width(name, NAME_SIZE) / 2, NAME_SIZE / 2
    within = min(max(x, half_width), WIDTH - half_width)
    past_mark = _LARGEST_MARK + half_height + 1
    on = [(within, y), (within, y + past_mark), (within, y - past_mark)]
    down, across = shape.size / 2 + half_height + 2, shape.size / 2 + half_width
    beside = [(within, y + down), (x - across, y), (within, y - down), (x + across, y)]
    places = []
    for x, y in on + beside if shape.size >= _ROOMY else beside:
        places.append(Box(x - half_width, y - half_height, x + half_width, y + half_height))
    return places


def _misleads(name: Box, shape: Shape, layout: Layout) -> bool:
    """Whether a name would leave the page, or seem to be another county's."""
    if name.x0 < -1 or name.x1 > WIDTH + 1 or name.y0 < 0 or name.y1 > layout.height:
        return True
    if shape.covers(name.center):
        return False
    along = [(name.x0 + share * name.width, name.center[1]) for share in (0.1, 0.5, 0.9)]
    others = (other for other in layout.shapes if other is not shape)
    return any(other.covers(point) for other in others for point in along)
