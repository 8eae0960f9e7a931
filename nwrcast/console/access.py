"""Who may use the console: the station's token, the sessions that it signs, and wrong guesses."""

import hmac
import re
import secrets
import threading
import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from pathlib import Path

from fastapi import HTTPException, Request, Response

from nwrcast.errors import NwrcastError
from nwrcast.files import decode, replacing
from nwrcast.phrases import Phrase, phrase

TOKEN_FILE = "token"
SHORTEST_TOKEN = 16
SESSION_SECONDS = 24 * 3600  # since it was last renewed, which an open page does every hour
RENEWAL_SECONDS = 3600
GUESSES, GUESS_SECONDS = 8, 60
INITIALS = re.compile(r"\w[\w .-]{0,11}")


def token_in(folder: Path) -> str:
    """The station's token, made now if it has none."""
    path = folder / TOKEN_FILE
    if not (path.exists() and decode(path.read_bytes()).strip()):
        with replacing(path, durable=True) as scratch:
            scratch.touch(mode=0o600)
            scratch.write_text(f"{secrets.token_hex(16)}\n", encoding="ascii")
    token = decode(path.read_bytes()).strip()
    if not re.fullmatch(rf"[\w.~+/=-]{{{SHORTEST_TOKEN},}}", token, re.ASCII):
        raise NwrcastError(
            f"{path} must hold one word of {SHORTEST_TOKEN} or more letters and digits;"
            " delete it to get a new token."
        )
    return token


def tidy_initials(typed: str) -> str:
    if not INITIALS.fullmatch(tidy := typed.strip().upper()):
        raise NwrcastError(phrase("console.initials"))
    return tidy


@dataclass(frozen=True)
class Session:
    person: str
    ageing: bool


class Access:
    """A session is a cookie signed with the token, so it outlives a restart and not the token."""

    def __init__(self, token: str, folder: Path, clock: Callable[[], float] = time.time) -> None:
        self._token, self._folder, self._clock = token.encode(), bytes(folder), clock
        self._wrong: dict[tuple[str, bool, Hashable], float] = {}
        self._lock = threading.Lock()
        # Browsers share a host's cookies among its ports, so each station names its own.
        self.cookie = f"nwrcast-{self._signature('cookie')[:12]}"

    def check(self, request: Request, guess: str, *, typed: bool) -> None:
        """Refuse a wrong token, and any from an address that has just tried too many.

        A program that repeats an old token has made one guess, and so shuts nobody out.
        """
        client, now = request.client.host if request.client else "", self._clock()
        with self._lock:
            self._wrong = {key: t for key, t in self._wrong.items() if 0 <= now - t < GUESS_SECONDS}
            if sum(key[:2] == (client, typed) for key in self._wrong) >= GUESSES:
                wait = {"Retry-After": str(GUESS_SECONDS)}
                raise HTTPException(429, phrase("console.too_many"), wait)
            if not hmac.compare_digest(guess.strip().encode(errors="replace"), self._token):
                self._wrong[client, typed, object() if typed else guess] = now
                raise unauthorised(phrase("console.wrong_token"))

    def session(self, request: Request) -> Session | None:
        claim, _, signature = request.cookies.get(self.cookie, "").rpartition(".")
        if not hmac.compare_digest(signature.encode(), self._signature(claim).encode()):
            return None
        began, _, person = claim.partition(".")
        age = self._clock() - int(began)
        if age > SESSION_SECONDS:
            return None
        return Session(bytes.fromhex(person).decode(), age > RENEWAL_SECONDS)

    def grant(self, request: Request, response: Response, person: str) -> None:
        claim = f"{int(self._clock())}.{person.encode().hex()}"
        page = request.headers.get("origin") or request.headers.get("referer", "")
        response.set_cookie(
            self.cookie,
            f"{claim}.{self._signature(claim)}",
            max_age=SESSION_SECONDS,
            httponly=True,
            samesite="lax",
            secure=page.startswith("https:"),  # behind a proxy
        )

    def _signature(self, claim: str) -> str:
        return hmac.new(self._token, self._folder + b"\0" + claim.encode(), "sha256").hexdigest()


def unauthorised(reason: Phrase) -> HTTPException:
    return HTTPException(401, reason, {"WWW-Authenticate": "Bearer"})
