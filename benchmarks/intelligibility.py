"""How much of an alert a speech recognizer hears through a noisy radio channel.

Run: python -m benchmarks.intelligibility [VOICE ...] [--work FOLDER] [--seeds N] [--show]
Needs: pip install faster-whisper transformers torch, and Kokoro's files.

Five invented bulletins each give one transmitter's toned alert, which no voice or wording was tuned
on. Each voice speaks its language's part, conditioned as on air. Whisper small hears that at three
levels of noise with three seeds, which takes a quarter of an hour of one core for each voice. What
it hears is kept in the work folder, so a run that was stopped goes on where it was.

"Words lost" is the word error rate against the words that the voice was given, so it counts words
that are wrong or added too. A town or a time is heard only if every word of it is right.
Exits 1 if a voice misses its target.
"""

import argparse
import hashlib
import math
import sys
from collections import Counter
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache
from itertools import product
from pathlib import Path

from benchmarks import hearing
from benchmarks.hearing import WRITTEN_CLOCK, occurrences, words
from nwrcast import api, offices
from nwrcast.files import write_whole
from nwrcast.render.studio import record, speaker_for
from nwrcast.script import write
from nwrcast.speech import default_cache

VOICES = ("kokoro-es", "hibari-en", "pico-es", "system-es", "system-en")
NOISE = (15, 3, -3)  # dB of signal over noise; the last is the edge of coverage
TARGETS = {"kokoro-es": {15: 0.05, -3: 0.10}, "hibari-en": {15: 0.05, -3: 0.10}}
PIECE_SECONDS = 20  # at most; given much more at once, Whisper skips whole sentences

# The level, when it was issued, the earthquake, and the transmitter whose alert is heard.
EVENTS = (
    ("WARNING", "2027-01-19 06:12", 7.9, "THE NORTH COAST OF THE DOMINICAN REPUBLIC", "WXJ69"),
    ("WARNING", "2027-05-07 21:47", 8.2, "THE LEEWARD ISLANDS", "WXJ68"),
    ("WARNING", "2027-08-28 10:31", 8.6, "THE COAST OF VENEZUELA", "WZ2561"),
    ("ADVISORY", "2027-10-02 16:54", 7.3, "THE MONA PASSAGE", "WXJ68"),
    ("WATCH", "2027-12-15 01:26", 8.8, "THE COAST OF PORTUGAL", "WXJ69"),
)
# As a bulletin lists them, and as a script writes them.
TOWNS = {
    "AGUADILLA         PUERTO RICO     18.4N  67.2W": "Aguadilla",
    "ARECIBO           PUERTO RICO     18.5N  66.7W": "Arecibo",
    "MAYAGUEZ          PUERTO RICO     18.2N  67.2W": "Mayagüez",
    "SAN JUAN          PUERTO RICO     18.5N  66.1W": "San Juan",
    "CABO ROJO         PUERTO RICO     18.1N  67.2W": "Cabo Rojo",
    "CHARLOTTE AMALIE  VIRGIN ISLANDS  18.3N  64.9W": "Charlotte Amalie",
    "YABUCOA           PUERTO RICO     18.1N  65.8W": "Yabucoa",
    "GUAYAMA           PUERTO RICO     18.0N  66.1W": "Guayama",
    "CHRISTIANSTED     VIRGIN ISLANDS  17.7N  64.7W": "Christiansted",
}
BULLETIN = """\
WECA60 PHEB {utc:%d%H%M}
TSUCA1

BULLETIN
TSUNAMI MESSAGE NUMBER 1
NWS PACIFIC TSUNAMI WARNING CENTER HONOLULU HI
{local:%I%M %p AST %a %b %d %Y}

PRZ001>003-005-007-008-010>013-VIZ001-002-{expiry:%d%H%M}-
/O.NEW.PHEB.TS.{significance}.0001.{utc:%y%m%dT%H%M}Z-000000T0000Z/
COASTAL AREAS OF PUERTO RICO AND THE U.S. VIRGIN ISLANDS
{local:%I%M %p AST %a %b %d %Y}

...A TSUNAMI {level} IS NOW IN EFFECT...

AN EARTHQUAKE WITH A PRELIMINARY MAGNITUDE OF {magnitude} OCCURRED NEAR
{place} AT {origin:%I%M %p AST ON %A %B %d %Y}.

ESTIMATED TIMES OF ARRIVAL

    LOCATION          REGION          COORDINATES    ETA(AST)
    ------------------------------------------------------------
{arrivals}

$$
"""


