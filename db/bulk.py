"""Writing many rows quickly, in little memory, and without keeping readers waiting."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from tempfile import SpooledTemporaryFile
from typing import Any, TypeVar, cast

from sqlalchemy import Connection, Table

Values = tuple[Any, ...]
Row = TypeVar("Row")

# Rows beyond this size wait on disk rather than in memory.
SPOOL_BYTES = 16_000_000


def driver_of(connection: Connection) -> sqlite3.Connection:
    """The same transaction without SQLAlchemy, which takes longer over a small statement than SQLite does."""
    return cast(sqlite3.Connection, connection.connection.driver_connection)


def insert_rows(connection: Connection, table: Table, rows: Iterable[Values]) -> None:
    """Insert tuples of plain values in column order."""
    driver_of(connection).executemany(_insertion(table), rows)


@cache
def _insertion(table: Table) -> str:
    names = table.columns.keys()
    return f"INSERT INTO {table.name} ({', '.join(names)}) VALUES ({', '.join('?' * len(names))})"


@contextmanager
def spooled(rows: Iterable[Row]) -> Iterator[Iterator[Row]]:
    """Draw all the rows now, and give them again.

    A stream may take minutes to compute, or read the store as it goes. Neither should happen inside
    the transaction that writes it.
    """
    with SpooledTemporaryFile(SPOOL_BYTES) as file:
        sizes = [file.write(pickle.dumps(row)) for row in rows]
        file.seek(0)
        yield (pickle.loads(file.read(size)) for size in sizes)
