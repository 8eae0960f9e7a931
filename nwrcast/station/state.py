"""A station's folder, opened: its office, store, audio, clock, log and alarms."""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Self

from filelock import FileLock, Timeout

from nwrcast import offices
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase
from nwrcast.render.studio import speaker_for
from nwrcast.speech import Speaker
from nwrcast.station import disk
from nwrcast.station.library import Library
from nwrcast.station.records import Alarm, Entry, Item, Settings, Status
from nwrcast.station.schedule import Board
from nwrcast.station.store import Store

DATABASE = "station.db"


def home(state: Path, *, practice: bool) -> Path:
    return (state / "practice" if practice else state).absolute()


def locate(office: str) -> str:
    """An office's name in a form that means the same from any working folder."""
    return office.upper() if len(office) == 3 and office.isalpha() else str(Path(office).resolve())


@contextmanager
def exclusive(folder: Path, patience: float = 1) -> Iterator[None]:
    """Be the only station on a state. The system frees the lock however its holder ends."""
    folder.mkdir(parents=True, exist_ok=True)
    lock = FileLock(folder / "lock")
    try:
        lock.acquire(patience)
    except Timeout:
        raise NwrcastError(f"A station is already running on {folder}.") from None
    try:
        yield
    finally:
        lock.release()


class Station:
    def __init__(self, folder: Path, store: Store, settings: Settings, *, durable: bool) -> None:
        self.folder, self.store, self.settings = folder, store, settings
        self.office = offices.load(settings.office)
        self.library = Library(folder / "audio", settings.rate, durable=durable)
        self.speaker: Speaker = speaker_for(self.office, settings.voice, self._voice_trouble)
        self._board: Board | None = None
        self._loading = threading.Lock()

    @classmethod
    def open(cls, folder: Path) -> Self:
        store = Store(folder / DATABASE) if (folder / DATABASE).is_file() else None
        if not store or not (settings := store.settings()):
            raise NwrcastError(f"{folder} holds no station; `nwrcast station` starts one.")
        return cls(folder, store, settings, durable=True)

    @classmethod
    def set_up(cls, folder: Path, settings: Settings, *, durable: bool = True) -> Self:
        """Open a state or make one. What its stored messages depend on cannot change."""
        folder.mkdir(parents=True, exist_ok=True)
        disk.make_room(folder)  # the database needs some even to open
        store = Store(folder / DATABASE, durable=durable)
        old = store.settings()
        for what, was, now in (
            ("office", old and old.office_id, settings.office_id),
            ("sample rate", old and old.rate, settings.rate),
            ("practice mode", old and old.practice, settings.practice),
        ):
            if old and was != now:
                raise NwrcastError(f"{folder} was set up with {what} {was}, not {now}.")
        settings = replace(settings, clock_offset=old.clock_offset) if old else settings
        if settings != old:
            store.save_settings(settings)
        return cls(folder, store, settings, durable=durable)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.speaker.close()
        self.store.close()

    def now(self) -> datetime:
        settings = self.store.settings() if self.settings.practice else None
        return datetime.now(UTC) + timedelta(seconds=settings.clock_offset if settings else 0)

    def running(self) -> bool:
        try:
            with exclusive(self.folder, patience=0):
                return False
        except NwrcastError:
            return True

    def board(self) -> Board:
        """What the scheduler works from. It is read again only after a change."""
        store = self.store
        if (board := self._board) and board.revision == store.revision():
            return board
        with self._loading, store.snapshot():
            revision = store.revision()
            if not self._board or self._board.revision != revision:
                items = store.items.where(status=Status.ON_AIR)
                tonings = [each for item in items for each in store.tonings.where(item=item.id)]
                self._board = Board(
                    office=self.office,
                    practice=self.settings.practice,
                    items=tuple(items),
                    aired={item.event: store.events[item.event].aired for item in items},
                    spots=tuple(store.spots.where()),
                    sounded=frozenset((t.item, t.transmitter, t.header) for t in tonings),
                    revision=revision,
                )
            return self._board

    def decide(self, item: Item, what: str, now: datetime, person: str = "") -> None:
        """Save a change to an item, and log it."""
        with self.store.transaction():
            self.store.items.save(item)
            text = f"Message {item.id} ({item.message.title}) {what}"
            self.store.log.add(Entry(now, "decision", text, item.event, item.id, person=person))

    def raise_alarm(
        self, key: str, text: str, now: datetime, *, lasting: bool = False, event: int | None = None
    ) -> None:
        """Raise an alarm, or reword it. The same alarm again changes nothing."""
        if self.store.alarms.where(key=key, text=text):
            return
        with self.store.transaction():
            for old in self.store.alarms.where(key=key):
                self.store.alarms.remove(old)
            self.store.alarms.add(Alarm(key, text, now, lasting))
            self.store.log.add(Entry(now, "alarm", text, event))

    def clear_alarm(self, key: str, now: datetime, person: str = "") -> None:
        for alarm in self.store.alarms.where(key=key):
            with self.store.transaction():
                self.store.alarms.remove(alarm)
                text = f"{'Acknowledged' if person else 'Cleared'}: {alarm.text}"
                self.store.log.add(Entry(now, "alarm", text, person=person))

    def keep_alarms(
        self,
        family: str,
        causes: Mapping[str, str],
        now: datetime,
        events: Mapping[str, int] | None = None,
    ) -> None:
        """Make a family's alarms those of the present causes, each a name and its text."""
        for name, text in causes.items():
            self.raise_alarm(f"{family}: {name}", text, now, event=(events or {}).get(name))
        for alarm in self.store.alarms.where():
            own, _, name = alarm.key.partition(": ")
            if own == family and name not in causes:
                self.clear_alarm(alarm.key, now)

    def _voice_trouble(self, news: Phrase) -> None:
        with suppress(OSError):  # speech goes on, even if there is no room to say so
            self.raise_alarm("voice", str(news), self.now(), lasting=True)
