"""Pieces of sound that play as one."""

from collections.abc import Iterable, Iterator

import numpy as np

from nwrcast.audio.assemble import Pcm


class Joined:
    """Nothing is copied: a toned alert is megabytes long, and every player starts one at once."""

    def __init__(self, parts: Iterable[Pcm]) -> None:
        self._parts = list(parts)
        self._length = sum(map(len, self._parts))

    def __len__(self) -> int:
        return self._length

    def chunk(self, start: int, length: int) -> Pcm:
        """Some samples, or fewer at the end."""
        views = list(self._between(start, start + length))
        return views[0] if len(views) == 1 else np.concatenate(views)

    def spliced(self, span: slice, sound: Pcm) -> "Joined":
        """The same with other sound, of any length, in place of a span."""
        return Joined([*self._between(0, span.start), sound, *self._between(span.stop, len(self))])

    def _between(self, start: int, stop: int) -> Iterator[Pcm]:
        begins = 0
        for part in self._parts:
            if start < begins + len(part) and begins < stop:
                yield part[max(start - begins, 0) : stop - begins]
            begins += len(part)
