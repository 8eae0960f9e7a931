"""How each engine is loaded and made to speak. Only a worker process runs this."""

import tempfile
import threading
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nwrcast.speech.catalog import kokoro_files
from nwrcast.speech.kokoro import ALL_VOICES

Sound = tuple[NDArray[np.float32], int]  # samples and their rate
Voice = Callable[[str], Sound]

KOKORO_STYLE = (-1, 1, 256)  # a voice is a row of 256 numbers for each length of sentence
SYSTEM_WORDS_A_MINUTE = 165


def hibari(language: str, voice: str) -> Voice:
    from hibari import Hibari

    engine = Hibari(voice=voice)
    engine("Ready, Zzyzx.")  # its lexicon, and its model of unknown words, load on first use
    return lambda text: (engine(text, seed=0), engine.sample_rate)


def pico(language: str, voice: str) -> Voice:
    from py_nanotts import NanoTTS

    def speak(text: str) -> Sound:
        pcm = np.frombuffer(NanoTTS().speak(text, voice=voice), "<i2")
        return pcm / np.float32(32768), 16_000

    return speak


def kokoro(language: str, voice: str) -> Voice:
    import onnxruntime
    from kokoro_onnx import Kokoro

    model, voice_file = kokoro_files(language)
    if voice_file.name == ALL_VOICES:
        style = np.load(voice_file)[voice]
    else:
        style = np.fromfile(voice_file, "<f4").reshape(KOKORO_STYLE)

    options = onnxruntime.SessionOptions()
    # A thread that spins while it waits would starve the other language's worker.
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    session = onnxruntime.InferenceSession(str(model), options)
    with tempfile.TemporaryDirectory(prefix="nwrcast-") as folder:
        # kokoro-onnx insists on a NumPy file of voices, even when it is handed the one to use.
        np.save(Path(folder, "voice.npy"), style)
        engine = Kokoro.from_session(session, str(Path(folder, "voice.npy")))

    if language == "en":
        from hibari.g2p import G2P

        phonemes = G2P()  # it writes the alphabet on which Kokoro's English was trained
    else:
        phonemes = partial(engine.tokenizer.phonemize, lang="es-419")
    phonemes("Ya.")  # a phonemizer loads on first use
    return lambda text: engine.create(phonemes(text), style, is_phonemes=True)


def system(language: str, voice: str) -> Voice:
    import pyttsx3
    import soundfile

    engine = pyttsx3.init()
    engine.setProperty("voice", system_voice(engine.getProperty("voices"), voice.split()))
    engine.setProperty("rate", SYSTEM_WORDS_A_MINUTE)
    finished = threading.Event()
    engine.connect("finished-utterance", lambda **_: finished.set())

    def speak(text: str) -> Sound:
        with tempfile.TemporaryDirectory(prefix="nwrcast-") as folder:
            path = Path(folder, "sentence.wav")
            finished.clear()
            engine.proxy.setBusy(True)  # an idle pyttsx3 would end its loop before starting it
            engine.save_to_file(text, str(path))
            engine.runAndWait()
            if engine.driver_name == "espeak":  # which returns before it has written the file
                finished.wait()
            samples, rate = soundfile.read(path, dtype="float32", always_2d=True)
        return samples.mean(axis=1), rate

    return speak


def system_voice(voices: Sequence[Any], accents: Sequence[str]) -> str:
    """The id of the best installed voice. Left alone, pyttsx3 would read Spanish as English."""
    tagged = [
        (str(tag).lower().replace("_", "-"), str(voice.id))
        for voice in voices
        for tag in voice.languages
    ]
    for accent in accents:
        fitting = [(tag, id_) for tag, id_ in tagged if f"{tag}-".startswith(f"{accent}-")]
        if fitting:
            # macOS lists novelties such as "Bells" beside the ordinary, "compact", voices.
            return min(fitting, key=lambda fit: (fit[0] != accent, "compact" not in fit[1]))[1]
    raise LookupError("no voice for this language is installed")


LOADERS: dict[str, Callable[[str, str], Voice]] = {
    "hibari": hibari,
    "pico": pico,
    "kokoro": kokoro,
    "system": system,
}
