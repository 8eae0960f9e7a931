"""Poll api.weather.gov for the tsunami centers' text products."""

import json
import time
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from urllib.parse import quote

import httpx

from nwrcast.bulletin import parse
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.feeds import polling
from nwrcast.station.feeds.feed import OLDEST, Found
from nwrcast.station.feeds.polling import BusyError, Polling
from nwrcast.station.state import Station

ALERTS, STATEMENTS = "TSU", "TIB"  # the product types
WAIT_FOR_REST = 10  # seconds for which products are kept back while a later one cannot be fetched
MOST_UNDATED = 10  # of the rows with no time, which must be fetched to learn their age


@dataclass(frozen=True)
class Row:
    """A product in a listing."""

    id: str
    issued: datetime | None

    @property
    def key(self) -> str:
        return f"api {self.id}"


class Poller(Polling):
    accept = "application/ld+json"

    def __init__(
        self, station: Station, base_url: str, contact: str | None = None, timeout: float = 10
    ) -> None:
        self._base = base_url.rstrip("/")
        super().__init__(station, phrase("feed.poll"), base_url, contact, timeout)
        self.label = f"{self._base}/products"
        self._fetched: dict[str, Found | None] = {}  # by id; None for what proved to be history
        self._kept_back_since: float | None = None

    def poll(self, client: httpx.Client) -> float:
        """Alerts are handed over first, so that no trouble with statements can delay one."""
        failure = None
        try:
            pause = self._poll_type(client, ALERTS)
        except BusyError:
            raise
        except NwrcastError as error:
            failure, pause = error, 0
        else:
            self.caught_up.set()
        try:
            self._poll_type(client, STATEMENTS)
        except NwrcastError as error:
            failure = failure or error
        if failure:
            raise failure
        return pause

    def _poll_type(self, client: httpx.Client, kind: str) -> int:
        url = f"{self._base}/products/types/{kind}"
        listing, headers = self._get_json(client, url, "@graph", list)
        rows = [row for row in map(_row, listing["@graph"]) if row]
        self._take(client, self._new(rows))
        if len(rows) < len(listing["@graph"]):
            raise NwrcastError(phrase("feed.nameless_row", url=url))
        polling.require_fresh(headers, url)
        return polling.interval(headers)

    def _new(self, rows: list[Row]) -> list[Row]:
        """The recent rows that were not handed over, oldest first. A listing has newest first."""
        now = self.station.now()
        recent = [row for row in rows if row.issued and now - row.issued < OLDEST]
        recent += [row for row in rows if not row.issued][:MOST_UNDATED]
        unseen = [row for row in reversed(recent) if not self.seen(row.key)]
        return sorted(unseen, key=lambda row: row.issued or now)

    def _take(self, client: httpx.Client, rows: list[Row]) -> None:
        """Fetch the products and hand them over together. One that fails loses no other."""
        failure: NwrcastError | None = None
        for row in rows:
            if row.id not in self._fetched and not isinstance(failure, BusyError):
                try:
                    self._fetched[row.id] = self._fetch(client, row)
                except NwrcastError as error:
                    failure = error
        found = {row.id: product for row in rows if (product := self._fetched.get(row.id))}
        if found and not self._keep_back(lacks_newest=rows[-1].id not in self._fetched):
            self.hand_over(list(found.values()))
            for each in found:
                del self._fetched[each]
        if failure:
            raise failure

    def _keep_back(self, *, lacks_newest: bool) -> bool:
        """The product that is missing may cancel the others, so they wait for it a little."""
        if self._kept_back_since is None:
            self._kept_back_since = time.monotonic()
        if lacks_newest and time.monotonic() < self._kept_back_since + WAIT_FOR_REST:
            return True
        self._kept_back_since = None
        return False

    def _fetch(self, client: httpx.Client, row: Row) -> Found | None:
        url = f"{self._base}/products/{quote(row.id, safe='')}"
        product = self._get_json(client, url, "productText", str)[0]
        data = product["productText"].encode(errors="replace")
        if not data.strip():
            raise NwrcastError(phrase("feed.no_text", url=url))
        issued = row.issued or _time(product.get("issuanceTime")) or _issued(data)
        if issued and self.station.now() - issued >= OLDEST:
            return None
        return Found(url, data, row.key) if self.wanted(data) else None

    def _get_json(
        self, client: httpx.Client, url: str, member: str, kind: type
    ) -> tuple[dict[str, Any], httpx.Headers]:
        """A JSON object that has a member of the right kind, and the reply's headers."""
        body, headers = self.get(client, url)
        with suppress(ValueError, RecursionError):
            document = json.loads(body)
            if isinstance(document, dict) and isinstance(document.get(member), kind):
                return document, headers
        raise NwrcastError(phrase("feed.unexpected", url=url, member=member))


def _row(listed: object) -> Row | None:
    """The service guarantees no field. A row's "@id" is an address that ends in its id."""
    if not isinstance(listed, dict):
        return None
    name = listed.get("id") or str(listed.get("@id") or "").rpartition("/")[2]
    printable = str(name).encode(errors="replace").decode()  # JSON allows lone surrogates
    return Row(printable, _time(listed.get("issuanceTime"))) if name else None


def _time(value: object) -> datetime | None:
    with suppress(ValueError):
        parsed = datetime.fromisoformat(str(value))
        return parsed if parsed.tzinfo else None
    return None


def _issued(data: bytes) -> datetime | None:
    with suppress(NwrcastError):
        return parse(data)[0].issued
    return None
