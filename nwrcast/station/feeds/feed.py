"""What every source of bulletins has in common."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from nwrcast.phrases import Phrase
from nwrcast.station.queue import intake
from nwrcast.station.state import Station
from nwrcast.station.store.records import Receipt


@dataclass(frozen=True)
class Found:
    origin: str
    data: bytes
    key: str = ""  # by which the feed will know it again, if it can come twice


class Feed(ABC):
    """The station runs `work` again and again, in a thread of the feed's own."""

    def __init__(self, station: Station, name: Phrase) -> None:
        self.station, self.name = station, name
        # Set once all that waited at the start has been handed over. Nothing is released before.
        self.caught_up = threading.Event()

    @abstractmethod
    def work(self) -> float | None:
        """Hand over what is new. Returns the seconds to wait, or None if the feed has ended."""

    def seen(self, key: str) -> bool:
        return self.station.store.receipts.seen(key)

    def hand_over(self, found: Sequence[Found]) -> None:
        """Store products together, so that a warning is never taken in without its cancellation."""
        if not found:
            return
        store, now = self.station.store, self.station.now()
        with store.transaction():
            intake.accept(self.station, [Receipt(now, each.origin, each.data) for each in found])
            for each in found:
                if each.key:
                    store.receipts.mark_seen(each.key, now)
