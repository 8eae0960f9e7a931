"""Run a command for each of a transmitter's files, with its facts in the environment."""

import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass

from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.plan import Topic, sounds_tone
from nwrcast.plan.ledger import Owed, Queued
from nwrcast.station.carriers import command_output
from nwrcast.station.outputs import files
from nwrcast.station.outputs.processes import command_words, kill
from nwrcast.station.state import Station
from nwrcast.station.store.records import Delivery, Take

PATIENCE_SECONDS = 10  # beyond those that a command would need to play the file
TONES_SECONDS = 40  # the most that a header, the tone and the end of message add


@dataclass(frozen=True)
class File:
    message: Queued
    take: Take
    owed: Owed | None = None

    @property
    def header(self) -> str | None:
        return self.owed.header if self.owed else None

    @property
    def part(self) -> str:
        return self.header or self.take.script.language


class CommandOutput:
    def __init__(self, station: Station, transmitter: str, command: str) -> None:
        self._station, self._transmitter = station, transmitter
        self._words, self._output = command_words(command), command_output(transmitter)
        self._ran: tuple[int, str] | None = None

    def deliver(self) -> None:
        """Hand over what is owed, looking again after each file in case something is newer."""
        station = self._station
        while file := next(self._due(), None):
            number = file.message.number
            if self._ran != (number, file.part):  # it must not run again because the disk was full
                self._run(file)
                self._ran = number, file.part
            language, program = file.take.script.language, self._words[0]
            what = phrase("output.ran", number=number, language=language, program=program)
            delivery = Delivery(self._output, number, file.part, station.now())
            sounded = [file.owed] if file.owed else []
            files.delivered(station, delivery, file.message, sounded, what, self._transmitter)

    def _due(self) -> Iterator[File]:
        """Every toned file goes before any that loops."""
        station = self._station
        messages = list(files.due(station, self._transmitter, self._output))
        for due in messages:
            for take in due.takes:
                if take.toned:
                    yield from (File(due.share.message, take, owed) for owed in due.owed)
        given = {(each.message, each.part) for each in station.store.deliveries.to(self._output)}
        for due in messages:
            for file in (File(due.share.message, take) for take in due.takes if not take.toned):
                loops = file.message.outline.topic is not Topic.WEEKLY_TEST
                if loops and (file.message.number, file.part) not in given:
                    yield file

    def _run(self, file: File) -> None:
        station, message, take = self._station, file.message.outline, file.take
        levels = station.office.transmitters[self._transmitter].levels
        facts = {
            "FILE": station.audio.file(take.audio, file.header, sounds_tone(message), levels),
            "MESSAGE": file.message.number,
            "OFFICE": message.office,
            "TRANSMITTER": self._transmitter,
            "LANGUAGE": take.script.language,
            "KIND": message.kind,
            "TEST": int(message.test),
            "HEADER": file.header or "",
            "EXPIRES": message.expires.astimezone(station.office.tz).isoformat(),
            "SCRIPT": take.script.written.replace("\0", ""),
        }
        process = subprocess.Popen(
            self._words,
            env=os.environ | {f"NWRCAST_{name}": str(value) for name, value in facts.items()},
            stdin=subprocess.DEVNULL,
            stdout=sys.stderr,
            start_new_session=True,
        )
        program = self._words[0]
        limit = take.seconds + (TONES_SECONDS if file.header else 0) + PATIENCE_SECONDS
        try:
            status = process.wait(limit)
        except subprocess.TimeoutExpired:
            kill(process)
            process.wait()
            raise NwrcastError(phrase("output.hung", program=program, seconds=limit)) from None
        if status:
            raise NwrcastError(phrase("output.status", program=program, status=status))
