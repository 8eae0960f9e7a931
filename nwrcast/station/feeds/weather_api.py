"""Poll api.weather.gov for tsunami products."""

import re
from datetime import datetime, timedelta
from importlib.metadata import version
from typing import Annotated, TypeVar
from urllib.parse import quote

import httpx
import msgspec

from nwrcast.bulletin import MAX_BYTES
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.feeds.feed import Feed, Found
from nwrcast.station.feeds.folder import OLDEST_SECONDS
from nwrcast.station.state import Station

INTERVAL, LONGEST_INTERVAL = 30, 120  # seconds; the service asks for no more than the first
OLDEST = timedelta(seconds=OLDEST_SECONDS)
LARGEST_REPLY = 4 * MAX_BYTES


class _Listed(msgspec.Struct, rename="camel"):
    id: str
    issuance_time: Annotated[datetime, msgspec.Meta(tz=True)]


class _Listing(msgspec.Struct):
    products: list[_Listed] = msgspec.field(name="@graph")


class _Product(msgspec.Struct, rename="camel"):
    product_text: str


Reply = TypeVar("Reply", _Listing, _Product)


class Poller(Feed):
    def __init__(self, station: Station, base_url: str, timeout: float = 10) -> None:
        if not re.fullmatch(r"https?://[^\s/]+\S*", base_url):
            raise NwrcastError(f"{base_url!r} is not an http or https address.")
        super().__init__(station, phrase("feed.poll"), base_url)
        self._base, self._timeout = base_url.rstrip("/"), timeout
        self.interval = INTERVAL

    def work(self) -> float:
        """Fetch the recent products that are new. One that fails does not stop the others."""
        headers = {"User-Agent": f"nwrcast/{version('nwrcast')}", "Accept": "application/ld+json"}
        with httpx.Client(headers=headers, timeout=self._timeout) as client:
            listing, caching = self._get(client, "/products/types/TSU", _Listing)
            fresh = re.search(r"\bmax-age=(\d{1,9})", caching)
            self.interval = min(max(int(fresh[1]) if fresh else 0, INTERVAL), LONGEST_INTERVAL)
            found, failure = [], None
            for listed in sorted(listing.products, key=lambda each: each.issuance_time):
                key, age = f"api {listed.id}", self.station.now() - listed.issuance_time
                if age < OLDEST and not self.seen(key):
                    path = f"/products/{quote(listed.id, safe='')}"
                    try:
                        text = self._get(client, path, _Product)[0].product_text
                        if not text.strip():
                            raise NwrcastError(f"{self._base}{path} has no text yet.")
                        found.append(Found(self._base + path, text.encode(), key))
                    except NwrcastError as error:
                        failure = error
        self.hand_over(found)
        self.caught_up.set()
        if failure:
            raise failure
        return self.interval

    def _get(self, client: httpx.Client, path: str, kind: type[Reply]) -> tuple[Reply, str]:
        url, body = self._base + path, b""
        try:
            with client.stream("GET", url) as response:
                if response.status_code != httpx.codes.OK:
                    raise NwrcastError(f"{url} answered {response.status_code}.")
                for chunk in response.iter_bytes():
                    if len(body := body + chunk) > LARGEST_REPLY:
                        raise NwrcastError(f"{url} sent more than {LARGEST_REPLY} bytes.")
            return msgspec.json.decode(body, type=kind), response.headers.get("Cache-Control", "")
        except httpx.TimeoutException:
            raise NwrcastError(f"{url} did not answer in {self._timeout:g} s.") from None
        except (httpx.HTTPError, httpx.InvalidURL) as error:
            raise NwrcastError(f"{url} cannot be reached: {error}.") from None
        except msgspec.DecodeError as error:
            raise NwrcastError(f"{url} sent something unexpected: {error}.") from None
