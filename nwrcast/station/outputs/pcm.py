"""Where a transmitter's sound goes: 16-bit little-endian mono PCM."""

import os
import subprocess
import sys
from pathlib import Path
from typing import IO

from nwrcast.station.outputs.processes import command_words, kill, start
from nwrcast.station.store.records import Wiring


class Sink:
    """Takes sound and drops it, for a practice station that has no output."""

    def __init__(self) -> None:
        self._stream: IO[bytes] | None = None

    def open(self) -> None:
        """Get ready to be written to. This and `write` may block, or raise OSError."""

    def write(self, pcm: bytes) -> None:
        while self._stream and pcm:
            pcm = pcm[self._stream.write(pcm) :]

    def close(self) -> None:
        stream, self._stream = self._stream, None
        if stream:
            stream.close()

    def unstick(self) -> None:
        """From another thread, make a blocked `write` fail, if there is a way to."""


class Pipe(Sink):
    """A named pipe, a device or a file; "-" is standard output."""

    def __init__(self, path: str) -> None:
        super().__init__()
        self._path = path

    def open(self) -> None:
        if self._path == "-":
            self._stream = os.fdopen(os.dup(sys.stdout.fileno()), "wb", buffering=0)
        else:
            self._stream = Path(self._path).open("ab", buffering=0)  # noqa: SIM115


class Command(Sink):
    """A program's standard input. One that ends or stops reading is started again."""

    def __init__(self, command: str) -> None:
        super().__init__()
        self._words = command_words(command)
        self._process: subprocess.Popen[bytes] | None = None

    def open(self) -> None:
        self._process = start(self._words, stdin=subprocess.PIPE, bufsize=0)
        self._stream = self._process.stdin

    def close(self) -> None:
        super().close()
        if self._process:
            try:
                self._process.wait(2)
            except subprocess.TimeoutExpired:
                self.unstick()
                self._process.wait()

    def unstick(self) -> None:
        if self._process:
            kill(self._process)


def sink_of(wiring: Wiring, transmitter: str) -> Sink | None:
    """A transmitter's PCM output, if it has one."""
    if transmitter in wiring.commands:
        return Command(wiring.commands[transmitter])
    return Pipe(wiring.pipes[transmitter]) if transmitter in wiring.pipes else None
