"""Write and record each transmitter's scripts of a message, and keep their audio ready."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import datetime

from msgspec import structs

from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices import Office
from nwrcast.phrases import phrase
from nwrcast.plan import Message, sounds_tone
from nwrcast.plan import ledger as rules
from nwrcast.plan.languages import full_languages, toned_language
from nwrcast.plan.ledger import Ledger, Queued, Reworded, Status
from nwrcast.plan.ledger.wording import Scope
from nwrcast.plan.limit import fit
from nwrcast.render.studio import Recording, record
from nwrcast.script import Script, ScriptLanguage, write
from nwrcast.station.carriers import carriers
from nwrcast.station.queue.amending import amended
from nwrcast.station.state import Snapshot, Station
from nwrcast.station.store.records import Edit, Take

PAUSE_SECONDS = 1.0  # after each thing in a cycle

Slot = tuple[str, bool, ScriptLanguage]  # a transmitter, whether it is toned, and its language


def is_current(take: Take, message: Queued, scope: Scope) -> bool:
    """Whether a take still says what its message has to say."""
    return take.scope == str(scope) if take.scope else scope.zones == message.zones


def playable(
    snapshot: Snapshot, message: Queued, office: Office, transmitter: str, now: datetime
) -> list[Take]:
    """A transmitter's recorded takes of a message, in the order of its languages.

    While a message is being worded afresh an alert's old words go on, and an all-clear's do not.
    """
    takes = [t for t in snapshot.takes.get(message.number, ()) if transmitter in t.transmitters]
    if message.outline.reassures:
        scope = rules.scope(message, snapshot.ledger, office, now)
        takes = [take for take in takes if is_current(take, message, scope)]
    order: dict[str, int] = {
        language: n for n, language in enumerate(office.languages_of(transmitter))
    }
    return sorted((t for t in takes if t.audio), key=lambda t: order.get(t.script.language, -1))


def written(
    station: Station,
    ledger: Ledger,
    message: Queued,
    now: datetime,
    kept: Iterable[Take] = (),
    edits: Sequence[Edit] = (),
) -> list[Take]:
    """A message's takes: those `kept` that are still right, and unrecorded ones for the rest."""
    office = station.office
    whole = rules.message_of(message, ledger, office, now)
    scope = rules.scope(message, ledger, office, now)
    slots, takes = list(_slots(whole, office)), []
    for take in kept:
        calls = [c for c in take.transmitters if (c, take.toned, take.script.language) in slots]
        if calls and is_current(take, message, scope):
            takes.append(replace(take, transmitters=tuple(calls)))
    filled = {(call, t.toned, t.script.language) for t in takes for call in t.transmitters}
    if message.outline.reassures:  # a person's all-clear may name what is under an alert by now
        edits = [edit for edit in edits if edit.scope == str(scope)]
    shared: dict[tuple[bool, Script], list[str]] = {}
    for call, toned, language in slots:
        if (call, toned, language) not in filled:
            script = _script(whole, office, language, call)
            for edit in edits:
                if call in (edit.transmitters or [call]):
                    script = amended(script, edit.before, edit.after)
            shared.setdefault((toned, script), []).append(call)
    return takes + [
        Take(message.number, tuple(calls), toned, str(scope), script)
        for (toned, script), calls in shared.items()
    ]


def toned_scripts(message: Message, office: Office) -> list[Script]:
    """What would follow a message's header on each of its transmitters."""
    slots = _slots(message, office)
    return [_script(message, office, language, call) for call, toned, language in slots if toned]


def recorded(station: Station, takes: Sequence[Take]) -> list[Take]:
    """The takes with their voices. One that follows a header is fitted to the time limit."""
    lacking = [take for take in takes if not station.audio.voice_path(take.audio).exists()]
    if not lacking:
        return list(takes)
    recording = record_scripts(station, [take.script for take in lacking])

    def voiced(take: Take) -> Take:
        return _voiced(station, recording, take) if take in lacking else take

    with ThreadPoolExecutor(2) as pool:  # storing a voice is mostly copying, and the disk's time
        return list(pool.map(voiced, takes))


