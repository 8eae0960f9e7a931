"""One connection to the Weather Wire's XMPP chat room. It is never reopened: make another."""

import asyncio
import logging
import secrets
import ssl
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from xml.etree.ElementTree import Element

from slixmpp import JID, ClientXMPP

from nwrcast.errors import NwrcastError
from nwrcast.phrases import Phrase, phrase
from nwrcast.station.feeds.account import Account

# Seconds.
ANSWER = 20.0  # for the server to let us in, or to answer a ping
PING_EVERY = 60.0
HISTORY_PAUSE = 0.3  # with no more of it, after which the history is taken to be whole

LARGEST_STANZA = 8 << 20  # bytes
# Less than that, or a stanza that ended one connection would come again and end the next.
LONGEST_HISTORY = LARGEST_STANZA // 2

_MESSAGE, _PRESENCE = "{jabber:client}message", "{jabber:client}presence"
_FEATURES = "{http://etherx.jabber.org/streams}features"
_STARTTLS = "{urn:ietf:params:xml:ns:xmpp-tls}starttls"
_PRODUCT, _DELAY = "{nwws-oi}x", "{urn:xmpp:delay}delay"
_OWN_PRESENCE = ".//{http://jabber.org/protocol/muc#user}status[@code='110']"

# slixmpp logs whole stanzas, the login among them. Its failures reach us as events.
logging.getLogger("slixmpp").addHandler(logging.NullHandler())
logging.getLogger("slixmpp").propagate = False


class RefusedError(NwrcastError):
    """The server turned down the user name or the password."""


@dataclass(frozen=True)
class Posting:
    """A product in the room."""

    text: str
    wmo_id: str  # "WECA60"
    awips_id: str  # "TSUCA1", or nothing
    number: str  # "14425.1001": the sender's process, and its count of products
    posted: datetime | None  # given only in the room's history


