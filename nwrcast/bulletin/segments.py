"""Segments: a list of zones, and what VTEC and the headline say of them."""

from collections.abc import Collection, Sequence
from datetime import datetime, timedelta

from nwrcast.bulletin import headlines, times, ugc, vtec
from nwrcast.bulletin.model import Level, Segment, Vtec
from nwrcast.errors import Doubt

END_MARK = "$$"

Change = tuple[Level, bool]  # a level, and whether it has ended


def spans(words: str, groups: Sequence[ugc.Group]) -> list[slice]:
    """Where the text of each group's segment lies."""
    limits = [*(group.start for group in groups[1:]), len(words)]
    marks = [
        words.find(END_MARK, group.end, limit) for group, limit in zip(groups, limits, strict=False)
    ]
    return [
        slice(group.end, limit if mark < 0 else mark)
        for group, limit, mark in zip(groups, limits, marks, strict=False)
    ]


def alerts(
    words: str, groups: Sequence[ugc.Group], issued: datetime, test: bool, doubts: list[Doubt]
) -> list[Segment]:
    """The segments of a product that issues, continues or cancels a level."""
    # The signs that text was lost. What is left of a test is still a test, so it needs no hold.
    loss = Doubt.note if test else Doubt.hold
    segments, coded = [], 0
    for group, span in zip(groups, spans(words, groups), strict=True):
        body, name = words[span], f"The segment for {group.zones[0]}"
        codes = vtec.strings(body)
        coded += len(codes)
        level, cancelled = outcome(codes, headlines.claims(body), issued, doubts)
        if not codes and (level or cancelled):
            doubts.append(loss(f"{name} has no VTEC line, so it may be part of a test."))
        elif not codes and not headlines.says_no_level(body):
            doubts.append(loss(f"{name} names no alert level."))
        if group.damaged or not (group.expiry or body.lstrip().startswith("/")):
            doubts.append(loss(f"{name} has a damaged list of zones, so some may be missing."))
        expires = group.expires(issued, doubts)
        segments.append(Segment(group.zones, level, cancelled, expires, vtec=tuple(codes)))
    if coded < len(vtec.strings(words)):
        doubts.append(loss("A VTEC line has no list of zones, so part of the area is missing."))
    doubts += map(loss, uncarried(words, segments))
    return segments


def uncarried(words: str, segments: Sequence[Segment]) -> list[str]:
    """A doubt's text for each headline whose level is in effect in none of the segments."""
    carried = {segment.level for segment in segments}
    return [
        f"A headline announces a tsunami {claim.level}, but no segment carries it."
        for claim in headlines.claims(words)
        if claim.headline and not claim.ended and claim.level not in carried
    ]


def outcome(
    codes: Sequence[Vtec],
    claims: Sequence[headlines.Claim],
    issued: datetime,
    doubts: list[Doubt],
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
    if claimed - coded and ((level, False) if level else (cancelled, True)) not in claimed:
        doubts.append(
            Doubt.hold(f"VTEC gives {_told(coded)}, but the text gives {_told(claimed - coded)}.")
        )
    for code in codes:
        if code.action == "UPG" and not level:
            doubts.append(Doubt.hold(f"VTEC upgrades the {code.level} but does not say to what."))
        if code.action == "NEW" and code.begins and abs(code.begins - issued) > timedelta(hours=2):
            doubts.append(
                Doubt.hold(
                    f"The VTEC time ({times.shown(code.begins)}) contradicts the issue time "
                    f"({times.shown(issued)}): this may be a drill or an old bulletin."
                )
            )
    return level, cancelled


def levels(changes: Collection[Change]) -> tuple[Level | None, Level | None]:
    """The highest level in effect, and the highest other level that has ended."""
    highest_first = list(reversed(Level))
    level = next((each for each in highest_first if (each, False) in changes), None)
    ended = (each for each in highest_first if (each, True) in changes and each != level)
    return level, next(ended, None)


def _told(changes: Collection[Change]) -> str:
    return " and ".join(
        f"a {'cancelled ' if ended else ''}tsunami {level}" for level, ended in sorted(changes)
    )
