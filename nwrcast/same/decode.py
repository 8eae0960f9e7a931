"""Sound to headers and ends of message. The stages are in `decoder`.

Samples may be integers or floats at any level, in one dimension or with a column for each channel.
"""

from collections import deque
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nwrcast.same.decoder.bursts import FLUSH_SECONDS, Burst
from nwrcast.same.decoder.groups import Channel, Reception, Status

__all__ = ["Burst", "Decoder", "Reception", "Status", "decode", "decode_stream"]

_BLOCK = 1 << 18  # samples at a time, which bounds the memory used


def decode(samples: NDArray[Any], rate: int) -> list[Reception]:
    """Everything heard in a recording, in the order in which it began."""
    decoder, heard = Decoder(rate), []
    while len(samples) > _BLOCK:
        heard += decoder.feed(samples[:_BLOCK])
        samples = samples[_BLOCK:]
    heard += decoder.finish(samples)
    return sorted(heard, key=lambda reception: reception.start)


def decode_stream(blocks: Iterable[NDArray[Any]], rate: int) -> Iterator[Reception]:
    """Yield each reception as soon as it is complete. The blocks may be of any size."""
    decoder = Decoder(rate)
    for block in blocks:
        yield from decoder.feed(block)
    yield from decoder.finish()


class Decoder:
    """Listens to one stream, in bounded memory, for as long as it is fed.

    Its only clock is the count of samples, so silence must be fed too. Channels are decoded apart,
    since mixing can cancel a signal or bury it, and what several of them carry is reported once.
    """

    def __init__(self, rate: int) -> None:
        self._rate = rate
        self._channels = [Channel(rate, 0)]
        self._reported: deque[Reception] = deque(maxlen=64)

    def feed(self, block: NDArray[Any]) -> list[Reception]:
        """Take the next samples, however few, and return the receptions that they complete."""
        return self._hear(block, last=False)

    def finish(self, block: NDArray[Any] | None = None) -> list[Reception]:
        """End the stream, after any last samples, and return all that has yet to be returned."""
        if block is None:
            block = np.zeros((0, len(self._channels)))
        silence = np.zeros((FLUSH_SECONDS * self._rate, *block.shape[1:]), np.float32)
        return self._hear(np.concatenate([block, silence], dtype=np.float32), last=True)

    def _hear(self, block: NDArray[Any], *, last: bool) -> list[Reception]:
        columns = np.atleast_2d(block.T.astype(np.float32, copy=False))
        for number in range(len(self._channels), len(columns)):
            self._channels.append(Channel(self._rate, number))
        heard = []
        for channel, samples in zip(self._channels, columns, strict=True):
            heard += channel.feed(samples, last=last)

        news = []
        for reception in sorted(heard, key=lambda each: each.start):
            if not self._is_redundant(reception, heard):
                self._reported.append(reception)
                news.append(reception)
        return news

    def _is_redundant(self, reception: Reception, heard_with_it: list[Reception]) -> bool:
        """Whether what another channel carried at the same time leaves this nothing to add."""
        reported = [other for other in self._reported if _coincide(other, reception)]
        if reception.status is Status.GOOD:
            same_text = (other for other in reported if other.text == reception.text)
            return any(other.status is Status.GOOD for other in same_text)
        rivals = (other for other in heard_with_it if _coincide(other, reception))
        return bool(reported) or any(other.status is Status.GOOD for other in rivals)


def _coincide(one: Reception, other: Reception) -> bool:
    """Whether two receptions overlap in time, on different channels."""
    return one.channel != other.channel and one.start < other.end and other.start < one.end
