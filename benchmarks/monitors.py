"""Thirteen transmitters and thirteen monitors, each of which hears its own through noise.

Run: python -m benchmarks.monitors [--seconds 600] [--snr 3]      (Linux; about 11 minutes)

The noise is white, and the SNR is a burst's power over that of the noise in 3 kHz. The processor's
share is that of the station and all that it starts, voices and receivers' commands included.
"""

import argparse
import os
import statistics
import sys
import tempfile
import time
from bisect import bisect_right

import numpy as np

from benchmarks.station import BUFFER, Listener, live, warning_now
from benchmarks.usage import cpu_seconds, stolen_seconds
from nwrcast.audio.assemble import SAME_DB, assemble
from nwrcast.audio.wav import DEFAULT_RATE
from nwrcast.files import write_whole
from nwrcast.same.header import Header
from nwrcast.same.modulate import bursts

TRANSMITTERS = 13
FIRST_WARNING, WARNING_EVERY = 10, 200  # seconds
GAIN = 0.5  # of the path, so that voice and noise together do not clip


class NoisyAir(Listener):
    """Passes each transmitter's sound on to its receiver's pipe, with noise."""

    def __init__(self, folder, calls, snr_db):
        burst_power = (32767 * 10 ** (SAME_DB / 20)) ** 2 / 2
        self._deviation = (burst_power / 10 ** (snr_db / 10) * DEFAULT_RATE / 2 / 3000) ** 0.5
        self._dice, self._receivers = np.random.default_rng(1), {}
        for call in calls:
            os.mkfifo(folder / f"{call}.radio")
            self._receivers[call] = os.open(folder / f"{call}.radio", os.O_RDWR)
        super().__init__(folder, calls)
        self.options += [f"--monitor={call}=cat {folder / call}.radio" for call in calls]

    def heard(self, call, pcm):
        samples = np.frombuffer(pcm, "<i2")
        noisy = GAIN * (samples + self._dice.normal(0, self._deviation, len(samples)))
        os.write(self._receivers[call], noisy.clip(-32768, 32767).astype("<i2").tobytes())

    def end_of_header(self, call, header):
        """When the last sample of its last burst came, on the monotonic clock."""
        whole = assemble(Header.parse(header), np.zeros(0, np.float32), DEFAULT_RATE, tone=False)
        sound = np.trim_zeros(whole[: len(bursts(header, DEFAULT_RATE))]).tobytes()
        last_byte = self.pcm[call].index(sound) + len(sound) - 1
        pieces = self.pieces[call]
        return pieces[bisect_right(pieces, (last_byte, 1e99)) - 1][1]


def measure(cache, seconds, snr_db):
    def air(folder, calls):
        return NoisyAir(folder, calls, snr_db)

    with live(cache, TRANSMITTERS, auto_release=True, listen=air) as (station, listener, pid):
        began, used, own = time.monotonic(), cpu_seconds(pid), cpu_seconds(pid, children=False)
        to_monotonic, stolen = time.monotonic() - time.time(), stolen_seconds()
        # The last warning is left time to tone. They are far enough apart to be three earthquakes.
        for number, moment in enumerate(range(FIRST_WARNING, seconds - 30, WARNING_EVERY)):
            time.sleep(max(began + moment - time.monotonic(), 0))
            write_whole(station.folder / "inbox" / str(number), warning_now(20 + 2 * number))
        time.sleep(max(began + seconds - time.monotonic(), 0))
        share = (cpu_seconds(pid) - used) / (time.monotonic() - began)
        own_share = (cpu_seconds(pid, children=False) - own) / (time.monotonic() - began)
        stolen = (stolen_seconds() - stolen) / (time.monotonic() - began)
        late = [each for call in listener.pcm for each in listener.lateness(call)]
        for call, pieces in listener.pieces.items():
            for by, (_, when) in zip(listener.lateness(call), pieces, strict=False):
                if by > BUFFER:
                    print(f"{call} was {by:.2f} s late at {when - began:.1f} s", file=sys.stderr)
        log, soundings = station.store.log.last(-1), station.snapshot().ledger.soundings

    delays, ratios = [], []
    for line in (line for line in log if line.code == "monitor.heard"):
        facts = dict(line.what.fields)
        sent = listener.end_of_header(line.transmitter, facts["header"])
        delays.append(line.at.timestamp() + to_monotonic - sent)
        ratios.append(facts["snr_db"])
    alarms = [x.what for x in log if x.kind == "alarm" and x.code != "station.cleared"]
    yield "Processor", f"{share:.0%} of a core, of which the station's own process {own_share:.0%}"
    yield "Kept back by a virtual machine's host", f"{stolen:.0%} of a core"
    yield "Underruns", f"{sum(each > BUFFER for each in late)} (latest {max(late) * 1000:.0f} ms)"
    yield "Alarms", " ".join([str(len(alarms)), *sorted(set(map(str, alarms)))])
    yield "Headers confirmed", f"{len(delays)} of {len(soundings)}"
    yield "Ends of message confirmed", sum(line.code == "monitor.heard_end" for line in log)
    if delays:
        delay = f"median {statistics.median(delays):.2f} s, slowest {max(delays):.2f} s"
        yield "From the last burst to its confirmation", delay
        yield "SNR that the monitors logged", f"{min(ratios):.1f} to {max(ratios):.1f} dB"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seconds", type=int, default=600)
    parser.add_argument("--snr", type=float, default=3, metavar="DB")
    asked = parser.parse_args()
    print(f"| {TRANSMITTERS} monitors, {asked.seconds} s, {asked.snr:g} dB | Result |\n|---|---|")
    with tempfile.TemporaryDirectory() as sentences:
        for row in measure(sentences, asked.seconds, asked.snr):
            print("| {} | {} |".format(*row), flush=True)
