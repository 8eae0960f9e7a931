"""Bulletins that arrive on standard input, as LDM's pqact writes them to a pipe."""

import os
import threading
import time
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from queue import Empty, Queue

from nwrcast.bulletin import concerns_us
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.feeds.feed import SILENT_SECONDS, Feed, Found, Trouble
from nwrcast.station.feeds.splitting import Splitter, looks_whole
from nwrcast.station.state import Station

# A backlog is over at a pause in the input. A general feed never pauses for long, so after a while
# a short gap will do, and in the end none is needed. All are in seconds.
PAUSE, A_WHILE, SHORT_GAP, LONGEST_BACKLOG = 0.1, 0.1, 0.005, 4.0
# The silence that ends a product which has no ETX: with an end mark, and without.
SILENCE, SILENCE_UNFINISHED = 0.3, 3.0
BUSY = 100  # an input that brought this many products in SILENT_SECONDS is a general feed


class StandardInput(Feed):
    def __init__(self, station: Station, descriptor: int = 0) -> None:
        super().__init__(station, phrase("feed.stdin"), "stdin")
        self._splitter, self._ended = Splitter(), False
        self._unsaved: list[Found] = []
        self._last_chunk = time.monotonic()
        self._arrivals: deque[float] = deque(maxlen=BUSY)
        # Only a thread can wait for a pipe, with a time limit, on every system.
        self._chunks: Queue[bytes] = Queue(maxsize=4)
        threading.Thread(target=self._pump, args=[descriptor], name="stdin", daemon=True).start()

    def work(self) -> float:
        # A product exists nowhere else, so nothing more is read until it is on the disk.
        if not self._unsaved:
            self._read_backlog()
        self.hand_over(self._unsaved)
        self._unsaved = []
        self.caught_up.set()
        if self._ended:
            raise NwrcastError(phrase("feed.ended"))
        return 0

    def trouble(self) -> Trouble | None:
        """Silence is a fault in a general feed. One that is filtered may be silent for weeks."""
        times = self._arrivals.copy()
        general = len(times) == BUSY and times[-1] - times[0] < SILENT_SECONDS
        return super().trouble() or (Trouble.of_silence(times[-1]) if general else None)

    def _pump(self, descriptor: int) -> None:
        with suppress(OSError):  # an input that cannot be read has ended too
            while chunk := os.read(descriptor, 65536):
                self._chunks.put(chunk)
        self._chunks.put(b"")

    def _read_backlog(self) -> None:
        """Read until the writer has nothing more that is waiting."""
        began = time.monotonic()
        while not self._ended and (spent := time.monotonic() - began) < LONGEST_BACKLOG:
            had_ours = bool(self._unsaved)
            flowing = self._read(PAUSE if spent < A_WHILE else SHORT_GAP)
            if self._unsaved and not had_ours:
                began = time.monotonic()
            unfinished = self._splitter.unfinished
            if not flowing and not (unfinished.strip() and concerns_us(unfinished)):
                return

    def _read(self, seconds: float) -> bool:
        """Take the next chunk, and say whether one came in time."""
        try:
            chunk = self._chunks.get(timeout=seconds)
        except Empty:
            enough = SILENCE if looks_whole(self._splitter.unfinished) else SILENCE_UNFINISHED
            if time.monotonic() - self._last_chunk >= enough:
                self._keep(self._splitter.flush())
            return False
        self._last_chunk, self._ended = time.monotonic(), not chunk
        self._keep(self._splitter.add(chunk) if chunk else self._splitter.flush())
        return True

    def _keep(self, products: Iterable[bytes]) -> None:
        for product in products:
            self._arrivals.append(time.monotonic())
            if self.wanted(product):
                self._unsaved.append(Found("standard input", product))
