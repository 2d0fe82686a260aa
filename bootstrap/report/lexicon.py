"""The listed entries of all rounds, as one table."""

from collections.abc import Iterable
from typing import NamedTuple

from bootstrap.report.budget import MAX_ENTRIES
from db.records import JSON
from lexicons.entry import Entry, Kind, Origin, WordPair


class Row(NamedTuple):
    """A pair with each round's score, in thousandths, and links. None where a round did not list it."""

    source: str
    target: str
    origin: Origin
    scores: list[int | None]
    links: list[int | None]
    kind: Kind


def lexicon_view(glossaries: Iterable[list[Entry]], rounds: int, chosen: int) -> JSON:
    """The pairs that scored best in any round, the number of all, and the number `kept` in the glossary."""
    rows: dict[WordPair, Row] = {}
    kept = 0
    for number, entries in enumerate(glossaries):
        if number == chosen:
            kept = sum(entry.in_glossary for entry in entries)
        for entry in entries:
            row = rows.get(pair := (entry.source, entry.target))
            if row is None:
                row = rows[pair] = Row(*pair, entry.origin, [None] * rounds, [None] * rounds, entry.kind)
            elif number == chosen:
                row = rows[pair] = row._replace(kind=entry.kind)
            row.scores[number] = round(1000 * entry.score)
            row.links[number] = entry.links
    best = sorted(rows.values(), key=lambda row: -max(filter(None, row.scores), default=0))
    return {"count": len(rows), "kept": kept, "rows": best[:MAX_ENTRIES]}
