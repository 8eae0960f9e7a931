"""Fetch Kokoro's model and voices. This runs only when a user asks for it."""

import hashlib
import os
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import httpx

from nwrcast.errors import NwrcastError
from nwrcast.files import replacing


class Pin(NamedTuple):
    name: str  # in the repository, and in our folder
    size: int
    sha256: str


HUB = "https://huggingface.co"  # HF_ENDPOINT names a mirror, as it does for Hugging Face's tools
REPOSITORY = "onnx-community/Kokoro-82M-v1.0-ONNX"
PINS = (
    Pin(
        "onnx/model.onnx",
        325_532_232,
        "8fbea51ea711f2af382e88c833d9e288c6dc82ce5e98421ea61c058ce21a34cb",
    ),
    Pin(
        "voices/ef_dora.bin",
        522_240,
        "f66ec66bd295acb18372e37008533a9a3228483ccd294e7538d5d9294ac9a532",
    ),
    Pin(
        "voices/af_heart.bin",
        522_240,
        "d583ccff3cdca2f7fae535cb998ac07e9fcb90f09737b9a41fa2734ec44a8f0b",
    ),
)


def download(folder: Path, progress: Callable[[str, int, int], None]) -> None:
    """Fetch each file that `folder` lacks. A file gets its name only once its hash is right."""
    for pin in PINS:
        path = folder / pin.name
        if path.is_file() and _matches(path, pin):
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path, durable=True) as scratch:
            _fetch(pin, scratch, progress)
            if not _matches(scratch, pin):
                raise NwrcastError(f"The download of {pin.name} does not match its pinned hash.")


def _fetch(pin: Pin, path: Path, progress: Callable[[str, int, int], None]) -> None:
    hub = (os.environ.get("HF_ENDPOINT") or HUB).rstrip("/")
    url = f"{hub}/{REPOSITORY}/resolve/main/{pin.name}"
    try:
        with httpx.stream("GET", url, follow_redirects=True, timeout=30) as reply:
            if not reply.is_success:
                raise NwrcastError(f"{url} answered with HTTP status {reply.status_code}.")
            with path.open("wb") as file:
                for block in reply.iter_bytes():
                    file.write(block)
                    if file.tell() > pin.size:
                        return
                    progress(f"Downloading {pin.name}", file.tell(), pin.size)
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        cause = str(error).rstrip(".") or type(error).__name__
        raise NwrcastError(f"Could not download {url}: {cause}.") from None


def _matches(path: Path, pin: Pin) -> bool:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == pin.sha256
