"""An information statement: its point, its caveats, and the coasts that it speaks for."""

import re

from nwrcast.bulletin import scope
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Caveat, Fact, Point, Statement
from nwrcast.bulletin.text import pattern

# "NO TSUNAMI THREAT", "A TSUNAMI IS NOT EXPECTED"
_NO_DANGER = pattern(
    r"\bNO TSUNAMI (?:DANGER|THREAT|IS EXPECTED)|\bA (?:DAMAGING )?TSUNAMI IS NOT EXPECTED"
    r"|TSUNAMI WILL NOT BE GENERATED|NOT (?:SUFFICIENT|EXPECTED) TO GENERATE A TSUNAMI"
)
# "THE THREAT IS STILL BEING EVALUATED", "AN EVALUATION IS UNDERWAY"
_UNDECIDED = pattern(
    r"(?:BEING|STILL|UNDER) (?:EVALUAT|ANALY[SZ]|ASSESS|INVESTIGAT|REVIEW)[A-Z]*|IS UNDER ?WAY"
    r"|NOT YET (?:BEEN )?(?:KNOWN|DETERMINED)|COULD BE (?:ELEVATED|UPGRADED)"
)
# "SOME AREAS COULD SEE STRONG OR UNUSUAL CURRENTS", "STRONG CURRENTS ARE POSSIBLE"
_CURRENTS = pattern(
    r"\b(?:MAY|COULD|POSSIBILITY OF|THREAT OF) (?!NOT )[-A-Z ]{0,90}?CURRENTS\b"
    r"|\bCURRENTS (?:ARE (?:POSSIBLE|EXPECTED|LIKELY)|MAY(?! NOT)|COULD)"
)
_CAVEATS = {
    # "MAY EXPERIENCE NON-DAMAGING SEA LEVEL CHANGES"
    Caveat.SEA_LEVEL_CHANGES: pattern(
        r"(?:SMALL|MINOR|NON-DAMAGING|NON-DESTRUCTIVE) SEA LEVEL (?:CHANGES|FLUCTUATIONS)"
    ),
    # "LOCAL TSUNAMIS ARE POSSIBLE DUE TO UNDERWATER LANDSLIDES"
    Caveat.LANDSLIDES: pattern(r"(?:UNDERWATER|UNDERSEA|SUBMARINE) (?:LAND)?SLIDES?"),
    # "DESTRUCTIVE ALONG COASTS LOCATED IN THE REGION OF THE EARTHQUAKE EPICENTER"
    Caveat.NEAR_SOURCE: pattern(
        r"(?:DESTRUCTIVE|WAVES|POSSIBLE) (?:ALONG|FOR|ON) COASTS [A-Z ]{1,60}? EPICENTER"
    ),
    # "HAWAII COULD BE ELEVATED TO A WATCH OR WARNING STATUS"
    Caveat.MAY_BE_RAISED: pattern(
        r"(?:COULD|MAY) BE (?:ELEVATED|UPGRADED)|(?:WATCH|ADVISORY|WARNING) (?:MAY|COULD) BE ISSUED"
    ),
}
# "THIS TSUNAMI INFORMATION STATEMENT IS FOR ALASKA", but not "... IS FOR INFORMATION ONLY"
_ADDRESSED = pattern(r"INFORMATION STATEMENT (?:IS )?(?=FOR (?!INFORMATION|TEST))")
# What follows "NO TSUNAMI THREAT" when it is limited: "TO HAWAII", "ALONG THE OREGON COAST"
_LIMITED = pattern(
    r"(?: FROM (?:THIS|THE) EARTHQUAKE)?(?: EXISTS| IS EXPECTED| DAMAGING)?(?: AT THIS TIME)?"
    r" (?:FOR|TO|ALONG|IN|ON) (?!THIS |THESE |THOSE |YOUR |THE (?:AREAS|STATES|COASTS) LISTED)"
)
# "THERE IS NO TSUNAMI THREAT TO THE WEST COAST, EXCEPT NEAR ..."
_EXCEPTION = pattern(r"(?:U\.S\.|\.\.\.|[^.*]){0,250}?\b(?:EXCEPT|EXCLUDING|OUTSIDE|OTHER THAN)\b")


def rules_out_danger(words: str) -> bool:
    """Whether it says outright that there is no danger, with no exception and nothing undecided."""
    sentences = list(_NO_DANGER.finditer(words))
    excepted = any(_EXCEPTION.match(words, sentence.end()) for sentence in sentences)
    return bool(sentences) and not excepted and not _UNDECIDED.search(words)


def read(words: str, usual_scope: tuple[str, ...], margin: Margin) -> Statement:
    """What an information statement concludes, and for which coasts.

    `usual_scope` is the zones that it lists, or else the coasts that its product serves.
    """

    def says(sentence: re.Pattern[str]) -> bool:
        match = sentence.search(words)
        if match:
            margin.mark(Fact.ASSESSMENT, match.span())
        return bool(match)

    point = None
    if says(_UNDECIDED):
        point = Point.EVALUATING
    elif says(_CURRENTS):
        point = Point.CURRENTS
    elif rules_out_danger(words) and says(_NO_DANGER):
        point = Point.NO_THREAT
    caveats = tuple(caveat for caveat, sentence in _CAVEATS.items() if says(sentence))

    # An all-clear reaches no farther than the sentence that gives it.
    cleared = []
    if rules_out_danger(words):
        limits = (_LIMITED.match(words, sentence.end()) for sentence in _NO_DANGER.finditer(words))
        cleared = [limit.end() for limit in limits if limit]
    addressed = [match.end() for match in _ADDRESSED.finditer(words)]
    lists = {start: scope.rest_of_clause(words, start) for start in cleared or addressed}
    for start, names in lists.items():
        margin.mark(Fact.ASSESSMENT, (start, start + len(names.rstrip())))
    coasts = scope.named(" ; ".join(lists.values())) if lists else usual_scope
    return Statement(coasts, point, caveats)
