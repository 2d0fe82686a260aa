"""The marks of a document's two texts: its code blocks, and what belongs to no sentence."""

import json
import zlib

from sqlalchemy import Connection, select

from db.schema import marks
from simr.bitext import Marks, Sides

_NONE = Marks(), Marks()


def pack_marks(sides: Sides[Marks]) -> bytes | None:
    """None for the many documents that have no marks."""
    if sides == _NONE:
        return None
    # `default` lets offsets be numpy scalars.
    text = json.dumps([side._asdict() for side in sides], separators=(",", ":"), default=int)
    return zlib.compress(text.encode(), level=1)


def read_marks(connection: Connection, run: int, index: int) -> Sides[Marks]:
    blob = connection.scalar(select(marks.c.content).filter_by(run=run, document=index))
    if blob is None:
        return _NONE
    source, target = (
        Marks(**{name: tuple(map(tuple, spans)) for name, spans in side.items()})
        for side in json.loads(zlib.decompress(blob))
    )
    return source, target
