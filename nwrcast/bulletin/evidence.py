"""Whether a bulletin says that a tsunami exists, and that its waves have come."""

from nwrcast.bulletin import scope
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Evidence, Fact
from nwrcast.bulletin.text import pattern

# "A SIGNIFICANT TSUNAMI HAS BEEN GENERATED", "TSUNAMI WAVES HAVE BEEN OBSERVED"
_CONFIRMED = pattern(
    r"TSUNAMI (?:WAVES )?(?:HAS BEEN|HAVE BEEN|WAS|WERE|IS) (?:NOW )?(?:GENERATED|CONFIRMED)"
    r"|TSUNAMI (?:WAVES )?(?:HAS BEEN|HAVE BEEN|WAS|WERE) (?:OBSERVED|RECORDED)"
)
# "WAVES HAVE REACHED", "WAVES THAT CAN BE A HAZARD ... ARE NOW AFFECTING"
_ARRIVED = pattern(
    r"(?:WAVES HAVE|TSUNAMI HAS) (?:NOW |ALREADY )?(?:REACHED|ARRIVED)"
    r"|WAVES (?:THAT [A-Z ]{1,160}? )?ARE (?:NOW|CURRENTLY|STILL) (?:AFFECTING|IMPACTING|ARRIVING)"
)
# "WAVES MAY ALREADY HAVE ARRIVED OR MAY COME ASHORE WITHIN MINUTES"
_IMMINENT = pattern(
    r"(?:WAVES?|TSUNAMI) (?:MAY|COULD|WILL) (?:ALREADY HAVE ARRIVED"
    r"|(?:COME ASHORE|ARRIVE|STRIKE) (?:WITHIN|IN) (?:A FEW |THE NEXT FEW )?MINUTES)"
    r"|URGENT LOCAL TSUNAMI WARNING"  # Hawaii's, for an earthquake under its own coast
)
# Earlier in the same clause: "IF A ...", "NO DESTRUCTIVE ...", "UNTIL THE ..."
_UNREAL = pattern(r"\b(?:IF|WHETHER|NO|NOT|UNLESS|UNTIL|WHEN|WHERE|ONCE|AFTER|MEANS?)\b[A-Z ,]*$")


def read(words: str, home: str | None, margin: Margin) -> Evidence | None:
    """Whether a tsunami is said to exist, or to have arrived. None if neither is said.

    `home` is the one area that the product serves, if it serves just one. Waves that have reached
    some other coast, or one of several, only confirm the tsunami.
    """
    evidence = None
    for sentence in (_CONFIRMED, _ARRIVED):
        for match in sentence.finditer(words):
            if _UNREAL.search(words, max(match.start() - 50, 0), match.start()):
                continue
            margin.mark(Fact.ASSESSMENT, match.span())
            if sentence is _ARRIVED and home:
                reached = scope.named(scope.rest_of_clause(words, match.end()))
                if _states(reached) & _states(scope.named(home.upper())):
                    return Evidence.ARRIVED
            evidence = Evidence.CONFIRMED
    return evidence


def is_imminent(words: str, margin: Margin) -> bool:
    """Whether it says that waves are minutes away, as a local warning does in place of times."""
    found = [match.span() for match in _IMMINENT.finditer(words)]
    margin.mark(Fact.ASSESSMENT, *found)
    return bool(found)


def _states(zones: tuple[str, ...]) -> set[str]:
    return {zone[:2] for zone in zones}
