"""The NOAA Weather Wire Service (NWWS-OI), which pushes every NWS text product to a chat room."""

import re
import time
from collections.abc import Iterable, Sequence
from hashlib import sha256

from nwrcast.bulletin import MAX_BYTES
from nwrcast.phrases import Phrase, phrase, together
from nwrcast.station.feeds.account import Account
from nwrcast.station.feeds.chat_room import ChatRoom, Posting, RefusedError
from nwrcast.station.feeds.feed import OLDEST, RETRY_SECONDS, SILENT_SECONDS, Feed, Found, Trouble
from nwrcast.station.feeds.polling import Polling
from nwrcast.station.state import Station
from nwrcast.station.store.records import LogLine

# Seconds.
LISTENING = 0.05  # at a time. Ours are handed over after a turn that brings no more of them.
LONGEST_BURST = 0.5
AFTER_A_FAULT = 10.0
AFTER_A_REFUSAL = 300.0  # but for the first, which a server that is starting may give
GAP_LOGGED_EVERY = 60.0

_NUMBER = re.compile(r"([0-9]{1,12})\.([0-9]{1,12})")  # "14425.1001"
_MOST_SENDERS = 16


class Gaps:
    """Each of the wire's processes counts its products, so a number that is skipped was lost."""

    def __init__(self) -> None:
        self._counts: dict[str, int] = {}

    def before(self, posting: Posting) -> int:
        """How many products were missed just before this one."""
        if not (number := _NUMBER.fullmatch(posting.number)):
            return 0
        process, count = number[1], int(number[2])
        last = self._counts.pop(process, count)
        # The history repeats what was heard. Outside it, a lower count has begun again.
        self._counts[process] = max(count, last) if posting.posted else count
        if len(self._counts) > _MOST_SENDERS:
            del self._counts[next(iter(self._counts))]
        return max(count - last - 1, 0)


class WeatherWire(Feed):
    def __init__(self, station: Station, account: Account, pollers: Sequence[Polling] = ()) -> None:
        """The pollers are asked for whatever this feed may have missed."""
        super().__init__(station, phrase("feed.nwws"), "nwws")
        self._account, self._pollers = account, pollers
        self._room: ChatRoom | None = None
        self._unsaved: list[Found] = []
        self._gaps, self.missed = Gaps(), 0
        self._refusals = 0  # in a row
        self._joined = self._heard = time.monotonic()
        self._logged_missed, self._next_gap_line = 0, 0.0

    def work(self) -> float:
        if not self._unsaved:  # nothing more is read until that is on the disk
            try:
                if self._room:
                    self._listen(self._room)
                else:
                    self._join()
            except Exception:
                self.close()
                self._save()
                raise
        self._save()
        self.caught_up.set()
        self._log_gaps()
        return 0

    def close(self) -> None:
        room, self._room = self._room, None
        if room:
            room.close()

    def pause_after(self, error: Exception) -> float:
        if isinstance(error, RefusedError):
            self._refusals += 1
            return AFTER_A_REFUSAL if self._refusals > 1 else AFTER_A_FAULT
        return min(RETRY_SECONDS * self.failures, AFTER_A_FAULT)

    def trouble(self) -> Trouble | None:
        """The wire carries every product in the country, so it is never quiet for long."""
        return super().trouble() or Trouble.of_silence(self._heard)

    def remark(self) -> Phrase | None:
        missed = phrase("feed.missed", count=self.missed) if self.missed else None
        said = [each for each in (super().remark(), missed) if each]
        return together(*said) if said else None

    def _join(self) -> None:
        self._room = ChatRoom(self._account)
        self._keep(self._room.join())
        self._joined, self._refusals = time.monotonic(), 0
        if self.failures:  # an outage is not also counted as silence
            self._heard = self._joined
        if self.caught_up.is_set() or self.failures:  # the history may be shorter than the outage
            self._hurry_pollers()

    def _listen(self, room: ChatRoom) -> None:
        for _ in range(round(LONGEST_BURST / LISTENING)):
            before = len(self._unsaved)
            self._keep(room.listen(LISTENING))
            if len(self._unsaved) == before:
                break
        if time.monotonic() > max(self._heard, self._joined) + SILENT_SECONDS:
            self.close()  # a new session is the usual cure

    def _keep(self, postings: Iterable[Posting]) -> None:
        for posting in postings:
            if missed := self._gaps.before(posting):
                self.missed += missed
                self._hurry_pollers()
            if not posting.posted:
                self._heard = time.monotonic()
            elif self.station.now() - posting.posted >= OLDEST:
                continue
            if found := self._ours(posting):
                self._unsaved.append(found)

    def _ours(self, posting: Posting) -> Found | None:
        data = posting.text.encode(errors="replace")[: MAX_BYTES + 1]
        labeled_ours = posting.wmo_id.startswith("WE") or posting.awips_id[:3] in ("TSU", "TIB")
        # Whatever its text has become, a product with our label is kept, to air or raise an alarm.
        if not (labeled_ours or (data.strip() and self.wanted(data))):
            return None
        origin = " ".join(filter(None, ("NWWS-OI", posting.wmo_id, posting.awips_id)))
        content = data.strip() or posting.number.encode(errors="replace")
        return Found(origin, data, f"nwws {sha256(content).hexdigest()}")

    def _save(self) -> None:
        self.hand_over(self._unsaved)
        self._unsaved = []

    def _hurry_pollers(self) -> None:
        for poller in self._pollers:
            poller.hurry()

    def _log_gaps(self) -> None:
        count = self.missed - self._logged_missed
        if not count or time.monotonic() < self._next_gap_line:
            return
        cure = phrase("feed.gap_polled") if self._pollers else phrase("feed.gap_unfilled")
        what = together(phrase("feed.missed", count=count), cure)
        self.station.store.log.add(LogLine(self.station.now(), "station", what))
        self._logged_missed, self._next_gap_line = self.missed, time.monotonic() + GAP_LOGGED_EVERY
