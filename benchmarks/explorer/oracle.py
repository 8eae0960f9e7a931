"""What must be true of the air, worked out from the true story. It uses nothing of `plan`.

The oracle is told what came, what was sent and what people decided. It keeps two lists of the
alerts that were sent: those that nothing has ended, which are a floor under each county, and those
that nothing has been *proved* to end, which are a ceiling. They differ only where the design
leaves the station a choice.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple, Self

from benchmarks.explorer.world import ADVISORY, COUNTY, NONE, WARNING, Issue

WARNING_LIFE = 360
CANCELLATION_LIFE = 60
NEAR_ORIGIN = 0  # of the earthquake that forecasters type word of
TYPED_WITHIN = 60  # of an earthquake, for the center to take over what has no origin
RENEWAL = 60  # for what a person sends after it has expired
DANGERS = ("strong-earthquake", "evacuation")
REASSURANCES = ("light-earthquake", "no-threat")


class BrokenRuleError(AssertionError):
    """Its first argument names the rule."""


class Seen(NamedTuple):
    """A message, as anybody can see it in the queue."""

    number: int
    issue: Issue
    level: int
    zones: tuple[str, ...]
    also_ends: tuple[str, ...]
    held: bool = False

    def words(self) -> list[tuple[str, int]]:
        if self.issue.notice:
            return []
        return [(z, self.level) for z in self.zones] + [(z, NONE) for z in self.also_ends]


class Heard(NamedTuple):
    """A message that a transmitter plays or tones, and for whom."""

    issue: Issue
    level: int
    counties: tuple[str, ...]

    @property
    def all_clear(self) -> bool:
        return self.issue.notice in REASSURANCES if self.issue.notice else self.level == NONE


class Alert(NamedTuple):
    """One zone of a message that was sent."""

    message: int
    issue: Issue
    zone: str
    level: int
    until: int = 0
    held: bool = False  # a person sent it in spite of a hold
    unsure: bool = False  # typed, and the design does not say that it joins its tsunami


def require(holds: object, rule: str, *facts: object) -> None:
    if not holds:
        raise BrokenRuleError(rule, *facts)


def _highest(alerts: Iterable[Alert], county: str, tsunami: str | None = None) -> int:
    top = NONE
    for alert in alerts:
        if COUNTY[alert.zone] == county and tsunami in (None, alert.issue.tsunami):
            top = max(top, alert.level)
    return top


@dataclass
class Oracle:
    advisories_tone: bool
    now: int = 0
    came: tuple[Issue, ...] = ()
    floor: tuple[Alert, ...] = ()
    ceiling: tuple[Alert, ...] = ()
    felt: tuple[Alert, ...] = ()  # felt-earthquake and evacuation notices that must be heard
    settled: tuple[Seen, ...] = ()  # sent, or rejected by a person
    turned_down: frozenset[str] = frozenset()  # the tsunamis in which a person overruled something
    unsure: frozenset[Issue] = frozenset()  # typed alerts that may or may not join their tsunami
    told: dict[tuple[str, str], int] = field(default_factory=dict)  # by tsunami and zone
    # By transmitter, tsunami and county: the level up to which a tone would be a second one, and
    # the level above which the lack of a tone would be a fault.
    surely_woken: dict[tuple[str, str, str], int] = field(default_factory=dict)
    perhaps_woken: dict[tuple[str, str, str], int] = field(default_factory=dict)

    def copy(self) -> Self:
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__)
        other.surely_woken, other.perhaps_woken = dict(self.surely_woken), dict(self.perhaps_woken)
        other.told = dict(self.told)
        return other

    def state(self) -> tuple[object, ...]:
        """All that it knows, as a key."""
        values = self.__dict__.values()
        return tuple(frozenset(each.items()) if isinstance(each, dict) else each for each in values)

    # What it is told

    def time_is(self, now: int) -> None:
        self.now = now
        self.floor = tuple(alert for alert in self.floor if now < alert.until)
        self.felt = tuple(alert for alert in self.felt if now < alert.until)
        self.ceiling = tuple(alert for alert in self.ceiling if now < alert.until)
        self._people_go_back()

    def could_come(self, issue: Issue) -> bool:
        """Nobody types the cancellation of a tsunami of which the station has had nothing."""
        if not (issue.typed and NONE in issue.says.values()):
            return True
        return any(each.tsunami == issue.tsunami and each.says for each in self.came)

    def comes(self, issue: Issue) -> None:
        if issue.test:
            return
        is_new = issue not in self.came
        # What is typed again after a person turned it down is typed anew.
        if issue.typed and issue.says and (is_new or issue.tsunami in self.turned_down):
            self.unsure |= self._left_unsure_by(issue)
        if is_new:
            self.came += (issue,)

    def _left_unsure_by(self, typed: Issue) -> set[Issue]:
        """The design says when the center takes over one typed alert, and no more than that."""
        others = (each for each in self.came if each is not typed)
        earlier = [each for each in others if each.tsunami == typed.tsunami and each.says]
        typed_before = [each for each in earlier if each.typed]
        inexact = earlier and typed.origin != NEAR_ORIGIN
        if inexact or any(each.origin is None for each in typed_before):
            return {typed, *typed_before}
        too_late = typed.origin is None and self.now > NEAR_ORIGIN + TYPED_WITHIN
        return {typed} if too_late else set()

    def sent(self, messages: list[Seen], replaces: tuple[int, ...] = ()) -> None:
        """Messages were released in this order. `replaces` are those to which a person said yes."""
        messages = [message for message in messages if not message.issue.test]
        for message in messages:
            self.settled += (message,)
            if message.issue.notice:
                self._notice_sent(message)
            for zone, level in message.words():
                self._check_word(message, zone, level)
                self._word_sent(self._alert(message, zone, level))
        if replaces:
            covered = {zone for message in messages for zone in message.zones}
            self._person_replaced(replaces, covered, messages)
        self._people_go_back()
        for zone in {zone for message in messages for zone, _ in message.words()}:
            self._downgrade_rearms(COUNTY[zone], {message.issue.tsunami for message in messages})

    def rejected(self, message: Seen) -> None:
        self.settled += (message,)
        self.turned_down |= {message.issue.tsunami}

    def withdrawn(self, message: Seen) -> None:
        self.turned_down |= {message.issue.tsunami}
        self.floor = tuple(alert for alert in self.floor if alert.message != message.number)
        self.felt = tuple(alert for alert in self.felt if alert.message != message.number)
        self.ceiling = tuple(alert for alert in self.ceiling if alert.message != message.number)
        self._people_go_back()

    def _alert(self, message: Seen, zone: str, level: int) -> Alert:
        """A warning lasts six hours, and anything else until its expiry."""
        issue = message.issue
        start, until = issue.minute, issue.expires
        if self.now >= until:
            start, until = self.now, self.now + RENEWAL
        if level == WARNING:
            until = start + WARNING_LIFE
        return Alert(message.number, issue, zone, level, until, message.held, issue in self.unsure)

    def _word_sent(self, word: Alert) -> None:
        self.told[word.issue.tsunami, word.zone] = word.level
        self.floor = tuple(alert for alert in self.floor if not _may_end(word, alert))
        self.ceiling = tuple(alert for alert in self.ceiling if not _must_end(word, alert))
        self.felt = tuple(alert for alert in self.felt if not _takes_over(word, alert))
        if word.level:
            self.floor += (word,)
            self.ceiling += (word,)

    def _notice_sent(self, message: Seen) -> None:
        """A later notice about an earthquake may stand in for an earlier one."""
        issue = message.issue
        self.felt = tuple(alert for alert in self.felt if alert.issue.tsunami != issue.tsunami)
        center_has_spoken = any(
            each.issue.tsunami == issue.tsunami and each is not message for each in self.settled
        )
        if issue.notice in DANGERS and self.now < issue.expires and not center_has_spoken:
            self.felt += tuple(self._alert(message, zone, NONE) for zone in message.zones)

    def _person_replaced(self, numbers: tuple[int, ...], zones: set[str], by: list[Seen]) -> None:
        """A yes ends the old message in the counties that the new ones cover, and nowhere else."""
        counties = {COUNTY[zone] for zone in zones}

        def stays(alert: Alert) -> bool:
            return alert.message not in numbers or COUNTY[alert.zone] not in counties

        self.floor, self.felt = tuple(filter(stays, self.floor)), tuple(filter(stays, self.felt))
        # The tones of what was replaced may count for what replaces it.
        for (call, _, county), level in list(self.perhaps_woken.items()):
            for message in by:
                key = call, message.issue.tsunami, county
                self.perhaps_woken[key] = max(level, self.perhaps_woken.get(key, NONE))

    def _people_go_back(self) -> None:
        """Once an alert may have been lowered, a tone for its return is not a second tone."""
        for key, level in self.surely_woken.items():
            _, tsunami, county = key
            self.surely_woken[key] = min(level, _highest(self.floor, county, tsunami))

    def _downgrade_rearms(self, county: str, tsunamis: set[str]) -> None:
        """Once listeners have been told of a lower level, a rise must tone."""
        for key, level in self.perhaps_woken.items():
            _, tsunami, where = key
            if where == county and tsunami in tsunamis:
                told = [self.told.get((tsunami, z), NONE) for z in COUNTY if COUNTY[z] == county]
                still_told = max(*told, _highest(self.ceiling, county, tsunami))
                self.perhaps_woken[key] = min(level, still_told)

    # What it checks

    def _check_word(self, message: Seen, zone: str, level: int) -> None:
        issue = message.issue
        require(issue.says.get(zone) == level, "says what nobody issued", message, zone)
        if message.held:
            return
        require(zone not in issue.half_told, "half of a bulletin is sent unheld", message)
        fresh = self.now < issue.expires
        require(fresh or not level, "what has expired is sent unheld", message)
        last = self._last_word(issue.tsunami, zone, typed_too=False)
        overtaken = last and last.order(zone) > issue.order(zone) and not last.lone_ending
        if overtaken and issue not in self.unsure:
            require(last.says[zone] >= level, "what has ended is sent unheld", message, last)

    def _last_word(self, tsunami: str, zone: str, typed_too: bool = True) -> Issue | None:
        """Of all that has come, the latest whole word on a zone."""
        words = [
            issue
            for issue in self.came
            if issue.tsunami == tsunami and zone in issue.says and zone not in issue.half_told
            if typed_too or not issue.typed
        ]
        return max(words, key=lambda issue: issue.order(zone), default=None)

    def check_queue(self, pending: list[Seen]) -> None:
        """The last word on each zone is never dropped, and nothing plain is held."""
        for message in pending:
            if message.held and not message.issue.test:
                require(self._doubtful(message.issue), "a plain bulletin is held", message)
            self._check_half(message)
        for tsunami in {issue.tsunami for issue in self.came}:
            for zone in COUNTY:
                last = self._last_word(tsunami, zone)
                if last and self._matters(last, zone):
                    kept = any(_answers(each, last, zone) for each in (*self.settled, *pending))
                    require(kept, "the last word is dropped", last, zone)

    def _check_half(self, message: Seen) -> None:
        """A false all-clear must not stay in review once the rest of its bulletin has come."""
        issue = message.issue
        if issue.tsunami in self.turned_down:
            return
        for zone in issue.half_told.intersection(message.zones):
            last = self._last_word(issue.tsunami, zone, typed_too=False)
            completed = last and last.order(zone) > issue.order(zone) and not last.lone_ending
            require(not completed, "half of a bulletin outlives the rest", message)

    def _matters(self, word: Issue, zone: str) -> bool:
        """Whether a word is an alert that is still good, or ends one that is on the air."""
        if word.says[zone]:
            return self.now < word.expires
        ending = Alert(0, word, zone, NONE)
        fresh = self.now < min(word.expires, word.minute + CANCELLATION_LIFE)
        return fresh and any(_must_end(ending, alert) for alert in self.floor)

    def _doubtful(self, issue: Issue) -> bool:
        """Whether it is partial, stale or late, or a person has overruled its tsunami."""
        if issue.lone_ending or issue.tsunami in self.turned_down or self.now >= issue.expires:
            return True
        if NONE in issue.says.values() and self.now >= issue.minute + CANCELLATION_LIFE:
            return True
        return any(
            other.tsunami == issue.tsunami
            and (other.minute, other.turn) > (issue.minute, issue.turn)
            for other in self.came
        )

    def check_air(self, counties: tuple[str, ...], lineup: list[Heard]) -> None:
        """What one transmitter plays, in its order."""
        lineup = [each for each in lineup if not each.issue.test]
        for county in counties:
            heard = [each for each in lineup if county in each.counties]
            level = max((each.level for each in heard), default=NONE)
            require(level >= _highest(self.floor, county), "below what was sent", county, heard)
            for each in heard:
                allowed = _highest(self.ceiling, county, each.issue.tsunami)
                require(each.level <= allowed, "above what stands", county, each)
            if level:
                alerts = [each for each in heard if each.level]
                require(alerts[0].level == level, "the higher is not first", county, heard)
                clear = [each for each in heard if each.all_clear]
                require(not clear, "an all-clear under an alert", county, heard)
            for alert in self.felt:
                if COUNTY[alert.zone] == county and not level:
                    told = any(each.issue.notice in DANGERS for each in heard)
                    require(told, "a felt earthquake is not heard", county, alert)

    def toned(self, call: str, tone: Heard, header: str) -> None:
        if tone.issue.test:
            require("-DMO-999000+" in header, "a test has real codes", header)
            return
        for county in tone.counties:
            require(county in header, "a county is not in its header", county, header)
            if tone.all_clear:
                require(not _highest(self.floor, county), "an all-clear tones under an alert", tone)
            if not tone.level:
                continue
            key = call, tone.issue.tsunami, county
            stands = _highest(self.ceiling, county, tone.issue.tsunami)
            require(tone.level <= stands, "toned for what has ended", county, tone)
            again = tone.level <= self.surely_woken.get(key, NONE)
            unsure = any(issue.tsunami == tone.issue.tsunami for issue in self.unsure)
            require(not again or unsure, "toned twice", county, tone)
            self.surely_woken[key] = tone.level
            self.perhaps_woken[key] = max(tone.level, self.perhaps_woken.get(key, NONE))
        self._people_go_back()

    def check_woken(self, call: str, counties: tuple[str, ...]) -> None:
        """A transmitter has sounded all that it owes, so each county's highest alert has toned."""
        for alert in self.floor:
            county = COUNTY[alert.zone]
            if county not in counties or self.now >= alert.issue.expires:
                continue
            has_code = self.advisories_tone or alert.level != ADVISORY
            if has_code and alert.level == _highest(self.ceiling, county):
                woken = self.perhaps_woken.get((call, alert.issue.tsunami, county), NONE)
                require(woken >= alert.level, "a rise is not toned", call, alert)


