"""A recording as a picture: its parts labeled on a timeline, above a spectrogram."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from nwrcast.audio.survey import Sound, Span, Transmission
from nwrcast.errors import NwrcastError
from nwrcast.files import write_whole
from nwrcast.same.dsp import TINY, power
from nwrcast.same.standard import ALARM_HZ, MARK_HZ, SPACE_HZ

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_FORMATS = ("png", "svg", "pdf")
_COLUMNS = 2400
_TOP_HZ = 4000
_COLORS = {"Header": "#d55e00", "Tone": "#e69f00", "Voice": "#0072b2", "EOM": "#009e73"}


def plot(sound: Sound, messages: list[Transmission], title: str, path: Path) -> None:
    """Draw a recording and its messages in a PNG, SVG or PDF file, by the path's suffix."""
    if (kind := path.suffix.lower().lstrip(".")) not in _FORMATS:
        raise NwrcastError(f"The name of the plot, {path}, must end in .png, .svg or .pdf.")
    try:
        from matplotlib.figure import Figure
    except ImportError as error:
        raise NwrcastError("A plot needs matplotlib: pip install 'nwrcast[plot]'.") from error

    figure = Figure(figsize=(12, 6), layout="constrained")
    above, below = figure.subplots(2, sharex=True, height_ratios=(2, 3))
    figure.suptitle(title, parse_math=False)
    _timeline(above, sound, messages)
    _spectrogram(below, sound)
    picture = io.BytesIO()
    figure.savefig(picture, format=kind, dpi=120)
    write_whole(path, picture.getvalue())


def _timeline(axes: "Axes", sound: Sound, messages: list[Transmission]) -> None:
    starts = np.unique(np.linspace(0, len(sound.samples) - 1, _COLUMNS).astype(np.intp))
    peaks = np.maximum.reduceat(np.abs(sound.samples), starts)
    axes.fill_between(starts / sound.rate, -60, 20 * np.log10(peaks + 1e-3), color="0.35", lw=0)
    axes.set(ylim=(-60, 22), yticks=range(-60, 1, 20), ylabel="Peak, dBFS")
    labels = (label for message in messages for label in _labels(message))
    for number, (name, detail, spans) in enumerate(labels):
        for span in spans:
            axes.axvspan(*span, color=_COLORS[name], alpha=0.3, lw=0)
        # Neighbors take turns on two rows, and one at an edge keeps inside it.
        middle = (spans[0].start + spans[-1].end) / 2
        along = middle * sound.rate / len(sound.samples)
        side = "left" if along < 0.06 else "right" if along > 0.94 else "center"
        x = {"left": max(0, spans[0].start), "center": middle, "right": spans[-1].end}[side]
        axes.text(x, 14 - 10 * (number % 2), f"{name} {detail}", ha=side, size=9)


def _labels(message: Transmission) -> Iterator[tuple[str, str, list[Span]]]:
    if header := message.header:
        spans = [Span(burst.start, burst.end) for burst in header.bursts]
        yield "Header", f"({len(spans)} of 3)", spans
    if tone := message.tone:
        hertz = " + ".join(f"{each:.0f}" for each in tone.hertz)
        yield "Tone", f"{hertz} Hz, {tone.span.seconds:.1f} s", [tone.span]
    if voice := message.voice:
        yield "Voice", f"{voice.seconds:.1f} s", [voice]
    if end := message.end:
        spans = [Span(burst.start, burst.end) for burst in end.bursts]
        yield "EOM", f"({len(spans)} of 3)", spans


def _spectrogram(axes: "Axes", sound: Sound) -> None:
    size = round(0.032 * sound.rate)
    samples = np.pad(sound.samples, (size // 2, size))
    starts = np.linspace(0, len(sound.samples), _COLUMNS).astype(np.intp)
    frames = np.lib.stride_tricks.sliding_window_view(samples, size)[starts]
    powers = power(np.fft.rfft(frames * np.hanning(size), norm="forward") * 4)
    rows = min(powers.shape[1], round(_TOP_HZ * size / sound.rate) + 1)
    step, seconds = sound.rate / size, len(sound.samples) / sound.rate
    axes.imshow(
        10 * np.log10(powers[:, :rows].T + TINY),
        extent=(0, seconds, -step / 2, (rows - 0.5) * step),
        origin="lower",
        aspect="auto",
        cmap="magma",
        vmin=-85,
        vmax=-10,
    )
    axes.set(xlim=(0, seconds), ylim=(0, _TOP_HZ), xlabel="Seconds", ylabel="Hz")
    marks = axes.secondary_yaxis("right")
    marks.set_yticks([ALARM_HZ, SPACE_HZ, MARK_HZ], ["alarm", "space", "mark"])
