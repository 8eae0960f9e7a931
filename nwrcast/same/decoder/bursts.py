"""Stages 1 to 4 joined: a stream of samples to its bursts, in bounded memory."""

from dataclasses import dataclass, field

import numpy as np

from nwrcast.same.decoder.clock import TAIL_BYTES, find_edges, find_extent
from nwrcast.same.decoder.evidence import weigh
from nwrcast.same.decoder.filters import TONES, between, energies, integrate, shares
from nwrcast.same.decoder.narrow import Narrower
from nwrcast.same.decoder.sync import LOOK_BACK, Sync, Synchronizer
from nwrcast.same.decoder.text import header_length, read_header
from nwrcast.same.dsp import TINY, Complex, Real, power, straight_line
from nwrcast.same.standard import BAUD, MAX_CHARACTERS, PREAMBLE

FLUSH_SECONDS = 2  # this much silence brings out every burst before it

_IN_TUNE_HZ = 0.5  # a tone this near to the standard's gains nothing from a filter of its own
_HOLES = (24, MAX_CHARACTERS)  # bytes of silence to wait through, at first and then if need be


@dataclass(frozen=True)
class Burst:
    """One copy of a header or an end of message, as it was measured."""

    start: float  # seconds from the first sample
    end: float
    baud: float
    mark_hz: float
    space_hz: float
    snr_db: float  # the burst's power over that of the noise in 3 kHz, at most 40
    evidence: Real = field(repr=False, compare=False)  # a row of seven bits for each character


class BurstFinder:
    """Keeps one channel's narrowed signal only as far back as an unfinished burst needs."""

    def __init__(self, rate: int) -> None:
        self._narrower = Narrower(rate)
        self._rate = self._narrower.rate
        self._synchronizer = Synchronizer(self._rate)
        # A recording may begin in the middle of a preamble, so silence is put before it.
        self._signal: Complex = np.zeros(2 * LOOK_BACK, np.complex64)
        self._origin = -len(self._signal)  # the number of the first sample that is kept
        self._scanned = self._origin  # where the next scan begins
        self._waiting: list[Sync] = []  # bursts that have begun, and may not have ended

    @property
    def horizon(self) -> float:
        """The time before which every burst that began has been returned."""
        return self._origin / self._rate

    def feed(self, samples: Real) -> list[Burst]:
        """Take the next audio, and return the bursts that are now known to have ended."""
        if not len(fresh := self._narrower.feed(samples)):
            return []
        self._signal = np.concatenate([self._signal, fresh])
        found, self._scanned = self._synchronizer.scan(self._from(self._scanned), self._scanned)
        self._waiting += found

        bursts = []
        while self._waiting and (burst := self._complete(*self._waiting[:2])):
            bursts.append(burst)
            del self._waiting[0]

        keep = self._waiting[0].start if self._waiting else self._scanned
        self._signal, self._origin = self._from(keep), keep
        return bursts

    def _from(self, sample: int) -> Complex:
        return self._signal[sample - self._origin :]

    def _complete(self, sync: Sync, following: Sync | None = None) -> Burst | None:
        """The burst, once all of it has come.

        Loudness suggests where it ends, and its text has the last word: a header that stops short
        may go on after a dropout, and whatever follows a whole one is not part of it.
        """
        signal = self._from(sync.start)
        for longest_hole in _HOLES:
            extent = find_extent(signal, self._rate, sync, following, longest_hole)
            if extent is None:
                return None
            burst = self._demodulate(sync, extent)
            if sync.is_end:
                return burst
            if whole := self._whole_header(sync, extent, burst):
                return whole
        if following is None:
            return burst

        # A header's own text can pass for the start of the next burst: "UUUU" alternates as a
        # preamble does. That is what has happened, if the header reads clearly right through it.
        extent = find_extent(signal, self._rate, sync, None, _HOLES[0])
        if extent is None:
            return None
        whole = self._whole_header(sync, extent, self._demodulate(sync, extent))
        return whole if whole and read_header(whole.evidence).sure else burst

    def _whole_header(self, sync: Sync, extent: range, burst: Burst) -> Burst | None:
        """The burst, weighed again if its text ends elsewhere; or None if the text stops short."""
        length = header_length(burst.evidence)
        if length is None:
            return None
        stop = len(PREAMBLE) + length
        fits = stop <= extent.stop <= stop + TAIL_BYTES
        return burst if fits else self._demodulate(sync, range(extent.start, stop))

    def _demodulate(self, sync: Sync, extent: range) -> Burst:
        """Measure and weigh the bytes of `extent`, counted from the start of a whole preamble."""
        rate = self._rate
        heard = 8 * len(extent)  # bits
        bits = heard + 8 * TAIL_BYTES
        preamble = len(PREAMBLE) - extent.start  # the bytes of it that were heard
        first = sync.start + round(8 * extent.start * sync.bit_length)
        signal = self._from(first)[: round(bits * sync.bit_length)]

        sums = integrate(signal, TONES / rate)
        edges = find_edges(sums, sync.bit_length, bits, anchor=preamble // 2 + 2)
        first_edge, bit_length = straight_line(edges[:heard])
        outputs = between(sums, edges)
        tones = _tone_frequencies(outputs[:, :heard], rate / bit_length)
        if np.abs(tones - TONES).max() > _IN_TUNE_HZ:
            outputs = between(integrate(signal, tones / rate), edges)
        evidence = weigh(outputs, energies(signal, edges) * bit_length)

        start = (first + first_edge - 0.5) / rate  # a sample stands for the half either side
        return Burst(
            start=start,
            end=start + heard * bit_length / rate,
            baud=rate / bit_length,
            mark_hz=float(tones[0]),
            space_hz=float(tones[1]),
            snr_db=_snr_db(outputs[:, :heard], evidence[:heard]),
            evidence=evidence.reshape(-1, 8)[preamble:, :7],
        )


def _tone_frequencies(outputs: Complex, baud: float) -> Real:
    """Each tone's frequency, from how its phase turns when two bits running have it."""
    sizes = np.abs(outputs)
    lit = outputs * (sizes >= sizes[::-1])  # each tone, in the bits where it is the louder
    turns = lit[:, 1:] * lit[:, :-1].conj()
    turn = np.sum(turns / (np.abs(turns) + TINY), axis=1)
    # An encoder that starts each bit at any phase gives no answer.
    steady = np.abs(turn) > 0.4 * np.count_nonzero(turns, axis=1)
    return np.asarray(TONES + steady * np.angle(turn) / (2 * np.pi) * baud)


def _snr_db(outputs: Complex, evidence: Real) -> float:
    """The filter of the tone that was not sent hears only noise, unless the tone is changing."""
    chances, powers = shares(np.tanh(evidence / 2)), power(outputs)
    held = chances[:, :-2] * chances[:, 1:-1] * chances[:, 2:]  # three bits of one tone
    noise = (powers[::-1, 1:-1] * held).sum() / (held.sum() + TINY) + TINY
    signal = (powers * chances).sum(axis=0).mean() - noise
    return float(10 * np.log10(np.clip(signal / noise * BAUD / 3000, 0.01, 1e4)))
