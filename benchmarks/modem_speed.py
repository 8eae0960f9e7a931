"""The modem's speed and memory, beside multimon-ng, direwolf and EASGen.

Run: python -m benchmarks.modem_speed [encoding] [decoding] [streaming]

All three take about two minutes. Needs multimon-ng, direwolf and espeak-ng, and
`pip install EASGen pydub`. The programs that are compared take turns, so that a machine whose
speed varies treats them alike.
"""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np
import soundfile

from benchmarks.modem_programme import programme
from nwrcast.audio.assemble import assemble
from nwrcast.same.decode import Decoder, Status
from nwrcast.same.header import Header
from nwrcast.same.modulate import alarm_tone, bursts
from tests.same.signals import RATE, Sender, noisy, random_header

ALERTS = 4
ROUNDS = 3
ENCODING_RATE = 24000
STREAM_TRIALS = 40

# A child inherits its parent's peak memory, so a small process stands between.
METER = """
import json, resource, subprocess, sys, time
began = time.perf_counter()
done = subprocess.run(sys.argv[1], shell=True, capture_output=True, check=True)
wall, used = time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN)
printed = (done.stdout + done.stderr).decode("latin-1")
json.dump([wall, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024, printed], sys.stdout)
"""


def write_hour(folder):
    """Write an hour of programme and its alerts as WAV and as raw PCM; return the headers."""
    rng = np.random.default_rng(0)
    headers = [random_header(rng, count) for count in (1, 5, 12, 31)]
    with (
        soundfile.SoundFile(folder / "hour.wav", "w", RATE, 1, "PCM_16") as wav,
        soundfile.SoundFile(folder / "hour.raw", "w", RATE, 1, "PCM_16") as raw,
    ):
        for header in headers:
            alert = noisy(Sender().message(header), 20, rng)
            for piece in (*programme(3600 // ALERTS, rng), alert):
                for file in (wav, raw):
                    file.write(np.clip(piece, -1, 1))
    return headers


def decoding():
    ours = f"{shlex.quote(sys.executable)} -m nwrcast decode"
    rivals = {
        "nwrcast, 1 h": f"{ours} hour.wav",
        "nwrcast, 1 h through a pipe": f"cat hour.raw | {ours} -",
        "multimon-ng, 1 h": "multimon-ng -q -a EAS -t raw hour.raw",
    }
    slow = {
        "direwolf, 1 h": "atest -B EAS hour.wav",
        "nwrcast, 10 h through a pipe": f"cat {'hour.raw ' * 10}| {ours} -",
    }
    runs = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        headers = write_hour(Path(folder))
        for name, command in [*rivals.items()] * ROUNDS + [*slow.items()]:
            report = subprocess.check_output([sys.executable, "-c", METER, command], cwd=folder)
            runs[name].append(json.loads(report))

    print(f"Whole process: an hour of speech, music, noise and tones, and {ALERTS} alerts.")
    print(f"The first three rows are the median of {ROUNDS} runs.\n")
    print("| Decoder | Wall, s | CPU, s | Peak MB | Headers found | Other lines |")
    print("|---|---|---|---|---|---|")
    times = {}
    for name, reports in runs.items():
        wall, cpu, memory = np.median([report[:3] for report in reports], axis=0)
        times[name], printed = np.array([wall, cpu]), reports[0][3]
        found, other = sum(header in printed for header in headers), "not counted"
        if name.startswith("nwrcast"):
            other = len(printed.splitlines()) - 2 * ALERTS * (10 if "10 h" in name else 1)
        print(f"| {name} | {wall:.2f} | {cpu:.2f} | {memory:.0f} | {found} of {ALERTS} | {other} |")
    by_wall, by_cpu = times["multimon-ng, 1 h"] / times["nwrcast, 1 h"]
    print(f"\nmultimon-ng takes {by_wall:.1f} times as long, and {by_cpu:.1f} times the CPU.")


def milliseconds(work, *arguments):
    began = time.process_time()
    work(*arguments)
    return 1000 * (time.process_time() - began)


def verified(header):
    """What users get: `assemble` decodes each new header again."""
    assemble(header, np.zeros(0, np.float32), ENCODING_RATE, tone=True)


def bare(header):
    rate = ENCODING_RATE
    parts = [bursts(header, rate), alarm_tone(rate), bursts("NNNN", rate)]
    (np.concatenate(parts) * np.float32(16384)).astype(np.int16)


def easgen(header):
    from EASGen import EASGen

    EASGen.genEAS(str(header), True, True, mode="NWS", sampleRate=ENCODING_RATE)


def first_call(work, header):
    """The time of a new process's first message, its imports aside."""
    program = (
        "import sys, time, EASGen; from benchmarks import modem_speed as m;"
        "time.sleep(0.3);"  # numpy's threads spin for a moment after it is imported
        f"print(m.milliseconds(m.{work.__name__}, m.Header.parse(sys.argv[1])))"
    )
    command = [sys.executable, "-W", "ignore", "-c", program, str(header)]
    return float(subprocess.check_output(command))


def encoding():
    rng = np.random.default_rng(0)
    voice = rng.uniform(-1, 1, 100 * ENCODING_RATE).astype(np.float32)

    def with_voice(header):
        assemble(header, voice, ENCODING_RATE, tone=True)

    rows = [
        ("Verified, as users get it", verified, milliseconds, 31),
        ("Verified, with 100 s of voice that EASGen is spared", with_voice, milliseconds, 31),
        ("Bare synthesis", bare, milliseconds, 31),
        ("Verified, the first message of a process", verified, first_call, 5),
    ]
    print("Header, alarm tone and end of message at 24 kHz: median CPU time. Every header is new.")
    print("The end of message never changes, so a process makes and verifies it once.\n")
    print("| | Locations | nwrcast, ms | EASGen, ms | Ratio |\n|---|---|---|---|---|")
    for name, work, timer, trials in rows:
        for locations in (1, 31):
            headers = [Header.parse(random_header(rng, locations)) for _ in range(trials)]
            pairs = [(timer(work, header), timer(easgen, header)) for header in headers]
            ours, theirs = np.median(pairs, axis=0)
            cells = f"{locations} | {ours:.1f} | {theirs:.0f} | {theirs / ours:.1f}"
            print(f"| {name} | {cells} |", flush=True)


def listen(samples, seconds):
    """Feed 16-bit PCM in chunks of this length, and yield each reception with how late it came."""
    pcm, size = (32767 * samples.clip(-1, 1)).astype(np.int16), round(seconds * RATE)
    decoder = Decoder(RATE)
    for at in range(0, len(pcm), size):
        for reception in decoder.feed(pcm[at : at + size]):
            yield reception, (at + size) / RATE - reception.end


def streaming():
    rng = np.random.default_rng(0)
    hiss = noisy(np.zeros(120 * RATE), 3, rng)
    alerts = noisy(np.tile(Sender().message(random_header(rng)), 6), 3, rng)
    sounds = {
        "Speech, music and tones": np.concatenate(list(programme(120, rng))),
        "Noise": hiss,
        "Nothing but alerts at 3 dB": alerts,
    }
    print("One `Decoder` at 22,050 Hz: CPU milliseconds for each second of sound.\n")
    print("| Sound | In chunks of 0.1 s | 0.25 s |\n|---|---|---|")
    for name, samples in sounds.items():
        costs = [milliseconds(list, listen(samples, chunk)) for chunk in (0.1, 0.25)]
        cells = " | ".join(f"{cost * RATE / len(samples):.1f}" for cost in costs)
        print(f"| {name} | {cells} |", flush=True)

    print(
        f"\n{STREAM_TRIALS} messages at 3 dB in chunks of 0.25 s: seconds after the last burst.\n"
    )
    print("| Locations | Headers exact | Latest | Ends heard | Latest |\n|---|---|---|---|---|")
    for locations in (1, 8, 31):
        delays = {"header": [], "end": []}
        for _ in range(STREAM_TRIALS):
            header = random_header(rng, locations)
            parts = [rng.uniform(0.3, 0.8), *[header] * 3, 1, 0.17 * alarm_tone(RATE, 2), 2]
            samples = noisy(Sender(tail=bytes(3)).send(*parts, *["NNNN"] * 3, 5), 3, rng)
            for reception, delay in listen(samples, 0.25):
                if reception.status is Status.GOOD and reception.text in (header, "NNNN"):
                    delays["end" if reception.is_end else "header"].append(delay)
        cells = " | ".join(f"{len(each)} | {max(each):.2f}" for each in delays.values())
        print(f"| {locations} | {cells} |", flush=True)


def main():
    parts = {"encoding": encoding, "decoding": decoding, "streaming": streaming}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*")
    chosen = parser.parse_args().parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    for name in chosen:
        parts[name]()
        print()


if __name__ == "__main__":
    main()