class ChatRoom:
    """The connection makes progress only inside `join` and `listen`, in the caller's thread."""

    def __init__(self, account: Account) -> None:
        password = account.password()
        self._runner = asyncio.Runner(loop_factory=asyncio.new_event_loop)
        self._loop = self._runner.get_loop()
        self._client = _Client(account, password, self._loop)
        self._pinged = time.monotonic()

    def join(self) -> list[Posting]:
        """Log in and enter the room. Returns its whole history, or raises NwrcastError."""
        client = self._client
        client.connect(client.account.host, client.account.port)
        self._wait_for(lambda: client.logged_in)
        client.enter()
        self._wait_for(lambda: client.in_room)
        # The standard puts the subject after the history, but the Weather Wire sends it first.
        client.ping()
        self._wait_for(lambda: not client.owed_a_pong)
        client.last_history = time.monotonic()
        self._wait_for(lambda: time.monotonic() > client.last_history + HISTORY_PAUSE)
        return client.take()

    def listen(self, seconds: float) -> list[Posting]:
        """What is posted in that time. Raises NwrcastError once the connection has failed."""
        client, waited = self._client, time.monotonic() - self._pinged
        if client.failure:
            raise client.failure
        if waited > PING_EVERY and not client.owed_a_pong:
            self._pinged, waited = time.monotonic(), 0
            client.ping()
        self._run(seconds)
        if client.owed_a_pong and waited > ANSWER:
            client.fail(self._no_answer())
        return client.take()

    def close(self) -> None:
        self._client.cancel_connection_attempt()
        self._client.abort()
        self._runner.close()

    def _wait_for(self, done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + ANSWER
        while not self._client.failure and not done():
            if time.monotonic() > deadline:
                self._client.fail(self._no_answer())
            self._run(0.02)
        if self._client.failure:
            raise self._client.failure

    def _run(self, seconds: float) -> None:
        self._loop.run_until_complete(asyncio.sleep(seconds))

    def _no_answer(self) -> Phrase:
        return phrase("feed.no_answer", who=self._client.account.server, seconds=ANSWER)


class _Client(ClientXMPP):
    """Notes what happens, for ChatRoom to look at."""

    def __init__(self, account: Account, password: str, loop: asyncio.AbstractEventLoop) -> None:
        # The resource and the nickname must differ from those of any other session.
        self._nickname = f"nwrcast-{secrets.token_hex(6)}"
        super().__init__(f"{account.user}@{account.domain}/{self._nickname}", password, loop=loop)
        self.account, self.enable_direct_tls = account, False
        self.failure: NwrcastError | None = None
        self.logged_in = self.in_room = self.owed_a_pong = False
        self.last_history = 0.0
        self._postings: list[Posting] = []
        self._unparsed = 0  # bytes since the last whole stanza
        self.register_plugin("xep_0045")  # chat rooms
        self.register_plugin("xep_0199")  # pings
        self.add_event_handler("session_start", self._on_login)
        self.add_event_handler("failed_all_auth", self._on_refusal)
        self.add_event_handler("connection_failed", self._on_unreachable)
        self.add_event_handler("ssl_invalid_chain", self._on_disconnection)
        self.add_event_handler("disconnected", self._on_disconnection)

    def enter(self) -> None:
        room, rooms = JID(self.account.room), self.plugin["xep_0045"]
        self.send(rooms.make_join_stanza(room, self._nickname, maxchars=LONGEST_HISTORY))

    def ping(self) -> None:
        """Ask the server for any answer, which comes after all that it has already sent."""
        self.owed_a_pong = True
        request = self.make_iq_get(ito=JID(self.account.domain))
        request.enable("ping")
        answer = request.send(timeout=10 * ANSWER)  # type: ignore[no-untyped-call]
        answer.add_done_callback(self._on_pong)

    def take(self) -> list[Posting]:
        postings, self._postings = self._postings, []
        return postings

    def fail(self, why: Phrase, kind: type[NwrcastError] = NwrcastError) -> None:
        """End the connection. The first cause is the true one."""
        self.failure = self.failure or kind(why)
        self.abort()

    def data_received(self, data: bytes | str) -> None:
        self._unparsed += len(data)
        if self._unparsed > LARGEST_STANZA:
            self.fail(phrase("feed.too_large", who=self.account.server, limit=LARGEST_STANZA))
        else:
            super().data_received(data)

    def incoming_filter(self, xml: Element) -> Element:
        """Every stanza passes here first."""
        self._unparsed = 0
        encrypted = isinstance(self.socket, ssl.SSLSocket | ssl.SSLObject)
        if xml.tag == _FEATURES and not encrypted and xml.find(_STARTTLS) is None:
            self.fail(phrase("feed.no_tls", who=self.account.server))
            return Element(_FEATURES)  # with no way to log in
        from_room = xml.get("from", "").partition("/")[0].lower() == self.account.room
        if self.logged_in and from_room and xml.tag == _PRESENCE:
            self._on_presence(xml)
        # Another listener can write to us in private, but only the Weather Wire posts to all.
        if self.logged_in and from_room and (xml.tag, xml.get("type")) == (_MESSAGE, "groupchat"):
            self._on_message(xml)
        return xml

    def _on_presence(self, xml: Element) -> None:
        named = xml.get("from", "").endswith(f"/{self._nickname}")
        if named or xml.find(_OWN_PRESENCE) is not None or xml.get("type") == "error":
            self.in_room = xml.get("type") is None
            if not self.in_room:
                self.fail(phrase("feed.shut_out", room=self.account.room))

    def _on_message(self, xml: Element) -> None:
        product, delay = xml.find(_PRODUCT), xml.find(_DELAY)
        if product is None:
            return  # the subject, or a banner
        if delay is not None:
            self.last_history = time.monotonic()
        self._postings.append(
            Posting(
                text="".join(product.itertext()),
                wmo_id=product.get("ttaaii", "").strip()[:6],
                awips_id=product.get("awipsid", "").strip()[:6],
                number=product.get("id", ""),
                posted=None if delay is None else _time(delay.get("stamp", "")),
            )
        )

    def _on_login(self, _: object) -> None:
        self.logged_in = True

    def _on_pong(self, answer: "asyncio.Future[object]") -> None:
        if not answer.cancelled():
            answer.exception()  # a server that does not know pings says so, which will do
            self.owed_a_pong = False

    def _on_refusal(self, _: object) -> None:
        why = phrase("feed.refused", who=self.account.server, user=self.account.user)
        self.fail(why, RefusedError)

    def _on_unreachable(self, error: object) -> None:
        self.fail(phrase("feed.unreachable", who=self.account.server, cause=str(error)))

    def _on_disconnection(self, error: object) -> None:
        if isinstance(error, ssl.SSLCertVerificationError):
            cause = error.verify_message.rstrip(".")
            self.fail(phrase("feed.bad_certificate", who=self.account.server, cause=cause))
        else:
            self.fail(phrase("feed.disconnected", who=self.account.server))


def _time(stamp: str) -> datetime | None:
    with suppress(ValueError):
        parsed = datetime.fromisoformat(stamp)
        return parsed if parsed.tzinfo else None
    return None
