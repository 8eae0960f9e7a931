"""Record again in the slow, better voice what the quick voice has already made ready for the air.

Nothing waits for this. A retake has the same words as the take that it replaces, and is put in its
place only when it is whole, so no script changes voice halfway.
"""

import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial

from nwrcast.audio.assemble import Pcm
from nwrcast.errors import NwrcastError
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Status
from nwrcast.render.studio import Line, Recording, line, record_lines
from nwrcast.script import Script
from nwrcast.station.queue import recording
from nwrcast.station.state import Station
from nwrcast.station.store.records import Take

IDLE_SECONDS = 0.05
MOST_FAILURES = 3  # of chores in a row, after which the rest are given up


class Retakes:
    """The slow voice's work: messages first, and chores when no message needs it."""

    def __init__(self, station: Station, stop: threading.Event) -> None:
        self._station, self._stop = station, stop
        self._chores: deque[Callable[[], object]] = deque([station.slow_speaker.start])
        self._failures = 0
        self._settled: set[tuple[int, str]] = set()  # each message and audio that is to stay

    def warm(self, stock: Iterable[Line], then: Callable[[], None]) -> None:
        """Put sentences in the cache as time allows, so that a message has only its own left."""
        for sentence in stock:
            if sentence[0] in self._station.slow_speaker.languages:
                self._chores.append(partial(_slowly, self._station, sentence))
        self._chores.append(then)

    def work(self) -> float:
        """Do what is most urgent. Returns the seconds to wait before the next call."""
        if take := self._next():
            try:
                self._retake(take)
            except NwrcastError as error:
                self._settled.add((take.message, take.audio))
                self._report(error)
        elif self._chores and self._failures < MOST_FAILURES:
            try:
                self._chores.popleft()()
                self._failures = 0
            except NwrcastError as error:
                self._failures += 1
                self._report(error)
        else:
            return IDLE_SECONDS
        return 0

    def _next(self) -> Take | None:
        """Toned alerts come before what loops, and what is on the air before what is pending."""
        snapshot, languages = self._station.snapshot(), self._station.slow_speaker.languages
        self._settled = {each for each in self._settled if each[0] in snapshot.takes}
        waiting = []
        for takes in snapshot.takes.values():
            for take in takes:
                can_gain = any(each.language in languages for each in take.script.sentences)
                if can_gain and take.audio and (take.message, take.audio) not in self._settled:
                    waiting.append(take)

        counts = {call: len(own.served) for call, own in self._station.office.transmitters.items()}

        def rank(take: Take) -> tuple[bool, bool, int, int]:
            message = snapshot.ledger.find(take.message)
            pending = message.status is Status.PENDING
            # Fewer counties make a shorter header, behind which the voice is due the sooner.
            counties = min(counts.get(call, 0) for call in take.transmitters)
            return not take.toned, pending, rules.urgency(message, snapshot.ledger), counties

        return min(waiting, key=rank, default=None)

    def _retake(self, take: Take) -> None:
        station = self._station
        # What was spoken before something more urgent came stays in the cache.
        better = record_best(station, [take.script], go_on=lambda: self._next() == take)
        if not better:
            return
        limit = max(station.office.policy.max_voice_seconds, take.seconds)
        if take.toned and better.seconds(take.script) > limit:
            # A person may have read these words, so none is left out to make room.
            self._settled.add((take.message, take.audio))
            return
        retake = recording.with_voice(station, better, take)
        if retake != take:  # after a restart, it may have this voice already
            self._put_in_place(take, retake)
        self._settled.add((retake.message, retake.audio))

    def _put_in_place(self, take: Take, retake: Take) -> None:
        station, number = self._station, take.message
        if take.toned:
            recording.assemble(
                station, station.snapshot().ledger, {number: [retake]}, station.now()
            )
        with station.store.transaction():
            current = station.store.takes.of(number)
            if take in current:  # and has not been edited meanwhile
                station.store.takes.replace(number, [retake if t == take else t for t in current])

    def _report(self, error: NwrcastError) -> None:
        if not self._stop.is_set():
            self._station.voice_trouble(error.phrase)


def record_at_leisure(station: Station, scripts: Sequence[Script]) -> Recording:
    """Record what nobody needs in a hurry: in the better voice, or if that fails in the quick."""
    with suppress(NwrcastError):
        if better := record_best(station, scripts):
            return better
    return recording.record_scripts(station, scripts)


def record_best(
    station: Station, scripts: Sequence[Script], go_on: Callable[[], bool] = lambda: True
) -> Recording | None:
    """Record with the slow voice in its languages, unless `go_on` says no between two sentences."""
    lines = dict.fromkeys(line(each) for script in scripts for each in script.sentences)
    sounds: dict[Line, Pcm] = {}
    for sentence in lines:
        if sentence[0] in station.slow_speaker.languages:
            if not go_on():
                return None
            sounds |= _slowly(station, sentence).sounds
    rest = [sentence for sentence in lines if sentence not in sounds]
    sounds |= record_lines(rest, station.speaker, station.office, station.settings.rate).sounds
    return Recording(sounds, station.settings.rate)


def _slowly(station: Station, sentence: Line) -> Recording:
    return record_lines([sentence], station.slow_speaker, station.office, station.settings.rate)
