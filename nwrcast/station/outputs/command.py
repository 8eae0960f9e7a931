"""Run a command for each of a transmitter's files, with its facts in the environment.

Every run has a file that is safe to play, since the simplest command does nothing else. The run
that only takes a message back has a moment of silence.
"""

import os
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

import numpy as np

from nwrcast.audio import wav
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import Topic, sounds_tone
from nwrcast.plan.ledger import Owed, Queued
from nwrcast.render.cart import cart_for
from nwrcast.station.carriers import command_output
from nwrcast.station.outputs import files
from nwrcast.station.outputs.processes import command_words, kill, start
from nwrcast.station.state import Station
from nwrcast.station.store.records import Delivery, Take

PATIENCE_SECONDS = 10  # beyond those that a command would need to play the file
TONES_SECONDS = 40  # the most that a header, the tone and the end of message add
SILENCE_SECONDS = 0.25


@dataclass(frozen=True)
class File:
    """What one run is given."""

    message: Queued
    take: Take | None  # none if the run only takes the message back
    until: datetime
    owed: Owed | None = None
    ends: tuple[int, ...] = ()  # the messages that the command has, and must now drop
    ended_before: tuple[int, ...] = ()  # those that it is reminded of

    @property
    def header(self) -> str | None:
        return self.owed.header if self.owed else None

    @property
    def part(self) -> str:
        """It is different for new words or a new expiry, and then the file is given again."""
        if not self.take:
            return files.TAKEN_BACK
        if self.header:
            return self.header
        script = self.take.script
        if not self.take.scope and self.until == self.message.outline.expires:
            return script.language  # as the first release knew its own takes
        return f"{script.language} {files.edition(script.written, self.until.timestamp())}"


