"""Bulletins that arrive as files."""

import os
import stat
import time
from contextlib import suppress
from pathlib import Path
from queue import Full
from typing import NamedTuple

from nwrcast.bulletin import MAX_BYTES, concerns_us
from nwrcast.phrases import phrase
from nwrcast.station.feeds.changes import Changes
from nwrcast.station.feeds.feed import OLDEST, Feed, Found
from nwrcast.station.feeds.splitting import looks_whole
from nwrcast.station.state import Station

EVERY_SECONDS = 0.025
# Seconds for which a file must stop growing. If it grows again after all, it is read again.
SETTLED, SETTLED_UNFINISHED = 0.1, 3.0
TOGETHER = 0.1  # files that appear within this many seconds are one delivery
SCRATCH_SUFFIXES = (".part", ".tmp", ".swp", ".crdownload")


class Version(NamedTuple):
    modified: int  # nanoseconds
    size: int


class Folder(Feed):
    """Reads each new or changed file, and leaves it where it is for whoever else wants it."""

    def __init__(self, station: Station, path: Path) -> None:
        super().__init__(station, phrase("feed.folder", path=_printable(path)), _printable(path))
        self._path, self._changes = path, Changes(path)
        self._versions: dict[str, Version] = {}  # of every file, by name
        self._waiting: dict[str, float] = {}  # when each that is not yet dealt with last changed

    def work(self) -> float:
        now = time.monotonic()
        failures = self._look_for_changes(now)
        ready, unready = {}, []
        for name in sorted(self._waiting, key=lambda name: (self._versions[name], name)):
            try:
                found = self._read(name, still=now - self._waiting[name])
            except OSError as error:  # one unreadable file must not hold up the rest
                failures.append(error)
                continue
            if found:
                ready[name] = found
            elif name in self._waiting:
                unready.append(self._waiting[name])
        first = min((self._waiting[name] for name in ready), default=None)
        if first is not None and all(abs(since - first) > TOGETHER for since in unready):
            self.hand_over(list(ready.values()))
            for name in ready:
                del self._waiting[name]
        if not unready:
            self.caught_up.set()
        if failures:
            raise failures[0]
        return EVERY_SECONDS

    def pause_after(self, error: Exception) -> float:
        return 10 * EVERY_SECONDS  # the next file may be a warning that can be read

    def _look_for_changes(self, now: float) -> list[OSError]:
        names = self._changes.noticed() | self._waiting.keys()
        if (listing := self._changes.listing()) is not None:
            names |= listing | self._versions.keys()
        failures = []
        for name in names:
            if not name.startswith(".") and not name.lower().endswith(SCRATCH_SUFFIXES):
                try:
                    self._look_at(name, now)
                except FileNotFoundError:
                    self._versions.pop(name, None)
                    self._waiting.pop(name, None)
                except OSError as error:
                    failures.append(error)
        return failures

    def _look_at(self, name: str, now: float) -> None:
        status = os.stat(f"{self._path}{os.sep}{name}")  # noqa: PTH116 (a Path costs as much again)
        version = Version(status.st_mtime_ns, status.st_size)
        if self._versions.get(name) == version:
            return
        self._versions[name] = version
        age = time.time() - max(status.st_mtime, status.st_ctime)
        if stat.S_ISREG(status.st_mode) and age < OLDEST.total_seconds():
            self._waiting[name] = now
        else:
            self._waiting.pop(name, None)

    def _read(self, name: str, still: float) -> Found | None:
        """A file that is ready to hand over. One that never will be stops waiting."""
        just_changed = still == 0
        if still < SETTLED and not just_changed:
            return None
        path, version = self._path / name, self._versions[name]
        key = f"file {_printable(path)} {version.size} {version.modified}"
        if self.seen(key):
            del self._waiting[name]
            return None
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
        if just_changed:
            self._announce(data)
            return None
        if still < SETTLED_UNFINISHED and not looks_whole(data) and concerns_us(data):
            return None
        if not self.wanted(data):
            del self._waiting[name]
            return None
        return Found(_printable(path), data, key)

    def _announce(self, data: bytes) -> None:
        """Let the voices begin on a file while it settles."""
        if self.caught_up.is_set() and concerns_us(data) and looks_whole(data):
            with suppress(Full):
                self.station.settling.put_nowait(data)


def _printable(path: Path) -> str:
    return str(path).encode("utf-8", "replace").decode()
