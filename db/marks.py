"""The marks of a document's two texts: its code blocks, and what belongs to no sentence."""

import json
import zlib
from bisect import bisect_left, bisect_right
from operator import itemgetter

from sqlalchemy import Connection

from db.bulk import driver_of
from simr.bitext import Marks, Sides, Span


def pack_marks(sides: Sides[Marks]) -> bytes | None:
    """None for the many documents that have no marks."""
    if not any(side.code or side.skipped for side in sides):
        return None
    kept = [{"code": side.code, "skipped": side.skipped} for side in sides]
    # `default` lets offsets be numpy scalars.
    text = json.dumps(kept, separators=(",", ":"), default=int)
    return zlib.compress(text.encode(), level=1)


def read_marks(connection: Connection, run: int, index: int) -> Sides[Marks]:
    query = "SELECT content FROM marks WHERE run = ? AND document = ?"
    row = driver_of(connection).execute(query, [run, index]).fetchone()
    if row is None:
        return Marks(), Marks()
    source, target = (
        Marks(**{name: tuple(map(tuple, spans)) for name, spans in side.items()})
        for side in json.loads(zlib.decompress(row[0]))
    )
    return source, target


def marks_within(whole: Marks, start: int, end: int) -> Marks:
    """The marks of an excerpt, in its own offsets."""

    def clipped(spans: tuple[Span, ...]) -> tuple[Span, ...]:
        inside = spans[
            bisect_right(spans, start, key=itemgetter(1)) : bisect_left(spans, end, key=itemgetter(0))
        ]
        return tuple((max(first, start) - start, min(last, end) - start) for first, last in inside)

    return Marks(clipped(whole.code), clipped(whole.skipped))
