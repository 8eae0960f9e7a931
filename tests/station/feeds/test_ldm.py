import os
import threading

import pytest

from nwrcast.bulletin import MAX_BYTES
from nwrcast.station.feeds import feed as feeds
from nwrcast.station.feeds.ldm import BUSY, StandardInput
from nwrcast.station.feeds.splitting import Splitter
from nwrcast.station.queue import intake
from tests.station.feeds.support import (
    CANCELLATION,
    WARNING,
    alarms,
    deliveries,
    forecast,
    framed,
    received,
    run_until,
    stripped,
)


def split(stream, size):
    splitter = Splitter()
    chunks = (stream[start : start + size] for start in range(0, len(stream), size))
    return [product for chunk in chunks for product in splitter.add(chunk)] + splitter.flush()


@pytest.mark.parametrize("size", [1, 7, 1000])
def test_frames_are_found_however_the_stream_is_cut(size):
    stream = b"\r\n\x01one\r\r\n\x03\x01two, unfinished\x01three\x03\nbare"
    assert split(stream, size) == [b"one\r\r\n", b"two, unfinished", b"three", b"\nbare"]


@pytest.mark.parametrize("size", [1, 7, 10_000])
def test_stripped_products_part_at_their_headings_and_a_banner_stays(size):
    stream = b"THIS IS A TEST\n" + WARNING + stripped(forecast()) + stripped(CANCELLATION)
    assert [each.strip() for each in split(stream, size)] == [
        b"THIS IS A TEST\n" + WARNING.strip(),
        stripped(forecast()).strip(),
        stripped(CANCELLATION).strip(),
    ]


@pytest.mark.parametrize("wrap", [framed, stripped])
def test_an_endless_product_takes_bounded_memory_and_the_next_is_found(wrap):
    products = split(wrap(WARNING + b"x" * 3 * MAX_BYTES) + wrap(CANCELLATION), 65536)
    assert (len(products), len(products[0])) == (2, MAX_BYTES + 1)
    assert products[1].split() == wrap(CANCELLATION).strip(b"\x01\x03").split()


def test_a_product_that_goes_on_after_a_silence_is_given_again_whole():
    splitter, rest = Splitter(), b"VIZ002-102000-\nANOTHER SEGMENT\n$$\n"
    assert splitter.add(WARNING) + splitter.flush() == [WARNING]
    assert splitter.add(rest) + splitter.flush() == [WARNING + rest]
    assert splitter.add(CANCELLATION) + splitter.flush() == [CANCELLATION]


@pytest.fixture
def pipe():
    ours, theirs = os.pipe()
    with os.fdopen(theirs, "wb", buffering=0) as writer:
        yield ours, writer


def test_a_stripped_product_is_taken_while_the_pipe_stays_open(station, pipe):
    feed = StandardInput(station, pipe[0])
    pipe[1].write(stripped(WARNING))
    run_until(feed, lambda: received(station))
    assert (received(station), alarms(station, feed)) == ([stripped(WARNING)], [])


@pytest.mark.parametrize("wrap", [framed, stripped])
def test_a_backlog_is_stored_together_so_a_canceled_warning_never_tones(station, tmp_path, wrap):
    backlog = [WARNING, *map(forecast, range(500)), CANCELLATION]
    (tmp_path / "backlog").write_bytes(b"".join(map(wrap, backlog)))
    with (tmp_path / "backlog").open("rb") as file:
        sizes = deliveries(feed := StandardInput(station, file.fileno()))
        assert not feed.caught_up.is_set()
        run_until(feed, feed.trouble)
    intake.work_off(station, station.now())
    statuses = [each.status for each in station.store.ledger.current().messages.values()]
    assert (sizes, feed.dropped, statuses) == ([2], 500, ["superseded", "on air"])


def test_a_warning_waits_for_the_stripped_product_behind_it(station, pipe):
    pipe[1].write(stripped(WARNING) + stripped(CANCELLATION))
    sizes = deliveries(feed := StandardInput(station, pipe[0]))
    run_until(feed, lambda: sizes)
    assert sizes == [2]


def test_the_end_of_input_is_an_alarm_and_loses_nothing(station, pipe):
    feed = StandardInput(station, pipe[0])
    pipe[1].write(WARNING[:-4])
    pipe[1].close()
    run_until(feed, feed.trouble)
    feed.step()
    [alarm] = alarms(station, feed)
    assert alarm.startswith("Reading standard input failed: It has ended")
    assert (received(station), feed.health().state) == ([WARNING[:-4]], "down")


def test_a_product_that_cannot_be_stored_is_kept_until_it_can(station, pipe, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    feed = StandardInput(station, pipe[0])
    pipe[1].write(framed(WARNING))
    with monkeypatch.context() as disk:
        disk.setattr(intake, "accept", full)
        run_until(feed, feed.trouble)
    feed.step()
    assert (len(received(station)), feed.trouble()) == (1, None)


@pytest.mark.parametrize(("products", "state"), [(3, "ok"), (BUSY, "silent")])
def test_only_a_general_feed_can_go_silent(station, pipe, monkeypatch, products, state):
    feed = StandardInput(station, pipe[0])
    threading.Thread(target=pipe[1].write, args=[framed(forecast()) * products]).start()
    run_until(feed, lambda: feed.dropped == products)
    assert alarms(station, feed) == []
    monkeypatch.setattr(feeds, "SILENT_SECONDS", 0)
    assert (feed.health().state, len(alarms(station, feed))) == (state, state == "silent")
