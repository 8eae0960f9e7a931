"""A damaged database is set aside and rebuilt, so that it never keeps a warning off the air.

The new one gets every row that can still be read. What the ledger has lost comes from a spare copy
of its rows, and failing that from taking the last hours' receipts in again.
"""

import json
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from nwrcast.files import replacing, write_whole
from nwrcast.phrases import phrase
from nwrcast.station.store import ledger_tables, tables, version_1
from nwrcast.station.store.database import Database, StorageError
from nwrcast.station.store.documents import UTC_TIME
from nwrcast.station.store.records import Alarm, LogLine

ALARM = "database"
RETAKEN = timedelta(hours=6)  # no alert stands for longer
RECENT_ROWS = 200
MOST_PROBES = 100_000
UNREADABLE = (ValueError, LookupError, TypeError, AttributeError, StorageError)

# Each table, after those that it refers to, with what reads a row of it.
READERS: dict[str, Callable[[Any], object]] = {
    "settings": tables.SettingsTable.decode,
    "receipts": tables.Receipts.decode,
    "seen": dict,
    "entries": ledger_tables.read_entry,
    "messages": ledger_tables.read_message,
    "standing": ledger_tables.read_standing,
    "tones": ledger_tables.read_tone,
    "soundings": ledger_tables.read_sounding,
    "takes": tables.Takes.decode,
    "edits": tables.Edits.decode,
    "routine": tables.Routine.decode,
    "deliveries": tables.Deliveries.decode,
    "alarms": tables.Alarms.decode,
    "log": tables.Log.decode,
}
_CURRENT = "SELECT number FROM messages WHERE entry IN (SELECT number FROM entries WHERE current)"
SPARED = {
    "settings": "1",
    "entries": "current",
    "messages": f"number IN ({_CURRENT})",
    "standing": "1",
    "tones": "1",
    "soundings": f"message IN ({_CURRENT})",
    "edits": f"message IN ({_CURRENT})",
    "routine": "1",
    "deliveries": f"message IN ({_CURRENT}) OR numbers != ''",
}

Rows = list[dict[str, Any]]


def spare_path(database: Database) -> Path:
    return database.path.with_name("spare.json")


def write_spare(database: Database) -> None:
    """Copy the rows without which a standing alert would be lost, or toned again."""
    with database.locked(), database.snapshot():
        rows = {
            t: database.read(dict, f"SELECT * FROM {t} WHERE {own}") for t, own in SPARED.items()
        }
        write_whole(spare_path(database), json.dumps(rows).encode())


def check_rows(database: Database, *, every: bool = False) -> None:
    """Raise DamagedError unless every page is sound, and the recent rows or `every` row decodes."""
    database.check_pages()
    limit = -1 if every else RECENT_ROWS
    for table, reader in (READERS | {"health": tables.HealthTable.decode}).items():
        database.read(reader, f"SELECT * FROM {table} ORDER BY rowid DESC LIMIT ?", limit)
    if not database.execute("SELECT * FROM revision"):
        raise database.damage("its revision is missing")
    if database.execute("PRAGMA foreign_key_check"):
        raise database.damage("a row refers to one that is missing")


def create(path: Path, fill: Callable[[Database], None] = lambda database: None) -> None:
    """Make a database under another name, so that one that is empty can only be damaged."""
    with replacing(path, durable=True) as scratch:
        fresh = Database(scratch, durable=False)
        try:
            with fresh.transaction():
                fresh.create_tables()
                fill(fresh)
            fresh.execute("PRAGMA journal_mode = WAL")
        finally:
            fresh.close()
            fresh.declare_sound()
            scratch.with_suffix(".lock").unlink(missing_ok=True)
        for suffix in ("-wal", "-shm"):
            Path(f"{path}{suffix}").unlink(missing_ok=True)


def rebuild(database: Database) -> None:
    path, now = database.path, datetime.now(UTC)
    aside = path.parent / "damaged" / f"{now:%Y%m%dT%H%M%S.%f}"

    def fill(fresh: Database) -> None:
        with closing(sqlite3.connect(aside / path.name)) as old:
            old.row_factory = sqlite3.Row
            if _salvage(old, "items")[0] or _is_version_1(old):
                _from_version_1(old, fresh)
            else:
                _from_this_version(old, _spare(database), fresh)
        _mend(fresh, now)
        what = phrase("store.rebuilt", folder=str(aside))
        tables.Alarms(fresh).put(Alarm(ALARM, what, now, lasting=True))
        tables.Log(fresh).add(LogLine(now, "alarm", what))

    with database.locked():
        aside.mkdir(parents=True)
        for name in (path.name, f"{path.name}-wal"):
            with suppress(FileNotFoundError):
                shutil.copyfile(path.with_name(name), aside / name)
        database.close()
        create(path, fill)
        database.reconnect()


