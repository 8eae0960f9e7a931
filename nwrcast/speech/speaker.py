"""Speak sentences with the first engine that can."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import reduce
from itertools import zip_longest
from pathlib import Path
from typing import Literal, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.speech.cache import Cache, Sound, key
from nwrcast.speech.catalog import AUTO, CATALOG, LANGUAGES, EngineError, edition, engines_for
from nwrcast.speech.pronounce import Prompt, prompts
from nwrcast.speech.worker import Worker

REST_SECONDS = 300  # before an engine that broke down is preferred again
FASTEST = 28  # letters a second; the engines speak 11 to 19, so beyond this words are missing
SILENCE = 0.005  # of a sentence's peak
MARGIN_SECONDS = 0.02  # kept at each end, for the soft start and end of a word
BREATH_SECONDS = 0.15  # between the pieces of a long sentence

T = TypeVar("T")

# A command waits for the "best" voices. A station cannot, so it has a speaker of the "quick" ones,
# and another of the "slow" ones, which speak in the background.
Pace = Literal["best", "quick", "slow"]


@dataclass(frozen=True, eq=False)
class Clip:
    """One sentence, with no silence at either end."""

    pcm: NDArray[np.int16]
    rate: int
    engine: str
    name: str = ""  # its key in the cache

    @property
    def samples(self) -> NDArray[np.float32]:
        """Its sound within ±1."""
        samples: NDArray[np.float32] = np.divide(self.pcm, 32768, dtype=np.float32)
        return samples


class TooShortError(EngineError):
    """The fault may lie in the text, so the engine is tried again for the very next script."""


class Speaker:
    """Turns sentences into clips. Any number of threads may share one.

    `voices` names the first-choice engine for each language, `cache` is a folder for sentences
    already spoken, and `report` gets one sentence when something goes wrong that speech survives.
    `meanwhile` runs in a thread when an engine is first needed, to make use of the wait.
    """

    def __init__(
        self,
        voices: Mapping[str, str],
        cache: Path | None,
        report: Callable[[Phrase], None],
        pace: Pace = "best",
        meanwhile: Callable[[], None] | None = None,
    ) -> None:
        self._engines: dict[str, list[str]] = {}
        self._workers: dict[tuple[str, str], Worker] = {}
        for language in (*LANGUAGES, *voices):
            line = engines_for(language, voices.get(language, AUTO))
            self._engines[language] = [engine for engine in line if _keeps_pace(engine, pace)]
            for engine in self._engines[language]:
                self._workers[engine, language] = Worker(
                    engine, language, background=pace == "slow"
                )
        self._turns = {voice: threading.Lock() for voice in self._workers}
        # Those of `voices` that have an engine of this pace. A slow speaker speaks no others.
        self.languages = [language for language in voices or LANGUAGES if self._engines[language]]
        self._pace = pace
        self._meanwhile = threading.Thread(target=meanwhile, name="meanwhile")
        self._cache = Cache(cache, lambda news: self._say_once("cache", news)) if cache else None
        self._report = report
        self._lock = threading.RLock()  # callbacks run one at a time
        self._reported: set[object] = set()
        self._resting: dict[tuple[str, str], float] = {}  # until when
        self._closed = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the engines. A script that is being spoken fails."""
        self._closed = True
        for worker in self._workers.values():
            worker.close()
        self.tidy()

    def tidy(self) -> None:
        """Keep the cache within its limit. This takes time, so no script waits for it."""
        if self._cache:
            self._cache.prune()

    def start(self) -> None:
        """Load an engine for each language in `voices`, so that no warning waits for one."""
        with ThreadPoolExecutor() as pool:
            list(pool.map(self._start, self.languages))
        if self._meanwhile.is_alive():
            self._meanwhile.join()

    def speak(
        self, sentences: Sequence[tuple[str, str]], progress: Callable[[Clip], None] | None = None
    ) -> list[Clip]:
        """A clip for each (language, spoken text), each given to `progress` as it is made.

        The languages are spoken at the same time. One engine speaks all of a language's sentences.
        """
        waiting = Counter(sentences)
        scripts: dict[str, list[str]] = {}
        for language, text in waiting:
            engines_for(language)  # refuses a language that none speaks
            scripts.setdefault(language, []).append(text)

        def done(language: str, text: str, clip: Clip) -> None:
            with self._lock:
                for _ in range(waiting.pop((language, text), 0)):
                    if progress:
                        progress(clip)

        pool = ThreadPoolExecutor()
        jobs = {
            language: pool.submit(self._speak_script, language, texts, done)
            for language, texts in scripts.items()
        }
        pool.shutdown(wait=False)  # so that Ctrl-C need not wait for a whole script
        return [jobs[language].result()[text] for language, text in sentences]

    def _start(self, language: str) -> None:
        def load(engine: str) -> None:
            edition(engine, language)
            self._worker(engine, language).start()

        try:
            self._first_to_succeed(language, load)
        except NwrcastError as error:
            self._say_once(language, error.phrase)

    def _speak_script(
        self, language: str, texts: list[str], done: Callable[[str, str, Clip], None]
    ) -> dict[str, Clip]:
        def speak_all(engine: str) -> dict[str, Clip]:
            installed, clips = edition(engine, language), {}
            for text in texts:
                clips[text] = self._speak_sentence(engine, installed, language, text)
                done(language, text, clips[text])
            return clips

        return self._first_to_succeed(language, speak_all)

    def _first_to_succeed(self, language: str, attempt: Callable[[str], T]) -> T:
        # A resting engine goes to the back of the line: it is still better than silence.
        now = time.monotonic()
        line = sorted(
            self._engines[language], key=lambda name: self._resting.get((name, language), now) > now
        )
        causes = []
        for engine, successor in zip_longest(line, line[1:]):
            voice = engine, language
            try:
                result = attempt(engine)
            except EngineError as error:
                if self._closed:
                    raise NwrcastError(phrase("speech.stopped")) from None
                if self._pace == "slow":
                    raise NwrcastError(_slow_failed(engine, error, language)) from None
                if not isinstance(error, TooShortError):
                    self._resting[voice] = time.monotonic() + REST_SECONDS
                if successor:
                    self._say_once(voice, _handover(engine, error, language, successor))
                causes.append(_cause(engine, error))
            else:
                if self._workers[voice].loaded:  # a script from the cache proves nothing
                    self._resting.pop(voice, None)
                    self._reported.discard(voice)
                return result
        raise NwrcastError(_none_left(language, causes))

    def _speak_sentence(self, engine: str, installed: str, language: str, text: str) -> Clip:
        pieces = prompts(text, engine, language)
        name = key(installed, CATALOG[engine].voices[language], pieces)
        if not (sound := self._cached(name)):
            with self._turns[engine, language]:  # another thread may be speaking the very same
                if not (sound := self._cached(name)):
                    sound = self._synthesise(engine, language, pieces)
                    if self._cache:
                        self._cache.put(name, *sound)
        pcm, rate = sound
        return Clip(np.frombuffer(pcm, "<i2"), rate, engine, name)

    def _cached(self, name: str) -> Sound | None:
        return self._cache.get(name) if self._cache else None

    def _synthesise(self, engine: str, language: str, pieces: list[Prompt]) -> tuple[bytes, int]:
        worker, rate = self._worker(engine, language), 16_000
        parts = []
        for piece in pieces:
            pcm, rate = worker.speak(piece.text)
            parts.append(_trim(pcm, rate))
            if len(parts[-1]) / 2 / rate < piece.letters / FASTEST:
                worker.stop()
                raise TooShortError(phrase("speech.too_short"))
        return bytes(2 * round(BREATH_SECONDS * rate)).join(parts), rate

    def _worker(self, engine: str, language: str) -> Worker:
        with self._lock:
            if self._meanwhile.ident is None:  # not started yet
                self._meanwhile.start()
        return self._workers[engine, language]

    def _say_once(self, subject: object, news: Phrase) -> None:
        with self._lock:
            if subject not in self._reported:
                self._reported.add(subject)
                self._report(news)


