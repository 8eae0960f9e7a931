"""A state folder that cannot be written. It can still be looked at, and the cause is named."""

import os
import stat
import sys
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase

WRITTEN = ("lock", "station.lock", "station.db")  # by the station, and by any command that acts


def can_write(folder: Path) -> bool:
    return _unwritable(folder) is None


def refuse_if_read_only(folder: Path) -> None:
    if path := _unwritable(folder):
        raise NwrcastError(phrase("state.read_only", path=str(path), why=_cause(path)))


def closed_to_its_owner(folder: Path) -> Phrase | None:
    """The station's own trouble, which a user who may only look at its folder is not."""
    path = _unwritable(folder)
    if path and (_disk_is_read_only(path) or not path.stat().st_mode & stat.S_IWUSR):
        return phrase("state.takes_nothing", path=str(path), why=_cause(path))
    return None


def is_about(error: OSError, folder: Path) -> bool:
    """Whether an error may have come from the folder. The database's own name no file."""
    return not error.filename or Path(error.filename).is_relative_to(folder)


def is_locked(path: Path) -> bool:
    """Whether a process holds a lock, found out without writing."""
    if sys.platform == "win32":
        return path.exists()  # there the file goes when the lock does
    import fcntl

    try:
        with path.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except FileNotFoundError:
        pass
    return False


def _unwritable(folder: Path) -> Path | None:
    nearest = next(
        each for each in (folder, *folder.absolute().parents) if os.access(each, os.F_OK)
    )
    for path in (nearest, *(folder / name for name in WRITTEN)):
        if os.access(path, os.F_OK) and not os.access(path, os.W_OK):
            return path
    return None


def _disk_is_read_only(path: Path) -> bool:
    return sys.platform != "win32" and bool(os.statvfs(path).f_flag & os.ST_RDONLY)


def _cause(path: Path) -> Phrase:
    return phrase("state.disk") if _disk_is_read_only(path) else phrase("state.permission")
