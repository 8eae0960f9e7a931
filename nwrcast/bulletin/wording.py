"""What a product's words say about the product itself: whether it is a test."""

import re
from collections.abc import Iterator
from itertools import islice

from nwrcast.bulletin.margin import Margin
from nwrcast.bulletin.text import Text, pattern, quote
from nwrcast.phrases import phrase

# "TESTING", "DRILL", "PRUEBA"
_TEST = r"(?:TEST(?:S|ING)?|EXERCISE|DRILL|PRUEBA|EJERCICIO|SIMULACRO)"
# "CARIBE WAVE", "PACIFIC WAVE 22"
_EXERCISE_NAME = r"(?:CARIBE ?WAVE|PAC ?WAVE|PACIFIC WAVE \d+|IOWAVE|PACIFEX|LANTEX)"

# Nobody can list the ways to announce a test, so any of these words marks one ...
_TEST_WORD = pattern(
    rf"(?<![A-Z])(?:{_TEST}|{_EXERCISE_NAME}|T E S T|DUMMY|FICTITIOUS|FICTIONAL|IMAGINARY|MOCK"
    r"|SIMULATED (?:EARTHQUAKE|EVENT|MESSAGE|TSUNAMI (?:WARNING|WATCH|ADVISORY|MESSAGE))"
    r"|IS (?:ONLY |JUST )?(?:A SIMULATION|A DEMONSTRATION|A REHEARSAL|AN EXAMPLE|A SAMPLE)"
    r"|(?:PRACTI[CS](?:E|ING)|TRAINING|DEMONSTRATION) (?:PURPOSES?|MESSAGE|BULLETIN|ONLY)"
    r"|FOR (?:PRACTICE|TRAINING)|NOT AN? (?:REAL|ACTUAL) (?!TIME)[A-Z]+)(?![A-Z])"
)
# ... except in the phrases that a real product may hold.
_INNOCENT = pattern(
    r"\b(?:NOT|ISN'T|IS NO|NO LONGER|NO ES)(?:\.{3} ?| )(?:PART OF )?(?:(?:AN?|THE|UNA?) )?"
    rf"(?:{_EXERCISE_NAME}[ \d]{{1,6}})?"
    rf"{_TEST}(?: (?:OR|NOR|NI|O) (?:AN? |UNA? )?{_TEST})?"
    r"|\bEXERCISE (?:[A-Z]{1,14},? ){0,3}(?:(?:PRE)?CAUTIONS?|CARE|JUDGE?MENT|VIGILANCE|PATIENCE"
    r"|DISCRETION|PRUDENCE|COMMON SENSE)"
    r"|\b(?:SHOULD|MUST|PLEASE) EXERCISE|\b(?:EXERCISE|TEST) (?:THEIR|YOUR)\b"
    r"|\b(?:NUCLEAR|MISSILE|WEAPONS) TEST|\bTEST (?:SITE|RANGE)"
    rf"|\b(?:{_EXERCISE_NAME}[ \d]{{1,6}})?{_TEST} (?:IS|WAS|HAS BEEN) "
    r"(?:POSTPONED|SUSPENDED|CANCELL?ED)"
)
# Words that leave no doubt: "THIS IS ONLY A TEST", "TEST...TEST", "FOR TEST PURPOSES"
_ANNOUNCEMENT = pattern(
    rf"\bTHIS (?:[A-Z]{{1,12}} )?(?:IS|WAS) (?:[A-Z]{{1,14}} ){{1,4}}{_TEST}\b"
    rf"|\b{_TEST}\W{{1,8}}{_TEST}\b|\b{_TEST} (?:MESSAGE|PURPOSES|ONLY)"
    rf"|[.*]{{3}} ?{_TEST} ?[.*]{{3}}"
    rf"|\bTEST\.{{3}}[A-Z]|\bES (?:S[OÓ]LO |SOLAMENTE )?UNA? {_TEST}"
)
# A line with no other word: "*** TEST ***", "CARIBE WAVE 26"
_BARE_LINE = pattern(rf"(?:[\W\d_]*+(?:{_TEST}|{_EXERCISE_NAME}))++[\W\d_]*+")

