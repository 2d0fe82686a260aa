"""The aligned text of one document: the beads that fit in the page, each a row with its linked words."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bootstrap.report.budget import MAX_CELL
from bootstrap.report.doubts import Kind, kinds_of, places_to_check
from bootstrap.report.maps import positions_of
from db import Store
from db.records import JSON
from simr.alignment import Alignment
from simr.arrays import Ints, rows_of
from simr.boxes import Boxes

# Rows kept on either side of where a place to check begins and ends.
CONTEXT = 2


class Excerpt(NamedTuple):
    """Some of a document's rows, their two `texts`, and the first and last row of each place among them."""

    rows: list[JSON]
    texts: list[tuple[str, str]]
    places: list[list[int]]
    row_count: int
    place_count: int


def excerpt_of(store: Store, run: int, index: int, alignment: Alignment, allowance: int) -> Excerpt:
    """Choose rows of at most `allowance` characters, and only then read their text and links."""
    kinds = kinds_of(alignment.beads, alignment.confidence, alignment.moved)
    places = places_to_check(kinds, alignment.confidence)
    all_spans = alignment.spans()
    sizes = np.minimum(Boxes.of(all_spans).sizes, MAX_CELL)
    numbers = _beads_that_fit(sizes.sum(axis=1), places, allowance)

    spans = all_spans[numbers]
    starts = Boxes.of(spans).starts
    visible = Boxes.between(starts, starts + sizes[numbers])
    texts = store.excerpts(run, index, visible.rows().tolist())
    columns = {
        "number": numbers.tolist(),
        "kind": [Kind(kind).name.lower() for kind in kinds[numbers].tolist()],
        "confidence": alignment.confidence[numbers].tolist(),
        "position": positions_of(alignment.map, spans)[:, 0].tolist(),
        "spans": spans.tolist(),
        "texts": texts,
        "links": links_by_row(store, run, index, visible),
    }
    rows: list[JSON] = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    reached = np.sort(places[np.isin(places[:, 0], numbers)], axis=0)
    first_and_last = np.searchsorted(numbers, reached) - (0, 1)
    return Excerpt(rows, texts, first_and_last.tolist(), len(kinds), len(places))


def _beads_that_fit(sizes: Ints, places: Ints, allowance: int) -> Ints:
    """In text order: the beads around the ends of the gravest places, and then the document's opening."""
    ends = (places - (0, 1)).reshape(-1, 1)
    around = np.clip(ends + np.arange(-CONTEXT, CONTEXT + 1), 0, len(sizes) - 1).ravel()
    turn = len(around) + np.arange(len(sizes))
    np.minimum.at(turn, around, np.arange(len(around)))
    wanted = np.argsort(turn, kind="stable")
    return np.sort(wanted[np.cumsum(sizes[wanted]) <= allowance])


def links_by_row(store: Store, run: int, index: int, spans: Boxes) -> list[list[int]]:
    """For each row, four offsets into its two texts for every link that lies wholly in them."""
    row_starts, row_ends = spans.source.T
    with_source = np.flatnonzero(row_ends > row_starts)
    links = Boxes.of(store.links(run, index, within=spans.source[with_source]))
    links = rows_of(links, np.argsort(links.source[:, 0], kind="stable"))
    row = with_source[np.searchsorted(row_starts[with_source], links.source[:, 0], side="right") - 1]
    origins = spans.starts[row]
    inside = np.all((links.starts >= origins) & (links.stops <= spans.stops[row]), axis=1)
    offsets = Boxes.between(links.starts - origins, links.stops - origins).rows()[inside].ravel().tolist()
    edges = 4 * np.searchsorted(row[inside], np.arange(spans.number + 1))
    return [offsets[start:stop] for start, stop in pairwise(edges.tolist())]
