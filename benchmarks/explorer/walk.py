"""Drives the ledger as a station would, and reports to the oracle what anybody could observe."""

from collections.abc import Callable, Iterator
from dataclasses import fields
from datetime import datetime
from random import Random
from typing import NamedTuple, Self

from benchmarks.explorer.oracle import BrokenRuleError, Heard, Oracle, Seen, require
from benchmarks.explorer.stories import Story, invented
from benchmarks.explorer.world import NONE, REACH, Issue, at, office
from nwrcast.offices import Office
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger.order import live_endings, live_zones

Apply = Callable[[rules.Ledger, rules.Input, Office, datetime], rules.Step]


class Move(NamedTuple):
    """One thing that happens to a station.

    comes     an issue arrives, and the station releases and tones what it may
    waits     an issue is taken in with more to come, as at a restart: nothing is released or toned
    send      a person sends all that is pending, in spite of any hold
    send one  the same for one message
    yes       as `send`, with yes to each "does this replace message N?"
    reject    a person rejects one pending message
    withdraw  a person withdraws one that is on the air
    pass      so many minutes go by
    """

    verb: str
    what: Issue | int | None = None

    def __repr__(self) -> str:
        return self.verb if self.what is None else f"{self.verb} {self.what}"


class Station:
    """A ledger and its oracle, part of the way through a story."""

    def __init__(self, story: Story, profile: Office, apply: Apply = rules.apply) -> None:
        self.story, self.office, self._apply = story, profile, apply
        self._issues = {_name(issue.source): issue for issue in story}
        self.ledger = rules.Ledger()
        self.oracle = Oracle(advisories_tone=profile.policy.advisory_code != "none")
        self.moves: tuple[Move, ...] = ()
        self.now = at(0)

    def after(self, move: Move) -> Self:
        """The station one move later, checked. This one is left as it was."""
        later = object.__new__(type(self))
        later.__dict__.update(self.__dict__)
        later.oracle, later.moves = self.oracle.copy(), (*self.moves, move)
        try:
            later._make(move)
            later._check(settled=move.verb != "waits")
        except BrokenRuleError as fault:
            raise BrokenRuleError(*fault.args, later.moves) from None
        return later

    def state(self) -> tuple[object, ...]:
        """All that decides what happens next, as a key."""
        values = (getattr(self.ledger, each.name) for each in fields(self.ledger))
        ledger = (tuple(each.values()) if isinstance(each, dict) else each for each in values)
        return *ledger, *self.oracle.state()

    def choices(self) -> Iterator[Move]:
        """The moves of the exhaustive walk."""
        for issue in filter(self.oracle.could_come, self.story):
            yield Move("comes", issue)
            yield Move("waits", issue)
        if pending := self.ledger.pending():
            yield Move("send")
            yield Move("reject", pending[-1].number)
            if any(issue.typed for issue in self.story) and self._questions(pending):
                yield Move("yes")
        if on_air := self.ledger.on_air():
            yield Move("withdraw", on_air[-1].number)
        if self.ledger.messages:
            yield Move("pass", 50)

    def _make(self, move: Move) -> None:
        match move:
            case ("comes" | "waits", Issue() as issue):
                self._wait_until(issue.minute + 1)
                self.oracle.comes(issue)
                self._decide(rules.Received(issue.source, by_person=issue.typed))
            case ("pass", int(minutes)):
                self._wait_until(self.oracle.now + minutes)
            case ("send" | "yes", _):
                self._send(self.ledger.pending(), say_yes=move.verb == "yes")
            case ("send one", int(number)):
                self._send([self.ledger.find(number)], say_yes=False)
            case ("reject", int(number)):
                self.oracle.rejected(self._seen(self.ledger.find(number)))
                self._decide(rules.Reject((number,), "Ana"))
            case ("withdraw", int(number)):
                self.oracle.withdrawn(self._seen(self.ledger.find(number)))
                self._decide(rules.Withdraw(number, "Ana"))
        if move.verb != "waits" and self.ledger.pending():
            before = self.ledger
            step = self._step(rules.SendAutomatically())
            self.oracle.sent([self._seen(each) for each in _released(before, step)])

    def _step(self, happened: rules.Input) -> rules.Step:
        step = self._apply(self.ledger, happened, self.office, self.now)
        self.ledger = step.ledger
        return step

    def _decide(self, happened: rules.Input) -> rules.Step:
        step = self._step(happened)
        require(step.outcomes, "an input has no outcome", happened)
        return step

    def _wait_until(self, minute: int) -> None:
        if minute > self.oracle.now:
            self.now = at(minute)
            self.oracle.time_is(minute)
            self._step(rules.TimePassed())

    def _send(self, messages: list[rules.Queued], say_yes: bool) -> None:
        before = self.ledger
        held = {each.number: self._held(each) for each in messages}
        replaces = self._questions(messages) if say_yes else ()
        step = self._decide(rules.Send(dict.fromkeys(held), "Ana", True, replaces))
        seen = [self._seen(each, held[each.number]) for each in _released(before, step)]
        self.oracle.sent(seen, replaces)

    def _questions(self, messages: list[rules.Queued]) -> tuple[int, ...]:
        numbers = [each.number for each in messages]
        preview = rules.preview(self.ledger, numbers, self.office, self.now)
        return tuple(question.replaces for question in preview.questions)

    def _held(self, message: rules.Queued) -> bool:
        return bool(rules.hold_reasons(message, self.ledger, self.office, self.now))

    def _issue(self, message: rules.Queued) -> Issue:
        return self._issues[_name(self.ledger.entry_of(message).source)]

    def _seen(self, message: rules.Queued, held: bool = False) -> Seen:
        """A message with the zones that the queue shows for it."""
        zones = tuple(live_zones(message, self.ledger, self.office))
        endings = tuple(live_endings(message, self.ledger, self.office))
        level = message.level.rank if message.level else NONE
        return Seen(message.number, self._issue(message), level, zones, endings, held)

    def _heard(self, message: rules.Queued, counties: tuple[str, ...]) -> Heard:
        return Heard(self._issue(message), message.level.rank if message.level else NONE, counties)

    def _check(self, settled: bool) -> None:
        pending = [self._seen(each, self._held(each)) for each in self.ledger.pending()]
        self.oracle.check_queue(pending)
        if pending and settled:
            self._check_waiting(pending)
        for call in self.office.transmitters:
            shares = rules.lineup(self.ledger, self.office, call, self.now)
            lineup = [self._heard(share.message, share.counties) for share in shares]
            self.oracle.check_air(REACH[call], lineup)
            if settled:
                self._sound(call)
                self.oracle.check_woken(call, REACH[call])

    def _check_waiting(self, pending: list[Seen]) -> None:
        """What is left for a person is held or needs one, and within minutes an alarm says so."""
        soon = at(self.oracle.now + 3)
        alarmed = {each.message for each in rules.overdue(self.ledger, self.office, soon)}
        for message in pending:
            if message.issue.test or message.issue.typed:
                continue
            require(message.number in alarmed, "it waits with no alarm", message)
            if self.office.policy.auto_release and not message.held:
                fellows = [each for each in pending if each.issue is message.issue]
                require(any(each.held for each in fellows), "it waits with no hold", message)

    def _sound(self, call: str) -> None:
        for _ in range(12):
            if not (owed := rules.owed(self.ledger, self.office, call, self.now)):
                return
            due = owed[0]
            self.oracle.toned(call, self._heard(due.message, due.counties), due.header)
            used = {each.header for each in self.ledger.soundings if each.output == call}
            require(due.header not in used, "a header is used twice", due.header)
            sounding = rules.Sounding(
                due.message.number, call, due.header, due.counties, self.now, "closed"
            )
            self._step(rules.Sounded(sounding))
        require(False, "it never stops toning", call)


