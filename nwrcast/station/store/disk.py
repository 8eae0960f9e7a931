"""Room on the disk, and a reserve of it that is given up so that a warning can still go out."""

import shutil
from pathlib import Path

from nwrcast.files import write_whole
from nwrcast.phrases import Phrase, phrase

MEGABYTE = 2**20
RESERVE = 64 * MEGABYTE  # a few bulletins' audio
LOW = 32 * MEGABYTE


def free(folder: Path) -> int:
    return shutil.disk_usage(folder).free


def trouble(folder: Path) -> Phrase | None:
    if free(folder) < LOW + (0 if (folder / "reserve").exists() else RESERVE):
        return phrase("store.disk_full", folder=str(folder))
    return None


def make_room(folder: Path) -> None:
    if free(folder) < LOW:
        (folder / "reserve").unlink(missing_ok=True)


def mind_reserve(folder: Path) -> None:
    make_room(folder)
    if free(folder) > 2 * (LOW + RESERVE) and not (folder / "reserve").exists():
        write_whole(folder / "reserve", bytes(RESERVE))