# "NO COMMUNICATIONS TEST", "NOT THE MONTHLY TEST", but not "NO ACTION FOR THIS TEST"
_DENIED = pattern(r"\b(?:NO|NOT) (?:(?!(?:THIS|FOR|ON|IN|BUT|ONLY|JUST)\b)[A-Z']{1,16} ){0,3}$")
# "THE DRILL PLANNED FOR TODAY WILL NOT BE HELD"
_ANOTHER_OCCASION = pattern(
    r"\b(?:SCHEDULED|PLANNED|DUE|POSTPONED|RESCHEDULED|CALLED OFF|WILL NOT|TOMORROW|YESTERDAY)\b"
)
_BEFORE_A_SENTENCE = pattern(r"[.*]|/\d\d ")  # a period, a bullet, or the date of a row: "03/10"
# "DRILL" or "LANTEX", which a real bulletin may mention, unlike "FICTITIOUS"
_ONLY_A_NOUN = pattern(rf"{_TEST}|{_EXERCISE_NAME}")
_MOST_IN_PASSING = 3  # a product that says it more often is one
_NEARBY = 120  # characters; a sentence is no longer


def sign_of_a_test(words: str) -> re.Match[str] | None:
    """The words that mark the body of a product as a test, if any do.

    A statement on the weather may well speak of exercise or a drill, so it has to say more.
    """
    return next(_signs(words), None)


def outweighs_its_codes(words: str, margin: Margin) -> bool:
    """Whether test words make a test of a product that is coded as real.

    Only a plain announcement settles it. Anything less is held for a person, as what it more
    likely is: real if it only speaks of a test that is denied or is for another occasion.
    """
    signs = list(islice(_signs(words), _MOST_IN_PASSING + 1))
    if not signs:
        return False
    if len(signs) <= _MOST_IN_PASSING and all(map(_is_in_passing, signs)):
        margin.hold(phrase("reading.test_in_passing", words=quote(_sentence(signs[0]))))
        return False
    if announces_a_test(words):
        margin.note(phrase("reading.test_by_wording", words=quote(signs[0][0])))
    else:
        margin.hold(phrase("reading.test_in_doubt", words=quote(_sentence(signs[0]))))
    return True


def announces_a_test(words: str) -> bool:
    """The stricter question for text around a product, which may be anybody's."""
    return bool(_ANNOUNCEMENT.search(_INNOCENT.sub("", words)))


def is_a_banner(raw: str) -> bool:
    """Whether text outside a product announces a test, or has a line of nothing but test words."""
    lines = raw.upper().splitlines()
    return announces_a_test(Text.of(raw).words) or any(map(_BARE_LINE.fullmatch, lines))


def _signs(words: str) -> Iterator[re.Match[str]]:
    signs = _TEST_WORD if "TSUNAMI" in words else _ANNOUNCEMENT
    return signs.finditer(_INNOCENT.sub(lambda innocent: " " * len(innocent[0]), words))


def _is_in_passing(sign: re.Match[str]) -> bool:
    if not _ONLY_A_NOUN.fullmatch(sign[0]):
        return False
    if _DENIED.search(sign.string, max(sign.start() - _NEARBY, 0), sign.start()):
        return True
    sentence = _sentence(sign)
    return bool(_ANOTHER_OCCASION.search(sentence)) and not announces_a_test(sentence)


def _sentence(sign: re.Match[str]) -> str:
    before = sign.string[max(sign.start() - _NEARBY, 0) : sign.start()]
    after = sign.string[sign.end() : sign.end() + _NEARBY]
    return (_BEFORE_A_SENTENCE.split(before)[-1] + sign[0] + after.partition(".")[0]).strip()
