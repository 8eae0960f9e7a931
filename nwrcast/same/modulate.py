"""Text to sound. Each function returns float32 samples with a peak of 1."""

import math

import numpy as np
from numpy.typing import NDArray

from nwrcast.same.dsp import band_pass, bits_of, smooth_numbers
from nwrcast.same.header import Header, SameError
from nwrcast.same.standard import (
    ALARM_HZ,
    BAUD,
    GAP_SECONDS,
    MARK_CYCLES,
    PREAMBLE,
    REPEATS,
    SPACE_CYCLES,
)

Samples = NDArray[np.float32]

MIN_RATE = 8000
LEAD_SECONDS = 0.003  # before a burst's first bit and after its last, for the filter to settle

_TAIL = bytes(3)  # as NWS sends: some receivers lose the end of a burst
_BAND_HZ = (250, 900, 2900, 3900)
_BURST_RAMP_SECONDS, _TONE_RAMP_SECONDS = 0.0005, 0.01


def burst(text: Header | str | bytes, rate: int) -> Samples:
    """One burst: the preamble, the text and three NULs.

    Text that is not a `Header` goes unchecked, for testing a receiver with what it should refuse.
    """
    _require(rate)
    data = text if isinstance(text, bytes) else str(text).encode("ascii")
    cycles = np.where(bits_of(PREAMBLE + data + _TAIL), MARK_CYCLES, SPACE_CYCLES)

    # Each sample comes from its own time, as no usual rate has a whole number of samples to a
    # bit. A bit is whole cycles, so the phase is continuous if each begins at zero.
    time = np.arange(math.ceil(len(cycles) * rate / BAUD), dtype=np.float64) * (BAUD / rate)
    bit = np.floor(time)
    turns = (time - bit).astype(np.float32)
    turns *= cycles.astype(np.float32).take(bit.astype(np.intp), mode="clip")
    keyed = _faded(np.sin(np.float32(2 * np.pi) * turns), round(_BURST_RAMP_SECONDS * rate))
    keyed = np.pad(keyed, round(LEAD_SECONDS * rate))

    # Keying spreads power outside the band that 47 CFR 11.32 allows, so it is filtered off.
    size = smooth_numbers(len(keyed), 2 * len(keyed))[0]
    spectrum = np.fft.rfft(keyed, size, norm="forward")
    hertz = np.arange(_BAND_HZ[-1] * size // rate) * (rate / size)
    limited = np.fft.irfft(spectrum[: len(hertz)] * band_pass(hertz, _BAND_HZ), size)
    samples = limited[: len(keyed)].astype(np.float32, copy=False)
    samples /= np.abs(samples).max()
    return samples


def bursts(text: Header | str | bytes, rate: int) -> Samples:
    """Three bursts, a second apart."""
    one = burst(text, rate)
    gap = np.zeros(round((GAP_SECONDS - 2 * LEAD_SECONDS) * rate), np.float32)
    return np.concatenate([one, *[gap, one] * (REPEATS - 1)])


def alarm_tone(rate: int, seconds: float = 8.0) -> Samples:
    """The 1050 Hz warning alarm: `seconds` at full level, and a ramp at each end."""
    _require(rate)
    period = np.arange(rate // math.gcd(rate, ALARM_HZ))
    cycle = np.sin(2 * np.pi * ALARM_HZ / rate * period).astype(np.float32)
    ramp = round(_TONE_RAMP_SECONDS * rate)
    length = round(seconds * rate) + 2 * ramp
    return _faded(np.tile(cycle, length // len(cycle) + 1)[:length], ramp)


def _faded(samples: Samples, length: int) -> Samples:
    """Fade the first `length` samples in and the last out, in place, so that there is no click."""
    ramp = np.sin(np.linspace(0, np.pi / 2, length)) ** 2
    samples[:length] *= ramp
    samples[-length:] *= ramp[::-1]
    return samples


def _require(rate: int) -> None:
    if rate < MIN_RATE:
        raise SameError(f"SAME needs at least {MIN_RATE} samples a second, not {rate}.")
