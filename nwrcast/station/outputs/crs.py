"""Write each message's CRS/BMH files, which name by number those that they replace."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from nwrcast.files import write_whole
from nwrcast.phrases import phrase
from nwrcast.plan import Dispatch
from nwrcast.plan import ledger as rules
from nwrcast.plan.languages import full_languages
from nwrcast.plan.ledger import Status
from nwrcast.render import crs
from nwrcast.script import write
from nwrcast.station.carriers import CRS
from nwrcast.station.outputs import files
from nwrcast.station.queue.amending import amended
from nwrcast.station.state import Station
from nwrcast.station.store.records import Delivery

NUMBERS = 999
RECENT_NUMBERS = 20


def write_crs(station: Station, folder: Path) -> None:
    given = {each.message for each in station.store.deliveries.to(CRS)}
    shares: dict[int, dict[str, files.Due]] = {}
    for call in station.office.transmitters:
        for due in files.due(station, call, CRS):
            if due.share.message.number not in given:
                shares.setdefault(due.share.message.number, {})[call] = due
    for number in sorted(shares):
        _write(station, folder, number, shares[number])


def _write(station: Station, folder: Path, number: int, shares: Mapping[str, files.Due]) -> None:
    office, now, snapshot = station.office, station.now(), station.snapshot()
    ledger, queued = snapshot.ledger, snapshot.ledger.find(number)
    dispatches = tuple(
        Dispatch(call, due.share.counties, tuple(owed.header for owed in due.owed))
        for call, due in shares.items()
    )
    message = replace(rules.message_of(queued, ledger, office, now), dispatches=dispatches)
    # The handler routes a file to every transmitter of its counties, so it has the office's words.
    scripts = [write(message, office, each) for each in full_languages(message, office, "")]
    for edit in station.store.edits.of(number):
        scripts = [amended(script, edit.before, edit.after) for script in scripts]

    earlier = station.store.deliveries.to(CRS)
    event = ledger.messages_of(ledger.event_of(queued))
    gone = {each.number for each in event if each.status is Status.REPLACED}
    replaced = [n for each in earlier if each.message in gone for n in each.numbers]
    last = next((each.numbers[-1] for each in reversed(earlier) if each.numbers), 0)
    numbers = []
    for count, file in enumerate(crs.files(message, scripts, office)):
        numbers.append((last + count) % NUMBERS + 1)
        content = file.content(numbers[-1], replaced[-RECENT_NUMBERS:])
        name = f"{office.id}_{number}_{count + 1}_{file.language}.crs"
        write_whole(folder / name, content, durable=True)
    sounded = [owed for due in shares.values() for owed in due.owed]
    what = phrase("output.wrote", number=number, folder=str(folder))
    files.delivered(station, Delivery(CRS, number, "", now, tuple(numbers)), queued, sounded, what)
