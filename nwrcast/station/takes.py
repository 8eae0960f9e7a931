"""Write and record a message's scripts, and keep their audio ready."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from msgspec import structs

from nwrcast.errors import Doubt, NwrcastError
from nwrcast.offices import Office
from nwrcast.plan import Message, sounds_tone
from nwrcast.plan.languages import full_languages, toned_language
from nwrcast.plan.limit import fit
from nwrcast.render.studio import Recording, record
from nwrcast.script import Script, ScriptLanguage, write
from nwrcast.station.records import Item, Status, Take
from nwrcast.station.state import Station

PAUSE_SECONDS = 1.0  # after each thing in a cycle


class WordingError(NwrcastError):
    """A message cannot be put into words, and trying again will not change that."""


def record_all(station: Station, scripts: Sequence[Script]) -> Recording:
    return record(scripts, station.speaker, station.office, station.settings.rate)


def keep(station: Station, recording: Recording, script: Script, pause: float = 0) -> Take:
    silence = np.zeros(round(pause * recording.rate), np.float32)
    voice = np.concatenate([recording.voice(script), silence])
    return Take(script, station.library.keep(voice), len(voice) / recording.rate)


def voiced(station: Station, items: Sequence[Item], *, alarms_first: bool = False) -> list[Item]:
    """Give new items their takes, or in haste record the alarms and leave the rest to `complete`.

    One that has a code gets an alarm even if nobody is owed it now: the alarm that its counties
    last had may yet be cut off.
    """
    office = station.office
    written = [_scripts(item.message, office) for item in items]
    needed = [
        script
        for item, scripts in zip(items, written, strict=True)
        for language, script in scripts.items()
        if not alarms_first or language == toned_language(item.message, office, "")
    ]
    recording = record_all(station, needed)
    done = []
    for item, scripts in zip(items, written, strict=True):
        message, alarm = item.message, None
        if message.code:
            script = scripts[toned_language(message, office, "")]
            alarm = keep(station, recording, fit(script, recording.seconds, office)[0])
        takes = tuple(
            Take(script) if alarms_first else keep(station, recording, script, PAUSE_SECONDS)
            for script in (scripts[language] for language in full_languages(message, office, ""))
        )
        notes = (doubt for script in scripts.values() for doubt in script.doubts)
        doubts = tuple(dict.fromkeys((*item.doubts, *notes)))
        done.append(replace(item, takes=takes, alarm=alarm, doubts=doubts))
    return done


def assemble(station: Station, item: Item) -> None:
    """Make and verify the toned files now, so that approval has nothing left to wait for."""
    for dispatch in item.message.dispatches:
        levels = station.office.transmitters[dispatch.transmitter].levels
        for header in dispatch.headers:
            if item.alarm:
                station.library.file(item.alarm.audio, header, sounds_tone(item.message), levels)


def complete(station: Station) -> None:
    """Record what a waiting or airing message lacks, or has lost from the disk."""
    store = station.store

    def lacking(take: Take) -> bool:
        return not station.library.voice_path(take.audio).exists()

    for item in store.items.where(status=Status.PENDING) + store.items.where(status=Status.ON_AIR):
        if scripts := [take.script for take in item.all_takes if lacking(take)]:
            recording, alarm = record_all(station, scripts), item.alarm
            if alarm and lacking(alarm):
                alarm = keep(station, recording, alarm.script)
            takes = tuple(
                keep(station, recording, take.script, PAUSE_SECONDS) if lacking(take) else take
                for take in item.takes
            )
            with store.transaction():
                if (current := store.items[item.id]).revision == item.revision:
                    store.items.save(replace(current, takes=takes, alarm=alarm))


def _scripts(message: Message, office: Office) -> dict[ScriptLanguage, Script]:
    alarm = [toned_language(message, office, "")] if message.code else []
    return {
        each: _script(message, office, each) for each in alarm + full_languages(message, office, "")
    }


def _script(message: Message, office: Office, language: ScriptLanguage) -> Script:
    """A mistake in an office's own template must not keep a warning off the air."""
    try:
        return write(message, office, language)
    except NwrcastError as error:
        note = Doubt.note(f"The standard wording is used, because: {error}")
    try:
        script = write(message, structs.replace(office, templates=None), language)
    except NwrcastError as error:
        raise WordingError(str(error)) from None
    return replace(script, doubts=(*script.doubts, note))
