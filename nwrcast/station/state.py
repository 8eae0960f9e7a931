"""A station's folder, opened: its office, store, audio, clock, log and alarms."""

import errno
import os
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from queue import Queue
from typing import Self

from filelock import FileLock, Timeout

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Input, Ledger, Outcome, Step
from nwrcast.render.studio import speaker_for
from nwrcast.speech import Speaker
from nwrcast.speech.speaker import Pace
from nwrcast.station import access
from nwrcast.station.profile import Profile
from nwrcast.station.store import DamagedError, Store, disk
from nwrcast.station.store.audio import AudioFiles
from nwrcast.station.store.records import Alarm, LogLine, RoutineItem, Settings, Take

INBOX, SET_ASIDE, AS_RUN = "inbox", "set-aside", "asrun"  # folders in a state


def home(state: Path, *, practice: bool) -> Path:
    return (state / "practice" if practice else state).absolute()


def locate(office: str) -> str:
    """An office's name in a form that means the same from any working folder."""
    return office.upper() if len(office) == 3 and office.isalpha() else str(Path(office).resolve())


@contextmanager
def exclusive(folder: Path, patience: float = 1) -> Iterator[None]:
    """Be the only station on a state. The system frees the lock however its holder ends."""
    access.refuse_if_read_only(folder)
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / "lock")
    try:
        lock.acquire(patience)
    except Timeout:
        raise NwrcastError(phrase("store.running", folder=str(folder))) from None
    try:
        yield
    finally:
        lock.release()


def holds_a_station(folder: Path) -> bool:
    return Store(folder).exists()


def is_running(folder: Path) -> bool:
    if not access.can_write(folder):
        return access.is_locked(folder / "lock")
    try:
        with exclusive(folder, patience=0):
            return False
    except NwrcastError:
        return True


@dataclass(frozen=True)
class Snapshot:
    """All that decides what plays, as it was at one moment."""

    revision: int
    ledger: Ledger
    takes: Mapping[int, tuple[Take, ...]]  # of the messages that are pending or on the air
    routine: tuple[RoutineItem, ...]
    clock_offset: float


