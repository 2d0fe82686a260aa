"""Rows and places as the page takes them."""

import re
from functools import lru_cache

import numpy as np

from bootstrap.exports.kinds import MIN_CONFIDENCE
from bootstrap.report.rows import links_in_rows
from bootstrap.review.documents import OpenDocument
from bootstrap.review.places import NOT_TRANSLATIONS, Place, doubts_in
from bootstrap.review.rows import Row
from db.records import JSON
from simr.arrays import Ints, rows_of
from simr.boxes import Boxes
from simr.corrections import NOTHING

# Rows sent on either side of the one asked for. More make scrolling smoother, and each edit slower.
ROWS_AROUND = 60
# Stretches into which the strip beside the rows divides a document.
STRIP_PARTS = 300
# Characters of a place that its line in the list shows, and how many come before a phrase that was found.
EXCERPT, EXCERPT_LEAD = 100, 16


def rows_around(document: OpenDocument, number: int) -> JSON:
    rows = document.rows
    number = min(max(number, 0), len(rows) - 1)
    numbers = np.arange(max(number - ROWS_AROUND, 0), min(number + ROWS_AROUND + 1, len(rows)))
    kinds = document.kinds(numbers)
    links = _links_in(document, rows_of(rows.boxes, numbers))
    return {
        "document": document.id,
        "mirrored": document.mirrored,
        "status": document.record.status,
        "count": len(rows),
        "settled": int(rows.settled.sum()),
        "number": number,
        "rows": [_row(rows[at], kinds.get(at), own) for at, own in zip(numbers.tolist(), links, strict=True)],
        "strip": _strip(document),
    }


def place(place: Place, pattern: re.Pattern[str] | None) -> JSON:
    row = place.document.rows[place.number]
    matches = [pattern.search(text) if pattern else None for text in row.texts]
    side = 0 if matches[0] or (row.texts[0] and not matches[1]) else 1
    text, (start, end) = row.texts[side], match.span() if (match := matches[side]) else (0, 0)
    lead = ("…" if start > EXCERPT_LEAD else "") + text[max(start - EXCERPT_LEAD, 0) : start]
    return {
        "document": place.document.id,
        "number": place.number,
        "size": place.size,
        "spans": row.spans,
        "state": _state(row, None),
        "confidence": row.confidence,
        "side": side ^ place.document.mirrored,
        "excerpt": [lead, text[start:end], text[end : end + EXCERPT]],
    }


def _links_in(document: OpenDocument, spans: Boxes) -> list[list[int]]:
    links, starts = _all_links(document)
    filled = spans.source[spans.source.any(axis=1)]
    first, stop = np.searchsorted(starts, [filled.min(), filled.max()]) if len(filled) else (0, 0)
    return links_in_rows(links[first:stop], spans)


# Reading them takes longer than all the rest of a step, but they are too many to keep for every document.
@lru_cache(maxsize=1)
def _all_links(document: OpenDocument) -> tuple[Ints, Ints]:
    """A document's links in source order, and where each starts in the source."""
    links = document.store.links(document.run.id, document.record.index)
    starts, _ = Boxes.of(links).source.T
    order = np.argsort(starts, kind="stable")
    return links[order], starts[order]


def _row(row: Row, kind: str | None, links: list[int]) -> JSON:
    """`links` has four offsets for each link, into the row's two texts as they were written."""
    offsets = np.array(links, dtype=int).reshape(-1, 2, 2)
    for side, cell in enumerate(row.cells):
        offsets[:, side] = np.reshape(cell.in_shown(offsets[:, side].ravel().tolist()), (-1, 2))
    return {
        "number": row.number,
        "spans": row.spans,
        "texts": row.texts,
        "mendedFrom": [
            cell.written if new else None for cell, new in zip(row.cells, row.wording, strict=True)
        ],
        "state": _state(row, kind),
        "confidence": row.confidence,
        "inMemory": kind == "translation",
        "links": offsets.ravel().tolist(),
    }


def _state(row: Row, kind: str | None) -> str:
    is_settled = row.correction is not None and row.correction.is_settled
    if row.is_left_out:
        return "left out"
    if NOTHING in row.spans:
        return "no translation" if is_settled else "unpaired"
    if kind is not None and kind in NOT_TRANSLATIONS:
        return kind
    if is_settled:
        return "confirmed"
    return "moved" if row.moved else "doubtful" if row.confidence < MIN_CONFIDENCE else "sure"


def _strip(document: OpenDocument) -> JSON:
    """For each stretch of rows, what most needs saying of it."""
    rows, to_check = document.rows, doubts_in(document).to_check
    states = np.array(["", "confirmed", "doubtful", "unpaired"])
    ranks = np.select([to_check & ~rows.paired, to_check, rows.settled], [3, 2, 1])
    starts = np.linspace(0, len(rows), min(STRIP_PARTS, len(rows)), endpoint=False).astype(int)
    return states[np.maximum.reduceat(ranks, starts)].tolist()
