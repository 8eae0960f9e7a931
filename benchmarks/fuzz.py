"""Fuzz the bulletin readers with atheris. Any exception but our own, or a stall, ends the run.

Run: python -m benchmarks.fuzz [SECONDS]    (ten minutes unless told; needs `pip install atheris`)
"""

import json
import sys
import tempfile
from pathlib import Path

import atheris

from tests.bulletin.messages import EARLIER, alert, area, collection, feature, info, line

with atheris.instrument_imports(include=["nwrcast"]):
    from nwrcast.bulletin import as_json, concerns_us, on_topic, parse
    from nwrcast.bulletin.cap import document, reader  # noqa: F401  (or they would load unwatched)
    from nwrcast.errors import NwrcastError

ROOT = Path(__file__).parent.parent
STALL_SECONDS = 5


def read_one(data):
    concerns_us(data)
    try:
        bulletins = parse(data)
    except NwrcastError as error:
        error.phrase.say("es")
        return
    assert bulletins
    for bulletin in bulletins:
        assert bulletin.issued.tzinfo
        on_topic(bulletin)
        json.dumps(as_json(bulletin), ensure_ascii=False, allow_nan=False).encode()
        for doubt in bulletin.doubts:
            doubt.phrase.say("es")
        ends = [0, *(end for mark in bulletin.marks for end in (mark.start, mark.end))]
        assert ends == sorted(ends)
        assert ends[-1] <= len(bulletin.text)


def seeds():
    """Every layout, with CAP and GeoJSON in the shapes that a relay and the centers send."""
    paths = [*(ROOT / "samples").rglob("*.txt"), *ROOT.glob("tests/bulletin/layouts/*")]
    paths += [*ROOT.parent.glob("shared/bulletins/*/2*"), *ROOT.parent.glob("shared/faults/**/*.*")]
    yield from (path.read_bytes() for path in paths)
    gauge = 'observedWaveHeight: "Avila, California"'
    areas = area("CAZ101") + area("CAZ340", name="Avila, California") + area("072097", kind="SAME")
    for kind, action in ("Alert", "NEW"), ("Update", "UPG"), ("Cancel", "CAN"):
        headline = "THE TSUNAMI WARNING IS CANCELLED"
        block = info("Tsunami Warning", areas, VTEC=line(action), **{gauge: "0.3m 1.0ft"})
        yield alert(block, kind=kind, references=EARLIER).encode()
        parameters = {"VTEC": [line(action)], "NWSheadline": [headline]}
        yield collection(feature(parameters=parameters, messageType=kind), feature()).encode()


def main():
    seconds = int(sys.argv[1]) if sys.argv[1:] else 600
    corpus = Path(tempfile.mkdtemp(prefix="nwrcast-fuzz-"))
    for number, seed in enumerate(seeds()):
        (corpus / f"seed-{number}").write_bytes(seed)
    options = [f"-max_total_time={seconds}", f"-timeout={STALL_SECONDS}", "-max_len=12000"]
    atheris.Setup([sys.argv[0], str(corpus), f"-artifact_prefix={corpus}/", *options], read_one)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
