"""Small signal-processing tools.

numpy keeps an FFT in single precision, which is several times quicker, only when it has a scale
to apply. That is why forward transforms in this package name a `norm`.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Real = NDArray[np.floating[Any]]
Complex = NDArray[np.complexfloating[Any, Any]]

TINY = 1e-20  # added to a divisor that silence would make zero


def bits_of(data: bytes) -> NDArray[np.uint8]:
    """The bits in the order in which they are sent, the lowest of each byte first."""
    return np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")


def smooth_numbers(low: int, high: int) -> list[int]:
    """The lengths from `low` to `high` at which an FFT is fast, in order."""
    numbers = [1]
    for prime in (2, 3, 5):
        for number in numbers:
            if number * prime <= high:
                numbers.append(number * prime)
    return sorted(number for number in numbers if number >= low)


def band_pass(hertz: Real, corners: tuple[int, int, int, int]) -> NDArray[np.float32]:
    """A response that is 1 between the inner corners and falls smoothly to 0 at the outer."""
    edge = np.interp(hertz, corners, (0, np.pi / 2, np.pi / 2, 0)).astype(np.float32)
    response: NDArray[np.float32] = np.sin(edge) ** 2
    return response


def oscillator(cycles_per_sample: float, length: int) -> Complex:
    """exp(-2πi f n), as the product of two short tables, which is far quicker than exp."""
    step = -2j * np.pi * cycles_per_sample
    coarse, fine = np.exp(step * np.arange(0, length, 128)), np.exp(step * np.arange(128))
    table: Complex = coarse.astype(np.complex64)[:, None] * fine.astype(np.complex64)
    return table.ravel()[:length]


def rotation(phasors: Complex, limit: float) -> float:
    """The steady rate, in turns a step and within ±`limit`, at which the phasors turn."""
    size = 8192
    reach = int(limit * size)
    spectrum = np.fft.fft(phasors.astype(np.complex64), size, norm="forward")
    within_limit = np.concatenate([spectrum[-reach:], spectrum[: reach + 1]])
    return (int(np.abs(within_limit).argmax()) - reach) / size


def straight_line(values: Real) -> tuple[float, float]:
    """The first value and the step of the line that fits the values best."""
    middle = (len(values) - 1) / 2
    places = np.arange(len(values)) - middle
    step = float((places * values).sum() / (places * places).sum())
    return float(values.mean()) - step * middle, step


def median(values: Real) -> float:
    """The middle value, or the higher of the two: several times quicker than numpy's."""
    return float(np.partition(values, values.size // 2, axis=None)[values.size // 2])


def power(values: Complex) -> Real:
    """The squared magnitude of each value."""
    return np.square(np.abs(values))


def moving_sum(values: NDArray[Any], reach: int) -> NDArray[Any]:
    """Each value plus those within `reach` of it, along the last axis."""
    length, width = values.shape[-1], 2 * reach + 1
    total = np.zeros((*values.shape[:-1], length + width), np.result_type(values, np.float64))
    total[..., reach + 1 : reach + 1 + length] = values
    total.cumsum(axis=-1, out=total)
    return total[..., width:] - total[..., :-width]


def windows(values: Real, length: int, hop: int) -> Real:
    """A row for each whole window of `length` values, `hop` apart: a view of a contiguous array."""
    count = max(0, (len(values) - length) // hop + 1)
    strides = (hop * values.itemsize, values.itemsize)
    return np.ndarray((count, length), values.dtype, values.data, strides=strides)
