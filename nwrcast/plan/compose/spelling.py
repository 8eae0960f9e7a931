"""Names as they are typed in haste, and the names that may have been meant."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

from nwrcast.offices.places import place_key
from nwrcast.phrases import Phrase, phrase, together

MOST_SUGGESTIONS = 3
ALIKE = 0.75  # the share of two names' letters that match: "humbolt" and "humboldt" have 0.93
_ARTICLE = re.compile(r"^\s*(?:the|el|la|las|los)\s+", re.IGNORECASE)  # "las Islas Vírgenes"


def key(name: str) -> str:
    """A name with no article, accents, capitals, spaces or periods."""
    return place_key(_ARTICLE.sub("", name))


def suggestions(typed: str, names: Iterable[str]) -> tuple[str, ...]:
    """The names that are spelled like this one, or that hold it whole, the likeliest first."""
    wanted = key(typed)
    likeness = {}
    for name in names:
        spelling = key(name)
        ratio = SequenceMatcher(None, wanted, spelling).ratio()
        is_part = len(wanted) >= 4 and wanted in spelling  # "Dade" of "Miami-Dade"
        if ratio >= ALIKE or is_part:
            likeness[name] = ratio
    return tuple(sorted(likeness, key=lambda name: -likeness[name])[:MOST_SUGGESTIONS])


def with_suggestions(sentence: Phrase, names: tuple[str, ...]) -> Phrase:
    """The sentence, followed by "Did you mean ...?" if there is a name to offer."""
    if not names:
        return sentence
    return together(sentence, phrase("typed.did_you_mean", count=len(names), names=names))


def one_slip_apart(typed: str, name: str) -> bool:
    """Whether one letter is wrong, missing or extra, or two have changed places."""
    first, second = key(typed), key(name)
    if min(len(first), len(second)) < 5:
        return False  # short names are too near each other: Hilo and Halo
    while first and second and first[0] == second[0]:
        first, second = first[1:], second[1:]
    while first and second and first[-1] == second[-1]:
        first, second = first[:-1], second[:-1]
    swapped = len(first) == 2 and first == second[::-1]
    return swapped or max(len(first), len(second)) <= 1
