"""The listed entries of all rounds, as one table."""

from collections.abc import Iterable
from typing import NamedTuple

from bootstrap.report.budget import MAX_ENTRIES
from db.records import JSON
from lexicons.entry import Entry, Origin, WordPair


class Row(NamedTuple):
    """A pair with each round's score, in thousandths, and links. None where a round did not list it."""

    source: str
    target: str
    origin: Origin
    scores: list[int | None]
    links: list[int | None]


def glossary_of(glossaries: Iterable[list[Entry]], rounds: int) -> JSON:
    """The pairs that scored best in any round, and how many there were in all."""
    rows: dict[WordPair, Row] = {}
    for number, entries in enumerate(glossaries):
        for entry in entries:
            row = rows.get(pair := entry[:2])
            if row is None:
                row = rows[pair] = Row(*pair, entry.origin, [None] * rounds, [None] * rounds)
            row.scores[number] = round(1000 * entry.score)
            row.links[number] = entry.links
    best = sorted(rows.values(), key=lambda row: -max(filter(None, row.scores), default=0))
    return {"count": len(rows), "rows": best[:MAX_ENTRIES]}
