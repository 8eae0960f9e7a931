"""Scripts for the air, from a message or from a person's own text."""

import re
from collections.abc import Iterable
from itertools import groupby

from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices.model import Language, Office
from nwrcast.phrases.detect import language_of
from nwrcast.plan.message import Kind, Message, Topic
from nwrcast.script import drill, prose
from nwrcast.script.facts import Phrasing, office_name
from nwrcast.script.model import Script, ScriptLanguage, Sentence
from nwrcast.script.spoken import speak
from nwrcast.script.templates import render

MOST_CHARACTERS = 10_000
_LANGUAGES: dict[ScriptLanguage, tuple[Language, ...]] = {
    "en": ("en",),
    "es": ("es",),
    "es+en": ("es", "en"),
}
_TESTS = (Topic.COMMUNICATIONS_TEST, Topic.WEEKLY_TEST)
_WITH_SHORT_FORM = (None, Topic.EVACUATION, *_TESTS)
_OPTIONAL = re.compile(r"\s*(?:\[(\d{1,4})\])?\s*(.*)")


def write(
    message: Message, office: Office, language: ScriptLanguage, transmitter: str | None = None
) -> Script:
    """A message's script. A Special Weather Statement keeps the language it is written in."""
    if message.topic is Topic.SPECIAL_WEATHER:
        return from_text(message.text, office, language_of(message.text), test=message.test)
    sentences: list[Sentence] = []
    doubts: list[Doubt] = []
    combined = language == "es+en"
    topic = message.topic or (Topic.INFORMATION if message.kind is Kind.STATEMENT else None)
    name = "short" if combined and topic in _WITH_SHORT_FORM else (topic or message.kind).value
    for number, each in enumerate(_languages(language)):
        phrasing = Phrasing(message, office, each)
        text = render(name, phrasing.facts(), office, each)
        blocks = [text] if combined else re.split(r"\n\s*\n", text.strip())
        for paragraph, block in enumerate(blocks, number):
            sentences += _template_sentences(block, office, each, paragraph)
        if all(sentence.optional for sentence in sentences if sentence.language == each):
            raise NwrcastError(f"The template templates_{each}/{name}.j2 has only optional lines.")
        doubts += phrasing.doubts
    return _script(language, sentences, doubts, test=message.test or topic in _TESTS)


def from_text(
    text: str,
    office: Office,
    language: ScriptLanguage,
    transmitter: str | None = None,
    *,
    test: bool,
) -> Script:
    """A person's own words. In "es+en" the first paragraph is Spanish and the rest English."""
    if len(text) > MOST_CHARACTERS:
        raise NwrcastError(
            f"The text has {len(text):,} characters, and the limit is {MOST_CHARACTERS:,}."
        )
    languages = _languages(language)
    sentences = []
    for number, paragraph in enumerate(prose.paragraphs(text)):
        each = languages[-1] if number else languages[0]
        sentences += _sentences(paragraph, office, each, number, 0)
    if not sentences:
        raise NwrcastError("The text has no words to say.")
    doubts = []
    if sentences[-1].language != languages[-1]:
        doubts.append(Doubt.note("The text has no second paragraph, so it is all read as Spanish."))
    return _script(language, sentences, doubts, test=test)


def station_id(office: Office, call_sign: str, language: ScriptLanguage) -> Script:
    if call_sign not in office.transmitters:
        raise NwrcastError(f"{office.id} has no transmitter {call_sign}.")
    sentences = []
    for paragraph, each in enumerate(_languages(language)):
        facts = {"office": office_name(office, each), "call_sign": call_sign}
        text = render("station-id", facts, office, each)
        sentences += _template_sentences(text, office, each, paragraph)
    return Script(language, tuple(sentences))


def _languages(language: ScriptLanguage) -> tuple[Language, ...]:
    if language not in _LANGUAGES:
        raise NwrcastError(f"There is no language {language!r}: choose en, es or es+en.")
    return _LANGUAGES[language]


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
        runs = groupby(sentences, lambda sentence: sentence.language)
        sentences = [sentence for _, run in runs for sentence in drill.marked(list(run))]
    return Script(language, tuple(sentences), tuple(dict.fromkeys(doubts)))
