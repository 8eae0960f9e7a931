"""Compare what a receiver hears with what its transmitter sent.

A monitor reads the ledger, and writes only the log, alarms and health. So nothing that it hears,
and no fault of its own, can change what airs.
"""

import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Ledger, Sounding, Status
from nwrcast.same import decode
from nwrcast.same.header import Header
from nwrcast.same.modulate import bursts
from nwrcast.station import carriers
from nwrcast.station.state import Station
from nwrcast.station.status.receiver import Receiver
from nwrcast.station.status.transmitters import HEARD, MISSED
from nwrcast.station.store.records import Health, LogLine

# Seconds.
DEAD_AIR = 10.0  # the least silence that is an alarm, as in NWS's own handler
LOST_SOUND = 2.0  # and the least of our sound that must have been lost in it
REMEMBERED = 600.0  # after this, a header of ours that is heard again is somebody's recording


@dataclass
class _Sent:
    """One sending of a header, for which the monitor listens."""

    message: int
    header: str
    started: datetime | None  # none if it was heard before its output said that it had begun
    deadline: float
    settled: bool = False  # it was heard, or its time ran out
    instead: str | None = None  # another header, which came while this one was awaited
    deaf: bool = False  # the receiver was down for part of the wait


class Monitor:
    def __init__(
        self, station: Station, transmitter: str, receiver: Receiver, sounded: Callable[[], float]
    ) -> None:
        """`sounded` gives the seconds of sound that the transmitter has been sent so far."""
        self.transmitter, self.receiver = transmitter, receiver
        self._station, self._sounded = station, sounded
        self._output = carriers.carrier(station.settings, transmitter)
        self._patience = station.settings.wiring.monitor_seconds
        self._sent: list[_Sent] = []
        self._open: _Sent | None = None  # heard, and its end of message has yet to be
        self._history: deque[tuple[float, float]] = deque()  # `sounded`, as time went by
        self._sounded_when_last_heard = 0.0
        self._dead_air = False

        # What sounded before a restart is not awaited, though a receiver may yet bring it.
        self._known = {_identity(each) for each in self._soundings(station.snapshot().ledger)}
        for sounding in self._soundings(station.snapshot().ledger):
            if station.now() - sounding.started < timedelta(seconds=REMEMBERED):
                self._await(sounding.message, sounding.header, sounding.started).settled = True

    def trouble(self) -> Phrase | None:
        """The fault that lasts for as long as its cause: a failed receiver, or dead air."""
        dead_air = phrase("monitor.dead_air", call=self.transmitter) if self._dead_air else None
        return self.receiver.trouble() or dead_air

    def review(self) -> None:
        """Take in what has been sent and heard since the last time, and what is overdue."""
        ledger, receptions = self._station.snapshot().ledger, self.receiver.receptions
        deaf = self.receiver.trouble() is not None
        self._follow(ledger)
        while receptions:  # one that cannot be saved is kept for the next time
            self._hear(receptions[0])
            receptions.popleft()
        for sent in self._sent:
            sent.deaf |= deaf
            if not sent.settled and time.monotonic() > sent.deadline:
                self._give_up(sent, ledger)
                sent.settled = True
        self._sent = [s for s in self._sent if time.monotonic() < s.deadline + REMEMBERED]
        self._mind_dead_air(deaf)

    def _soundings(self, ledger: Ledger) -> list[Sounding]:
        return [each for each in ledger.soundings if each.output == self._output]

    def _follow(self, ledger: Ledger) -> None:
        """Begin to wait for each header that has begun to sound."""
        soundings = self._soundings(ledger)
        for sounding in soundings:
            if _identity(sounding) in self._known:
                continue
            early = [s for s in self._sent if (s.header, s.started) == (sounding.header, None)]
            if early:
                early[0].started = sounding.started
            else:
                self._await(sounding.message, sounding.header, sounding.started)
        self._known = set(map(_identity, soundings))

    def _await(self, message: int, header: str, started: datetime | None) -> _Sent:
        """The receiver's time runs from the end of the last burst."""
        rate = self._station.settings.rate
        deadline = time.monotonic() + len(bursts(header, rate)) / rate + self._patience
        self._sent.append(_Sent(message, header, started, deadline))
        return self._sent[-1]

    def _hear(self, reception: decode.Reception) -> None:
        if reception.status is not decode.Status.GOOD:  # it would wake no listener's receiver
            return
        snr_db = round(reception.snr_db, 1)
        if reception.is_end:
            if sent := self._open:
                self._log(sent, phrase("monitor.heard_end", snr_db=snr_db, **self._about(sent)))
            self._open = None
        elif ours := self._ours(reception.text):
            self._confirm(ours, snr_db)
        else:
            self._hear_another(reception.text)

    def _ours(self, header: str) -> list[_Sent]:
        """The sendings of a header. A command may air one before it says that it has."""
        station, call = self._station, self.transmitter
        ledger = station.snapshot().ledger
        self._follow(ledger)
        found = [sent for sent in self._sent if sent.header == header]
        if not found and self._output == carriers.command_output(call):
            owed = rules.owed(ledger, station.office, call, station.now(), self._output)
            found = [
                self._await(o.message.number, header, None) for o in owed if o.header == header
            ]
        return found

    def _confirm(self, sendings: list[_Sent], snr_db: float) -> None:
        station, sent = self._station, sendings[-1]
        what = phrase("monitor.heard", header=sent.header, snr_db=snr_db, **self._about(sent))
        with station.store.transaction(wait_for_disk=False):
            self._log(sent, what)
            self._publish(HEARD, "ok", what)
            self._clear_alarms(sent.header)
            for each in sendings:
                if each.instead and not each.settled:  # so that was not ours, misheard
                    self._raise_foreign(each.instead)
        for each in sendings:
            each.settled, each.instead = True, None
        self._open = sent

    def _clear_alarms(self, header: str) -> None:
        """A header that was heard makes good any that was missed for the same places."""
        station, missed = self._station, _missed_alarm(self.transmitter, "")
        woken = set(Header.parse(header).locations)
        for alarm in station.store.alarms.all():
            made_good = alarm.key.startswith(missed) and woken.issuperset(
                Header.parse(alarm.key.removeprefix(missed)).locations
            )
            if made_good or alarm.key == self._foreign_alarm:
                station.clear_alarm(alarm.key, station.now())

    def _hear_another(self, header: str) -> None:
        """While one of ours is awaited, another header is taken to be that one, changed."""
        self._open = None
        sent = next((s for s in self._sent if not s.settled and not s.instead), None)
        if not sent:
            self._raise_foreign(header)
            return
        what = phrase("monitor.different", sent=sent.header, heard=header, **self._about(sent))
        self._raise_missed(sent, what)
        sent.instead = header

    def _give_up(self, sent: _Sent, ledger: Ledger) -> None:
        message = ledger.messages.get(sent.message)
        uncut = {_identity(each) for each in self._soundings(ledger) if each.stage != "cut"}
        cut_off = (sent.header, sent.started) not in uncut  # and it is owed again
        if sent.instead or cut_off or not message or message.status is Status.WITHDRAWN:
            return
        if sent.deaf:
            self._log(sent, phrase("monitor.unchecked", **self._about(sent)))
        else:
            about = self._about(sent)
            what = phrase("monitor.not_heard", seconds=self._patience, sent=sent.header, **about)
            self._raise_missed(sent, what)

    def _mind_dead_air(self, deaf: bool) -> None:
        """Dead air is sound that we sent, and that even a lagging receiver should have by now."""
        now, history = time.monotonic(), self._history
        history.append((now, self._sounded()))
        last_sound = now if deaf else self.receiver.last_sound
        while history and history[0][0] <= last_sound:
            self._sounded_when_last_heard = history.popleft()[1]
            self._dead_air = False
        while history and history[0][0] <= now - self._patience:
            lost = history.popleft()[1] - self._sounded_when_last_heard
            self._dead_air = lost >= LOST_SOUND and now - last_sound >= DEAD_AIR

    @property
    def _foreign_alarm(self) -> str:
        return f"foreign {self.transmitter}"

    def _raise_foreign(self, header: str) -> None:
        station, call = self._station, self.transmitter
        what = phrase("monitor.foreign", call=call, header=header)
        station.raise_alarm(
            self._foreign_alarm, what, station.now(), lasting=True, transmitter=call
        )

    def _raise_missed(self, sent: _Sent, what: Phrase) -> None:
        station = self._station
        with station.store.transaction():
            self._publish(MISSED, "failed", what)
            station.raise_alarm(
                _missed_alarm(self.transmitter, sent.header),
                what,
                station.now(),
                lasting=True,
                event=station.store.ledger.event_of(sent.message),
                message=sent.message,
                transmitter=self.transmitter,
            )

    def _publish(self, kind: str, state: str, what: Phrase) -> None:
        """Replace this transmitter's latest word of a kind, and leave the others'."""
        health, call = self._station.store.health, self.transmitter
        others = [each for each in health.of(kind) if each.name != call]
        health.publish(kind, [*others, Health(kind, call, state, self._station.now(), what)])

    def _about(self, sent: _Sent) -> dict[str, str | int]:
        return {"number": sent.message, "call": self.transmitter}

    def _log(self, sent: _Sent, what: Phrase) -> None:
        store, now = self._station.store, self._station.now()
        event = store.ledger.event_of(sent.message)
        with store.transaction(wait_for_disk=False):
            store.log.add(LogLine(now, "station", what, event, sent.message, self.transmitter))


def _missed_alarm(transmitter: str, header: str) -> str:
    """The key of the alarm for a header that a monitor did not hear as it was sent."""
    return f"missed {transmitter} {header}"


def _identity(sounding: Sounding) -> tuple[str, datetime]:
    """After many cuts a header is sent again as it was, so its text alone is not enough."""
    return sounding.header, sounding.started
