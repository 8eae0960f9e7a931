"""A running station with its console, on a clock that a test can set."""

import os
import re
import ssl
from contextlib import ExitStack
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from html import unescape

import httpx

from nwrcast.console.server import serving
from nwrcast.phrases import verbatim
from nwrcast.plan import ledger as rules
from nwrcast.station.jobs import Jobs
from nwrcast.station.live import Live
from nwrcast.station.queue import intake
from nwrcast.station.state import Station, exclusive
from nwrcast.station.store.records import Settings, Wiring
from tests.station.support import RATE, Hum
from tests.support import SAMPLES

WATCH, WARNING, UPDATE, DOWNGRADE, CANCELLATION = (
    path.read_text(encoding="utf-8") for path in sorted((SAMPLES / "puerto-rico").glob("*.txt"))
)
TEST = (SAMPLES / "test.txt").read_text(encoding="utf-8")
WEST_COAST = (SAMPLES / "west-coast.txt").read_text(encoding="utf-8")
CUT_OFF = WARNING.replace("$$", "")  # a hold

WARNED = datetime(2026, 3, 10, 18, 36, tzinfo=UTC)  # a minute after the warning was issued
WEST_COAST_WARNED = datetime(2026, 5, 12, 16, 23, tzinfo=UTC)

# The console is plain HTTP, and each client would spend 50 ms in loading certificates.
NO_AUTHORITIES = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)


class Desk(ExitStack):
    """`api` is a client with the token, as a second forecaster or a program would be.

    Only a `whole` station has real voices and transmitters that play. `wired` names the
    transmitters that have an output, which by default all do.
    """

    def __init__(
        self,
        folder,
        office="SJU",
        now=WARNED,
        *,
        whole=False,
        port=0,
        hosts=(),
        wired=None,
        **settings,
    ):
        super().__init__()
        station = Station.set_up(folder, Settings(office, office, RATE, **settings), durable=False)
        self.station = self.enter_context(station)
        self.set_clock(now)
        station.now = lambda: datetime.now(UTC) + self._offset
        self.enter_context(exclusive(folder))
        calls = station.office.transmitters if wired is None else wired
        nowhere = Wiring(pipes=dict.fromkeys(calls, os.devnull))
        station.settings = replace(station.settings, wiring=nowhere)
        if whole:
            self.enter_context(Live(station, [], lambda line: None).running())
        else:
            station.speaker = Hum()
            jobs = Jobs()
            thread = jobs.repeat(
                verbatim("Intake"), lambda: intake.work_off(station, station.now()), 0.02
            )
            self.callback(thread.join)
            self.callback(jobs.stop.set)
        self.directions = self.enter_context(serving(station, "127.0.0.1", port, hosts))
        self.url, port = re.search(r"(http://127.0.0.1:(\d+))/", self.directions).groups()
        self.port = int(port)
        self.token = (folder / "token").read_text(encoding="utf-8").strip()
        self.api = self.client(headers={"Authorization": f"Bearer {self.token}"})

    def client(self, **more):
        return self.enter_context(
            httpx.Client(
                base_url=self.url, trust_env=False, verify=NO_AUTHORITIES, timeout=30, **more
            )
        )

    def signed_in(self, initials="ab"):
        client = self.client(headers={"Origin": self.url})
        client.post("/sign-in", data={"token": self.token, "initials": initials})
        return client

    def set_clock(self, now):
        self._offset = now - datetime.now(UTC)

    def wait(self, **span):
        self._offset += timedelta(**span)

    def post(self, path, **more):
        return self.api.post(f"/api{path}{'&' if '?' in path else '?'}by=zz", **more)

    def paste(self, text):
        return self.post("/bulletins", content=text).raise_for_status().json()["messages"]

    def send(self, number, revision=1, **more):
        return self.post("/send", json={"messages": {number: revision}, **more})

    def edit(self, number, text, language="en", revision=1):
        edit = {"language": language, "text": text, "revision": revision}
        return self.post(f"/messages/{number}/edit", json=edit)

    def sound(self, call, stage="closed"):
        """Do as a transmitter's playout does with the header that it owes, and return that."""
        station, now = self.station, self.station.now()
        [owed] = rules.owed(station.snapshot().ledger, station.office, call, now, call)
        sounding = rules.Sounding(owed.message.number, call, owed.header, owed.counties, now, stage)
        station.apply(rules.Sounded(sounding), now)
        return owed.header

    def statuses(self):
        return [each.status for each in self.station.store.ledger.current().messages.values()]

    def decisions(self, what):
        """Who did something, each time that the log says that it was done."""
        entries = self.station.store.log.last(-1)
        return [e.person for e in entries if e.kind == "decision" and what in str(e.what)]


def words(desk, path="/", language="en"):
    """What a page says, without its markup."""
    html = desk.api.get(path, headers={"Accept-Language": language}).raise_for_status().text
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())
