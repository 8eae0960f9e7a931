"""Stage 6: which bursts are copies of one message, and what they say together."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import combinations

import numpy as np

from nwrcast.same.decoder.bursts import Burst, BurstFinder
from nwrcast.same.decoder.evidence import combine
from nwrcast.same.decoder.text import Reading, count_errors, read_end, read_header, support
from nwrcast.same.dsp import Real
from nwrcast.same.standard import END_OF_MESSAGE, GAP_SECONDS, HEADER_START, REPEATS

_LONGEST_GAP = 3.0  # seconds between two bursts of one message
_CLEAR = 4.0  # evidence that is wrong less than one time in fifty
_MAX_CONFLICT = 0.08  # the share of clear bits in which two copies of one text may differ
_MAX_COINCIDENCE = 0.05  # the chance that two copies have an error in the same bit


class Status(StrEnum):
    """How far a reception can be trusted."""

    GOOD = "good"  # a sure header from two or three bursts, or a sure end of message
    SINGLE = "single"  # a clear header that came only once, which a receiver would ignore
    UNSURE = "unsure"  # garbled or malformed


@dataclass(frozen=True)
class Reception:
    """A header or an end of message, with the bursts that carried it."""

    text: str  # exactly as sent, unless unsure: then ? marks what is least clear
    status: Status
    doubt: float  # the estimated chance that the text is wrong
    bursts: tuple[Burst, ...]
    spoiled: int  # how many of them clearly differ from the text
    channel: int  # counted from 0

    @property
    def is_end(self) -> bool:
        """Whether it is an end of message, NNNN."""
        return self.text == END_OF_MESSAGE

    @property
    def start(self) -> float:
        """When its first burst began, in seconds from the first sample."""
        return self.bursts[0].start

    @property
    def end(self) -> float:
        """When its last burst ended."""
        return self.bursts[-1].end

    @property
    def snr_db(self) -> float:
        """The mean of its bursts' signal-to-noise ratios."""
        return sum(burst.snr_db for burst in self.bursts) / len(self.bursts)


class _Group:
    """Bursts that seem to be copies of one text."""

    def __init__(self, burst: Burst, is_end: bool) -> None:
        self.bursts, self.is_end = [burst], is_end

    @property
    def deadline(self) -> float:
        """When the next copy must have begun. After the first, one may have been lost."""
        last = self.bursts[-1]
        lost = last.end - last.start + GAP_SECONDS if len(self.bursts) == 1 else 0
        return last.end + lost + _LONGEST_GAP

    def evidence(self) -> Real:
        return combine([burst.evidence for burst in self.bursts])

    def read(self) -> Reading:
        return (read_end if self.is_end else read_header)(self.evidence())

    def admits(self, burst: Burst) -> bool:
        """Whether a burst may be another copy: its clear bits seldom conflict with ours."""
        if self.is_end:
            return True
        ours, theirs = self.evidence(), combine([burst.evidence])
        clear = (np.abs(ours) > _CLEAR) & (np.abs(theirs) > _CLEAR)
        conflicts = np.count_nonzero(clear & (ours * theirs < 0))
        if conflicts > _MAX_CONFLICT * np.count_nonzero(clear):
            return False
        if not conflicts or len(self.bursts) == 1:
            return True
        # After two that agree, a clear header that differs a little is the next message.
        settled, newcomer = self.read(), read_header(theirs)
        return not (settled.sure and newcomer.sure and settled.text != newcomer.text)

    def reception(self, channel: int) -> Reception:
        """What the copies say together, and how far that can be trusted."""
        reading, bursts = self.read(), tuple(self.bursts)
        if not reading.sure:
            return Reception(reading.text, Status.UNSURE, reading.doubt, bursts, 0, channel)
        text = reading.text
        errors = [count_errors(burst.evidence, text) for burst in bursts]
        spoiled = sum(
            count > 0 or len(burst.evidence) < len(text)
            for burst, count in zip(bursts, errors, strict=True)
        )
        # Errors that look like clean signal are outvoted, unless two bursts have the same one.
        coincidence = sum(one * other for one, other in combinations(errors, 2)) / (7 * len(text))
        if coincidence > _MAX_COINCIDENCE and not self.is_end:
            return Reception(text, Status.UNSURE, min(coincidence, 1), bursts, spoiled, channel)
        status = Status.GOOD if self.is_end or len(bursts) > 1 else Status.SINGLE
        return Reception(text, status, reading.doubt, bursts, spoiled, channel)


class Channel:
    """Gathers one channel's bursts into groups of up to three."""

    def __init__(self, rate: int, number: int) -> None:
        self._finder, self._number = BurstFinder(rate), number
        self._open: list[_Group] = []  # several, as a garbled burst may come between two copies
        self._closed: list[_Group] = []

    def feed(self, samples: Real, *, last: bool) -> list[Reception]:
        """The receptions that these samples complete. After the `last`, nothing is waited for."""
        for burst in self._finder.feed(samples):
            self._expire(burst.start)
            self._place(burst)
        self._expire(np.inf if last else self._finder.horizon)
        closed, self._closed = self._closed, []
        return [group.reception(self._number) for group in closed]

    def _place(self, burst: Burst) -> None:
        """Add a burst to the latest group that admits it, or begin a group with it."""
        opening = np.clip(burst.evidence, -_CLEAR, _CLEAR)
        header, end = support(opening, HEADER_START), support(opening, END_OF_MESSAGE)
        if max(header, end) < _CLEAR:
            return  # a preamble that leads to neither word
        is_end = end > header
        if any(group.is_end != is_end for group in self._open):
            self._expire(np.inf)
        group = next((group for group in reversed(self._open) if group.admits(burst)), None)
        if group is None:
            self._open.append(_Group(burst, is_end))
            return
        group.bursts.append(burst)
        if len(group.bursts) == REPEATS:
            self._expire(np.inf)

    def _expire(self, now: float) -> None:
        """Close the groups that can gain no copy after `now`. Infinity closes them all."""
        self._closed += [group for group in self._open if group.deadline < now]
        self._open = [group for group in self._open if group.deadline >= now]
