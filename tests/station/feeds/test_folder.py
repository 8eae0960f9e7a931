import os
import re
import time
from types import SimpleNamespace

import pytest

from nwrcast.bulletin import parse
from nwrcast.station.feeds import changes, folder
from nwrcast.station.feeds.folder import Folder
from tests.station.feeds.support import (
    CANCELLATION,
    WARNING,
    alarms,
    deliveries,
    forecast,
    framed,
    received,
    run_until,
)
from tests.support import ROOT


@pytest.fixture
def inbox(tmp_path):
    (tmp_path / "in").mkdir()
    return tmp_path / "in"


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0, time=time.time, monotonic=lambda: clock.now)
    monkeypatch.setattr(folder, "time", clock)
    monkeypatch.setattr(changes, "time", clock)
    return clock


def passes(feed, clock, *times):
    for clock.now in times:
        feed.step()


def test_a_file_is_taken_once_it_stops_growing_and_again_only_if_it_changes(station, inbox, clock):
    (inbox / ".hidden").write_bytes(b"$$")
    (inbox / "next.part").write_bytes(b"$$")
    feed = Folder(station, inbox)
    for content, times, taken in [
        (b"half", (0, 1), []),
        (b"half, and the rest $$", (2, 3, 4), [b"half, and the rest $$"]),
        (b"no end mark", (5, 6), [b"half, and the rest $$"]),
        (None, (10,), [b"half, and the rest $$", b"no end mark"]),
    ]:
        if content:
            (inbox / "bulletin").write_bytes(content)
        passes(feed, clock, *times)
        assert received(station) == taken

    passes(Folder(station, inbox), clock, 11, 20)
    assert len(received(station)) == 2


def test_other_products_are_counted_and_never_stored(station, inbox, clock):
    for number in range(3):
        (inbox / str(number)).write_bytes(forecast(number).removesuffix(b"$$\n"))
    (inbox / "ours").write_bytes(WARNING)
    passes(feed := Folder(station, inbox), clock, 0, 0.2, 0.4)
    assert (received(station), feed.dropped, feed.caught_up.is_set()) == ([WARNING], 3, True)


def test_a_folder_that_comes_back_is_handed_over_whole_and_its_alarm_clears(station, inbox, clock):
    sizes = deliveries(feed := Folder(station, inbox))
    passes(feed, clock, 0)
    away = inbox.rename(inbox.with_name("away"))
    passes(feed, clock, 1)
    assert alarms(station, feed) == [f"Watching {inbox} failed: No such file or directory."]

    (away / "1").write_bytes(WARNING)
    (away / "2").write_bytes(CANCELLATION + b"A FORECASTER'S NAME")  # so it waits for more
    away.rename(inbox)
    passes(feed, clock, 2, 3, 4, 6)
    assert (sizes, alarms(station, feed)) == ([2], [])


def test_an_unfinished_file_does_not_delay_a_later_warning(station, inbox, clock):
    (inbox / "stalled").write_bytes(b"")
    passes(feed := Folder(station, inbox), clock, 0)
    (inbox / "ours").write_bytes(WARNING)
    passes(feed, clock, 1, 1.2)
    assert received(station) == [WARNING]


@pytest.fixture
def crowded(station, inbox, clock):
    for number in range(5 * changes.SMALL):
        (inbox / str(number)).write_bytes(b"FPUS56 KEKA 101800\n")
    return Folder(station, inbox)


def test_in_a_large_folder_only_what_changed_is_looked_at(
    station, inbox, clock, crowded, monkeypatch
):
    monkeypatch.setattr(changes, "SECONDS_A_FILE", 1000)
    passes(crowded, clock, 0, 1)
    looked_at, stat = set(), os.stat
    spy = SimpleNamespace(sep=os.sep, stat=lambda path: looked_at.add(path) or stat(path))
    monkeypatch.setattr(folder, "os", spy)
    (inbox / "7").write_bytes(WARNING)  # in place, which leaves the folder's own time as it was
    (inbox / "new.tmp").write_bytes(CANCELLATION)
    (inbox / "new.tmp").rename(inbox / "new")

    def both_came():
        clock.now += 0.2
        return len(received(station)) == 2

    run_until(crowded, both_came)
    assert looked_at == {str(inbox / "7"), str(inbox / "new")}


def test_a_large_folder_that_gives_no_notices_is_still_read(
    station, inbox, clock, crowded, monkeypatch
):
    def refuse():
        raise OSError("inotify instance limit reached")

    monkeypatch.setattr(changes, "Observer", refuse)
    passes(crowded, clock, 0, 1)
    (inbox / "7").write_bytes(WARNING)
    passes(crowded, clock, 2, 2.2)
    assert (received(station), crowded.health().state) == ([WARNING], "ok")


@pytest.mark.parametrize(
    ("identifier", "name"),
    [
        ("WECA60 PHEB 101800 /pTSUCA1", "WECA60.PHEB.101800"),
        ("WEPA41 PAAQ 101800 CCA /pTSUWCA", "WEPA41.PAAQ.101800"),
        ("WWCA82 TJSJ 101800 /pSPSSJU", "WWCA82.TJSJ.101800"),
    ],
)
def test_the_manuals_pqact_entries_file_each_product_where_it_is_read(
    station, inbox, clock, identifier, name
):
    """It does what LDM's manual says of FILE: match the identifier, and write the whole frame."""
    manual = (ROOT / "docs" / "feeds.md").read_text(encoding="utf-8")
    for entry in re.search(r"```pqact\n(.*?)```", manual, re.DOTALL)[1].splitlines():
        _, pattern, action, arguments = entry.split("\t")
        *options, path = arguments.split()
        assert (action, options) == ("FILE", ["-overwrite", "-close"])
        if match := re.search(pattern, identifier):
            (inbox / match.expand(path).rpartition("/")[2]).write_bytes(framed(WARNING))
    passes(Folder(station, inbox), clock, 0, 0.2)
    [receipt] = station.store.receipts.waiting()
    assert (receipt.origin, parse(receipt.data)[0].awips_id) == (str(inbox / name), "TSUCA1")
