"""What can go wrong: an error stops the work, and a doubt travels with its result."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, Self

from nwrcast.phrases import Phrase, verbatim


class NwrcastError(Exception):
    """Something that the user can mend. The message is one sentence that names the cause.

    One that the console may show is raised with a Phrase, so that it can be read in Spanish.
    """

    @property
    def phrase(self) -> Phrase:
        cause = self.args[0] if self.args else None
        return cause if isinstance(cause, Phrase) else verbatim(str(self))


class HeldError(NwrcastError):
    """The work would air something that a person must look at first."""


@dataclass(frozen=True)
class Doubt:
    """A note never stops a broadcast. A hold stops it until a person decides."""

    severity: Literal["note", "hold"]
    text: str  # in English
    coded: Phrase | None = field(default=None, compare=False, repr=False)

    @classmethod
    def note(cls, text: Phrase | str) -> Self:
        return cls("note", str(text), text if isinstance(text, Phrase) else None)

    @classmethod
    def hold(cls, text: Phrase | str) -> Self:
        return cls("hold", str(text), text if isinstance(text, Phrase) else None)

    @property
    def phrase(self) -> Phrase:
        return self.coded or verbatim(self.text)

    def as_json(self) -> dict[str, str]:
        return {"severity": self.severity, "text": self.text}


def holds(doubts: Iterable[Doubt]) -> list[Doubt]:
    return [doubt for doubt in doubts if doubt.severity == "hold"]
