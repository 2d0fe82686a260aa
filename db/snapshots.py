"""Each round's lexicon, kept whole as compressed JSON with one list for each field of an entry."""

import json
import zlib
from collections.abc import Sequence
from functools import cache
from itertools import repeat
from operator import attrgetter
from typing import Any

from sqlalchemy import Connection, select

from db.schema import rounds
from lexicons.entry import Entry, WordPair, is_strong, kind_by_spelling
from simr.folding import fold

_FIELDS = (
    "source",
    "target",
    "links",
    "source_count",
    "target_count",
    "origin",
    "is_term",
    "kind",
    "is_best",
)


def pack_snapshot(entries: Sequence[Entry]) -> bytes:
    columns = {name: list(map(attrgetter(name), entries)) for name in _FIELDS}
    # `default` lets counts and flags be numpy scalars.
    text = json.dumps(columns, ensure_ascii=False, separators=(",", ":"), default=int)
    return zlib.compress(text.encode(), level=1)


def read_snapshot(connection: Connection, run: int, round: int) -> list[Entry]:
    return _entries(_read_columns(connection, run, round))


def read_strong_terms(connection: Connection, run: int, round: int) -> list[Entry]:
    """The few of a round's entries that are listed without the user's say, without building the rest."""
    columns = _read_columns(connection, run, round)
    links, in_source, in_target = columns["links"], columns["source_count"], columns["target_count"]
    is_best = columns["is_best"]
    places = [
        place
        for place, is_term in enumerate(columns["is_term"])
        if is_term and (is_best[place] or is_strong(links[place], in_source[place], in_target[place]))
    ]
    return _entries({name: [column[place] for place in places] for name, column in columns.items()})


def trace_entries(
    connection: Connection, run: int, round: int, entries: Sequence[Entry]
) -> dict[WordPair, int]:
    """For each of a round's entries, in order: its keys, and the first round of the run that had it."""
    key_of = cache(fold)
    first = {(key_of(entry.source), key_of(entry.target)): round for entry in entries}
    if len(first) < len(entries):
        raise ValueError("a round's entries must differ when folded")
    waiting = set(first)
    earlier = select(rounds.c.number, rounds.c.lexicon).where(rounds.c.run == run, rounds.c.number < round)
    for number, blob in connection.execute(earlier.order_by(rounds.c.number)):
        columns = json.loads(zlib.decompress(blob))
        pairs = zip(map(key_of, columns["source"]), map(key_of, columns["target"]), strict=True)
        found = waiting.intersection(pairs)
        first.update(dict.fromkeys(found, number))
        waiting -= found
    return first


def _read_columns(connection: Connection, run: int, round: int) -> dict[str, Any]:
    blob = connection.execute(select(rounds.c.lexicon).filter_by(run=run, number=round)).scalar_one()
    columns: dict[str, Any] = json.loads(zlib.decompress(blob))
    if "kind" not in columns:  # Format 1 wrote neither.
        columns["kind"] = list(map(kind_by_spelling, columns["source"], columns["target"]))
        columns["is_best"] = [False] * len(columns["kind"])
    return columns


def _entries(columns: dict[str, Any]) -> list[Entry]:
    columns |= {flag: map(bool, columns[flag]) for flag in ("is_term", "is_best")}
    columns |= {"run": repeat(None), "round": repeat(None)}
    return list(map(Entry, *(columns[name] for name in Entry._fields)))
