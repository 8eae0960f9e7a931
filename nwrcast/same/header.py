"""The header: `ZCZC-ORG-EEE-PSSCCC+TTTT-JJJHHMM-LLLLLLLL-`."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import NamedTuple, Self

MAX_LOCATIONS = 31
ORIGINATORS = ("CIV", "EAS", "PEP", "WXR")

_QUARTER, _HALF, _HOUR = (timedelta(minutes=minutes) for minutes in (15, 30, 60))
_LONGEST_PURGE = timedelta(hours=99, minutes=30)
_LONGEST_PURGE_SENT = timedelta(hours=6)  # older receivers know no more

# The sender comes last and may hold dashes, so it is never found by counting them.
# "ZCZC-WXR-TSW-072127-072097+0100-3401849-TJSJ/NWS-", or anything of that shape
_SHAPE = re.compile(r"ZCZC-([^-+]*)-([^-+]*)-([^+]*)\+(\d\d)(\d\d)-([^-]*)-(.*)-", re.ASCII)


class SameError(ValueError):
    """A header or a signal that SAME does not allow. The message says why."""


class Fields(NamedTuple):
    """A header's fields as they were sent, legal or not."""

    originator: str
    event: str
    locations: tuple[str, ...]
    hours: int
    minutes: int
    issued: str
    sender: str

    @classmethod
    def split(cls, text: str) -> Self:
        """Take a header apart, or raise SameError if it has not even the shape of one."""
        if not (match := _SHAPE.fullmatch(text)):
            raise SameError(
                "A header has the form ZCZC-ORG-EEE-PSSCCC+TTTT-JJJHHMM-LLLLLLLL-, "
                "the last dash included."
            )
        originator, event, places, hours, minutes, issued, sender = match.groups()
        locations = tuple(places.split("-"))
        return cls(originator, event, locations, int(hours), int(minutes), issued, sender)


@dataclass(frozen=True)
class Header:
    """A header that may be sent. Making any other raises SameError."""

    originator: str
    event: str
    locations: tuple[str, ...]  # PSSCCC: part of county, state, county
    purge: timedelta
    issued: str  # JJJHHMM: day of the year and time, UTC
    sender: str

    def __post_init__(self) -> None:
        if self.originator not in ORIGINATORS:
            known = ", ".join(ORIGINATORS)
            raise SameError(f"The originator {self.originator!r} is not one of {known}.")
        _require("event", self.event, "[A-Z]{3}", "three capital letters")
        if not 1 <= len(self.locations) <= MAX_LOCATIONS:
            raise SameError(
                f"A header holds 1 to {MAX_LOCATIONS} locations, not {len(self.locations)}."
            )
        for location in self.locations:
            _require("location", location, "[0-9]{6}", "six digits")
        if self.purge != _round_up(self.purge) or self.purge > _LONGEST_PURGE:
            raise SameError(
                f"A purge time of {self.purge.total_seconds() / 60:g} minutes is not legal: it "
                "goes by 15 minutes from 0015 to 0100, and then by 30 to 9930."
            )
        _require(
            "issue time",
            self.issued,
            r"(?!000)([0-2]\d\d|3[0-5]\d|36[0-6])([01]\d|2[0-3])[0-5]\d",  # "3401849"
            "a day from 001 to 366, an hour and a minute",
        )
        _require(
            "sender",
            self.sender,
            r"[ -*,.-~]{8}",  # "TJSJ/NWS": anything printable but + and -
            "eight ASCII characters, padded with spaces, with / in place of - or +",
        )

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read a legal header, or raise SameError with the first thing that is wrong."""
        originator, event, locations, hours, minutes, issued, sender = Fields.split(text)
        if minutes >= 60:
            raise SameError(f"The purge time {hours:02}{minutes:02} is not hours and minutes.")
        purge = timedelta(hours=hours, minutes=minutes)
        return cls(originator, event, locations, purge, issued, sender)

    def __str__(self) -> str:
        hours, minutes = divmod(self.purge // timedelta(minutes=1), 60)
        return (
            f"ZCZC-{self.originator}-{self.event}-{'-'.join(self.locations)}"
            f"+{hours:02}{minutes:02}-{self.issued}-{self.sender}-"
        )


def purge_time(duration: timedelta) -> timedelta:
    """Round up to a legal purge time, from 15 minutes to 6 hours."""
    return min(_round_up(duration), _LONGEST_PURGE_SENT)


def issue_time(when: datetime) -> str:
    """Write an instant as JJJHHMM."""
    if when.utcoffset() is None:
        raise SameError("An issue time needs a time zone.")
    return when.astimezone(UTC).strftime("%j%H%M")


def _round_up(duration: timedelta) -> timedelta:
    """To the next quarter of an hour, or past one hour to the next half."""
    step = _QUARTER if duration <= _HOUR else _HALF
    return max(_QUARTER, duration + -duration % step)


def _require(field: str, value: str, pattern: str, rule: str) -> None:
    if not re.fullmatch(pattern, value, re.ASCII):
        raise SameError(f"The {field} {value[:20]!r} is not {rule}.")
