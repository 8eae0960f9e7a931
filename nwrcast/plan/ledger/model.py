"""What a station knows: the bulletins that came, their messages, what stands, and who was woken."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from functools import cached_property
from typing import Literal, Self

from nwrcast.bulletin.model import Bulletin, Level
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan.message import Kind, Message
from nwrcast.plan.notices import Notice

Source = Bulletin | Notice


def rank(level: Level | None) -> int:
    """A level's place, counting up from no alert at all."""
    return level.rank if level else 0


@dataclass(frozen=True)
class Entry:
    """A bulletin or a notice, as it was taken in."""

    number: int
    event: int  # shared by the entries that are known to be about one tsunami
    source: Source
    received: datetime
    as_of: datetime  # its time of issue to the minute, or when it came if it is dated ahead
    digest: str  # the same for every copy of it
    by_person: bool = False  # handed in, and not brought by a feed
    insisted: bool = False  # a person wants it in spite of all that had come before it

    @cached_property
    def form(self) -> str:
        return self.source.form if isinstance(self.source, Bulletin) else "typed"

    @property
    def typed(self) -> bool:
        return self.form == "typed"

    @cached_property
    def from_a_center(self) -> Bulletin | None:
        """Its bulletin, unless a person typed it."""
        return self.source if isinstance(self.source, Bulletin) and not self.typed else None

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """Those that came of reading it."""
        return self.source.doubts if isinstance(self.source, Bulletin) else ()

    @property
    def numbers(self) -> tuple[str, ...]:
        """The center and tracking number of each of its VTEC lines."""
        return self.from_a_center.events if self.from_a_center else ()

    @property
    def correction(self) -> bool:
        return self.from_a_center is not None and self.from_a_center.correction

    @property
    def partial(self) -> bool:
        return self.from_a_center is not None and self.from_a_center.partial

    @property
    def awaits_sibling(self) -> bool:
        return self.from_a_center is not None and self.from_a_center.awaits_sibling

    @cached_property
    def turn(self) -> tuple[datetime, bool]:
        """Its place in the order of issue. A correction may keep the time of what it corrects."""
        return self.as_of, self.correction


class Status(StrEnum):
    PENDING = "pending"
    SUPERSEDED = "superseded"  # while it was pending
    REJECTED = "rejected"
    ON_AIR = "on air"
    REPLACED = "replaced"
    WITHDRAWN = "withdrawn"
    EXPIRED = "expired"

    @property
    def phrase(self) -> Phrase:
        return phrase(f"status.{self.name.lower()}")


@dataclass(frozen=True)
class Queued:
    """A numbered message, from review to the end of its time on the air."""

    number: int
    entry: int
    outline: Message  # its kind, times, code and zones; `wording.message_of` adds the rest
    # Zones whose alert it ends without saying so, because their county stays under this one.
    also_ends: tuple[str, ...] = ()
    status: Status = Status.PENDING
    revision: int = 1  # rises with each change that a reviewer must see
    released: datetime | None = None
    released_by: str = ""

    @cached_property
    def level(self) -> Level | None:
        return self.outline.level

    @property
    def zones(self) -> tuple[str, ...]:
        return self.outline.area.zones

    @property
    def listed(self) -> tuple[str, ...]:
        """Every zone on which it has a word, spoken or not."""
        return self.zones + self.also_ends

    @property
    def is_statement(self) -> bool:
        return self.outline.kind is Kind.STATEMENT

    @property
    def turned_down(self) -> bool:
        return self.status in (Status.REJECTED, Status.WITHDRAWN)

    @property
    def title(self) -> Phrase:
        """A few words for a list or a log: "test warning"."""
        subject = self.outline.topic or self.outline.kind
        name = phrase(f"title.{subject}")
        says_test_already = subject.endswith("test")
        marked = self.outline.test and not says_test_already
        return phrase("title.of_a_test", title=name) if marked else name

    @property
    def name(self) -> Phrase:
        """As a sentence begins with it: "Message 3 (warning)"."""
        return phrase("title.numbered", number=self.number, title=self.title)

    def level_in(self, zone: str) -> Level | None:
        return None if zone in self.also_ends else self.level


