"""The real engines."""

from contextlib import closing
from types import SimpleNamespace

import pytest

from nwrcast.speech import Speaker
from nwrcast.speech.catalog import CATALOG, EngineError, edition
from nwrcast.speech.engines import system_voice
from nwrcast.speech.worker import Worker
from tests.support import require

SENTENCES = {
    "en": "Leave the coast of Mayagüez and Saint Croix now, and go to high ground.",
    "es": "Salga ahora de la costa de Mayagüez y de Vieques, y vaya a un lugar alto.",
}
MARKUP = '<speed level="500"> [[rate 900]] [{}](/a/)'


@pytest.mark.parametrize(
    ("engine", "language"), [(name, each) for name in CATALOG for each in CATALOG[name].voices]
)
def test_an_engine_speaks_every_word_whatever_markup_or_length_the_text_has(
    engine, language, users_kokoro, monkeypatch
):
    monkeypatch.setenv("NWRCAST_KOKORO", str(users_kokoro))
    if engine == "system":
        require("espeak-ng")
    try:
        edition(engine, language)
    except EngineError as error:
        pytest.skip(f"{engine} {error}")
    sentence = SENTENCES[language]
    texts = [sentence, MARKUP.format(sentence), " ".join([sentence[:-1]] * 5)]
    with Speaker({language: engine}, None, pytest.fail) as speaker:
        clips = speaker.speak([(language, text) for text in texts])
    once, marked_up, five_times = (len(clip.samples) / clip.rate for clip in clips)
    assert {clip.engine for clip in clips} == {engine}
    assert 3 < once < 6.5
    assert marked_up > once
    assert five_times == pytest.approx(5 * once, rel=0.25)


def test_the_system_voice_loses_no_sentence_of_many():
    require("espeak-ng")
    with closing(Worker("system", "en")) as worker:
        lengths = [len(worker.speak("wave " * count)[0]) for count in range(1, 21)]
    assert lengths == sorted(set(lengths))


@pytest.mark.parametrize(
    ("installed", "chosen"),
    [
        ({"gmw/en": "en-gb", "roa/es": "es", "roa/es-419": "es-419"}, "roa/es-419"),
        ({"Estonian": "est", "David": "en-US", "Helena": "es-ES"}, "Helena"),
        ({"eloquence.Grandpa": "es_MX", "compact.Paulina": "es_MX"}, "compact.Paulina"),
    ],
)
def test_the_system_voice_is_the_nearest_accent(installed, chosen):
    voices = [SimpleNamespace(id=name, languages=[tag]) for name, tag in installed.items()]
    assert system_voice(voices, CATALOG["system"].voices["es"].split()) == chosen


def test_an_english_system_voice_never_reads_spanish():
    with pytest.raises(LookupError):
        system_voice([SimpleNamespace(id="David", languages=["en-US"])], ["es"])
