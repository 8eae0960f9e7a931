"""The running station's way to the air and back: its outputs, its monitors, and their health."""

import threading
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, named, phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Outcome
from nwrcast.station import carriers
from nwrcast.station.jobs import Jobs
from nwrcast.station.outputs.command import CommandOutput
from nwrcast.station.outputs.crs import write_crs
from nwrcast.station.outputs.output import FileOutput, Output
from nwrcast.station.outputs.pcm import Sink, sink_of
from nwrcast.station.playout import routine
from nwrcast.station.playout.player import Player
from nwrcast.station.playout.transmitter import Playout, as_run_file
from nwrcast.station.state import Station
from nwrcast.station.status.monitor import Monitor
from nwrcast.station.status.receiver import Receiver
from nwrcast.station.status.transmitters import MONITOR, OUTPUT, PLAYING
from nwrcast.station.store.records import Health

REVIEW_SECONDS = 0.2
CHANGES_SECONDS = 0.01

Work = Callable[[], None]


class AirChain:
    def __init__(
        self,
        station: Station,
        jobs: Jobs,
        caught_up: threading.Event,
        on_change: Callable[[Work], Work],
    ) -> None:
        """Check the wiring. `on_change` makes work wait until there may be something to do."""
        _check_wiring(station)
        self._station, self._jobs = station, jobs
        self._revision = station.snapshot().revision
        self._players = {
            call: self._player(call, sink, caught_up) for call, sink in _sinks(station)
        }
        self._outputs: list[Output] = [*self._players.values(), *_file_outputs(station, on_change)]
        self._monitors = [self._monitor(call) for call in station.settings.wiring.monitors]

    def start(self) -> list[threading.Thread]:
        """Returns the players' threads, which may have an end of message to send at the stop."""
        jobs = self._jobs
        jobs.repeat(phrase("job.changes"), self._look_for_changes, CHANGES_SECONDS)
        threads = {output.name: jobs.start(output.job, output.work) for output in self._outputs}
        for monitor in self._monitors:
            listening, reviewing = _jobs_of(monitor)
            jobs.start(listening, monitor.receiver.work)
            jobs.repeat(reviewing, monitor.review, REVIEW_SECONDS)
        return [threads[call] for call in self._players]

    def close(self) -> None:
        for monitor in self._monitors:
            monitor.receiver.close()

    def faults(self, now: datetime) -> list[Outcome]:
        """The causes of alarms, each about the alert that it may be keeping off the air."""
        found = list(self._unconnected(now))
        for output in self._outputs:
            if trouble := output.trouble():
                found.append(self._fault(output.name, trouble, output.transmitter, now))
        for monitor in self._monitors:
            if trouble := monitor.trouble():
                call = monitor.transmitter
                found.append(self._fault(f"monitor {call}", trouble, call, now))
        return found

    def publish(self) -> None:
        """Store how everything stands, for `status` and the console."""
        health, jobs = self._station.store.health, self._jobs
        outputs = [
            _health(OUTPUT, output.name, jobs.fault(output.job) or output.trouble())
            for output in self._outputs
        ]
        monitors = [
            _health(MONITOR, each.transmitter, jobs.fault(*_jobs_of(each)) or each.trouble())
            for each in self._monitors
        ]
        health.publish(OUTPUT, outputs)
        health.publish(MONITOR, monitors)
        health.publish(PLAYING, list(self._playing()))

    def _playing(self) -> Iterator[Health]:
        for call, player in self._players.items():
            if playing := player.playing:
                airing, since = playing
                message = airing.message
                title = message.name if message else named("routine", str(airing.title))
                what = phrase("airing.playing", title=title, language=airing.language)
                yield Health(PLAYING, call, "toned" if airing.header else "untoned", since, what)

    def _unconnected(self, now: datetime) -> Iterator[Outcome]:
        """Having no output is an alarm only while an alert is due there."""
        station = self._station
        if station.settings.practice:
            return
        ledger = station.snapshot().ledger
        for call in carriers.unconnected(station.settings, station.office):
            for share in rules.lineup(ledger, station.office, call, now):
                message = share.message
                if message.outline.urgent or message.outline.code:
                    what = phrase("output.unconnected", message=message.name, call=call)
                    name, event = f"no output {call} {message.number}", ledger.event_of(message)
                    yield Outcome(what, event, message.number, alarm=name, transmitter=call)

    def _fault(self, name: str, what: Phrase, call: str, now: datetime) -> Outcome:
        ledger = self._station.snapshot().ledger
        shares = rules.lineup(ledger, self._station.office, call, now) if call else []
        if not shares:
            return Outcome(what, alarm=name, transmitter=call)
        first = shares[0].message
        return Outcome(what, ledger.event_of(first), first.number, alarm=name, transmitter=call)

    def _player(self, call: str, sink: Sink, caught_up: threading.Event) -> Player:
        playout = Playout(self._station, call, self._as_run)
        return Player(playout, sink, caught_up, self._jobs.stop, lambda: self._revision)

    def _look_for_changes(self) -> None:
        """One thread asks for all: a player that did would fall behind when the station is busy."""
        self._revision = self._station.snapshot().revision

    def _monitor(self, call: str) -> Monitor:
        settings, player = self._station.settings, self._players.get(call)
        command, patience = settings.wiring.monitors[call], settings.wiring.monitor_seconds
        receiver = Receiver(call, command, settings.rate, patience, self._jobs.stop)
        # We cannot know when another system plays our files, so it has no alarm for dead air.
        return Monitor(self._station, call, receiver, lambda: player.sink.sounded if player else 0)

    def _as_run(self, line: str) -> None:
        as_run_file(self._station, line, self._station.now())


def _check_wiring(station: Station) -> None:
    settings, wiring = station.settings, station.settings.wiring
    named = [*wiring.pipes, *wiring.commands, *wiring.monitors]
    routine.check_transmitters(station, [*named, *wiring.only])
    for call in named:
        if call not in carriers.run_here(settings, station.office):
            raise NwrcastError(f"{call} is given an output or a monitor, but --only leaves it out.")
    for call in wiring.monitors:
        if carriers.carrier(settings, call) == carriers.CRS:
            raise NwrcastError(
                f"{call} cannot be monitored through --crs, whose handler makes its own headers."
            )
    if wiring.crs and not Path(wiring.crs).is_dir():
        raise NwrcastError(f"{wiring.crs} is not a folder.")


def _sinks(station: Station) -> Iterator[tuple[str, Sink]]:
    """Tones are spent only on a connected output, but practice needs none."""
    settings = station.settings
    for call in carriers.run_here(settings, station.office):
        if sink := sink_of(settings.wiring, call, station.folder):
            yield call, sink
        elif settings.practice:
            yield call, Sink()


def _file_outputs(station: Station, on_change: Callable[[Work], Work]) -> Iterator[Output]:
    wiring = station.settings.wiring
    if wiring.hook:
        for call in carriers.run_here(station.settings, station.office):
            deliver = on_change(CommandOutput(station, call, wiring.hook).deliver)
            job = phrase("job.command", call=call)
            yield FileOutput(carriers.command_output(call), job, deliver, call)
    if wiring.crs:
        deliver = on_change(partial(write_crs, station, Path(wiring.crs)))
        yield FileOutput(carriers.CRS, phrase("job.crs"), deliver)


def _jobs_of(monitor: Monitor) -> tuple[Phrase, Phrase]:
    call = monitor.transmitter
    return phrase("job.receiver", call=call), phrase("job.monitor", call=call)


def _health(kind: str, name: str, trouble: Phrase | None) -> Health:
    return Health(kind, name, "failed" if trouble else "ok", detail=trouble)
