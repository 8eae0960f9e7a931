"""Audio read a block at a time, from a file or from a pipe that may never end."""

import io
import re
import shutil
import struct
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np
import soundfile
from numpy.typing import NDArray

from nwrcast.errors import NwrcastError

Block = NDArray[np.float32]  # a row for each instant and a column for each channel

DEFAULT_RATE = 22050

_BLOCK_SAMPLES = 1 << 18
_MAX_CHANNELS = 16
_RATES = range(4000, 768_001)
_MAX_WAV_HEAD = 1 << 16
# How a file that is not raw PCM begins: b"RIFF" for WAV, or b"\xff\xfb" for an MP3 frame.
_CONTAINER = re.compile(rb"RIFF|RF64|OggS|fLaC|FORM|\.snd|caff|ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]")
# The WAV encodings that can be cut between any two samples, by format tag and bits.
_ENCODINGS = {
    (1, 8): "PCM_U8",
    (1, 16): "PCM_16",
    (1, 24): "PCM_24",
    (1, 32): "PCM_32",
    (3, 32): "FLOAT",
    (3, 64): "DOUBLE",
    (6, 8): "ALAW",
    (7, 8): "ULAW",
}
_EXTENSIBLE = 0xFFFE


@dataclass(frozen=True)
class Source:
    """Open audio. Its blocks can be read once, and `name` is for messages."""

    name: str
    rate: int
    blocks: Iterator[Block]


class _Layout(NamedTuple):
    rate: int
    channels: int = 1
    encoding: str = "PCM_16"
    bits: int = 16


@contextmanager
def open_file(path: Path, raw_rate: int | None = None) -> Iterator[Source]:
    """Open any audio file that libsndfile knows, or raw PCM if its rate is given."""
    with path.open("rb") as file:
        if raw_rate or not file.seekable():
            opened = open_stream(file, str(path), raw_rate)
        else:
            opened = _open_container(file, str(path))
        with opened as source:
            yield source


@contextmanager
def open_stream(stream: BinaryIO, name: str, raw_rate: int | None = None) -> Iterator[Source]:
    """Open a pipe. WAV and raw PCM (16-bit, mono) are read as they come, the rest at its end."""
    head = bytearray(stream.read(12))
    if not head:
        raise NwrcastError(f"{name} is empty.")
    # Two bytes of raw PCM can look like the start of an MP3, so a stated rate decides that.
    if not _CONTAINER.match(head) or (raw_rate and head[0] == 0xFF):
        layout = _Layout(raw_rate or DEFAULT_RATE)
        yield Source(name, layout.rate, _raw_blocks(stream, bytes(head), layout))
    elif head[8:] == b"WAVE" and (stated := _read_wav_head(stream, head)):
        yield Source(name, stated.rate, _raw_blocks(stream, b"", stated))
    else:
        with tempfile.TemporaryFile() as spool:
            spool.write(head)
            shutil.copyfileobj(stream, spool)
            spool.seek(0)
            with _open_container(spool, name) as source:
                yield source


def gather(source: Source, max_seconds: float | None) -> Block:
    """The whole of a source, within ±1. One that is too long is refused as soon as that shows."""
    if source.rate not in _RATES:
        raise NwrcastError(f"{source.name} claims {source.rate:,} samples a second.")
    blocks, length = [], 0
    for block in source.blocks:
        blocks.append(np.clip(np.nan_to_num(block), -1, 1))
        length += len(block)
        if max_seconds is not None and length > max_seconds * source.rate:
            raise NwrcastError(f"{source.name} lasts more than the limit of {max_seconds:g} s.")
    if not blocks:
        raise NwrcastError(f"{source.name} holds no sound.")
    return np.concatenate(blocks)


@contextmanager
def _open_container(file: BinaryIO, name: str) -> Iterator[Source]:
    try:
        sound = soundfile.SoundFile(file.fileno(), closefd=False)
    except soundfile.SoundFileError as error:
        raise NwrcastError(f"{name} is not WAV, MP3, Ogg, FLAC or other known audio.") from error
    with sound:
        if sound.channels > _MAX_CHANNELS:
            raise NwrcastError(f"{name} has more than {_MAX_CHANNELS} channels.")
        yield Source(name, sound.samplerate, _blocks(sound, name))


def _blocks(sound: soundfile.SoundFile, name: str) -> Iterator[Block]:
    try:
        while len(block := _read(sound, _BLOCK_SAMPLES // sound.channels)):
            yield block
    except soundfile.SoundFileError as error:
        raise NwrcastError(f"{name} is damaged or cut off.") from error


def _read(sound: soundfile.SoundFile, frames: int) -> Block:
    """The next frames, or fewer. The usual encoding is scaled by numpy, which is the quicker."""
    if sound.subtype != "PCM_16":
        return np.asarray(sound.read(frames, "float32", always_2d=True))
    block: Block = sound.read(frames, "int16", always_2d=True).astype(np.float32)
    block *= 1 / 32768
    return block


def _read_wav_head(stream: BinaryIO, head: bytearray) -> _Layout | None:
    """Read up to the samples, adding to `head`. Their stated length is a guess in a pipe."""
    layout = None
    while len(chunk := stream.read(8)) == 8:
        head += chunk
        kind, size = struct.unpack("<4sI", chunk)
        if kind == b"data":
            return layout
        if len(head) + size > _MAX_WAV_HEAD:
            break
        body = stream.read(size + size % 2)
        head += body
        if kind == b"fmt " and len(body) >= 16:
            tag, channels, rate, bits = struct.unpack_from("<HHI6xH", body)
            if tag == _EXTENSIBLE:
                tag = int.from_bytes(body[24:26], "little")
            if (tag, bits) in _ENCODINGS and 0 < channels <= _MAX_CHANNELS:
                layout = _Layout(rate, channels, _ENCODINGS[tag, bits], bits)
    return None


def _raw_blocks(stream: BinaryIO, held: bytes, layout: _Layout) -> Iterator[Block]:
    read = getattr(stream, "read1", stream.read)  # what has come, without waiting for more
    frame = layout.channels * layout.bits // 8
    while fresh := read(2 * _BLOCK_SAMPLES):
        held += fresh
        if whole := len(held) - len(held) % frame:
            yield soundfile.read(
                io.BytesIO(held[:whole]),
                dtype="float32",
                always_2d=True,
                samplerate=DEFAULT_RATE,  # required, and of no effect
                channels=layout.channels,
                format="RAW",
                subtype=layout.encoding,
                endian="LITTLE",
            )[0]
            held = held[whole:]
