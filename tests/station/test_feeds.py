import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from nwrcast.bulletin import MAX_BYTES
from nwrcast.errors import NwrcastError
from nwrcast.station.feeds import folder as feeds
from nwrcast.station.feeds.ldm import frames
from nwrcast.station.feeds.weather_api import Poller
from tests.station.support import T0, at, make_station


@pytest.fixture
def station(tmp_path):
    station = make_station(tmp_path / "state")
    station.now = lambda: T0
    return station


def received(station):
    return [receipt.data for receipt in station.store.receipts.last(-1)]


def test_a_file_is_taken_once_it_stops_growing_and_again_only_if_it_changes(
    station, tmp_path, monkeypatch
):
    clock = iter([0, 1, 2, 3, 4, 5, 6, 10, 11, 12])
    monkeypatch.setattr(feeds.time, "monotonic", lambda: next(clock))
    (inbox := tmp_path / "in").mkdir()
    (inbox / ".hidden").write_bytes(b"$$")
    (inbox / "next.part").write_bytes(b"$$")
    folder = feeds.Folder(station, inbox)
    for content, polls, taken in [
        (b"half", 2, []),
        (b"half, and the rest $$", 3, [b"half, and the rest $$"]),
        (b"no end mark", 2, [b"half, and the rest $$"]),
        (None, 1, [b"half, and the rest $$", b"no end mark"]),
    ]:
        if content:
            (inbox / "bulletin").write_bytes(content)
        for _ in range(polls):
            folder.work()
        assert received(station) == taken

    restarted = feeds.Folder(station, inbox)
    restarted.work()
    restarted.work()
    assert len(received(station)) == 2


@pytest.mark.parametrize("size", [1, 7, 1000])
def test_ldm_frames_are_found_however_the_stream_is_cut(size):
    stream = b"\r\n\x01one\r\r\n\x03\x01two, unfinished\x01three\x03\nbare"
    chunks = iter([stream[start : start + size] for start in range(0, len(stream), size)] + [b""])
    assert list(frames(chunks.__next__)) == [
        b"one\r\r\n",
        b"two, unfinished",
        b"three",
        b"\nbare",
    ]


def test_an_endless_frame_takes_bounded_memory():
    chunks = iter([b"\x01", *[b"x" * 65536] * 40, b"\x03\x01next\x03", b""])
    assert list(map(len, frames(chunks.__next__))) == [MAX_BYTES + 1, 4]


class Service(ThreadingHTTPServer):
    """A stand-in for the web service, on loopback."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.replies, self.asked, self.over = {}, [], threading.Event()

    def offer(self, **products):
        graph = [{"id": name, "issuanceTime": time.isoformat()} for name, time in products.items()]
        self.replies["/products/types/TSU"] = 200, json.dumps({"@graph": graph})
        for name in products:
            self.replies[f"/products/{name}"] = 200, json.dumps({"productText": f"\n000\n{name}"})


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, self.headers["User-Agent"]))
        status, body = self.server.replies[self.path]
        if not status:
            self.server.over.wait()
            return
        self.send_response(status)
        self.send_header("Cache-Control", "public, max-age=45")
        self.end_headers()
        self.wfile.write(body.encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def service(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Service() as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.over.set()
        server.shutdown()


@pytest.fixture
def poller(station, service):
    return Poller(station, f"http://127.0.0.1:{service.server_port}/", timeout=1)


def test_recent_products_are_fetched_once_and_oldest_first(station, service, poller):
    service.offer()
    poller.work()
    service.offer(second=at(-1), first=at(-30), history=at(-600))
    poller.work()
    poller.work()
    assert received(station) == [b"\n000\nfirst", b"\n000\nsecond"]
    assert (len(service.asked), service.asked[0][1][:8], poller.interval) == (5, "nwrcast/", 45)


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        ((503, '{"title": "Unavailable"}'), "answered 503"),
        ((200, ""), "something unexpected"),
        ((200, "<html>"), "something unexpected"),
        ((200, "{}"), "something unexpected"),
        ((None, ""), "did not answer in 1 s"),
    ],
)
@pytest.mark.parametrize("path", ["/products/types/TSU", "/products/first"])
def test_a_failure_is_named_and_loses_nothing(station, service, poller, path, reply, cause):
    service.offer(first=at(-2), second=at(-1))
    service.replies[path] = reply
    with pytest.raises(NwrcastError, match=cause):
        poller.work()
    assert len(received(station)) == (path == "/products/first")
    service.offer(first=at(-2), second=at(-1))
    poller.work()
    assert sorted(received(station)) == [b"\n000\nfirst", b"\n000\nsecond"]
