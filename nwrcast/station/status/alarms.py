"""Keep the alarms true as time passes, and let a person acknowledge them."""

from collections.abc import Iterable
from datetime import datetime

from nwrcast.phrases import phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import TimePassed
from nwrcast.station import carriers
from nwrcast.station.outputs import files
from nwrcast.station.state import Station
from nwrcast.station.status.transmitters import TransmitterState
from nwrcast.station.store import disk
from nwrcast.station.store.records import Alarm


def advance(station: Station, now: datetime) -> None:
    """Retire what has run out, and raise or clear the alarms for what is overdue."""
    snapshot, office = station.snapshot(), station.office
    if rules.apply(snapshot.ledger, TimePassed(), office, now).ledger != snapshot.ledger:
        station.apply(TimePassed(), now)
    for item in snapshot.routine:
        if item.expires and item.expires <= now:
            station.store.routine.remove(item)
    station.keep_alarms("overdue", rules.overdue(station.snapshot().ledger, office, now), now)


def current(station: Station, now: datetime) -> list[Alarm]:
    """Those stored, and a full disk, which may have left no room to store one."""
    found = station.store.alarms.all()
    if (full := disk.trouble(station.folder)) and all(each.what != full for each in found):
        found.append(Alarm("disk", full, now, lasting=False))
    found += [Alarm(name, what, now, lasting=False) for name, what in station.troubles().items()]
    return found


def left_playing(
    station: Station, states: Iterable[TransmitterState], now: datetime
) -> list[Alarm]:
    """What another system may go on playing, because its output has failed or is stopped."""
    failed = (each.call for each in states if each.output == "failed")
    outputs = {name for call in failed for name in carriers.connected(station.settings, call)}
    found = []
    for output in sorted(outputs):
        for message in files.not_taken_back(station, output, now):
            what = phrase("handoff.not_taken_back", message=message.name, output=output)
            found.append(Alarm(f"left playing {output} {message.number}", what, now, lasting=False))
    return found


def acknowledge(station: Station, person: str, now: datetime) -> None:
    """Clear the alarms that tell of something past. The others clear when their cause does."""
    for alarm in station.store.alarms.all():
        if alarm.lasting:
            station.clear_alarm(alarm.key, now, person)
