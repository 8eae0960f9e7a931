"""Stage 2: where a burst starts, and about how fast it runs.

A cheap gate passes the moments that might be a preamble, and only those are matched against the
whole of it at every speed. Both work on the *contrast*, which is +1 where a bit is all mark and -1
where it is all space, whatever the level.
"""

import cmath
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from nwrcast.same.decoder.narrow import SAMPLES_PER_BIT
from nwrcast.same.dsp import TINY, Complex, Real, bits_of, power, windows
from nwrcast.same.standard import BAUD, END_OF_MESSAGE, HEADER_START, MARK_HZ, PREAMBLE, SPACE_HZ

_SPEEDS = np.linspace(0.948, 1.052, 27)  # as multiples of the right baud
_STRIDE = 2  # the contrast has one point for every two samples
_BIT = SAMPLES_PER_BIT // _STRIDE  # points

# In points of contrast. The gate looks at frames, and a search reaches both ways from one.
_FRAME, _HOP = 64 * _BIT, 32 * _BIT
_BEFORE = 128 * _BIT  # how long before its frame a search begins
_SEARCH = 512 * _BIT  # the length of a search
_STARTS = 320 * _BIT  # the rest of a search is room for the pattern
_SKIP = 224 * _BIT  # from a burst's start to the first frame that cannot find it again

LOOK_BACK = _BEFORE * _STRIDE  # samples

_MIN_SHARE = 0.17  # of a frame's power, at half the baud: noise has 0.05, and a clean preamble 0.8
_SILENCE = _FRAME**-2  # a line no stronger than this is rounding error
_MIN_MATCH = 0.42  # five standard deviations of noise


def _pattern(word: str) -> Real:
    """The contrast expected in each bit of a preamble and the word after it."""
    signs = bits_of(PREAMBLE + word.encode("ascii")) * 2.0 - 1
    signs[8 * len(PREAMBLE) + 7 :: 8] = 0  # the eighth bit may be either
    # A receiver that opens late loses the first bytes, so they count least.
    signs[: 8 * len(PREAMBLE)] *= np.linspace(0.1, 1, 8 * len(PREAMBLE))
    return signs


_PATTERNS = np.array([_pattern(HEADER_START), _pattern(END_OF_MESSAGE)])
_BITS = _PATTERNS.shape[1]
# What any voice pitched near 260 Hz has in common with a preamble.
_COMMON = np.array([np.ones(_BITS), (-1.0) ** np.arange(_BITS)]) / np.sqrt(_BITS)


@dataclass(frozen=True)
class Sync:
    """The start of a burst."""

    start: int  # the sample at which a whole preamble would begin
    bit_length: float  # in samples
    is_end: bool  # NNNN matched better than ZCZC


class Synchronizer:
    """Finds the bursts in a narrowed signal of this rate. It remembers nothing between scans."""

    def __init__(self, rate: float) -> None:
        self._rate = rate
        self._lengths, self._templates = _templates(rate)
        hertz = np.fft.rfftfreq(_FRAME, _STRIDE / rate)
        self._half_baud_bins = np.flatnonzero(np.abs(hertz / (BAUD / 2) - 1) < 0.075)

    def scan(self, signal: Complex, origin: int) -> tuple[list[Sync], int]:
        """Find the bursts in a signal that begins at sample `origin`.

        Also returns the sample from which the next scan must begin.
        """
        if len(signal) < (_SEARCH + _BIT) * _STRIDE:
            return [], origin
        contrast = self._contrast(signal)
        frames = np.arange(_BEFORE, len(contrast) - _SEARCH + _BEFORE + 1, _HOP)
        found, resume = [], 0
        passed = self._gate(windows(contrast[_BEFORE:], _FRAME, _HOP)[: len(frames)])
        for frame in frames[passed].tolist():
            if frame < resume:
                continue
            resume = frame + _FRAME
            if sync := self._search(contrast, frame - _BEFORE):
                start, length, is_end = sync
                found.append(Sync(origin + start * _STRIDE, length * _STRIDE, is_end))
                resume = start + _SKIP + -start % _HOP
        resume = max(resume, int(frames[-1]) + _HOP)
        return found, origin + (resume - _BEFORE) * _STRIDE

    def _contrast(self, signal: Complex) -> Real:
        """Each point compares the two tones' filters over the bit that begins there."""
        length = len(signal) // _STRIDE * _STRIDE
        even, odd = signal[:length:2].copy(), signal[1:length:2].copy()
        powers = []
        for hertz in (MARK_HZ, SPACE_HZ):
            # Add eight samples in three steps, turning the later back by the tone's advance.
            turn = cmath.exp(-2j * cmath.pi * hertz / self._rate)
            quarters = even + odd * turn
            halves = quarters[:-1] + quarters[1:] * turn**2
            powers.append(power(halves[:-2] + halves[2:] * turn**4))
        mark, space = powers
        return (mark - space) / (mark + space + np.float32(1e-12))

    def _gate(self, frames: Real) -> NDArray[np.bool_]:
        """A preamble nearly alternates, which puts most of its contrast at half the baud."""
        powers = power(np.fft.rfft(frames, norm="forward"))
        line = powers[:, self._half_baud_bins]
        peak = (line[:, 1:] + line[:, :-1]).max(axis=1)  # it may lie between two bins
        return np.asarray(peak > _MIN_SHARE * powers[:, 1:].sum(axis=1) + _SILENCE)

    def _search(self, contrast: Real, first: int) -> tuple[int, float, bool] | None:
        """The best match from point `first` on: its start, its bit length, and if it is NNNN."""
        window = contrast[first : first + _SEARCH]
        scores = np.fft.irfft(np.fft.rfft(window, norm="forward") * self._templates)[..., :_STARTS]
        word, speed, start = map(int, np.unravel_index(scores.argmax(), scores.shape))
        # A match that late may be the early bytes of a preamble whose end is out of sight.
        if start > _BEFORE + _FRAME:
            return None
        length = float(self._lengths[speed])
        heard = np.interp(start + np.arange(_BITS) * length, np.arange(_SEARCH), window)
        if _match(heard, _PATTERNS[word]) < _MIN_MATCH:
            return None
        return first + start, length, word == 1


@lru_cache(maxsize=8)
def _templates(rate: float) -> tuple[Real, Complex]:
    """The bit length at each speed, and the spectrum that correlates with each pattern at it."""
    lengths = rate / _STRIDE / (BAUD * _SPEEDS)
    times = np.arange(_SEARCH - _STARTS) / lengths[:, None]  # in bits
    shapes = np.zeros((len(_PATTERNS), len(_SPEEDS), _SEARCH), np.float32)
    for shape, pattern in zip(shapes, _PATTERNS, strict=True):
        stretched = np.interp(times, np.arange(-1, _BITS + 1), np.pad(pattern, 1))
        shape[:, : times.shape[1]] = stretched / lengths[:, None]
    return lengths, np.fft.rfft(shapes, norm="forward").conj()


def _match(heard: Real, pattern: Real) -> float:
    """Their correlation, leaving out what is steady or merely alternates."""
    one, other = (each - _COMMON @ each @ _COMMON for each in (heard, pattern))
    return float(one @ other / np.sqrt((one @ one) * (other @ other) + TINY))
