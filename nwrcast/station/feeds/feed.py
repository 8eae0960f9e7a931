"""What every source of bulletins has in common."""

import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Self

from nwrcast.bulletin import concerns_us
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase, verbatim
from nwrcast.station.queue import intake
from nwrcast.station.state import Station
from nwrcast.station.status.feeds import KIND, State
from nwrcast.station.store.records import Health, Receipt

OLDEST = timedelta(hours=6)  # what a feed still offers from before that is history
RETRY_SECONDS = 2.0
SILENT_SECONDS = 180  # with no product of any kind, after which a general feed has failed


@dataclass(frozen=True)
class Found:
    origin: str
    data: bytes
    key: str = ""  # by which the feed will know it again, if it can come twice


@dataclass(frozen=True)
class Trouble:
    state: State
    why: Phrase
    since: float  # on the monotonic clock

    @classmethod
    def of_silence(cls, last_product: float) -> Self | None:
        """The trouble with a general feed, if its last product came too long ago."""
        since = last_product + SILENT_SECONDS
        why = phrase("feed.silent", minutes=SILENT_SECONDS // 60)
        return cls(State.SILENT, why, since) if time.monotonic() >= since else None


class Feed(ABC):
    """The station calls `step` again and again, in a thread of the feed's own."""

    patience = 0.0  # seconds for which trouble may last before it raises an alarm

    def __init__(self, station: Station, name: Phrase, label: str = "") -> None:
        """`name` begins a sentence about the feed, and `label` stands for it in a list."""
        self.station, self.name, self.label = station, name, label or str(name)
        # Set once all that waited at the start has been handed over. Nothing is released before.
        self.caught_up = threading.Event()
        self.last_receipt: datetime | None = None  # of any product, ours or not
        self.stored = self.dropped = 0
        self.failures = 0  # in a row
        self._failure: Trouble | None = None

    @abstractmethod
    def work(self) -> float | None:
        """Hand over what is new. Returns the seconds to wait, or None if the feed has ended."""

    def step(self) -> float | None:
        """Do the work once. A failure leaves the feed down until the work next succeeds."""
        try:
            pause = self.work()
        except Exception as error:  # noqa: BLE001
            since = self._failure.since if self._failure else time.monotonic()
            self._failure = Trouble(State.DOWN, _cause(error), since)
            self.failures += 1
            return self.pause_after(error)
        self._failure, self.failures = None, 0
        return pause

    def pause_after(self, error: Exception) -> float:
        """The seconds to wait after a failure."""
        return RETRY_SECONDS

    def trouble(self) -> Trouble | None:
        """Why a warning might not come this way now. A quiet day is no trouble."""
        return self._failure

    def remark(self) -> Phrase | None:
        """What there is to say of the feed while it works."""
        return phrase("feed.dropped", count=self.dropped) if self.dropped else None

    def health(self) -> Health:
        if trouble := self.trouble():
            return Health(KIND, self.label, trouble.state.value, self.last_receipt, trouble.why)
        state = State.OK if self.caught_up.is_set() else State.STARTING
        return Health(KIND, self.label, state.value, self.last_receipt, self.remark())

    def seen(self, key: str) -> bool:
        return self.station.store.receipts.seen(key)

    def wanted(self, data: bytes) -> bool:
        """Note a product's arrival. One that is plainly about something else is only counted."""
        self.last_receipt = self.station.now()
        if concerns_us(data):
            return True
        self.dropped += 1
        return False

    def hand_over(self, found: Sequence[Found]) -> None:
        """Store products together, so that a warning is never taken in without its cancellation."""
        once = {each.key or number: each for number, each in enumerate(found)}
        new = [each for each in once.values() if not (each.key and self.seen(each.key))]
        if not new:
            return
        store, now = self.station.store, self.station.now()
        with store.transaction():
            intake.accept(self.station, [Receipt(now, each.origin, each.data) for each in new])
            for each in new:
                if each.key:
                    store.receipts.mark_seen(each.key, now)
        self.last_receipt = now
        self.stored += len(new)


def _cause(error: Exception) -> Phrase:
    if isinstance(error, NwrcastError):
        return error.phrase
    if isinstance(error, OSError):  # without its file, which may differ at each try
        return verbatim(f"{error.strerror or error}.")
    return phrase("feed.failed", error=repr(error))
