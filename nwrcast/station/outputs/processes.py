"""The other programs that a station runs."""

import os
import shlex
import shutil
import signal
import subprocess
import sys

from nwrcast.errors import NwrcastError


def command_words(command: str) -> list[str]:
    """Split a command as a shell would, though no shell runs it."""
    try:
        words = shlex.split(command, posix=os.name != "nt")
    except ValueError as error:
        raise NwrcastError(f"The command {command!r} cannot be read: {error}.") from None
    if not words or not shutil.which(words[0]):
        raise NwrcastError(f"The command {command!r} names no program that can be run.")
    return words


def kill(process: "subprocess.Popen[bytes]") -> None:
    """End a process that has its own session, and any children that hold its pipes."""
    if process.poll() is None:
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
