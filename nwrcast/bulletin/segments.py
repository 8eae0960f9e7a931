"""Segments: a list of zones, and what VTEC and the headline say of them."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta
from functools import reduce

from nwrcast.bulletin import headlines, limits, times, ugc, vtec
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Level, Limits, Segment, Vtec
from nwrcast.bulletin.text import Text, quote
from nwrcast.phrases import Phrase, phrase

END_MARK = "$$"

Change = tuple[Level, bool]  # a level, and whether it has ended


def spans(words: str, groups: Sequence[ugc.Group]) -> list[slice]:
    """Where the text of each group's segment lies."""
    stops = [*(group.start for group in groups[1:]), len(words)]
    found = []
    for group, stop in zip(groups, stops, strict=False):
        mark = words.find(END_MARK, group.end, stop)
        found.append(slice(group.end, stop if mark < 0 else mark))
    return found


def alerts(
    text: Text, groups: Sequence[ugc.Group], issued: datetime, test: bool, margin: Margin
) -> list[Segment]:
    """The segments of a product that issues, continues or cancels a level."""
    # The signs that text was lost. What is left of a test is still a test, so it needs no hold.
    loss = margin.note if test else margin.hold
    words, segments, coded = text.words, [], 0
    for group, span in zip(groups, spans(words, groups), strict=True):
        body, zone = words[span], group.zones[0]
        codes, claims = vtec.strings(body), headlines.claims(body)
        coded += len(codes)
        level, cancelled = outcome(codes, claims, issued, margin)
        if not codes and (level or cancelled):
            loss(phrase("reading.no_vtec", zone=zone))
        elif not codes and not headlines.says_no_level(body):
            loss(phrase("reading.no_level", zone=zone))
        if group.damaged or not (group.expiry or body.lstrip().startswith("/")):
            loss(phrase("reading.damaged_zones", zone=zone))
        if cancelled and not level and (unknown := headlines.unknown_level(body)):
            loss(phrase("reading.unknown_level", words=quote(unknown)))
        expires = group.expires(issued, margin)
        ends = _limits(text[span], claims, level, margin) if level or cancelled else ()
        segments.append(
            Segment(group.zones, level, cancelled, expires, vtec=tuple(codes), limits=ends)
        )
    if coded < len(vtec.strings(words)):
        loss(phrase("reading.vtec_without_zones"))
    for doubt in uncarried(words, segments):
        loss(doubt)
    return segments


def uncarried(words: str, segments: Sequence[Segment]) -> list[Phrase]:
    """A doubt for each headline whose level is in effect in none of the segments."""
    carried = {segment.level for segment in segments}
    return [
        phrase("reading.uncarried", alert=told([(claim.level, False)]))
        for claim in headlines.claims(words)
        if claim.headline and not claim.ended and claim.level not in carried
    ]


def outcome(
    codes: Sequence[Vtec], claims: Sequence[headlines.Claim], issued: datetime, margin: Margin
) -> tuple[Level | None, Level | None]:
    """The level in effect and the level ended: by VTEC, or failing that by the first claim."""
    if not codes:
        headlined = [claim for claim in claims if claim.headline] or claims[:1]
        return levels({(claim.level, claim.ended) for claim in headlined})
    coded = {(code.level, code.ended) for code in codes}
    level, cancelled = levels(coded)
    claimed = {(claim.level, claim.ended) for claim in claims}
    if level:  # that another level has ended is no contradiction
        claimed -= {(other, True) for other in Level if other != level}
    borne_out = ((level, False) if level else (cancelled, True)) in claimed
    # A downgrade that has lost its NEW line reads as an all-clear but for its second headline.
    still_on = not level and any(claim.headline and not claim.ended for claim in claims)
    if claimed - coded and (still_on or not borne_out):
        said = told(claimed - coded)
        margin.hold(phrase("reading.text_contradicts", coded=told(coded), claimed=said))
    for code in codes:
        if code.action == "UPG" and not level:
            margin.hold(phrase("reading.upgrade_to_nothing", level=code.level.phrase))
        if code.action == "NEW" and code.begins and abs(code.begins - issued) > timedelta(hours=2):
            begins, shown = times.shown(code.begins), times.shown(issued)
            margin.hold(phrase("reading.vtec_time_contradicts", begins=begins, issued=shown))
    return level, cancelled


def levels(changes: Collection[Change]) -> tuple[Level | None, Level | None]:
    """The highest level in effect, and the highest other level that has ended."""
    highest_first = list(reversed(Level))
    level = next((each for each in highest_first if (each, False) in changes), None)
    ended = (each for each in highest_first if (each, True) in changes and each != level)
    return level, next(ended, None)


def told(changes: Collection[Change]) -> Phrase:
    """The changes in words: "a tsunami advisory and a canceled tsunami warning"."""
    each = [
        phrase(f"reading.ended_{level}") if ended else phrase(f"reading.standing_{level}")
        for level, ended in sorted(changes)
    ]
    return reduce(lambda first, second: phrase("reading.both", first=first, second=second), each)


def _limits(
    body: Text, claims: Sequence[headlines.Claim], level: Level | None, margin: Margin
) -> tuple[Limits, ...]:
    """From the line that names the segment's area, or else from the headline of its level."""
    found = limits.read(body[: claims[0].start if claims else None], margin)
    own = [claim for claim in claims if (claim.level == level if level else claim.ended)]
    if own and not found:
        end = body.words.find("...", own[0].area)
        found = limits.read(body[own[0].area : end if end >= 0 else None], margin)
    return limits.joined(found)
