"""What a product's words say about the product itself: whether it is a test."""

import re

from nwrcast.bulletin.text import Text, pattern

_TEST = r"(?:TEST(?:S|ING)?|EXERCISE|DRILL|PRUEBA|EJERCICIO|SIMULACRO)"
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
_ANNOUNCEMENT = pattern(
    rf"\bTHIS (?:[A-Z]{{1,12}} )?(?:IS|WAS) (?:[A-Z]{{1,14}} ){{1,4}}{_TEST}\b"
    rf"|\b{_TEST}\W{{1,8}}{_TEST}\b|\b{_TEST} (?:MESSAGE|PURPOSES|ONLY)"
    rf"|[.*]{{3}} ?{_TEST} ?[.*]{{3}}"
    rf"|\bTEST\.{{3}}[A-Z]|\bES (?:S[OÓ]LO |SOLAMENTE )?UNA? {_TEST}"
)
_BARE_LINE = pattern(rf"(?:[\W\d_]*+(?:{_TEST}|{_EXERCISE_NAME}))++[\W\d_]*+")


def sign_of_a_test(words: str) -> re.Match[str] | None:
    """The words that mark the body of a product as a test, if any do.

    A statement on the weather may well speak of exercise or a drill, so it has to say more.
    """
    signs = _TEST_WORD if "TSUNAMI" in words else _ANNOUNCEMENT
    return signs.search(_INNOCENT.sub(lambda innocent: " " * len(innocent[0]), words))


def announces_a_test(words: str) -> bool:
    """The stricter question for text around a product, which may be anybody's."""
    return bool(_ANNOUNCEMENT.search(_INNOCENT.sub("", words)))


def is_a_banner(raw: str) -> bool:
    """Whether text outside a product announces a test, or has a line of nothing but test words."""
    lines = raw.upper().splitlines()
    return announces_a_test(Text.of(raw).words) or any(map(_BARE_LINE.fullmatch, lines))
