"""Where a transmitter's sound goes: 16-bit little-endian mono PCM."""

import errno
import os
import select
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import IO

from nwrcast.station.outputs.processes import WINDOWS, command_words, kill, start
from nwrcast.station.store.records import Wiring

LOOK_AGAIN = 0.02  # seconds, while a named pipe has no reader or is full
SAME_PIPE = 0.25  # seconds for which a path is trusted to lead where it did
MEMOS = "pipes"  # a folder in a state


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


class StandardOutput(Sink):
    def open(self) -> None:
        self._stream = os.fdopen(os.dup(sys.stdout.fileno()), "wb", buffering=0)


class Pipe(Sink):
    """A named pipe, a device or a file.

    A player that restarts may remove its pipe and make it again. Tones must reach the new one, and
    not be spent on the old, or on a file that took its name. The station may restart meanwhile, so
    `memo` keeps the path once that has been a pipe.
    """

    def __init__(self, path: Path, memo: Path) -> None:
        super().__init__()
        self._path, self._memo, self._trusted_until = path, memo, 0.0
        self._is_file = not _plays(path) and (path.is_file() or not self._was_a_pipe())

    def open(self) -> None:
        while not self._stream:
            if _plays(self._path):
                self._remember()
                self._is_file, self._stream = False, _connect(self._path)
            elif self._is_file:
                self._stream = self._path.open("ab", buffering=0)
            else:
                raise OSError(errno.ENOENT, os.strerror(errno.ENOENT))

    def write(self, pcm: bytes) -> None:
        while (stream := self._stream) and pcm:
            if time.monotonic() > self._trusted_until:
                if _replaced(self._path, stream):
                    raise OSError("a new pipe has taken its place")
                self._trusted_until = time.monotonic() + SAME_PIPE
            if written := stream.write(pcm):
                pcm = pcm[written:]
            else:
                select.select([], [stream], [], LOOK_AGAIN)

    def _was_a_pipe(self) -> bool:
        with suppress(OSError):
            return self._memo.read_bytes() == bytes(self._path)
        return False

    def _remember(self) -> None:
        if not self._was_a_pipe():
            with suppress(OSError):  # the air does not wait for a disk that is full
                self._memo.parent.mkdir(exist_ok=True)
                self._memo.write_bytes(bytes(self._path))


def _plays(path: Path) -> bool:
    """Whether a path is a named pipe or a device. On Windows, to ask would use up a pipe."""
    return not WINDOWS and (path.is_fifo() or path.is_char_device())


def _replaced(path: Path, stream: IO[bytes]) -> bool:
    """Whether a path now leads to another pipe than the one, or the file, that is open."""
    return _plays(path) and not os.path.samestat(path.stat(), os.fstat(stream.fileno()))


def _connect(path: Path) -> IO[bytes] | None:
    """Open a pipe or a device, or wait a moment if it has no reader yet. Nothing is created."""
    try:
        descriptor = os.open(path, os.O_WRONLY | (os.O_NONBLOCK if path.is_fifo() else 0))
    except OSError as error:
        if error.errno != errno.ENXIO:
            raise
        time.sleep(LOOK_AGAIN)
        return None
    return os.fdopen(descriptor, "wb", buffering=0)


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


def sink_of(wiring: Wiring, transmitter: str, state: Path) -> Sink | None:
    """A transmitter's PCM output, if it has one."""
    if transmitter in wiring.commands:
        return Command(wiring.commands[transmitter])
    if (path := wiring.pipes.get(transmitter)) is None:
        return None
    return StandardOutput() if path == "-" else Pipe(Path(path), state / MEMOS / transmitter)
