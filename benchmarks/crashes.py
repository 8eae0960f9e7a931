"""Kill the real station 100 times and fill its disk, then audit what three transmitters played.

Run: python -m benchmarks.crashes [--stations 5] [--kills 20]
(Linux; about ten minutes; needs root, for a tmpfs)
"""

import argparse
import random
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from pathlib import Path

from msgspec import structs

from nwrcast import offices
from nwrcast.station.store.disk import RESERVE
from tests.station.process import ZONES, Process, audit, closed, soundings, survive_kills, wait_for

LONGEST_LIFE = 40  # seconds; the toned alert below lasts about 31
SHORT = {
    "es": "Aviso de tsunami. Vaya a un lugar alto.",
    "en": "A tsunami warning. Move to high ground.",
}


def short_profile(folder):
    """San Juan with a short bilingual alert, so that more of the kills fall near its end."""
    for language, words in SHORT.items():
        (folder / f"templates_{language}").mkdir()
        (folder / f"templates_{language}" / "short.j2").write_text(words, encoding="utf-8")
    shipped = offices.load("SJU")
    policy = structs.replace(shipped.policy, auto_release=True)
    office = structs.replace(shipped, templates=str(folder), policy=policy)
    (folder / "SJU.toml").write_text(offices.dump(office), encoding="utf-8")
    return folder / "SJU.toml"


def kills(folder, profile, stations, each):
    def one(seed):
        with Process(folder / str(seed), profile, module="nwrcast", calls=ZONES) as process:
            cut = survive_kills(process, each, LONGEST_LIFE, random.Random(seed))
            return process.sent, cut

    with ThreadPoolExecutor(stations) as pool:
        sent, cut = map(sum, zip(*pool.map(one, range(stations)), strict=True))
    return f"{stations * each} kills", sent, cut


def fill(path):
    with suppress(OSError), path.open("ab", buffering=0) as file:
        while True:
            file.write(bytes(4096))


def full_disk(folder, profile):
    """Fill it, which the reserve absorbs, and again during a toned alert, when nothing can."""
    disk, inbox = folder / "disk", folder / "inbox"
    disk.mkdir()
    inbox.mkdir()
    subprocess.run(["mount", "-t", "tmpfs", "-o", "size=256m", "tmpfs", disk], check=True)
    try:
        process = Process(disk / "state", profile, "--watch", inbox, module="nwrcast")
        with process.start(), process.ready() as station:
            wait_for((station.folder / "reserve").exists)
            fill(disk / "filler")
            wait_for(lambda: (station.folder / "reserve").stat().st_size < RESERVE)
            fill(disk / "filler")  # as a runaway log would, it takes what the station has freed
            process.drop(inbox)
            wait_for(lambda: soundings(station))
            assert any("nearly full" in str(alarm.what) for alarm in station.store.alarms.all())
            fill(disk / "filler")
            process.drop(inbox)
            time.sleep(LONGEST_LIFE)
            (disk / "filler").unlink()
            wait_for(lambda: closed(station) == 2)
            return "A full disk", process.sent, audit(process, station)
    finally:
        subprocess.run(["umount", "--lazy", disk], check=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--stations", type=int, default=5, help="how many run side by side")
    parser.add_argument("--kills", type=int, default=20, help="of each")
    asked = parser.parse_args()
    killing = partial(kills, stations=asked.stations, each=asked.kills)
    with tempfile.TemporaryDirectory() as scratch:
        office = short_profile(Path(scratch))
        print("| Fault | Warnings | Cut off and aired again | Audit |\n|---|---|---|---|")
        for trial in (full_disk, killing):  # each raises if its audit fails
            print("| {} | {} | {} | passed |".format(*trial(Path(scratch), office)), flush=True)
