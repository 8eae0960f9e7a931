"""The prose of a Special Weather Statement."""

import re
from collections.abc import Sequence
from datetime import datetime

from nwrcast.bulletin import segments, times, ugc
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Segment
from nwrcast.bulletin.text import COLUMN, EMPTY_COLUMN, LINE, PARAGRAPH, Text, pattern
from nwrcast.phrases import phrase

# Where the prose ends and coded lines begin: "&&", "LAT...LON 1842 6715"
_FOR_MACHINES = pattern(r"&&|LAT\.\.\.LON|TIME\.\.\.MOT")
# All up to the first dots: "SAN JUAN AND VICINITY-NORTHEAST- 235 PM AST TUE MAR 10 2026 "
_ZONE_NAMES = pattern(r"(?:[^.]|\.(?!\.))*+")  # they come before any headline
# Two words with a column's gap between them: "Ponce     3:21 PM"
_TABLE_ROW = re.compile(rf"\w[{COLUMN}{EMPTY_COLUMN}]\w")


def read(
    text: Text, groups: Sequence[ugc.Group], issued: datetime, margin: Margin
) -> list[Segment]:
    """A segment, with its prose, for each group of zones. Missing or damaged zones are held."""
    if not groups:
        margin.hold(phrase("reading.statement_without_zones"))
        return [Segment((), text=_prose(text[: text.words.find(segments.END_MARK)]))]
    if any(group.damaged or not group.expiry for group in groups):
        margin.hold(phrase("reading.statement_damaged_zones"))
    return [
        Segment(group.zones, expires=group.expires(issued, margin), text=_prose(text[span]))
        for group, span in zip(groups, segments.spans(text.words, groups), strict=True)
    ]


def paragraphs(text: Text) -> str:
    """Unwrapped paragraphs, a blank line apart. A bullet or a row of a table is one of its own."""
    found: list[list[str]] = []
    for block in text.layout.split(PARAGRAPH):
        fresh = True
        for line in block.split(LINE):
            row = bool(_TABLE_ROW.search(line))
            if fresh or row or line.startswith(("*", "- ", "...")):
                found.append([])
            found[-1] += line.split()
            fresh = row
    return "\n\n".join(" ".join(words) for words in found if words)


def _prose(segment: Text) -> str:
    """What follows the names of the zones and the repeated issue time."""
    names = _ZONE_NAMES.match(segment.words)
    repeated = times.TIME.search(segment.words, 0, names.end() if names else 0)
    body = segment[repeated.end() if repeated and repeated["year"] else 1 :]
    end = _FOR_MACHINES.search(body.words)
    return paragraphs(body[: end.start() if end else None])
