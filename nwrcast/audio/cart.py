"""The cart chunk (AES46), from which a radio automation system reads a WAV's title and dates."""

import struct
import unicodedata
from dataclasses import dataclass
from datetime import datetime

_VERSION = b"0101"
_PROGRAM = "nwrcast"
_FULL_SCALE = 32768  # the sample value of 0 dB
_TEXT_BYTES = 64


@dataclass(frozen=True)
class Cart:
    """What a file is, and when it may be played.

    The chunk has no field for a time zone, so each time is written as its own clock shows it.
    Text loses its accents and is cut at 64 characters.
    """

    title: str
    start: datetime
    end: datetime
    artist: str = ""
    category: str = ""

    def __post_init__(self) -> None:
        if self.start.utcoffset() is None or self.end.utcoffset() is None:
            raise ValueError("A cart's start and end need a time zone.")

    def chunk(self) -> bytes:
        """The whole chunk, with its name and length, as it stands in a WAV file."""
        fields = [
            _VERSION,
            _text(self.title),
            _text(self.artist),
            bytes(2 * _TEXT_BYTES),  # cut id and client id, which are the playing station's
            _text(self.category),
            bytes(2 * _TEXT_BYTES),  # classification and out cue
            _time(self.start),
            _time(self.end),
            _text(_PROGRAM),
            bytes(2 * _TEXT_BYTES),  # the program's version and user text
            struct.pack("<i", _FULL_SCALE),
            bytes(64 + 276 + 1024),  # timers, reserved space and URL
            b"\r\n",  # free text: libsndfile passes over a chunk that has none
        ]
        body = b"".join(fields)
        return struct.pack("<4sI", b"cart", len(body)) + body


def _text(words: str) -> bytes:
    plain = unicodedata.normalize("NFKD", words).encode("ascii", "ignore")
    return plain[:_TEXT_BYTES].ljust(_TEXT_BYTES, b"\0")


def _time(time: datetime) -> bytes:
    return f"{time.date().isoformat()}{time:%H:%M:%S}".encode("ascii")
