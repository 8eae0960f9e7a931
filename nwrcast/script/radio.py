"""Scripts for the air, from a message or from a person's own text."""

import re
from collections.abc import Iterable, Sequence

from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices.model import Language, Office
from nwrcast.phrases import phrase
from nwrcast.phrases.detect import language_of, leaning
from nwrcast.plan.languages import languages, spoken_order
from nwrcast.plan.local import localized
from nwrcast.plan.message import Kind, Message, Topic
from nwrcast.script import drill, prose
from nwrcast.script.facts import Phrasing, identity
from nwrcast.script.model import Script, ScriptLanguage, Sentence
from nwrcast.script.spoken import speak
from nwrcast.script.templates import render

MOST_CHARACTERS = 10_000
_TESTS = (Topic.COMMUNICATIONS_TEST, Topic.WEEKLY_TEST)
_WITH_SHORT_FORM = (None, Topic.EVACUATION, *_TESTS)
_OPTIONAL = re.compile(r"\s*(?:\[(\d{1,4})\])?\s*(.*)")  # "[9] Stay tuned."
# Between two paragraphs
_BLANK_LINE = re.compile(r"\n\s*\n")
_HAND_OVER = re.compile(r"^---[ \t]*$", re.MULTILINE)  # here the other language takes its turn
_ONE_COMMON_WORD = 4  # of `leaning`


def write(
    message: Message, office: Office, language: ScriptLanguage, transmitter: str | None = None
) -> Script:
    """A message's script for a transmitter or, with none, for the whole office.

    In "es+en" the languages take turns, so that each gives the action before either goes on.
    A Special Weather Statement keeps the language it is written in.
    """
    if message.topic is Topic.SPECIAL_WEATHER:
        return from_text(message.text, office, language_of(message.text), test=message.test)
    order = spoken_order(language, office, transmitter)
    local = localized(message, office, transmitter)
    combined = len(order) > 1
    topic = local.topic or (Topic.INFORMATION if message.kind is Kind.STATEMENT else None)
    name = "short" if combined and topic in _WITH_SHORT_FORM else (topic or message.kind).value

    sentences: list[Sentence] = []
    doubts: list[Doubt] = []
    for turn, each in enumerate(order):
        phrasing = Phrasing(local, office, each, transmitter)
        text = render(name, phrasing.facts(), office, each)
        blocks = (_HAND_OVER if combined else _BLANK_LINE).split(text.strip())
        said: list[Sentence] = []
        for number, block in enumerate(blocks):
            said += _template_sentences(block, office, each, number * len(order) + turn)
        if all(sentence.optional for sentence in said):
            raise NwrcastError(phrase("script.all_optional", path=f"templates_{each}/{name}.j2"))
        sentences += said
        doubts += phrasing.doubts
    return _script(language, sentences, doubts, test=message.test or topic in _TESTS)


def distinct_scripts(
    message: Message, office: Office, language: ScriptLanguage | None = None
) -> dict[Script, list[str]]:
    """Each different script of a message, with the transmitters that air it.

    A message that no transmitter airs has the office's scripts, for a person to read elsewhere.
    """
    if not message.dispatches:
        wanted = languages(message, office, None, language)
        return {write(message, office, each): [] for each in wanted}
    found: dict[Script, list[str]] = {}
    for call in (dispatch.transmitter for dispatch in message.dispatches):
        for each in languages(message, office, call, language):
            found.setdefault(write(message, office, each, call), []).append(call)
    return found


def from_text(
    text: str,
    office: Office,
    language: ScriptLanguage,
    transmitter: str | None = None,
    *,
    test: bool,
) -> Script:
    """A person's own words. In "es+en" each paragraph is read in the language it is written in."""
    if len(text) > MOST_CHARACTERS:
        raise NwrcastError(phrase("script.too_long", length=len(text), most=MOST_CHARACTERS))
    order = spoken_order(language, office, transmitter)
    paragraphs = prose.paragraphs(text)
    read_in = _languages_of(paragraphs, order)
    sentences = []
    for number, (paragraph, each) in enumerate(zip(paragraphs, read_in, strict=True)):
        sentences += _sentences(paragraph, office, each, number, 0)
    if not sentences:
        raise NwrcastError(phrase("script.no_words"))
    doubts = []
    if len(set(read_in)) < len(order):
        only = phrase(f"script.language_{read_in[0]}")
        doubts.append(Doubt.note(phrase("script.one_language", language=only)))
    return _script(language, sentences, doubts, test=test)


def station_id(office: Office, call_sign: str, language: ScriptLanguage) -> Script:
    """A transmitter's identification."""
    check_transmitter(office, call_sign)
    sentences = []
    for paragraph, each in enumerate(spoken_order(language, office, call_sign)):
        facts = {**identity(office, each), "call_sign": call_sign}
        text = render("station-id", facts, office, each)
        sentences += _template_sentences(text, office, each, paragraph)
    return Script(language, tuple(sentences))


def check_transmitter(office: Office, call_sign: str) -> None:
    """Refuse a call sign that is not one of the office's."""
    if call_sign not in office.transmitters:
        known = tuple(office.transmitters)
        raise NwrcastError(
            phrase("script.no_transmitter", office=office.id, call=call_sign, known=known)
        )


def _languages_of(paragraphs: list[list[str]], order: Sequence[Language]) -> list[Language]:
    """Each paragraph's language, by its words or, where they do not tell, by whose turn it is."""
    if len(order) == 1:
        return [order[0]] * len(paragraphs)
    leanings = [leaning(" ".join(paragraph)) for paragraph in paragraphs]
    found: list[Language] = []
    for number, towards_spanish in enumerate(leanings):
        # "Evacuate Aguadilla" leans to Spanish by a name alone, but less than its Spanish twin.
        if len(leanings) == 2 and abs(towards_spanish) < _ONE_COMMON_WORD:
            towards_spanish -= leanings[1 - number]
        if towards_spanish:
            found.append("es" if towards_spanish > 0 else "en")
        else:
            found.append(order[number % 2])
    return found


def _template_sentences(
    text: str, office: Office, language: Language, paragraph: int
) -> list[Sentence]:
    """A template's lines. One that starts with a number in brackets is optional."""
    sentences = []
    for optional, line in _OPTIONAL.findall(text):
        written = prose.sentences(line[:1].upper() + line[1:])
        sentences += _sentences(written, office, language, paragraph, int(optional or 0))
    return sentences


def _sentences(
    written: Iterable[str], office: Office, language: Language, paragraph: int, optional: int
) -> list[Sentence]:
    pairs = ((text, speak(text, language, office)) for text in written)
    return [Sentence(language, text, said, paragraph, optional) for text, said in pairs if said]


def _script(
    language: ScriptLanguage, sentences: list[Sentence], doubts: list[Doubt], *, test: bool
) -> Script:
    if test:
        sentences = drill.marked(sentences)
    in_order = sorted(sentences, key=lambda sentence: sentence.paragraph)
    return Script(language, tuple(in_order), tuple(dict.fromkeys(doubts)))
