"""The index that makes `simr search` quick in a large store: a file beside it, which anyone may delete.

It is no part of the store's format. It holds each document's pairs in blocks, each with a
signature by which most blocks can be passed over unread.
"""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from db.database import BUSY_SECONDS

APPLICATION_ID = int.from_bytes(b"SIMX")

_SCHEMA = f"""
PRAGMA page_size = 16384;
BEGIN IMMEDIATE;
PRAGMA application_id = {APPLICATION_ID};
CREATE TABLE IF NOT EXISTS documents (run INTEGER, document INTEGER, stamp TEXT, PRIMARY KEY (run, document));
CREATE TABLE IF NOT EXISTS blocks (run INTEGER, document INTEGER, signature BLOB, content BLOB);
CREATE INDEX IF NOT EXISTS blocks_by_document ON blocks (run, document);
COMMIT;
"""


Place = tuple[int, int]
"""A run, and a document's index in it."""


class Block(NamedTuple):
    signature: bytes
    content: bytes


class IndexUnavailableError(Exception):
    """The index cannot be read or written, so the search must do without."""


class SearchIndex:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection

    def stamps(self) -> dict[Place, str]:
        """For each document, the stamp of the state in which it was indexed."""
        return {
            (run, index): stamp for run, index, stamp in self._connection.execute("SELECT * FROM documents")
        }

    def replace(self, place: Place, stamp: str, blocks: Iterable[Block]) -> None:
        rows = [(*place, *block) for block in blocks]
        with self._connection:
            self._connection.execute("INSERT OR REPLACE INTO documents VALUES (?, ?, ?)", (*place, stamp))
            self._connection.execute("DELETE FROM blocks WHERE run = ? AND document = ?", place)
            self._connection.executemany("INSERT INTO blocks VALUES (?, ?, ?, ?)", rows)

    def contents(self, place: Place, may_match: Callable[[bytes], bool]) -> Iterator[bytes]:
        """The contents of the document's blocks whose signature `may_match`, in order."""
        self._connection.create_function("may_match", 1, may_match)
        query = "SELECT content FROM blocks WHERE run = ? AND document = ? AND may_match(signature)"
        return (content for (content,) in self._connection.execute(f"{query} ORDER BY rowid", place))


def index_path(store: Path) -> Path:
    return Path(f"{store.resolve()}.search")


@contextmanager
def open_index(store: Path) -> Iterator[SearchIndex]:
    path = index_path(store)
    try:
        if path.exists() and not _is_ours(path):
            raise IndexUnavailableError(f"{path} is some other file")
        with closing(sqlite3.connect(path, timeout=BUSY_SECONDS)) as connection:
            if not path.stat().st_size:
                path.chmod(store.stat().st_mode & 0o777 | 0o600)  # It holds the same texts.
                connection.executescript(_SCHEMA)
            yield SearchIndex(connection)
    except (sqlite3.DatabaseError, OSError) as error:
        if getattr(error, "sqlite_errorcode", None) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB):
            discard_index(store)
        raise IndexUnavailableError(f"{path}: {error}") from error


def discard_index(store: Path) -> None:
    """The next search that needs one makes it again."""
    if (path := index_path(store)).is_file() and _is_ours(path):
        path.unlink()


def _is_ours(path: Path) -> bool:
    with path.open("rb") as file:
        header = file.read(72)
    return not header or int.from_bytes(header[68:]) == APPLICATION_ID
