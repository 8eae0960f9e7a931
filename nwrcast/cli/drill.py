"""What `station --drill` and its mishaps stand for."""

from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path

from nwrcast import bulletin, scenario
from nwrcast.bulletin import Level
from nwrcast.cli import planning
from nwrcast.errors import NwrcastError
from nwrcast.offices import Office
from nwrcast.plan import plan
from nwrcast.scenario.coasts import coasts_of
from nwrcast.script.radio import check_transmitter
from nwrcast.station.feeds import mishaps
from nwrcast.station.feeds.mishaps import Mishaps, Named, Step

OF_A_BULLETIN = ("lost", "late", "cut")
SECOND_EARTHQUAKE_AFTER = timedelta(minutes=15)
SECOND_MAGNITUDE = 7.7


def steps(path: Path, asked: Sequence[str], office: Office) -> list[Step]:
    """A drill's steps, from its folder and each `--mishap`, such as "lost" or "late=3"."""
    bulletins, wanted = planning.read_all([str(path)]), _parsed(asked)
    numbers = _numbers(wanted, len(bulletins))
    output = wanted.get("output")
    if output == "":
        output = _first_to_air(bulletins, office)
    elif output:
        check_transmitter(office, output)
    second = _second_earthquake(bulletins, office) if "earthquake" in wanted else []
    return mishaps.steps(bulletins, Mishaps(**numbers, output=output, earthquake=second))


def _parsed(asked: Sequence[str]) -> dict[str, str]:
    wanted: dict[str, str] = {}
    for each in asked:
        kind, _, which = (part.strip() for part in each.lower().partition("="))
        numbered = kind in OF_A_BULLETIN and (not which or (which.isdecimal() and len(which) < 6))
        if not (numbered or kind == "output" or (kind == "earthquake" and not which)):
            raise NwrcastError(
                f"{each!r} is not a mishap; give lost, late or cut (with =N for the Nth bulletin),"
                " output (with =CALL), or earthquake."
            )
        if kind in wanted:
            raise NwrcastError(f"The mishap {kind} can be given only once.")
        wanted[kind] = which.upper()
    return wanted


def _numbers(wanted: dict[str, str], count: int) -> dict[str, int]:
    """Where none is named, the first bulletin is spared if it can be, so that the drill starts."""
    numbers = {kind: int(wanted[kind]) for kind in OF_A_BULLETIN if wanted.get(kind)}
    free = [n for n in (*range(2, count + 1), 1) if n not in numbers.values()]
    for kind in OF_A_BULLETIN:
        if wanted.get(kind) == "":
            if not free:
                raise NwrcastError(f"The drill has too few bulletins for these mishaps: {count}.")
            numbers[kind] = free.pop(0)
    return numbers


def _first_to_air(bulletins: Sequence[Named], office: Office) -> str:
    messages = plan(bulletins[0][1], office, statements=True).messages
    calls = [each.transmitter for message in messages for each in message.dispatches]
    return (calls or list(office.transmitters))[0]


def _second_earthquake(bulletins: Sequence[Named], office: Office) -> list[Named]:
    """A warning for the whole coast, from near the first earthquake and under another number."""
    first = bulletins[0][1]
    quake = first.earthquake
    if quake and quake.latitude is not None and quake.longitude is not None:
        north, east = quake.latitude - 0.3 * (1 if quake.latitude > 0 else -1), quake.longitude
    else:
        shore = next(iter(coasts_of(office)[0].zones.values()))
        north, east = shore.north, shore.east
    tracked = {event.partition(".")[2] for _, each in bulletins for event in each.events}
    made = scenario.scenario(
        scenario.Quake(SECOND_MAGNITUDE, north, east, 20),
        office,
        first.issued + SECOND_EARTHQUAKE_AFTER,
        number=next(number for number in range(1, 10_000) if f"{number:04}" not in tracked),
        level=Level.WARNING,
    )
    return [
        (f"earthquake-2/{name}.txt", product)
        for name, text in made.bulletins.items()
        for product in bulletin.parse(text)
    ]
