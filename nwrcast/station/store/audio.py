"""The station's audio files, named by their content."""

import threading
import time
import wave
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from hashlib import blake2b, sha256
from pathlib import Path

import numpy as np
import soundfile

from nwrcast.audio.assemble import Pcm, framed, turn_down
from nwrcast.errors import NwrcastError
from nwrcast.files import replacing
from nwrcast.offices import Levels
from nwrcast.phrases import phrase
from nwrcast.same.header import Header

GRACE_SECONDS = 3600  # another program may still be playing a file that we gave it


class AudioFiles:
    """Holds each voice at full scale, and gives it as a transmitter airs it."""

    def __init__(self, folder: Path, rate: int, *, durable: bool = True) -> None:
        self._folder, self._rate, self._durable = folder, rate, durable
        self._locks = [threading.Lock() for _ in range(64)]
        self._speech = lru_cache(maxsize=8)(self._read)

    def keep(self, voice: Pcm) -> str:
        """Store a voice, and return its name."""
        name = _name(voice)
        self._folder.mkdir(exist_ok=True)
        with (
            replacing(self.voice_path(name), durable=self._durable) as scratch,
            scratch.open("wb") as file,
            wave.open(file, "wb") as sound,  # unlike `wav.write`, it copies nothing
        ):
            sound.setparams((1, voice.itemsize, self._rate, len(voice), "NONE", ""))
            sound.writeframes(voice.data)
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
        # Transmitters ask together. One answer serves all that want this voice, and no other waits.
        with self._locks[hash(name) % len(self._locks)]:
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
        """A file that was cut short still opens, so its sound is checked against its name."""
        path = self.voice_path(name)
        with suppress(soundfile.LibsndfileError):
            voice: Pcm = soundfile.read(path, dtype="int16")[0]
            if name == _name(voice) or name == _name_in_version_1(voice):
                turn_down(voice, decibels)
                return voice
        path.unlink(missing_ok=True)  # so that it is made again
        raise NwrcastError(phrase("store.audio_lost", path=str(path)))


def _name(voice: Pcm) -> str:
    return sha256(voice.data).hexdigest()[:20]


def _name_in_version_1(voice: Pcm) -> str:
    return blake2b(voice.data, digest_size=10).hexdigest()