def _spare(database: Database) -> dict[str, Rows]:
    try:
        return dict(json.loads(spare_path(database).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _is_version_1(old: sqlite3.Connection) -> bool:
    with suppress(sqlite3.Error):
        return bool(old.execute("PRAGMA user_version").fetchone()[0] == 1)
    return False


def _from_this_version(old: sqlite3.Connection, spare: dict[str, Rows], fresh: Database) -> None:
    def keep(table: str, row: dict[str, Any]) -> bool:
        with suppress(*UNREADABLE):
            READERS[table](row)
            fresh.insert(table, row, "IGNORE")
            return True
        return False

    for table in READERS:
        rows, whole = _salvage(old, table)
        kept = [keep(table, row) for row in rows]
        # The spare may be a moment behind, so it adds only to a table that has lost something.
        if not (whole and all(kept)) or table in ("settings", "entries", "messages"):
            for row in spare.get(table, ()):
                keep(table, row)


def _from_version_1(old: sqlite3.Connection, fresh: Database) -> None:
    bodies: dict[str, dict[int, Any]] = {table: {} for table in version_1.TABLES}
    for table, found in bodies.items():
        for row in _salvage(old, table)[0]:
            with suppress(*UNREADABLE):
                found[row.get("id", 1)] = dict(json.loads(row["body"]))

    def attempt(step: Callable[[], None]) -> None:
        fresh.execute("SAVEPOINT row")
        try:
            step()
        except UNREADABLE:
            fresh.execute("ROLLBACK TO row")
        fresh.execute("RELEASE row")

    version_1.convert(bodies, fresh, attempt)
    for table, reader in READERS.items():
        for stored in fresh.execute(f"SELECT rowid AS place, * FROM {table}"):
            try:
                reader(stored)
            except UNREADABLE:
                _remove(fresh, table, stored["place"])


def _remove(fresh: Database, table: str, rowid: int) -> None:
    """Delete a row, and first those that refer to it."""
    if table == "entries":
        for [number] in fresh.execute("SELECT number FROM messages WHERE entry = ?", [rowid]):
            _remove(fresh, "messages", number)
    for child in ("standing", "soundings", "takes", "edits") if table == "messages" else ():
        fresh.execute(f"DELETE FROM {child} WHERE message = ?", [rowid])
    fresh.execute(f"DELETE FROM {table} WHERE rowid = ?", [rowid])


def _salvage(old: sqlite3.Connection, table: str) -> tuple[Rows, bool]:
    """The rows that can be read, and whether that is all of them."""
    found: dict[int, dict[str, Any]] = {}

    def read(clause: str) -> bool:
        try:
            for row in old.execute(f"SELECT rowid AS place, * FROM {table} {clause}"):
                found[row["place"]] = {name: row[name] for name in row.keys()[1:]}
        except sqlite3.Error:
            return False
        return True

    whole = read("ORDER BY rowid")
    if not whole:  # come at the damage from the other end, and then try each row in between
        first = max(found, default=0) + 1
        read("ORDER BY rowid DESC")
        last = min((place for place in found if place >= first), default=first + 1000)
        for place in range(first, min(last, first + MOST_PROBES)):
            read(f"WHERE rowid = {place}")
    return [found[place] for place in sorted(found)], whole


def _mend(fresh: Database, now: datetime) -> None:
    """Make the rows agree with each other. Where they cannot, an alert stands rather than not."""
    for [number] in fresh.execute(
        "SELECT number FROM entries WHERE number NOT IN (SELECT entry FROM messages)"
    ):
        _remove(fresh, "entries", number)  # or its bulletin would be passed over as a copy
    on_air = "SELECT number FROM messages WHERE status = 'on air'"
    fresh.execute(f"DELETE FROM standing WHERE NOT lapsed AND message NOT IN ({on_air})")
    for row in list(_lost_standing(fresh)):
        fresh.insert("standing", row)
    messages = {row[0] for row in fresh.execute("SELECT number FROM messages")}
    recent = "SELECT id, messages, fields FROM receipts WHERE state = 'taken' AND received > ?"
    for number, queued, fields in fresh.execute(recent, [UTC_TIME.dump(now - RETAKEN)]):
        from_version_1 = fields is None  # which did not note a receipt's messages
        if from_version_1 or not messages.issuperset(map(int, queued.split())):
            fresh.execute(
                "UPDATE receipts SET state = 'waiting', person = '' WHERE id = ?", [number]
            )


def _lost_standing(fresh: Database) -> Iterator[dict[str, Any]]:
    sql = """SELECT * FROM messages
        WHERE status = 'on air' AND number NOT IN (SELECT message FROM standing)"""
    for message in fresh.read(ledger_tables.read_message, sql):
        level = message.level and message.level.value
        common = {"message": message.number, "level": level, "lapsed": False}
        for zone in message.zones:
            yield common | {"zone": zone, "expires": UTC_TIME.dump(message.outline.expires)}
