"""One real player on a clock that moves only as it sleeps, so that every fault has its moment."""

import threading
from datetime import timedelta

import numpy as np

from nwrcast.same.decode import decode
from nwrcast.station.outputs import paced
from nwrcast.station.outputs.pcm import Sink
from nwrcast.station.playout.player import Player
from nwrcast.station.playout.transmitter import Playout
from nwrcast.station.status import monitor
from nwrcast.station.store.records import Wiring
from tests.station.support import RATE, T0, WARNING, Bench, alert

CALL = "WZ2561"


class Clock:
    def __init__(self):
        self.seconds = 0.0
        self.plans = []  # what is to happen, and when

    def monotonic(self):
        return self.seconds

    def sleep(self, seconds):
        self.seconds += seconds
        while plan := next((plan for plan in self.plans if plan[0] <= self.seconds), None):
            self.plans.remove(plan)
            plan[1]()


class Card(Sink):
    """A sound card behind a pipe, which plays at a speed and may die after some seconds."""

    BUFFER = 1.5  # seconds of sound

    def __init__(self, clock):
        super().__init__()
        self.clock, self.pcm = clock, bytearray()
        self.speed, self.life = 1.0, float("inf")

    def open(self):
        self._opened = self._empty = self.clock.seconds

    def write(self, pcm):
        now = self.clock.seconds
        if now - self._opened > self.life:
            raise BrokenPipeError(32, "Broken pipe")
        self._empty = max(self._empty, now) + len(pcm) / 2 / RATE / self.speed
        self.clock.seconds = max(now, self._empty - self.BUFFER / self.speed)
        self.pcm += pcm


class Rig:
    def __init__(self, folder, monkeypatch, **wiring):
        self.clock = clock = Clock()
        monkeypatch.setattr(paced, "time", clock)
        monkeypatch.setattr(paced, "CHUNK", 0.1)
        monkeypatch.setattr(monitor, "time", clock)
        self.bench = Bench(folder, wiring=Wiring(**{"pipes": {CALL: "-"}} | wiring))
        self.station, self.store = self.bench.station, self.bench.store
        self.station.now = lambda: T0 + timedelta(seconds=clock.seconds)
        self.card, self._stop, caught_up = Card(clock), threading.Event(), threading.Event()
        caught_up.set()
        playout = Playout(self.station, CALL, lambda line: None)
        self.player = Player(playout, self.card, caught_up, self._stop, self.store.revision)

    def warn(self):
        self.bench.send(alert(0, ("VIZ001", WARNING)))

    def at(self, seconds, action):
        self.clock.plans.append((seconds, action))

    def every(self, seconds, action):
        def again():
            action()
            self.at(self.clock.seconds + seconds, again)

        self.at(0, again)

    def run(self, until):
        self._stop.clear()
        self.at(until, self._stop.set)
        while not self._stop.is_set():
            self.clock.sleep(self.player.work())

    def receptions(self):
        return decode(np.frombuffer(bytes(self.card.pcm), "<i2"), RATE)

    def lines(self, *prefixes):
        return [line for line in self.store.log.last(-1) if line.code.startswith(prefixes)]

    def stages(self):
        return [each.stage for each in self.bench.ledger.soundings]
