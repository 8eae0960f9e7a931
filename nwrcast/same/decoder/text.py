"""Stage 5: evidence to the likeliest text, and the chance that it is wrong.

The header's form is a prior and never a rule: a digit is expected where a digit belongs, but
clear evidence of anything else prevails. No event, county or date is favoured over another.
"""

import re
import string
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from nwrcast.same.dsp import Real, median
from nwrcast.same.header import MAX_LOCATIONS
from nwrcast.same.standard import END_OF_MESSAGE, HEADER_START, MAX_CHARACTERS

MAX_DOUBT = 1e-3

_ODD = np.exp(-14)  # the prior of a character that does not belong where it is
_CERTAIN = 14  # evidence that noise all but never gives for the wrong bit
_SENDER = 8  # characters
_LEAST_DASH = 0.4  # of the evidence in the characters before it: silence has 0, and a dash 1
# "ZCZC-EAS-Q9Z-000000+0000-0009999-KXYZ-" is well formed, though it is not legal.
_WELL_FORMED = re.compile(r"ZCZC-\w{3}-\w{3}(-\d{6})+\+\d{4}-\d{7}-[ -~]{1,8}-", re.ASCII)
_PRINTABLE = "".join(map(chr, range(32, 127)))

# A form has a symbol for each character of a header, which stands for the class expected there.
_CLASSES = {"a": string.ascii_uppercase, "9": string.digits, "x": _PRINTABLE} | {
    literal: literal for literal in "ZC-+"
}


def _prior(members: str) -> list[float]:
    """The chance of each ASCII code, in a place where one of `members` belongs."""
    return [1 / len(members) if chr(code) in members else _ODD for code in range(128)]


def _form(locations: int) -> NDArray[np.intp]:
    """The number of each character's class, in a header with this many locations."""
    symbols = f"ZCZC-aaa-aaa{'-999999' * locations}+9999-9999999-{'x' * _SENDER}-"
    return np.array([list(_CLASSES).index(symbol) for symbol in symbols])


_PRIORS = np.array([_prior(members) for members in _CLASSES.values()])
_FORMS = [_form(locations) for locations in range(1, MAX_LOCATIONS + 1)]
# All the forms end to end, so that one look-up scores them: each character's place and class.
_ALL_PLACES = np.concatenate([np.arange(len(form)) for form in _FORMS])
_ALL_CLASSES = np.concatenate(_FORMS)
_FORM_STARTS = np.flatnonzero(_ALL_PLACES == 0)
_SIGNS = (np.arange(128)[:, None] >> np.arange(7) & 1) * 2.0 - 1  # of each character's bits


class Reading(NamedTuple):
    """The likeliest text."""

    text: str  # with ? for a character that is unclear
    doubt: float  # the chance that it is not what was sent

    @property
    def sure(self) -> bool:
        """Whether the chance of an error is one in a thousand at most."""
        return self.doubt <= MAX_DOUBT


def support(evidence: Real, text: str) -> float:
    """The log of how much better `text` explains the first characters than chance does."""
    return float(np.sum(np.log(2) - np.logaddexp(0, -_agreement(evidence, text))))


def count_errors(evidence: Real, text: str) -> int:
    """The characters in which a burst differs from `text` by more than its noise explains."""
    return int(np.any(_agreement(evidence, text) < -_CERTAIN, axis=1).sum())


def read_end(evidence: Real) -> Reading:
    """Read evidence that seems to be NNNN."""
    # A preamble that leads to neither word is what noise would give, so it has a head start.
    against = np.logaddexp(support(evidence, HEADER_START), 4) - support(evidence, END_OF_MESSAGE)
    return Reading(END_OF_MESSAGE, float(np.exp(-np.logaddexp(0, -against))))


def header_length(evidence: Real) -> int | None:
    """The length of the header in one burst, if it shows a whole one."""
    form, doubt = _likeliest_form(_likelihoods(evidence))
    return len(form) if doubt < 0.01 and len(form) - _SENDER < len(evidence) else None


