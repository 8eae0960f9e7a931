"""Record scripts: speak each sentence once, condition it, and fit what is toned to its limit."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from nwrcast import offices
from nwrcast.audio.assemble import Pcm, assemble
from nwrcast.audio.condition import condition
from nwrcast.errors import NwrcastError
from nwrcast.offices import Levels, Office
from nwrcast.same.header import Header
from nwrcast.script import Script, Sentence
from nwrcast.speech import ENGINES, Speaker, default_cache

SENTENCE_PAUSE, PARAGRAPH_PAUSE = 0.35, 0.7  # seconds

Voice = NDArray[np.float32]


def speaker_for(office: Office, engine: str | None, report: Callable[[str], None]) -> Speaker:
    """The office's voices, with `engine` in their place for each language that it speaks."""
    voices = {"en": office.voice.en, "es": office.voice.es}
    if "es" not in office.languages and voices["es"] == offices.Voice().es:
        del voices["es"]  # it can still be spoken, but is not loaded ahead of need
    if engine:
        if engine not in ENGINES:
            raise NwrcastError(f"There is no voice {engine!r}; choose {', '.join(ENGINES)}.")
        voices |= dict.fromkeys(ENGINES[engine], engine)
    return Speaker(voices, default_cache(), report)


@dataclass(frozen=True)
class Recording:
    """The sentences of some scripts, ready to be joined."""

    sounds: dict[tuple[str, str], Voice]
    rate: int

    def seconds(self, script: Script) -> float:
        return sum(map(len, self._pieces(script))) / self.rate

    def voice(self, script: Script) -> Voice:
        return np.concatenate(self._pieces(script))

    def _pieces(self, script: Script) -> list[Voice]:
        pieces = [self.sounds[_key(script.sentences[0])]]
        for before, sentence in pairwise(script.sentences):
            pause = SENTENCE_PAUSE if sentence.paragraph == before.paragraph else PARAGRAPH_PAUSE
            pieces += [np.zeros(round(pause * self.rate), np.float32), self.sounds[_key(sentence)]]
        return pieces


def record(
    scripts: Iterable[Script],
    speaker: Speaker,
    office: Office,
    rate: int,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Recording:
    keys = list(dict.fromkeys(_key(each) for script in scripts for each in script.sentences))
    spoken = iter(range(1, len(keys) + 1))
    clips = speaker.speak(keys, lambda: progress(next(spoken), len(keys)))
    style = office.voice.conditioning
    sounds = [condition(clip.samples, clip.rate, rate, style) for clip in clips]
    return Recording(dict(zip(keys, sounds, strict=True)), rate)


def wrap(voice: Voice, header: str | None, levels: Levels, rate: int, *, tone: bool) -> Pcm:
    """A message as one transmitter airs it. A toned one has been decoded again to check it."""
    return assemble(
        Header.parse(header) if header else None,
        voice,
        rate,
        tone=tone,
        voice_db=levels.voice,
        tone_db=levels.tone,
        same_db=levels.same,
    )


def _key(sentence: Sentence) -> tuple[str, str]:
    return sentence.language, sentence.spoken
