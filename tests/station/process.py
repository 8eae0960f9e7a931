"""A station in a process of its own, and an audit of the sound that came out of it."""

import os
import re
import subprocess
import sys
import threading
import time
from datetime import UTC, datetime

from nwrcast.audio.assemble import end_of_message
from nwrcast.files import write_whole
from nwrcast.station.state import Station
from tests.station.support import ISLANDS, NORTH, RATE, WEST, alert_text
from tests.support import ROOT

CALL = "WZ2561"
ZONES = {"WXJ68": WEST, "WXJ69": NORTH, CALL: ISLANDS}
# A speed at which a toned alert lasts some seconds, for a test that must act before it ends.
GENTLY = 5


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


class Process:
    """It can be started again and again. `heard` gathers all that each transmitter played."""

    def __init__(
        self, folder, office="SJU", *options, module="tests.station.hurried", calls=(CALL,)
    ):
        self.folder, self.sent = folder, 0
        self.heard = {call: bytearray() for call in calls}
        self.pcm = self.heard[CALL]
        self.command = [sys.executable, "-m", module, "station", "--office", str(office)]
        self.command += ["--state", str(folder), "--rate", str(RATE)]
        self.command += map(str, options)
        self.child = None
        (folder / "inbox").mkdir(parents=True, exist_ok=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        if self.child:
            self.kill()

    def start(self, speed=20):
        """A hurried station plays at `speed` times real time."""
        pipes = {call: os.pipe() for call in self.heard}
        ends = [end for _, end in pipes.values()]
        outputs = [f"--pcm={call}=/dev/fd/{end}" for call, end in zip(pipes, ends, strict=True)]
        self.child = subprocess.Popen(
            self.command + outputs,
            cwd=ROOT,
            env=os.environ | {"SPEED": str(speed)},
            stdin=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            pass_fds=ends,
        )
        self._readers = []
        for call, (ours, theirs) in pipes.items():
            os.close(theirs)
            self._readers.append(threading.Thread(target=self._listen, args=[call, ours]))
            self._readers[-1].start()
        return self

    def ready(self):
        heard = len(self.pcm)
        wait_for(lambda: len(self.pcm) > heard)
        return Station.open(self.folder)

    def kill(self):
        self.child.kill()
        self.finish()

    def finish(self):
        self.child.wait(30)
        for reader in self._readers:
            reader.join()
        self.child.stdin.close()

    def drop(self, inbox=None):
        """Put a new event's warning in the inbox."""
        self.sent += 1
        text = alert_text(
            datetime.now(UTC), self.sent, "-".join(ZONES[call] for call in self.heard)
        )
        write_whole((inbox or self.folder / "inbox") / f"{self.sent}.txt", text)

    def _listen(self, call, pipe):
        while chunk := os.read(pipe, 1 << 16):
            self.heard[call] += chunk
        os.close(pipe)


def soundings(station, call=CALL):
    return [each for each in station.store.ledger.current().soundings if each.output == call]


def closed(station, call=CALL):
    """How many toned alerts a transmitter has finished."""
    return sum(each.stage == "closed" for each in soundings(station, call))


def begun(station, call):
    """Each header that a transmitter began, with its message: one that was cut has several."""
    lines = [line for line in station.store.log.last(-1) if line.code == "airing.began"]
    return [(dict(n.what.fields)["header"], n.message) for n in lines if n.transmitter == call]


def audit(process, station, call=CALL):
    """Hold the samples against each toned alert's file, and return how many airings were cut off.

    Each bulletin is one message. Its voice is heard to the end, it never sounds again once it has
    had its own end of message, and no header goes without an end of message.
    """
    pcm, levels = bytes(process.heard[call]), station.office.transmitters[call].levels
    ending = end_of_message(RATE, levels.same).tobytes()
    last_tries = {s.header: s.message for s in soundings(station, call) if s.stage != "cut"}
    assert sorted(last_tries.values()) == sorted(station.store.ledger.current().messages)
    assert len(last_tries) == process.sent
    starts = set()
    for header, number in {*last_tries.items(), *begun(station, call)}:
        [take] = [t for t in station.store.takes.of(number) if t.toned and call in t.transmitters]
        whole = station.audio.samples(take.audio, header, True, levels).tobytes()
        first_burst = whole[: whole.index(bytes(RATE), RATE // 2)]
        to_voice_end = whole[: -len(ending) - 2 * 2 * RATE]
        to_first_end = whole[: -len(ending) + RATE]
        bursts = [found.start() for found in re.finditer(re.escape(first_burst), pcm)]
        own = [start for start in bursts if start - whole.index(first_burst, 1) not in bursts]
        if last_tries.get(header) == number:
            assert pcm.startswith(to_voice_end, own[-1]), f"message {number} never aired whole"
        cut = own[:-1] if header in last_tries else own
        assert not any(pcm.startswith(to_first_end, start) for start in cut)
        starts.update(own)
    starts = sorted(starts)
    for start, following in zip(starts, [*starts[1:], len(pcm)], strict=True):
        assert pcm.find(ending[:RATE], start, following) > 0, "a header had no end of message"
    return len(starts) - len(last_tries)


def survive_kills(process, kills, longest, dice):
    """Kill the station at random moments while warnings come. Returns the airings cut off."""
    for number in range(kills):
        process.start().ready().store.close()
        if number % 3 == 0:
            process.drop()
        # Half of the kills fall early, where a bulletin is being taken in or a header closed.
        time.sleep(dice.uniform(0, longest if dice.random() < 0.5 else longest / 10))
        process.kill()
    with process.start().ready() as station:
        wait_for(
            lambda: all(closed(station, call) == process.sent for call in process.heard),
            60 + 60 * process.sent,
        )
        process.kill()
        return sum(audit(process, station, call) for call in process.heard)
