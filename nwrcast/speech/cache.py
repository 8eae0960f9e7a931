"""Sentences already spoken, kept on disk. No trouble here ever stops speech."""

import hashlib
import json
import os
import re
import struct
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from nwrcast.files import write_whole
from nwrcast.phrases import Phrase, phrase

# Raise this when the layout of an entry changes, or the way in which an engine is driven.
VERSION = 1
LIMIT = 500_000_000  # bytes: some 90 minutes of speech, both as spoken and as conditioned
WORD = struct.Struct("<I")  # an entry is a checksum, a rate, then 16-bit samples
OURS = re.compile(r"[0-9a-f]{64}|\.[0-9a-f]+\.part")

Sound = tuple[bytes | memoryview, int]  # 16-bit samples, and their rate


def key(*facts: object) -> str:
    """A name for the sound that these facts decide."""
    return hashlib.sha256(json.dumps([VERSION, *facts]).encode()).hexdigest()


class Cache:
    def __init__(self, root: Path, report: Callable[[Phrase], None], limit: int = LIMIT) -> None:
        self.folder = root / "sentences"
        self._report = report
        self._limit = limit
        self._grown = False

    def get(self, key: str) -> Sound | None:
        """Samples and their rate, or None if the entry is missing or damaged."""
        path = self.folder / key
        try:
            entry = memoryview(path.read_bytes())
        except OSError:
            return None
        checksum, body = entry[: WORD.size], entry[WORD.size :]
        if len(body) < WORD.size or checksum != _checksum(key, body):
            return None
        with suppress(OSError):
            os.utime(path)  # used now, so pruned last
        return body[WORD.size :], WORD.unpack_from(body)[0]

    def put(self, key: str, pcm: bytes, rate: int) -> None:
        body = WORD.pack(rate) + pcm
        self._grown = True
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            write_whole(self.folder / key, _checksum(key, body) + body)
        except OSError as error:
            reason = error.strerror or str(error)
            self._report(phrase("speech.not_kept", folder=str(self.folder), reason=reason))

    def entries(self) -> list[tuple[str, int]]:
        """Each file's path and size, the most recently used first."""
        found = []
        with suppress(OSError):
            for file in os.scandir(self.folder):
                if OURS.fullmatch(file.name):
                    with suppress(OSError):  # another process may have pruned it
                        found.append((file.path, file.stat()))
        found.sort(key=lambda entry: -entry[1].st_mtime_ns)
        return [(path, status.st_size) for path, status in found]

    def prune(self) -> None:
        """Remove the entries that have gone longest unused, down to the limit."""
        if not self._grown:
            return
        self._grown, total = False, 0
        for path, size in self.entries():
            total += size
            if total > self._limit:
                with suppress(OSError):
                    Path(path).unlink()


def _checksum(key: str, body: bytes | memoryview) -> bytes:
    """It covers the key too: one sentence's file under another's name is damage."""
    return WORD.pack(zlib.crc32(body, zlib.crc32(key.encode())))
