"""Stage 1: audio at any rate to the SAME band alone, as about eight complex samples a bit."""

from functools import lru_cache
from itertools import product

import numpy as np

from nwrcast.same.dsp import Complex, Real, band_pass, smooth_numbers, windows
from nwrcast.same.header import SameError
from nwrcast.same.standard import BAUD

SAMPLES_PER_BIT = 8
RATES = range(6000, 768_001)

_BAND_HZ = (600, 1150, 2500, 3000)
_PARTS = 16  # of a block; the first and the last overlap its neighbors
_LOUDEST = 1e6  # a sample beyond this comes from a damaged file of floats


class Narrower:
    """An overlap-save filter that resamples by transforming back only the lowest bins.

    The output is the analytic signal, unshifted and undelayed. Its `rate` is the nearest to eight
    samples a bit that fast transforms give, so later stages count in fractions of a sample.
    """

    def __init__(self, rate: int) -> None:
        if rate not in RATES:
            raise SameError(
                f"SAME can be decoded at {RATES[0]:,} to {RATES[-1]:,} samples a second, "
                f"not {rate:,}."
            )
        self._part_in, self._part_out = _part_lengths(rate)
        self.rate = rate * self._part_out / self._part_in
        bin_hz = rate / (_PARTS * self._part_in)
        response = band_pass(np.arange(int(_BAND_HZ[-1] / bin_hz)) * bin_hz, _BAND_HZ)
        # The gain undoes the inverse transform's division by its length.
        self._response = (response * (_PARTS * self._part_out)).astype(np.complex64)
        self._held = np.zeros(self._part_in, np.float32)

    def feed(self, samples: Real) -> Complex:
        """The output for each block that these samples fill. The rest are held for the next."""
        # Written so that a NaN fails the test too.
        if not (samples.min(initial=0) > -_LOUDEST and samples.max(initial=0) < _LOUDEST):
            samples = np.where(np.abs(samples) < _LOUDEST, samples, 0)
        held = np.concatenate([self._held, samples], dtype=np.float32)
        hop = (_PARTS - 2) * self._part_in
        blocks = windows(held, _PARTS * self._part_in, hop)
        self._held = held[len(blocks) * hop :]
        if not len(blocks):
            return np.zeros(0, np.complex64)

        bins = len(self._response)
        spectra = np.zeros((len(blocks), _PARTS * self._part_out), np.complex64)
        spectra[:, :bins] = np.fft.rfft(blocks, norm="forward")[:, :bins] * self._response
        signal = np.fft.ifft(spectra)[:, self._part_out : -self._part_out]
        return signal.astype(np.complex64).ravel()


@lru_cache(maxsize=8)
def _part_lengths(rate: int) -> tuple[int, int]:
    """The samples in and out for one part of a block: quick lengths, in nearly the right ratio."""
    ratio = rate / (SAMPLES_PER_BIT * BAUD)
    pairs = product(smooth_numbers(int(40 * ratio), int(100 * ratio)), smooth_numbers(48, 81))
    return min(pairs, key=lambda pair: abs(pair[0] / pair[1] - ratio))
