import json
import logging
import os
import re
import signal
import socket
import threading
from datetime import UTC, datetime
from pathlib import Path
from types import SimpleNamespace

import pytest

from nwrcast.bulletin import MAX_BYTES, parse
from nwrcast.errors import NwrcastError
from nwrcast.station.feeds import chat_room, nwws
from nwrcast.station.feeds import feed as feeds
from nwrcast.station.feeds.account import PASSWORD_VARIABLE, Account
from nwrcast.station.feeds.nwws import Gaps, WeatherWire
from nwrcast.station.queue import intake
from tests.station.feeds.servers import DOMAIN, PASSWORD, ROOM, Sender
from tests.station.feeds.support import (
    CANCELLATION,
    WARNING,
    alarms,
    deliveries,
    forecast,
    received,
    run_until,
)
from tests.station.process import Process, closed, wait_for
from tests.station.support import alert_text, at, profile
from tests.support import run


@pytest.fixture
def password(tmp_path):
    (tmp_path / "password").write_text(PASSWORD + "\n")
    return tmp_path / "password"


@pytest.fixture
def connect(station, password):
    made = []

    def to(address, domain=DOMAIN, pollers=()):
        made.append(WeatherWire(station, Account.of(f"ana@{domain}", address, password), pollers))
        return made[-1]

    yield to
    for wire in made:
        wire.close()


def why(wire):
    return str(wire.trouble().why)


def test_an_outage_a_refused_login_and_a_warning_in_the_history(
    station, prosody, password, connect, caplog
):
    caplog.set_level(logging.DEBUG)
    hurried = []
    wire = connect(prosody.address, pollers=[SimpleNamespace(hurry=lambda: hurried.append(1))])
    wire.step()
    assert (wire.health().state, alarms(station, wire), hurried) == ("ok", [], [])

    prosody.kill()
    run_until(wire, wire.trouble)
    lost = f"The Weather Wire failed: The connection to {prosody.address} was lost."
    assert alarms(station, wire) == [lost]
    assert [wire.step() for _ in range(5)] == [4, 6, 8, 10, 10]
    assert "cannot be reached" in why(wire)

    password.write_text("wrong-horse")
    with Sender(prosody.start()) as sender:
        sender.post(WARNING)
        sender.post(forecast())
        assert [wire.step(), wire.step()] == [10, 300]
        assert "refused the login of ana" in alarms(station, wire)[0]
        password.write_text(PASSWORD)
        for _ in range(2):  # the history comes at each joining
            wire.step()
            wire.close()
    assert (alarms(station, wire), hurried) == ([], [1, 1])
    assert [parse(each)[0].awips_id for each in received(station)] == ["TSUCA1"]
    assert "horse" not in f"{caplog.text} {station.store.log.last(-1)} {wire._account}"


def test_history_is_stored_together_and_then_products_as_they_come(station, prosody, connect):
    sizes = deliveries(wire := connect(prosody.address))
    with Sender(prosody) as sender:
        sender.stanza(f"<message to='{ROOM}' type='groupchat'><body>A banner</body></message>")
        for product in (WARNING, forecast(), CANCELLATION):
            sender.post(product)
        assert not wire.caught_up.is_set()
        wire.step()
        intake.work_off(station, station.now())
        statuses = [each.status for each in station.store.ledger.current().messages.values()]
        assert (sizes, statuses) == ([2], ["superseded", "on air"])

        sender.stanza("")
        station_in_room = re.search(rf"{ROOM}/nwrcast-\w+", sender.said)[0]
        sender.post(alert_text(at(1), event=3), to=station_in_room, kind="chat")  # not the wire's
        sender.count += 3
        sender.post(alert_text(at(1), event=2))
        run_until(wire, lambda: len(sizes) == 2)
    assert [parse(each)[0].events for each in received(station)[2:]] == [("PHEB.0002",)]
    missed = "4 of the Weather Wire's products never came."
    assert str(wire.health().detail) == f"1 other product was dropped. {missed}"
    assert str(station.store.log.last(1)[0].what) == f"{missed} No poller is on to fill the gap."


def test_bad_stanzas_are_refused_and_the_feed_goes_on(station, prosody, connect, monkeypatch):
    wire = connect(prosody.address)
    wire.step()
    with Sender(prosody) as sender:
        sender.post(WARNING + b"x" * MAX_BYTES)
        sender.post(b"", heading=CANCELLATION)
        sender.post(b"", heading=forecast())
        odd = "<x xmlns='nwws-oi' id='..'><y/></x><delay xmlns='urn:xmpp:delay' stamp='soon'/>"
        sender.stanza(f"<message to='{ROOM}' type='groupchat'>{odd}</message>")
        sender.post(alert_text(at(1), event=2))
        run_until(wire, lambda: len(received(station)) == 3)
        intake.work_off(station, station.now())
        assert [each.partition(" was set aside")[0] for each in alarms(station, wire)] == [
            "Receipt 1 from NWWS-OI WECA60 TSUCA1",
            "Receipt 2 from NWWS-OI WECA60 TSUCA1",
        ]

        monkeypatch.setattr(chat_room, "LARGEST_STANZA", 200_000)
        monkeypatch.setattr(chat_room, "LONGEST_HISTORY", 100_000)
        sender.post(forecast() + b"x" * MAX_BYTES)
        sender.post(alert_text(at(1), event=3))
        run_until(wire, wire.trouble)
        assert "more than 200000 bytes" in why(wire)
        wire.step()
    assert (len(received(station)), wire.trouble()) == (4, None)


