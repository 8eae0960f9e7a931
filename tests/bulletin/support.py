"""The samples as text, and short views of a bulletin for exact comparison."""

from nwrcast.bulletin import parse
from tests.support import SAMPLES, SHARED

BULLETINS = SHARED / "bulletins"


def sample(name):
    return next(SAMPLES.rglob(f"{name}.txt")).read_text(encoding="utf-8")


WARNING, UPDATE, WEST_COAST = sample("2-warning"), sample("3-update"), sample("west-coast")
TORNADO = (
    "WFUS54 KOUN 121622\nTOROUN\nOKC027-121700-\n/T.NEW.KOUN.TO.W.0001.260512T1622Z-260512T1700Z/\n"
    "Tornado Warning\nNational Weather Service Norman OK\n1122 AM CDT Tue May 12 2026\n"
    "THIS IS A TEST\n$$\n"
)
CUT_OFF = (
    "The text has no end mark ($$): it was cut off, and may be part of a test or of another alert."
)
INFERRED = "The bulletin lists no zones, so its area was worked out from its words: check it."


def one(data):
    (bulletin,) = parse(data)
    return bulletin


def shared(name):
    (path,) = BULLETINS.glob(f"*/{name}.*")
    return one(path.read_bytes())


def edited(text, old, new):
    assert old in text
    return one(text.replace(old, new))


def product(body, heading="WEAK51 PAAQ 121622\nTSUAK1"):
    """A product with no zones, issued at 16:22 UTC on 12 May 2026."""
    return one(
        f"{heading}\n\nNWS National Tsunami Warning Center Palmer AK\n"
        f"922 AM PDT Tue May 12 2026\n\n{body}\n\n$$\n"
    )


def holds(bulletin):
    return [doubt.text for doubt in bulletin.doubts if doubt.severity == "hold"]


def notes(bulletin):
    return [doubt.text for doubt in bulletin.doubts if doubt.severity == "note"]


def levels(bulletin):
    return [(segment.level, segment.cancelled) for segment in bulletin.segments]


def arrivals(bulletin):
    return [(each.place, each.region, each.time.isoformat()) for each in bulletin.arrivals]


def heights(bulletin):
    return [(each.place, each.region, each.feet) for each in bulletin.observations]
