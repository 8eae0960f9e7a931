"""Checks that a station could put a warning on the air. None of them airs anything."""

import os
from collections.abc import Callable, Iterator
from datetime import datetime
from functools import partial
from pathlib import Path

from nwrcast.audio.wav import DEFAULT_RATE
from nwrcast.errors import NwrcastError
from nwrcast.offices import Language, Office
from nwrcast.phrases import Phrase, phrase, together
from nwrcast.plan import plan, sounds_tone
from nwrcast.plan.compose import Facts, compose
from nwrcast.plan.languages import languages, toned_language
from nwrcast.plan.limit import fit, limit_doubts
from nwrcast.render.studio import record, speaker_for, wrap
from nwrcast.script import station_id, write
from nwrcast.speech import Speaker
from nwrcast.station import carriers
from nwrcast.station.outputs.processes import command_words
from nwrcast.station.state import Station
from nwrcast.station.status import heartbeat
from nwrcast.station.store import DamagedError, disk, repair
from nwrcast.station.store.records import Wiring

ALERTS = ("warning", "advisory", "watch", "cancellation")

Check = tuple[str, bool, str]  # its name, whether it passed, and what it found


def examine(
    office: Office, voice: str | None, folder: Path, wiring: Wiring, now: datetime
) -> Iterator[Check]:
    """Check an office's profile and voices, the disk, and what a station is wired to."""
    news: list[Phrase] = []
    with speaker_for(office, voice, news.append) as speaker:
        checks: dict[str, Callable[[], str]] = {"profile": partial(_profile, office, now)}
        checks["time limit"] = partial(_time_limit, office)
        for language in office.all_languages:
            checks[f"voice ({language})"] = partial(_voice, office, language, speaker, news)
        checks["test message"] = partial(_test_message, office, speaker, now)
        checks["disk"] = partial(_disk, folder)
        for path in wiring.folders:
            checks[f"watch {path}"] = partial(_access, Path(path), os.R_OK | os.X_OK)
        for call, path in wiring.pipes.items():
            checks[f"output {call}"] = partial(_pipe, path)
        for call, command in wiring.commands.items():
            checks[f"output {call}"] = partial(_program, command)
        for call, command in wiring.monitors.items():
            checks[f"monitor {call}"] = partial(_program, command)
        if wiring.hook:
            checks["output --exec"] = partial(_program, wiring.hook)
        if wiring.crs:
            checks["output --crs"] = partial(_access, Path(wiring.crs), os.W_OK | os.X_OK)
        for name, check in checks.items():
            try:
                yield name, True, check()
            except (NwrcastError, OSError) as error:
                yield name, False, str(error)


def station_faults(station: Station) -> list[Phrase]:
    """What is wrong with a station's database, and with the station itself if it is running."""
    try:
        station.store.check()
    except DamagedError as error:
        return [phrase("store.damaged", cause=str(error))]
    running = station.running()
    alarms = station.store.alarms.all()
    found = [a.what for a in alarms if a.key == repair.ALARM or (running and not a.lasting)]
    frozen = heartbeat.trouble(station.folder, running=True) if running else None
    return [frozen, *found] if frozen else found


def without_output(station: Station) -> Iterator[Check]:
    """A check for each transmitter that has no output. It fails, except in practice."""
    practice = station.settings.practice
    for call in carriers.unconnected(station.settings, station.office):
        advice = "it has none, so nothing airs there. Give it one, or leave it out with --only."
        yield (
            f"output {call}",
            practice,
            "it has none, and plays in simulation" if practice else advice,
        )


def _profile(office: Office, now: datetime) -> str:
    """Write every alert, which tries the office's own templates."""
    if not office.transmitters:
        raise NwrcastError(f"{office.id} has no transmitter.")
    for kind in ALERTS:
        for message in plan(compose(Facts(kind, level="warning"), office, now), office).messages:
            for dispatch in message.dispatches:
                for language in languages(message, office, dispatch.transmitter):
                    write(message, office, language, dispatch.transmitter)
    return f"{office.id}, {', '.join(office.transmitters)}; every alert has its scripts"


def _time_limit(office: Office) -> str:
    if doubts := limit_doubts(office):
        raise NwrcastError(doubts[0].phrase)
    return f"a toned voice lasts at most {office.policy.max_voice_seconds:g} s"


def _voice(office: Office, language: Language, speaker: Speaker, news: list[Phrase]) -> str:
    news.clear()
    speaker.start()  # a cached sentence would hide an engine that has broken
    sentence = station_id(office, next(iter(office.transmitters), ""), language).sentences[0]
    [clip] = speaker.speak([(language, sentence.spoken)])
    if news:
        raise NwrcastError(together(*news))
    return f"{clip.engine} speaks"


def _test_message(office: Office, speaker: Speaker, now: datetime) -> str:
    [message] = plan(compose(Facts("warning", test=True), office, now), office).messages
    if not message.dispatches:
        raise NwrcastError("No transmitter serves the office's coast.")
    call = message.dispatches[0].transmitter
    script = write(message, office, toned_language(message, office, call), call)
    recording = record([script], speaker, office, DEFAULT_RATE)
    voice = recording.voice(fit(script, recording.seconds, office)[0])
    for dispatch in message.dispatches:
        levels = office.transmitters[dispatch.transmitter].levels
        wrap(voice, dispatch.headers[0], levels, DEFAULT_RATE, tone=sounds_tone(message))
    return f"rendered and decoded {message.dispatches[0].headers[0]}"


def _disk(folder: Path) -> str:
    _access(folder, os.W_OK | os.X_OK)
    if trouble := disk.trouble(folder):
        raise NwrcastError(trouble)
    return f"{disk.free(folder) // disk.MEGABYTE} MB free"


def _pipe(path: str) -> str:
    if path == "-":
        return "standard output"
    target = Path(path)
    usable = _access(target if target.exists() else target.parent, os.W_OK)
    if not target.exists():
        return f"{path} is not there: its sound is not played until a named pipe is"
    if target.is_file():
        return f"{path} is a plain file, and no named pipe: its sound is recorded, not played"
    return usable


def _program(command: str) -> str:
    return f"{command_words(command)[0]} is installed"


def _access(path: Path, mode: int) -> str:
    if not os.access(path, mode):
        raise NwrcastError(f"{path} is missing, or this user may not use it.")
    return f"{path} is usable"
