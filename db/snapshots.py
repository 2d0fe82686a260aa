"""Each round's lexicon, kept whole as compressed JSON with one list for each field of an entry."""

import json
import zlib
from collections.abc import Callable, Sequence
from operator import attrgetter

from sqlalchemy import Connection, select

from db.schema import rounds
from lexicons.entry import Entry, WordPair

_FIELDS = ("source", "target", "links", "source_count", "target_count", "origin", "is_term")


def pack_snapshot(entries: Sequence[Entry]) -> bytes:
    columns = {name: list(map(attrgetter(name), entries)) for name in _FIELDS}
    # `default` lets counts and flags be numpy scalars.
    text = json.dumps(columns, ensure_ascii=False, separators=(",", ":"), default=int)
    return zlib.compress(text.encode(), level=1)


def read_snapshot(connection: Connection, run: int, round: int) -> list[Entry]:
    blob = connection.execute(select(rounds.c.lexicon).filter_by(run=run, number=round)).scalar_one()
    columns = json.loads(zlib.decompress(blob))
    columns["is_term"] = map(bool, columns["is_term"])
    return list(map(Entry, *(columns[name] for name in _FIELDS)))


def earlier_rounds(
    connection: Connection, run: int, round: int, key_of: Callable[[str], str]
) -> dict[WordPair, int]:
    """For each pair of keys that the run had before `round`, the first round that had it."""
    first: dict[WordPair, int] = {}
    earlier = select(rounds.c.number, rounds.c.lexicon).where(rounds.c.run == run, rounds.c.number < round)
    for number, blob in connection.execute(earlier.order_by(rounds.c.number.desc())):
        columns = json.loads(zlib.decompress(blob))
        pairs = zip(map(key_of, columns["source"]), map(key_of, columns["target"]), strict=True)
        first.update(dict.fromkeys(pairs, number))
    return first
