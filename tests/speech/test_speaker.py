import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from nwrcast.errors import NwrcastError
from nwrcast.speech import ENGINES, Speaker, default_cache, pronounce
from nwrcast.speech.catalog import CATALOG, engines_for

SCRIPT = [("en", "The first."), ("en", "The second one.")]


def spoken_by(clips):
    return [clip.engine for clip in clips]


def test_the_names_of_engines_come_without_numpy():
    code = "import sys; from nwrcast.speech import ENGINES; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
    assert ENGINES["hibari"] == ("en",)


@pytest.mark.parametrize(
    ("language", "choice", "order"),
    [
        ("es", "auto", ["pico", "system"]),
        ("en", "auto", ["hibari", "pico", "system"]),
        ("es", "hibari", ["pico", "system"]),
        ("es", "kokoro", ["kokoro", "pico", "system"]),
        ("en", "system", ["system", "hibari", "pico"]),
    ],
)
def test_order_of_engines(language, choice, order):
    assert engines_for(language, choice) == order


def test_an_unknown_engine_or_language_is_named():
    with pytest.raises(NwrcastError, match="no voice 'paul': choose from hibari, pico, kokoro"):
        Speaker({"en": "paul"}, None, print)
    with pytest.raises(NwrcastError, match="No voice speaks 'fr'"):
        Speaker({}, None, print).speak([("fr", "Bonjour.")])


def test_the_cache_folder_can_be_named(monkeypatch, tmp_path):
    monkeypatch.setenv("NWRCAST_CACHE", str(tmp_path))
    assert default_cache() == tmp_path


def test_clips_come_in_order_and_trimmed_and_a_repeat_is_spoken_once(engines):
    ticks = []
    sentences = [("en", "The first."), ("es", "Hola."), ("en", "The first."), ("en", "...")]
    with Speaker({}, None, pytest.fail) as speaker:
        clips = speaker.speak(sentences, lambda clip: ticks.append(1))
    assert [(clip.engine, len(clip.samples) / clip.rate) for clip in clips] == [
        ("hibari", 1.04),
        ("pico", 0.54),
        ("hibari", 1.04),
        ("hibari", 0),
    ]
    assert clips[0].samples.dtype == np.float32
    assert engines.asked("hibari") == ["The first."]
    assert len(ticks) == 4


def test_the_languages_are_spoken_at_the_same_time(engines):
    engines.set("hibari", "meet")
    engines.set("pico", "meet")
    with Speaker({}, None, pytest.fail) as speaker:
        assert spoken_by(speaker.speak([("en", "second"), ("es", "second")])) == ["hibari", "pico"]


def test_threads_that_share_a_speaker_each_get_their_own_sentence(engines):
    with Speaker({}, None, pytest.fail) as speaker, ThreadPoolExecutor(8) as pool:
        clips = list(pool.map(lambda n: speaker.speak([("en", "a" * n)])[0], range(1, 41)))
    assert [len(clip.samples) for clip in clips] == [2400 * n + 960 for n in range(1, 41)]
    assert len(engines.processes("hibari")) == 1


def test_a_sentence_that_threads_ask_for_together_is_spoken_once(engines, tmp_path):
    with Speaker({}, tmp_path / "kept", pytest.fail) as speaker, ThreadPoolExecutor(4) as pool:
        list(pool.map(speaker.speak, [[("en", "second")]] * 4))
    assert engines.asked("hibari") == ["second"]


def test_a_long_sentence_is_spoken_whole(engines):
    text = ", ".join(f"county {number}" for number in range(100))
    with Speaker({}, None, pytest.fail) as speaker:
        (clip,) = speaker.speak([("en", text)])
    pieces = engines.asked("hibari")
    assert " ".join(pieces) == text
    assert np.count_nonzero(clip.samples) == 2400 * sum(map(len, pieces))


@pytest.mark.parametrize(
    ("mode", "cause"),
    [
        ("broken", "failed (a library is missing)"),
        ("raise", "failed (out of tune)"),
        ("crash", "crashed"),
        ("hang", "gave no answer in 1 s"),
        ("short", "gave too little audio for its text"),
        ("silent", "gave too little audio for its text"),
        ("nan", "failed (its samples are not numbers)"),
    ],
)
def test_the_next_engine_takes_the_whole_script_and_it_is_said_once(
    engines, monkeypatch, mode, cause
):
    if mode == "hang":
        monkeypatch.setitem(CATALOG, "hibari", replace(CATALOG["hibari"], patience=1))
    engines.set("hibari", mode)
    news, ticks = [], []
    with Speaker({}, None, news.append) as speaker:
        assert spoken_by(speaker.speak(SCRIPT, lambda clip: ticks.append(1))) == ["pico", "pico"]
        assert spoken_by(speaker.speak(SCRIPT)) == ["pico", "pico"]
    assert [*map(str, news)] == [f"The hibari voice {cause}, so English passes to the pico voice."]
    assert len(ticks) == 2


@pytest.mark.parametrize(("rest", "engine"), [(300, "pico"), (0, "hibari")])
def test_an_engine_that_broke_down_is_tried_again_after_a_rest(engines, monkeypatch, rest, engine):
    monkeypatch.setattr("nwrcast.speech.speaker.REST_SECONDS", rest)
    engines.set("hibari", "crash")
    with Speaker({}, None, print) as speaker:
        speaker.speak(SCRIPT)
        engines.set("hibari", "well")
        assert spoken_by(speaker.speak(SCRIPT)) == [engine, engine]


def test_one_bad_sentence_does_not_cost_the_next_script_its_voice(engines):
    engines.set("hibari", "short")
    with Speaker({}, None, print) as speaker:
        speaker.speak(SCRIPT)
        assert spoken_by(speaker.speak(SCRIPT[:1])) == ["hibari"]


