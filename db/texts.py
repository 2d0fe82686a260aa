"""Texts, each stored once, in compressed chunks so that a passage can be read without the rest."""

import hashlib
import zlib
from collections.abc import Sequence
from functools import lru_cache

from sqlalchemy import Connection, delete, select

from db.bulk import driver_of, insert_rows
from db.schema import documents, text_chunks, texts

# Characters in a chunk. Part of the store's format.
CHUNK_SIZE = 65_536

PackedText = tuple[str, int, list[bytes]]
"""A text's digest, its size and its chunks."""


def pack_text(text: str) -> PackedText:
    digest = hashlib.sha256()
    chunks = []
    for start in range(0, len(text), CHUNK_SIZE):
        data = text[start : start + CHUNK_SIZE].encode()
        digest.update(data)
        chunks.append(zlib.compress(data, level=1))
    return digest.hexdigest(), len(text), chunks


def add_text(connection: Connection, text: PackedText) -> int:
    """Store the text unless it is there already, and return its id."""
    digest, size, chunks = text
    execute = driver_of(connection).execute
    known: tuple[int] | None = execute("SELECT id FROM texts WHERE digest = ?", [digest]).fetchone()
    if known is not None:
        return known[0]
    added = execute("INSERT INTO texts (digest, size) VALUES (?, ?)", [digest, size]).lastrowid
    assert added is not None
    insert_rows(connection, text_chunks, ((added, number, chunk) for number, chunk in enumerate(chunks)))
    return added


def read_text(connection: Connection, text: int, start: int, end: int) -> str:
    """The characters from `start` to `end` of the text with that id."""
    first, last = start // CHUNK_SIZE, end // CHUNK_SIZE
    query = "SELECT content FROM text_chunks WHERE text = ? AND number BETWEEN ? AND ? ORDER BY number"
    chunks = driver_of(connection).execute(query, [text, first, last])
    skipped = first * CHUNK_SIZE
    return "".join(zlib.decompress(chunk).decode() for (chunk,) in chunks)[start - skipped : end - skipped]


def read_passages(connection: Connection, text: int, spans: Sequence[Sequence[int]]) -> list[str]:
    """The characters of each (start, end) span. Only the chunks that they touch are read, each once."""

    @lru_cache(maxsize=1)
    def chunk(number: int) -> str:
        query = "SELECT content FROM text_chunks WHERE text = ? AND number = ?"
        [(content,)] = driver_of(connection).execute(query, [text, number])
        return zlib.decompress(content).decode()

    passages = [""] * len(spans)
    for place, (start, end) in sorted(enumerate(spans), key=lambda numbered: numbered[1][0]):
        for first in range(start - start % CHUNK_SIZE, end, CHUNK_SIZE):
            passages[place] += chunk(first // CHUNK_SIZE)[max(start - first, 0) : end - first]
    return passages


def drop_unused_texts(connection: Connection) -> None:
    used = select(documents.c.source_text).union(select(documents.c.target_text))
    connection.execute(delete(texts).where(texts.c.id.not_in(used)))
