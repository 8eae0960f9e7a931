"""A message held against 47 CFR 11.31 and Weather Radio practice. docs/same.md has the limits."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nwrcast.audio.survey import Sound, Span, Transmission
from nwrcast.same.decode import Reception, Status
from nwrcast.same.dsp import TINY
from nwrcast.same.header import Header, SameError
from nwrcast.same.standard import ALARM_HZ, BAUD, MARK_HZ, REPEATS, SPACE_HZ

MAX_SECONDS = 120  # from header to end of message, after which a receiver may reset

_TONE_ERROR = 0.005
_SLACK = 0.1  # seconds: a tone's and a voice's edges are found no more exactly
_BAND_HZ = (200, 4000)
_SPURIOUS_DB = -40


class Finding(NamedTuple):
    """One row of the table that `nwrcast check` prints."""

    item: str
    measured: str
    required: str
    passed: bool


def check(message: Transmission) -> list[Finding]:
    """Every finding about a message, in the order in which its parts air."""
    header, end = message.header, message.end
    findings = [_legal(header), _count("Header bursts", header)]
    if sample := header or end:
        findings += _modulation(sample)
        findings += _spectrum(message.sound, sample)
    findings += _gaps("Header gaps", header)
    findings += _tone(message)
    findings += _levels(message)
    if header and end:
        seconds = end.start - header.end
        limit = f"at most {MAX_SECONDS} s"
        findings.append(Finding("Header to EOM", f"{seconds:.1f} s", limit, seconds <= MAX_SECONDS))
    return [*findings, _count("EOM bursts", end), *_gaps("EOM gaps", end)]


def _legal(header: Reception | None) -> Finding:
    if header is None:
        fault = "none heard"
    elif header.status is Status.UNSURE:
        fault = "garbled or malformed"
    else:
        try:
            Header.parse(header.text)
        except SameError as error:
            fault = str(error)
        else:
            fault = ""
    return Finding("Header", fault or "legal", "legal", not fault)


def _count(item: str, reception: Reception | None) -> Finding:
    count = len(reception.bursts) if reception else 0
    spoiled = reception.spoiled if reception else 0
    measured = f"{count}, {spoiled} with errors" if spoiled else str(count)
    return Finding(item, measured, f"{REPEATS}, alike", count == REPEATS and not spoiled)


def _modulation(reception: Reception) -> Iterator[Finding]:
    baud, mark, space = np.median(
        [(burst.baud, burst.mark_hz, burst.space_hz) for burst in reception.bursts], axis=0
    ).tolist()
    micros, nominal = 1e6 / baud, 1e6 / BAUD
    measured = f"{micros:.1f} µs ({baud:.2f} baud)"
    yield Finding("Bit length", measured, f"{nominal:.0f} ±1 µs", abs(micros - nominal) <= 1)
    yield _frequency("Mark", (mark,), (MARK_HZ,))
    yield _frequency("Space", (space,), (SPACE_HZ,))


def _frequency(item: str, heard: tuple[float, ...], nominal: tuple[float, ...]) -> Finding:
    measured, required = (" + ".join(f"{hz:.1f}" for hz in each) for each in (heard, nominal))
    passed = np.allclose(heard, nominal, rtol=_TONE_ERROR)
    return Finding(item, f"{measured} Hz", f"{required} Hz ±{_TONE_ERROR:.1%}", passed)


def _gaps(item: str, reception: Reception | None) -> Iterator[Finding]:
    bursts = reception.bursts if reception else ()
    if gaps := [after.start - before.end for before, after in pairwise(bursts)]:
        measured = ", ".join(f"{gap:.2f}" for gap in gaps)
        yield Finding(item, f"{measured} s", "1 s ±5%", all(abs(gap - 1) <= 0.05 for gap in gaps))


def _spectrum(sound: Sound, reception: Reception) -> Iterator[Finding]:
    """The strongest 10 Hz outside the band, unless the silence after the burst has it too."""
    burst = reception.bursts[0]
    hertz, during = sound.spectra(Span(burst.start, burst.end), 0.1)
    _, after = sound.spectra(Span(burst.end + 0.05, burst.end + 0.85), 0.1)
    if not len(during):
        return
    powers = during.mean(axis=0) + TINY
    outside = (hertz < _BAND_HZ[0]) | (hertz > _BAND_HZ[1])
    # What the silence has too is the recording's noise, and not the burst's own.
    own = outside & (powers > 10 * after.max(axis=0, initial=0))
    worst = 10 * np.log10(powers[own if own.any() else outside].max() / powers[~outside].max())
    measured = f"{worst:.0f} dB" if own.any() else f"hidden by noise at {worst:.0f} dB"
    item = "Outside {}-{} Hz".format(*_BAND_HZ)
    passed = not own.any() or worst <= _SPURIOUS_DB
    yield Finding(item, measured, f"at most {_SPURIOUS_DB} dB", bool(passed))


def _tone(message: Transmission) -> Iterator[Finding]:
    header, tone, voice = message.header, message.tone, message.voice
    if header is None or tone is None:
        yield Finding("Alarm tone", "none", "optional", True)
        return
    yield _frequency("Alarm tone", tone.hertz, tone.nominal)
    if tone.nominal != (ALARM_HZ,):
        yield _seconds("Tone length", tone.span.seconds, 8, 25)
        return
    yield _seconds("Tone length", tone.span.seconds, 8, 10)
    yield _seconds("Header to tone", tone.span.start - header.end, 1, 3)
    if voice:
        yield _seconds("Tone to voice", voice.start - tone.span.end, 3, 5)


def _seconds(item: str, seconds: float, least: int, most: int) -> Finding:
    passed = least - _SLACK <= seconds <= most + _SLACK
    return Finding(item, f"{seconds:.1f} s", f"{least} to {most} s", passed)


def _levels(message: Transmission) -> Iterator[Finding]:
    header, tone, end = message.header, message.tone, message.end
    parts = {
        "Header": header and Span(header.start, header.end),
        "Tone": tone and tone.span,
        "Voice": message.voice,
        "EOM": end and Span(end.start, end.end),
    }
    for name, span in parts.items():
        if span:
            sizes = np.abs(message.sound.cut(span))
            peak = 20 * np.log10(sizes.max(initial=TINY))
            # A sine that just reaches full scale spends 3% of its time this near to it.
            clipped = float(np.mean(sizes >= 0.999)) > (0.001 if name == "Voice" else 0.05)
            measured = f"{peak:.1f} dBFS peak" + (", clipped" if clipped else "")
            passed = not clipped and peak >= -40
            yield Finding(f"{name} level", measured, "-40 to 0 dBFS", bool(passed))
