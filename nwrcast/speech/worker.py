"""An engine in a process of its own, where a crash or a hang costs nothing but that process.

A request is a line of text. A reply is REPLY and then 16-bit samples or, if its rate is 0, the
cause of a failure. The first reply comes unasked and has no samples: the engine has loaded.
"""

import atexit
import faulthandler
import os
import struct
import subprocess
import sys
import threading
from contextlib import suppress

import numpy as np

from nwrcast.phrases import phrase
from nwrcast.speech.catalog import CATALOG, EngineError
from nwrcast.speech.engines import LOADERS

REPLY = struct.Struct("<II")  # rate, bytes to follow
LOADING = 4  # times an engine's patience, as its files may come from a cold disk
WINDOWS_IDLE = getattr(subprocess, "IDLE_PRIORITY_CLASS", 0)
NICEST = 19


class Worker:
    """The parent's end. The process starts on first use, and again after it has failed.

    A `background` worker gets only the processor time that nothing else wants.
    """

    def __init__(self, engine: str, language: str, *, background: bool = False) -> None:
        self._patience = patience = CATALOG[engine].patience
        self._command = [sys.executable, "-P", "-m", __name__, engine, language, str(patience)]
        self._background = background
        self._process: subprocess.Popen[bytes] | None = None
        self._turn = threading.Lock()
        self._closed = False

    @property
    def loaded(self) -> bool:
        return self._process is not None

    def start(self) -> None:
        with self._turn:
            self._running()

    def speak(self, text: str) -> tuple[bytes, int]:
        """Return 16-bit samples and their rate."""
        with self._turn:
            return self._exchange(self._running(), f"{text}\n".encode(), self._patience)

    def stop(self) -> None:
        with self._turn:
            self._end()

    def close(self) -> None:
        """Stop for good, without waiting for a sentence that another thread has asked for."""
        self._closed = True
        while not self._turn.acquire(timeout=0.02):
            if process := self._process:
                process.kill()
        self._end()
        self._turn.release()

    def _running(self) -> subprocess.Popen[bytes]:
        if self._closed:
            raise EngineError(phrase("speech.closed"))
        if self._process and self._process.poll() is None:
            return self._process
        self._end()
        settings = {"PYTHONPATH": os.pathsep.join(map(str, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
        try:
            self._process = process = subprocess.Popen(
                self._command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env=os.environ | settings,
                # Ctrl-C is for the parent, and is no engine's failure. A new session would keep
                # it away too, but Linux shares time among sessions whatever their priority.
                process_group=0,
                creationflags=WINDOWS_IDLE if self._background else 0,
            )
        except OSError as error:
            reason = error.strerror or str(error)
            raise EngineError(phrase("speech.not_started", reason=reason)) from None
        if self._background:
            _give_way(process.pid)
        self._exchange(process, b"", self._patience * LOADING)
        return process

    def _exchange(
        self, process: subprocess.Popen[bytes], request: bytes, seconds: float
    ) -> tuple[bytes, int]:
        assert process.stdin
        assert process.stdout
        hung = threading.Event()

        def give_up() -> None:
            hung.set()
            process.kill()

        watchdog = threading.Timer(seconds, give_up)
        watchdog.daemon = True
        watchdog.start()
        trouble = phrase("speech.crashed")
        with suppress(OSError, struct.error):
            process.stdin.write(request)
            process.stdin.flush()
            rate, size = REPLY.unpack(process.stdout.read(REPLY.size))
            body = process.stdout.read(size)
            if not rate:
                trouble = phrase("speech.failed", reason=body.decode(errors="replace"))
            elif len(body) == size:
                watchdog.cancel()
                return body, rate
        watchdog.cancel()
        self._end()
        raise EngineError(phrase("speech.hung", seconds=seconds) if hung.is_set() else trouble)

    def _end(self) -> None:
        process, self._process = self._process, None
        if process:
            # The end of its input asks a worker to remove its temporary files and leave.
            with suppress(OSError, subprocess.TimeoutExpired):
                process.communicate(timeout=1)
            process.kill()
            process.wait()


def _give_way(pid: int) -> None:
    """Give a new process the lowest priority. The threads that it starts inherit that."""
    with suppress(OSError):  # it has died already, or a sandbox forbids this
        if sys.platform != "win32":
            os.setpriority(os.PRIO_PROCESS, pid, NICEST)
        if sys.platform == "linux":  # where any other thread then takes its core at once
            os.sched_setscheduler(pid, os.SCHED_IDLE, os.sched_param(0))


def serve(engine: str, language: str, patience: float) -> None:
    """The child's end. It leaves when its input ends, as it does however the parent dies."""
    atexit.register(os._exit, 0)  # runs last, and spares the parent a wait for a slow teardown
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # engines print

    def reply(rate: int, body: bytes) -> None:
        faulthandler.cancel_dump_traceback_later()
        replies.write(REPLY.pack(rate, len(body)) + body)
        replies.flush()

    def allow(seconds: float) -> None:
        # A hung engine with no parent left to kill it. This timer needs no GIL.
        faulthandler.dump_traceback_later(seconds + 1, exit=True)

    try:
        allow(patience * LOADING)
        voice = LOADERS[engine](language, CATALOG[engine].voices[language])
        reply(1, b"")
        for line in sys.stdin.buffer:
            allow(patience)
            samples, rate = voice(line.decode().strip())
            peak = float(np.abs(samples).max(initial=0))
            if not np.isfinite(peak):
                raise ValueError("its samples are not numbers")
            reply(rate, np.rint(samples * (32767 / max(peak, 1))).astype("<i2").tobytes())
    except Exception as error:  # noqa: BLE001 - whatever an engine raises, the next must speak
        cause = str(error).strip().partition("\n")[0].rstrip(".") or type(error).__name__
        reply(0, cause[:200].encode(errors="replace"))


if __name__ == "__main__":
    serve(sys.argv[1], sys.argv[2], float(sys.argv[3]))