def _may_end(word: Alert, alert: Alert) -> bool:
    """Whether, in truth, a word that was sent stands in for an alert that was sent before it."""
    if word.issue.tsunami != alert.issue.tsunami or word.message == alert.message:
        return False
    no_older = word.issue.order(word.zone) >= alert.issue.order(alert.zone)
    if alert.issue.typed and not word.issue.typed:
        return _takes_over(word, alert) and (no_older or word.held or word.level >= alert.level)
    return word.zone == alert.zone and no_older


def _must_end(word: Alert, alert: Alert) -> bool:
    """Whether the station has proof of it too. A typed word is proof only with a person's yes."""
    if word.issue.typed or word.issue.tsunami != alert.issue.tsunami or word.zone != alert.zone:
        return False
    return not alert.unsure and word.issue.order(word.zone) > alert.issue.order(alert.zone)


def _takes_over(word: Alert, typed: Alert) -> bool:
    return word.issue.tsunami == typed.issue.tsunami and COUNTY[word.zone] == COUNTY[typed.zone]


def _answers(message: Seen, word: Issue, zone: str) -> bool:
    """Whether a message carries a word on a zone, or one that is no older."""
    issue = message.issue
    if issue.tsunami != word.tsunami or issue.notice:
        return False
    no_older = issue.order(zone) >= word.order(zone)
    if word.typed and not issue.typed:
        levels = [level for z, level in message.words() if COUNTY[z] == COUNTY[zone]]
        return bool(levels) and (no_older or message.held or max(levels) >= word.says[zone])
    return no_older and zone in message.zones + message.also_ends