def _released(before: rules.Ledger, step: rules.Step) -> list[rules.Queued]:
    """The messages that a step sent, in the order of its log."""
    waiting = {each.number for each in before.pending()}
    logged = dict.fromkeys(each.message for each in step.outcomes if each.message in waiting)
    return [each for each in map(step.ledger.find, logged) if each.released]


def _name(source: rules.Source) -> object:
    """What tells a source from the others of its story, even after it has been stored."""
    return getattr(source, "text", "") or source.issued


class Walk:
    """Every sequence of moves up to a length.

    The ledger and the oracle are functions of their state. So where two sequences leave both in the
    same state, as a repeated bulletin does, what follows is run once and counted for each.
    """

    def __init__(self) -> None:
        self.run = 0  # the moves that were really made
        self._counts: dict[tuple[object, int], int] = {}

    def sequences(self, station: Station, length: int) -> int:
        """Check those that go on from a station for up to `length` moves, and count them."""
        if not length:
            return 0
        key = station.state(), length
        if key not in self._counts:
            later = [station.after(move) for move in station.choices()]
            self.run += len(later)
            self._counts[key] = sum(1 + self.sequences(each, length - 1) for each in later)
        return self._counts[key]


def wander(seed: int, apply: Apply = rules.apply) -> Station:
    """Check one random story, delivered badly to a station whose people act at random."""
    random = Random(seed)
    story = invented(random)
    automatic = random.random() < 0.6
    station = Station(story, office(automatic, 2, coded=random.random() < 0.7), apply)
    meddling = random.choice([0, 0.1, 0.3]) if automatic else 0.6
    for issue in _delivery(story, random):
        if not station.oracle.could_come(issue):
            continue
        station = station.after(Move("waits" if random.random() < 0.2 else "comes", issue))
        while random.random() < meddling:
            station = station.after(_meddle(station.ledger, random))
    for minutes in (0, 45, 330):
        station = station.after(Move("pass", minutes))
    return station


def _delivery(story: Story, random: Random) -> list[Issue]:
    """The story in the order of arrival, with some of it lost, late or repeated."""
    trouble = random.choice([0, 0.1, 0.3])
    arrivals = []
    for issue in story:
        copies = random.choice([0, 2]) if random.random() < trouble else 1
        for _ in range(min(copies, 1) if issue.typed else copies):
            late = random.uniform(0, 70) if random.random() < trouble else random.random()
            arrivals.append((issue.minute + late, issue))
    return [issue for _, issue in sorted(arrivals, key=lambda arrival: arrival[0])]


def _meddle(ledger: rules.Ledger, random: Random) -> Move:
    moves = [Move("pass", random.choice([1, 5, 20]))]
    if pending := [each.number for each in ledger.pending()]:
        moves += [Move("send")] * 4 + [Move("yes")]
        moves += [Move("send one", random.choice(pending)), Move("reject", random.choice(pending))]
    if (on_air := ledger.on_air()) and random.random() < 0.4:
        moves.append(Move("withdraw", random.choice(on_air).number))
    return random.choice(moves)
