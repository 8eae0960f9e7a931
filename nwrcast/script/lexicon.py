"""A language's lexicon: the data by which written text becomes spoken text."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

import msgspec

from nwrcast.offices.model import Language


class Lexicon(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One language's lexicon.toml. Each table goes from what is written to what is said."""

    weekdays: tuple[str, ...]
    letters: dict[str, str]
    signs: dict[str, str]  # inside a number or an address
    compass: dict[str, str]
    zones: dict[str, str]
    units: dict[str, tuple[str, str]]  # singular and plural, after a number
    words: dict[str, str]
    initialisms: frozenset[str]
    masculine: frozenset[str] = frozenset()  # nouns with which a number agrees
    feminine: frozenset[str] = frozenset()


@cache
def shipped_folder(language: Language) -> Path:
    """The templates lie inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).parent.parent
    installed = package / f"templates_{language}"
    return installed if installed.is_dir() else package.parent / installed.name


@cache
def lexicon(language: Language) -> Lexicon:
    """The lexicon that ships for a language."""
    text = (shipped_folder(language) / "lexicon.toml").read_text(encoding="utf-8")
    return msgspec.convert(tomllib.loads(text), Lexicon)


def substitute(text: str, entries: Mapping[str, str]) -> str:
    """Replace whole words and phrases, written as in `entries` or in capitals, longest first."""
    if not entries:
        return text
    pattern, spoken = _compiled(tuple(entries.items()))
    return pattern.sub(lambda match: spoken[match[0]], text)


@lru_cache(maxsize=64)
def _compiled(entries: tuple[tuple[str, str], ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    spoken = {written.upper(): said for written, said in entries} | dict(entries)
    choices = "|".join(map(re.escape, sorted(filter(None, spoken), key=len, reverse=True)))
    # Neither part of a word nor of a figure: "911" is not in "1,911" or "555-911-0000".
    whole = rf"(?<!\w)(?<!\d[-.,/])(?:{choices or '(?!)'})(?!\w)(?!(?<=\d)[-.,/]\d)"
    return re.compile(whole), spoken
