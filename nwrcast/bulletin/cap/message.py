"""A CAP message, whichever way it was written. Names are in lower case, since feeds differ."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from nwrcast.bulletin.text import Text


@dataclass(frozen=True)
class Value:
    """The content of an element, and where it stands in the message's text."""

    text: str = ""
    span: tuple[int, int] = (0, 0)

    @cached_property
    def words(self) -> str:
        return Text.of(self.text).words


class Fields(dict[str, Value]):
    """Elements by name. One that is absent is empty."""

    def __missing__(self, name: str) -> Value:
        return Value()


Pairs = tuple[tuple[str, Value], ...]  # each `valueName` with its `value`


@dataclass(frozen=True)
class Area:
    fields: Fields
    geocodes: Pairs


@dataclass(frozen=True)
class Info:
    fields: Fields
    parameters: Pairs
    areas: tuple[Area, ...]

    def parameter(self, *names: str) -> Value:
        """The first parameter with one of these names."""
        return next(iter(named(self.parameters, *names)), Value())

    @property
    def vtec(self) -> list[Value]:
        return named(self.parameters, "vtec", "nwsvtec")

    @property
    def prose(self) -> list[Value]:
        """All that is written for people. `NWSheadline` is the text product's own headline."""
        event, headline = self.fields["event"], self.fields["headline"]
        body = [self.fields["description"], self.fields["instruction"]]
        return [event, headline, *named(self.parameters, "nwsheadline"), *body]


@dataclass(frozen=True)
class Message:
    text: str
    fields: Fields
    infos: tuple[Info, ...]


def named(pairs: Pairs, *names: str) -> list[Value]:
    return [value for name, value in pairs if name in names]


def words_of(values: Iterable[Value]) -> str:
    return " ".join(value.words for value in values if value.words)


def time_of(text: str) -> datetime | None:
    """A CAP time, which must have an offset: "2026-05-12T16:22:00-00:00"."""
    try:
        time = datetime.fromisoformat(text.upper())
    except ValueError:
        return None
    return time if time.tzinfo and 1900 <= time.year < 2100 else None
