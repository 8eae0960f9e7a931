"""A CAP message, whichever way it was written. Names are in lower case, since feeds differ."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cached_property
from itertools import accumulate

from nwrcast.bulletin.margin import in_raw
from nwrcast.bulletin.model import Mark
from nwrcast.bulletin.text import Text

_BETWEEN_FIELDS = "\n\n"


@dataclass(frozen=True)
class Value:
    """The content of an element, and where it stands in the message's text."""

    text: str = ""
    span: tuple[int, int] = (0, 0)

    @cached_property
    def words(self) -> str:
        """The text in capitals, a single space apart."""
        return Text.of(self.text).words


class Fields(dict[str, Value]):
    """Elements by name. One that is absent is empty."""

    def __missing__(self, name: str) -> Value:
        return Value()


Pairs = tuple[tuple[str, Value], ...]  # each `valueName` with its `value`


@dataclass(frozen=True)
class Area:
    """An `area` element: a description, and codes for its zones or counties."""

    fields: Fields
    geocodes: Pairs


@dataclass(frozen=True)
class Info:
    """An `info` element: one event, in one language, for some areas."""

    fields: Fields
    parameters: Pairs
    areas: tuple[Area, ...]

    def parameter(self, *names: str) -> Value:
        """The first parameter with one of these names."""
        return next(iter(named(self.parameters, *names)), Value())

    @property
    def vtec(self) -> list[Value]:
        """The parameters that hold its VTEC lines."""
        return named(self.parameters, "vtec", "nwsvtec")

    @property
    def prose(self) -> list[Value]:
        """All that is written for people. `NWSheadline` is the text product's own headline."""
        event, headline = self.fields["event"], self.fields["headline"]
        body = [self.fields["description"], self.fields["instruction"]]
        return [event, headline, *named(self.parameters, "nwsheadline"), *body]


@dataclass(frozen=True)
class Message:
    """An `alert` element, with the text that it was read from."""

    text: str
    fields: Fields
    infos: tuple[Info, ...]


def named(pairs: Pairs, *names: str) -> list[Value]:
    """The values whose `valueName` is one of these."""
    return [value for name, value in pairs if name in names]


def words_of(values: Iterable[Value]) -> str:
    """The values in capitals, on one line."""
    return " ".join(value.words for value in values if value.words)


def time_of(text: str) -> datetime | None:
    """A CAP time, which must have an offset: "2026-05-12T16:22:00-00:00"."""
    try:
        time = datetime.fromisoformat(text.upper())
    except ValueError:
        return None
    return time if time.tzinfo and 1900 <= time.year < 2100 else None


def in_message(marks: Sequence[Mark], values: Sequence[Value], message: Message) -> list[Mark]:
    """Marks made in the joined values, moved into the message's own text."""
    starts = [0, *accumulate(len(value.text) + len(_BETWEEN_FIELDS) for value in values)]
    verbatim = [message.text[slice(*value.span)] == value.text for value in values]
    moved = []
    for mark in in_raw(marks, joined(values)):
        index = bisect_right(starts, mark.start) - 1
        start, end = values[index].span
        if verbatim[index]:  # otherwise escapes have shifted its words, and all of it is marked
            shift = start - starts[index]
            start, end = mark.start + shift, min(mark.end + shift, end)
        if start < end:
            moved.append(Mark(start, end, mark.fact))
    return moved


def joined(values: Sequence[Value]) -> str:
    """The values as one text, a paragraph each."""
    return _BETWEEN_FIELDS.join(value.text for value in values)


def identifier_of(triple: str) -> str | None:
    """A "sender,identifier,sent" with its time in UTC, since one time has many spellings."""
    name, _, sent = triple.rpartition(",")
    sender, _, identifier = name.partition(",")
    time = time_of(sent)
    if not (identifier and time):
        return None
    return f"{sender},{identifier},{time.astimezone(UTC).isoformat()}"
