"""A message as a person is shown it: its facts, doubts, headers and distinct scripts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime

from nwrcast.errors import Doubt, holds
from nwrcast.offices import Office
from nwrcast.phrases import phrase, verbatim
from nwrcast.plan import Message
from nwrcast.plan import ledger as rules
from nwrcast.plan.coast import Coast
from nwrcast.plan.ledger import Entry, Ledger, Queued, Status
from nwrcast.plan.message import Area
from nwrcast.script import Script
from nwrcast.station.carriers import carriers
from nwrcast.station.queue import review
from nwrcast.station.queue.amending import added
from nwrcast.station.state import Station
from nwrcast.station.store.records import Take


@dataclass(frozen=True)
class Wording:
    """One distinct script."""

    script: Script
    seconds: float
    limit: float | None  # if it follows a header
    transmitters: tuple[str, ...]
    left_out: tuple[str, ...] = ()  # sentences that do not fit behind the header

    @property
    def language(self) -> str:
        return self.script.language

    @property
    def text(self) -> str:
        return self.script.written


@dataclass(frozen=True)
class Shown:
    queued: Queued
    entry: Entry
    message: Message  # with the headers that it has sounded, owes, or would owe if it were sent
    leaves_at: datetime
    doubts: tuple[Doubt, ...]
    takes: tuple[Take, ...]
    scripts: tuple[Wording, ...]

    @property
    def number(self) -> int:
        return self.queued.number

    @property
    def held(self) -> bool:
        return bool(holds(self.doubts))


def own_area(message: Message, office: Office) -> Area:
    """The area to show for a message. A private station's is its own counties, as it airs them."""
    if not office.private:
        return message.area
    return Coast(office, office.served, office.served).share(message.area) or message.area


def one(station: Station, number: int, now: datetime) -> Shown:
    """A message of any age."""
    message, ledger = review.find(station, number)
    return show(station, [message], ledger, now)[0]


def pending(station: Station, now: datetime) -> list[Shown]:
    """The messages that wait for review."""
    ledger = station.snapshot().ledger
    return show(station, ledger.pending(), ledger, now)


def on_air(station: Station, now: datetime) -> list[Shown]:
    ledger = station.snapshot().ledger
    return show(station, ledger.on_air(), ledger, now)


def show(
    station: Station, messages: Sequence[Queued], ledger: Ledger, now: datetime
) -> list[Shown]:
    """Some messages of a ledger. One that is pending is shown as it would be if sent now."""
    office, shown = station.office, []
    for queued in messages:
        siblings = [each.number for each in ledger.pending() if each.entry == queued.entry]
        waiting = queued.status is Status.PENDING
        sent = rules.preview(ledger, siblings, office, now).after if waiting else ledger
        outline = sent.find(queued.number).outline
        message = replace(
            _with_headers(
                station, queued, rules.message_of(queued, ledger, office, now), sent, now
            ),
            stamp=outline.stamp,
            expires=outline.expires,
        )
        takes = station.store.takes.of(queued.number)
        doubts = rules.doubts(queued, ledger, office, now)
        doubts += (doubt for take in takes for doubt in take.script.doubts)
        doubts += _edit_notes(station, queued, takes, ledger) if waiting else ()
        shown.append(
            Shown(
                queued=queued,
                entry=ledger.entry_of(queued),
                message=message,
                leaves_at=rules.leaves_at(queued, ledger),
                doubts=tuple(dict.fromkeys(doubts)),
                takes=takes,
                scripts=tuple(_scripts(takes, message, office.policy.max_voice_seconds)),
            )
        )
    return shown


def _with_headers(
    station: Station, queued: Queued, message: Message, sent: Ledger, now: datetime
) -> Message:
    outputs, dispatches = carriers(station.settings, station.office), []
    for dispatch in message.dispatches:
        output, counties = outputs[dispatch.transmitter], set(dispatch.counties)
        sounded = [s for s in sent.soundings if (s.message, s.output) == (queued.number, output)]
        headers = [
            each.header
            for each in sounded
            if each.stage != "cut" and counties.intersection(each.counties or counties)
        ]
        owed = rules.owed(sent, station.office, dispatch.transmitter, now, output)
        headers += [each.header for each in owed if each.message.number == queued.number]
        dispatches.append(replace(dispatch, headers=tuple(headers)))
    return replace(message, dispatches=tuple(dispatches))


def _scripts(takes: Sequence[Take], message: Message, limit: float) -> Iterator[Wording]:
    """Where one script both loops and follows the header, it is shown once, and whole."""
    looping = [take for take in takes if not take.toned]
    for take in takes:
        if take.toned and message.toned and not any(_same_script(take, each) for each in looping):
            yield _wording(take, take, limit)
    for take in looping:
        toned = next((each for each in takes if each.toned and _same_script(each, take)), None)
        yield _wording(take, toned or take, limit if toned else None)


def _same_script(toned: Take, looping: Take) -> bool:
    shared = not set(toned.transmitters).isdisjoint(looping.transmitters)
    return shared and toned.script.language == looping.script.language


def _wording(whole: Take, timed: Take, limit: float | None) -> Wording:
    script = whole.script
    left_out = tuple(s.written for s in script.sentences if s not in timed.script.sentences)
    seconds = round(timed.seconds, 1)
    return Wording(script, seconds, limit, whole.transmitters, left_out)


def _edit_notes(
    station: Station, queued: Queued, takes: Sequence[Take], ledger: Ledger
) -> list[Doubt]:
    """A person's words must not go missing in silence, from the toned alert or from an update."""

    def own_words(number: int) -> list[str]:
        """What edits added to a message, and later ones did not take out again."""
        said = " ".join(take.script.written for take in station.store.takes.of(number))
        edits = station.store.edits.of(number)
        return [text for each in edits for text in added(each.before, each.after) if text in said]

    notes = []
    toned = " ".join(take.script.written for take in takes if take.toned)
    if toned and (missing := [text for text in own_words(queued.number) if text not in toned]):
        notes.append(phrase("review.not_in_toned", words=verbatim(" ".join(missing))))
    everything = " ".join(take.script.written for take in takes)
    for other in ledger.messages_of(ledger.event_of(queued)):
        gives_way = (
            other.status in (Status.ON_AIR, Status.SUPERSEDED) and other.entry < queued.entry
        )
        if not gives_way or set(other.zones).isdisjoint(queued.zones):
            continue
        if missing := [text for text in own_words(other.number) if text not in everything]:
            words = verbatim(" ".join(missing))
            notes.append(phrase("review.edit_dropped", number=other.number, words=words))
    return [Doubt.note(note) for note in notes]
