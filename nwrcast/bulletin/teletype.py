"""A text product, from its masthead to its end mark."""

from dataclasses import replace
from datetime import datetime

from nwrcast.bulletin import (
    area,
    coast,
    earthquake,
    headlines,
    masthead,
    prose,
    segments,
    statement,
    ugc,
    vtec,
    waves,
    wording,
)
from nwrcast.bulletin.margin import Margin, apart, in_raw
from nwrcast.bulletin.model import Bulletin, Fact, Product, Segment
from nwrcast.bulletin.segments import END_MARK
from nwrcast.bulletin.text import Text, pattern, quote
from nwrcast.errors import Doubt
from nwrcast.phrases import phrase

_NEVER_AIRED = (Product.INTERNATIONAL, Product.SPANISH, Product.COMMUNICATIONS_TEST)
_PUBLIC_FORM = "PUBLIC TSUNAMI MESSAGE"
_SEGMENT_BEGUN = pattern(r"\$\$ [A-Z]{2}[CZ]\d{1,3}(?:>\d{0,3})?$")  # "$$ PZZ53", and no more


def read(raw: str) -> Bulletin:
    """The bulletin in one text product.

    Raises NwrcastError unless this is a tsunami product or a Special Weather Statement.
    """
    text, margin = Text.of(raw), Margin()
    words = text.words
    head = masthead.read(words, margin)
    issued, groups = head.issued, ugc.groups(words)
    home = coast.home(head.code, [zone for group in groups for zone in group.zones], words)
    end = words.rfind(END_MARK)
    whole = end > (groups[-1].start if groups else len(head.title))
    test = _is_a_test(words, end if whole else len(words), margin)
    product = _product(head, words, test)

    found: list[Segment] = []
    if product is Product.SPECIAL_WEATHER:
        found = statement.read(text, groups, issued, margin)
    elif product is Product.ALERT:
        found = _alerts(text, groups, issued, home, test, margin)
    elif product is Product.SPANISH:
        margin.note(masthead.spanish_note(head.code))
    elif product is not Product.INTERNATIONAL:
        found = [Segment(group.zones, expires=group.expires(issued, margin)) for group in groups]
    if found:
        margin.mark(Fact.ZONES, *(text.span(group.start, group.end) for group in groups))

    if product is Product.ALERT and masthead.is_international(head.code):
        margin.hold(phrase("reading.international_with_vtec", code=head.code))
    if not whole and not test and product not in _NEVER_AIRED:
        margin.hold(phrase("reading.no_end_mark"))
    if product in _NEVER_AIRED:
        margin.doubts = [Doubt.note(doubt.phrase) for doubt in margin.doubts]

    bulletin = Bulletin(
        awips_id=head.awips_id,
        product=product,
        issued=issued,
        test=test,
        form="segmented" if groups else "public",
        wmo_heading=head.wmo_heading,
        events=vtec.events(words),
        segments=tuple(found),
        text=raw,
        correction=masthead.is_a_correction(words, words),
    )
    if product not in (Product.SPECIAL_WEATHER, Product.SPANISH):
        quake = earthquake.read(text, issued, margin)
        readings = waves.read(text, issued, home, margin)
        bulletin = prose.completed(bulletin, words, quake, readings, head.code, home, margin)
    doubts, marks = tuple(dict.fromkeys(margin.doubts)), apart(in_raw(margin.marks, raw))
    return replace(bulletin, doubts=doubts, marks=marks)


def _is_a_test(words: str, end: int, margin: Margin) -> bool:
    """What follows the `end` may be a mail signature, so it has to say more than the body."""
    sign, coded = wording.sign_of_a_test(words[:end]), vtec.marks_a_test(words)
    if sign:
        margin.mark(Fact.TEST, sign.span())
    if coded or wording.announces_a_test(words[end:]):
        return True
    if sign and vtec.strings(words):
        return wording.outweighs_its_codes(words[:end], margin)
    return bool(sign)


def _alerts(
    text: Text,
    groups: list[ugc.Group],
    issued: datetime,
    home: str | None,
    test: bool,
    margin: Margin,
) -> list[Segment]:
    """The segments of an alert, with a doubt for whatever shows that part of it is missing."""
    words = text.words
    losses = [phrase("reading.unknown_vtec", words=quote(line)) for line in vtec.unread(words)]
    if groups:
        found = segments.alerts(text, groups, issued, test, margin)
        bodies = [text[span] for span in segments.spans(words, groups)]
        losses += area.unreached(text[: groups[0].start], found, bodies)
        if _PUBLIC_FORM in words:
            losses += area.overreach(text, found)
        if _SEGMENT_BEGUN.match(words, max(words.rfind(END_MARK), 0)):
            losses.append(phrase("reading.segment_begun"))
    else:
        found = area.infer(text, home, margin)
    for loss in losses:
        (margin.note if test else margin.hold)(loss)
    if not found:
        margin.hold(phrase("reading.nothing_named"))
    stated = {(each.level, False) for each in found} | {(each.cancelled, True) for each in found}
    claims = [each for each in headlines.claims(words) if (each.level, each.ended) in stated]
    margin.mark(Fact.LEVEL, *vtec.spans(words), *((claim.start, claim.end) for claim in claims))
    return found


def _product(head: masthead.Masthead, words: str, test: bool) -> Product:
    """Ids are sometimes wrong, so an alert is known by what it says."""
    if head.code.startswith("SPS"):
        return Product.SPECIAL_WEATHER
    if masthead.is_spanish(head.code):
        return Product.SPANISH
    if vtec.strings(words) or vtec.unread(words):
        return Product.ALERT
    if masthead.is_international(head.code):
        return Product.INTERNATIONAL
    claims = headlines.claims(words)
    if any(claim.headline for claim in claims):
        return Product.ALERT
    if test and "COMMUNICATION" in head.title:
        return Product.COMMUNICATIONS_TEST
    if not head.code.startswith("TSU") or "INFORMATION STATEMENT" in head.title:
        return Product.INFORMATION
    return Product.COMMUNICATIONS_TEST if test and not claims else Product.ALERT
