"""Change a sound's rate."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from nwrcast.audio.signals import scipy_signal

Samples = NDArray[np.float32]

PASSBAND = 0.9  # of the lower rate's Nyquist frequency
REJECTION_DB = 90  # of whatever lies above that Nyquist frequency


def resample(samples: Samples, rate: int, to_rate: int, highest: float = math.inf) -> Samples:
    """The same sound, for the same time and with no delay, at another rate.

    A sound known to hold nothing above `highest` hertz can take a shorter, quicker filter.
    """
    samples = np.asarray(samples, np.float32)
    if rate == to_rate or not len(samples):
        return samples
    signal = scipy_signal()
    common = math.gcd(rate, to_rate)
    up, down = to_rate // common, rate // common
    nyquist = min(rate, to_rate) / 2
    taps = _low_pass(min(highest, PASSBAND * nyquist), nyquist, rate * up)
    sound: Samples = signal.resample_poly(samples, up, down, window=taps)
    return sound[: round(len(samples) * up / down)]


@lru_cache(maxsize=8)
def _low_pass(whole: float, gone: float, rate: int) -> Samples:
    """A filter that passes all up to `whole` hertz, and nothing from `gone`."""
    signal = scipy_signal()
    length, beta = signal.kaiserord(REJECTION_DB, (gone - whole) / (rate / 2))
    odd_length = length | 1  # so that its delay is whole samples, and can be taken back
    taps = signal.firwin(odd_length, (whole + gone) / 2, window=("kaiser", beta), fs=rate)
    return np.asarray(taps, np.float32)