def record_for_release(
    station: Station,
    ledger: Ledger,
    takes: Mapping[int, list[Take]],
    now: datetime,
    *,
    awaited: bool,
) -> dict[int, list[Take]]:
    """Record new messages, and assemble their toned alerts so that Send has nothing to wait for.

    At first only what follows the tones is recorded, and `complete` does the rest, so that a
    warning is in review or on the air the sooner. A person who has `awaited` a message that is not
    due at once gets all of it.
    """
    office, outputs = station.office, carriers(station.settings, station.office)
    due = {
        (owed.message.number, call)
        for call, output in outputs.items()
        for owed in rules.owed(ledger, office, call, now, output)
    }
    every = [take for own in takes.values() for take in own]
    pressing = [t for t in every if t.toned and any((t.message, c) in due for c in t.transmitters)]
    if not pressing and not awaited:
        pressing = [t for t in every if t.toned and ledger.find(t.message).status is Status.PENDING]
    first = pressing or every
    assemble(station, ledger, takes, now)  # the headers, while the voices may be speaking ahead
    voiced = dict(zip(first, recorded(station, first), strict=True))
    done = {number: [voiced.get(take, take) for take in own] for number, own in takes.items()}
    assemble(station, ledger, done, now)
    return done


def assemble(
    station: Station, ledger: Ledger, takes: Mapping[int, Sequence[Take]], now: datetime
) -> None:
    """Make and verify the toned alerts that would be owed if these messages were sent now."""
    office, outputs = station.office, carriers(station.settings, station.office)
    after = rules.preview(ledger, takes, office, now).after
    for call, output in outputs.items():
        levels = office.transmitters[call].levels
        for owed in rules.owed(after, office, call, now, output):
            tone = sounds_tone(owed.message.outline)
            for take in takes.get(owed.message.number, ()):
                if take.toned and call in take.transmitters:
                    station.audio.parts(take.audio, owed.header, tone, levels)


def complete(station: Station, now: datetime) -> None:
    """Give each current message the takes that it lacks, the most urgent first.

    It may lack them for a transmitter that is new, because its words have become untrue, or because
    the audio was lost. One that fails does not keep the others waiting.
    """
    ledger, failure = station.snapshot().ledger, None
    current = ledger.on_air() + ledger.pending()
    for message in sorted(current, key=lambda each: rules.urgency(each, ledger)):
        try:
            _complete(station, message.number, now)
        except NwrcastError as error:
            failure = failure or error
    if failure:
        raise failure


def record_scripts(station: Station, scripts: Sequence[Script]) -> Recording:
    """Record in the quick voices. `retakes` brings a better one later."""
    return record(scripts, station.speaker, station.office, station.settings.rate)


def keep(station: Station, recording: Recording, script: Script, pause: float) -> tuple[str, float]:
    """Store a script's voice with a pause after it. Returns the audio's name and its length."""
    voice = recording.pcm(script, pause)
    return station.audio.keep(voice), len(voice) / recording.rate


def with_voice(station: Station, recording: Recording, take: Take) -> Take:
    """A take with its script's voice from a recording."""
    audio, seconds = keep(station, recording, take.script, 0 if take.toned else PAUSE_SECONDS)
    return replace(take, audio=audio, seconds=seconds)


def _complete(station: Station, number: int, now: datetime) -> None:
    store, snapshot = station.store, station.snapshot()
    if (old := snapshot.takes.get(number)) is None:
        return
    message = snapshot.ledger.find(number)
    takes = written(station, snapshot.ledger, message, now, old, store.edits.of(number))
    if (new := tuple(recorded(station, takes))) == old:
        return
    reworded = bool({take.script.written for take in old} - {take.script.written for take in new})
    with store.transaction():
        if store.takes.of(number) == old:
            store.takes.replace(number, new)
            waiting = store.ledger.current().find(number).status is Status.PENDING
            if waiting and reworded and all(take.audio for take in old):
                station.apply(Reworded(number), now)


def _voiced(station: Station, recording: Recording, take: Take) -> Take:
    script = take.script
    if take.toned:
        script, notes = fit(script, recording.seconds, station.office)
        script = replace(script, doubts=tuple(dict.fromkeys((*script.doubts, *notes))))
    return with_voice(station, recording, replace(take, script=script))


def _slots(message: Message, office: Office) -> Iterator[Slot]:
    """One that has a code gets a toned take even if none is owed: a transmitter may yet be."""
    for dispatch in message.dispatches:
        call = dispatch.transmitter
        if message.code:
            yield call, True, toned_language(message, office, call)
        for language in full_languages(message, office, call):
            yield call, False, language


def _script(message: Message, office: Office, language: ScriptLanguage, call: str) -> Script:
    """A mistake in an office's own template must not keep a warning off the air."""
    try:
        return write(message, office, language, call)
    except NwrcastError as error:
        note = Doubt.note(phrase("review.standard_wording", why=error.phrase))
    script = write(message, structs.replace(office, templates=None), language, call)
    return replace(script, doubts=(*script.doubts, note))