class CommandOutput:
    def __init__(self, station: Station, transmitter: str, command: str) -> None:
        self._station, self._transmitter = station, transmitter
        self._words, self._output = command_words(command), command_output(transmitter)
        self._unnoted: File | None = None

    def deliver(self) -> None:
        """Hand over what is owed, looking again after each file in case something is newer."""
        while file := self._unnoted or self._next():
            if not self._unnoted:  # it must not run again because the disk was full
                self._station.mind_outage(self._transmitter)
                self._note_offer(file)
                self._run(file)
                self._unnoted = file
            self._note(file)
            self._unnoted = None
        if not shutil.which(self._words[0]):  # a warning must not be the first to find it gone
            raise NwrcastError(phrase("handoff.no_program", program=self._words[0]))

    def _next(self) -> File | None:
        """A file to play says what it ends, so a run of its own is needed only if none is due."""
        station = self._station
        lineup = list(files.due(station, self._transmitter, self._output))
        ledger, now = station.snapshot().ledger, station.now()
        deliveries = station.store.deliveries.to(self._output)
        held = files.held(deliveries)
        # An all-clear whose words have become untrue has no takes until it is recorded again.
        wanted = [
            due.share.message.number
            for due in lineup
            if due.takes or not due.share.message.outline.reassures
        ]
        gone = files.outstaying(held, wanted, ledger, now)
        ends = tuple(message.number for message in gone)
        file = next(_to_play(lineup, held), None)
        if not file:
            return File(gone[0], None, now, ends=ends[:1]) if gone else None
        given = {each.message for each in deliveries}
        before = [n for n in files.withdrawn_before(file.message, ledger, now) if n in given]
        return replace(file, ends=ends, ended_before=tuple(before))

    def _note_offer(self, file: File) -> None:
        """A run that fails or is cut short may have passed its file on, to be taken back later."""
        station, number = self._station, file.message.number
        if number in files.held(station.store.deliveries.to(self._output)):
            return
        what = phrase("handoff.offered", number=number, program=self._words[0])
        offer = Delivery(self._output, number, files.OFFERED, station.now())
        with suppress(OSError):  # a full disk must not keep a warning from the command
            files.delivered(station, offer, (), [(self._transmitter, what)])

    def _note(self, file: File) -> None:
        station, call, now = self._station, self._transmitter, self._station.now()
        with station.store.transaction():
            if file.take:
                delivery = Delivery(self._output, file.message.number, file.part, now)
                sounded = [file.owed] if file.owed else []
                files.delivered(station, delivery, sounded, [(call, self._ran(file, file.take))])
            for number in file.ends:
                what = phrase("handoff.taken_back", number=number, output=self._words[0])
                delivery = Delivery(self._output, number, files.TAKEN_BACK, now)
                files.delivered(station, delivery, (), [(call, what)])

    def _ran(self, file: File, take: Take) -> Phrase:
        number, language, program = file.message.number, take.script.language, self._words[0]
        if header := file.header:
            return phrase(
                "handoff.ran_toned",
                number=number,
                language=language,
                program=program,
                header=header,
            )
        return phrase("output.ran", number=number, language=language, program=program)

    def _run(self, file: File) -> None:
        process = start(
            self._words,
            env=os.environ | {f"NWRCAST_{name}": str(fact) for name, fact in self._facts(file)},
        )
        program, voice = self._words[0], file.take.seconds if file.take else 0
        limit = voice + (TONES_SECONDS if file.header else 0) + PATIENCE_SECONDS
        try:
            status = process.wait(limit)
        except subprocess.TimeoutExpired:
            kill(process)
            process.wait()
            raise NwrcastError(phrase("output.hung", program=program, seconds=limit)) from None
        if status:
            raise NwrcastError(phrase("output.status", program=program, status=status))

    def _facts(self, file: File) -> list[tuple[str, object]]:
        office, message, take = self._station.office, file.message.outline, file.take
        language = take.script.language if take else office.languages_of(self._transmitter)[0]
        return [
            ("ACTION", "play" if take else "withdraw"),
            ("FILE", self._wav(file, language)),
            ("MESSAGE", file.message.number),
            ("REPLACES", " ".join(map(str, sorted({*file.ends, *file.ended_before})))),
            ("OFFICE", message.office),
            ("TRANSMITTER", self._transmitter),
            ("LANGUAGE", language),
            # A command may sound a siren for the kind "warning".
            ("KIND", message.kind if take else "withdrawal"),
            ("TEST", int(message.test)),
            ("HEADER", file.header or ""),
            ("EXPIRES", file.until.astimezone(office.tz).isoformat(timespec="seconds")),
            ("SCRIPT", take.script.written.replace("\0", "") if take else ""),
        ]

    def _wav(self, file: File, language: str) -> Path:
        """A file of this run's own, since its cart chunk names the transmitter and the expiry."""
        station, call, rate = self._station, self._transmitter, self._station.settings.rate
        message = replace(file.message.outline, expires=file.until)
        cart = cart_for(message, station.office, call, language)
        if take := file.take:
            levels = station.office.transmitters[call].levels
            voice = take.audio
            samples = station.audio.samples(voice, file.header, sounds_tone(message), levels)
        else:
            voice, cart = "silence", replace(cart, title=f"Withdrawn: {cart.title}")
            samples = np.zeros(round(SILENCE_SECONDS * rate), np.int16)
        # It is kept for as long as the voice with which its name begins.
        name = f"{voice}-{files.edition(file.message.number, call, file.part)}"
        path = station.audio.voice_path(name)
        wav.write(path, samples, rate, cart=cart)
        return path


def _to_play(lineup: Sequence[files.Due], held: dict[int, list[Delivery]]) -> Iterator[File]:
    """Every toned file goes before any that loops."""
    for due in lineup:
        for take in due.takes:
            if take.toned:
                yield from (File(due.share.message, take, due.until, owed) for owed in due.owed)
    for due in lineup:
        message = due.share.message
        if message.outline.topic is Topic.WEEKLY_TEST:  # it airs once, behind its header
            continue
        latest = {each.part.split()[0]: each.part for each in held.get(message.number, ())}
        for take in due.takes:
            file = File(message, take, due.until)
            if not take.toned and latest.get(take.script.language) != file.part:
                yield file
