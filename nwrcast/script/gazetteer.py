"""The places whose names we know in both languages."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from nwrcast.script.prose import fold


@dataclass(frozen=True)
class Bilingual:
    """A place or a location in each language."""

    en: str | None  # None if we cannot say it in that language
    es: str | None


def key(name: str) -> str:
    """A name as it is looked up: "the St. Lucia Channel" is "st lucia channel"."""
    words = fold(name).replace("-", " ").replace(".", "").split()
    return " ".join(words).removeprefix("the ")


@cache
def gazetteer() -> dict[str, Bilingual]:
    """Every place in gazetteer.txt, by the key of its English name and of each alias."""
    places = {}
    for line in Path(__file__).with_suffix(".txt").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            en, es, aliases = (*map(str.strip, line.split("|")), "", "")[:3]
            for name in (en, *filter(None, aliases.split(","))):
                places[key(name)] = Bilingual(en, es or en)
    return places
