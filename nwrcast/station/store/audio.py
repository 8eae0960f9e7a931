"""The station's audio files, named by their content."""

import threading
import time
from collections.abc import Collection
from functools import lru_cache
from hashlib import blake2b
from pathlib import Path

import numpy as np
import soundfile

from nwrcast.audio import wav
from nwrcast.audio.assemble import Pcm
from nwrcast.errors import NwrcastError
from nwrcast.offices import Levels
from nwrcast.phrases import phrase
from nwrcast.render.studio import Voice, wrap

FULL_SCALE = 32767
GRACE_SECONDS = 3600  # another program may still be playing a file that we gave it


class AudioFiles:
    """Holds each voice at full scale, and what a transmitter airs of it at that one's levels."""

    def __init__(self, folder: Path, rate: int, *, durable: bool = True) -> None:
        self._folder, self._rate, self._durable = folder, rate, durable
        self._lock = threading.Lock()
        self._untoned = lru_cache(maxsize=8)(self._wrapped)

    def keep(self, voice: Voice) -> str:
        samples = (np.clip(voice, -1, 1) * FULL_SCALE).astype(np.int16)
        name = _digest(samples.tobytes())
        self._write(self.voice_path(name), samples)
        return name

    def voice_path(self, name: str) -> Path:
        return self._folder / f"{name}.wav"

    def file(self, name: str, header: str | None, tone: bool, levels: Levels) -> Path:
        """The file of a voice as it airs, made and verified now if there is none."""
        path = self._path(name, header, levels)
        if not path.exists():
            self._write(path, self._wrapped(name, header, tone, levels))
        return path

    def samples(self, name: str, header: str | None, tone: bool, levels: Levels) -> Pcm:
        """The same as samples. It writes nothing, so that a full disk cannot stop an airing."""
        if header is None:
            with self._lock:  # transmitters ask together, and one answer serves them all
                return self._untoned(name, None, False, levels)
        try:
            return self._read(self._path(name, header, levels))
        except NwrcastError:
            return self._wrapped(name, header, tone, levels)

    def prune(self, wanted: Collection[str]) -> None:
        for path in self._folder.glob("*"):
            unused = path.stem.partition("-")[0] not in wanted
            if unused and path.stat().st_mtime < time.time() - GRACE_SECONDS:
                path.unlink(missing_ok=True)

    def _wrapped(self, name: str, header: str | None, tone: bool, levels: Levels) -> Pcm:
        voice = np.divide(self._read(self.voice_path(name)), FULL_SCALE, dtype=np.float32)
        return wrap(voice, header, levels, self._rate, tone=tone)

    def _path(self, name: str, header: str | None, levels: Levels) -> Path:
        return self._folder / f"{name}-{_digest(f'{header} {levels}'.encode())}.wav"

    def _read(self, path: Path) -> Pcm:
        try:
            samples: Pcm = soundfile.read(path, dtype="int16")[0]
        except soundfile.LibsndfileError:
            path.unlink(missing_ok=True)  # so that it is made again
            raise NwrcastError(phrase("store.audio_lost", path=str(path))) from None
        return samples

    def _write(self, path: Path, samples: Pcm) -> None:
        self._folder.mkdir(exist_ok=True)
        wav.write(path, samples, self._rate, durable=self._durable)


def _digest(content: bytes) -> str:
    return blake2b(content, digest_size=10).hexdigest()