def test_with_no_engine_left_it_says_what_to_install_and_then_tries_them_all_again(engines):
    engines.set("pico", "broken")
    with Speaker({}, None, print) as speaker:
        with pytest.raises(NwrcastError) as caught:
            speaker.speak([("es", "Hola.")])
        assert str(caught.value) == (
            "No voice can speak Spanish: pico failed (a library is missing)"
            " [pip install py-nanotts==0.1.2];"
            f" system failed (no library) [{CATALOG['system'].remedy}]."
        )
        engines.set("pico", "well")
        assert spoken_by(speaker.speak([("es", "Hola.")])) == ["pico"]


def test_an_engine_that_is_not_installed_hands_over(engines, monkeypatch):
    monkeypatch.setitem(CATALOG, "kokoro", replace(CATALOG["kokoro"], package="not-installed"))
    news = []
    with Speaker({"es": "kokoro"}, None, news.append) as speaker:
        assert spoken_by(speaker.speak([("es", "Hola.")])) == ["pico"]
    assert [news[0].say(language) for language in ("en", "es")] == [
        "The kokoro voice is not installed, so Spanish passes to the pico voice.",
        "La voz kokoro no está instalada, así que el español pasa a la voz pico.",
    ]


def test_start_loads_the_engines_that_will_speak(engines):
    with Speaker({"en": "hibari"}, None, pytest.fail) as speaker:
        speaker.start()
        assert (len(engines.processes("hibari")), engines.processes("pico")) == (1, [])
        speaker.speak(SCRIPT)
    assert len(engines.processes("hibari")) == 1


def test_start_reports_a_language_with_no_voice_and_goes_on(engines):
    engines.set("pico", "broken")
    news = []
    with Speaker({"es": "pico"}, None, news.append) as speaker:
        speaker.start()
    assert str(news[-1]).startswith("No voice can speak Spanish: ")


def test_cached_sentences_load_no_engine_and_sound_the_same(engines, tmp_path):
    runs = []
    for _ in range(2):
        with Speaker({}, tmp_path, pytest.fail) as speaker:
            runs.append([clip.samples.tobytes() for clip in speaker.speak(SCRIPT)])
    assert runs[0] == runs[1]
    assert len(engines.processes("hibari")) == 1


def test_the_cache_tells_apart_engine_language_and_pronunciation(engines, tmp_path, monkeypatch):
    with Speaker({}, tmp_path, pytest.fail) as speaker:
        speaker.speak([("en", "Mona")])
    with Speaker({"en": "pico"}, tmp_path, pytest.fail) as speaker:
        speaker.speak([("en", "Mona")])
        speaker.speak([("es", "Mona")])
        monkeypatch.setitem(pronounce.names("en"), "Mona", "MOH-nah")
        speaker.speak([("en", "Mona")])
    assert engines.asked("pico") == ["Mona", "Mona", "moh-nah"]


def test_a_cache_that_cannot_be_written_is_said_once_and_stops_nothing(engines, tmp_path):
    (tmp_path / "file").touch()
    news = []
    with Speaker({}, tmp_path / "file", news.append) as speaker:
        assert spoken_by(speaker.speak(SCRIPT)) == ["hibari", "hibari"]
    assert [str(line).startswith("Spoken sentences cannot be kept in ") for line in news] == [True]


@pytest.mark.parametrize(
    ("voices", "pace", "expected"),
    [
        ({}, "best", ["hibari", "kokoro"]),
        ({"es": "auto"}, "best", ["hibari", "kokoro"]),
        ({"es": "pico"}, "best", ["hibari", "pico"]),
        ({}, "quick", ["hibari", "pico"]),
        ({"en": "kokoro", "es": "kokoro"}, "quick", ["hibari", "pico"]),
    ],
)
def test_kokoro_speaks_spanish_unless_another_is_chosen_or_there_is_no_time(
    engines, kokoro, voices, pace, expected
):
    with Speaker(voices, None, pytest.fail, pace) as speaker:
        assert spoken_by(speaker.speak([("en", "Hello."), ("es", "Hola.")])) == expected


@pytest.mark.parametrize(
    ("voices", "languages"),
    [({}, ["es"]), ({"en": "kokoro", "es": "kokoro"}, ["en", "es"]), ({"es": "pico"}, [])],
)
def test_a_slow_speaker_has_only_the_languages_that_kokoro_is_to_speak(kokoro, voices, languages):
    assert Speaker(voices, None, pytest.fail, "slow").languages == languages


def test_when_kokoro_fails_halfway_pico_speaks_the_whole_script(engines, kokoro):
    engines.set("kokoro", "crash")
    script = [("es", "Primera."), ("es", "second")]
    with Speaker({}, None, print) as speaker:
        assert spoken_by(speaker.speak(script)) == ["pico", "pico"]
    assert engines.asked("kokoro") == ["Primera.", "second"]


def test_a_slow_speaker_has_no_fallback(engines, kokoro):
    engines.set("kokoro", "crash")
    with (
        Speaker({}, None, pytest.fail, "slow") as speaker,
        pytest.raises(NwrcastError, match="kokoro voice crashed, so Spanish stays in the quick"),
    ):
        speaker.speak([("es", "second")])
    assert engines.processes("pico") == []


def test_the_wait_for_an_engine_is_used_once_and_never_when_all_is_cached(engines, tmp_path):
    runs = []
    with Speaker({"en": "hibari"}, tmp_path, print, meanwhile=lambda: runs.append(1)) as speaker:
        speaker.start()
        assert runs == [1]
        speaker.speak(SCRIPT)
    with Speaker({}, tmp_path, print, meanwhile=lambda: runs.append(2)) as speaker:
        speaker.speak(SCRIPT)
    assert runs == [1]
