"""The station's audio files, named by their content."""

import threading
import time
from collections.abc import Collection
from functools import lru_cache
from hashlib import sha256
from pathlib import Path

import numpy as np
import soundfile

from nwrcast.audio import wav
from nwrcast.audio.assemble import Pcm, at_level, framed
from nwrcast.errors import NwrcastError
from nwrcast.offices import Levels
from nwrcast.phrases import phrase
from nwrcast.same.header import Header

GRACE_SECONDS = 3600  # another program may still be playing a file that we gave it


class AudioFiles:
    """Holds each voice at full scale, and gives it as a transmitter airs it."""

    def __init__(self, folder: Path, rate: int, *, durable: bool = True) -> None:
        self._folder, self._rate, self._durable = folder, rate, durable
        self._lock = threading.Lock()
        self._speech = lru_cache(maxsize=8)(self._read)

    def keep(self, voice: Pcm) -> str:
        """Store a voice, and return its name."""
        name = sha256(voice.data).hexdigest()[:20]
        self._folder.mkdir(exist_ok=True)
        wav.write(self.voice_path(name), voice, self._rate, durable=self._durable)
        return name

    def voice_path(self, name: str) -> Path:
        return self._folder / f"{name}.wav"

    def samples(self, name: str, header: str | None, tone: bool, levels: Levels) -> Pcm:
        """A voice as it airs. Nothing is written, so a full disk cannot stop an airing."""
        parts = self.parts(name, header, tone, levels)
        return np.concatenate(parts) if header else parts[0]

    def parts(self, name: str, header: str | None, tone: bool, levels: Levels) -> list[Pcm]:
        """The same in pieces. They stay in memory, so the next to ask for them need not wait.

        With no name there is no voice yet, and the rest is made ready for one.
        """
        with self._lock:  # transmitters ask together, and one answer serves them all
            speech = self._speech(name, levels.voice) if name else np.zeros(0, np.int16)
        if header is None:
            return [speech]
        return framed(Header.parse(header), speech, self._rate, tone, levels.tone, levels.same)

    def prune(self, wanted: Collection[str]) -> None:
        for path in self._folder.glob("*"):
            unused = path.stem.partition("-")[0] not in wanted
            if unused and path.stat().st_mtime < time.time() - GRACE_SECONDS:
                path.unlink(missing_ok=True)

    def _read(self, name: str, decibels: float) -> Pcm:
        path = self.voice_path(name)
        try:
            voice: Pcm = soundfile.read(path, dtype="int16")[0]
        except soundfile.LibsndfileError:
            path.unlink(missing_ok=True)  # so that it is made again
            raise NwrcastError(phrase("store.audio_lost", path=str(path))) from None
        return at_level(voice, decibels)
