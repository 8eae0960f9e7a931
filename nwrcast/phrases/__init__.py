"""What nwrcast tells its operator, as a code and fields that are put into words only at the edge.

The code "doubt.expired" is the key `expired` of doubt.toml, which gives its English and its
Spanish. A key with a twin that ends in `_one` takes the twin when its `count` is 1. A field called
`language` or `origin` holds a stored name, such as "es+en", which is said in name.toml's words.
"""

import tomllib
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias

Language = Literal["en", "es"]
LANGUAGES: tuple[Language, ...] = ("en", "es")

# A tuple is worded as a list: "Ponce, Rincón".
Field: TypeAlias = "str | int | float | Phrase | tuple[str | int | Phrase, ...]"

_NAMING_FIELDS = ("language", "origin")


@dataclass(frozen=True)
class Phrase:
    code: str
    fields: tuple[tuple[str, Field], ...] = ()

    def say(self, language: Language) -> str:
        section, _, key = self.code.partition(".")
        wordings, fields = catalog(section), dict(self.fields)
        if fields.get("count") == 1 and f"{key}_one" in wordings:
            key = f"{key}_one"
        for field in _NAMING_FIELDS:
            if isinstance(stored := fields.get(field), str):
                fields[field] = named(field, stored)
        wording = wordings[key][LANGUAGES.index(language)]
        return wording.format_map({name: _say(value, language) for name, value in fields.items()})

    def __str__(self) -> str:
        return self.say("en")


def phrase(code: str, /, **fields: Field) -> Phrase:
    return Phrase(code, tuple(fields.items()))


def verbatim(text: str) -> Phrase:
    """Words that are not ours to translate: a person's, or another program's."""
    return phrase("common.verbatim", text=text)


def named(field: str, stored: str) -> Phrase:
    """The words for one of our own names. Any other, such as a file's, stays as it is."""
    is_ours = f"{field}_{stored}" in catalog("name")
    return phrase(f"name.{field}_{stored}") if is_ours else verbatim(stored)


def together(*sentences: Phrase) -> Phrase:
    """One or more sentences in a row."""
    first, *rest = sentences
    return phrase("common.together", first=first, rest=together(*rest)) if rest else first


def moment(time: datetime) -> Phrase:
    """A time on its own clock, with its date: "15:00 AST on 10 March 2026"."""
    month = phrase(f"common.month_{time.month}")
    clock = f"{time:%H:%M %Z}"
    return phrase("common.moment", clock=clock, day=time.day, month=month, year=time.year)


@cache
def catalog(section: str) -> dict[str, list[str]]:
    return tomllib.loads(Path(__file__).with_name(f"{section}.toml").read_text(encoding="utf-8"))


def _say(value: Field, language: Language) -> object:
    if isinstance(value, tuple):
        return ", ".join(str(_say(item, language)) for item in value)
    return value.say(language) if isinstance(value, Phrase) else value