def bulletin(number, level, issued, magnitude, place):
    """Its towns are reached in an order of its own, seven minutes apart."""
    local = datetime.fromisoformat(issued)
    utc = local + timedelta(hours=4)
    towns = [*TOWNS][2 * number :] + [*TOWNS][: 2 * number]
    first = local + timedelta(minutes=400 if level == "WATCH" else 23)
    arrivals = [
        f"    {town} {first + timedelta(minutes=7 * order):%I%M %p %m/%d}"
        for order, town in enumerate(towns)
    ]
    return BULLETIN.format(
        utc=utc,
        local=local,
        expiry=utc + timedelta(hours=2),
        origin=local - timedelta(minutes=6),
        significance={"WARNING": "W", "ADVISORY": "Y", "WATCH": "A"}[level],
        level=level,
        magnitude=magnitude,
        place=place,
        arrivals="\n".join(arrivals),
    ).upper()


def scripts(office, language):
    """One language's part of each toned alert, with nothing left out for time."""
    for number, (*event, transmitter) in enumerate(EVENTS):
        [read] = api.parse(bulletin(number, *event).encode())
        [message] = api.plan(read, office).messages
        alert = write(message, office, "es+en", transmitter)
        own = tuple(sentence for sentence in alert.sentences if sentence.language == language)
        yield replace(alert, language=language, sentences=own)


def pieces(script, recording):
    """The sound of a script, cut between sentences."""
    runs = [[]]
    for sentence in script.sentences:
        longer = replace(script, sentences=(*runs[-1], sentence))
        if runs[-1] and recording.seconds(longer) > PIECE_SECONDS:
            runs.append([])
        runs[-1].append(sentence)
    return [recording.voice(replace(script, sentences=tuple(run))) for run in runs]


def transcript(sounds, language, decibels, seed, work):
    """What Whisper hears of a script's pieces. A piece that it has heard before is looked up."""
    heard = []
    for number, sound in enumerate(sounds):
        noisy = hearing.received(sound, decibels, seed=[seed, number])
        path = work / f"{language}-{hashlib.sha256(noisy.tobytes()).hexdigest()[:32]}.txt"
        if not path.exists():
            write_whole(path, recognizer(work).hear(noisy, language).encode())
        heard.append(path.read_text(encoding="utf-8"))
    return " ".join(heard)


@cache
def recognizer(work):
    return hearing.Recognizer(work / "whisper-small-int8")


def score(script, text):
    """Counts of the words, towns and times that were said, and of what became of them."""
    said, heard = words(script.spoken, script.language), words(text, script.language)
    tally = Counter(words=len(said), errors=hearing.errors(said, heard))
    times = {found[0] for found in WRITTEN_CLOCK.finditer(script.written)}
    for kind, names in (("towns", TOWNS.values()), ("times", times)):
        for name in names:
            sought = words(name, script.language)
            given = occurrences(sought, words(script.written, script.language))
            tally[kind] += given
            tally[f"{kind} heard"] += min(given, occurrences(sought, heard))
    return tally


def measure(voice, arguments):
    """A row of the table for each level of noise, and whether it misses a target."""
    engine, language = voice.split("-")
    office = offices.load("SJU")
    five = list(scripts(office, language))
    with speaker_for(office, engine, report=sys.exit) as speaker:  # no other voice may stand in
        recording = record(five, speaker, office, hearing.RATE)
    lengths = [recording.seconds(script) for script in five]
    for decibels in NOISE:
        by_seed = [Counter() for _ in range(arguments.seeds)]
        for seed, script in product(range(arguments.seeds), five):
            text = transcript(pieces(script, recording), language, decibels, seed, arguments.work)
            by_seed[seed] += score(script, text)
            if arguments.show:
                print(f"{voice}, {decibels} dB, seed {seed}:{text}", file=sys.stderr, flush=True)
        total = sum(by_seed, Counter())
        lost = total["errors"] / total["words"]
        rates = [tally["errors"] / tally["words"] for tally in by_seed]
        target = TARGETS.get(voice, {}).get(decibels, math.inf)
        cells = (
            voice,
            f"{min(lengths):.0f}-{max(lengths):.0f} s",
            f"{decibels} dB",
            f"{lost:.1%} of {total['words']}",
            f"{min(rates):.1%}-{max(rates):.1%}",
            f"{target:.0%}" if target < math.inf else "",
            f"{total['towns heard']} of {total['towns']}",
            f"{total['times heard']} of {total['times']}",
        )
        yield f"| {' | '.join(cells)} |", lost > target


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("voices", nargs="*", default=VOICES)
    parser.add_argument("--work", type=Path, default=default_cache() / "hearing")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--show", action="store_true", help="print what was heard")
    arguments = parser.parse_args()
    if not set(arguments.voices) <= set(VOICES) or arguments.seeds < 1:
        parser.error(f"choose from {', '.join(VOICES)}, and at least one seed")
    arguments.work.mkdir(parents=True, exist_ok=True)

    print("| Voice | Scripts | Noise | Words lost | By seed | Target | Towns heard | Times heard |")
    print("|---|---|---|---|---|---|---|---|")
    missed = False
    for voice in arguments.voices:
        for row, over in measure(voice, arguments):
            print(row, flush=True)
            missed |= over
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
