"""The words of a station's CRS/BMH files, with all that a person has put into them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime

from msgspec import structs

from nwrcast.errors import NwrcastError
from nwrcast.offices import Language
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Queued
from nwrcast.render import crs
from nwrcast.script import Script, Sentence
from nwrcast.station.queue import recording
from nwrcast.station.queue.amending import added, amended
from nwrcast.station.state import Snapshot, Station


class Words:
    """Gives one message's script for the transmitters that share a file."""

    def __init__(self, station: Station, snapshot: Snapshot, queued: Queued, now: datetime) -> None:
        ledger, self._office = snapshot.ledger, station.office
        self.message = rules.message_of(queued, ledger, station.office, now)
        edits = station.store.edits.of(queued.number)
        kept = snapshot.takes.get(queued.number, ())
        self._takes = recording.written(station, ledger, queued, now, kept, edits)
        # A person's all-clear may name what is under an alert by now.
        scope = str(rules.scope(queued, ledger, station.office, now))
        self._edits = [e for e in edits if e.scope == scope or not queued.outline.reassures]

    def __call__(self, transmitters: Sequence[str], language: Language) -> Script:
        calls = set(transmitters)
        takes = [take for take in self._takes if calls.intersection(take.transmitters)]
        edits = [edit for edit in self._edits if calls.intersection(edit.transmitters or calls)]
        whole = {t.script for t in takes if not t.toned and t.script.language == language}
        if len(whole) == 1:  # what they all air, edited by this release or by an earlier one
            [script] = whole
        else:
            script = self._office_script(transmitters, language)
            for edit in edits:
                script = amended(script, edit.before, edit.after)
        # An edit of the combined alert, or of one transmitter's towns, has no place here yet.
        own = {text for edit in edits for text in added(edit.before, edit.after)}
        said = (sentence for take in takes for sentence in take.script.sentences)
        still_said = {s.written: s for s in said if s.written in own and s.language == language}
        missing = [each for text, each in still_said.items() if text not in script.written]
        return replace(script, sentences=tuple(_after_the_opening(script.sentences, missing)))

    def _office_script(self, transmitters: Sequence[str], language: Language) -> Script:
        """A mistake in an office's own template must not keep a warning off the air."""
        try:
            return crs.script_for(self.message, self._office, transmitters, language)
        except NwrcastError:
            standard = structs.replace(self._office, templates=None)
            return crs.script_for(self.message, standard, transmitters, language)


def _after_the_opening(script: Sequence[Sentence], more: Sequence[Sentence]) -> Iterator[Sentence]:
    first = script[0].paragraph
    yield from (each for each in script if each.paragraph == first)
    yield from (replace(each, paragraph=first, optional=0) for each in more)
    yield from (each for each in script if each.paragraph != first)
