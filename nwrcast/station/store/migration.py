"""Bring an older database up to date. A copy is made first, and a kill at any moment undoes it."""

import sqlite3
from contextlib import closing

from nwrcast.files import replacing
from nwrcast.station.store import version_1
from nwrcast.station.store.database import Database, StorageError

# By the version that each one starts from. It ends by setting the next.
MIGRATIONS = {1: version_1.migrate}


def migrate(database: Database) -> None:
    with database.locked():
        while (version := database.version()) in MIGRATIONS:
            _copy(database, version)
            with database.transaction():
                MIGRATIONS[version](database)


def _copy(database: Database, version: int) -> None:
    """The release that wrote the database can still open this copy."""
    target = database.path.with_name(f"{database.path.stem}-version-{version}.db")
    try:
        with (
            replacing(target, durable=True) as scratch,
            closing(sqlite3.connect(database.path)) as source,
            closing(sqlite3.connect(scratch)) as copy,
        ):
            source.backup(copy)
    except sqlite3.Error as error:
        raise StorageError(f"{target} cannot be written: {error}") from error
