"""What a route can ask for among its arguments."""

from typing import Annotated, cast

from fastapi import Depends, Request

from nwrcast.console.access import Access, Session, tidy_initials
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.state import Station


async def _station(request: Request) -> Station:
    return cast(Station, request.app.state.station)


async def _access(request: Request) -> Access:
    return cast(Access, request.app.state.access)


async def _session(request: Request) -> Session | None:
    return getattr(request.state, "session", None)


async def _body(request: Request) -> bytes:
    return await request.body()


TheStation = Annotated[Station, Depends(_station)]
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
