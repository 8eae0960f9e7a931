"""What Send would do, in sentences for a terminal or a page."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from nwrcast.offices import Office
from nwrcast.phrases import Phrase, phrase
from nwrcast.plan import ledger as rules
from nwrcast.plan.ledger import Queued
from nwrcast.plan.ledger.preview import Change
from nwrcast.station.carriers import carriers, connected, run_here
from nwrcast.station.state import Station
from nwrcast.station.status import standing


@dataclass(frozen=True)
class Line:
    kind: Literal["tones", "starts", "lowers", "leaves", "stays"]
    what: Phrase


@dataclass(frozen=True)
class Asked:
    """Does what is being sent replace this message? With no answer, both stay on the air."""

    number: int
    what: Phrase


@dataclass(frozen=True)
class Effect:
    cautions: tuple[Phrase, ...]  # what must stand out: a danger that is lowered
    transmitters: tuple[tuple[tuple[str, ...], tuple[Line, ...]], ...]  # those alike stand together
    questions: tuple[Asked, ...]
    unconnected: tuple[str, ...]  # the transmitters among those that have no output
    levels: Mapping[str, str]  # what each county would then be under


def effect(
    station: Station, numbers: Iterable[int], now: datetime, replaces: Sequence[int] = ()
) -> Effect:
    """What sending some messages would do, if the questions in `replaces` are answered with yes."""
    office, ledger = station.office, station.snapshot().ledger
    seen = rules.preview(ledger, numbers, office, now, replaces, carriers(station.settings, office))
    alike: dict[tuple[Line, ...], list[str]] = {}
    ours = run_here(station.settings, office)
    changes = [change for change in seen.changes if change.transmitter in ours]
    for change in changes:
        alike.setdefault(tuple(_lines(change, office)), []).append(change.transmitter)
    cautions = [phrase("preview.lowers", **_about(each)) for each in seen.lowered]
    cautions += [phrase("preview.silent", message=each.name) for each in seen.silent]
    asked = (ledger.find(number) for number in dict.fromkeys(q.replaces for q in seen.questions))
    changing = [change.transmitter for change in changes]
    return Effect(
        cautions=tuple(cautions),
        transmitters=tuple((tuple(calls), lines) for lines, calls in alike.items()),
        questions=tuple(Asked(m.number, phrase("preview.question", **_about(m))) for m in asked),
        unconnected=tuple(call for call in changing if not connected(station.settings, call)),
        levels=standing.levels(seen.after, office, now),
    )


def _lines(change: Change, office: Office) -> Iterator[Line]:
    for each in change.starts:
        if each.headers:
            code = each.message.outline.code or ""
            yield Line("tones", phrase("preview.tones", code=code, **_about(each.message)))
        else:
            yield Line("starts", phrase("preview.starts", **_about(each.message)))
    for leaving in change.leaves:
        about = _about(leaving.message)
        what = phrase("preview.leaves", **about)
        if any(each.number == leaving.message.number for each in change.stays):
            names = tuple(office.counties.get(county, county) for county in leaving.counties)
            what = phrase("preview.leaves_partly", names=names, **about)
        yield Line("lowers" if leaving.lowered else "leaves", what)
    leaving_too = {each.message.number for each in change.leaves}
    for message in change.stays:
        if message.number not in leaving_too:
            yield Line("stays", phrase("preview.stays", **_about(message)))


def _about(message: Queued) -> dict[str, int | Phrase]:
    return {"number": message.number, "title": message.title}
