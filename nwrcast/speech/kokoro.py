"""Where Kokoro's files are. Their folder has the layout of Hugging Face, or of kokoro-onnx."""

import os
from pathlib import Path

# The full model comes before the quantized one, in either layout.
MODELS = (
    "onnx/model.onnx",
    "kokoro-v1.0.onnx",
    "onnx/model_quantized.onnx",
    "kokoro-v1.0.int8.onnx",
)
ALL_VOICES = "voices-v1.0.bin"  # kokoro-onnx's archive. Hugging Face has a file for each voice.


def folder() -> Path:
    """The folder that NWRCAST_KOKORO names, or else the user's own."""
    from platformdirs import user_data_path

    named = os.environ.get("NWRCAST_KOKORO")
    return Path(named) if named else user_data_path("nwrcast", appauthor=False) / "kokoro"


def model_file() -> Path:
    """The best model that is present, or the one that a download would bring."""
    return _first_present(*MODELS)


def voice_file(voice: str) -> Path:
    """The file that holds a voice, or the one that a download would bring."""
    return _first_present(f"voices/{voice}.bin", ALL_VOICES)


def _first_present(*names: str) -> Path:
    paths = [folder() / name for name in names]
    return next((path for path in paths if os.access(path, os.R_OK)), paths[0])
