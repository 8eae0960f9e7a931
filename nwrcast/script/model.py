"""A script, sentence by sentence."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Self

from nwrcast.errors import Doubt
from nwrcast.offices.model import Language
from nwrcast.plan.languages import ScriptLanguage as ScriptLanguage


@dataclass(frozen=True)
class Sentence:
    """One sentence, as a forecaster reads it and as a voice gets it."""

    language: Language
    written: str
    spoken: str
    paragraph: int
    optional: int  # 0 is never left out, and the highest number goes first


@dataclass(frozen=True)
class Script:
    """All that is said for one message, with a doubt for each fact that was left out."""

    language: ScriptLanguage
    sentences: tuple[Sentence, ...]
    doubts: tuple[Doubt, ...] = ()

    @property
    def written(self) -> str:
        """The text for a person to read, with a blank line between paragraphs."""
        return self._text(lambda sentence: sentence.written)

    @property
    def spoken(self) -> str:
        """The text for a speech engine, with figures and abbreviations in words."""
        return self._text(lambda sentence: sentence.spoken)

    def shortened(self) -> Self | None:
        """The script without its least important sentences, or None if all must be said."""
        least = max((sentence.optional for sentence in self.sentences), default=0)
        if not least:
            return None
        kept = (sentence for sentence in self.sentences if sentence.optional != least)
        # What is left out may have stood between two reminders that this is a test.
        runs = groupby(kept, lambda sentence: (sentence.written, sentence.optional))
        return replace(self, sentences=tuple(next(run) for _, run in runs))

    def _text(self, form: Callable[[Sentence], str]) -> str:
        paragraphs = groupby(self.sentences, lambda sentence: sentence.paragraph)
        return "\n\n".join(" ".join(map(form, sentences)) for _, sentences in paragraphs)
