"""A message's scripts, arranged so that a reviewer reads each sentence once.

Transmitters share most of their sentences and differ in their coast and its towns. So each language
has one script in full, and every other script is given as its differences from an earlier one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby

from nwrcast.phrases import Language
from nwrcast.script import Script, Sentence
from nwrcast.station.status.messages import Wording


@dataclass(frozen=True)
class Difference:
    """A sentence that the script it is compared with does not have."""

    language: Language
    words: tuple[tuple[str, bool], ...]  # each run of them, and whether it is what changed


@dataclass(frozen=True)
class Variant:
    wording: Wording
    like: Wording  # the earlier script that is nearest to it
    says: tuple[Difference, ...]
    omits: tuple[Sentence, ...]  # those of `like` for which it has nothing in their place

    @property
    def other_lead(self) -> Language | None:
        """The language that it begins in, if `like` begins in the other."""
        own, theirs = (each.script.sentences[0].language for each in (self.wording, self.like))
        return own if own != theirs else None


@dataclass(frozen=True)
class Family:
    """All of a message's scripts in one language."""

    first: Wording
    variants: tuple[Variant, ...]


def families(scripts: Sequence[Wording]) -> list[Family]:
    """Each language's scripts, in the order in which the languages first come."""
    by_language: dict[str, list[Wording]] = {}
    for wording in scripts:
        by_language.setdefault(wording.language, []).append(wording)
    found = []
    for alike in by_language.values():
        variants = (_variant(alike[place], alike[:place]) for place in range(1, len(alike)))
        found.append(Family(alike[0], tuple(variants)))
    return found


def paragraphs(script: Script) -> list[tuple[Language, str]]:
    """A script's paragraphs, each with the language that it is spoken in."""
    runs = groupby(script.sentences, lambda each: (each.paragraph, each.language))
    return [(language, " ".join(s.written for s in run)) for (_, language), run in runs]


def _variant(wording: Wording, earlier: Sequence[Wording]) -> Variant:
    own = _texts(wording)
    like = min(earlier, key=lambda each: len(own ^ _texts(each)))
    theirs = _texts(like)
    before, after = _by_language(like), _by_language(wording)
    matcher = SequenceMatcher(None, _written(before), _written(after), autojunk=False)
    says, omits = [], []
    for _, old_from, old_to, new_from, new_to in matcher.get_opcodes():
        old = [each for each in before[old_from:old_to] if each.written not in own]
        new = [each for each in after[new_from:new_to] if each.written not in theirs]
        says += [_difference(sentence, old) for sentence in new]
        omits += old[len(new) :]
    return Variant(wording, like, tuple(says), tuple(omits))


def _difference(sentence: Sentence, replaced: Sequence[Sentence]) -> Difference:
    known = set(" ".join(_written(replaced)).split())
    runs = groupby(sentence.written.split(), lambda word: word not in known)
    return Difference(sentence.language, tuple((" ".join(run), new) for new, run in runs))


def _by_language(wording: Wording) -> list[Sentence]:
    """Its sentences with each language together, so that it does not matter which one leads."""
    return sorted(wording.script.sentences, key=lambda each: each.language, reverse=True)


def _written(sentences: Sequence[Sentence]) -> list[str]:
    return [each.written for each in sentences]


def _texts(wording: Wording) -> set[str]:
    return set(_written(wording.script.sentences))
