"""Run a station through an event on a simulated clock."""

import wave
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from nwrcast.audio.assemble import Pcm
from nwrcast.bulletin import Bulletin
from nwrcast.errors import NwrcastError
from nwrcast.files import replacing
from nwrcast.plan import ledger as rules
from nwrcast.station.playout import routine
from nwrcast.station.playout.schedule import Airing
from nwrcast.station.playout.transmitter import Playout
from nwrcast.station.queue import intake, recording, review
from nwrcast.station.state import Station
from nwrcast.station.status import alarms
from nwrcast.station.store.records import Receipt

REVIEWER = "replay"
LONGEST_WAIT = timedelta(hours=6)  # with nothing on air, the clock jumps over a longer one
LONGEST_AUDIO = timedelta(hours=18)  # with a warning's six more, a WAV file's 4 GB are used up

Listener = Callable[[str, Pcm], None]


@dataclass(frozen=True)
class _Playing:
    airing: Airing
    start: datetime
    end: datetime


class Simulation:
    """Drives the station's playouts and alarms, moving the clock from one change to the next."""

    def __init__(
        self,
        station: Station,
        start: datetime,
        as_run: Callable[[str], None],
        listener: Listener | None = None,
    ) -> None:
        self.station, self.now = station, start
        self._playouts = [Playout(station, call, as_run) for call in station.office.transmitters]
        self._playing: dict[Playout, _Playing] = {}
        self._silent_since = dict.fromkeys(self._playouts, start)
        self._listener = listener
        routine.identify(station)

    def receive(self, bulletin: Bulletin, origin: str) -> None:
        """Take a bulletin in, and approve what has no hold."""
        station, now = self.station, self.now
        intake.accept(station, [Receipt(now, origin, source=bulletin)])
        intake.work_off(station, now)
        review.approve(station, dict.fromkeys(review.unheld(station, now)), REVIEWER, now)

    def run_until(self, time: datetime) -> None:
        """Play up to a time, and leave what happens at that very moment to the next call."""
        station, revision, deadline = self.station, None, self.now
        while self.now < time:
            changed = revision != station.store.revision() or deadline <= self.now
            if changed:
                alarms.advance(station, self.now)
                recording.complete(station, self.now)
                deadlines = rules.deadlines(station.snapshot().ledger)
                deadline = min((each for each in deadlines if each > self.now), default=time)
            changes = [self._step(playout, changed) for playout in self._playouts]
            revision = station.store.revision()
            self.now = min(time, deadline, *filter(None, changes))

    def run_out(self) -> None:
        """Play until no message is left on the air, and no toned alert is still sounding."""
        while (end := self.last_end()) > self.now:
            self.run_until(end)
        alarms.advance(self.station, self.now)
        self.stop()

    def stop(self) -> None:
        """Cut whatever is playing."""
        for playout in self._playouts:
            self._stop(playout)

    def last_end(self) -> datetime:
        ledger = self.station.snapshot().ledger
        ends = [rules.leaves_at(message, ledger) for message in ledger.on_air()]
        ends += [playing.end for playing in self._playing.values() if playing.airing.header]
        return max([self.now, *ends])

    def jump_to(self, time: datetime) -> None:
        """Skip a long wait, which is in neither the as-run log nor the sound."""
        self.run_out()
        self.now = time
        self._silent_since = dict.fromkeys(self._playouts, time)

    def _step(self, playout: Playout, changed: bool) -> datetime | None:
        """Start or stop what a transmitter plays. Returns when it will next do so by itself."""
        if playing := self._playing.get(playout):
            cut = changed and playout.schedule(self.now).interrupts(playing.airing)
            if self.now < playing.end and not cut:
                return playing.end
        self._stop(playout)
        airing = playout.choose(self.now)
        if not (airing and playout.begin(airing, self.now)):
            return playout.schedule(self.now).next_due()
        rate = self.station.settings.rate
        seconds = len(playout.samples(airing)) / rate if airing.header else airing.seconds
        end = self.now + timedelta(seconds=seconds)
        self._playing[playout] = _Playing(airing, self.now, end)
        return end

    def _stop(self, playout: Playout) -> None:
        """End what is playing, or the silence, and let the listener hear it."""
        playing = self._playing.pop(playout, None)
        start = playing.start if playing else self._silent_since[playout]
        self._silent_since[playout] = self.now
        if playing:
            playout.end(playing.airing, start, self.now, whole=playing.end <= self.now)
            if playing.airing.header and playout.schedule(self.now).interrupts(playing.airing):
                for sounding in playout.left_open():
                    playout.closed(sounding, self.now)
        if self._listener:
            length = round((self.now - start).total_seconds() * self.station.settings.rate)
            sound = playout.samples(playing.airing) if playing else np.zeros(length, np.int16)
            self._listener(playout.transmitter, sound[:length])


def replay(
    station: Station,
    bulletins: Sequence[tuple[str, Bulletin]],
    as_run: Callable[[str], None],
    listener: Listener | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> None:
    """Each bulletin, named by its file, arrives at its time of issue or at once if that is past."""
    simulation = Simulation(station, bulletins[0][1].issued, as_run, listener)
    station.note_simulation(station.office.transmitters, simulation.now)
    for done, (name, bulletin) in enumerate(bulletins):
        progress(done, len(bulletins))
        if bulletin.issued - simulation.last_end() > LONGEST_WAIT:
            simulation.jump_to(bulletin.issued)
        simulation.run_until(bulletin.issued)
        simulation.receive(bulletin, name)
    simulation.run_out()


def recorder(
    stack: ExitStack, station: Station, bulletins: Iterable[Bulletin], folder: Path
) -> Listener:
    """Write what each transmitter plays to a WAV file, which appears when the stack closes."""
    times = [bulletin.issued for bulletin in bulletins]
    if max(times) - times[0] > LONGEST_AUDIO:
        raise NwrcastError("--audio is limited to bulletins that span 18 hours.")
    files = {}
    for call in station.office.transmitters:
        scratch = stack.enter_context(replacing(folder / f"{call}.wav"))
        stream = stack.enter_context(scratch.open("w+b"))
        file = stack.enter_context(wave.Wave_write(stream))
        file.setparams((1, 2, station.settings.rate, 0, "NONE", ""))
        files[call] = file
    return lambda call, samples: files[call].writeframesraw(samples.tobytes())
