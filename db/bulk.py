"""Writing many rows quickly, in little memory, and without keeping readers waiting."""

import marshal
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from tempfile import SpooledTemporaryFile
from typing import Any

from sqlalchemy import Connection, Table

Values = tuple[Any, ...]

# Rows handed to the driver at once. More are no faster.
BATCH_ROWS = 500
# Rows beyond this size wait on disk rather than in memory.
SPOOL_BYTES = 16_000_000


def insert_rows(connection: Connection, table: Table, rows: Iterable[Values]) -> None:
    """Insert tuples of plain values in column order, straight through the driver."""
    names = table.columns.keys()
    statement = f"INSERT INTO {table.name} ({', '.join(names)}) VALUES ({', '.join('?' * len(names))})"
    remaining = iter(rows)
    while batch := list(islice(remaining, BATCH_ROWS)):
        connection.exec_driver_sql(statement, batch)


@contextmanager
def spooled(rows: Iterable[Values]) -> Iterator[Iterator[Values]]:
    """Draw all the rows now, and give them again.

    A stream may take minutes to compute, or read the store as it goes. Neither should happen inside
    the transaction that writes it.
    """
    with SpooledTemporaryFile(SPOOL_BYTES) as file:
        sizes = [file.write(marshal.dumps(row)) for row in rows]
        file.seek(0)
        yield (marshal.loads(file.read(size)) for size in sizes)
