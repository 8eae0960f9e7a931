"""A bulletin's text with the facts that were read from it set off, for a person to check."""

from dataclasses import dataclass

from nwrcast.bulletin import Bulletin

LONGEST_SHOWN = 60_000  # characters; the page is redrawn every second


@dataclass(frozen=True)
class Piece:
    text: str
    fact: str | None = None


def marked(bulletin: Bulletin) -> tuple[Piece, ...]:
    """The text in pieces, which put together are the text, or as much of it as is shown."""
    text, pieces, done = bulletin.text[:LONGEST_SHOWN], [], 0
    for mark in bulletin.marks:
        pieces.append(Piece(text[done : mark.start]))
        pieces.append(Piece(text[mark.start : mark.end], mark.fact.value))
        done = mark.end
    pieces.append(Piece(text[done:] + ("\n[…]" if text != bulletin.text else "")))
    return tuple(piece for piece in pieces if piece.text)
