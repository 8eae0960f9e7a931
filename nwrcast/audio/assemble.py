"""A whole message in the order of NOAA Weather Radio: header, alarm tone, voice, end of message."""

from collections.abc import Sized
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from nwrcast.errors import NwrcastError
from nwrcast.same.decode import Status, decode
from nwrcast.same.header import Header
from nwrcast.same.modulate import Samples, alarm_tone, bursts
from nwrcast.same.standard import END_OF_MESSAGE, REPEATS

Pcm = NDArray[np.int16]

FULL_SCALE = 32767
VOICE_DB, TONE_DB, SAME_DB = -4.0, -8.6, -13.2  # peak dBFS

_PIECE = 1 << 16  # samples converted at a time, so that they stay in the processor's cache

# Seconds of silence.
_BEFORE_TONE, _BEFORE_VOICE, _BEFORE_END, _AFTER_END = 2, 3, 2, 1


def assemble(
    header: Header | None,
    voice: Samples,
    rate: int,
    *,
    tone: bool,
    voice_db: float = VOICE_DB,
    tone_db: float = TONE_DB,
    same_db: float = SAME_DB,
) -> Pcm:
    """Put a voice, whose peak is 1, between its header and an end of message, and verify it.

    Without a header the voice goes alone. The voice may be empty.
    """
    speech = _pcm(voice, voice_db)
    if header is None:
        return speech
    return np.concatenate(framed(header, speech, rate, tone, tone_db, same_db))


def framed(
    header: Header, speech: Pcm, rate: int, tone: bool, tone_db: float, same_db: float
) -> list[Pcm]:
    """The parts of a toned message, in order, around speech that is at its level already."""
    parts = [_verified_bursts(str(header), rate, same_db)]
    if tone:
        parts += [_silence(_BEFORE_TONE, rate), _alarm_tone(rate, tone_db)]
    if len(speech):
        parts += [_silence(_BEFORE_VOICE, rate), speech]
    return [*parts, _silence(_BEFORE_END, rate), end_of_message(rate, same_db)]


def turn_down(voice: Pcm, decibels: float) -> None:
    """Bring samples whose peak is full scale to this level, in place."""
    gain = np.float32(_gain(decibels))
    for at in range(0, len(voice), _PIECE):
        scaled = voice[at : at + _PIECE] * gain
        voice[at : at + _PIECE] = np.rint(scaled, out=scaled)


def end_of_message(rate: int, same_db: float = SAME_DB) -> Pcm:
    """Three verified NNNN bursts, with a second of silence after each."""
    ending = _verified_bursts(END_OF_MESSAGE, rate, same_db)
    return np.concatenate([ending, _silence(_AFTER_END, rate)])


def voice_span(message: Sized, voice_seconds: float, rate: int) -> slice:
    """Where the voice lies in an assembled message that has a header."""
    end = len(message) - _BEFORE_END * rate - _end_length(rate)
    return slice(end - round(voice_seconds * rate), end)


@lru_cache
def _end_length(rate: int) -> int:
    return len(end_of_message(rate))


def verify(samples: Pcm, rate: int, header: Header) -> None:
    """Raise unless the samples hold exactly this header and an end of message, three times each."""
    _require_texts(samples, rate, [str(header), END_OF_MESSAGE])


@lru_cache(maxsize=32)  # a transmitter's languages share one header, and all messages one ending
def _verified_bursts(text: str, rate: int, same_db: float) -> Pcm:
    """Three bursts as they will air, decoded again.

    The voice is no part of the check, so that nothing in it can stop a warning.
    """
    samples = _pcm(bursts(text, rate), same_db)
    _require_texts(samples, rate, [text])
    samples.flags.writeable = False  # what is kept must stay what was checked
    return samples


def _require_texts(samples: Pcm, rate: int, texts: list[str]) -> None:
    """Raise unless the samples hold just these texts, each sure and in three bursts."""
    heard = decode(samples, rate)
    found = [(each.text, each.status, len(each.bursts)) for each in heard]
    if found != [(text, Status.GOOD, REPEATS) for text in texts]:
        listed = ", ".join(f"{text} ({status}, {count} of 3)" for text, status, count in found)
        raise NwrcastError(f"The audio made for {texts[0]} decodes as {listed or 'nothing'}.")


@lru_cache(maxsize=4)
def _alarm_tone(rate: int, tone_db: float) -> Pcm:
    return _pcm(alarm_tone(rate), tone_db)


def _pcm(samples: Samples, decibels: float) -> Pcm:
    """Samples whose peak is 1 as 16-bit integers, whose peak is at this level."""
    gain = FULL_SCALE * _gain(decibels)
    pcm = np.empty(len(samples), np.int16)
    for at in range(0, len(samples), _PIECE):
        scaled = samples[at : at + _PIECE].clip(-1, 1)
        scaled *= gain
        pcm[at : at + _PIECE] = np.rint(scaled, out=scaled)
    return pcm


def _gain(decibels: float) -> float:
    return 10 ** (min(decibels, 0) / 20)


def _silence(seconds: int, rate: int) -> Pcm:
    return np.zeros(seconds * rate, np.int16)
