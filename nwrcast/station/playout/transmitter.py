"""One transmitter's playout, the same on a real clock and on a simulated one."""

import json
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from nwrcast.audio.assemble import Pcm, voice_span
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import CutOff, Sounded, Sounding
from nwrcast.station.playout.joined import Joined
from nwrcast.station.playout.schedule import Airing, Schedule
from nwrcast.station.state import AS_RUN, Snapshot, Station
from nwrcast.station.store.records import LogLine

REMEMBERED = 200  # things played; past this, those of more than a day ago are forgotten


def as_run_file(station: Station, line: str, now: datetime) -> None:
    """Add an airing to its day's file. Only those of messages are in the log as well."""
    path = station.folder / AS_RUN / f"{now:%Y-%m-%d}.jsonl"
    with suppress(OSError):
        path.parent.mkdir(exist_ok=True)
        with path.open("a", encoding="utf-8") as file:
            file.write(f"{line}\n")


@dataclass(frozen=True)
class _Unsaved:
    at: datetime
    happened: Sounded | CutOff | None
    line: LogLine | None = None


class Playout:
    """Chooses each airing, and records it so that a crash can neither lose nor repeat tones.

    A header is marked as started before its first burst ends, and as heard before its end of
    message. After a crash both are closed with an end of message, and only the first kind airs
    again.
    """

    def __init__(self, station: Station, transmitter: str, as_run: Callable[[str], None]) -> None:
        self.station, self.transmitter = station, transmitter
        self.levels = station.office.transmitters[transmitter].levels
        self._as_run = as_run
        self._played: dict[str, datetime] = {}
        self._unsaved: deque[_Unsaved] = deque()
        self._open: Sounding | None = None

    def schedule(self, now: datetime) -> Schedule:
        return Schedule(self._snapshot(), self.station.office, self.transmitter, self._played, now)

    def choose(self, now: datetime) -> Airing | None:
        airing = self.schedule(now).choose()
        if not (airing and airing.header):  # tones wait for no disk, and save all once begun
            self.save()
        self.station.mind_outage(self.transmitter)
        return airing

    def samples(self, airing: Airing) -> Pcm:
        return self.station.audio.samples(airing.audio, airing.header, airing.tone, self.levels)

    def joined(self, airing: Airing) -> Joined:
        """The same samples, for a player, which takes a few at a time."""
        audio = self.station.audio
        return Joined(audio.parts(airing.audio, airing.header, airing.tone, self.levels))

    def with_best_voice(self, airing: Airing, samples: Joined) -> Joined:
        """A toned alert whose voice is due, with the better take if that came behind the header."""
        station = self.station
        with suppress(NwrcastError, OSError):  # the voice that it has is good enough
            take = self.schedule(station.now()).latest_take(airing)
            if take and take.audio != airing.audio:
                old = voice_span(samples, airing.seconds, station.settings.rate)
                voice = station.audio.samples(take.audio, None, False, self.levels)
                return samples.spliced(old, voice)
        return samples

    def begin(self, airing: Airing, now: datetime, *, save: bool = True) -> bool:
        """Note that an airing starts, or say that it is no longer owed."""
        if (message := airing.message) and airing.header:
            if all(each.header != airing.header for each in self.schedule(now).toned()):
                return False
            self._open = Sounding(
                message.number, self.transmitter, airing.header, airing.counties, now
            )
            what = phrase("airing.began", message=message.name, header=airing.header)
            # If a power cut undoes this, the tones are still owed, so it need not wait.
            self._unsaved.append(
                _Unsaved(now, Sounded(self._open), self._line(now, message.number, what))
            )
            if save:
                self.save(wait_for_disk=False)
        self.skip(airing, now)
        return True

    def skip(self, airing: Airing, now: datetime) -> None:
        """Send an airing to the back of the cycle."""
        played = self._played
        played[airing.key] = now
        if len(played) > REMEMBERED:
            for key in [key for key, when in played.items() if now - when > timedelta(days=1)]:
                del played[key]

    def heard(self, now: datetime) -> None:
        """The voice of a toned alert has ended, and its end of message comes next."""
        if self._open:
            self._open = replace(self._open, stage="heard")
            self._note(_Unsaved(now, Sounded(self._open)))

    def end(
        self, airing: Airing, start: datetime, now: datetime, *, whole: bool, save: bool = True
    ) -> None:
        """Note that an airing is over. Without `save`, its log line waits for the next choice."""
        if whole and (sounding := self._open):
            self._open = None
            self._note(_Unsaved(now, Sounded(replace(sounding, stage="closed"))))
        if message := airing.message:
            seconds = (now - start).total_seconds()
            cut = phrase("airing.cut", seconds=seconds)
            length = phrase("airing.whole", seconds=seconds) if whole else cut
            what = phrase(
                f"airing.{'toned' if airing.header else 'untoned'}",
                number=message.number,
                title=message.title,
                language=airing.language,
                header=airing.header or "",
                length=length,
            )
            self._unsaved.append(_Unsaved(now, None, self._line(start, message.number, what)))
            if save:
                self.save()
        self._as_run(self._as_run_line(airing, start, now, whole))

    def failed(self, airing: Airing, why: Phrase, now: datetime) -> None:
        """Log what kept a message from going out whole."""
        if message := airing.message:
            what = phrase("airing.failed", message=message.name, why=why)
            self._note(_Unsaved(now, None, self._line(now, message.number, what)))

    def left_open(self) -> list[Sounding]:
        """The headers that had no end of message, because the station or its output stopped."""
        if self._open:
            return [self._open]
        soundings = self._snapshot().ledger.soundings
        return [s for s in soundings if s.output == self.transmitter and s.is_open]

    def closed(self, sounding: Sounding, now: datetime) -> None:
        """An end of message has gone out for a header that was left open."""
        self._open, number = None, sounding.message
        happened: Sounded | CutOff = Sounded(replace(sounding, stage="closed"))
        if self.schedule(now).called_back(number):
            what = phrase("airing.closed_on_withdrawal", number=number)
        elif sounding.stage == "started":
            happened = CutOff(sounding)
            shares = rules.lineup(
                self._snapshot().ledger, self.station.office, self.transmitter, now
            )
            stands = any(share.message.number == number for share in shares)
            what = phrase(f"airing.closed_{'and_owed' if stands else 'unfinished'}", number=number)
        else:
            what = phrase("airing.closed", number=number)
        self._note(_Unsaved(now, happened, self._line(now, number, what)))

    def save(self, *, wait_for_disk: bool = True) -> None:
        """Write what is waiting. The air does not wait for a disk that is full."""
        while self._unsaved:
            first = self._unsaved[0]
            try:
                with self.station.store.transaction(wait_for_disk=wait_for_disk):
                    if first.happened:
                        self.station.apply(first.happened, first.at)
                    if first.line:
                        self.station.store.log.add(first.line)
            except OSError:
                return
            self._unsaved.popleft()

    def _note(self, unsaved: _Unsaved) -> None:
        self._unsaved.append(unsaved)
        self.save()

    def _snapshot(self) -> Snapshot:
        """The stored state, with what this transmitter has done and could not yet save."""
        snapshot = self.station.snapshot()
        for each in self._unsaved:
            if each.happened:
                step = rules.apply(snapshot.ledger, each.happened, self.station.office, each.at)
                snapshot = replace(snapshot, ledger=step.ledger)
        return snapshot

    def _line(self, at: datetime, number: int, what: Phrase) -> LogLine:
        ledger = self.station.snapshot().ledger
        event = ledger.event_of(ledger.messages[number]) if number in ledger.messages else None
        return LogLine(at, "airing", what, event, number, self.transmitter)

    def _as_run_line(self, airing: Airing, start: datetime, end: datetime, whole: bool) -> str:
        zone, message = self.station.office.tz, airing.message
        line = {
            "start": start.astimezone(zone).isoformat(timespec="milliseconds"),
            "end": end.astimezone(zone).isoformat(timespec="milliseconds"),
            "transmitter": self.transmitter,
            "language": airing.language,
            "kind": message.outline.kind if message else "routine",
            "header": airing.header,
            "expires": airing.expires and airing.expires.astimezone(zone).isoformat(),
            "message": message and message.number,
            "test": bool(message and message.outline.test),
            "whole": whole,
        }
        return json.dumps(line)
