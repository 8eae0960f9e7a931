"""Word error rate of the rendered Puerto Rico warning through a noisy radio channel.

Run: python -m benchmarks.intelligibility [default] [kokoro] [system] [--show]

The recogniser and the channel (300-3000 Hz, noise at 15 dB) are those of ../shared/tools/wer.py,
whose docstring says what to install. The target applies to the words that the voice was given. The
rate against the written script is shown too: it also counts each place where the two forms differ,
such as "p. m." read as "de la tarde". Kokoro is skipped unless its files are in place.
--show adds what was heard. Exits 1 if a voice misses its target.
"""

import argparse
import json
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

from nwrcast.speech.catalog import EngineError, edition, engines_for

ROOT = Path(__file__).resolve().parent.parent
SAMPLE = ROOT / "samples" / "puerto-rico" / "2-warning.txt"
WER_TOOL = ROOT.parent / "shared" / "tools" / "wer.py"
TARGETS = {
    "default": {"en": 0.10, "es": 0.13},
    "kokoro": {"en": 0.08, "es": 0.08},
    "system": {"en": None, "es": None},
}


def render(engine, out):
    """One message of the manifest for each language."""
    command = [sys.executable, "-m", "nwrcast", "render", SAMPLE, "--office", "SJU", "--no-tones"]
    command += ["--out", out, *(["--voice", engine] if engine else [])]
    result = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
    if result.returncode or "passes to the" in result.stderr:  # another voice stood in
        sys.exit(result.stderr)
    manifest = json.loads((out / "manifest.json").read_text(encoding="utf-8"))
    return {message["language"]: message for message in manifest["messages"]}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("voices", nargs="*", default=list(TARGETS))
    parser.add_argument("--show", action="store_true")
    arguments = parser.parse_args()
    if not set(arguments.voices) <= set(TARGETS):
        parser.error(f"choose from {', '.join(TARGETS)}")
    if not WER_TOOL.exists():
        parser.error(f"{WER_TOOL} is missing")
    wer = SimpleNamespace(**runpy.run_path(WER_TOOL))

    print("| Voice | Language | Words | Radio WER | Target | Against the written script |")
    print("|---|---|---|---|---|---|")
    missed, transcripts = False, []
    for voice in arguments.voices:
        engine = None if voice == "default" else voice
        try:
            if engine:
                edition(engine, "es")
        except EngineError as error:
            print(f"| {voice} | | | skipped: it {error} | | |")
            continue
        with tempfile.TemporaryDirectory() as folder:
            messages = render(engine, Path(folder))
            for language, target in TARGETS[voice].items():
                message = messages[language]
                found = wer.measure(Path(folder, message["wav"]), message["spoken"], language, True)
                written = wer.words(message["script"], language)
                slips = wer.edit_distance(written, wer.words(found["heard"], language))
                name = engines_for(language, engine or "auto")[0]
                print(
                    f"| {name} | {language} | {found['words']} | {found['wer']:.1%}"
                    f" | {f'{target:.0%}' if target else 'none'} | {slips / len(written):.1%} |",
                    flush=True,
                )
                missed |= target is not None and found["wer"] > target
                transcripts.append(f"{name}, {language}: {found['heard']}")
    if arguments.show:
        print("", *transcripts, sep="\n\n")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
