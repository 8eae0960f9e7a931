"""What a transmitter plays next: a pure function of the station's state and the time."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.offices import Office
from nwrcast.phrases import Phrase, verbatim
from nwrcast.plan import Topic, sounds_tone
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Queued
from nwrcast.plan.ledger.precedence import ROUTINE, plays_alone
from nwrcast.script import Sentence
from nwrcast.station.queue.recording import playable
from nwrcast.station.state import Snapshot
from nwrcast.station.store.records import RoutineItem, Take

Played = Mapping[str, datetime]  # when each thing last began, by its key


@dataclass(frozen=True)
class Airing:
    key: str  # the same each time that this comes round
    title: Phrase
    language: str
    audio: str
    seconds: float  # of the voice
    expires: datetime | None
    urgency: int = ROUTINE
    message: Queued | None = None
    header: str | None = None
    counties: tuple[str, ...] = ()  # those that the header wakes
    words: tuple[Sentence, ...] = ()  # of a message; a better voice may come to say the same

    @property
    def tone(self) -> bool:
        return bool(self.message and self.header and sounds_tone(self.message.outline))


@dataclass(frozen=True)
class Schedule:
    """One transmitter's choices at one moment."""

    snapshot: Snapshot
    office: Office
    transmitter: str
    played: Played
    now: datetime

    def choose(self) -> Airing | None:
        """A toned alert that is owed, or else whatever in the cycle has waited longest."""
        if toned := next(self.toned(), None):
            return toned
        messages = self._lineup()
        cycle = list(self._cycle(messages))
        if messages and not cycle:  # while a message is on, silence would sound like a fault
            cycle = [_routine(item) for item in self._items() if item.role == "station id"]
        unheard = (airing for airing in cycle if airing.key not in self.played)
        return next(unheard, None) or min(cycle, key=lambda a: self.played[a.key], default=None)

    def interrupts(self, playing: Airing) -> bool:
        """Whether to cut what is playing."""
        message, ledger = playing.message, self.snapshot.ledger
        if playing.header and message and rules.holds_the_air(message, ledger):
            return self.called_back(message.number)
        if message and not self._may_go_on(playing, message.number):
            return True
        if not (waiting := self.choose()):
            return False
        if playing.header:
            outranked = waiting.message and rules.holds_the_air(waiting.message, ledger)
            return bool(waiting.header and outranked)
        news = waiting.key not in self.played and waiting.urgency < playing.urgency
        return news or bool(waiting.header)

    def called_back(self, number: int) -> bool:
        ledger = self.snapshot.ledger
        message = ledger.messages.get(number)
        return bool(message and rules.called_back(message, ledger, self.office))

    def toned(self) -> Iterator[Airing]:
        for owed in rules.owed(self.snapshot.ledger, self.office, self.transmitter, self.now):
            for take in self._takes(owed.message):
                if take.toned:
                    yield self._airing(owed.message, take, owed.header, owed.counties)

    def latest_take(self, airing: Airing) -> Take | None:
        """The take that has an airing's words now, in its voice or in a better one."""
        for take in self._takes(airing.message) if airing.message else ():
            if take.script.sentences == airing.words and take.toned == bool(airing.header):
                return take
        return None

    def next_due(self) -> datetime | None:
        """When a routine item will next have waited out its period."""
        waiting = ((self.played.get(_routine(item).key), item.period) for item in self._items())
        times = (last + period for last, period in waiting if last and period)
        return min((time for time in times if time > self.now), default=None)

    def _cycle(self, messages: Sequence[Queued]) -> Iterator[Airing]:
        """A new alert loops alone, then with warnings and statements. The rest awaits its end."""
        ledger = self.snapshot.ledger
        leading = [each for each in messages if rules.urgency(each, ledger) < ROUTINE]
        alone = plays_alone(leading, ledger, self.now)
        for message in leading if alone else messages:
            yield from self._loop(message)
        if alone or (self.office.policy.alerts_only and not messages):
            return
        danger = any(each.outline.urgent for each in leading)
        for item in self._items():
            airing = _routine(item)
            last = self.played.get(airing.key)
            due = not (last and item.period and self.now < last + item.period)
            if due and not (danger and item.role == "routine"):
                yield airing

    def _loop(self, message: Queued) -> Iterator[Airing]:
        if message.outline.topic is Topic.WEEKLY_TEST:  # it airs once, behind its header
            return
        leaves = rules.leaves_at(message, self.snapshot.ledger)
        for take in self._takes(message):
            airing = self._airing(message, take)
            ends_in_time = self.now + timedelta(seconds=take.seconds) < leaves
            if not take.toned and (ends_in_time or airing.key not in self.played):
                yield airing

    def _may_go_on(self, playing: Airing, number: int) -> bool:
        """An all-clear is cut as soon as its words are untrue. An alert's can wait for its end."""
        for message in self._lineup():
            if message.number == number:
                return bool(self.latest_take(playing)) or not message.outline.reassures
        return False

    def _lineup(self) -> list[Queued]:
        shares = rules.lineup(self.snapshot.ledger, self.office, self.transmitter, self.now)
        return [share.message for share in shares]

    def _takes(self, message: Queued) -> list[Take]:
        return playable(self.snapshot, message, self.office, self.transmitter, self.now)

    def _items(self) -> list[RoutineItem]:
        return [
            item
            for item in self.snapshot.routine
            if self.transmitter in (item.transmitters or [self.transmitter])
            if not item.expires or self.now < item.expires
        ]

    def _airing(
        self, message: Queued, take: Take, header: str | None = None, counties: tuple[str, ...] = ()
    ) -> Airing:
        return Airing(
            key=f"message {message.number} {take.script.language}",
            title=message.title,
            language=take.script.language,
            audio=take.audio,
            seconds=take.seconds,
            expires=message.outline.expires,
            urgency=rules.urgency(message, self.snapshot.ledger),
            message=message,
            header=header,
            counties=counties,
            words=take.script.sentences,
        )


def _routine(item: RoutineItem) -> Airing:
    key, title = f"routine {item.id}", verbatim(item.title)
    return Airing(key, title, item.language, item.audio, item.seconds, item.expires)
