"""Tell English from Spanish."""

import re

from nwrcast.phrases import Language

# Words of one language that are not words of the other.
ENGLISH_WORDS = frozenset(
    re.findall(
        r"\w+",
        """the of and to in is are was were for at on by with from or not this that be been have
        will may near off an it its you your there if should about between under into some""",
    )
)
_SPANISH_WORDS = frozenset(
    re.findall(
        r"\w+",
        """el la los las de del y en un una es está esta para por con que se al su sus ha han hay
        fue esto muy cerca entre sobre varios varias""",
    )
)
_ENGLISH_SPELLING = re.compile(r"[wk]|th|sh|(?:ed|ing|tion|age|[bcfgmpt]s?|[dlnr]s)$")
_SPANISH_SPELLING = re.compile(r"[áéíóúñ]|(?:[ao]s?|cion|[lnr]es)$")


def language_of(text: str) -> Language:
    """The language in which a text is written, which is English if nothing tells."""
    return "es" if leaning(text) > 0 else "en"


def leaning(text: str) -> int:
    """How much more Spanish than English a text looks. A common word counts 4, a spelling 1."""
    lead = 0
    for word in re.findall(r"[^\W\d]+", text.lower()):
        lead += 4 * ((word in _SPANISH_WORDS) - (word in ENGLISH_WORDS))
        if len(word) > 3:
            lead += bool(_SPANISH_SPELLING.search(word)) - bool(_ENGLISH_SPELLING.search(word))
    return lead
