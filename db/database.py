"""The store's file: recognising it, transactions on it, and SQLite's failures in plain words."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory
from urllib.parse import quote

from sqlalchemy import Connection, Engine, NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from db.migrations import APPLICATION_ID, current_format, stored_format, upgrade
from simr.errors import InputError

# Our own transactions are far shorter, so whatever holds the file this long will not let go soon.
BUSY_SECONDS = 30.0
# Enough to index a large lexicon without spilling pages to the file.
CACHE_KIB = 32_000

_CAUSES = {
    sqlite3.SQLITE_BUSY: "the store is locked by another program; try again when that has finished",
    sqlite3.SQLITE_READONLY: "the store or its folder is read-only",
    sqlite3.SQLITE_CANTOPEN: "cannot open the store; check that it and its folder may be written to",
    sqlite3.SQLITE_FULL: "the disk is full; free some space and repeat the command",
    sqlite3.SQLITE_IOERR: "the store could not be read or written; the disk may be full",
    sqlite3.SQLITE_CORRUPT: "the store is damaged",
    sqlite3.SQLITE_NOTADB: "the store is damaged",
}


class Database:
    """Transactions on one store. No connection outlives its transaction, so threads and forks are safe.

    Reading never changes the file: a store of an older format is read through an upgraded copy, and
    is itself upgraded by the first write.
    """

    def __init__(self, path: Path, *, create: bool) -> None:
        self.path = path
        self._scratch: TemporaryDirectory[str] | None = None
        if path.exists():
            _refuse_foreign(path)
        elif create:
            path.parent.mkdir(parents=True, exist_ok=True)
        else:
            raise InputError(path, "there is no store here; `simr run` makes one, and --store names another")
        self._file = self._readable = _engine(path, "rwc" if create else "rw")
        with self.reading() as connection:
            outdated = self._is_outdated(connection)
        if outdated and create:
            self._upgrade(self._file)
        elif outdated:
            self._read_from_upgraded_copy()

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view of the store."""
        with self._transaction(self._readable, "PRAGMA query_only = ON", "BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """Changes that reach the file together or not at all."""
        self._upgrade(self._file)
        self._readable = self._file
        with self._transaction(self._file, "PRAGMA foreign_keys = ON", "BEGIN IMMEDIATE") as connection:
            yield connection

    def close(self) -> None:
        if self._scratch:
            self._scratch.cleanup()

    def _is_outdated(self, connection: Connection) -> bool:
        found = stored_format(connection)
        if found > current_format():
            raise InputError(
                self.path,
                f"the store has format {found} and this version reads up to {current_format()}; "
                "upgrade simr-bootstrap",
            )
        return found < current_format()

    def _upgrade(self, engine: Engine) -> None:
        with self._transaction(engine, "BEGIN") as connection:
            if not self._is_outdated(connection):
                return
        # Auto-vacuum gives a removed run's space back. Foreign keys stay off, so that a migration can
        # rebuild a table without its rows' dependants being deleted.
        with self._transaction(engine, "PRAGMA auto_vacuum = FULL", "BEGIN IMMEDIATE") as connection:
            if self._is_outdated(connection):  # Another process may have been quicker.
                upgrade(connection)

    def _read_from_upgraded_copy(self) -> None:
        self._scratch = TemporaryDirectory(prefix="simr-")
        copy = Path(self._scratch.name, "store.db")
        with (
            self._plain_failures(),
            closing(_connect(self.path, "rw")) as original,
            closing(_connect(copy, "rwc")) as duplicate,
        ):
            original.backup(duplicate)
        self._readable = _engine(copy, "rw")
        self._upgrade(self._readable)

    @contextmanager
    def _transaction(self, engine: Engine, *opening: str) -> Iterator[Connection]:
        with self._plain_failures(), engine.begin() as connection:
            for statement in (f"PRAGMA cache_size = -{CACHE_KIB}", *opening):
                connection.exec_driver_sql(statement)
            yield connection

    @contextmanager
    def _plain_failures(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            failure = error.orig if isinstance(error, DBAPIError) else error
            primary_code = getattr(failure, "sqlite_errorcode", 0) & 0xFF
            if primary_code not in _CAUSES:
                raise
            raise InputError(self.path, _CAUSES[primary_code]) from error


def _engine(path: Path, mode: str) -> Engine:
    path = path.absolute()
    return create_engine("sqlite://", creator=lambda: _connect(path, mode), poolclass=NullPool)


def _connect(path: Path, mode: str) -> sqlite3.Connection:
    # Even readers ask for "rw", to roll back what a killed writer left; SQLite settles for less if it must.
    # The driver's own transactions would leave out schema changes, so we begin each one ourselves.
    uri = f"{file_uri(path.absolute())}?mode={mode}"
    return sqlite3.connect(uri, uri=True, timeout=BUSY_SECONDS, isolation_level=None)


def file_uri(path: PurePath) -> str:
    """SQLite refuses a URI that names a host, so the server of a UNC path must be part of its path."""
    name = path.as_posix()
    if name.startswith("//?/"):  # Windows' prefix for long paths has no place in a URI.
        name = name.replace("//?/UNC/", "//", 1).removeprefix("//?/")
    return "file://" + quote(os.fsencode(name if name.startswith("/") else f"/{name}"), safe="/:")


def _refuse_foreign(path: Path) -> None:
    """Judge by the header, since SQLite may write to another program's database on opening it."""
    if not path.is_file():
        raise InputError(path, "a store must be a file")
    with path.open("rb") as file:
        header = file.read(100)
    schema_changes, application = int.from_bytes(header[40:44]), int.from_bytes(header[68:72])
    ours_or_blank = application == APPLICATION_ID or application == schema_changes == 0
    if header and not (header.startswith(b"SQLite format 3\0") and ours_or_blank):
        raise InputError(path, "this file is not a simr store")
