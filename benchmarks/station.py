"""How quickly and how steadily the live station plays, with the default voices.

Run: python -m benchmarks.station [month] [latency] [load] [--trials 7]
(Linux; about 2, 2 and 11 minutes)

Each latency trial says how much processor time a virtual machine's host kept back in its first half
second. Where that is more than a few tens of milliseconds, the trial has measured the host.

The month goes first: it reads this process's memory, where the others leave the sound they heard.
"""

import argparse
import os
import selectors
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from bisect import bisect_right
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path

from msgspec import structs

from benchmarks.usage import cpu_seconds, megabytes, stolen_seconds
from nwrcast import offices
from nwrcast.audio.wav import DEFAULT_RATE
from nwrcast.files import write_whole
from nwrcast.station.playout.replay import Simulation
from nwrcast.station.playout.transmitter import as_run_file
from nwrcast.station.queue import review
from nwrcast.station.state import Station
from nwrcast.station.status import messages, retention
from nwrcast.station.store.records import Settings
from tests.station.process import closed, wait_for
from tests.station.support import ALL, WARNING, WATCH, alert
from tests.support import SAMPLES

TRIALS = 7
IN_FULL = "%I%M %p AST ON %A %B %d %Y"
BUFFER = 0.2  # seconds that a player holds before it starts; sound later than that is an underrun
SECOND = 2 * DEFAULT_RATE  # bytes


class Listener:
    """Reads each transmitter's named pipe, and notes when each piece came."""

    def __init__(self, folder, calls):
        self.pcm = {call: bytearray() for call in calls}
        self.pieces = {call: [] for call in calls}  # each one's first byte and time
        self.options = [f"--pcm={call}={folder / call}" for call in calls]  # the station's
        self._selector = selectors.DefaultSelector()
        for call in calls:
            os.mkfifo(folder / call)
            self._selector.register(os.open(folder / call, os.O_RDWR), selectors.EVENT_READ, call)
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        while True:
            for key, _ in self._selector.select():
                self.pieces[key.data].append((len(self.pcm[key.data]), time.monotonic()))
                pcm = os.read(key.fd, 1 << 16)
                self.pcm[key.data] += pcm
                self.heard(key.data, pcm)

    def heard(self, call, pcm):
        """For a listener that passes the sound on."""

    def time_of(self, call, samples):
        start = wait_for(lambda: self.pcm[call].find(samples.tobytes()) + 1) - 1
        pieces = self.pieces[call]
        came = pieces[bisect_right(pieces, (start, 1e99)) - 1][1]
        return max(came, pieces[0][1] + start / SECOND)  # it waits behind what came before it

    def lateness(self, call):
        """How far each piece came behind a clock that started with the first."""
        first = self.pieces[call][0][1]
        return [when - first - position / SECOND for position, when in self.pieces[call]]


def warning_now(trial):
    """The Puerto Rico sample as it would come now, with times and a magnitude of its own."""
    text = (SAMPLES / "puerto-rico" / "2-warning.txt").read_text(encoding="utf-8")
    now = datetime.now(UTC)
    local = now.astimezone(offices.load("SJU").tz)

    def later(minutes):
        return local + timedelta(minutes=minutes)

    changes = {
        "101835": f"{now:%d%H%M}",
        "102035": f"{now + timedelta(hours=2):%d%H%M}",
        ".0001.": f".{trial + 1:04}.",
        "260310T1835": f"{now:%y%m%dT%H%M}",
        "235 PM AST TUE MAR 10 2026": f"{local:%I%M %p AST %a %b %d %Y}",
        "8.4": f"{7.1 + trial / 10:.1f}",
        "152 PM AST ON TUESDAY MARCH 10\n2026": f"{later(-20 - 5 * trial):{IN_FULL}}",
        "314 PM AST ON TUESDAY\nMARCH 10 2026": f"{later(39 + trial):{IN_FULL}}",
    }
    for clock in (314, 321, 326, 341, 349, 358, 406):
        minutes = clock // 100 * 60 + clock % 100 - 155 + trial
        changes[f"{clock} PM 03/10"] = f"{later(minutes):%I%M %p %m/%d}"
    for old, new in changes.items():
        assert old in text, old
        text = text.replace(old, new.upper())
    return text.encode()


def voices_are_ready(station):
    return any(line.code == "station.voices_ready" for line in station.store.log.last(-1))


@contextmanager
def live(cache, transmitters=3, auto_release=False, listen=Listener):
    """San Juan's station, with its transmitters repeated to make up the number."""
    shipped = offices.load("SJU")
    three = list(shipped.transmitters.values())
    office = structs.replace(
        shipped,
        transmitters={f"T{number}": three[number % 3] for number in range(transmitters)},
        policy=structs.replace(shipped.policy, auto_release=auto_release),
    )
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "SJU.toml").write_text(offices.dump(office), encoding="utf-8")
        listener = listen(folder, office.transmitters)
        command = [sys.executable, "-m", "nwrcast", "station", "--office", folder / "SJU.toml"]
        command += ["--state", folder, *listener.options]
        environment = os.environ | {"NWRCAST_CACHE": cache}
        child = subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL)
        try:
            wait_for(lambda: all(listener.pcm.values()))
            with Station.open(folder) as station:
                wait_for(lambda: voices_are_ready(station), 300)
                os.sync()  # a real station has long since written what it warmed
                time.sleep(1)
                yield station, listener, child.pid
        finally:
            child.terminate()  # so that it ends its monitors' commands
            child.wait()


