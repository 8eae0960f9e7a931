"""The filters matched to a bit of mark and a bit of space.

They are running sums, so that a bit of any length, anywhere between samples, costs the same.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nwrcast.same.dsp import Complex, Real, oscillator, power
from nwrcast.same.standard import MARK_HZ, SPACE_HZ

TONES = np.array([MARK_HZ, SPACE_HZ])


def integrate(signal: Complex, frequencies: Real) -> Complex:
    """The running correlation of the signal with each tone, in cycles a sample: a row for each."""
    sums = np.zeros((len(frequencies), len(signal) + 1), np.complex64)
    for row, frequency in zip(sums, frequencies, strict=True):
        (signal * oscillator(frequency, len(signal))).cumsum(out=row[1:])
    return sums


def energies(signal: Complex, edges: Real) -> Real:
    """The energy of the whole band in each bit between these edges."""
    sums = np.zeros(len(signal) + 1, np.float32)
    power(signal).cumsum(out=sums[1:])
    return np.asarray(between(sums, edges))


def between(sums: NDArray[Any], edges: Real) -> NDArray[Any]:
    """The filters' outputs for the bits between these edges, which are in samples."""
    edges = edges.clip(0, sums.shape[-1] - 1.001)
    whole = edges.astype(np.intp)
    before, after = sums.take(whole, axis=-1), sums.take(whole + 1, axis=-1)
    at_edges = before + (after - before) * (edges - whole)
    return np.asarray(at_edges[..., 1:] - at_edges[..., :-1])


def shares(signs: Real) -> Real:
    """The chances of mark and of space, from the expected sign of each bit."""
    return np.array([1 + signs, 1 - signs]) / 2
