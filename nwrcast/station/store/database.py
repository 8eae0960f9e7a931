"""The SQLite file, which any number of threads and processes share. Readers never wait."""

import os
import sqlite3
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from filelock import FileLock, Timeout

VERSION = 2
PATIENCE_SECONDS = 10
DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR)

Row = sqlite3.Row
Values = Mapping[str, object]
Record = TypeVar("Record")


class StorageError(OSError):
    """The database could not be read or written just now. Nothing was changed."""


class DamagedError(StorageError):
    """The database does not hold what was written to it, and trying again will not help."""


class Database:
    def __init__(self, path: Path, *, durable: bool = True) -> None:
        self.path, self._durable = path, durable
        self._damage_flag = path.with_suffix(".damaged")
        self._damaged = False
        self._local = threading.local()
        self._generation = 0
        self._threads = threading.RLock()  # fairer and quicker than polling the file's lock
        self._processes = FileLock(path.with_suffix(".lock"), thread_local=False)

    def execute(self, sql: str, values: Sequence[object] | Values = ()) -> list[Row]:
        try:
            return self._connection().execute(sql, values).fetchall()
        except sqlite3.DatabaseError as error:
            code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
            if code in DAMAGE:  # with our own statements, a plain error is a missing table
                raise self.damage(error) from error
            raise StorageError(f"{self.path}: {error}") from error

    def read(self, decode: Callable[[Row], Record], sql: str, *values: object) -> list[Record]:
        """Rows as records. One that no longer decodes is damage."""
        rows = self.execute(sql, values)
        try:
            return [decode(row) for row in rows]
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise self.damage(error) from error

    def insert(self, table: str, values: Values, conflict: str = "ABORT") -> int:
        """Add a row, and return its id. The names come from our code, and never from a user."""
        names, marks = ", ".join(values), ", ".join(f":{name}" for name in values)
        with self.transaction():
            self.execute(f"INSERT OR {conflict} INTO {table} ({names}) VALUES ({marks})", values)
            return int(self.execute("SELECT last_insert_rowid()")[0][0])

    def write(self, sql: str, *values: object) -> None:
        with self.transaction():
            self.execute(sql, values)

    @contextmanager
    def transaction(self, *, wait_for_disk: bool = True) -> Iterator[None]:
        """Everything in the block is saved, or nothing is.

        Without the wait it still survives a crash, but a power cut may undo it.
        """
        care = ("FULL" if wait_for_disk else "NORMAL") if self._durable else "OFF"
        with self.locked(), self._within(f"PRAGMA synchronous = {care}", "BEGIN IMMEDIATE"):
            yield

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Everything that the block reads is from one moment."""
        with self._within("BEGIN"):
            yield

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Be the only writer.

        Before version 3.51.3, SQLite's own locks can let a write meet another connection's
        checkpoint and corrupt the file (sqlite.org/wal.html, "The WAL-Reset Bug").
        """
        with self._threads:
            if self._processes.is_locked:  # by this thread, and taking it again is slow
                yield
                return
            try:
                self._processes.acquire(PATIENCE_SECONDS, poll_interval=0.002)
            except Timeout:
                raise StorageError(f"{self.path}: another process will not let go of it") from None
            try:
                yield
            finally:
                self._processes.release()

    def version(self) -> int:
        return int(self.execute("PRAGMA user_version")[0][0])

    def create_tables(self) -> None:
        statement = ""
        for line in Path(__file__).with_name("schema.sql").read_text("utf-8").splitlines(True):
            if sqlite3.complete_statement(statement := statement + line):
                self.execute(statement)
                statement = ""

    def check_pages(self) -> None:
        [first, *_] = self.execute("PRAGMA integrity_check(1)")
        if first[0] != "ok":
            raise self.damage(" ".join(first[0].split()))

    @property
    def damaged(self) -> bool:
        """Whether any thread, of this process or another, has met with damage."""
        return self._damaged or self._damage_flag.exists()

    def declare_sound(self) -> None:
        self._damaged = False
        self._damage_flag.unlink(missing_ok=True)

    def damage(self, cause: object) -> DamagedError:
        self._damaged = True
        with suppress(OSError):
            self._damage_flag.touch()
        return DamagedError(f"{self.path} is damaged ({cause})")

    def reconnect(self) -> None:
        """The file has been replaced, so each thread must open it afresh."""
        self.close()
        self._generation += 1
        self.declare_sound()

    def close(self) -> None:
        """Close this thread's connection. Each of the others closes when its thread ends."""
        if connection := vars(self._local).pop("connection", None):
            with suppress(OSError), self.locked():  # the last one to close writes a checkpoint
                connection.close()

    def _connection(self) -> sqlite3.Connection:
        local = self._local
        stale = getattr(local, "generation", None) != self._generation
        if not hasattr(local, "connection") or (stale and not local.connection.in_transaction):
            # Where SQLite cannot make its log and nobody has one open, it reads only a fixed file.
            fixed = not (os.access(self.path.parent, os.W_OK) or Path(f"{self.path}-wal").exists())
            uri = f"{self.path.absolute().as_uri()}?immutable=1"
            local.connection = sqlite3.connect(
                uri if fixed else self.path,
                timeout=PATIENCE_SECONDS,
                isolation_level=None,
                uri=fixed,
            )
            local.connection.row_factory = Row
            local.connection.execute("PRAGMA foreign_keys = ON")
            local.generation = self._generation
        connection: sqlite3.Connection = local.connection
        return connection

    @contextmanager
    def _within(self, *begin: str) -> Iterator[None]:
        if self._in_transaction():
            yield
            return
        for statement in begin:
            self.execute(statement)
        try:
            yield
            self.execute("COMMIT")
        finally:
            if self._in_transaction():
                self.execute("ROLLBACK")

    def _in_transaction(self) -> bool:
        return hasattr(self._local, "connection") and self._local.connection.in_transaction
