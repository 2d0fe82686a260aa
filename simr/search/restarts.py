"""Where to pick up a lost trail when no word is rare enough to be a landmark.

A lexicon learned from a short text holds only words that recur in it, so each of their points is ambiguous.
Yet the true points of a strip of text share one displacement, and the false ones scatter.
"""

import numpy as np

from simr.arrays import Floats, offsets_of, ranges
from simr.search.points import Space
from simr.tally import Tally, pair_keys, split_keys

# In characters, with both texts scaled to one length: a strip's width, and how far its true points scatter.
STRIP, SCATTER = 600.0, 150.0
# A word with more matches than this says too little to be worth listing them.
MAX_MATCHES = 40


def restart_boxes(space: Space, gap: Floats, slope: float) -> Floats:
    """For each strip of a (left, bottom, right, top) gap, a box to search where its points crowd most."""
    points, weights = _points(space, gap)
    scale = np.array([slope**0.5, slope**-0.5])
    x, y = ((points - gap[:2]) * scale).T
    strip = (x // STRIP).astype(np.int64)
    cell = ((y - x % STRIP + STRIP) // (SCATTER / 2)).astype(np.int64)
    # A point counts in two cells, so that a crowd is not parted by a cell's edge.
    keys, crowd = Tally.of(np.append(pair_keys(strip, cell), pair_keys(strip, cell + 1)), np.tile(weights, 2))
    strip, cell = split_keys(keys)
    order = np.lexsort((-crowd, strip))
    best = order[np.diff(strip[order], prepend=-1) > 0]
    corners = np.column_stack([strip[best] * STRIP, cell[best] * SCATTER / 2 - STRIP]) - SCATTER / 2
    near, far = (np.clip(gap[:2] + (corners + size) / scale, gap[:2], gap[2:]) for size in (0, 2 * STRIP))
    return np.column_stack([near, far, np.full(len(best), slope)])


def _points(space: Space, gap: Floats) -> tuple[Floats, Floats]:
    """The gap's (x, y) points, and how much each is worth."""
    left, bottom, right, top = gap
    columns = np.arange(*np.searchsorted(space.x, [left, right]))
    rows = np.arange(*np.searchsorted(space.y, [bottom, top]))
    rows = rows[np.argsort(space.y_term[rows], kind="stable")]
    y_counts = np.bincount(space.y_term[rows], minlength=space.y_terms)
    term, offsets = space.x_term[columns], space.partners.offsets
    sizes = np.diff(offsets)[term]
    partner = space.partners.partner[ranges(offsets[term], sizes)]
    matches = np.maximum(y_counts[partner], np.repeat(np.bincount(term)[term], sizes))
    listed = np.where(matches <= MAX_MATCHES, y_counts[partner], 0)
    x = np.repeat(np.repeat(space.x[columns], sizes), listed)
    y = space.y[rows[ranges(offsets_of(y_counts)[partner], listed)]]
    return np.column_stack([x, y]), np.repeat(matches**-0.5, listed)
