"""Make one sentence fit for a narrow, noisy channel, and as loud as every other."""

from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from nwrcast.audio.resample import Samples, resample
from nwrcast.audio.signals import scipy_signal

Curve = NDArray[np.float64]  # a value for each frame
Style = Literal["radio", "flat", "none"]

EDITION = 1  # raise it when the sound changes, or the cache will give the old sound
LOUDNESS = 0.18  # RMS while the voice sounds: -15 dBFS
CEILING = 0.98
LOW_EDGE = (300, 120)  # Hz: whole at the first, gone at the second
HIGH_EDGE = (4000, 5000)
EMPHASIS_CORNER = 400  # Hz, above which the gain rises 6 dB an octave
FILTER_SECONDS = 0.08  # long enough to make the low edge steep
RATIO = 2.0
MOST_BOOST = 3.0  # so that compression does not raise breath and hiss to speech
FRAME_SECONDS = 0.004  # gains are worked out once a frame
COMPRESSOR_FRAMES = 9
LIMITER_FRAMES = 3
GATE = 0.01  # of a sentence's mean power: a quieter frame is a pause


def prepare() -> None:
    """Import scipy now, so that the first sentence does not wait for it."""
    scipy_signal()


def condition(samples: Samples, rate: int, to_rate: int, style: Style) -> Samples:
    """One sentence at `to_rate`, at the common loudness and with no peak above full scale.

    "radio" limits the band, pre-emphasizes and compresses. "flat" leaves the pre-emphasis to a
    transmitter that adds its own. "none" only sets the loudness.
    """
    if style == "none":
        sound = resample(samples, rate, to_rate)
    else:
        sound = resample(_shaped(samples, rate, style), rate, to_rate, highest=HIGH_EDGE[1])
    width = round(FRAME_SECONDS * to_rate)
    frames = np.pad(sound, (0, -len(sound) % width)).reshape(-1, width)
    power = np.einsum("ij,ij->i", frames, frames).astype(np.float64) / width
    if not power.any():
        return np.zeros_like(sound)

    envelope = _smooth(power, COMPRESSOR_FRAMES)
    sounding = envelope >= GATE * envelope.mean()
    gain = np.ones_like(power)
    if style != "none":
        level = np.sqrt(envelope / envelope[sounding].mean())
        gain = np.minimum(np.maximum(level, 1e-6) ** (1 / RATIO - 1), MOST_BOOST)

    headroom = CEILING / np.maximum(np.abs(frames).max(axis=1), 1e-30)
    for _ in range(3):  # limiting takes away a little loudness, which the next round restores
        gain *= LOUDNESS / np.sqrt(np.mean((power * gain**2)[sounding]))
        gain *= _limiter(headroom, gain)

    ramp = np.arange(width, dtype=np.float32) / width
    edges = _edges(gain).astype(np.float32)[:, None]
    frames *= edges[:-1] + (edges[1:] - edges[:-1]) * ramp
    return frames.ravel()[: len(sound)]


def _shaped(samples: Samples, rate: int, style: Style) -> Samples:
    signal = scipy_signal()
    return np.asarray(signal.oaconvolve(samples, _voice_filter(rate, style), "same"), np.float32)


@lru_cache(maxsize=8)
def _voice_filter(rate: int, style: Style) -> Samples:
    """The radio's band, with pre-emphasis for the style that has it."""
    signal = scipy_signal()
    hertz = np.linspace(0, rate / 2, 1025)
    gain = np.interp(hertz, [*reversed(LOW_EDGE), *HIGH_EDGE], [0, 1, 1, 0])
    if style == "radio":
        gain *= np.hypot(1, hertz / EMPHASIS_CORNER)
    odd_length = round(FILTER_SECONDS * rate) | 1
    return np.asarray(signal.firwin2(odd_length, hertz, gain, window="hann", fs=rate), np.float32)


def _limiter(headroom: Curve, gain: Curve) -> Curve:
    """A factor that eases `gain` under `headroom`, starting before each peak."""
    needed = np.minimum(headroom / gain, 1)
    return _smooth(_around(needed, LIMITER_FRAMES).min(axis=1), LIMITER_FRAMES)


def _edges(gain: Curve) -> Curve:
    """The gain where frames meet. It is the lower of the two, so no ramp passes either's limit."""
    return np.minimum(np.append(gain[0], gain), np.append(gain, gain[-1]))


def _smooth(values: Curve, count: int) -> Curve:
    window = np.hanning(count + 2)[1:-1]
    return np.convolve(np.pad(values, count // 2, "edge"), window / window.sum(), "valid")


def _around(values: Curve, count: int) -> Curve:
    return sliding_window_view(np.pad(values, count // 2, "edge"), count)
