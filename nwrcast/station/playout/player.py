"""Play one transmitter into its PCM output, in real time."""

import math
import threading
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta

import numpy as np

from nwrcast.audio.assemble import end_of_message, voice_span
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.station.outputs.output import Output
from nwrcast.station.outputs.paced import LEAD, PacedSink
from nwrcast.station.outputs.pcm import Sink
from nwrcast.station.playout.joined import Joined
from nwrcast.station.playout.schedule import Airing
from nwrcast.station.playout.transmitter import Playout

RETRY_SECONDS = 1.0
# So much of a header is written at once, to play while the transmitters take turns to store their
# starts. No burst is as short, so a crash before that has opened no receiver.
HEAD_START_SECONDS = 0.5
# Seconds by which sound is written ahead where that delays no alert: in a toned one, which is
# seldom cut, and in the pause that ends a message, which then lasts while its end is logged.
LONG_LEAD = 0.35


class Player(Output):
    """It has a thread of its own, so a sink that blocks delays no other transmitter."""

    def __init__(
        self,
        playout: Playout,
        sink: Sink,
        caught_up: threading.Event,
        stop: threading.Event,
        revision: Callable[[], int],
    ) -> None:
        """`revision` changes when the store does. It is asked between every two chunks."""
        call = playout.transmitter
        super().__init__(call, phrase("job.player", call=call), call)
        self.playout, self._caught_up, self._stop = playout, caught_up, stop
        self._station, self._rate = playout.station, playout.station.settings.rate
        self._revision = revision
        self.sink = PacedSink(sink, call, self._rate)
        self.playing: tuple[Airing, datetime] | None = None  # and since when
        self._ending = end_of_message(self._rate, playout.levels.same)
        self._chunk = self.sink.chunk
        self._retrying = False  # the last toned alert was spoiled

    def trouble(self) -> Phrase | None:
        failure = self.sink.failure()
        return phrase("output.until_whole", why=failure) if failure else None

    def work(self) -> float:
        """Play until the station stops or the sink breaks."""
        try:
            self.sink.open()
            while not self._stop.is_set():
                self._close_headers()
                self._air_next()
            self._close_headers()
        except OSError as error:
            self.sink.failed(error)
        finally:
            self.sink.close()
        return RETRY_SECONDS

    def _air_next(self) -> None:
        now, revision = self._station.now(), self._revision()
        if not self._caught_up.is_set():  # what waited at the start may have ended what stands
            self._write_silence()
        elif not (airing := self.playout.choose(now)):
            self._idle(revision)
        elif (samples := self._load(airing)) and self.playout.begin(airing, now, save=False):
            self._play(airing, samples)

    def _idle(self, revision: int) -> None:
        """Send silence until anything changes, or for a second, since time changes things too."""
        for _ in range(self._rate // self._chunk):
            self._write_silence()
            if self._stop.is_set() or self._revision() != revision:
                return

    def _write_silence(self) -> None:
        self.sink.after_pause()  # a hole in silence is no fault
        self.sink.write(np.zeros(self._chunk, np.int16))

    def _load(self, airing: Airing) -> Joined | None:
        alarm, now = f"audio {airing.key}", self._station.now()
        try:
            samples = self.playout.joined(airing)
        except NwrcastError as error:
            with suppress(OSError):
                what = phrase("airing.unplayable", title=airing.title, why=error.phrase)
                self._station.raise_alarm(alarm, what, now, lasting=True)
            self.playout.skip(airing, now)
            for _ in range(5):
                self._write_silence()
            return None
        with suppress(OSError):  # it has been recorded again
            self._station.clear_alarm(alarm, now)
        return samples

    def _play(self, airing: Airing, samples: Joined) -> None:
        """Play an airing, and record whether it went out whole.

        A toned alert that is spoiled is cut, to begin again at once. If that one is spoiled too it
        plays on, so that listeners get the words, and its tones are still owed.
        """
        station, sink = self._station, self.sink
        start, played = station.now(), 0
        # In the silence before the end of message, a listener has heard everything.
        after_heard = len(self._ending) + self._rate // 4
        voice_due = voice_span(samples, airing.seconds, self._rate).start
        seen: tuple[int, int] | None = None
        spoiled: Phrase | None = None
        self.playing = airing, start
        sink.after_pause()
        try:
            if airing.header:
                head_start = samples.chunk(0, round(HEAD_START_SECONDS * self._rate))
                spoiled, played = sink.write(head_start, lead=math.inf), len(head_start)
                self.playout.save(wait_for_disk=False)
            while played < len(samples):
                if airing.header and played <= voice_due < played + self._chunk:
                    samples = self.playout.with_best_voice(airing, samples)
                heard = len(samples) - after_heard
                if airing.header and played >= heard:
                    if spoiled:
                        return
                    if played < heard + self._chunk:
                        self.playout.heard(station.now())
                    sink.after_pause()  # the voice is through, and one burst of three will do
                else:
                    # Look again after any change, and once a second for what time alone changes.
                    state = self._revision(), played // self._rate
                    cut = state != seen and self.playout.schedule(station.now()).interrupts(airing)
                    begin_again = spoiled and airing.header and not self._retrying
                    if cut or begin_again or self._stop.is_set():
                        return
                    seen = state
                ending = airing.message and len(samples) - played <= LONG_LEAD * self._rate
                lead = LONG_LEAD if airing.header or ending else LEAD
                fault = sink.write(samples.chunk(played, self._chunk), lead)
                spoiled = spoiled or fault
                played = min(played + self._chunk, len(samples))
        except OSError as error:
            spoiled = sink.failed(error)
            raise
        finally:
            end = start + timedelta(seconds=played / self._rate)
            self._finish(airing, start, end, played == len(samples), spoiled)

    def _finish(
        self, airing: Airing, start: datetime, end: datetime, ended: bool, spoiled: Phrase | None
    ) -> None:
        self.playing, whole = None, ended and not spoiled
        gave_way = not (ended or airing.header or self._stop.is_set())  # perhaps to tones
        self.playout.end(airing, start, end, whole=whole, save=not gave_way)
        if airing.header:
            self._retrying = bool(spoiled)
        if spoiled:
            self.playout.failed(airing, spoiled, self._station.now())
        if whole:
            self.sink.went_whole()

    def _close_headers(self) -> None:
        """Send an end of message for any header that lacks one, or receivers stay open."""
        if soundings := self.playout.left_open():
            samples = np.concatenate([np.zeros(self._rate // 2, np.int16), self._ending])
            self.sink.after_pause()
            for start in range(0, len(samples), self._chunk):
                self.sink.write(samples[start : start + self._chunk])
            for sounding in soundings:
                self.playout.closed(sounding, self._station.now())
