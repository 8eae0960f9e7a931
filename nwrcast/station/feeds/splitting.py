"""Cut a stream of bytes into products, with or without LDM's framing."""

import re

from nwrcast.bulletin import MAX_BYTES

START, END = b"\x01", b"\x03"
END_MARKS = (b"$$", b"NNNN", END, b"alert>", b"}")

_FRAMING = re.compile(b"([%b%b])" % (START, END))
# A WMO heading on a line of its own, with any sequence number: "123 \nWECA60 PHEB 101835 CCA\n"
_HEADING = rb"(?:\d{3,5} ?[\r\n]{1,6})?[A-Z]{4}\d\d [A-Z]{4} \d{6}(?: [A-Z]{3})? *\r*\n"
_HEADING_LINE = re.compile(b"^" + _HEADING, re.MULTILINE)
_LONGEST_HEADING = 64
# How a new product begins: a heading, "ZCZC", "<?xml", "<alert" or "{"
_OPENING = re.compile(rb"\s*(?:%b|ZCZC|<\?xml|<(?:\w+:)?alert|\{)" % _HEADING)


def looks_whole(data: bytes) -> bool:
    """Whether data stops where a product can. It may still go on: `$$` also ends a segment."""
    return data.rstrip().endswith(END_MARKS)


class Splitter:
    """A product runs from SOH to ETX. Where those were stripped, it runs to the next heading."""

    def __init__(self) -> None:
        self.unfinished = b""
        self._framed = False
        self._given_early = b""

    def add(self, chunk: bytes) -> list[bytes]:
        """The products that a chunk completes."""
        products = []
        for piece in _FRAMING.split(chunk):
            if piece in (START, END):
                products += self._completed(self.unfinished)
                self.unfinished, self._given_early, self._framed = b"", b"", piece == START
            else:
                self.unfinished += piece
                products += [] if self._framed else self._cut_at_headings()
        if len(self.unfinished) > MAX_BYTES + 2 * _LONGEST_HEADING:
            # Keep enough to be refused as too large, and what may be the next one's beginning.
            self.unfinished = self.unfinished[: MAX_BYTES + 1] + self.unfinished[-_LONGEST_HEADING:]
        return products

    def flush(self) -> list[bytes]:
        """What has come so far, as a product. If it goes on after all, it is given again whole."""
        products = self._completed(self.unfinished)
        self.unfinished = b""
        if products and len(products[0]) <= MAX_BYTES:
            self._given_early = products[0]
        return products

    def _cut_at_headings(self) -> list[bytes]:
        """What stands above the first heading stays with it, since it may be a test's banner."""
        products, start = [], 0
        for heading in list(_HEADING_LINE.finditer(self.unfinished))[1:]:
            products += self._completed(self.unfinished[start : heading.start()])
            start = heading.start()
        self.unfinished = self.unfinished[start:]
        return products

    def _completed(self, data: bytes) -> list[bytes]:
        if not data.strip():
            return []
        if not _OPENING.match(data):
            data = self._given_early + data
        self._given_early = b""
        return [data[: MAX_BYTES + 1]]
