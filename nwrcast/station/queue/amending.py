"""Carry a person's edit of one script over to the message's other scripts.

Transmitters share most of their sentences and differ in their own towns, so an edit is taken as
sentences added, changed and removed, and each script gets those that concern it.
"""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches

from nwrcast.script import Script, Sentence

LAST_TO_GO = 1  # as Sentence.optional counts
ALIKE = 0.7  # how much of a sentence must stay for it to be changed, and not another one


def amended(script: Script, before: Script, after: Script) -> Script:
    """A script with the change that a person made to `before`."""
    same_language = script.language == before.language
    rewritten = _texts(before).isdisjoint(_essentials(after, before))
    if same_language and (rewritten or _texts(script) == _texts(before)):
        return _with_priorities(after, before)
    reaches_the_toned_alert = script.language == "es+en" and not rewritten
    if not (same_language or reaches_the_toned_alert):
        return script

    removed = sorted(_texts(before) - _texts(after))
    sentences = list(script.sentences)
    for place, new in enumerate(after.sentences):
        if new.written in _texts(before):
            continue
        if changed := get_close_matches(new.written, removed, 1, ALIKE):
            sentences = [_reworded(s, new) if s.written in changed else s for s in sentences]
        else:
            optional = 0 if same_language else LAST_TO_GO
            _insert(sentences, replace(new, optional=optional), after.sentences[:place])
    kept = tuple(sentence for sentence in sentences if sentence.written not in removed)
    spoken = {sentence.language for sentence in kept}
    whole = spoken == {sentence.language for sentence in script.sentences}
    return replace(script, sentences=kept) if whole else script


def added(before: Script, after: Script) -> list[str]:
    """The sentences that are a person's own."""
    return [each.written for each in after.sentences if each.written not in _texts(before)]


def _texts(script: Script) -> set[str]:
    return {sentence.written for sentence in script.sentences}


def _essentials(after: Script, before: Script) -> set[str]:
    """Without what opens and closes each language of a test, which no edit can remove."""
    texts = [sentence.written for sentence in before.sentences]
    return {text for text in _texts(after) if texts.count(text) < 2}


def _with_priorities(after: Script, before: Script) -> Script:
    """What was optional stays so, and gives way to a person's words behind the header."""
    optional = {sentence.written: sentence.optional for sentence in before.sentences}
    sentences = (replace(s, optional=optional.get(s.written, 0)) for s in after.sentences)
    return replace(after, sentences=tuple(sentences))


def _reworded(old: Sentence, new: Sentence) -> Sentence:
    return replace(old, written=new.written, spoken=new.spoken)


def _insert(sentences: list[Sentence], new: Sentence, preceding: Sequence[Sentence]) -> None:
    """Put a sentence after the nearest one before it that this script has too."""
    own = [place for place, each in enumerate(sentences) if each.language == new.language]
    if not own:
        return
    places = {sentences[place].written: place for place in reversed(own)}
    anchor = next((places[s.written] for s in reversed(preceding) if s.written in places), None)
    if anchor is None and not any(each.language == new.language for each in preceding):
        sentences.insert(own[0], replace(new, paragraph=sentences[own[0]].paragraph))
        return
    anchor = own[-1] if anchor is None else anchor
    sentences.insert(anchor + 1, replace(new, paragraph=sentences[anchor].paragraph))
