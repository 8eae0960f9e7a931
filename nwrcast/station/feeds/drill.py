"""Feed an event to a practice station, whose clock jumps to each bulletin's time as it arrives."""

import time
from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime

from nwrcast.phrases import Phrase, phrase
from nwrcast.station.feeds.feed import Feed
from nwrcast.station.feeds.mishaps import Step
from nwrcast.station.queue import intake
from nwrcast.station.state import Station
from nwrcast.station.store.records import LogLine, Receipt

LISTENING_SECONDS = 60  # from the last decision on one bulletin to the arrival of the next
PATIENCE_MINUTES = 5  # with a bulletin that nobody decides, as is right for some that are held
EVERY_SECONDS = 0.2


class Drill(Feed):
    def __init__(self, station: Station, steps: Sequence[Step]) -> None:
        super().__init__(station, phrase("feed.drill"))
        self._left = deque(steps)
        self._last: Step | None = None
        self._in_review: int | None = None  # the last step's receipt
        self._give_up_at = 0.0
        self.caught_up.set()

    def work(self) -> float | None:
        if self._in_review is not None:
            if not self._undecided(self._in_review):
                self._in_review = None
                return LISTENING_SECONDS
            if time.monotonic() < self._give_up_at:
                return EVERY_SECONDS
            self._log(phrase("drill.moved_on", minutes=PATIENCE_MINUTES))
            self._in_review = None
        if self._last and self._last.mishap:
            self._log(phrase("drill.mishap", what=self._last.mishap))
        if not self._left:
            self._log(phrase("drill.ended"))
            return None
        self._take(self._left[0])
        self._last = self._left.popleft()
        return LISTENING_SECONDS if self._in_review is None else EVERY_SECONDS

    def _take(self, step: Step) -> None:
        station = self.station
        self._set_clock(step.at)
        station.outages = frozenset([step.down] if step.down else [])
        if not step.arrives:
            return
        # A drill may be of a statement alone, which otherwise airs only on request.
        receipt = Receipt(station.now(), step.origin, statements=True)
        if isinstance(step.arrives, bytes):
            receipt = replace(receipt, data=step.arrives)
        else:
            receipt = replace(receipt, source=step.arrives)
        [stored] = intake.accept(station, [receipt])
        self._in_review, self.last_receipt = stored.id, stored.received
        self._give_up_at = time.monotonic() + 60 * PATIENCE_MINUTES

    def _set_clock(self, to: datetime) -> None:
        """Once the drill has begun, its clock only goes forward."""
        station = self.station
        skipped = (to - station.now()).total_seconds()
        if self._last and skipped <= 0:
            return
        offset = (to - datetime.now(UTC)).total_seconds()
        station.store.settings.save(replace(station.settings, clock_offset=offset))
        jumped = phrase("drill.jumped", minutes=skipped / 60)
        self._log(jumped if self._last else phrase("drill.began"))

    def _undecided(self, number: int) -> bool:
        store = self.station.store
        receipt = store.receipts.get(number)
        if receipt and not receipt.outcome:
            return True
        queued = receipt.messages if receipt else ()
        return any(message.number in queued for message in store.ledger.current().pending())

    def _log(self, what: Phrase) -> None:
        self.station.store.log.add(LogLine(self.station.now(), "station", what))
