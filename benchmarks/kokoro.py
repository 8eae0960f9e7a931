"""Whether Kokoro speaks a live station's toned alerts without delaying or disturbing them.

Run: python -m benchmarks.kokoro [arrival] [approval] [--trials N] [--stock FOLDER]
Needs Linux, Kokoro's files and a quiet machine. It takes about eight minutes, and some more the
first time, to speak the stock sentences into a folder that is kept.

Each trial starts a new station on a copy of that folder, so an event's own sentences are never
cached. Exits 1 if a target is missed.
"""

import argparse
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from benchmarks.station import BUFFER, live, until_header, warning_now
from nwrcast.audio.assemble import voice_span
from nwrcast.files import write_whole
from nwrcast.render.studio import record, speaker_for
from nwrcast.speech.catalog import default_cache, engines_for
from nwrcast.station.queue import review
from tests.station.process import wait_for

ARRIVAL_MS, APPROVAL_MS, KOKORO_SHARE = 400, 100, 0.9  # the targets
LISTENING_SECONDS = 60  # through the header, the change of voice, and Kokoro's other retakes


def warm(stock):
    for voice in (["--voice", "pico"], []):
        command = [sys.executable, "-m", "nwrcast", "voices", "warm", "--office", "SJU", *voice]
        settings = os.environ | {"NWRCAST_CACHE": str(stock)}
        subprocess.run(command, env=settings, stdout=sys.stderr, check=True)


@contextmanager
def warm_station(stock, transmitters, auto_release):
    with tempfile.TemporaryDirectory(dir=stock.parent) as cache:
        shutil.copytree(stock, cache, copy_function=os.link, dirs_exist_ok=True)
        os.environ["NWRCAST_CACHE"] = cache
        with live(cache, transmitters, auto_release=auto_release) as (station, listener, _):
            log = station.store.log
            wait_for(lambda: any(line.code == "speech.slow_ready" for line in log.last(9)), 900)
            time.sleep(1)
            yield station, listener


def openings(station):
    """Each transmitter's toned alert as Kokoro would speak it, to its first Spanish sentence's end.

    It is recorded apart from the station's takes, so that a retake is not taken on trust.
    """
    snapshot, office, rate = station.snapshot(), station.office, station.settings.rate
    [takes] = snapshot.takes.values()
    headers = {sounding.output: sounding.header for sounding in snapshot.ledger.soundings}
    with speaker_for(office, None, report=sys.exit) as speaker:
        for call, transmitter in office.transmitters.items():
            [script] = [take.script for take in takes if take.toned and call in take.transmitters]
            recording = record([script], speaker, office, rate)
            voice = station.audio.keep(recording.pcm(script))
            whole = station.audio.samples(voice, headers[call], True, transmitter.levels)
            spanish = [sentence.language for sentence in script.sentences].index("es")
            opening = replace(script, sentences=script.sentences[: spanish + 1])
            start = voice_span(whole, recording.seconds(script), rate).start
            yield call, start / rate, whole[: start + len(recording.voice(opening))].tobytes()


def toned_takes(station):
    [takes] = station.snapshot().takes.values()
    return [take for take in takes if take.toned]


def arrival(stock, trials):
    delays, spoken, made, due = [], 0, [], math.inf
    for trial in range(trials):
        with warm_station(stock, 3, auto_release=True) as (station, listener):
            text, began, began_by_calendar = warning_now(trial), time.monotonic(), time.time()
            write_whole(station.folder / "inbox" / "warning", text)
            delays.append(until_header(station, listener, began) * 1000)
            time.sleep(max(began + 32 - time.monotonic(), 0))  # each has begun its Spanish by then
            files = [station.audio.voice_path(take.audio) for take in toned_takes(station)]
            made.append(max(file.stat().st_mtime for file in files) - began_by_calendar)
            expected = list(openings(station))
            spoken += all(opening in listener.pcm[call] for call, _, opening in expected)
            due = min(due, *(start for _, start, _ in expected))
    yield latency("A file's arrival, released automatically", delays, ARRIVAL_MS)
    yield (
        "Kokoro speaks the toned alert on all three transmitters",
        f"{spoken} of {trials} trials; its last take was ready after {max(made):.1f} s at most,"
        f" and the first voice is due after {due:.1f} s",
        spoken >= KOKORO_SHARE * trials,
    )


def approval(stock, trials):
    """Send comes while Kokoro is at work. A last trial has 13 transmitters, and goes on."""
    delays, count = [], math.ceil(trials / 2)
    for trial, transmitters in enumerate([3] * count + [13]):
        with warm_station(stock, transmitters, auto_release=False) as (station, listener):
            write_whole(station.folder / "inbox" / "warning", warning_now(trial))
            [message] = wait_for(lambda: station.snapshot().ledger.pending())
            time.sleep(0.5)
            began = time.monotonic()
            review.approve(station, {message.number: message.revision}, "AB", station.now())
            delays.append(until_header(station, listener, began) * 1000)
            if transmitters == 13:
                time.sleep(LISTENING_SECONDS)
                late = [each for call in listener.pcm for each in listener.lateness(call)]
                spoken = sum(sound in listener.pcm[call] for call, _, sound in openings(station))
    yield latency("Approval", delays[:count], APPROVAL_MS)
    underruns = sum(each > BUFFER for each in late)
    yield (
        f"13 transmitters, from the start until {LISTENING_SECONDS} s after approval",
        f"the last began after {delays[-1]:.0f} ms; {underruns} underruns"
        f" (latest {max(late) * 1000:.0f} ms); {spoken} changed to Kokoro",
        not underruns,
    )


def latency(name, delays, target):
    median = statistics.median(delays)
    result = f"median {median:.0f} ms, slowest {max(delays):.0f} ms of {len(delays)}"
    return f"{name}, to the last transmitter's first SAME sample", result, median <= target


def main():
    measures = {"arrival": arrival, "approval": approval}
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("measures", nargs="*", default=list(measures))
    parser.add_argument("--trials", type=int, default=10, help="of arrival; approval has half")
    parser.add_argument("--stock", type=Path, default=default_cache() / "kokoro-benchmark")
    arguments = parser.parse_args()
    if not set(arguments.measures) <= set(measures) or arguments.trials < 1:
        parser.error(f"choose from {', '.join(measures)}, and at least one trial")
    if engines_for("es")[0] != "kokoro":
        parser.error("Kokoro's files are missing: run nwrcast voices download")
    warm(arguments.stock)

    print("| Measure | Result | Target |\n|---|---|---|")
    missed = False
    for chosen in arguments.measures:
        for name, result, met in measures[chosen](arguments.stock.absolute(), arguments.trials):
            print(f"| {name} | {result} | {'met' if met else 'MISSED'} |", flush=True)
            missed |= not met
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
