"""A product's text in the form that the readers search.

Copies differ most in case and white space, so the readers match `words`, which has neither.
Their patterns bound every repetition that could be retried, which keeps parsing linear.
"""

import re
import string
from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

# What a run of white space was, when it was more than one space.
COLUMN, EMPTY_COLUMN, LINE, PARAGRAPH = "\t", "\v", "\n", "\f"

# Any white space but a single space: "  ", a tab, a line break
_RUN = re.compile(r"\s{2,}|[^\S ]")
_FLATTEN = str.maketrans(
    string.ascii_lowercase + "áéíóúüñ" + COLUMN + EMPTY_COLUMN + LINE + PARAGRAPH,
    string.ascii_uppercase + "ÁÉÍÓÚÜÑ" + "    ",
)


@dataclass(frozen=True)
class Text:
    """Two views of the same characters, at the same offsets."""

    words: str  # in capitals, a single space apart
    layout: str  # in their own case, with one of the marks above for each run of white space
    start: int = 0  # where a piece begins in the text that it was cut from

    @classmethod
    def of(cls, raw: str) -> Self:
        """Both views of a raw text."""
        layout = _RUN.sub(_mark, raw.strip())
        return cls(layout.translate(_FLATTEN), layout)

    def __getitem__(self, span: slice) -> "Text":
        start = self.start + span.indices(len(self.words))[0]
        return Text(self.words[span], self.layout[span], start)

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where some of this piece lies in the whole text, without the spaces around it."""
        words = self.words[start:end]
        start += len(words) - len(words.lstrip())
        return self.start + start, self.start + start + len(words.strip())

    def __str__(self) -> str:
        """The words in their own case, on one line."""
        return " ".join(self.layout.split())


def raw_offsets(raw: str) -> Callable[[int], int]:
    """A function from an offset in `Text.of(raw)` to the offset of that character in `raw`."""
    # From each offset in `starts` on, that many characters in `lost` have been squeezed out.
    starts, lost = [0], [len(raw) - len(raw.lstrip())]
    for run in _RUN.finditer(raw, lost[0]):
        lost.append(lost[-1] + len(run[0]) - 1)
        starts.append(run.end() - lost[-1])
    return lambda offset: offset + lost[bisect_right(starts, offset) - 1]


def pattern(source: str) -> re.Pattern[str]:
    """Compile a pattern for `Text.words`, in which only 0 to 9 are digits."""
    return re.compile(source, re.ASCII)


def quote(words: str) -> str:
    """Some of a bulletin's words, short enough to stand in a doubt."""
    words = " ".join(words.split())
    return f'"{words}"' if len(words) <= 80 else f'"{words[:77]}..."'


def _mark(run: re.Match[str]) -> str:
    space = run[0]
    if "\n" in space:
        return PARAGRAPH if space.count("\n") > 1 else LINE
    return EMPTY_COLUMN if space.count("\t") > 1 or len(space) >= 10 else COLUMN
