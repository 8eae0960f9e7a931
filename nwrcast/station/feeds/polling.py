"""What the feeds that ask a web server have in common: the request, and when to make it."""

import re
import time
from abc import abstractmethod
from contextlib import closing, suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from importlib.metadata import version

import httpx

from nwrcast.bulletin import MAX_BYTES
from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.station.feeds.feed import RETRY_SECONDS, Feed
from nwrcast.station.state import Station

# Seconds.
INTERVAL, LONGEST_INTERVAL = 30, 120  # api.weather.gov asks for no more than the first
RATE_LIMIT = 5  # in which that service's limit clears
LONGEST_RETRY_AFTER = 300  # no server's word keeps a station deaf for longer
STALE = 600  # a cache that gives a copy this old is hiding whatever came since
TICK = 0.25

LARGEST_REPLY = 4 * MAX_BYTES
MOST_REDIRECTS = 5
BUSY = (httpx.codes.TOO_MANY_REQUESTS, httpx.codes.SERVICE_UNAVAILABLE)


class BusyError(NwrcastError):
    """The server wants to be left alone for a time."""

    def __init__(self, why: Phrase, seconds: float) -> None:
        super().__init__(why)
        self.seconds = seconds


class Polling(Feed):
    patience = RATE_LIMIT + 3.0  # one refusal that the next try mends is no alarm
    accept: str  # the media types to ask for

    def __init__(
        self, station: Station, name: Phrase, url: str, contact: str | None, timeout: float
    ) -> None:
        if not re.fullmatch(r"https?://[^\s/]+\S*", url):
            raise NwrcastError(f"{url!r} is not an http or https address.")
        if contact and not (contact.isascii() and contact.isprintable()):
            raise NwrcastError(f"The contact {contact!r} must be one line of ASCII.")
        super().__init__(station, name, url)
        about = "; ".join(filter(None, (f"office {station.office.id}", contact)))
        self._headers = {"User-Agent": f"nwrcast/{version('nwrcast')} ({about})"}
        self._timeout = timeout
        self._due = self._earliest = 0.0
        self._hurried = False

    @abstractmethod
    def poll(self, client: httpx.Client) -> float:
        """Hand over what is new, and return the seconds until the next poll."""

    def work(self) -> float:
        headers = self._headers | {"Accept": self.accept}
        with httpx.Client(headers=headers, timeout=self._timeout) as client:
            return self.poll(client)

    def step(self) -> float:
        """Poll if it is time. The waits are short, so that `hurry` is soon obeyed."""
        if time.monotonic() >= (self._earliest if self._hurried else self._due):
            self._hurried = False
            pause = super().step() or 0
            self._due = time.monotonic() + pause
            self._earliest = self._due if self.failures else time.monotonic() + RATE_LIMIT
        return TICK

    def hurry(self) -> None:
        """Poll as soon as the server allows, because another feed has missed something."""
        self._hurried = True

    def pause_after(self, error: Exception) -> float:
        if isinstance(error, BusyError):
            return error.seconds
        return min(RETRY_SECONDS * self.failures, INTERVAL)

    def get(self, client: httpx.Client, url: str) -> tuple[bytes, httpx.Headers]:
        """A reply's body and headers. Raises NwrcastError unless it is whole and successful."""
        deadline, body = time.monotonic() + 2 * self._timeout, bytearray()
        try:
            with closing(_follow(client, url)) as response:
                _require_success(response, url)
                for chunk in response.iter_bytes():
                    body += chunk
                    if len(body) > LARGEST_REPLY:
                        raise NwrcastError(phrase("feed.too_large", who=url, limit=LARGEST_REPLY))
                    if time.monotonic() > deadline:
                        raise NwrcastError(phrase("feed.too_slow", url=url))
        except httpx.TimeoutException:
            raise NwrcastError(phrase("feed.no_answer", who=url, seconds=self._timeout)) from None
        except (httpx.HTTPError, httpx.InvalidURL) as error:
            cause = str(error).rstrip(".")
            raise NwrcastError(phrase("feed.unreachable", who=url, cause=cause)) from None
        return bytes(body), response.headers


def interval(headers: httpx.Headers) -> int:
    """The seconds until a reply is worth asking for again."""
    fresh = re.search(r"\bmax-age=(\d{1,9})", headers.get("Cache-Control", ""))
    return min(max(int(fresh[1]) if fresh else 0, INTERVAL), LONGEST_INTERVAL)


def require_fresh(headers: httpx.Headers, url: str) -> None:
    """A stale copy from a cache looks just like a quiet day."""
    if (_seconds(headers.get("Age", "")) or 0) > STALE:
        raise NwrcastError(phrase("feed.stale", url=url, minutes=STALE // 60))


def _follow(client: httpx.Client, url: str) -> httpx.Response:
    """The reply after any redirects, with its body still unread."""
    request = client.build_request("GET", url)
    for _ in range(MOST_REDIRECTS + 1):
        response = client.send(request, stream=True)
        if not response.next_request:
            return response
        response.close()
        if request.url.scheme == "https" and response.next_request.url.scheme != "https":
            raise NwrcastError(phrase("feed.insecure_redirect", url=url))
        request = response.next_request
    raise NwrcastError(phrase("feed.endless_redirects", url=url))


def _require_success(response: httpx.Response, url: str) -> None:
    why = phrase("feed.answered", url=url, status=response.status_code)
    if response.status_code in BUSY:
        asked = _seconds(response.headers.get("Retry-After", ""))
        wait = RATE_LIMIT if asked is None else min(max(asked, 1), LONGEST_RETRY_AFTER)
        raise BusyError(why, wait)
    if response.status_code != httpx.codes.OK:
        raise NwrcastError(why)


def _seconds(header: str) -> float | None:
    """A header's "120", or the time until its "Tue, 10 Mar 2026 18:00:00 GMT"."""
    if re.fullmatch(r"[0-9]{1,12}", header):
        return int(header)
    with suppress(ValueError, TypeError, OverflowError):
        return (parsedate_to_datetime(header) - datetime.now(UTC)).total_seconds()
    return None
