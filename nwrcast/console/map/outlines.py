"""County outlines, simplified from the U.S. Census Bureau's 2017 boundaries (public domain).

outlines.txt has a line for each ring: the county's SAME code, the longitude and latitude of the
first point, and then the step to each next point, all in `UNIT`s. A line that begins with # is a
comment. Longitudes run on westward past -180, so that the Aleutians stay in one piece.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple, Self

FILE = Path(__file__).with_name("outlines.txt")
UNIT = 0.002  # degrees: about 200 m

Point = tuple[float, float]
Ring = list[Point]  # an island, a mainland or a hole; its last point joins its first


class Box(NamedTuple):
    """A rectangle, from its least x and y to its greatest."""

    x0: float
    y0: float
    x1: float
    y1: float

    @classmethod
    def around(cls, rings: Iterable[Ring]) -> Self:
        """The smallest box that holds the rings."""
        xs, ys = zip(*(point for ring in rings for point in ring), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.x1 - self.x0

    @property
    def height(self) -> float:
        return self.y1 - self.y0

    @property
    def center(self) -> Point:
        return (self.x0 + self.x1) / 2, (self.y0 + self.y1) / 2

    def grown(self, margin: float) -> "Box":
        """With a margin on every side."""
        return Box(self.x0 - margin, self.y0 - margin, self.x1 + margin, self.y1 + margin)

    def meets(self, other: "Box") -> bool:
        """Whether the two overlap."""
        across = self.x0 < other.x1 and other.x0 < self.x1
        return across and self.y0 < other.y1 and other.y0 < self.y1


@cache
def outlines() -> dict[str, list[Ring]]:
    """Each county's rings in degrees of longitude and latitude, by its code: "072127"."""
    counties = defaultdict(list)
    for line in FILE.read_text(encoding="ascii").splitlines():
        if line.startswith("#"):
            continue
        code, *numbers = line.split()
        steps = [int(number) * UNIT for number in numbers]
        ring = list(zip(accumulate(steps[::2]), accumulate(steps[1::2]), strict=True))
        counties[code].append(ring)
    return dict(counties)
