"""The routes that a browser visits."""

from importlib.resources import files
from pathlib import PurePath
from typing import Annotated

from fastapi import APIRouter, Form, HTTPException, Query, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse

from nwrcast.console import views
from nwrcast.console.access import tidy_initials
from nwrcast.console.context import Person, SignedIn, TheAccess, TheBoard, TheMessage, TheStation
from nwrcast.console.refusals import explained
from nwrcast.console.rendering import language_of, render
from nwrcast.errors import NwrcastError
from nwrcast.station.status import preview, report

# Not from `mimetypes`, whose answers vary with the machine.
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
REPORT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'"

Field = Annotated[str, Form()]
Numbers = Annotated[tuple[int, ...], Query()]

router = APIRouter()


@router.api_route("/health", methods=["GET", "HEAD"])
def health() -> dict[str, str]:
    return {"status": "ok"}


@router.get("/static/{name}")
def static(name: str) -> Response:
    for file in (files(__package__) / "static").iterdir():
        if file.name == name:
            return Response(file.read_bytes(), media_type=MEDIA_TYPES[PurePath(name).suffix])
    raise HTTPException(404)


@router.get("/sign-in")
def sign_in_form(request: Request) -> Response:
    return render(request, "sign-in.html", initials="", reason="")


@router.post("/sign-in")
def sign_in(
    request: Request, access: TheAccess, token: Field = "", initials: Field = ""
) -> Response:
    try:
        access.check(request, token, typed=True)
        person = tidy_initials(initials)
    except (HTTPException, NwrcastError) as error:
        status, reason = explained(error)
        return render(request, "sign-in.html", status, initials=initials, reason=reason)
    response = RedirectResponse("/", 303)
    access.grant(request, response, person)
    return response


@router.post("/hand-over")
def hand_over(request: Request, access: TheAccess, person: Person) -> Response:
    """Keep the session for the next forecaster, under new initials."""
    response = Response(status_code=204)
    access.grant(request, response, person)
    return response


@router.post("/sign-out")
def sign_out(access: TheAccess) -> Response:
    response = RedirectResponse("/sign-in", 303)
    response.delete_cookie(access.cookie)
    return response


@router.get("/")
def home(request: Request, station: TheStation, board: TheBoard) -> Response:
    kinds = views.composable(station.office)
    return render(request, "board.html", view=board.glance(), kinds=kinds)


@router.get("/live")
def live(request: Request, board: TheBoard, access: TheAccess, session: SignedIn) -> Response:
    """The parts of the page that change, less those of which it has the current version."""
    known = request.headers.get("page-versions", "").split()
    response = render(request, "live.html", view=board.glance(known), known=known)
    if session and session.ageing:
        access.grant(request, response, session.person)
    return response


@router.get("/preview")
def send_preview(
    request: Request, station: TheStation, message: Numbers = (), replaces: Numbers = ()
) -> Response:
    """What Send would do with the answers that its dialog has so far."""
    effect = preview.effect(station, message, station.now(), replaces)
    return render(request, "preview.html", effect=effect)


@router.get("/messages/{number}")
def opened(request: Request, station: TheStation, shown: TheMessage) -> Response:
    """A message's scripts, bulletin and counties, for the dialog that opens it."""
    bulletin = views.source_of(shown)
    return render(request, "message.html", shown=shown, bulletin=bulletin, now=station.now())


@router.get("/reports")
def reports(request: Request, station: TheStation, board: TheBoard) -> Response:
    return render(request, "reports.html", view=board.glance(), events=views.events(station))


@router.get("/reports/{number}")
def event_report(request: Request, station: TheStation, number: int) -> Response:
    try:
        page = report.page(station, number, language_of(request))
    except NwrcastError as error:
        raise HTTPException(404, error.phrase) from None
    return HTMLResponse(page, headers={"Content-Security-Policy": REPORT_POLICY})
