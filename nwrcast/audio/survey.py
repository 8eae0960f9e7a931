"""The parts of each message in a recording: its bursts, its alarm tone and its voice."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nwrcast.audio.source import Block
from nwrcast.same.decode import Reception, Status, decode
from nwrcast.same.dsp import TINY, Real, power
from nwrcast.same.standard import ALARM_HZ

_FRAME_SECONDS = 0.04
_TONE_SEARCH_SECONDS = 40
_SHORTEST_TONE_SECONDS = 1
# Weather Radio's alarm, and the two-tone attention signal of broadcast stations.
_TONES = ((ALARM_HZ,), (853, 960))
_TONE_REACH_HZ = 52


class Span(NamedTuple):
    """A stretch of a recording."""

    start: float  # seconds
    end: float

    @property
    def seconds(self) -> float:
        """Its length."""
        return self.end - self.start


class Tone(NamedTuple):
    """An alarm tone: the frequencies that it should have, and those measured."""

    span: Span
    nominal: tuple[int, ...]
    hertz: tuple[float, ...]


@dataclass(frozen=True)
class Sound:
    """One channel of a recording."""

    samples: Real
    rate: int

    def cut(self, span: Span) -> Real:
        """The samples of a span."""
        return self.samples[max(0, round(span.start * self.rate)) : round(span.end * self.rate)]

    def frames(self, span: Span, seconds: float) -> Real:
        """The span cut into whole frames of this length, a row for each."""
        samples, size = self.cut(span), round(seconds * self.rate)
        return samples[: len(samples) // size * size].reshape(-1, size)

    def spectra(self, span: Span, seconds: float) -> tuple[Real, Real]:
        """The frequencies, and the power at each in every frame of the span."""
        frames = self.frames(span, seconds)
        size = frames.shape[1]
        windowed = frames * np.hanning(size).astype(np.float32)
        return np.fft.rfftfreq(size, 1 / self.rate), power(np.fft.rfft(windowed))


@dataclass(frozen=True)
class Transmission:
    """One message, of which any part may be missing."""

    sound: Sound
    header: Reception | None
    tone: Tone | None
    voice: Span | None
    end: Reception | None


def survey(samples: Block, rate: int) -> list[Transmission]:
    """Find each message in a recording, and its parts."""
    heard = _without_strays(decode(samples, rate))
    transmissions = []
    while heard:
        first = heard.pop(0)
        sound = Sound(samples[:, first.channel], rate)
        if first.is_end:
            transmissions.append(Transmission(sound, None, None, None, first))
            continue
        body = Span(first.end, heard[0].start if heard else len(samples) / rate)
        end = heard.pop(0) if heard and heard[0].is_end else None
        tone = _find_tone(sound, body)
        voice = _find_voice(sound, Span(tone.span.end if tone else body.start, body.end))
        transmissions.append(Transmission(sound, first, tone, voice, end))
    return transmissions


def _without_strays(heard: list[Reception]) -> list[Reception]:
    """Leave out a spoiled copy of a good header: it shows as a burst that the header lacks."""
    good = [each for each in heard if each.status is Status.GOOD]

    def is_stray(each: Reception) -> bool:
        alike = (other for other in good if other.is_end == each.is_end)
        return any(other.start - 2 < each.end and each.start < other.end + 2 for other in alike)

    return [each for each in heard if each.status is Status.GOOD or not is_stray(each)]


def _find_tone(sound: Sound, body: Span) -> Tone | None:
    """The longest stretch in which an alarm's frequencies hold most of the voice band's power."""
    opening = Span(body.start, min(body.end, body.start + _TONE_SEARCH_SECONDS))
    hertz, powers = sound.spectra(opening, _FRAME_SECONDS)
    total = powers[:, (hertz > 200) & (hertz < 3000)].sum(axis=1)
    for nominal in _TONES:
        near = [powers[:, np.abs(hertz - each) < _TONE_REACH_HZ].sum(axis=1) for each in nominal]
        lit = np.min(near, axis=0) * len(nominal) > 0.3 * total
        # A row for each run of frames that have the tone: its first, and the one after its last.
        runs = np.flatnonzero(np.diff(lit, prepend=False, append=False)).reshape(-1, 2)
        first, last = max(runs.tolist(), key=lambda run: run[1] - run[0], default=(0, 0))
        step = round(_FRAME_SECONDS * sound.rate) / sound.rate
        span = Span(body.start + first * step, body.start + last * step)
        if span.seconds >= _SHORTEST_TONE_SECONDS:
            fine, (spectrum, *_) = sound.spectra(span, span.seconds - step)
            peaks = [
                (spectrum * (np.abs(fine - each) < _TONE_REACH_HZ)).argmax() for each in nominal
            ]
            return Tone(span, nominal, tuple(fine[peaks].tolist()))
    return None


def _find_voice(sound: Sound, room: Span) -> Span | None:
    """From the first sound to the last that stands out from the quietest moments."""
    inner = Span(room.start + 0.1, max(room.start + 0.1, room.end - 0.1))
    powers = np.square(sound.frames(inner, _FRAME_SECONDS)).mean(axis=1)
    if not len(powers):
        return None
    floor = np.quantile(powers, 0.02) + TINY
    loud = np.flatnonzero(powers > max(4 * floor, powers.max() / 1e4, 1e-8))
    if not len(loud):
        return None
    step = round(_FRAME_SECONDS * sound.rate) / sound.rate
    return Span(inner.start + int(loud[0]) * step, inner.start + int(loud[-1] + 1) * step)
