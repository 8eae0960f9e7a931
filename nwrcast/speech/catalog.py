"""Which engines there are, what each needs, and where their files live. Cheap to import."""

import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from nwrcast.errors import NwrcastError


class EngineError(Exception):
    """An engine cannot speak. The message finishes the sentence "The pico voice ..."."""


@dataclass(frozen=True)
class Engine:
    package: str
    voices: Mapping[str, str]  # by language; for the system voice, accents from best to worst
    patience: float  # seconds for one sentence, after which the engine counts as hung
    remedy: str


CATALOG = {
    "hibari": Engine("hibari-tts", {"en": "heart"}, 10, "pip install hibari-tts==0.2.1"),
    "pico": Engine(
        "py-nanotts", {"en": "en-US", "es": "es-ES"}, 10, "pip install py-nanotts==0.1.2"
    ),
    "kokoro": Engine(
        "kokoro-onnx",
        {"en": "af_heart", "es": "ef_dora"},
        120,
        "pip install kokoro-onnx, then nwrcast voices download",
    ),
    "system": Engine(
        "pyttsx3",
        {"en": "en-us en", "es": "es-pr es-us es-419 es-mx es"},
        15,
        "install espeak-ng" if sys.platform == "linux" else "add a voice in the system's settings",
    ),
}
ENGINES = {name: tuple(engine.voices) for name, engine in CATALOG.items()}
AUTO = "auto"  # in place of an engine's name: no voice was chosen
LANGUAGES = {"en": "English", "es": "Spanish"}

# Kokoro is too slow to stand in for another engine, so it speaks only when it is asked for.
FALLBACKS = ("hibari", "pico", "system")

KOKORO_MODEL, KOKORO_VOICES = "kokoro-v1.0.int8.onnx", "voices-v1.0.bin"
KOKORO_FULL_MODEL = "kokoro-v1.0.onnx"  # preferred where a user has fetched it


def engines_for(language: str, first_choice: str | None = None) -> list[str]:
    """The engines to try for a language, in order."""
    if language not in LANGUAGES:
        raise NwrcastError(f"No voice speaks {language!r}: choose {' or '.join(LANGUAGES)}.")
    if first_choice == AUTO:
        first_choice = None
    if first_choice is not None and first_choice not in ENGINES:
        raise NwrcastError(f"There is no voice {first_choice!r}: choose from {', '.join(ENGINES)}.")
    names = dict.fromkeys((first_choice, *FALLBACKS))
    return [name for name in names if name and language in ENGINES[name]]


def edition(name: str) -> str:
    """What is installed of an engine, found without loading it. New editions sound different."""
    from importlib.metadata import PackageNotFoundError, version

    package = CATALOG[name].package
    try:
        installed = f"{package} {version(package)}"
    except PackageNotFoundError:
        raise EngineError("is not installed") from None
    if name != "kokoro":
        return installed
    try:
        return f"{installed} {[path.stat().st_size for path in kokoro_files()]}"
    except OSError as error:
        raise EngineError(f"lacks {error.filename}") from None


def default_cache() -> Path:
    from platformdirs import user_cache_path

    return Path(os.environ.get("NWRCAST_CACHE") or user_cache_path("nwrcast", appauthor=False))


def kokoro_folder() -> Path:
    from platformdirs import user_data_path

    named = os.environ.get("NWRCAST_KOKORO")
    return Path(named) if named else user_data_path("nwrcast", appauthor=False) / "kokoro"


def kokoro_files() -> tuple[Path, Path]:
    folder = kokoro_folder()
    model = KOKORO_FULL_MODEL if os.access(folder / KOKORO_FULL_MODEL, os.R_OK) else KOKORO_MODEL
    return folder / model, folder / KOKORO_VOICES
