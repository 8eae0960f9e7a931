"""The running station: a thread for each transmitter, feed and output, and a watchdog."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.ledger import Outcome
from nwrcast.script import stock_sentences
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.feeds.watch import FeedWatch
from nwrcast.station.jobs import Jobs
from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.outputs.crs import write_crs
from nwrcast.station.outputs.pcm import Command, Pipe, Sink
from nwrcast.station.playout import routine
from nwrcast.station.playout.player import Player
from nwrcast.station.playout.transmitter import Playout, as_run_file
from nwrcast.station.queue import intake, recording
from nwrcast.station.state import Station
from nwrcast.station.status import alarms, retention
from nwrcast.station.store import disk
from nwrcast.station.store.records import LogLine

# Seconds.
CATCHING_UP = 5.0  # the longest that a slow feed keeps a starting station off the air
CLOSING = 8.0  # for the end of message, when the station is stopped during a toned alert
LOOK_AGAIN = 5.0  # for what no change announces, such as lost audio
FULL_CHECK = 30.0  # of the database

FAULT = "fault"


class Live:
    def __init__(
        self, station: Station, feeds: Sequence[Feed], say: Callable[[LogLine], None]
    ) -> None:
        """Check the wiring. Nothing runs yet."""
        wiring, calls = station.settings.wiring, list(station.office.transmitters)
        # Tones are spent only on a connected output, but practice needs none.
        sinks = {call: Sink() for call in calls if station.settings.practice}
        sinks |= {call: Pipe(path) for call, path in wiring.pipes.items()}
        sinks |= {call: Command(command) for call, command in wiring.commands.items()}
        routine.check_transmitters(station, list(sinks))
        if wiring.crs and not Path(wiring.crs).is_dir():
            raise NwrcastError(f"{wiring.crs} is not a folder.")
        self._station, self._feeds, self._say = station, feeds, say
        self._jobs, self._caught_up = Jobs(), threading.Event()
        self._players = [
            Player(Playout(station, call, self._as_run), sink, self._caught_up, self._jobs.stop)
            for call, sink in sinks.items()
        ]
        hook = wiring.hook
        self._commands = (
            {call: CommandOutput(station, call, hook) for call in calls} if hook else {}
        )
        self._said = next((line.id for line in station.store.log.last(1)), 0)
        self._started = time.monotonic()

    @contextmanager
    def running(self) -> Iterator[None]:
        station, jobs = self._station, self._jobs
        self._started = time.monotonic()
        self._log(phrase("station.started"))
        players = [
            jobs.repeat(phrase("job.player", call=player.playout.transmitter), player.run, 0)
            for player in self._players
        ]
        jobs.repeat(phrase("job.watchdog"), self._watch, 0.25)
        jobs.repeat(phrase("job.intake"), self._take_in, 0.02)
        jobs.start(phrase("job.warming"), self._warm_up)
        jobs.repeat(phrase("job.recording"), self._on_change(self._record), 0.05)
        jobs.repeat(phrase("job.tidying"), lambda: retention.tidy(station, station.now()), 600)
        jobs.repeat(phrase("job.checking"), station.store.check, FULL_CHECK)
        for feed in self._feeds:
            jobs.start(feed.name, feed.step)
        jobs.repeat(phrase("feed.watch"), FeedWatch(station, self._feeds).check, 0.25)
        for call, command in self._commands.items():
            jobs.repeat(phrase("job.command", call=call), self._on_change(command.deliver), 0.05)
        if crs := station.settings.wiring.crs:
            write = partial(write_crs, station, Path(crs))
            jobs.repeat(phrase("job.crs"), self._on_change(write), 0.05)
        try:
            yield
        finally:
            jobs.stop.set()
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
            intake.work_off(self._station, self._station.now())
        finally:
            self._caught_up.set()

    def _watch(self) -> None:
        station, now = self._station, self._station.now()
        station.store.rebuild_if_damaged()
        self._tell()
        with suppress(OSError):
            disk.mind_reserve(station.folder)
        faults = self._jobs.faults()
        for player in self._players:
            if trouble := player.trouble():
                faults[player.playout.transmitter] = trouble
        if full := disk.trouble(station.folder):
            faults["disk"] = full
        station.keep_alarms(
            FAULT, [Outcome(what, alarm=name) for name, what in faults.items()], now
        )
        if (
            self._caught_up.is_set()
        ):  # an alert that seems to have lapsed may have its update waiting
            alarms.advance(station, now)
        station.store.keep_spare()

    def _record(self) -> None:
        recording.complete(self._station, self._station.now())

    def _warm_up(self) -> None:
        routine.identify(self._station)
        self._station.speaker.start()
        # With these in the cache, a warning waits only for its own sentences.
        for sentence in stock_sentences(self._station.office):
            if not self._jobs.stop.is_set():
                self._station.speaker.speak([sentence])
        self._log(phrase("station.voices_ready"))

    def _on_change(self, work: Callable[[], None]) -> Callable[[], None]:
        done = None

        def job() -> None:
            nonlocal done
            state = self._station.snapshot().revision, time.monotonic() // LOOK_AGAIN
            if state != done and self._caught_up.is_set():
                work()
                done = state

        return job

    def _as_run(self, line: str) -> None:
        as_run_file(self._station, line, self._station.now())

    def _log(self, what: Phrase) -> None:
        with suppress(OSError):
            self._station.store.log.add(LogLine(self._station.now(), "station", what))

    def _tell(self) -> None:
        with suppress(OSError):
            for line in self._station.store.log.after(self._said):
                self._said = line.id
                self._say(line)
