"""What a route can ask for among its arguments."""

from typing import Annotated, cast

from fastapi import Depends, HTTPException, Request

from nwrcast.console.access import Access, Session, tidy_initials
from nwrcast.console.views import Board
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.state import Station
from nwrcast.station.status import messages
from nwrcast.station.status.messages import Shown


async def _station(request: Request) -> Station:
    return cast(Station, request.app.state.station)


async def _board(request: Request) -> Board:
    return cast(Board, request.app.state.board)


async def _access(request: Request) -> Access:
    return cast(Access, request.app.state.access)


async def _session(request: Request) -> Session | None:
    return getattr(request.state, "session", None)


async def _body(request: Request) -> bytes:
    return await request.body()


TheStation = Annotated[Station, Depends(_station)]
TheBoard = Annotated[Board, Depends(_board)]
TheAccess = Annotated[Access, Depends(_access)]
SignedIn = Annotated[Session | None, Depends(_session)]
Body = Annotated[bytes, Depends(_body)]


async def _person(session: SignedIn, by: str | None = None) -> str:
    if by is not None:
        return tidy_initials(by)
    if not session:
        raise NwrcastError(phrase("console.who"))
    return session.person


Person = Annotated[str, Depends(_person)]


def _message(station: TheStation, number: int) -> Shown:
    try:
        return messages.one(station, number, station.now())
    except NwrcastError as error:
        raise HTTPException(404, error.phrase) from None


TheMessage = Annotated[Shown, Depends(_message)]  # the one that the path names
