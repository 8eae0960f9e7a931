"""The steps of a drill: its bulletins in order, with whatever is to go wrong."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from pathlib import Path

from nwrcast.bulletin import Bulletin
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase

LATE = timedelta(minutes=20)  # for the last bulletin, which no other can overtake

Named = tuple[str, Bulletin]  # with its file's name


@dataclass(frozen=True)
class Mishaps:
    """Bulletins are given by their place in the drill, counting from 1."""

    lost: int | None = None
    late: int | None = None
    cut: int | None = None
    output: str | None = None  # a call sign
    earthquake: Sequence[Named] = ()  # the bulletins of a second one


@dataclass(frozen=True)
class Step:
    """One thing that happens, after which the forecaster has time to act and to listen."""

    at: datetime
    origin: str = ""
    arrives: Bulletin | bytes | None = None
    down: str | None = None  # the transmitter whose output fails until the next step
    mishap: Phrase | None = None  # for the log, once the forecaster has had the chance to notice


def steps(bulletins: Sequence[Named], mishaps: Mishaps) -> list[Step]:
    """The drill's own bulletins keep their order, and a second earthquake's go between by time."""
    spoiled = [each for each in (mishaps.lost, mishaps.late, mishaps.cut) if each is not None]
    for number in spoiled:
        if not 1 <= number <= len(bulletins):
            raise NwrcastError(f"The drill has no bulletin {number}: it has {len(bulletins)}.")
        if spoiled.count(number) > 1:
            raise NwrcastError(f"Bulletin {number} can have only one mishap.")
    found = _own_steps(bulletins, mishaps)
    for count, (origin, bulletin) in enumerate(mishaps.earthquake):
        place = next((n for n, step in enumerate(found) if step.at > bulletin.issued), len(found))
        mishap = None if count else phrase("drill.earthquake")
        found.insert(place, Step(bulletin.issued, origin, bulletin, mishap=mishap))
    if call := mishaps.output:
        place = next((n for n, step in enumerate(found) if step.arrives), 0)
        found[place] = replace(found[place], down=call)
        found.insert(place + 1, Step(found[place].at, mishap=phrase("drill.output", call=call)))
    return found


def _own_steps(bulletins: Sequence[Named], mishaps: Mishaps) -> list[Step]:
    found, overtaken = [], None
    for number, (origin, bulletin) in enumerate(bulletins, 1):
        step, name = Step(bulletin.issued, origin, bulletin), Path(origin).name
        if number == mishaps.late:
            overtaken = replace(step, mishap=phrase("drill.late", number=number, name=name))
            continue
        if number == mishaps.lost:
            step = Step(step.at, mishap=phrase("drill.lost", number=number, name=name))
        elif number == mishaps.cut:
            found.append(replace(step, arrives=_first_half(bulletin)))
            step = replace(step, mishap=phrase("drill.cut", number=number, name=name))
        found.append(step)
        if overtaken and step.arrives:
            found.append(replace(overtaken, at=step.at))
            overtaken = None
    if overtaken:
        found.append(replace(overtaken, at=overtaken.at + LATE))
    return found


def _first_half(bulletin: Bulletin) -> bytes:
    return bulletin.text[: len(bulletin.text) // 2].encode()
