"""Which engines there are, what each needs, and which is tried first. Cheap to import."""

import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.speech import kokoro


class EngineError(Exception):
    """An engine cannot speak. Its trouble finishes the sentence "The pico voice ..."."""

    def __init__(self, trouble: Phrase) -> None:
        super().__init__(trouble)
        self.trouble = trouble


@dataclass(frozen=True)
class Engine:
    package: str
    voices: Mapping[str, str]  # by language; for the system voice, accents from best to worst
    patience: float  # seconds for one sentence, after which the engine counts as hung
    remedy: Phrase
    slow: bool = False  # too slow for a warning to wait for it


CATALOG = {
    "hibari": Engine(
        "hibari-tts", {"en": "heart"}, 10, phrase("speech.install", package="hibari-tts==0.2.1")
    ),
    "pico": Engine(
        "py-nanotts",
        {"en": "en-US", "es": "es-ES"},
        10,
        phrase("speech.install", package="py-nanotts==0.1.2"),
    ),
    "kokoro": Engine(
        "kokoro-onnx",
        {"en": "af_heart", "es": "ef_dora"},
        120,
        phrase("speech.install_and_download", package="kokoro-onnx"),
        slow=True,
    ),
    "system": Engine(
        "pyttsx3",
        {"en": "en-us en", "es": "es-pr es-us es-419 es-mx es"},
        15,
        phrase("speech.install_espeak")
        if sys.platform == "linux"
        else phrase("speech.add_system_voice"),
    ),
}
ENGINES = {name: tuple(engine.voices) for name, engine in CATALOG.items()}
LANGUAGES = {"en": phrase("speech.language_en"), "es": phrase("speech.language_es")}
AUTO = "auto"  # in place of an engine's name: no voice was chosen

# Kokoro is too slow to stand in for an engine that has failed.
FALLBACKS = ("hibari", "pico", "system")


def engines_for(language: str, chosen: str = AUTO) -> list[str]:
    """The engines to try for a language, in order."""
    if language not in LANGUAGES:
        raise NwrcastError(f"No voice speaks {language!r}: choose {' or '.join(LANGUAGES)}.")
    if chosen != AUTO and chosen not in ENGINES:
        raise NwrcastError(f"There is no voice {chosen!r}: choose from {', '.join(ENGINES)}.")
    names = [chosen, *FALLBACKS]
    # On a weak signal Kokoro's Spanish carries far better than Pico's. Its English gains little.
    if chosen == AUTO and language == "es" and all(map(os.path.isfile, kokoro_files(language))):
        names.insert(0, "kokoro")
    return [name for name in dict.fromkeys(names) if language in ENGINES.get(name, ())]


def edition(name: str, language: str) -> str:
    """What is installed of an engine, found without loading it. New editions sound different."""
    from importlib.metadata import PackageNotFoundError, version

    package = CATALOG[name].package
    try:
        installed = f"{package} {version(package)}"
    except PackageNotFoundError:
        raise EngineError(phrase("speech.not_installed")) from None
    if name != "kokoro":
        return installed
    try:
        return f"{installed} {[path.stat().st_size for path in kokoro_files(language)]}"
    except OSError as error:
        raise EngineError(phrase("speech.lacks", file=str(error.filename))) from None


def kokoro_files(language: str) -> tuple[Path, Path]:
    """Kokoro's model, and the file that holds its voice for a language."""
    return kokoro.model_file(), kokoro.voice_file(CATALOG["kokoro"].voices[language])


def default_cache() -> Path:
    """The folder for sentences already spoken."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("NWRCAST_CACHE") or user_cache_path("nwrcast", appauthor=False))
