"""What can happen to a ledger, and what comes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.ledger.model import Ledger, Queued, Sounding, Source, Status


@dataclass(frozen=True)
class Received:
    """A bulletin has come, or a forecaster has typed one."""

    source: Source
    by_person: bool = False
    statements: bool = False  # air what airs only on request
    live_codes: bool = False  # give a test the real codes of an authorized exercise
    insisted: bool = False  # queue it, with a hold, even if it would be passed over as old


@dataclass(frozen=True)
class Send:
    """A person releases messages, all or none."""

    shown: Mapping[int, int | None]  # each one's number, and the revision that was read if known
    person: str
    acknowledged: bool = False  # they have read the holds
    replaces: tuple[int, ...] = ()  # the questions that they answered with yes, by message


@dataclass(frozen=True)
class SendAutomatically:
    """Everything that was waiting has been taken in, so the profile may release what is clear."""


@dataclass(frozen=True)
class Reject:
    numbers: tuple[int, ...]
    person: str


@dataclass(frozen=True)
class Withdraw:
    number: int
    person: str


@dataclass(frozen=True)
class Reworded:
    """A pending message's script has changed, so whoever read it must read it again."""

    number: int
    revision: int | None = None  # the one that was edited


@dataclass(frozen=True)
class Sounded:
    """A header has begun, or has reached another stage."""

    sounding: Sounding


@dataclass(frozen=True)
class CutOff:
    """A toned alert did not reach the end of its voice, so nobody can be taken to have heard it."""

    sounding: Sounding


@dataclass(frozen=True)
class ToneAgain:
    """A person asks for a message's toned alert once more, on one transmitter."""

    number: int
    transmitter: str
    output: str
    person: str


@dataclass(frozen=True)
class TimePassed:
    pass


Input = (
    Received
    | Send
    | SendAutomatically
    | Reject
    | Withdraw
    | Reworded
    | Sounded
    | CutOff
    | ToneAgain
    | TimePassed
)


@dataclass(frozen=True)
class Outcome:
    """One thing that a step did, for the log."""

    what: Phrase
    event: int | None = None
    message: int | None = None
    person: str = ""
    alarm: str = ""  # if a person must acknowledge it, the name of that alarm
    transmitter: str = ""  # if it concerns one alone

    @classmethod
    def about(
        cls, ledger: Ledger, message: Queued, what: Phrase, person: str = "", alarm: str = ""
    ) -> Self:
        """Something that befell a message, which `what` tells without its subject."""
        said = phrase("outcome.about", message=message.name, what=what)
        return cls(said, ledger.event_of(message), message.number, person, alarm)


@dataclass(frozen=True)
class Step:
    ledger: Ledger
    outcomes: tuple[Outcome, ...] = ()

    def then(self, later: "Step") -> "Step":
        return Step(later.ledger, self.outcomes + later.outcomes)


def changed(
    ledger: Ledger, message: Queued, status: Status, what: Phrase, person: str = ""
) -> Step:
    """Give a message a status other than on the air, so that nothing of it stands."""
    standing = tuple(each for each in ledger.standing if each.message != message.number)
    ledger = replace(ledger.with_messages([replace(message, status=status)]), standing=standing)
    return Step(ledger, (Outcome.about(ledger, message, what, person),))


class StaleError(NwrcastError):
    """The message is no longer what the person was shown."""
