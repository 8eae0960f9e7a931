"""What every request must pass before any route sees it. A new route is closed by default."""

from collections.abc import Iterable
from urllib.parse import urlsplit

from fastapi import HTTPException, Request
from fastapi.responses import RedirectResponse
from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from nwrcast.bulletin import MAX_BYTES
from nwrcast.console.access import Access, unauthorised
from nwrcast.console.refusals import refusal
from nwrcast.phrases import phrase

OPEN = ("/health", "/sign-in", "/static/console.css", "/static/sign-in.js", "/static/icon.svg")
OPEN_BYTES = 4096
LOOPBACK = ("localhost", "127.0.0.1", "::1")
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    def __init__(self, app: ASGIApp, access: Access, hosts: Iterable[str]) -> None:
        self._app, self._access = app, access
        self._hosts = {*LOOPBACK, *(each for h in hosts for each in (h, _name(h)) if each)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_guarded(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        request, is_open = Request(scope), scope["path"] in OPEN
        limit = OPEN_BYTES if is_open else MAX_BYTES
        answer = self._app
        try:
            self._check_host(request)
            if not is_open:
                self._identify(request)
            _check_origin(request)
            _check_size(int(request.headers.get("content-length", 0)), limit)
        except HTTPException as error:
            visit = request.method == "GET" and not scope["path"].startswith("/api/")
            if error.status_code == 401 and visit:
                answer = RedirectResponse("/sign-in", 303)
            else:
                answer = refusal(request, error)
        await answer(scope, _limited(receive, limit), send_guarded)

    def _check_host(self, request: Request) -> None:
        """Another site can point a name of its own at this machine, and so pass for us."""
        reached = request.scope["server"][0]
        if _name(request.headers.get("host", "")) not in {*self._hosts, reached}:
            raise HTTPException(421, phrase("console.wrong_host"))

    def _identify(self, request: Request) -> None:
        scheme, _, token = request.headers.get("authorization", "").partition(" ")
        if scheme.lower() == "bearer":
            self._access.check(request, token, typed=False)
        elif session := self._access.session(request):
            request.state.session = session
        else:
            raise unauthorised(phrase("console.sign_in"))


def _check_origin(request: Request) -> None:
    """A browser sends our cookie on any page's behalf, but always says whose page it is."""
    origin, own = request.headers.get("origin"), request.headers["host"]
    if request.method in ("GET", "HEAD") or not (origin or hasattr(request.state, "session")):
        return
    if origin not in (f"http://{own}", f"https://{own}"):
        raise HTTPException(403, phrase("console.wrong_origin"))


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise HTTPException(413, phrase("console.too_long", kilobytes=limit // 1024))


def _limited(receive: Receive, limit: int) -> Receive:
    """Count a body as it comes, since it need not declare its length."""
    size = 0

    async def counting() -> Message:
        nonlocal size
        message = await receive()
        size += len(message.get("body", b""))
        _check_size(size, limit)
        return message

    return counting


def _name(host: str) -> str | None:
    try:
        return urlsplit(f"//{host}").hostname
    except ValueError:
        return None
