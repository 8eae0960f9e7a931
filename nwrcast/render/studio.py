"""Record scripts: speak each sentence once, condition it, and fit what is toned to its limit."""

from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from itertools import count, pairwise

import numpy as np
from numpy.typing import NDArray

from nwrcast.audio import condition
from nwrcast.audio.assemble import FULL_SCALE, Pcm, assemble
from nwrcast.errors import NwrcastError
from nwrcast.offices import Levels, Office
from nwrcast.phrases import Phrase
from nwrcast.same.header import Header
from nwrcast.script import Script, Sentence
from nwrcast.speech import ENGINES, Clip, Speaker, default_cache
from nwrcast.speech.cache import Cache, key
from nwrcast.speech.catalog import AUTO
from nwrcast.speech.speaker import Pace

SENTENCE_PAUSE, PARAGRAPH_PAUSE = 0.35, 0.7  # seconds

Voice = NDArray[np.float32]
Line = tuple[str, str]  # a sentence as a voice gets it: its language and its spoken text


def speaker_for(
    office: Office, engine: str | None, report: Callable[[Phrase], None], pace: Pace = "best"
) -> Speaker:
    """The office's voices, with `engine` in their place for each language that it speaks."""
    voices = {"en": office.voice.en, "es": office.voice.es}
    if "es" not in office.all_languages and voices["es"] == AUTO:
        del voices["es"]  # it can still be spoken, but is not loaded ahead of need
    if engine:
        if engine not in ENGINES:
            raise NwrcastError(f"There is no voice {engine!r}; choose {', '.join(ENGINES)}.")
        voices |= dict.fromkeys(ENGINES[engine], engine)
    return Speaker(voices, default_cache(), report, pace, meanwhile=condition.prepare)


@dataclass(frozen=True)
class Recording:
    """The sentences of some scripts, ready to be joined."""

    sounds: dict[Line, Pcm]
    rate: int

    def seconds(self, script: Script) -> float:
        """How long a script lasts, with its pauses."""
        return sum(map(len, self._pieces(script))) / self.rate

    def voice(self, script: Script) -> Voice:
        """A script's sound, whose peak is at most 1."""
        voice: Voice = np.divide(self.pcm(script), FULL_SCALE, dtype=np.float32)
        return voice

    def pcm(self, script: Script, pause: float = 0) -> Pcm:
        """The same in 16 bits, with some seconds of silence after it."""
        return np.concatenate([*self._pieces(script), self._silence(pause)])

    def _silence(self, seconds: float) -> Pcm:
        return np.zeros(round(seconds * self.rate), np.int16)

    def _pieces(self, script: Script) -> list[Pcm]:
        pieces = [self.sounds[line(script.sentences[0])]]
        for before, sentence in pairwise(script.sentences):
            pause = SENTENCE_PAUSE if sentence.paragraph == before.paragraph else PARAGRAPH_PAUSE
            pieces += [self._silence(pause), self.sounds[line(sentence)]]
        return pieces


def record(
    scripts: Iterable[Script],
    speaker: Speaker,
    office: Office,
    rate: int,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Recording:
    """Record every sentence of some scripts. One voice speaks all of each language."""
    lines = [line(sentence) for script in scripts for sentence in script.sentences]
    return record_lines(lines, speaker, office, rate, progress)


def record_lines(
    lines: Iterable[Line],
    speaker: Speaker,
    office: Office,
    rate: int,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Recording:
    """Record sentences, and leave them in the cache for the next time."""
    distinct, done = list(dict.fromkeys(lines)), count(1)
    with ThreadPoolExecutor(2) as pool:

        @cache
        def conditioning(clip: Clip) -> Future[Pcm]:
            return pool.submit(conditioned, clip, rate, office.voice.conditioning)

        def spoken(clip: Clip) -> None:
            conditioning(clip)  # while the voice goes on to the next
            progress(next(done), len(distinct))

        sounds = [conditioning(clip).result() for clip in speaker.speak(distinct, spoken)]
    return Recording(dict(zip(distinct, sounds, strict=True)), rate)


def conditioned(clip: Clip, rate: int, style: condition.Style) -> Pcm:
    """A clip as it airs, from the cache if that has it."""
    sentences = Cache(default_cache(), report=lambda news: None)  # the speaker has said it already
    name = key(clip.name, rate, style, condition.EDITION)
    if clip.name and (kept := sentences.get(name)):
        pcm, _ = kept
    else:
        sound = condition.condition(clip.samples, clip.rate, rate, style)
        pcm = np.rint(sound * FULL_SCALE).astype("<i2").tobytes()
        if clip.name:
            sentences.put(name, pcm, rate)
    return np.frombuffer(pcm, "<i2")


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


def line(sentence: Sentence) -> Line:
    """What decides a sentence's sound."""
    return sentence.language, sentence.spoken
