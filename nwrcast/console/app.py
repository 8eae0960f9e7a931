"""Put the routes together behind the guard."""

from collections.abc import Iterable

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from nwrcast.console import api, pages
from nwrcast.console.access import Access
from nwrcast.console.guard import Guard
from nwrcast.console.refusals import refusal
from nwrcast.console.rendering import Templates
from nwrcast.console.views import Board
from nwrcast.errors import NwrcastError
from nwrcast.station.state import Station


def application(station: Station, access: Access, hosts: Iterable[str]) -> FastAPI:
    app = FastAPI(openapi_url=None, redirect_slashes=False)
    app.state.station, app.state.access, app.state.templates = station, access, Templates(station)
    app.state.board = Board(station)
    app.include_router(pages.router)
    app.include_router(api.router)
    app.add_middleware(Guard, access=access, hosts=hosts)
    for failure in (HTTPException, RequestValidationError, NwrcastError, OSError, Exception):
        app.add_exception_handler(failure, refusal)
    return app
