"""A stand-in for NWS's Broadcast Message Handler, which reads its files and replaces as it does."""

import re
from datetime import UTC, datetime
from types import SimpleNamespace

# ESC a T_ENG SJUTSWENG 2603101800 2603101800 (8 spaces) 704R701702 CD IA VIC030 c 2603101900
_FILE = re.compile(
    r"\x1baT_(?P<language>ENG|SPA)(?P<product>[A-Z0-9]{8}[A-Z0-9 ])\d{20} {8}"
    r"(?P<number>\d{3})?(?:R(?P<replaces>(?:\d{3}){1,20}))?CD [I ](?P<tones>[AN ])"
    r"(?P<areas>[A-Z]{2}[C1-9]\d{3}(?:-[A-Z]{2}[C1-9]\d{3})*)c(?P<expires>\d{10})"
    r"\n(?P<text>.+)\n\x1bb\n",
    re.DOTALL,
)


def read(content):
    file = SimpleNamespace(**_FILE.fullmatch(content.decode()).groupdict())
    file.replaces = re.findall(r"\d{3}", file.replaces or "")
    file.expires = datetime.strptime(file.expires, "%y%m%d%H%M").replace(tzinfo=UTC)
    return file


class Handler:
    def __init__(self):
        self.taken, self._active = [], []

    def take(self, content, now):
        new = read(content)
        self.taken.append(new)
        if now < new.expires:
            self._active = [old for old in self._active if not _replaces(new, old)] + [new]

    def playing(self, now, area="", language="ENG"):
        active = [each for each in self._active if now < each.expires]
        return [each for each in active if each.language == language and area in each.areas]


def _replaces(new, old):
    if new.number or old.number:
        return new.language == old.language and old.number in (new.number, *new.replaces)
    return (new.product, new.areas) == (old.product, old.areas)
