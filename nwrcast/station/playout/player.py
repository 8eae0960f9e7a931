"""Play one transmitter into its PCM output, in real time."""

import threading
import time
from contextlib import suppress
from datetime import timedelta

import numpy as np

from nwrcast.audio.assemble import Pcm, end_of_message, voice_span
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.station.outputs.pcm import Sink
from nwrcast.station.playout.schedule import Airing
from nwrcast.station.playout.transmitter import Playout

# Seconds.
CHUNK = 0.02
LEAD = 0.04  # how far the samples written run ahead of the clock
STUCK = 2.0  # a write that takes longer has left a hole in what was heard
RETRY = 1.0
CATCH_UP = 1.0  # the most lateness that is made up for

PROOF_BYTES = 80_000  # more than a pipe holds, so something must be reading


class _StalledError(OSError):
    """The sink took its sound in the end, but too late."""


class Player:
    """Runs in a thread of its own, so that a sink that blocks delays no other transmitter."""

    def __init__(
        self, playout: Playout, sink: Sink, caught_up: threading.Event, stop: threading.Event
    ) -> None:
        self.playout = playout
        self._sink, self._caught_up, self._stop = sink, caught_up, stop
        self._station, self._rate = playout.station, playout.station.settings.rate
        self._ending = end_of_message(self._rate, playout.levels.same)
        self._chunk = round(CHUNK * self._rate)
        self._due = 0.0  # when the next sample should sound
        self._blocked_since: float | None = None
        self._failure: Phrase | None = None
        self._written = 0

    def trouble(self) -> Phrase | None:
        """What is wrong with the sink, for the watchdog, which also frees one that is stuck."""
        if (since := self._blocked_since) and time.monotonic() - since > STUCK:
            self._failure = phrase("output.stuck", call=self.playout.transmitter)
            self._written = 0
            self._sink.unstick()
        return self._failure

    def run(self) -> None:
        while not self._stop.is_set():
            try:
                self._blocked_since = time.monotonic()
                self._sink.open()
                self._blocked_since = None
                while not self._stop.is_set():
                    with suppress(_StalledError):
                        self._air()
            except OSError as error:
                self._blocked_since, self._written = None, 0
                call, cause = self.playout.transmitter, error.strerror or str(error)
                self._failure = self._failure or phrase("output.failed", call=call, cause=cause)
            finally:
                with suppress(OSError):
                    self._sink.close()
            self._stop.wait(RETRY)

    def _air(self) -> None:
        self._close_headers()
        while not self._stop.is_set():
            now = self._station.now()
            # What waited while the station was stopped may have ended what stands.
            airing = self.playout.choose(now) if self._caught_up.is_set() else None
            if not airing:
                self._write(np.zeros(self._chunk, np.int16))
            elif (samples := self._load(airing)) is not None and self.playout.begin(airing, now):
                self._play(airing, samples)
        self._close_headers()

    def _load(self, airing: Airing) -> Pcm | None:
        try:
            return self.playout.samples(airing)
        except NwrcastError as error:
            now = self._station.now()
            with suppress(OSError):
                what = phrase("airing.unplayable", title=airing.title, why=error.phrase)
                self._station.raise_alarm(f"audio {airing.key}", what, now, lasting=True)
            self.playout.skip(airing, now)
            self._write(np.zeros(self._chunk * 5, np.int16))
            return None

    def _play(self, airing: Airing, samples: Pcm) -> None:
        start, played = self._station.now(), 0
        # In the silence before the end of message, a listener has heard everything.
        after_heard = len(self._ending) + self._rate // 4
        voice_due = voice_span(samples, airing.seconds, self._rate).start
        station, seen = self._station, None
        try:
            while played < len(samples):
                if airing.header and played <= voice_due < played + self._chunk:
                    samples = self.playout.with_best_voice(airing, samples)
                heard = len(samples) - after_heard
                closing = bool(airing.header) and played >= heard
                if closing and played < heard + self._chunk:
                    self.playout.heard(station.now())
                if self._stop.is_set() and not closing:
                    return
                # Look again after any change, and once a second for what time alone changes.
                state = (
                    None if airing.header else (station.snapshot().revision, played // self._rate)
                )
                if state != seen and self.playout.schedule(station.now()).interrupts(airing):
                    return
                seen = state
                self._write(samples[played : played + self._chunk])
                played = min(played + self._chunk, len(samples))
        finally:
            end = start + timedelta(seconds=played / self._rate)
            self.playout.end(airing, start, end, whole=played == len(samples))

    def _close_headers(self) -> None:
        """Send an end of message for any header that lacks one, or receivers stay open."""
        if soundings := self.playout.left_open():
            samples = np.concatenate([np.zeros(self._rate // 2, np.int16), self._ending])
            for start in range(0, len(samples), self._chunk):
                self._write(samples[start : start + self._chunk])
            for sounding in soundings:
                self.playout.closed(sounding, self._station.now())

    def _write(self, samples: Pcm) -> None:
        began = self._blocked_since = time.monotonic()
        self._sink.write(samples.astype("<i2").tobytes())
        now, self._blocked_since = time.monotonic(), None
        if now - began > STUCK:
            raise _StalledError
        self._written += samples.nbytes
        if self._written > PROOF_BYTES:
            self._failure = None
        if now - self._due > CATCH_UP:
            self._due = now
        self._due += len(samples) / self._rate
        time.sleep(max(self._due - LEAD - now, 0))
