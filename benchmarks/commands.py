"""Time whole commands, beside a plain pyttsx3 and EASGen script that makes the same files.

Run: python -m benchmarks.commands      (Linux; needs pip install EASGen pydub)

Kokoro is kept out, even if it is installed. The commands take turns, so that a change in the
machine's speed falls on all alike. Exits 1 if `render` misses a target.
"""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.usage import megabytes

RUNS = 5
SAMPLE = Path(__file__).parent.parent / "samples" / "puerto-rico" / "2-warning.txt"
NWRCAST = Path(sys.executable).with_name("nwrcast")
TARGETS = {"`render`, cold cache": 2.5, "`render`, warm cache": 0.7}  # times the plain script


def plain(manifest, folder):
    """The same scripts and headers, with each distinct script spoken once."""
    import pyttsx3
    from EASGen import EASGen
    from pydub import AudioSegment

    engine, voices, finished = pyttsx3.init(), {}, []
    engine.connect("finished-utterance", lambda *_, **__: finished.append(True))
    for message in json.loads(Path(manifest).read_text(encoding="utf-8"))["messages"]:
        if message["script"] not in voices:
            path = f"{folder}/voice{len(voices)}.wav"
            finished.clear()
            engine.setProperty(
                "voice", "gmw/en-us" if message["language"] == "en" else "roa/es-419"
            )
            engine.save_to_file(message["script"], path)
            engine.runAndWait()
            while not finished:  # on Linux, runAndWait returns before a long text is done
                time.sleep(0.005)
            voices[message["script"]] = AudioSegment.from_wav(path)
        voice = voices[message["script"]]
        whole = EASGen.genEAS(header=message["header"], audio=voice, mode="NWS", sampleRate=22050)
        whole.export(f"{folder}/{message['wav']}", format="wav")


def run(command, cache, watch):
    """Seconds, or with `watch` the peak megabytes of the process and its children together."""
    began, peak = time.perf_counter(), 0
    quiet = dict.fromkeys(["stdout", "stderr"], subprocess.DEVNULL)
    folders = {"NWRCAST_CACHE": str(cache), "NWRCAST_KOKORO": f"{cache}/no-kokoro"}
    child = subprocess.Popen(command, env=os.environ | folders, **quiet)
    while watch and child.poll() is None:
        peak = max(peak, megabytes(child.pid, children=True))
        time.sleep(0.01)
    assert child.wait() == 0, command
    return peak if watch else time.perf_counter() - began


def main():
    with tempfile.TemporaryDirectory() as scratch:
        out = Path(scratch)
        render = [NWRCAST, "render", SAMPLE, "--office", "SJU", "--out", out]
        peer = [sys.executable, "-m", "benchmarks.commands", out / "manifest.json", out]
        cases = {
            "`render`, cold cache": (render, lambda number: out / f"cache{number}"),
            "`render`, warm cache": (render, lambda number: out / "cache0"),
            "pyttsx3 and EASGen": (peer, str),
            "`parse`": ([NWRCAST, "parse", SAMPLE], str),
            "`--help`": ([NWRCAST, "--help"], str),
        }
        times = {name: [] for name in cases}
        for number in range(RUNS):
            for name, (command, cache) in cases.items():
                times[name].append(run(command, cache(number), False))
        base = statistics.median(times["pyttsx3 and EASGen"])
        print("| Command | Median | Slowest | Peak memory | Time against the plain script |")
        print("|---|---|---|---|---|")
        for name, (command, cache) in cases.items():
            median, peak = statistics.median(times[name]), run(command, cache(RUNS), True)
            ratio = f"{median / base:.2f}" if command in (render, peer) else ""
            print(
                f"| {name} | {median:.2f} s | {max(times[name]):.2f} s | {peak:.0f} MB | {ratio} |"
            )
    return any(statistics.median(times[name]) > most * base for name, most in TARGETS.items())


if __name__ == "__main__":
    sys.exit(plain(*sys.argv[1:]) if sys.argv[1:] else main())
