"""The routine cycle: each transmitter's station id, and the text or audio that users add."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from nwrcast.audio import wav
from nwrcast.audio.assemble import FULL_SCALE
from nwrcast.audio.resample import resample
from nwrcast.errors import NwrcastError
from nwrcast.offices import Language
from nwrcast.phrases import phrase, verbatim
from nwrcast.same.decode import decode
from nwrcast.script import from_text, station_id
from nwrcast.station.queue.recording import PAUSE_SECONDS, keep, record_scripts
from nwrcast.station.queue.retakes import record_at_leisure
from nwrcast.station.state import Station
from nwrcast.station.store.records import LogLine, RoutineItem

ID_PAUSE_SECONDS = 4
LONGEST_SECONDS = 600


def identify(station: Station, *, at_leisure: bool = False) -> None:
    """Record the station ids, in case the profile or the voice has changed."""
    office, store = station.office, station.store
    scripts = [
        (call, station_id(office, call, language))
        for call in office.transmitters
        for language in office.languages_of(call)
    ]
    record = record_at_leisure if at_leisure else record_scripts
    recording = record(station, [script for _, script in scripts])
    period, ids = timedelta(minutes=office.policy.station_id_minutes), []
    for call, script in scripts:
        audio, seconds = keep(station, recording, script, ID_PAUSE_SECONDS)
        item = RoutineItem("station id", audio, seconds, script.language, (call,))
        ids.append(replace(item, period=period, role="station id"))
    with store.transaction():
        old = [item for item in store.routine.all() if item.role == "station id"]
        if [replace(item, id=0) for item in old] != ids:
            for item in old:
                store.routine.remove(item)
            for item in ids:
                store.routine.add(item)


def from_words(station: Station, text: str, language: Language) -> RoutineItem:
    script = from_text(text, station.office, language, test=station.settings.practice)
    recording = record_at_leisure(station, [script])
    if recording.seconds(script) > LONGEST_SECONDS:
        raise NwrcastError(f"That takes more than the limit of {LONGEST_SECONDS} s to say.")
    audio, seconds = keep(station, recording, script, PAUSE_SECONDS)
    return RoutineItem(" ".join(text.split())[:60], audio, seconds, language)


def from_audio(station: Station, path: Path, language: Language) -> RoutineItem:
    samples, rate = wav.read(path, max_seconds=LONGEST_SECONDS)
    if decode(samples, rate):
        raise NwrcastError(f"{path} holds SAME codes, which would sound each time that it played.")
    if not (peak := float(np.abs(samples).max())):
        raise NwrcastError(f"{path} is silent.")
    sound = resample(samples / np.float32(peak), rate, station.settings.rate)
    voice = np.rint(sound.clip(-1, 1) * FULL_SCALE).astype(np.int16)
    return RoutineItem(
        path.name, station.audio.keep(voice), len(voice) / station.settings.rate, language
    )


def check_transmitters(station: Station, calls: Sequence[str]) -> None:
    known = station.office.transmitters
    if unknown := [call for call in calls if call not in known]:
        raise NwrcastError(
            f"{station.office.id} has no transmitter {unknown[0]}; it has {', '.join(known)}."
        )


def add(station: Station, item: RoutineItem, person: str, now: datetime) -> RoutineItem:
    check_transmitters(station, item.transmitters)
    with station.store.transaction():
        item = station.store.routine.add(item)
        what = phrase("station.routine_added", number=item.id, title=verbatim(item.title))
        station.store.log.add(LogLine(now, "decision", what, person=person))
    return item


def remove(station: Station, number: int, person: str, now: datetime) -> None:
    with station.store.transaction():
        item = next((each for each in station.store.routine.all() if each.id == number), None)
        if not item or item.role == "station id":
            raise NwrcastError(phrase("station.no_routine_item", number=number))
        station.store.routine.remove(item)
        what = phrase("station.routine_removed", number=number, title=verbatim(item.title))
        station.store.log.add(LogLine(now, "decision", what, person=person))