class Station:
    def __init__(self, folder: Path, store: Store, settings: Settings, *, durable: bool) -> None:
        self.folder, self.store, self.settings = folder, store, settings
        self._profile = Profile(folder, settings.office, settings.office_id)
        self.office = self._profile.load()
        self.audio = AudioFiles(folder / "audio", settings.rate, durable=durable)
        self.speaker = self._speaker("quick")
        self.slow_speaker = self._speaker("slow")
        self._snapshot: Snapshot | None = None
        self._loading = threading.Lock()
        self._changed = False
        self.settling: Queue[bytes] = Queue(1)  # a product that a feed is about to hand over
        self.outages: frozenset[str] = frozenset()  # transmitters whose output a drill has broken

    @classmethod
    def open(cls, folder: Path) -> Self:
        """The station that is in a folder, whether or not it is running."""
        store = Store(folder)
        if store.exists():
            try:
                store.open(lambda: is_running(folder))
            except OSError:
                access.refuse_if_read_only(folder)
                raise
            if settings := store.settings.get():
                return cls(folder, store, settings, durable=True)
        raise NwrcastError(phrase("store.none", folder=str(folder)))

    @classmethod
    def set_up(cls, folder: Path, settings: Settings, *, durable: bool = True) -> Self:
        """Open a state to run it, or make one. What its messages depend on cannot change."""
        folder.mkdir(parents=True, exist_ok=True)
        disk.make_room(folder)  # the database needs some even to open
        store = Store(folder, durable=durable)
        store.open()
        with suppress(DamagedError):
            store.check()
        store.rebuild_if_damaged()
        if old := store.settings.get():
            _refuse_another_station(folder, old, settings)
            settings = replace(settings, clock_offset=old.clock_offset)
        if settings != old:
            store.settings.save(settings)
        station = cls(folder, store, settings, durable=durable)
        with suppress(OSError):  # a full disk must not stop it starting
            station._profile.keep(station.office)
            if settings.practice:
                wired = settings.wiring.pipes | settings.wiring.commands
                calls = [
                    call
                    for call in settings.wiring.only or station.office.transmitters
                    if call not in wired
                ]
                station.note_simulation(calls, station.now())
        return station

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object = None, error: object = None, trace: object = None) -> None:
        self.speaker.close()
        self.slow_speaker.close()
        if self._changed:
            with suppress(OSError):
                self.store.keep_spare()
        self.store.close()
        if isinstance(error, OSError) and access.is_about(error, self.folder):
            access.refuse_if_read_only(self.folder)

    def troubles(self) -> dict[str, Phrase]:
        """What is wrong with the station's own files, by name. No alarm could be stored for it."""
        found = {"profile": self._profile.fault(), "state": access.closed_to_its_owner(self.folder)}
        if self._profile.changed() and self.running():
            found["profile"] = phrase("state.profile_changed", path=self.settings.office)
        return {name: trouble for name, trouble in found.items() if trouble}

    def now(self) -> datetime:
        offset = self.snapshot().clock_offset if self.settings.practice else 0
        return datetime.now(UTC) + timedelta(seconds=offset)

    def note_simulation(self, transmitters: Iterable[str], now: datetime) -> None:
        """Log which transmitters play to nobody from now on, so that no report says they aired."""
        calls = tuple(transmitters)
        what = phrase("state.simulating", calls=calls) if calls else phrase("state.not_simulating")
        self.store.log.add(LogLine(now, "station", what))

    def mind_outage(self, transmitter: str) -> None:
        """Fail as a broken output does, for as long as a drill has this one down."""
        if transmitter in self.outages:
            raise OSError(errno.EIO, os.strerror(errno.EIO))

    def running(self) -> bool:
        return is_running(self.folder)

    def snapshot(self) -> Snapshot:
        """It is read again only after a change. Damage leaves the last one on the air."""
        store = self.store
        try:
            if (known := self._snapshot) and known.revision == store.revision():
                return known
            with self._loading, store.snapshot():
                if not self._snapshot or self._snapshot.revision != store.revision():
                    self._snapshot = self._read_snapshot()
        except DamagedError:
            if not self._snapshot:
                raise
        return self._snapshot

    def apply(self, happened: Input, now: datetime, *, wait_for_disk: bool = True) -> Step:
        """Put an input through the ledger, and save and log what comes of it."""
        store = self.store
        with store.transaction(wait_for_disk=wait_for_disk):
            before = store.ledger.current()
            step = rules.apply(before, happened, self.office, now)
            store.ledger.save(before, step.ledger)
            for outcome in step.outcomes:
                self._record(outcome, now)
        self._changed = True
        return step

    def raise_alarm(
        self,
        key: str,
        what: Phrase,
        now: datetime,
        *,
        lasting: bool = False,
        event: int | None = None,
        message: int | None = None,
        transmitter: str = "",
    ) -> None:
        """Raise an alarm, or reword it. The same alarm again changes nothing."""
        if any((each.key, each.what) == (key, what) for each in self.store.alarms.all()):
            return
        with self.store.transaction():
            self.store.alarms.put(Alarm(key, what, now, lasting))
            self.store.log.add(LogLine(now, "alarm", what, event, message, transmitter))

    def clear_alarm(self, key: str, now: datetime, person: str = "") -> None:
        for alarm in self.store.alarms.all():
            if alarm.key == key:
                acknowledged = phrase("station.acknowledged", alarm=alarm.what)
                what = acknowledged if person else phrase("station.cleared", alarm=alarm.what)
                with self.store.transaction():
                    self.store.alarms.remove(key)
                    self.store.log.add(LogLine(now, "alarm", what, person=person))

    def keep_alarms(self, family: str, causes: Iterable[Outcome], now: datetime) -> None:
        """Make a family's alarms those of the present causes, each under its own name."""
        present = {f"{family}: {cause.alarm}": cause for cause in causes}
        for key, cause in present.items():
            self.raise_alarm(
                key,
                cause.what,
                now,
                event=cause.event,
                message=cause.message,
                transmitter=cause.transmitter,
            )
        for alarm in self.store.alarms.all():
            if alarm.key.startswith(f"{family}: ") and alarm.key not in present:
                self.clear_alarm(alarm.key, now)

    def voice_trouble(self, news: Phrase) -> None:
        """Raise the alarm for something that speech has survived."""
        with suppress(OSError):  # speech goes on, even if there is no room to say so
            self.raise_alarm("voice", news, self.now(), lasting=True)

    def wait_for_best_voices(self) -> None:
        """On a simulated clock no voice can be late, so the first take may as well be the best."""
        self.speaker.close()
        self.speaker = self._speaker("best")

    def _read_snapshot(self) -> Snapshot:
        store = self.store
        ledger, settings = store.ledger.current(), store.settings.get() or self.settings
        current = ledger.pending() + ledger.on_air()
        return Snapshot(
            revision=store.revision(),
            ledger=ledger,
            takes={message.number: store.takes.of(message.number) for message in current},
            routine=tuple(store.routine.all()),
            clock_offset=settings.clock_offset,
        )

    def _record(self, outcome: Outcome, now: datetime) -> None:
        if outcome.alarm:
            self.raise_alarm(outcome.alarm, outcome.what, now, lasting=True, event=outcome.event)
        else:
            about = outcome.event, outcome.message, outcome.transmitter
            self.store.log.add(
                LogLine(now, "decision", outcome.what, *about, person=outcome.person)
            )

    def _speaker(self, pace: Pace) -> Speaker:
        return speaker_for(self.office, self.settings.voice, self.voice_trouble, pace)


def _refuse_another_station(folder: Path, old: Settings, new: Settings) -> None:
    for what, was, now in (
        ("office", old.office_id, new.office_id),
        ("rate", old.rate, new.rate),
        ("mode", old.practice, new.practice),
    ):
        if was != now:
            raise NwrcastError(phrase(f"store.other_{what}", folder=str(folder), was=was, now=now))
