"""Bulletins that arrive on standard input, in LDM's framing."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from functools import partial

from nwrcast.bulletin import MAX_BYTES
from nwrcast.phrases import phrase
from nwrcast.station.feeds.feed import Feed, Found
from nwrcast.station.state import Station
from nwrcast.station.store.records import LogLine

START, END = b"\x01", b"\x03"


class StandardInput(Feed):
    def __init__(self, station: Station) -> None:
        super().__init__(station, phrase("feed.stdin"), "stdin")
        self._products = frames(partial(os.read, sys.stdin.fileno(), 65536))
        self._unsaved: bytes | None = None
        self.caught_up.set()

    def work(self) -> float | None:
        # A product exists nowhere else, so nothing more is read until it is on the disk.
        self._unsaved = self._unsaved or next(self._products, None)
        if not self._unsaved:
            self.station.store.log.add(LogLine(self.station.now(), "station", phrase("feed.ended")))
            return None
        self.hand_over([Found("standard input", self._unsaved)])
        self._unsaved = None
        return 0


def frames(read: Callable[[], bytes]) -> Iterator[bytes]:
    """Split an LDM stream into products. What has no frame counts as one, when the stream ends."""
    product = b""
    while chunk := read():
        for piece in re.split(b"([%b%b])" % (START, END), chunk):
            if piece in (START, END):
                if product.strip():
                    yield product
                product = b""
            else:
                product = (product + piece)[: MAX_BYTES + 1]  # enough to be refused as too large
    if product.strip():
        yield product
