"""Stage 3: how far a burst extends, and where each of its bits begins.

Nothing here is a loop that must pull in: each estimate looks both ways from the bit it serves.
"""

import numpy as np

from nwrcast.same.decoder.filters import TONES, between, integrate
from nwrcast.same.decoder.narrow import SAMPLES_PER_BIT
from nwrcast.same.decoder.sync import Sync
from nwrcast.same.dsp import TINY, Complex, Real, median, moving_sum, oscillator, power, rotation
from nwrcast.same.standard import MAX_CHARACTERS, PREAMBLE

TAIL_BYTES = 4  # weighed after a burst seems to end, in case it goes on

_SYNC_BYTES = len(PREAMBLE) + 4  # with ZCZC or NNNN
_SURE_BYTES = slice(_SYNC_BYTES - 7, _SYNC_BYTES)  # a burst that was found has these

_MAX_DRIFT = 0.008  # from the baud that the synchronizer found
_REACHES = (300, 24, 6, 2)  # bytes each way that the clock may be averaged over


def find_extent(
    signal: Complex, rate: float, sync: Sync, following: Sync | None, longest_hole: int
) -> range | None:
    """Which bytes of the burst at the start of `signal` sound, or None until more signal tells.

    It has ended after `longest_hole` quiet bytes, or where the `following` burst begins.
    """
    byte_length = 8 * sync.bit_length
    most = _SYNC_BYTES + TAIL_BYTES + (0 if sync.is_end else MAX_CHARACTERS - 4)
    if following:
        room = round((following.start - sync.start) / byte_length)
        most = min(most, max(room, _SYNC_BYTES))
    count = min(most, int((len(signal) - 1) / byte_length))
    votes = _votes(signal, rate, sync.bit_length, count)

    # The burst begins where the running total of votes is lowest, and ends where it is highest.
    first = int(np.cumsum(np.append(0, votes[: _SURE_BYTES.start + 1])).argmin())
    best, tally, stop = 0.0, 0.0, _SYNC_BYTES
    for heard, vote in enumerate(votes[_SYNC_BYTES:].tolist(), _SYNC_BYTES + 1):
        tally = max(tally + vote, best - 3)  # so that a few bytes after a hole make up for it
        if tally > best:
            best, stop = tally, heard
        if heard - stop > longest_hole:
            return range(first, stop)
    return range(first, stop) if count == most else None


def _votes(signal: Complex, rate: float, bit_length: float, count: int) -> Real:
    """For each of `count` bytes: above 0 if it is as loud as the burst, below if as the noise."""
    edges = np.arange(8 * count + 1) * bit_length
    mark, space = power(between(integrate(signal[: int(edges[-1]) + 1], TONES / rate), edges))
    loudness = (mark + space).reshape(-1, 8).mean(axis=1)
    weaker_tone = np.minimum(mark, space).reshape(-1, 8)[_SURE_BYTES].mean(axis=1)
    level, noise = median(loudness[_SURE_BYTES]), 2 * median(weaker_tone)
    threshold = max(np.sqrt(level * noise), level / 100) + TINY
    return np.asarray(np.log(loudness / threshold + TINY).clip(-0.4, 0.4))


def find_edges(sums: Complex, bit_length: float, bits: int, anchor: int) -> Real:
    """Follow the clock: the tones differ most when their filters lie squarely on a bit.

    `sums` begins at a bit, and `bit_length` counts bits rightly up to byte `anchor`.
    """
    width, byte = SAMPLES_PER_BIT, 8 * SAMPLES_PER_BIT
    # The tones' difference ripples once a bit. Each byte gives a tick: the phase of that ripple.
    mark, space = np.abs(sums[:, width:] - sums[:, :-width])
    count = len(mark) // byte
    difference = np.abs(mark - space)[: count * byte].reshape(count, byte)
    level = difference.mean(axis=1, keepdims=True)
    usual = median(level[: 2 * anchor])
    ripple = (difference - level) * usual / (np.maximum(level, usual) ** 2 + TINY)  # loud is junk
    ticks = (ripple * oscillator(1 / bit_length, count * byte).reshape(count, byte)).sum(axis=1)

    # A steady error in the baud turns the ticks steadily, and a wandering clock adds to that.
    drift = rotation(ticks, limit=8 * _MAX_DRIFT)
    ticks = ticks * oscillator(drift, count)
    # Take the reach that best predicts each byte from the others. A short one can slip a bit in
    # noise, so it must be clearly better, and it leans on the steady clock to cross a dropout.
    fits = [moving_sum(ticks, reach) + 0.4 * reach * ticks.mean() for reach in _REACHES]
    scores = [(ticks * np.exp(-1j * np.angle(fit - ticks))).real.sum() for fit in fits]
    fit = fits[int(np.argmax(np.array(scores) * 0.97 ** np.arange(len(fits))))]

    # How far the clock has run ahead by the middle of each byte, and so at each bit.
    lead = np.unwrap(np.angle(fit)) / (2 * np.pi) + drift * np.arange(count)  # in bits
    lead -= np.round(lead[anchor])
    middles = (np.arange(count) + 0.5) * byte / bit_length + lead
    index = np.arange(bits + 1)
    edges: Real = (index - np.interp(index, middles, lead)) * bit_length
    return edges + (width - bit_length) / 2
