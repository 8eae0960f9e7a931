"""A monitor's receiver: a command whose output is decoded for as long as the station runs."""

import math
import subprocess
import threading
import time
from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from io import BufferedReader
from typing import cast

import numpy as np

from nwrcast.audio.source import Block, open_stream
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase, verbatim
from nwrcast.same.decode import Decoder, Reception
from nwrcast.station.outputs import processes

# Seconds.
BLOCK = 0.2  # of sound decoded at a time
GATHER = 0.2  # for which sound may collect in the pipe
RETRY = 1.0
STEADY = 10.0  # that a receiver must run before its failure is over
BACKGROUND = 15.0  # in which the quietest block is taken for the receiver's own noise

FASTEST = 8  # times real time: a command that pours out sound must not take the players' processor
PIPE_FRAMES = 8192  # that a pipe of 64 KB holds, in stereo at 32 bits
RATES = range(8000, 192001)
VOICE_BAND = (300, 3000)  # Hz
SILENCE_DB = -60.0  # of full scale
ABOVE_NOISE_DB = 2.5


class SoundDetector:
    """Tells a broadcast from silence, and from the steady hiss of a receiver with no signal."""

    def __init__(self, rate: int) -> None:
        self._rate = rate
        self._levels: deque[float] = deque(maxlen=round(BACKGROUND / BLOCK))

    def hears(self, block: Block) -> bool:
        """Whether a block is louder than the quietest of the last few seconds."""
        low, high = (round(hz * len(block) / self._rate) for hz in VOICE_BAND)
        band = np.fft.rfft(block, axis=0)[low:high]
        power = 2 * float(np.sum(np.abs(band) ** 2)) / len(block) ** 2
        level = 10 * math.log10(power + 1e-12)
        self._levels.append(level)
        return level > max(SILENCE_DB, min(self._levels) + ABOVE_NOISE_DB)


class Receiver:
    """Its own thread runs `work`. The monitor's thread takes `receptions`, and reads the rest."""

    def __init__(
        self, transmitter: str, command: str, rate: int, patience: float, stop: threading.Event
    ) -> None:
        self._call, self._words = transmitter, processes.command_words(command)
        self._rate, self._patience, self._stop = rate, patience, stop
        self.receptions: deque[Reception] = deque(maxlen=100)
        self.last_sound = self._last_block = time.monotonic()
        self._process: subprocess.Popen[bytes] | None = None
        self._failure: Phrase | None = None
        self._stalled = False

    def work(self) -> float:
        """Run the command until it ends. Returns the seconds to wait before it runs again."""
        self._last_block, self._stalled = time.monotonic(), False
        try:
            why = self._run()
        except NwrcastError as error:
            why = error.phrase
        except OSError as error:
            why = verbatim(f"{error.strerror or error}.")
        if not (self._stalled or self._stop.is_set()):
            self._fail(why)
        return RETRY

    def trouble(self) -> Phrase | None:
        """Why it hears nothing. A command that has stalled is ended, so that it starts afresh."""
        if time.monotonic() - self._last_block > max(self._patience, STEADY):
            self._fail(phrase("monitor.stalled", program=self._words[0]))
            self._stalled = True
            self.close()
        return self._failure

    def close(self) -> None:
        if process := self._process:
            processes.kill(process)

    def _run(self) -> Phrase:
        program = self._words[0]
        with processes.start(self._words, stdout=subprocess.PIPE) as process:
            self._process, stream = process, cast(BufferedReader, process.stdout)
            try:
                if stream.peek(1):
                    with open_stream(stream, program, self._rate) as source:
                        self._listen(source.blocks, source.rate)
                if not self._stop.is_set():
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(RETRY)  # for its own exit status
            finally:
                self.close()
        return phrase("output.status", program=program, status=process.returncode)

    def _listen(self, pieces: Iterable[Block], rate: int) -> None:
        if rate not in RATES:
            raise NwrcastError(phrase("monitor.rate", rate=rate))
        decoder, detector, began = Decoder(rate), SoundDetector(rate), time.monotonic()
        for block in _blocks(_gathered(pieces, rate), round(BLOCK * rate)):
            if self._stop.is_set():
                return
            self.receptions += decoder.feed(block)
            now = self._last_block = time.monotonic()
            if detector.hears(block):
                self.last_sound = now
            if now - began >= STEADY:
                self._failure = None
            time.sleep(BLOCK / FASTEST)
        self.receptions += decoder.finish()

    def _fail(self, why: Phrase) -> None:
        self._failure = phrase("monitor.failed", call=self._call, why=why)


def _gathered(pieces: Iterable[Block], rate: int) -> Iterator[Block]:
    """Let sound collect between reads, unless more is waiting. A read costs much the same for any
    length, and a sound card hands over a little at a time."""
    for piece in pieces:
        yield piece
        if len(piece) < PIPE_FRAMES:
            time.sleep(min(GATHER, PIPE_FRAMES / 2 / rate))


def _blocks(pieces: Iterable[Block], length: int) -> Iterator[Block]:
    """Sound that comes in pieces of any size, in blocks of one."""
    held: list[Block] = []
    for piece in pieces:
        held.append(piece)
        if sum(map(len, held)) >= length:
            sound = np.nan_to_num(np.concatenate(held))
            whole = len(sound) - len(sound) % length
            yield from np.split(sound[:whole], whole // length)
            held = [sound[whole:]]
