"""The store's own format, and what it does when that is damaged."""

import dataclasses
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import pytest

from nwrcast.bulletin import parse
from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.state import Station
from nwrcast.station.store import DamagedError, Store, documents
from tests.station.process import Process, closed, soundings, wait_for
from tests.station.support import ADVISORY, ALL, ISLANDS, WARNING, WEST, Bench, alert, at, profile
from tests.support import SAMPLES, run


def test_every_field_of_a_stored_class_has_a_stored_key():
    for kind, names in documents.KEYS.items():
        assert names == {field.name for field in dataclasses.fields(kind)}, kind


@pytest.mark.parametrize("path", sorted(SAMPLES.rglob("*.txt")), ids=lambda path: path.name)
def test_a_bulletin_comes_back_as_it_was(path):
    [bulletin] = parse(path.read_bytes()[:-30])  # cut off, so that it has a doubt
    stored = documents.SOURCE.parse(documents.SOURCE.text(bulletin))
    assert (stored, stored.marks) == (bulletin, bulletin.marks)
    assert [d.phrase.say("es") for d in stored.doubts] == [
        d.phrase.say("es") for d in bulletin.doubts
    ]


def test_a_phrase_whose_code_has_gone_keeps_its_english():
    said = documents.phrase_columns(phrase("refusal.no_message", number=7))
    assert documents.phrase_from(**said).say("es") == "No existe el mensaje 7."
    assert (
        documents.phrase_from(**said | {"code": "gone.now"}).say("es") == "There is no message 7."
    )


def test_another_process_reads_the_very_ledger_that_was_saved(bench):
    bench.send(
        alert(0, (ALL, WARNING)), alert(2, (WEST, ADVISORY, WARNING), (ISLANDS, None, WARNING))
    )
    bench.hand_in(alert(3, (ALL, WARNING), event=2))
    bench.until(63)
    assert bench.ledger.lapsed
    assert Store(bench.station.folder).ledger.current() == bench.ledger


def test_a_database_of_this_version_opens_as_it_was_written(tmp_path):
    dump = Path(__file__).with_name("version-2.sql").read_text(encoding="utf-8")
    with closing(sqlite3.connect(tmp_path / "station.db")) as database:
        database.executescript(dump)
    bench = Bench(tmp_path, "GUM", start=at(3))
    assert (bench.statuses(), bench.alarms()) == (["on air", "pending"], [])
    assert bench.shown(1).message.earthquake.magnitude == 8.0
    bench.until(5)
    assert (bench.kinds("WXM85"), bench.codes("WXM85")) == ({"warning"}, [])


def test_a_newer_database_is_refused_and_left_alone(bench):
    bench.station.__exit__()
    with closing(sqlite3.connect(bench.station.folder / "station.db")) as database:
        database.execute("PRAGMA user_version = 99")
    with pytest.raises(NwrcastError, match="install a newer one"):
        Station.open(bench.station.folder)
    assert not (bench.station.folder / "damaged").exists()


def sql(statement):
    def damage(path):
        with closing(sqlite3.connect(path)) as database, database:
            database.execute(statement)

    return damage


def page_of(table):
    def damage(path):
        with closing(sqlite3.connect(path)) as database:
            database.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            query = "SELECT rootpage FROM sqlite_schema WHERE name = ?"
            [page] = database.execute(query, [table]).fetchone()
        with path.open("r+b") as file:
            file.seek((page - 1) * 4096)
            file.write(b"\xa5" * 4096)

    return damage


DAMAGE = {
    "emptied": lambda path: path.write_bytes(b""),
    "deleted": Path.unlink,
    "overwritten": lambda path: path.write_bytes(b"not a database" * 1000),
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:50_000]),
    "a bulletin's row": sql("UPDATE entries SET document = '{\"bulletin\": 3}'"),
    "a message's row": sql("UPDATE messages SET issued = 'never'"),
    "a script's row": sql("UPDATE takes SET script = '['"),
    **{f"a page of {t}": page_of(t) for t in ("settings", "messages", "standing", "tones", "log")},
}


@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_damage_is_set_aside_with_an_alarm_and_the_warning_plays_on(tmp_path, damage):
    bench = Bench(tmp_path)
    bench.send(alert(0, (ISLANDS, WARNING)))
    bench.until(1)
    bench.station.__exit__()
    damage(tmp_path / "station.db")

    bench = Bench(tmp_path, start=at(2))
    assert "was damaged, and has been rebuilt" in bench.alarms()[0]
    assert len(list((tmp_path / "damaged").iterdir())) == 1
    bench.send(alert(3, (WEST, WARNING), event=2))
    bench.until(4)
    assert (bench.kinds("WZ2561"), bench.codes("WZ2561")) == ({"warning"}, [])
    assert bench.codes("WXJ68") == ["TSW"]


@pytest.mark.parametrize("name", ["emptied", "a page of log", "a message's row"])
def test_doctor_fails_on_damage(bench, name):
    bench.send(alert(0, (ISLANDS, WARNING)))
    bench.station.__exit__()
    DAMAGE[name](bench.station.folder / "station.db")
    result = run("doctor", "--state", bench.station.folder)
    assert (result.exit_code, "damaged" in result.stdout) == (1, True)


def test_an_error_that_only_looks_like_damage_rebuilds_nothing(bench):
    with pytest.raises(DamagedError):
        bench.store._database.execute("COMMIT")
    bench.store.rebuild_if_damaged()
    assert (bench.alarms(), (bench.station.folder / "damaged").exists()) == ([], False)


def test_with_no_spare_a_lost_warning_is_taken_in_again_from_its_receipt(tmp_path):
    now = datetime.now(UTC)
    bench = Bench(tmp_path, profile(tmp_path, auto_release=True), start=now)
    bench.hand_in(alert(0, (ISLANDS, WARNING), start=now))
    bench.station.__exit__()
    (tmp_path / "spare.json").unlink()
    DAMAGE["a page of messages"](tmp_path / "station.db")
    bench = Bench(tmp_path, tmp_path / "SJU.toml", start=now)
    bench.backlog()
    assert bench.on_air("WZ2561") == ["warning"]


def test_a_running_station_rebuilds_what_is_damaged_under_it(tmp_path):
    office = profile(tmp_path, auto_release=True)
    with Process(tmp_path / "state", office).start() as process:
        with process.ready() as station:
            process.drop()
            wait_for(lambda: closed(station))
        sql("DROP TABLE receipts")(process.folder / "station.db")
        process.drop()
        wait_for(lambda: "rebuilt" in run("status", "--state", process.folder).stdout)
        with Station.open(process.folder) as station:
            wait_for(lambda: closed(station) == 2)
            assert [each.message for each in soundings(station)] == [1, 2]
