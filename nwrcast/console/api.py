"""The JSON routes, through which the page acts too. Each blocks, so each runs in a thread."""

from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, TypeVar

import msgspec
from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import FileResponse

from nwrcast.console.context import Body, Person, TheMessage, TheStation
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.plan.compose import Facts
from nwrcast.station.queue import intake, review
from nwrcast.station.state import Station
from nwrcast.station.status import alarms, inputs, messages, overview, transmitters
from nwrcast.station.store.records import Receipt

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

Shape = TypeVar("Shape", bound="DataclassInstance")

router = APIRouter(prefix="/api")


@dataclass(frozen=True)
class Sending:
    messages: dict[int, int]  # each one's number, and the revision that was read
    acknowledged: bool = False
    replaces: tuple[int, ...] = ()  # the questions answered with yes


@dataclass(frozen=True)
class Rejection:
    messages: list[int]


@dataclass(frozen=True)
class Edit:
    language: str
    text: str
    revision: int
    transmitter: str | None = None  # whose script was edited; by default the first
    only: bool = False


@router.get("/status")
def status(station: TheStation) -> Response:
    return _json(overview.overview(station, station.now(), running=True))


@router.get("/pending")
def pending(station: TheStation) -> Response:
    return _json(
        [overview.summary(station, item) for item in messages.pending(station, station.now())]
    )


@router.get("/messages/{number}")
def message(station: TheStation, shown: TheMessage) -> Response:
    return _json(overview.summary(station, shown))


@router.get("/messages/{number}/voice/{language}")
def voice(station: TheStation, shown: TheMessage, language: str, transmitter: str = "") -> Response:
    """The voice alone. No route serves a header or a tone, which could set off a receiver."""
    for take in sorted(shown.takes, key=lambda each: each.toned):
        wanted = take.script.language == language and transmitter in ("", *take.transmitters)
        if wanted and (path := station.audio.voice_path(take.audio)).exists():
            return FileResponse(path, media_type="audio/wav")
    raise HTTPException(404, phrase("console.no_recording", number=shown.number))


@router.post("/send")
def send(station: TheStation, person: Person, body: Body) -> Response:
    asked = _read(body, Sending)
    sent = review.approve(
        station,
        asked.messages,
        person,
        station.now(),
        acknowledged=asked.acknowledged,
        replaces=asked.replaces,
    )
    return _json({"sent": [each.number for each in sent]})


@router.post("/reject")
def reject(station: TheStation, person: Person, body: Body) -> Response:
    review.reject(station, _read(body, Rejection).messages, person, station.now())
    return _json({})


@router.post("/messages/{number}/edit")
def edit(station: TheStation, person: Person, shown: TheMessage, body: Body) -> Response:
    asked = _read(body, Edit)
    review.edit(
        station,
        shown.number,
        asked.language,
        asked.text,
        person,
        station.now(),
        revision=asked.revision,
        transmitter=asked.transmitter,
        only=asked.only,
    )
    return message(station, messages.one(station, shown.number, station.now()))


@router.post("/messages/{number}/withdraw")
def withdraw(station: TheStation, person: Person, shown: TheMessage) -> Response:
    review.withdraw(station, shown.number, person, station.now())
    return _json({})


@router.post("/messages/{number}/tone-again")
def tone_again(
    station: TheStation, person: Person, shown: TheMessage, transmitter: str
) -> Response:
    transmitters.tone_again(station, shown.number, transmitter, person, station.now())
    return _json({})


@router.post("/alarms/acknowledge")
def acknowledge(station: TheStation, person: Person) -> Response:
    alarms.acknowledge(station, person, station.now())
    return _json({})


@router.post("/bulletins")
def paste(station: TheStation, person: Person, body: Body, statement: bool = False) -> Response:
    receipt = Receipt(station.now(), "the console", body, person=person, statements=statement)
    return _hand_in(station, receipt)


@router.post("/compose")
def compose(station: TheStation, person: Person, body: Body) -> Response:
    return _hand_in(station, intake.composed(station, _read(body, Facts), person))


@router.post("/receipts/{number}/insist")
def insist(station: TheStation, person: Person, number: int) -> Response:
    """Queue what was passed over after all."""
    return _hand_in(station, inputs.insisted(station, number, person, station.now()))


def _hand_in(station: Station, receipt: Receipt) -> Response:
    [receipt] = intake.hand_in(station, [receipt])
    if not receipt.outcome:
        return _json({"messages": []}, 202)
    if not receipt.messages:
        raise NwrcastError(receipt.outcome)
    return _json({"messages": receipt.messages})


def _read(body: bytes, shape: type[Shape]) -> Shape:
    """An unknown field is refused: a misspelt "test" would otherwise make a real message."""
    try:
        given = msgspec.json.decode(body, type=dict[str, msgspec.Raw])
        if unknown := given.keys() - {field.name for field in fields(shape)}:
            raise NwrcastError(phrase("console.unknown_field", name=repr(min(unknown))))
        return msgspec.json.decode(body, type=shape)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise NwrcastError(phrase("console.not_understood", cause=str(error))) from None


def _json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, media_type="application/json")