def until_header(station, listener, began):
    """From a moment until the last transmitter's first SAME sample is due to sound."""
    stolen = stolen_seconds()
    time.sleep(0.5)
    stolen = stolen_seconds() - stolen
    time.sleep(2)  # without looking, so as to take nothing from the station
    [item] = wait_for(lambda: messages.on_air(station, station.now()))
    times = []
    for share in item.message.dispatches:
        levels = station.office.transmitters[share.transmitter].levels
        [take] = [t for t in item.takes if t.toned and share.transmitter in t.transmitters]
        samples = station.audio.samples(take.audio, share.headers[0], True, levels)
        times.append(listener.time_of(share.transmitter, samples[:2000]))
    delay = max(times) - began
    print(f"{delay * 1000:.0f} ms; the host kept {stolen * 1000:.0f} ms of CPU", file=sys.stderr)
    return delay


def latency(cache, trials):
    def approval(trial, transmitters):
        with live(cache, transmitters) as (station, listener, _):
            write_whole(station.folder / "inbox" / "warning", warning_now(trial))
            [item] = wait_for(lambda: station.snapshot().ledger.pending())
            time.sleep(0.5)
            began = time.monotonic()
            review.approve(station, {item.number: item.revision}, "AB", station.now())
            return until_header(station, listener, began)

    def arrival(trial, transmitters):
        with live(cache, transmitters, auto_release=True) as (station, listener, _):
            text, began = warning_now(trial), time.monotonic()
            write_whole(station.folder / "inbox" / "warning", text)
            return until_header(station, listener, began)

    for name, measure, transmitters, first in (
        ("A file's arrival, released automatically", arrival, 3, 0),
        ("Approval", approval, 3, TRIALS),
        ("Approval", approval, 13, TRIALS),
    ):
        times = [measure(trial, transmitters) * 1000 for trial in range(first, first + trials)]
        result = f"median {statistics.median(times):.0f} ms, slowest {max(times):.0f} ms"
        yield f"{name}, to the first SAME sample on all {transmitters} transmitters", result


def load(cache):
    with live(cache, 13, auto_release=True) as (station, listener, pid):
        began, used = time.monotonic(), cpu_seconds(pid)
        for trial in (20, 22, 24):  # far enough apart to be three earthquakes
            time.sleep(20)
            write_whole(station.folder / "inbox" / str(trial), warning_now(trial))
            time.sleep(180)
        share = (cpu_seconds(pid) - used) / (time.monotonic() - began)
        late = [each for call in listener.pcm for each in listener.lateness(call)]
        yield (
            "13 transmitters for ten minutes, with three warnings",
            f"{sum(each > BUFFER for each in late)} underruns (latest {max(late) * 1000:.0f} ms),"
            f" {sum(closed(station, call) for call in listener.pcm)} toned alerts,"
            f" {share:.0%} of a core",
        )


def size(station, pattern):
    return sum(path.stat().st_size for path in station.folder.rglob(pattern)) / 1e6


def month(cache):
    """The routine cycle without a break, and each day a watch, a warning and a cancellation."""
    os.environ["NWRCAST_CACHE"] = cache
    start = datetime(2026, 3, 1, tzinfo=UTC)
    settings = Settings("SJU", "SJU", DEFAULT_RATE)
    with (
        tempfile.TemporaryDirectory() as scratch,
        Station.set_up(Path(scratch), settings, durable=False) as station,
    ):
        clock = Simulation(station, start, lambda line: as_run_file(station, line, clock.now))
        for day in range(1, 31):
            today = start + timedelta(days=day - 1)
            for minutes, levels in ((60, [WATCH]), (90, [WARNING, WATCH]), (120, [None, WARNING])):
                bulletin = alert(minutes, (ALL, *levels), start=today)
                clock.run_until(bulletin.issued)
                clock.receive(replace(bulletin, events=(f"PHEB.{day:04}",)), "benchmark")
            clock.run_until(today + timedelta(days=1))
            for path in (station.folder / "audio").iterdir():
                os.utime(path, (0, 0))  # a day has passed for the files too
            retention.tidy(station, clock.now)
            if day in (2, 15, 20, 30):
                yield (
                    f"Simulated day {day}",
                    f"memory {megabytes(os.getpid()):.0f} MB; disk {size(station, '*'):.0f} MB,"
                    f" of which the database {size(station, 'station.db'):.1f} MB",
                )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("measures", nargs="*", metavar="month | latency | load")
    parser.add_argument("--trials", type=int, default=TRIALS, choices=range(1, TRIALS + 1))
    asked = parser.parse_args()
    print("| Measure | Result |\n|---|---|")
    measures = {"month": month, "latency": partial(latency, trials=asked.trials), "load": load}
    for chosen in asked.measures or measures:
        with tempfile.TemporaryDirectory() as sentences:
            for row in measures[chosen](sentences):
                print("| {} | {} |".format(*row), flush=True)
