"""Plain text: its paragraphs and its sentences."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

# "* Leave now", "- Leave now"
_BULLET = re.compile(r"(?:^|(?<= ))[*•]+ |^[-\u2013] ")
# Two words with a column's gap between them: "Ponce     3:21 PM"
_TABLE_ROW = re.compile(r"\w(?: {3,}|\t)\w")
# Where a sentence may end, with the next word as group 1: "now. Move", or between two headlines
_STOP = re.compile(r"(?<!\.)[.!?][\"”)]? (?=[\"“(¿¡]?(\w+))|\.\.\. (?=\.\.\.)")
# A period that ends no sentence: "St.", "Carr.", or an initial such as the last of "U.S."
_ABBREVIATION = re.compile(
    r"(?:\b(?:St|Ste|Mt|Pt|Ft|Dr|Dra|Mr|Mrs|Ms|Sr|Sra|Sta|Sto|Hwy|Rte|Carr|Núm|EE|vs"
    r"|Jan|Feb|Apr|Aug|Sept?|Oct|Nov|Dec)|\b(?<!')(?-i:[A-Z]))\.$",
    re.IGNORECASE,
)
_SHORT_MONTH = re.compile(r"\b(?:Mar|Jun|Jul|MAR|JUN|JUL)\.$")  # before a day: "Jul. 30"
# "5:24 p. m.", whose period may or may not end the sentence
_MERIDIEM = re.compile(r"\b[ap]\. ?m\.$", re.IGNORECASE)
# A word after it that shows that the sentence goes on: "AST", "Tuesday"
_AFTER_MERIDIEM = re.compile(r"[A-Z]{1,2}h?[SD]T|UTC|\w+day|\w+DAY|ON|DEL?|HORA")


def fold(text: str) -> str:
    """Without case or accents, as bulletins spell."""
    letters = unicodedata.normalize("NFD", text.lower())
    return "".join(c for c in letters if not unicodedata.combining(c) and c not in "'\u02bb\u2019")


def listed(items: Sequence[str], conjunction: str, *, serial_comma: bool = False) -> str:
    """The items as a list in a sentence: "Ponce, Lajas and Guánica"."""
    if len(items) == 1:
        return items[0]
    # A pause keeps a name with its own "and" apart: "Tutuila and Aunu'u, and Swains Island".
    needs_pause = serial_comma or any(f" {conjunction} " in item for item in items)
    comma = "," if needs_pause else ""
    return f"{', '.join(items[:-1])}{comma} {conjunction} {items[-1]}"


def contracted(spanish: str) -> str:
    """Mend the joins of a Spanish phrase: "de el" is "del", and "y Islas" is "e Islas"."""
    spanish = re.sub(r"\b([Dd])e el ", r"\1el ", spanish)
    spanish = re.sub(r"\b([Aa]) el ", r"\1l ", spanish)
    return re.sub(r" y (?=[Hh]?[IiÍí](?![aeo]))", " e ", spanish)


def paragraphs(text: str) -> list[list[str]]:
    """The sentences of each paragraph. A bullet or a row of a table starts a sentence."""
    blocks = re.split(r"\n\s*\n", "\n".join(text.splitlines()))
    found = ([s for item in _items(block) for s in sentences(item)] for block in blocks)
    return [paragraph for paragraph in found if paragraph]


def sentences(line: str) -> list[str]:
    """The sentences of running text, each with its full stop."""
    line = " ".join(unicodedata.normalize("NFC", line).split())
    line = re.sub(r" ?\. \. \.|…", "...", "".join(filter(str.isprintable, line)))
    cuts = [stop.end() for stop in _STOP.finditer(line) if _ends_sentence(line, stop)]
    pieces = (line[start:end] for start, end in zip([0, *cuts], [*cuts, None], strict=True))
    return [_stopped(piece) for piece in pieces if any(c.isalpha() or c.isdecimal() for c in piece)]


def _items(block: str) -> Iterator[str]:
    item: list[str] = []
    for line in block.split("\n"):
        first, *bullets = _BULLET.split(line.strip())
        if _TABLE_ROW.search(first):
            yield from (" ".join(item), first)
            item = []
        else:
            item.append(first)
        for bullet in bullets:
            yield " ".join(item)
            item = [bullet]
    yield " ".join(item)


def _ends_sentence(line: str, stop: re.Match[str]) -> bool:
    before, following = line[max(0, stop.start() - 8) : stop.start() + 1], stop[1]
    if following is None:
        return True
    if following[0].islower():
        return False
    if following[0].isdigit() and _SHORT_MONTH.search(before):
        return False
    if _MERIDIEM.search(before):
        return not _AFTER_MERIDIEM.fullmatch(following)
    return not _ABBREVIATION.search(before)


def _stopped(piece: str) -> str:
    piece = piece.strip().removeprefix("...").lstrip().rstrip(" .,;:")
    return piece if piece.endswith(("!", "?", '."', ".”", ".)")) else piece + "."
