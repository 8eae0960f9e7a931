"""Whole audio files, in and out."""

import io
import struct
from pathlib import Path

import numpy as np
import soundfile
from numpy.typing import NDArray

from nwrcast.audio.cart import Cart
from nwrcast.audio.source import DEFAULT_RATE, gather, open_file
from nwrcast.files import write_whole

__all__ = ["DEFAULT_RATE", "MAX_RATE", "MIN_RATE", "Cart", "read", "write"]

MIN_RATE, MAX_RATE = 8000, 48000


def write(
    path: Path,
    samples: NDArray[np.int16],
    rate: int,
    *,
    mulaw: bool = False,
    durable: bool = False,
    cart: Cart | None = None,
) -> None:
    """Write a mono WAV file, 16-bit or mu-law, whole or not at all.

    A durable file survives a power cut. A cart gives an automation system its title and dates.
    """
    # libsndfile calls every failure "System error", so Python does the writing.
    buffer = io.BytesIO()
    soundfile.write(buffer, samples, rate, "ULAW" if mulaw else "PCM_16", format="WAV")
    content = buffer.getvalue()
    if cart:
        content = _with_chunk(content, cart.chunk())
    try:
        write_whole(path, content, durable=durable)
    except OSError as error:  # it names the scratch file
        raise OSError(error.errno, error.strerror, str(path)) from error


def read(path: Path, *, max_seconds: float | None = None) -> tuple[NDArray[np.float32], int]:
    """Read any file that libsndfile knows, as mono samples within ±1 and their rate."""
    with open_file(path) as source:
        return gather(source, max_seconds).mean(axis=1, dtype=np.float32), source.rate


def _with_chunk(wav: bytes, chunk: bytes) -> bytes:
    """Put a chunk after the samples. Simple readers, direwolf among them, refuse one before."""
    padding = bytes(len(wav) % 2)  # a chunk begins at an even offset
    length = len(wav) + len(padding) + len(chunk) - 8  # of all that follows the length itself
    return b"".join([b"RIFF", struct.pack("<I", length), memoryview(wav)[8:], padding, chunk])
