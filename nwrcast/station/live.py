"""The running station: a thread for each transmitter, feed and output, and a watchdog."""

import gc
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.ledger import Outcome, SendAutomatically
from nwrcast.render.studio import record_lines
from nwrcast.script import stock_sentences
from nwrcast.station.airchain import AirChain
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.feeds.watch import FeedWatch
from nwrcast.station.jobs import Jobs
from nwrcast.station.playout import routine
from nwrcast.station.queue import ahead, intake, recording
from nwrcast.station.queue.retakes import Retakes
from nwrcast.station.state import Station
from nwrcast.station.status import alarms, heartbeat, retention, systemd
from nwrcast.station.store import disk
from nwrcast.station.store.records import LogLine

# Seconds.
CATCHING_UP = 5.0  # the longest that a slow feed keeps a starting station off the air
CLOSING = 8.0  # for the end of message, when the station is stopped during a toned alert
LOOK_AGAIN = 5.0  # for what no change announces, such as lost audio
FULL_CHECK = 30.0  # of the database
BEAT = 0.5
HUNG = 30.0  # longer than the watchdog can be kept waiting for the database
LONGEST_TURN = 0.001  # for which a busy thread keeps a player waiting for the interpreter

FAULT = "fault"


class Live:
    def __init__(
        self, station: Station, feeds: Sequence[Feed], say: Callable[[LogLine], None]
    ) -> None:
        """Check the wiring. Nothing runs yet."""
        self._station, self._feeds, self._say = station, feeds, say
        self._jobs, self._caught_up = Jobs(), threading.Event()
        self._air = AirChain(station, self._jobs, self._caught_up, self._on_change)
        self._retakes = Retakes(station, self._jobs.stop)
        self._said = next((line.id for line in station.store.log.last(1)), 0)
        self._started = self._watched = self._beaten = time.monotonic()
        heartbeat.beat(station.folder)

    @contextmanager
    def running(self) -> Iterator[None]:
        station, jobs = self._station, self._jobs
        self._started = self._watched = self._beaten = time.monotonic()
        self._log(phrase("station.started"))
        _keep_pauses_short()
        players = self._air.start()
        jobs.repeat(phrase("job.heartbeat"), self._beat, BEAT)
        jobs.repeat(phrase("job.watchdog"), self._watch, 0.25)
        jobs.repeat(phrase("job.intake"), self._take_in, 0.02)
        jobs.repeat(phrase("job.speaking_ahead"), lambda: ahead.speak_ahead(station), 0)
        jobs.start(phrase("job.warming"), self._warm_up)
        if station.slow_speaker.languages:
            jobs.start(phrase("speech.retaking"), self._retakes.work)
        jobs.repeat(phrase("job.recording"), self._on_change(self._record), 0.05)
        jobs.repeat(phrase("job.tidying"), lambda: retention.tidy(station, station.now()), 600)
        jobs.repeat(phrase("job.checking"), station.store.check, FULL_CHECK)
        for feed in self._feeds:
            jobs.start(feed.name, feed.step)
        jobs.repeat(phrase("feed.watch"), FeedWatch(station, self._feeds).check, 0.25)
        systemd.notify("READY=1")
        try:
            yield
        finally:
            systemd.notify("STOPPING=1")
            jobs.stop.set()
            self._air.close()
            deadline = time.monotonic() + CLOSING
            for thread in players:
                thread.join(max(deadline - time.monotonic(), 0))
            self._log(phrase("station.stopped"))
            self._tell()

    def _take_in(self) -> None:
        """At the start, nothing airs until all that waited has been taken in, or cannot be."""
        waiting = not all(feed.caught_up.is_set() for feed in self._feeds)
        if waiting and time.monotonic() < self._started + CATCHING_UP:
            return
        try:
            intake.take_in_waiting(self._station, self._station.now())
            if not self._caught_up.is_set():  # the profile may have begun to allow it
                self._station.apply(SendAutomatically(), self._station.now())
        finally:
            self._caught_up.set()

    def _beat(self) -> None:
        """Show that the station is alive, unless its watchdog has hung and can raise no alarm."""
        now = time.monotonic()
        paused, self._beaten = now - self._beaten, now
        if now - self._watched < HUNG:
            heartbeat.beat(self._station.folder)
            systemd.notify("WATCHDOG=1")
        if paused > heartbeat.FROZEN_SECONDS:
            self._log(phrase("station.was_frozen", seconds=paused))

    def _watch(self) -> None:
        self._watched = time.monotonic()
        station, now = self._station, self._station.now()
        station.store.rebuild_if_damaged()
        self._tell()
        with suppress(OSError):
            disk.mind_reserve(station.folder)
        faults = [Outcome(what, alarm=name) for name, what in self._jobs.faults().items()]
        if full := disk.trouble(station.folder):
            faults.append(Outcome(full, alarm="disk"))
        station.keep_alarms(FAULT, faults + self._air.faults(now), now)
        self._air.publish()
        # Until then, an alert that seems to have lapsed may have its update waiting.
        if self._caught_up.is_set():
            alarms.advance(station, now)
        station.store.keep_spare()

    def _record(self) -> None:
        recording.complete(self._station, self._station.now())

    def _warm_up(self) -> None:
        station = self._station
        routine.identify(station)
        station.speaker.start()
        _keep_pauses_short()  # now that the voices' libraries are loaded too
        # With these in the cache, a warning waits only for its own sentences.
        stock = stock_sentences(station.office)
        for sentence in stock:
            if not self._jobs.stop.is_set():
                record_lines([sentence], station.speaker, station.office, station.settings.rate)
        self._log(phrase("station.voices_ready"))
        self._retakes.warm(stock, then=self._slow_voice_is_warm)

    def _slow_voice_is_warm(self) -> None:
        routine.identify(self._station, at_leisure=True)
        self._log(phrase("speech.slow_ready"))

    def _on_change(self, work: Callable[[], None]) -> Callable[[], None]:
        done = None

        def job() -> None:
            nonlocal done
            state = self._station.snapshot().revision, time.monotonic() // LOOK_AGAIN
            if state != done and self._caught_up.is_set():
                work()
                done = state

        return job

    def _log(self, what: Phrase) -> None:
        with suppress(OSError):
            self._station.store.log.add(LogLine(self._station.now(), "station", what))

    def _tell(self) -> None:
        with suppress(OSError):
            for line in self._station.store.log.after(self._said):
                self._said = line.id
                self._say(line)


def _keep_pauses_short() -> None:
    """A player has a piece of sound to write every 20 ms, whatever else the interpreter is doing.

    Collecting garbage stops every thread, for over 100 ms if it has to walk the loaded modules.
    """
    sys.setswitchinterval(LONGEST_TURN)
    gc.freeze()