def test_silence_and_a_frozen_server_are_noticed(station, prosody, connect, monkeypatch):
    wire = connect(prosody.address)
    wire.step()
    with Sender(prosody) as sender:
        with monkeypatch.context() as patch:
            patch.setattr(feeds, "SILENT_SECONDS", 0)
            patch.setattr(nwws, "SILENT_SECONDS", 0)
            wire.step()
            assert "No product of any kind" in alarms(station, wire)[0]
            assert wire.health().state == "silent"
        sender.post(forecast())
        run_until(wire, lambda: wire.dropped)
        assert alarms(station, wire) == []

        monkeypatch.setattr(chat_room, "PING_EVERY", 0)
        monkeypatch.setattr(chat_room, "ANSWER", 0.5)
        prosody.signal(signal.SIGSTOP)
        run_until(wire, wire.trouble)
    assert why(wire) == f"{prosody.address} did not answer in 0.5 s."


def test_a_certificate_from_an_unknown_authority_is_refused(prosody, connect, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")
    (wire := connect(prosody.address)).step()
    assert why(wire).startswith(f"The certificate of {prosody.address} was not accepted")


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (
            "<stream:features><mechanisms xmlns='urn:ietf:params:xml:ns:xmpp-sasl'>"
            "<mechanism>PLAIN</mechanism><mechanism>SCRAM-SHA-1</mechanism></mechanisms>"
            "</stream:features>",
            "offers no TLS",
        ),
        ("<message><<<", "was lost"),
    ],
    ids=["no TLS", "not XML"],
)
def test_a_server_that_is_not_sound_is_left_with_no_login(connect, reply, cause):
    heard = bytearray()

    def serve():
        with server.accept()[0] as client:
            heard.extend(client.recv(4096))
            names = "xmlns='jabber:client' xmlns:stream='http://etherx.jabber.org/streams'"
            client.sendall(f"<stream:stream version='1.0' {names}>{reply}".encode())
            while chunk := client.recv(4096):
                heard.extend(chunk)

    with socket.create_server(("127.0.0.1", 0)) as server:
        (thread := threading.Thread(target=serve)).start()
        (wire := connect(f"127.0.0.1:{server.getsockname()[1]}")).step()
        thread.join()
    assert cause in why(wire)
    assert b"<auth" not in heard


def test_gaps_are_counted_within_each_process_and_never_twice():
    gaps = Gaps()
    live, history = None, at(0)
    for number, posted, missed in [
        ("1.10", live, 0),
        ("2.500", live, 0),
        ("1.13", live, 2),
        ("1.11", history, 0),
        ("1.14", history, 0),
        ("1.20", history, 5),
        ("1.1", live, 0),
        ("1.2", live, 0),
        ("", live, 0),
    ]:
        assert gaps.before(SimpleNamespace(number=number, posted=posted)) == missed, number


def test_an_account_has_the_wires_own_server_and_takes_its_password_from_the_environment(
    monkeypatch,
):
    monkeypatch.setenv(PASSWORD_VARIABLE, PASSWORD)
    account = Account.of("ana", None, None)
    assert (account.server, account.password()) == ("nwws-oi.weather.gov:5222", PASSWORD)
    assert account.room == "nwws@conference.nwws-oi.weather.gov"
    assert PASSWORD_VARIABLE not in os.environ


@pytest.mark.parametrize(
    ("user", "server", "file", "cause"),
    [
        ("ana", None, None, f"set {PASSWORD_VARIABLE}"),
        ("ana", None, "no-such-file", "no-such-file cannot be read"),
        ("ana:horse", None, None, "and no password"),
        ("ana", "127.0.0.1:99999", None, "HOST:PORT"),
    ],
)
def test_a_wrong_account_is_refused_at_once(monkeypatch, user, server, file, cause):
    monkeypatch.delenv(PASSWORD_VARIABLE, raising=False)
    with pytest.raises(NwrcastError, match=cause) as refusal:
        Account.of(user, server, file)
    assert "horse" not in str(refusal.value)


def test_a_station_airs_the_wires_warning_and_keeps_its_password(tmp_path, prosody, monkeypatch):
    monkeypatch.setenv(PASSWORD_VARIABLE, PASSWORD)
    inherited = tmp_path / "environment"
    inherited.touch()
    options = ["--nwws", f"ana@{DOMAIN}", "--nwws-server", prosody.address]
    options += ["--exec", f"sh -c 'env >> {inherited}'"]
    process = Process(tmp_path / "state", profile(tmp_path, auto_release=True), *options)

    def feeds():
        status = json.loads(run("status", "--json", "--state", process.folder).stdout)
        return {each.pop("name"): each for each in status["feeds"]}

    with Sender(prosody) as sender, process.start(), process.ready() as station:
        sender.post(alert_text(datetime.now(UTC)))
        wait_for(lambda: closed(station) and feeds()["nwws"]["last_receipt"])
        wait_for(lambda: b"NWRCAST_FILE" in inherited.read_bytes())
        assert [each["state"] for each in feeds().values()] == ["ok", "ok"]
        prosody.kill()
        wait_for(lambda: feeds()["nwws"]["state"] == "down")
        listed = Path(f"/proc/{process.child.pid}/cmdline").read_bytes()
        process.kill()  # so that no file comes or goes as they are read
        written = [each.read_bytes() for each in process.folder.rglob("*") if each.is_file()]
    assert PASSWORD.encode() not in b"".join([*written, listed, inherited.read_bytes()])
    assert feeds()["nwws"]["state"] == "stopped"
