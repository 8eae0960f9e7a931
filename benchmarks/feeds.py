"""What a general feed costs the live station, with the default voices.

Run: python -m benchmarks.feeds [latency] [flood] [folder]      (Linux, with prosody; 2 minutes)
"""

import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import ExitStack, contextmanager
from itertools import count
from pathlib import Path

from benchmarks.station import warning_now
from benchmarks.usage import cpu_seconds, megabytes
from nwrcast.files import write_whole
from nwrcast.station.feeds.account import PASSWORD_VARIABLE
from nwrcast.station.feeds.watch import REFRESH_SECONDS
from nwrcast.station.state import Station, holds_a_station
from tests.station.feeds.servers import DOMAIN, PASSWORD, Prosody, Sender
from tests.station.feeds.support import forecast, framed, stripped
from tests.station.process import wait_for

RATE = 100  # unrelated products a second
TRIALS = 3  # warnings by each feed
FLOOD, FILES = 100_000, 10_000


class Rig:
    """San Juan's station, running, with each feed that pushes."""

    def __init__(self, folder, stack):
        self.state, self.watched = folder / "state", folder / "watched"
        self.watched.mkdir()
        prosody = stack.enter_context(Prosody(folder))
        self._sender, self._names = stack.enter_context(Sender(prosody)), count()
        command = [sys.executable, "-m", "nwrcast", "station", "--office", "SJU"]
        command += ["--state", self.state, "--stdin", "--watch", self.watched]
        command += ["--nwws", f"ana@{DOMAIN}", "--nwws-server", prosody.address]
        environment = os.environ | {PASSWORD_VARIABLE: PASSWORD, "SSL_CERT_FILE": str(prosody.ca)}
        self.child = subprocess.Popen(
            command, env=environment, stdin=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0
        )
        stack.callback(self.child.wait)
        stack.callback(self.child.kill)
        wait_for(lambda: holds_a_station(self.state) and (self.state / "inbox").exists())
        self.station = stack.enter_context(Station.open(self.state))
        log = self.station.store.log
        wait_for(lambda: any(each.code == "station.voices_ready" for each in log.last(-1)), 600)
        self.feeds = {
            "standard input": lambda product: self.child.stdin.write(framed(product)),
            "standard input, stripped": lambda product: self.child.stdin.write(stripped(product)),
            "a folder": self._drop,
            "the Weather Wire": self._sender.post,
        }

    def _drop(self, product):
        (self.watched / str(next(self._names))).write_bytes(product)

    def dropped(self, name):
        """The feed's count, as the station last published it."""
        [health] = [each for each in self.station.store.health.of("feed") if each.name == name]
        return dict(health.detail.fields).get("count") if health.detail else 0

    def state_bytes(self):
        return sum(each.stat().st_size for each in self.state.rglob("*") if each.is_file())

    def seconds_until_pending(self, send, trial):
        """From sending a warning until its message, with its voice recorded, awaits review."""
        warning, before = warning_now(trial), self.station.snapshot().ledger.last_message
        began = time.monotonic()
        send(warning)
        wait_for(lambda: self.station.snapshot().ledger.last_message > before)
        pending = time.monotonic() - began
        [receipt] = self.station.store.receipts.last(1)
        stored = pending - (self.station.now() - receipt.received).total_seconds()
        assert self.station.snapshot().ledger.pending()
        return stored, pending


@contextmanager
def among_others(send):
    """Keep unrelated products coming, and give a way to send one's own between them."""
    turn, over = threading.Lock(), threading.Event()

    def in_turn(product):
        with turn:
            send(product)

    def others():
        began = time.monotonic()
        for number in count():
            if over.wait(max(began + number / RATE - time.monotonic(), 0)):
                return
            in_turn(forecast(number))

    thread = threading.Thread(target=others)
    thread.start()
    try:
        yield in_turn
    finally:
        over.set()
        thread.join()


def latency(rig):
    trials = count()
    for name, send in rig.feeds.items():
        with among_others(send) as in_turn:
            times = []
            for _ in range(TRIALS):
                time.sleep(1)
                times.append(rig.seconds_until_pending(in_turn, next(trials)))
        stored, pending = zip(*times, strict=True)
        print(
            f"A warning among {RATE} products a second, by {name}: stored within"
            f" {max(stored):.2f} s; pending in {statistics.median(pending):.2f} s,"
            f" at worst {max(pending):.2f} s"
        )


def flood(rig):
    send, pid = rig.feeds["standard input"], rig.child.pid
    size, cpu, memory = rig.state_bytes(), cpu_seconds(pid), [megabytes(pid)]
    for number in range(1, FLOOD + 1):
        send(forecast(number))
        if number % (FLOOD // 4) == 0:
            memory.append(megabytes(pid))
    cpu = cpu_seconds(pid) - cpu
    wait_for(lambda: rig.dropped("stdin") >= FLOOD, 2 * REFRESH_SECONDS)
    print(
        f"{FLOOD:,} unrelated products on standard input: {cpu:.1f} s of CPU;"
        f" memory at each quarter {', '.join(f'{each:.1f}' for each in memory)} MB;"
        f" the state grew by {(rig.state_bytes() - size) / 1e3:.0f} kB"
    )


def folder(rig):
    def idle_share():
        before = cpu_seconds(rig.child.pid)
        time.sleep(10)
        return (cpu_seconds(rig.child.pid) - before) / 10

    for each in rig.watched.iterdir():
        each.unlink()
    time.sleep(2)
    empty = idle_share()
    for number in range(FILES):
        rig.feeds["a folder"](forecast(number))
    time.sleep(5)
    full = idle_share()
    stored, _ = rig.seconds_until_pending(lambda text: write_whole(rig.watched / "7", text), 15)
    print(
        f"An idle station uses {empty:.1%} of a core, and {full:.1%} with {FILES:,} files in its"
        f" folder, where a warning is stored in {stored:.2f} s"
    )


if __name__ == "__main__":
    parts = {"flood": flood, "latency": latency, "folder": folder}
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as stack:
        rig = Rig(Path(scratch), stack)
        for part in sys.argv[1:] or parts:
            parts[part](rig)
