"""Poll one address for CAP: a center's last message, or api.weather.gov's alerts as GeoJSON."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from hashlib import sha256

import httpx

from nwrcast.bulletin import Bulletin, Level, parse
from nwrcast.bulletin.cap import geojson
from nwrcast.errors import NwrcastError
from nwrcast.files import decode
from nwrcast.phrases import phrase
from nwrcast.station.feeds import polling
from nwrcast.station.feeds.feed import OLDEST, Found
from nwrcast.station.feeds.polling import Polling
from nwrcast.station.state import Station

USUAL_LIFE = timedelta(hours=1)  # of a message that gives no expiry

_CAP = re.compile(r"<(?:\w{1,20}:)?alert[\s>]")  # "<alert ", "<cap:alert>"
_NO_ALERTS = re.compile(r'\s*\{.*?"(?:features|@graph)"\s*:\s*\[\s*\]', re.DOTALL)
# <sent>2026-05-12T16:22:00-00:00</sent>, or "sent": "2026-05-12T09:22:00-07:00"
_SENT = re.compile(r'sent(?:>|"\s*:\s*")\s*(\d{4}-\d\d-\d\dT[\d:]{8}(?:Z|[+-]\d\d:\d\d))')


class CapPoller(Polling):
    accept = "application/geo+json, application/cap+xml, application/xml, */*;q=0.1"

    def __init__(
        self, station: Station, url: str, contact: str | None = None, timeout: float = 10
    ) -> None:
        super().__init__(station, phrase("feed.cap", url=url), url, contact, timeout)
        self._url = url
        self._last_reply: set[str] = set()  # its messages, each of which was dealt with

    def poll(self, client: httpx.Client) -> float:
        body, headers = self.get(client, self._url)
        messages = self._messages(decode(body))
        found = [self._news(each) for each in messages if each not in self._last_reply]
        self.hand_over([each for each in found if each])
        self._last_reply = set(messages)
        self.caught_up.set()
        polling.require_fresh(headers, self._url)
        return polling.interval(headers)

    def _messages(self, reply: str) -> list[str]:
        """Any other kind of reply is a fault, or a wrong address would pass for a quiet day."""
        if _NO_ALERTS.match(reply):
            return []
        if features := geojson.split(reply)[0]:
            return features
        if _CAP.search(reply):
            return [reply]
        raise NwrcastError(phrase("feed.not_cap", url=self._url))

    def _news(self, message: str) -> Found | None:
        data = message.encode(errors="replace")
        if not self.wanted(data):
            return None
        try:
            bulletins = parse(data)
        except NwrcastError as error:
            return self._damaged(message, error)
        if all(map(self._is_history, bulletins)):
            return None
        return Found(self._url, data, _key_of_facts(bulletins))

    def _damaged(self, message: str, error: NwrcastError) -> Found | None:
        """A recent tsunami message is handed over once, to be set aside with its alarm."""
        if "tsunami" not in message.lower():
            raise NwrcastError(phrase("feed.bad_alert", url=self._url, why=error.phrase))
        sent = _SENT.search(message)
        with suppress(ValueError):
            if sent and self.station.now() - datetime.fromisoformat(sent[1]) >= OLDEST:
                return None
        # Not by its content, since a reply may be cut at another place each time.
        when = sent[1] if sent else f"{self.station.now():%Y-%m-%d %H}"
        key = f"cap damaged {self._url} {when}"
        return Found(self._url, message.encode(errors="replace"), key)

    def _is_history(self, bulletin: Bulletin) -> bool:
        """A center's address holds its last message however old it is.

        One that has expired still matters if it is a warning, which nothing has then ended, or if
        there may be an alert here for it to end.
        """
        now = self.station.now()
        if now - bulletin.issued >= OLDEST:
            return True
        expiries = [each.expires for each in bulletin.segments if each.expires]
        expired = now >= max(expiries, default=bulletin.issued + USUAL_LIFE)
        warns = not bulletin.test and any(each.level is Level.WARNING for each in bulletin.segments)
        ledger = self.station.snapshot().ledger
        alerts_here = any(each.level for each in ledger.pending() + ledger.on_air())
        return expired and not warns and not alerts_here


def _key_of_facts(bulletins: Sequence[Bulletin]) -> str:
    """The same for a message however it is laid out or stamped. Several may share an identifier."""
    facts = repr([replace(each, text="") for each in bulletins])
    return f"cap {sha256(facts.encode(errors='replace')).hexdigest()}"
