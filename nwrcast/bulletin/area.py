"""The zones of a product that lists none, worked out from its words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from re import Pattern

from nwrcast.bulletin import coast, headlines, limits, places, segments, ugc
from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.model import Level, Limits, Segment
from nwrcast.bulletin.text import Text, pattern, quote
from nwrcast.phrases import Phrase, phrase

_COAST = coast.PACIFIC + coast.ATLANTIC
_LANDMARKS = _COAST + coast.NAMED
_STATES = tuple((name.upper(), code) for code, name in places.STATES.items())
# What may follow "... IN EFFECT" and lead to an area: " FOR GUAM", " WHICH INCLUDES THE COAST"
_AREA_BEGINS = pattern(r" (?:FOR|WHICH INCLUDES|TO INCLUDE)\b")
# The first words after a list of areas: "IF YOU ARE LOCATED", "FOR OTHER US COASTS"
_AREA_ENDS = pattern(
    r"THIS (?:TEST )?MESSAGE|FOR (?:ALL )?OTHER|ALERTS IN THE|EXCEPT|EXCLUDING|NO TSUNAMI|IF YOU"
    r"|PERSONS|AUDIENCE|EVALUATION|EARTHQUAKE|UPDATES|RECOMMENDED|\bMEANS?\b|---|\$\$"
)
# Between two stretches of coast: a bullet, or "... TO ATTU AND FROM ..."
_NEXT_STRETCH = pattern(r"\*| AND (?=FROM )")
_BEARING = pattern(r"MILES [A-Z]{1,9} OF [A-Z]+")  # "30 miles SW of Nikolski" names no area
# "FROM CAPE DECISION TO CAPE FAIRWEATHER"
_STRETCH = pattern(r"\b(?:FROM|BETWEEN) .{1,200} (?:TO|AND) ")


def infer(text: Text, home: str | None, margin: Margin) -> list[Segment]:
    """A segment for each level that the words put in effect or end, always with a hold.

    `home` is the whole area that the product serves, if it serves just one.
    """
    areas: dict[segments.Change, list[str]] = defaultdict(list)
    ends: dict[segments.Change, list[Limits]] = defaultdict(list)
    for claims, where in announcements(text):
        stretches = _NEXT_STRETCH.split(where.words) if where.words else []
        stated = limits.read(where, margin)
        for claim in claims:
            areas[claim.level, claim.ended] += stretches
            ends[claim.level, claim.ended] += stated
    by_zone: dict[str, set[segments.Change]] = defaultdict(set)
    unplaced = []
    for change, stretches in areas.items():
        zones = zones_of(stretches or [(home or "").upper()], margin)
        for zone in zones:
            by_zone[zone].add(change)
        if not zones:
            unplaced.append(Segment((), *segments.levels([change])))
    outcomes: dict[tuple[Level | None, Level | None], list[str]] = defaultdict(list)
    for zone, changes in by_zone.items():
        outcomes[segments.levels(changes)].append(zone)
    found = []
    for (level, cancelled), alike in outcomes.items():
        own = ends[level, False] if level else ends[cancelled, True] if cancelled else []
        found.append(Segment(tuple(alike), level, cancelled, limits=limits.joined(own)))
    return found + unplaced


def announcements(text: Text) -> Iterator[tuple[list[headlines.Claim], Text]]:
    """The claims of each sentence about a level, and the words that name its area, if any do."""
    claims = headlines.claims(text.words)
    sentences = [list(same) for _, same in groupby(claims, lambda claim: claim.start)]
    stops = [*(sentence[0].start for sentence in sentences[1:]), len(text.words)]
    for sentence, stop in zip(sentences, stops, strict=False):
        rest = text[sentence[0].area : stop]
        end = _AREA_ENDS.search(rest.words)
        where = rest[: end.start() if end else None]
        yield sentence, where if _AREA_BEGINS.match(where.words) else where[:0]


def zones_of(stretches: Iterable[str], margin: Margin, home: str | None = None) -> tuple[str, ...]:
    """The US zones of the stretches that are named, or else of `home`, always with a hold."""
    zones: dict[str, None] = {}
    for stretch in dict.fromkeys(stretches):
        zones |= dict.fromkeys(_stretch(_BEARING.sub("", stretch), margin))
    if home and not zones:
        zones = dict.fromkeys(_stretch(home.upper(), margin))
    margin.hold(phrase("reading.area_inferred") if zones else phrase("reading.area_unknown"))
    return tuple(zones)


def unreached(text: Text, found: Sequence[Segment], bodies: Sequence[Text]) -> Iterator[Phrase]:
    """A doubt for each headline above the segments that names a coast which they do not reach.

    That is how a bulletin shows that it was cut between two segments. Zones are renumbered over
    the years, so a segment reaches a landmark by a zone beside it or by naming it.
    """
    reached: dict[segments.Change, set[str | int]] = defaultdict(set)
    for segment, body in zip(found, bodies, strict=True):
        for level, ended in ((segment.level, False), (segment.cancelled, True)):
            if level:
                reached[level, ended].update(segment.zones, _find(_LANDMARKS, body.words))
    carried = {segment.level for segment in found}
    for claims, where in announcements(text):
        changes = [(claim.level, claim.ended) for claim in claims]
        # `segments.uncarried` tells of a level that is in no segment at all.
        if not claims[0].headline or not (claims[0].ended or claims[0].level in carried):
            continue
        for index in _find(_LANDMARKS, _BEARING.sub("", where.words)):
            beside = _LANDMARKS[max(index - 1, 0) : index + 1]
            rows = beside if index < len(_COAST) else beside[-1:]
            zones = [zone for _, codes in rows for zone in _zones(codes)]
            if zones and all(reached[change].isdisjoint([index, *zones]) for change in changes):
                alert, words = segments.told(changes), quote(str(where))
                yield phrase("reading.uncarried_coast", alert=alert, words=words)
                break


def overreach(text: Text, found: Sequence[Segment]) -> Iterator[Phrase]:
    """A doubt if an alert is coded for a county of Hawaii that its words leave out.

    The public form of a local warning may list the whole state, and name the one county in danger.
    """
    counties = [set(_zones(codes)) for codes in coast.HAWAIIAN_COUNTIES]
    named: set[str] = set()
    said = ""
    for claims, where in announcements(text):
        if not claims[0].ended:
            named.update(_stretch(where.words, Margin()))
            said = said or str(where)
    listed = {zone for segment in found if segment.level for zone in segment.zones}
    left_out = [zones for zones in counties if zones & listed and not zones & named]
    if named and left_out:
        yield phrase("reading.more_zones_than_words", words=quote(said))


def _stretch(words: str, margin: Margin) -> list[str]:
    named = [zone for index in _find(coast.NAMED, words) for zone in _zones(coast.NAMED[index][1])]
    # Two breakpoints of the same ocean take in every zone between them.
    ends = sorted(_find(_COAST, words)[:2])
    in_the_pacific = [end < len(coast.PACIFIC) for end in ends]
    if len(ends) == 2 and in_the_pacific[0] == in_the_pacific[1]:
        return [zone for _, codes in _COAST[ends[0] : ends[1]] for zone in _zones(codes)] + named
    if ends or _STRETCH.search(words):
        margin.hold(phrase("reading.stretch_unknown", words=quote(words)))
        return named
    # With no breakpoint, a state's name stands for its whole coast.
    states = tuple(_STATES[index][1] for index in _find(_STATES, words))
    whole = (zone for _, codes in _COAST for zone in _zones(codes)) if states else ()
    return [zone for zone in whole if zone.startswith(states)] + named


def _find(table: Sequence[tuple[str, str]], words: str) -> list[int]:
    """The rows of a table that the words name, in the order in which they first do."""
    # `_names` gives each row one group, so a group's number tells its row.
    rows = ((match.lastindex or 0) - 1 for match in _names(table).finditer(words))
    return list(dict.fromkeys(rows))


@cache
def _names(table: Sequence[tuple[str, str]]) -> Pattern[str]:
    # The group is empty and comes last: `re` then passes over a row at its first letter.
    return pattern(r"\b(?:" + "|".join(f"(?:{name})()" for name, _ in table) + r")\b")


@cache
def _zones(codes: str) -> tuple[str, ...]:
    return tuple(ugc.expand(codes))