def _keeps_pace(engine: str, pace: Pace) -> bool:
    return pace == "best" or CATALOG[engine].slow == (pace == "slow")


def _handover(engine: str, error: EngineError, language: str, successor: str) -> Phrase:
    return phrase(
        "speech.handover",
        engine=engine,
        trouble=error.trouble,
        language=LANGUAGES[language],
        successor=successor,
    )


def _slow_failed(engine: str, error: EngineError, language: str) -> Phrase:
    name = LANGUAGES[language]
    return phrase("speech.slow_failed", engine=engine, trouble=error.trouble, language=name)


def _cause(engine: str, error: EngineError) -> Phrase:
    remedy = CATALOG[engine].remedy
    return phrase("speech.cause", engine=engine, trouble=error.trouble, remedy=remedy)


def _none_left(language: str, causes: list[Phrase]) -> Phrase:
    listed = reduce(lambda first, rest: phrase("speech.causes", first=first, rest=rest), causes)
    return phrase("speech.none_left", language=LANGUAGES[language], causes=listed)


def _trim(pcm: bytes, rate: int) -> bytes:
    size = np.abs(np.frombuffer(pcm, "<i2"))
    sounding = size > max(SILENCE * size.max(initial=0), 8)
    if not sounding.any():
        return b""
    margin = round(MARGIN_SECONDS * rate)
    start, end = int(sounding.argmax()), len(size) - int(sounding[::-1].argmax())
    return pcm[2 * max(start - margin, 0) : 2 * (end + margin)]
