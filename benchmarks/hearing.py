"""A noisy radio channel, a speech recognizer at the end of it, and what it got wrong."""

import re
import unicodedata
from pathlib import Path

import numpy as np
from num2words import num2words
from scipy import signal

RATE = 16_000  # Whisper's
MODEL = "openai/whisper-small"
BAND = signal.butter(4, (300, 3000), "bandpass", fs=RATE, output="sos")

# Two spellings of one sound are no fault of the voice.
HOMOPHONES = {"sunami": "tsunami", "st": "saint", "harbours": "harbors"}

CLOCK = re.compile(r"\b(1[0-2]|[1-9])[:.]?([0-5]\d)(?= ?(?:[ap]\.? ?m\b|de la|del))")  # 326pm
WRITTEN_CLOCK = re.compile(r"\b(1[0-2]|[1-9])[:.]([0-5]\d)\b")  # 3:26
HALF_OF_DAY = re.compile(r"(?<![a-z])([ap])\.? ?m\b")  # "p. m.", "P M", "3pm"
DECIMAL_MARK = re.compile(r"(?<=\d)[.,](?=\d)")  # 8.4 or 8,4


def received(voice, decibels, seed):
    """A voice through 300-3000 Hz, with white noise `decibels` below its power, pauses included."""
    passed = signal.sosfilt(BAND, voice)
    noise = np.random.default_rng(seed).standard_normal(len(passed))
    mixed = passed + noise * passed.std() * 10 ** (-decibels / 20)
    return (mixed / np.abs(mixed).max()).astype(np.float32)


class Recognizer:
    """Whisper in 8 bits on one thread. It is fetched and converted into `folder` at first use."""

    def __init__(self, folder: Path):
        from faster_whisper import WhisperModel

        if not (folder / "tokenizer.json").exists():
            from ctranslate2.converters import TransformersConverter

            converter = TransformersConverter(MODEL, copy_files=["tokenizer.json"])
            converter.convert(str(folder), quantization="int8", force=True)
        self._model = WhisperModel(str(folder), device="cpu", compute_type="int8", cpu_threads=1)

    def hear(self, sound, language):
        """The likeliest words of at most 30 s of sound, with no prompt and no second try."""
        segments, _ = self._model.transcribe(
            sound,
            language=language,
            beam_size=1,
            temperature=0,
            without_timestamps=True,
            max_new_tokens=200,
        )
        return "".join(segment.text for segment in segments)


def words(text, language):
    """Words that can be compared: no case, accents or punctuation, and numbers as they are said."""
    text = text.lower().replace("'", "")
    text = text.replace(" 1 minuto", " un minuto").replace(" la 1 ", " la una ")
    for clock in (CLOCK, WRITTEN_CLOCK):
        text = clock.sub(lambda found: _said(int(found[1]), int(found[2]), language), text)
    text = HALF_OF_DAY.sub(r" \1m ", text)
    text = DECIMAL_MARK.sub(" point " if language == "en" else " punto ", text)
    text = re.sub(r"\d{1,6}", lambda found: f" {num2words(found[0], lang=language)} ", text)
    unaccented = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    return [HOMOPHONES.get(word, word) for word in re.findall("[a-z]+", unaccented)]


def _said(hour, minute, language):
    if language == "es":
        hour = "una" if hour == 1 else hour
        past = {0: "", 1: "y un minuto"}.get(minute, f"y {minute}")
        return f" {hour} {past} "
    if not minute:
        return f" {hour} "
    return f" {hour} oh {minute} " if minute < 10 else f" {hour} {minute} "


def errors(said, heard):
    """The fewest words to change, drop or add so as to turn one list into the other."""
    costs = np.arange(len(heard) + 1)
    for word in said:
        changed = costs[:-1] + [word != other for other in heard]
        costs = np.append(costs[0] + 1, np.minimum(costs[1:] + 1, changed))
        for position in range(len(heard)):
            costs[position + 1] = min(costs[position + 1], costs[position] + 1)
    return int(costs[-1])


def occurrences(part, whole):
    """How often one list of words stands in another."""
    return sum(whole[start : start + len(part)] == part for start in range(len(whole)))
