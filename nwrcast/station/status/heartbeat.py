"""Proof that a station is alive. A frozen one still holds its lock, so the lock is not enough.

The beat is the time of an empty file, which can be set even on a full disk.
"""

import time
from contextlib import suppress
from pathlib import Path

from nwrcast.phrases import Phrase, phrase

FILE = "heartbeat"
FROZEN_SECONDS = 5.0


def beat(folder: Path) -> None:
    with suppress(OSError):
        (folder / FILE).touch()


def trouble(folder: Path, *, running: bool) -> Phrase | None:
    """Why nothing at all is on the air, if the station is stopped or frozen."""
    if not running:
        return phrase("station.not_running")
    try:
        seconds = time.time() - (folder / FILE).stat().st_mtime
    except FileNotFoundError:  # it is starting for the first time
        return None
    return phrase("transmitter.frozen", seconds=seconds) if seconds > FROZEN_SECONDS else None
