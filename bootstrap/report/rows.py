"""The aligned text of one document: the beads that fit in the page, each a row with its linked words."""

from itertools import cycle, pairwise
from typing import NamedTuple

import numpy as np

from bootstrap.exports.pairs import in_code
from bootstrap.exports.stored import Reading
from bootstrap.report.budget import MAX_CELL, MAX_CODE_CELL
from bootstrap.report.doubts import Check, places_to_check
from bootstrap.report.maps import positions_of
from db import Store
from db.records import JSON
from simr.arrays import Ints, rows_of
from simr.bitext import Sides
from simr.boxes import Boxes

# Rows kept on either side of where a place to check begins and ends.
CONTEXT = 2


class Excerpt(NamedTuple):
    """What the page has of a document's text, and the two `texts` of each of its rows."""

    view: dict[str, JSON]
    texts: list[Sides[str]]


def excerpt_of(store: Store, run: int, index: int, reading: Reading, checks: Ints, allowance: int) -> Excerpt:
    """Rows of at most `allowance` characters. A place is its first and last row, and its gravity."""
    alignment, boxes = reading.alignment, reading.alignment.boxes()
    places = places_to_check(checks, alignment.confidence)
    sizes = np.minimum(
        boxes.sizes, np.where(in_code(reading.bitext, boxes), MAX_CODE_CELL, MAX_CELL)[:, None]
    )
    numbers = _beads_that_fit(sizes.sum(axis=1), places.beads, allowance)

    spans = rows_of(boxes, numbers)
    visible = Boxes.between(spans.starts, spans.starts + sizes[numbers])
    found = store.links(run, index, within=visible.source[np.diff(visible.source).ravel() > 0])
    pairs = reading.pairs(numbers)
    kinds = dict(zip(pairs.beads.tolist(), pairs.kinds, strict=True))
    rows = zip(numbers.tolist(), visible.rows().tolist(), links_in_rows(found, visible), strict=True)
    shown = [_as_exported(reading, *row) for row in rows]
    columns = {
        "number": numbers.tolist(),
        "kind": [kinds.get(bead) for bead in numbers.tolist()],
        "check": [Check(check).name.lower() if check else None for check in checks[numbers].tolist()],
        "confidence": alignment.confidence[numbers].tolist(),
        "position": [start for start, _ in positions_of(alignment.map, spans).tolist()],
        "spans": spans.rows().tolist(),
        "cut": (spans.sizes - visible.sizes).tolist(),
        "texts": [texts for texts, _ in shown],
        "links": [links for _, links in shown],
    }
    starts, _ = places.beads.T
    reached = np.flatnonzero(np.isin(starts, numbers))
    reached = reached[np.argsort(starts[reached])]
    first, last = (np.searchsorted(numbers, places.beads[reached]) - (0, 1)).T.tolist()
    view: dict[str, JSON] = {
        "name": reading.bitext.name,
        "rows": [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)],
        "rowCount": len(checks),
        "places": list(zip(first, last, places.gravity[reached].round(2).tolist(), strict=True)),
        "placeCount": len(starts),
    }
    return Excerpt(view, [texts for texts, _ in shown])


def _as_exported(
    reading: Reading, bead: int, offsets: list[int], links: list[int]
) -> tuple[Sides[str], list[int]]:
    """A row's texts, less what is skipped or as a person reworded them, and its links in those."""
    bitext, correction = reading.bitext, reading.by_bead.get(bead)
    starts, ends = offsets[::2], offsets[1::2]
    texts = bitext.source, bitext.target

    def opening(side: int, size: int) -> str:
        return bitext.marks[side].passage(texts[side], starts[side], starts[side] + size)

    source, target = (opening(side, ends[side] - starts[side]) for side in (0, 1))
    if correction and any(correction.wording):
        return (correction.wording[0] or source, correction.wording[1] or target), []
    if len(source) + len(target) < sum(ends) - sum(starts):
        links = [len(opening(side, offset)) for side, offset in zip(cycle((0, 0, 1, 1)), links)]
    return (source, target), links


def _beads_that_fit(sizes: Ints, places: Ints, allowance: int) -> Ints:
    """In text order: the beads around the ends of the gravest places, and then the document's opening."""
    ends = (places - (0, 1)).reshape(-1, 1)
    around = np.clip(ends + np.arange(-CONTEXT, CONTEXT + 1), 0, len(sizes) - 1).ravel()
    turn = len(around) + np.arange(len(sizes))
    np.minimum.at(turn, around, np.arange(len(around)))
    wanted = np.argsort(turn, kind="stable")
    return np.sort(wanted[np.cumsum(sizes[wanted]) <= allowance])


def links_in_rows(found: Ints, spans: Boxes) -> list[list[int]]:
    """For each row, four offsets into its two texts for every link that lies wholly in them.

    No link that is `found` may start before the first row.
    """
    row_starts, row_ends = spans.source.T
    with_source = np.flatnonzero(row_ends > row_starts)
    links = Boxes.of(found)
    link_starts, _ = links.source.T
    links = rows_of(links, np.argsort(link_starts, kind="stable"))
    row = with_source[np.searchsorted(row_starts[with_source], np.sort(link_starts), side="right") - 1]
    origins = spans.starts[row]
    inside = np.all((links.starts >= origins) & (links.stops <= spans.stops[row]), axis=1)
    offsets = Boxes.between(links.starts - origins, links.stops - origins).rows()[inside].ravel().tolist()
    edges = 4 * np.searchsorted(row[inside], np.arange(spans.number + 1))
    return [offsets[start:stop] for start, stop in pairwise(edges.tolist())]
