"""The words that mark a test. They are not in a template, so no override or edit can lose them."""

import re
from dataclasses import replace
from typing import NamedTuple

from nwrcast.offices.model import Language
from nwrcast.script.model import Sentence


class Wording(NamedTuple):
    """One language's two sentences that mark a test."""

    test: str
    not_real: str


WORDING: dict[Language, Wording] = {
    "en": Wording("This is a test.", "It is not a real emergency."),
    "es": Wording("Esto es una prueba.", "No es una emergencia real."),
}
# A word that could alarm someone who has just tuned in: "warning", "evacuate", "desaloje"
_ALERT = re.compile(r"warning|advisor|watch|evac[uú]|aviso|advertencia|vigilancia|desaloj", re.I)
_MOST_WORDS_UNMARKED = 45
_MOST_WORDS_IN_A_LIST = 120


def marked(sentences: list[Sentence]) -> list[Sentence]:
    """The sentences of each language in turn, with whatever test wording they lack.

    It comes first and last in each language, and after the opening sentence, each sentence that
    names an alert, each paragraph, and any long run of words.
    """
    result = []
    for language in dict.fromkeys(sentence.language for sentence in sentences):
        result += _marked([sentence for sentence in sentences if sentence.language == language])
    return result


def _marked(sentences: list[Sentence]) -> list[Sentence]:
    wording = WORDING[sentences[0].language]

    def beside(sentence: Sentence, *texts: str) -> list[Sentence]:
        return [replace(sentence, written=text, spoken=text, optional=0) for text in texts]

    body = [replace(s, optional=0) if s.written in wording else s for s in sentences]
    if body[0].written != wording.test:
        body = beside(body[0], wording.test, wording.not_real) + body
    if body[-1].written != wording.test:
        body += beside(body[-1], wording.not_real, wording.test)

    result, opening, unmarked = [], True, 0
    for sentence, following in zip(body, [*body[1:], body[-1]], strict=True):
        result.append(sentence)
        if sentence.written in wording:
            unmarked = 0
            continue
        unmarked += len(sentence.spoken.split())
        # A list of times or heights is heard out, since a reminder inside it would break it up.
        in_a_list = any(map(str.isdigit, following.written))
        is_long = unmarked > (_MOST_WORDS_IN_A_LIST if in_a_list else _MOST_WORDS_UNMARKED)
        due = opening or is_long or _ALERT.search(sentence.written)
        if (due or following.paragraph != sentence.paragraph) and following.written not in wording:
            result += beside(sentence, wording.test)
            unmarked = 0
        opening = False
    return result
