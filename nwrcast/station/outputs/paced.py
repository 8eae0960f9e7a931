"""Write sound to a sink in real time, and notice when it does not go out as it was written."""

import math
import time
from contextlib import suppress

from nwrcast.audio.assemble import Pcm
from nwrcast.phrases import Phrase, phrase
from nwrcast.station.outputs.pcm import Sink

# Seconds.
CHUNK = 0.02  # of sound in one write
LEAD = 0.04  # how far the samples written run ahead of the clock, and so delay what cuts in
STUCK = 2.0  # a write that takes longer has left a hole in what was heard
GAP = 1.0  # so has a longer pause between two writes
CATCH_UP = 1.0  # the most lateness that is made up for
SLOW = 20.0  # losing that much twice within this is no drift of a sound card's clock
STEADY = 30.0  # of sound with no fault, before a failed output can be trusted again


class PacedSink:
    """A failure stays until the sink has been steady and a whole message has gone through it.

    Otherwise the alarm for an output that dies every few seconds would seldom be showing.
    """

    def __init__(self, sink: Sink, transmitter: str, rate: int) -> None:
        self._sink, self._call, self._rate = sink, transmitter, rate
        self.chunk = round(CHUNK * rate)  # samples
        self.sounded = 0.0  # seconds of all that was written and was not silence
        self._due = 0.0  # when the next sample should sound
        self._next_write: float | None = None
        self._last_slip = -math.inf
        self._blocked_since: float | None = None
        self._unstuck = False
        self._failure: Phrase | None = None
        self._steady = 0.0
        self._proven = False

    def open(self) -> None:
        """This and `write` may block, or raise OSError, which the caller gives to `failed`."""
        self._blocked_since, self._unstuck = time.monotonic(), False
        self._sink.open()
        self._blocked_since = self._next_write = None

    def close(self) -> None:
        self._blocked_since = None
        with suppress(OSError):
            self._sink.close()

    def write(self, samples: Pcm, lead: float = LEAD) -> Phrase | None:
        """Write a chunk, and wait for the next one's time. Returns what spoiled it, if anything."""
        began = self._blocked_since = time.monotonic()
        self._sink.write(samples.astype("<i2", copy=False).tobytes())
        now, self._blocked_since = time.monotonic(), None
        fault = self._fault(began, now)
        seconds = len(samples) / self._rate
        self._due += seconds
        self._steady += seconds
        if samples.any():
            self.sounded += seconds
        if self._proven and self._steady >= STEADY:
            self._failure = None
        self._next_write = max(self._due - lead, now)
        time.sleep(self._next_write - now)
        return fault

    def after_pause(self) -> None:
        """The next write begins something new, so a wait before it leaves no hole."""
        self._next_write = None

    def went_whole(self) -> None:
        """A message has gone out from end to end."""
        self._proven = True

    def failed(self, error: OSError) -> Phrase:
        """Note that the sink has broken, and say how."""
        if self._unstuck:  # we broke it ourselves
            return self._fail(phrase("output.stuck", call=self._call))
        cause = error.strerror or str(error)
        return self._fail(phrase("output.failed", call=self._call, cause=cause))

    def failure(self) -> Phrase | None:
        """What is wrong. Another thread asks, and so frees a sink that is stuck."""
        now, since = time.monotonic(), self._blocked_since  # in this order, or a pause would count
        if since is not None and now - since > STUCK:
            self._fail(phrase("output.stuck", call=self._call))
            self._unstuck = True
            self._sink.unstick()
        return self._failure

    def _fault(self, began: float, now: float) -> Phrase | None:
        """Judge a write by when it began and ended, and give up any time that is lost."""
        expected, slipped = self._next_write, now - self._due > CATCH_UP
        if slipped:
            self._due = now
        if now - began > STUCK:
            return self._fail(phrase("output.stuck", call=self._call))
        if expected is None:
            return None
        if began - expected > GAP:
            return self._fail(phrase("output.gap", call=self._call, seconds=began - expected))
        if slipped:
            before, self._last_slip = self._last_slip, now
            if now - before < SLOW:
                return self._fail(phrase("output.slow", call=self._call, rate=self._rate))
        return None

    def _fail(self, why: Phrase) -> Phrase:
        self._failure, self._steady, self._proven = why, 0.0, False
        return why
