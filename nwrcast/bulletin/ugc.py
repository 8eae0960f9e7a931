"""Universal Geographic Code groups: `PRZ001>003-005-VIZ001-102035-` (NWSI 10-1702)."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.bulletin import times
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.text import pattern
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase

# A state, and Z for its zones or C for its counties: "PRZ"
_STATE = r"[A-Z]{2}[CZ]"
# "005", "001>003", "ALL"
_NUMBERS = rf"(?:\d{{3}}|ALL)(?: ?> ?(?:{_STATE})?\d{{3}})?"
# A whole list, with its expiry as group 1: "PRZ001>003-005-VIZ001-102035-"
_GROUP = pattern(
    rf"(?<![A-Z]){_STATE}{_NUMBERS} ?- ?(?:(?:{_STATE})?{_NUMBERS} ?- ?)*+(?:(\d{{6}})\b-?)?"
)
# One entry of a list, as its state, first number and last number: "PRZ001>003-"
_ITEM = pattern(rf"({_STATE})?(\d{{3}}|ALL)(?:>(?:{_STATE})?(\d{{3}}))?(?:-|$)")
_DEBRIS = pattern(r"\d ?[->] ?$")  # the end of a group whose beginning was damaged
_EARLIEST_EXPIRY, _LATEST_EXPIRY = timedelta(minutes=-15), timedelta(days=2)


@dataclass(frozen=True)
class Group:
    """One list of zones with its expiry, and where it stands in the text."""

    zones: tuple[str, ...]
    expiry: str | None  # DDHHMM
    damaged: bool  # so zones may be missing
    start: int
    end: int

    def expires(self, issued: datetime, margin: Margin) -> datetime | None:
        """The expiry, unless it contradicts the issue time, as that of a reused drill does."""
        if not self.expiry:
            return None
        when = times.day_and_time(self.expiry, issued)
        if when and _EARLIEST_EXPIRY <= when - issued <= _LATEST_EXPIRY:
            return when
        shown = times.shown(issued)
        margin.hold(phrase("reading.expiry_contradicts", stamp=self.expiry, issued=shown))
        return None


def groups(words: str) -> list[Group]:
    """Every group in a text. The pieces of a damaged group count as one."""
    runs: list[list[tuple[int, int]]] = []
    expiries: list[str | None] = []
    for match in _GROUP.finditer(words):
        unfinished = bool(runs) and not expiries[-1]
        if not (unfinished and _is_only_damage(words[runs[-1][-1][1] : match.start()])):
            runs.append([])
            expiries.append(None)
        runs[-1].append((match.start(), match.start(1) if match[1] else match.end()))
        expiries[-1] = match[1]
    found = []
    room = len(words) + 200  # in zones, so that ranges cannot make a short text slow to read
    for run, expiry in zip(runs, expiries, strict=True):
        codes = "".join(words[start:end] for start, end in run)
        zones: dict[str, None] = {}
        for zone in expand(codes):
            zones[zone] = None
            if (room := room - 1) < 0:
                raise NwrcastError(phrase("reading.too_many_zones"))
        start, end = run[0][0], run[-1][1] + len(expiry or "")
        backwards = any(last and last < first for _, first, last in _items(codes))
        damaged = len(run) > 1 or backwards or bool(_DEBRIS.search(words, max(start - 4, 0), start))
        found.append(Group(tuple(zones), expiry, damaged, start, end))
    return found


def expand(codes: str) -> Iterator[str]:
    """Each code of `PRZ001>003-005` in full."""
    state = ""
    for prefix, first, last in _items(codes):
        state = prefix or state
        if first in ("ALL", "000"):
            yield f"{state}ALL"
        else:
            for number in range(int(first), int(max(first, last)) + 1):
                yield f"{state}{number:03}"


def _is_only_damage(gap: str) -> bool:
    """Whether the words between two lists of zones are short, with no end mark and no VTEC."""
    return "$$" not in gap and "/" not in gap and len(gap) <= 200


def _items(codes: str) -> list[tuple[str, str, str]]:
    return _ITEM.findall(codes.replace(" ", ""))
