"""Which files of a folder may have changed, at a cost that does not grow with the folder."""

import os
import time
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue

from watchdog import events
from watchdog.observers import Observer
from watchdog.observers.api import BaseObserver

SMALL = 100  # files; a folder of no more is simply listed each time
# A larger one is still listed, 10,000 files every 5 s, since a network drive gives no notices.
SECONDS_A_FILE = 0.0005

_WRITES: list[type[events.FileSystemEvent]] = [
    events.FileCreatedEvent,
    events.FileModifiedEvent,
    events.FileMovedEvent,
]


class Changes(events.FileSystemEventHandler):
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._noticed: SimpleQueue[str] = SimpleQueue()
        self._observer: BaseObserver | None = None
        self._next_listing = 0.0

    def listing(self) -> set[str] | None:
        """Every name in the folder, or None if it is not yet time to list it again."""
        if time.monotonic() < self._next_listing:
            return None
        try:
            names = set(os.listdir(self._folder))  # noqa: PTH208
        except OSError:
            self.close()
            raise
        if len(names) <= SMALL:
            self.close()
        elif self._observer or not self._ask_for_notices():
            self._next_listing = time.monotonic() + len(names) * SECONDS_A_FILE
        else:
            return self.listing()  # a file may have come just before the notices began
        return names

    def noticed(self) -> set[str]:
        """The names that the system has reported as written since the last call."""
        return {self._noticed.get() for _ in range(self._noticed.qsize())}

    def close(self) -> None:
        if self._observer:
            self._observer.stop()
            self._observer = None

    def on_any_event(self, event: events.FileSystemEvent) -> None:
        self._noticed.put(Path(os.fsdecode(event.dest_path or event.src_path)).name)

    def _ask_for_notices(self) -> bool:
        with suppress(OSError):  # the system allows each user only so many
            observer = Observer()
            observer.schedule(self, str(self._folder), event_filter=_WRITES)
            observer.start()
            self._observer = observer
        return self._observer is not None
