"""Beads without refinement: the texts cut where SIMR's map says, or where the input does."""

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.axes.half import Half
from simr.geometry import BitextMap
from simr.refinement.assembly import Pairs, Segments, assemble
from simr.search.recogniser import Recognition

# In characters, with both texts scaled to one length:
# a window's size, and how far a line end may lie from the map.
WINDOW, LINE_TOLERANCE = 120.0, 40.0
# A window with this many times more text on one side than the other spans an omission.
LOPSIDED = 4.0


def cut_along(recognition: Recognition, source: Half, target: Half) -> Alignment:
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
    spans = np.column_stack([x_starts[i[:-1]], x_ends[i[1:]], y_starts[j[:-1]], y_ends[j[1:]]])
    sizes = (spans[:, 1::2] - spans[:, ::2]) * scale
    spans = spans[(sizes.min(axis=1) > 0) & (LOPSIDED * sizes.min(axis=1) >= sizes.max(axis=1))]
    doubt = np.maximum(recognition.doubt_at(spans[:, 0]), recognition.doubt_at(spans[:, 1]))
    pairs = Pairs(spans, WINDOW / (WINDOW + doubt), np.zeros(len(spans), dtype=bool))
    return assemble(bitext_map, pairs, _segments(source, i), _segments(target, j))


def line_by_line(source: Half, target: Half) -> Alignment:
    """The alignment of a translation memory, whose units are known to be pairs."""
    assert source.lines is not None and target.lines is not None
    spans = np.hstack([source.lines, target.lines])
    bitext_map = BitextMap.through(spans[:, 1::2], (source.axis.length, target.axis.length))
    spans = spans[np.all(spans[:, 1::2] > spans[:, ::2], axis=1)]
    pairs = Pairs(spans, np.ones(len(spans)), np.zeros(len(spans), dtype=bool))
    return assemble(
        bitext_map, pairs, *(Segments(lines, np.ones(len(lines))) for lines in (source.lines, target.lines))
    )


def _nearest(ordered: Ints, wanted: Floats) -> Ints:
    return np.searchsorted((ordered[1:] + ordered[:-1]) / 2, wanted)


def _segments(half: Half, cuts: Ints) -> Segments:
    ends, starts = half.boundaries.edges()
    cuts = np.unique(cuts)
    spans = np.column_stack([starts[cuts[:-1]], ends[cuts[1:]]]) if half.lines is None else half.lines
    return Segments(spans, np.full(len(spans), 0.5))
