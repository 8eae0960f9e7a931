"""Bulletins that arrive as files."""

import stat
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from nwrcast.bulletin import MAX_BYTES
from nwrcast.phrases import phrase
from nwrcast.station.feeds.feed import Feed, Found
from nwrcast.station.state import Station

EVERY_SECONDS = 0.05
# Seconds for which a file must stop growing. If it grows again after all, it is read again.
SETTLED, SETTLED_UNFINISHED = 0.1, 3.0
END_MARKS = (b"$$", b"NNNN", b"\x03", b"alert>")
SCRATCH_SUFFIXES = {".part", ".tmp", ".swp", ".crdownload"}
OLDEST_SECONDS = 6 * 3600  # whatever reached the folder before that is history


class Folder(Feed):
    """Reads each new or changed file, and leaves it where it is for whoever else wants it."""

    def __init__(self, station: Station, path: Path) -> None:
        super().__init__(station, phrase("feed.folder", path=_printable(path)), _printable(path))
        self._path = path
        self._since: dict[str, float | None] = {}  # when each version was first seen, until taken

    def work(self) -> float:
        now, present, ready, failure = time.monotonic(), {}, [], None
        for path, key in self._files():
            since = present[key] = self._since.get(key, now)
            if since is None or now - since < SETTLED:
                continue
            try:
                if self.seen(key):
                    present[key] = None
                elif (data := _read(path, now - since)) is not None:
                    ready.append(Found(_printable(path), data, key))
            except OSError as error:  # one unreadable file must not hold up the rest
                failure = error
        self._since = present
        self.hand_over(ready)
        present.update(dict.fromkeys(each.key for each in ready))
        if not any(present.values()):
            self.caught_up.set()
        if failure:
            raise failure
        return EVERY_SECONDS

    def _files(self) -> Iterator[tuple[Path, str]]:
        found = []
        for path in self._path.iterdir():
            if not path.name.startswith(".") and path.suffix.lower() not in SCRATCH_SUFFIXES:
                with suppress(FileNotFoundError):
                    found.append((path.stat(), path))
        for status, path in sorted(found, key=lambda each: (each[0].st_mtime_ns, each[1])):
            arrived = max(status.st_mtime, status.st_ctime)
            if stat.S_ISREG(status.st_mode) and time.time() - arrived < OLDEST_SECONDS:
                yield path, f"file {_printable(path)} {status.st_size} {status.st_mtime_ns}"


def _read(path: Path, still: float) -> bytes | None:
    """A file's content, unless it has no end mark and may yet grow."""
    with path.open("rb") as file:
        data = file.read(MAX_BYTES + 1)
    return data if still >= SETTLED_UNFINISHED or data.rstrip().endswith(END_MARKS) else None


def _printable(path: Path) -> str:
    return str(path).encode("utf-8", "replace").decode()
