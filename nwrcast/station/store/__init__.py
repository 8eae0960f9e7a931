"""All that a station keeps: one SQLite file, and the audio beside it.

The store owns its format. schema.sql gives the tables, and `documents` the form of what a column
holds whole. Nothing outside this package knows either.
"""

from collections.abc import Callable
from pathlib import Path

from nwrcast.errors import NwrcastError
from nwrcast.phrases import phrase
from nwrcast.station.store import migration, repair, tables
from nwrcast.station.store.database import VERSION, DamagedError, Database, StorageError
from nwrcast.station.store.ledger_tables import LedgerTables

__all__ = ["DATABASE", "DamagedError", "StorageError", "Store"]

DATABASE = "station.db"


class Store:
    def __init__(self, folder: Path, *, durable: bool = True) -> None:
        """Nothing is read until `open`."""
        self._database = database = Database(folder / DATABASE, durable=durable)
        self.transaction, self.snapshot = database.transaction, database.snapshot
        self.ledger = LedgerTables(database)
        self.settings = tables.SettingsTable(database)
        self.receipts = tables.Receipts(database)
        self.takes = tables.Takes(database)
        self.edits = tables.Edits(database)
        self.routine = tables.Routine(database)
        self.deliveries = tables.Deliveries(database)
        self.health = tables.HealthTable(database)
        self.alarms = tables.Alarms(database)
        self.log = tables.Log(database)
        self._spared: int | None = None

    def exists(self) -> bool:
        return self._database.path.is_file() or repair.spare_path(self._database).is_file()

    def open(self, in_use: Callable[[], bool] = lambda: False) -> None:
        """Make the database, migrate it or rebuild it, whichever it needs.

        `in_use` says whether another process is running the station, which then alone may do so.
        """
        database = self._database
        try:
            if database.path.is_file() and database.version() == VERSION:
                self._read_what_is_current()
                return
        except DamagedError:
            pass
        if in_use():
            busy = (
                phrase("store.being_rebuilt") if database.damaged else phrase("store.old_station")
            )
            raise NwrcastError(busy)
        with database.locked():
            if not self.exists():
                repair.create(database.path)
            database.reconnect()  # another process may have done the work while this one waited
            try:
                self._bring_up_to_date()
            except DamagedError:
                repair.rebuild(database)

    def check(self) -> None:
        """Raise DamagedError unless every page is sound and every recent row can be read."""
        repair.check_rows(self._database)

    def rebuild_if_damaged(self) -> None:
        """For the running station, once any of its threads has met with what looks like damage."""
        database = self._database
        if not database.damaged:
            return
        try:
            repair.check_rows(database, every=True)
        except DamagedError:
            repair.rebuild(database)
        database.declare_sound()

    def keep_spare(self) -> None:
        """Bring up to date the copy from which a damaged ledger is rebuilt."""
        if (revision := self.revision()) != self._spared:
            repair.write_spare(self._database)
            self._spared = revision

    def revision(self) -> int:
        """A number that is different after anything that can change what should be playing."""
        rows = self._database.execute("SELECT anything FROM revision")
        if not rows:
            raise self._database.damage("its revision is missing")
        return int(rows[0][0])

    def close(self) -> None:
        self._database.close()

    def _bring_up_to_date(self) -> None:
        database = self._database
        if not (version := database.version() if database.path.is_file() else 0):
            raise database.damage("it is empty")
        if version > VERSION:
            raise NwrcastError(
                phrase("store.newer", path=str(database.path), theirs=version, ours=VERSION)
            )
        database.check_pages()
        migration.migrate(database)
        self._read_what_is_current()

    def _read_what_is_current(self) -> None:
        self.revision()
        self.settings.get()
        self.alarms.all()
        self.routine.all()
        ledger = self.ledger.current()
        for message in ledger.pending() + ledger.on_air():
            self.takes.of(message.number)
