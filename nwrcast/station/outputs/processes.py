"""The other programs that a station runs."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import IO

from nwrcast.errors import NwrcastError

WINDOWS = sys.platform == "win32"
NEW_PROCESS_GROUP = 0x200  # subprocess names this flag only on Windows


def command_words(command: str) -> list[str]:
    """Split a command as a shell would, though no shell runs it."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if WINDOWS:  # "C:\Program Files\sox\sox.exe": a backslash is part of a path, as is O'Brien's
        words.escape, words.quotes = "", '"'
    try:
        found = list(words)
    except ValueError as error:
        raise NwrcastError(f"The command {command!r} cannot be read: {error}.") from None
    if not found or not shutil.which(found[0]):
        raise NwrcastError(f"The command {command!r} names no program that can be run.")
    return found


def start(
    words: Sequence[str],
    *,
    stdin: int = subprocess.DEVNULL,
    stdout: int | IO[str] | None = None,
    bufsize: int = -1,
    env: Mapping[str, str] | None = None,
) -> "subprocess.Popen[bytes]":
    """Start a program out of Ctrl-C's reach, which must not end it before an end of message.

    By default it prints to our standard error, since standard output may be carrying sound.
    """
    return subprocess.Popen(
        words,
        bufsize=bufsize,
        stdin=stdin,
        stdout=sys.stderr if stdout is None else stdout,
        env=env,
        start_new_session=not WINDOWS,
        creationflags=NEW_PROCESS_GROUP if WINDOWS else 0,
    )


def kill(process: "subprocess.Popen[bytes]") -> None:
    """End a process that `start` began, and any children that hold its pipes."""
    if process.poll() is None:
        if sys.platform == "win32":
            process.kill()
        else:
            with suppress(ProcessLookupError):  # another thread may have just seen it end
                os.killpg(process.pid, signal.SIGKILL)
