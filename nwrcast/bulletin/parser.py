"""Find the products in a file and give each to its reader."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice, pairwise

from nwrcast.bulletin import cap, intake, masthead, teletype, vtec, wording
from nwrcast.bulletin.cap import geojson
from nwrcast.bulletin.model import Bulletin
from nwrcast.bulletin.segments import END_MARK
from nwrcast.bulletin.text import Text
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.phrases import phrase

# The readers' reasons for skipping a product that is whole, and simply about something else.
OTHER_KINDS = ("reading.other_product", "reading.other_text", "cap.other_event")

_MOST_PIECES = 2000
_FLAGS = re.IGNORECASE | re.ASCII
# To its end tag, or to the next message if it was cut off. A DOCTYPE stays, to be refused.
# "<alert xmlns=...> ... </alert>"
_CAP = re.compile(
    r"((?:<!DOCTYPE\s++(?:\w{1,20}:)?alert|<(?:\w{1,20}:)?alert(?=[\s>]))"
    r"(?:[^<]++|<(?!/?(?:\w{1,20}:)?alert[\s>]))*+(?:</(?:\w{1,20}:)?alert\s*+>)?)",
    _FLAGS,
)
# A teletype feed puts "ZCZC" before each product and "NNNN" after it.
_FRAME = re.compile(r"\b(?:ZCZC|NNNN)\b", _FLAGS)
_HEADING = re.compile(masthead.WMO_HEADING, _FLAGS)
# A word just before a heading, which is then only quoted: the "E " of "SEE WECA41 PHEB 101830"
_IN_A_SENTENCE = re.compile(r"[A-Z] \Z", _FLAGS)
# The start of a masthead: "NWS PACIFIC ...", "MESSAGE NUMBER 2 NWS ..."
_ISSUER = re.compile(
    r"^[ \t]*+NWS\s|\b(?:NUMBER\s++\d++|STATEMENT)\W++(?:TEST\s++)?(?:NWS|PACIFIC|NATIONAL)\s",
    _FLAGS | re.MULTILINE,
)
_OPENING = re.compile(  # the first line of a product that lost its heading
    r"^ *+(?:(?:TSU|TIB|EQI)\w{3}\b|BULLETIN|\w\w[CZ]\d{3}|.*NUMBER)", _FLAGS | re.MULTILINE
)
# A feed's number for the next product, left after this one's end mark: "$$ 521"
_SEQUENCE_NUMBER = re.compile(r"(?<=\$\$)\s++\d{3,5}\Z")
# The root element, after any declarations: '<?xml version="1.0"?> <feed xmlns=...'
_NEWS_FEED = re.compile(r"(?:\s*+<[?!][^<>]*+>)*+\s*+<(?:feed|rss)[\s>]", _FLAGS)

Reader = Callable[[str], Bulletin]


def parse(data: bytes | str) -> list[Bulletin]:
    """Every tsunami product and Special Weather Statement in the data, in order.

    Raises NwrcastError if there is none. Other products are skipped, with a note on the rest.
    """
    bulletins: list[Bulletin] = []
    errors: list[NwrcastError] = []
    banner = False  # text outside the products announces a test
    pieces = list(islice(_products(intake.decoded(data)), _MOST_PIECES + 1))
    if len(pieces) > _MOST_PIECES:
        raise NwrcastError(phrase("reading.too_many", limit=_MOST_PIECES))
    for reader, piece in pieces:
        try:
            if reader:
                bulletins.append(reader(piece))
                continue
        except NwrcastError as error:
            errors.append(error)
        # A product of another kind that is a test says nothing about ours.
        if reader in (None, teletype.read) and not _HEADING.match(piece):
            banner = banner or wording.is_a_banner(piece)
    if not bulletins:
        raise _most_serious(errors) if errors else NwrcastError(phrase("reading.other_text"))
    if banner:
        hold = Doubt.hold(phrase("reading.banner"))
        bulletins = [each if each.test else _doubted(each, hold) for each in bulletins]
    if errors:
        cause = _most_serious(errors).phrase
        note = Doubt.note(phrase("reading.skipped", count=len(errors), cause=cause))
        bulletins = [_doubted(bulletin, note) for bulletin in bulletins]
    return bulletins


def _most_serious(errors: list[NwrcastError]) -> NwrcastError:
    """The first damaged product's error, which may hide a warning, or else the first of all."""
    damage = (error for error in errors if error.phrase.code not in OTHER_KINDS)
    return next(damage, errors[0])


def _products(text: str) -> Iterator[tuple[Reader | None, str]]:
    """Each product with its reader, and with None the text between products."""
    if _NEWS_FEED.match(text) and not _CAP.search(text):
        raise NwrcastError(phrase("reading.news_feed"))
    # JSON comes first, since cleaning would turn a curly quotation mark into the end of a string.
    features, rest = geojson.split(text)
    yield from ((cap.read_feature, feature) for feature in features)
    if not features or intake.plain(rest).strip():
        yield from _pieces(intake.clean(rest))


def _pieces(text: str) -> Iterator[tuple[Reader | None, str]]:
    for index, part in enumerate(_CAP.split(text)):
        # Splitting at a group puts what it matched at the odd places.
        if index % 2:
            yield cap.read_xml, part
            continue
        for frame in _FRAME.split(part):
            texts = [
                _SEQUENCE_NUMBER.sub("", each.strip())
                for piece in _at_headings(frame)
                for each in _at_mastheads(piece)
            ]
            products = [each for each in texts if _is_a_product(each)]
            for product in products:
                yield from _without_banner(product, alone=len(products) == 1)
            yield from (
                (None, each)
                for each in texts
                if each and not (each.isdigit() or _is_a_product(each))
            )


def _is_a_product(text: str) -> bool:
    return bool(_HEADING.match(text) or _ISSUER.search(text) or vtec.strings(text.upper()))


def _without_banner(product: str, *, alone: bool) -> Iterator[tuple[Reader | None, str]]:
    """Part a product from a test banner after its end mark, unless that is surely its own."""
    body, mark, trailer = product.rpartition(END_MARK)
    words = Text.of(trailer).words
    own = not mark or vtec.strings(words) or (alone and wording.announces_a_test(words))
    if not own and wording.is_a_banner(trailer):
        yield from ((teletype.read, body + mark), (None, trailer))
    else:
        yield teletype.read, product


def _at_headings(text: str) -> list[str]:
    """Split at WMO headings, but not at one that a product quotes."""
    starts = [match.start() for match in _HEADING.finditer(text)]
    starts[1:] = [
        start for start in starts[1:] if not _IN_A_SENTENCE.search(text, start - 2, start)
    ]
    return [text[start:end] for start, end in pairwise([0, *starts, len(text)])]


def _at_mastheads(text: str) -> list[str]:
    """Split where a product with no heading follows an end mark."""
    products: list[list[str]] = [[]]
    for block in text.split(END_MARK):
        if products[-1] and "NUMBER" in block[:400].upper() and _ISSUER.search(block, 0, 600):
            opening = _OPENING.search(block, 0, 400)
            above = block[: opening.start() if opening else 0]
            products[-1].append(above)
            products.append([])
            block = block.removeprefix(above)
        products[-1].append(block)
    return [END_MARK.join(blocks) for blocks in products]


def _doubted(bulletin: Bulletin, doubt: Doubt) -> Bulletin:
    return replace(bulletin, doubts=(*bulletin.doubts, doubt))
