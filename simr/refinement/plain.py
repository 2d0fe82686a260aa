"""Beads without refinement: the texts cut where SIMR's map says, or where the input does."""

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints, rows_of
from simr.axes.text import PreparedText
from simr.boxes import Boxes
from simr.geometry import BitextMap
from simr.refinement.assembly import PairedSpans, Segments, assemble
from simr.search.recogniser import Recognition

# In characters, with both texts scaled to one length:
# a window's size, and how far a line end may lie from the map.
WINDOW, LINE_TOLERANCE = 120.0, 40.0
# A window with this many times more text on one side than the other spans an omission.
LOPSIDED = 4.0


def cut_along(recognition: Recognition, source: PreparedText, target: PreparedText) -> Alignment:
    bitext_map, scale = recognition.map, np.array([recognition.slope**0.5, recognition.slope**-0.5])
    (x_ends, x_starts), (y_ends, y_starts) = source.boundaries.edges(), target.boundaries.edges()
    if source.lines is None:
        along = bitext_map.points @ scale
        stations = np.arange(0, along[-1], 2 * WINDOW)
        x, y = np.interp(stations, along, bitext_map.x), np.interp(stations, along, bitext_map.y)
        i, j = _nearest(x_ends, x), _nearest(y_ends, y)
    else:
        i = np.arange(len(x_ends))
        j = _nearest(y_ends, bitext_map.target_at(x_ends))
        near = np.abs(bitext_map.errors(np.column_stack([x_ends, y_ends[j]]))) <= LINE_TOLERANCE
        mutual = _nearest(x_ends, bitext_map.source_at(y_ends[j])) == i
        i, j = i[near & mutual], j[near & mutual]
    i, j = np.concatenate([[0], i, [len(x_ends) - 1]]), np.concatenate([[0], j, [len(y_ends) - 1]])
    spans = Boxes.of(np.column_stack([x_starts[i[:-1]], x_ends[i[1:]], y_starts[j[:-1]], y_ends[j[1:]]]))
    sizes = spans.sizes * scale
    spans = rows_of(spans, spans.two_sided & (LOPSIDED * sizes.min(axis=1) >= sizes.max(axis=1)))
    spread = recognition.spread_at(spans.source).max(axis=1)
    pairs = PairedSpans(spans, WINDOW / (WINDOW + spread), np.zeros(spans.number, dtype=bool))
    return assemble(bitext_map, pairs, _segments(source, i), _segments(target, j))


def line_by_line(source: PreparedText, target: PreparedText) -> Alignment:
    """The alignment of a translation memory, whose units are known to be pairs."""
    assert source.lines is not None and target.lines is not None
    spans = Boxes(source.lines, target.lines)
    bitext_map = BitextMap.through(spans.stops, (source.axis.length, target.axis.length))
    spans = rows_of(spans, spans.two_sided)
    pairs = PairedSpans(spans, np.ones(spans.number), np.zeros(spans.number, dtype=bool))
    return assemble(
        bitext_map, pairs, *(Segments(lines, np.ones(len(lines))) for lines in (source.lines, target.lines))
    )


def _nearest(ordered: Ints, wanted: Floats) -> Ints:
    return np.searchsorted((ordered[1:] + ordered[:-1]) / 2, wanted)


def _segments(text: PreparedText, cuts: Ints) -> Segments:
    ends, starts = text.boundaries.edges()
    cuts = np.unique(cuts)
    spans = np.column_stack([starts[cuts[:-1]], ends[cuts[1:]]]) if text.lines is None else text.lines
    return Segments(spans, np.full(len(spans), 0.5))
