"""What the readers write beside a product as they go: their doubts, and where each fact was."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from nwrcast.bulletin.model import Fact, Mark
from nwrcast.bulletin.text import raw_offsets
from nwrcast.errors import Doubt
from nwrcast.phrases import Phrase


@dataclass
class Margin:
    """The doubts and marks that are gathered while one product is read."""

    doubts: list[Doubt] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    def note(self, doubt: Phrase) -> None:
        """Add a doubt that does not stop a broadcast."""
        self.doubts.append(Doubt.note(doubt))

    def hold(self, doubt: Phrase) -> None:
        """Add a doubt that stops a broadcast until a person decides."""
        self.doubts.append(Doubt.hold(doubt))

    def mark(self, fact: Fact, *spans: tuple[int, int]) -> None:
        """Record where a fact was read, as (start, end) offsets. Empty spans are ignored."""
        self.marks += [Mark(start, end, fact) for start, end in spans if start < end]


def in_raw(marks: Iterable[Mark], raw: str) -> list[Mark]:
    """Marks that were made in `Text.of(raw)`, moved to the same words in `raw`."""
    offset = raw_offsets(raw)
    return [Mark(offset(mark.start), offset(mark.end - 1) + 1, mark.fact) for mark in marks]


def apart(marks: Iterable[Mark]) -> tuple[Mark, ...]:
    """The marks in the text's order, without any that overlaps an earlier one."""
    kept: list[Mark] = []
    for mark in sorted(marks):
        if not kept or mark.start >= kept[-1].end:
            kept.append(mark)
    return tuple(kept)
