"""Room on the disk, and a reserve of it that is given up so that a warning can still go out."""

import os
import shutil
from pathlib import Path

from nwrcast.files import write_whole
from nwrcast.phrases import Phrase, phrase

MEGABYTE = 2**20
RESERVE = 64 * MEGABYTE  # half of it holds a few bulletins' audio
LOW = 32 * MEGABYTE


def free(folder: Path) -> int:
    return shutil.disk_usage(folder).free


def trouble(folder: Path) -> Phrase | None:
    if free(folder) < LOW + RESERVE - _reserved(folder):
        return phrase("store.disk_full", folder=str(folder))
    return None


def make_room(folder: Path) -> None:
    """Give up all that is left of the reserve, if the disk is low: the room is needed now."""
    if free(folder) < LOW:
        (folder / "reserve").unlink(missing_ok=True)


def mind_reserve(folder: Path) -> None:
    """Free half of the reserve when the disk is low, and make it whole when there is plenty.

    The other half waits for a bulletin, since what filled the disk may take all that is freed.
    """
    room, reserved = free(folder), _reserved(folder)
    if room < LOW and reserved > RESERVE // 2:
        os.truncate(folder / "reserve", RESERVE // 2)
    elif room > 2 * (LOW + RESERVE) and reserved < RESERVE:
        write_whole(folder / "reserve", bytes(RESERVE))


def _reserved(folder: Path) -> int:
    try:
        return (folder / "reserve").stat().st_size
    except FileNotFoundError:
        return 0