def read_header(evidence: Real) -> Reading:
    """Read the evidence of one burst or the sum of several. A malformed header has a doubt of 1."""
    likelihoods = _likelihoods(evidence)
    form, length_doubt = _likeliest_form(likelihoods)
    chances = likelihoods[: len(form)] * _PRIORS[form]
    doubts = 1 - chances.max(axis=1) / chances.sum(axis=1)
    text = "".join(map(chr, chances.argmax(axis=1)))
    if short := _short_length(text, doubts, likelihoods[len(form) - 1]):
        text, doubts = text[:short], doubts[:short]
    elif text.endswith("-") and not _last_is_heard(evidence, text):
        text, doubts = text[:-1], doubts[:-1]  # only the form put it there

    doubt = min(1.0, length_doubt + doubts.sum()) if _WELL_FORMED.fullmatch(text) else 1.0
    if doubt > MAX_DOUBT:
        # Hide what has a doubt of 1%, or else the least clear character unless that too is clear.
        unclear = doubts >= min(10 * MAX_DOUBT, max(doubts.max(), MAX_DOUBT / 10))
        text = "".join(
            "?" if hide or character not in _PRINTABLE else character
            for character, hide in zip(text, unclear, strict=True)
        )
    return Reading(text, float(doubt))


def _agreement(evidence: Real, text: str) -> Real:
    """The evidence for each bit of `text`, as far as both go: negative where it is against."""
    length = min(len(evidence), len(text))
    return np.asarray(evidence[:length] * _SIGNS[list(text[:length].encode("ascii"))])


def _last_is_heard(evidence: Real, text: str) -> bool:
    """Whether the last character was sent, and is not just expected.

    Everywhere else, a character that is left out shifts those after it. Nothing follows this one.
    """
    strengths = _agreement(evidence, text).sum(axis=1)
    if len(strengths) < len(text):
        return False
    return bool(strengths[-1] > _LEAST_DASH * median(strengths[-1 - _SENDER : -1]))


def _likeliest_form(likelihoods: Real) -> tuple[NDArray[np.intp], float]:
    """The class of each character, for the likeliest number of locations, and the doubt of that."""
    fits = np.log(likelihoods @ _PRIORS.T)  # of each class at each place
    scores = np.add.reduceat(fits[_ALL_PLACES, _ALL_CLASSES], _FORM_STARTS)
    return _FORMS[scores.argmax()], float(1 - 1 / np.exp(scores - scores.max()).sum())


def _likelihoods(evidence: Real) -> Real:
    """For each place and character, how much better it explains the evidence than chance."""
    evidence = evidence[:MAX_CHARACTERS]
    # Twice the chance that each bit is 0, and that it is 1: chance alone would make both 1.
    odds = np.exp(evidence.T)
    factors = np.array([2 / (1 + odds), 2 * odds / (1 + odds)])
    # A character is its bits, so each bit doubles the table, from the lowest up.
    table = factors[:, 0]
    for bit in range(1, 7):
        table = (factors[:, bit, None] * table).reshape(-1, len(evidence))
    likelihoods = np.ones((MAX_CHARACTERS, 128))  # nothing is known of what was not heard
    likelihoods[: len(evidence)] = table.T
    return likelihoods


def _short_length(text: str, doubts: Real, last: Real) -> int | None:
    """Where the text ends, if its sender was not padded to eight characters.

    A sender may hold dashes, so only a dash after which nothing legible follows ends it.
    `last` has the likelihoods at the place where a whole header would end.
    """
    if last[ord("-")] > 16:
        return None  # the dash is there
    first = len(text) - _SENDER - 1
    legible = [at for at in range(first, len(text) - 1) if doubts[at] < MAX_DOUBT]
    end = max((at for at in legible if text[at] in _PRINTABLE), default=first)
    return end + 1 if end > first and text[end] == "-" else None
