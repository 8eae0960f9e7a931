"""Keep a CRS/BMH handler's messages the same as the station's.

Each file has a number from the profile's range, and names those that it replaces. That is the only
way to take one off the air, so where no new message is due a short filler does the naming.
"""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.files import write_whole
from nwrcast.offices import Language
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import Dispatch, Message
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Queued
from nwrcast.plan.ledger.wording import dispatches as dispatches_of
from nwrcast.render import crs
from nwrcast.station.carriers import CRS, run_here
from nwrcast.station.outputs import files
from nwrcast.station.outputs.crs_words import Words
from nwrcast.station.state import Station
from nwrcast.station.store.records import Delivery

FILLER_LIFE = timedelta(minutes=3)  # a file that has expired when it is read replaces nothing

Shares = Mapping[str, files.Due]  # one message, by transmitter
Naming = tuple[crs.File, Sequence[int]]  # a file, and the numbers that it replaces


def write_crs(station: Station, folder: Path) -> None:
    """Write what the handler lacks, the most urgent first, and take back what has left the air."""
    while _Handler(station, folder).catch_up():
        pass
    # Looked at even with nothing to write, so that a warning is not the first to find it gone.
    # This comes last because a network drive may deny a right that it does give.
    if not (folder.is_dir() and os.access(folder, os.W_OK | os.X_OK)):
        raise NwrcastError(phrase("handoff.no_folder", folder=str(folder)))