@dataclass(frozen=True)
class Standing:
    """One zone for which a message is on the air. With a level, it is a standing alert."""

    zone: str
    message: int  # of the bulletin that last listed it
    level: Level | None
    expires: datetime


@dataclass(frozen=True)
class Tone:
    """How far a county has been woken for one tsunami, through one output."""

    output: str  # a transmitter's call sign, or the name of an output that takes files
    event: int
    county: str
    level: Level | None  # none for a toned cancellation


@dataclass(frozen=True)
class Sounding:
    """A header that an output has begun to send."""

    message: int
    output: str
    header: str
    counties: tuple[str, ...]  # those that it wakes
    started: datetime
    # Heard: only its EOM is left. Cut: it was closed before its voice had ended.
    # Void: it was closed, and a person has asked for the tones again.
    stage: Literal["started", "heard", "closed", "cut", "void"] = "started"

    @property
    def is_open(self) -> bool:
        """Whether its end of message has yet to be sent."""
        return self.stage in ("started", "heard")

    @property
    def key(self) -> tuple[int, str, str]:
        return self.message, self.output, self.header


@dataclass(frozen=True)
class Ledger:
    """It is never changed: `ledger.apply` gives a new one. It holds the last day's events."""

    practice: bool = False
    entries: Mapping[int, Entry] = field(default_factory=dict)
    messages: Mapping[int, Queued] = field(default_factory=dict)
    standing: tuple[Standing, ...] = ()
    lapsed: tuple[Standing, ...] = ()  # just expired, and perhaps about to be renewed
    tones: frozenset[Tone] = frozenset()
    soundings: tuple[Sounding, ...] = ()
    last_event: int = 0
    last_entry: int = 0
    last_message: int = 0

    def find(self, number: int) -> Queued:
        if number not in self.messages:
            raise NwrcastError(phrase("refusal.no_message", number=number))
        return self.messages[number]

    def entry_of(self, message: Queued) -> Entry:
        return self.entries[message.entry]

    def event_of(self, message: Queued) -> int:
        return self.entries[message.entry].event

    def messages_of(self, event: int) -> list[Queued]:
        return self._by_event.get(event, [])

    def messages_from(self, entry: Entry) -> list[Queued]:
        """The messages of one bulletin, which divide its area between them."""
        return [each for each in self.messages_of(entry.event) if each.entry == entry.number]

    def pending(self) -> list[Queued]:
        return [each for each in self.messages.values() if each.status is Status.PENDING]

    def on_air(self) -> list[Queued]:
        return [each for each in self.messages.values() if each.status is Status.ON_AIR]

    def zones_of(self, message: Queued) -> list[str]:
        """The zones for which a message is still on the air."""
        return [each.zone for each in self.standing if each.message == message.number]

    def counts(self, message: Queued) -> bool:
        """Outside practice a test is no danger, and must never keep anything real off the air."""
        return self.practice or not message.outline.test

    def is_danger(self, message: Queued) -> bool:
        """Whether a message tells of a danger, and is not a test that counts for nothing."""
        return message.outline.urgent and self.counts(message)

    def with_messages(self, changed: Iterable[Queued]) -> Self:
        return replace(self, messages={**self.messages, **{m.number: m for m in changed}})

    def with_tones(self, tones: Iterable[Tone]) -> Self:
        """With these tones alone. Of two for one county, event and output, the higher counts."""
        highest_last = sorted(tones, key=lambda tone: rank(tone.level))
        kept = {(tone.output, tone.event, tone.county): tone for tone in highest_last}
        return replace(self, tones=frozenset(kept.values()))

    @cached_property
    def _by_event(self) -> dict[int, list[Queued]]:
        found: dict[int, list[Queued]] = {}
        for message in self.messages.values():
            found.setdefault(self.event_of(message), []).append(message)
        return found
