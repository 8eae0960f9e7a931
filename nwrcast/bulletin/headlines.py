"""Sentences that put a level in effect or end it."""

from dataclasses import dataclass

from nwrcast.bulletin.model import Level
from nwrcast.bulletin.text import pattern

# "WARNING", "ADVISORIES", "WATCHES"
_LEVEL = r"(?:WARNING|ADVISOR(?:Y|IE)|WATCH(?:E(?=S))?)S?"
_LEVELS = {"WARN": Level.WARNING, "ADVI": Level.ADVISORY, "WATC": Level.WATCH}
# "TSUNAMI WARNING IS NOW IN EFFECT", "TSUNAMI WATCH FOR HAWAII IS NOW CANCELLED",
# "TSUNAMI WARNING AND WATCH ARE IN EFFECT"
_SENTENCE = pattern(
    rf"TSUNAMI (?P<levels>{_LEVEL}(?:(?:,| AND|, AND|/|\.\.\.) ?(?:TSUNAMI )?{_LEVEL}){{0,2}})"
    r"(?P<area> FOR [A-Z ]{1,50}?(?= (?:IS|ARE|HAS|HAVE|REMAINS) ))?"
    r"(?: (?:IS|ARE|HAS BEEN|HAVE BEEN|REMAINS?|CONTINUES?|NOW|STILL)){0,3} "
    r"(?:(?P<ended>CANCELL?ED|CANCELLATION|ENDED|(?:HAS )?EXPIRED|NO LONGER IN EFFECT)"
    r"|IN EFFECT|ISSUED(?! BY)|MODIFIED|EXTENDED|EXPANDED"
    r"|FROM THE PACIFIC TSUNAMI WARNING CENTER)\b"
)
# The words just before a sentence that claims nothing: "THERE IS NO ", "IF A "
_UNREAL = pattern(
    r"\b(?:NO|NOT|OR|NOR|IF|WHEN|WHERE|WHILE|UNLESS|UNTIL|ONCE)(?: -)?(?: AN?| THE)? $"
)
_REMAINS = pattern(r" (?:REMAINS?|CONTINUES?|STILL) ")  # "WARNING REMAINS IN EFFECT"
# The dots that open a headline, and its first words: "...A ", "...THE TEST "
_DOTS = pattern(r"(?<![A-Z.])\.{3,4} ?(?:[A-Z]{1,8} ){0,3}$")
# Before February 2008 an "advisory statement" was for the coasts in no danger.
_NO_LEVEL = pattern(r"ADVISORY STATEMENT|(?:INFORMATION|ADVISORY) ONLY|INFORMATION STATEMENT")
# "A TSUNAMI ALERT IS NOW IN EFFECT"
_UNKNOWN_LEVEL = pattern(
    rf"TSUNAMI (?!{_LEVEL}|MESSAGE)[A-Z]{{3,15}} (?:IS|REMAINS|CONTINUES) (?:NOW )?IN EFFECT"
)


@dataclass(frozen=True)
class Claim:
    """What one sentence says of one level: that it is in effect, or that it has ended."""

    level: Level
    ended: bool
    headline: bool  # set off by dots, so it is about this product's own area
    start: int
    end: int
    area: int  # where the words that name its area would begin


def claims(words: str) -> list[Claim]:
    """What each such sentence says, leaving out those with a "no" or an "if"."""
    found = []
    for match in _SENTENCE.finditer(words):
        before = (words, max(match.start() - 40, 0), match.start())
        if _UNREAL.search(*before):
            continue
        headline = bool(_DOTS.search(*before))
        area = match.start("area") if match["area"] else match.end()
        for stem, level in _LEVELS.items():
            if stem in match["levels"]:
                found.append(Claim(level, bool(match["ended"]), headline, *match.span(), area))
    return found


def continued(words: str) -> tuple[Level, ...]:
    """The levels that a headline says remain in effect, and that none announces anew."""
    remain: set[Level] = set()
    new: set[Level] = set()
    for claim in claims(words):
        if claim.headline and not claim.ended:
            remains = _REMAINS.search(words, claim.start, claim.end)
            (remain if remains else new).add(claim.level)
    return tuple(level for level in Level if level in remain - new)


def says_no_level(words: str) -> bool:
    """Whether a segment says outright that it is for information only."""
    return bool(_NO_LEVEL.search(words))


def unknown_level(words: str) -> str | None:
    """The words that put in effect something that is no warning, advisory or watch."""
    for match in _UNKNOWN_LEVEL.finditer(words):
        if not _UNREAL.search(words, max(match.start() - 40, 0), match.start()):
            return match[0]
    return None