class _Handler:
    """What the handler has been given and what it should have, at one moment."""

    def __init__(self, station: Station, folder: Path) -> None:
        self._station, self._office, self._folder = station, station.office, folder
        self._snapshot, self._now = station.snapshot(), station.now()
        self._ledger = self._snapshot.ledger
        self._deliveries = station.store.deliveries.to(CRS)
        self._held = {number: own[-1] for number, own in files.held(self._deliveries).items()}
        self._wanted: dict[int, dict[str, files.Due]] = {}
        self._calls = run_here(station.settings, self._office)
        for call in self._calls:
            for due in files.due(station, call, CRS):
                self._wanted.setdefault(due.share.message.number, {})[call] = due
        self._gone = files.outstaying(self._held, self._wanted, self._ledger, self._now)

    def catch_up(self) -> bool:
        """Write one message's files. Returns whether there may be more to do."""
        if (
            self._station.snapshot().revision != self._snapshot.revision
        ):  # it changed while we looked
            return True
        wanted = [self._ledger.find(number) for number in sorted(self._wanted)]
        for queued in sorted(wanted, key=lambda each: rules.urgency(each, self._ledger)):
            shares, held = self._wanted[queued.number], self._held.get(queued.number)
            owes_tones = any(due.owed for due in shares.values())
            if owes_tones or not held or held.part != self._edition(queued, shares):
                self._give(queued, shares)
                return True
        if self._gone:
            gone = self._gone[0]
            message = self._message(gone)
            fillers = self._naming(message, [], self._held[gone.number].numbers, [message])
            self._note_taken_back(gone, self._write(gone, fillers))
        return bool(self._gone)

    def _edition(self, queued: Queued, shares: Shares) -> str:
        scope = rules.scope(queued, self._ledger, self._office, self._now)
        heard = [(call, due.share.counties, due.until.timestamp()) for call, due in shares.items()]
        return files.edition(scope, heard)

    def _give(self, queued: Queued, shares: Shares) -> None:
        dispatches = tuple(
            Dispatch(call, due.share.counties, tuple(owed.header for owed in due.owed))
            for call, due in shares.items()
        )
        words = Words(self._station, self._snapshot, queued, self._now)
        until = max(due.until for due in shares.values())
        message = replace(words.message, dispatches=dispatches, expires=until)
        made = list(crs.files(message, self._office, words))

        # A site may have no product for tests, so the end of a real alert is not left to one.
        gone = [each for each in self._gone if each.outline.test == message.test]
        ended = [each for each in (queued, *gone) if each.number in self._held]
        replaces = [n for each in ended for n in self._held[each.number].numbers]
        replaces += self._numbers_of(files.withdrawn_before(queued, self._ledger, self._now))
        replaces = list(dict.fromkeys(replaces))
        naming = self._naming(message, made, replaces, map(self._message, ended))
        numbers = self._write(queued, naming)

        edition = self._edition(queued, shares)
        sounded = [owed for due in shares.values() for owed in due.owed]
        lines = [(each.transmitter, self._wrote(queued, each, made)) for each in dispatches]
        with self._station.store.transaction():
            delivery = Delivery(CRS, queued.number, edition, self._now, numbers)
            files.delivered(self._station, delivery, sounded, lines)
            for each in gone:
                self._note_taken_back(each, ())

    def _naming(
        self,
        message: Message,
        made: Sequence[crs.File],
        replaces: Sequence[int],
        ended: Iterable[Message],
    ) -> list[Naming]:
        """Share out the numbers to replace. A file names 20 at most, and only in its language."""
        size = crs.MOST_REPLACED
        lists = [replaces[start : start + size] for start in range(0, len(replaces), size)]
        named: dict[Language, int] = dict.fromkeys(crs.LANGUAGES, 0)
        naming: list[Naming] = []
        for file in made:
            naming.append((file, lists[named[file.language] % len(lists)] if lists else ()))
            named[file.language] += 1
        old_languages = {each for old in ended for each in crs.all_languages(old, self._office)}
        for language in sorted(old_languages):
            filler = crs.filler(message, self._office, language, self._now, self._now + FILLER_LIFE)
            naming += [(filler, numbers) for numbers in lists[named[language] :]]
        return naming

    def _write(self, queued: Queued, naming: Sequence[Naming]) -> tuple[int, ...]:
        """Returns the numbers that the files were given."""
        free = self._free_numbers({number for _, replaces in naming for number in replaces})
        again = any(each.message == queued.number for each in self._deliveries)
        numbers = []
        for count, (file, replaces) in enumerate(naming, 1):
            if number := next(free, None):
                numbers.append(number)
            else:  # it must air all the same
                what = phrase("handoff.no_numbers", message=queued.name)
                self._station.raise_alarm(f"{CRS} {queued.number}", what, self._now, lasting=True)
            part = number if again and number else count
            name = f"{self._office.id}_{queued.number}_{part}_{file.language}.crs"
            content = file.content(self._office, number, replaces)
            write_whole(self._folder / name, content, durable=True)
        return tuple(numbers)

    def _free_numbers(self, named: set[int]) -> Iterator[int]:
        """The profile's numbers in turn. One that is given again ends the file that had it."""
        first, last = self._office.crs.first_number, self._office.crs.last_number
        playing = [*self._wanted, *(each.number for each in self._gone)]
        busy = named | {n for m in playing if m in self._held for n in self._held[m].numbers}
        used = [n for each in self._deliveries for n in each.numbers if first <= n <= last]
        start = used[-1] + 1 if used else first
        return (n for n in (*range(start, last + 1), *range(first, start)) if n not in busy)

    def _numbers_of(self, messages: Sequence[int]) -> list[int]:
        """Without those that have since been given to another message."""
        holders = {number: each.message for each in self._deliveries for number in each.numbers}
        return [number for number, message in holders.items() if message in messages]

    def _note_taken_back(self, queued: Queued, fillers: tuple[int, ...]) -> None:
        what = phrase("handoff.taken_back", number=queued.number, output=str(self._folder))
        delivery = Delivery(CRS, queued.number, files.TAKEN_BACK, self._now, fillers)
        files.delivered(self._station, delivery, (), [("", what)])

    def _wrote(self, queued: Queued, dispatch: Dispatch, made: Sequence[crs.File]) -> Phrase:
        number, call, folder = queued.number, dispatch.transmitter, str(self._folder)
        if dispatch.headers and any(file.toned and call in file.transmitters for file in made):
            return phrase("handoff.wrote_toned", number=number, folder=folder)
        return phrase("output.wrote", number=number, folder=folder)

    def _message(self, queued: Queued) -> Message:
        """With each of our transmitters that it was ever for."""
        whole = rules.message_of(queued, self._ledger, self._office, self._now)
        every = dispatches_of(queued.zones, self._office)
        ours = tuple(each for each in every if each.transmitter in self._calls)
        return replace(whole, dispatches=ours or every)
