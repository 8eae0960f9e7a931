"""Render messages into a folder: a WAV for each transmitter and language, and a manifest."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from nwrcast.audio import wav
from nwrcast.errors import Doubt, NwrcastError
from nwrcast.files import write_whole
from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import Dispatch, Message, Plan, sounds_tone
from nwrcast.plan.languages import languages
from nwrcast.plan.limit import fit
from nwrcast.render import crs
from nwrcast.render.cart import cart_for
from nwrcast.render.studio import Voice, record, speaker_for, wrap
from nwrcast.script import Script, ScriptLanguage, write

MANIFEST_FORMAT = 1


@dataclass(frozen=True)
class Options:
    language: ScriptLanguage | None = None
    rate: int = wav.DEFAULT_RATE
    voice: str | None = None
    tones: bool = True
    crs: bool = False


@dataclass(frozen=True)
class Entry:
    """One WAV file. The fields are those of the manifest."""

    office: str
    transmitter: str
    language: str
    kind: str
    test: bool
    header: str | None
    intended_header: str | None  # the same, even when the tones are left to an EAS encoder
    counties: tuple[str, ...]
    effective: datetime
    expires: datetime
    script: str
    spoken: str
    voice_seconds: float
    seconds: float
    wav: str


@dataclass(frozen=True)
class Manifest:
    messages: tuple[Entry, ...]
    doubts: tuple[Doubt, ...]


def render(
    plans: Sequence[tuple[Office, Plan]],
    folder: Path,
    options: Options,
    progress: Callable[[str, int, int], None] = lambda task, done, total: None,
) -> Manifest:
    """Write the files, and then the manifest that lists them."""
    if not wav.MIN_RATE <= options.rate <= wav.MAX_RATE:
        raise NwrcastError(f"The rate must be from {wav.MIN_RATE} to {wav.MAX_RATE} Hz.")
    folder.mkdir(parents=True, exist_ok=True)
    job = _Job(folder, options, progress)
    entries: list[Entry] = []
    for office, plan in plans:
        job.doubts += plan.doubts
        if messages := [message for message in plan.messages if message.dispatches]:
            entries += job.audio(messages, office)
            if options.crs:
                job.message_files(messages, office)

    manifest = Manifest(tuple(entries), tuple(dict.fromkeys(job.doubts)))
    content = {"format": MANIFEST_FORMAT, **asdict(manifest)}
    content["doubts"] = [doubt.as_json() for doubt in manifest.doubts]
    text = json.dumps(content, ensure_ascii=False, indent=2, default=datetime.isoformat)
    write_whole(folder / "manifest.json", f"{text}\n".encode())
    return manifest


class _Job:
    def __init__(
        self, folder: Path, options: Options, progress: Callable[[str, int, int], None]
    ) -> None:
        self.doubts: list[Doubt] = []
        self._folder, self._options, self._progress = folder, options, progress
        self._names: set[str] = set()

    def audio(self, messages: Sequence[Message], office: Office) -> Iterator[Entry]:
        """Each transmitter's files. A sentence that several of them say is recorded once."""
        scripts = [
            (message, dispatch, write(message, office, language, dispatch.transmitter))
            for message in messages
            for dispatch in message.dispatches
            for language in languages(message, office, dispatch.transmitter, self._options.language)
        ]
        with speaker_for(office, self._options.voice, self._note) as speaker:
            recording = record(
                (script for _, _, script in scripts),
                speaker,
                office,
                self._options.rate,
                lambda done, total: self._progress(f"Speaking for {office.id}", done, total),
            )

        for done, (message, dispatch, script) in enumerate(scripts):
            self._progress(f"Writing for {office.id}", done, len(scripts))
            self.doubts += script.doubts
            said = script
            if dispatch.headers:
                said, notes = fit(script, recording.seconds, office)
                self.doubts += notes
            yield from self._files(message, dispatch, said, recording.voice(said), office)

    def _files(
        self, message: Message, dispatch: Dispatch, script: Script, voice: Voice, office: Office
    ) -> Iterator[Entry]:
        """One file for each of a transmitter's headers, or one with none."""
        rate, call = self._options.rate, dispatch.transmitter
        levels = office.transmitters[call].levels
        for intended in dispatch.headers or [None]:
            header = intended if self._options.tones else None
            samples = wrap(voice, header, levels, rate, tone=sounds_tone(message))
            name = self._name(message, call, script.language, ".wav")
            cart = cart_for(message, office, call, script.language)
            wav.write(self._folder / name, samples, rate, cart=cart)
            yield Entry(
                office=office.id,
                transmitter=call,
                language=script.language,
                kind=message.kind,
                test=message.test,
                header=header,
                intended_header=intended,
                counties=dispatch.counties,
                effective=message.effective.astimezone(office.tz),
                expires=message.expires.astimezone(office.tz),
                script=script.written,
                spoken=script.spoken,
                voice_seconds=round(len(voice) / rate, 2),
                seconds=round(len(samples) / rate, 2),
                wav=name,
            )

    def message_files(self, messages: Iterable[Message], office: Office) -> None:
        language, tones = self._options.language, self._options.tones
        for message in messages:
            for file in crs.unnumbered_files(message, office, language=language, tones=tones):
                owner = file.transmitters[0] if len(file.transmitters) == 1 else office.id
                name = self._name(message, owner, file.language, ".crs")
                write_whole(self._folder / name, file.content(office))
            if message.replaces:
                self._note(phrase("handoff.unnumbered"))

    def _name(self, message: Message, owner: str, language: str, suffix: str) -> str:
        words = (owner, f"{message.issued.astimezone(UTC):%d%H%M}", message.title, language)
        stem = "_".join(words).replace(" ", "-").replace("+", "-")
        if suffix == ".crs":
            stem = stem[: crs.LONGEST_NAME - len("_99.crs")]
        names = (f"{stem}{f'_{number}' if number > 1 else ''}{suffix}" for number in count(1))
        name = next(name for name in names if name not in self._names)
        self._names.add(name)
        return name

    def _note(self, text: Phrase) -> None:
        self.doubts.append(Doubt.note(text))
