"""The lexicon by which documents are compared: what is known at the start, and what likely pairs teach."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from bootstrap.pairing.candidates import presence
from bootstrap.pairing.collection import Collection
from lexicons.cooccurrence import g_squared
from lexicons.priors import Priors
from simr.arrays import Flags, Floats, Ints, largest_by, offsets_of
from simr.bitext import Sides
from simr.tally import split_keys

# The share of a prior's chance that is believed. More punishes a free translation for each word it lacks.
PRIOR_TRUST = 0.6
# A prior weighs as much as so many occurrences of its word.
PRIOR_OCCURRENCES = 5.0
# Windows are sampled down to so many pairs of tokens. More teach rarer words, and take time and memory.
MAX_PRODUCTS = 10_000_000
# An entry needs this G², this share of the best of both its terms, and this G² without any one document.
MIN_G2, MIN_OF_BEST, MIN_G2_ELSEWHERE = 15.0, 0.6, 8.0
# Imagined occurrences without a translation. More trust rare words less.
DOUBT = 2.0
# A less likely translation is not worth looking for.
MIN_CHANCE = 0.03


class Lexicon(NamedTuple):
    """The chance that a source term is translated by a target term, and the reverse."""

    forward: csr_array
    backward: csr_array


class Windows(NamedTuple):
    """Which terms each window holds. Those of document d are rows `offsets[d]:offsets[d + 1]`."""

    source: csr_array
    target: csr_array
    offsets: Ints


def first_lexicon(priors: Priors, source: Collection, target: Collection) -> Lexicon:
    x, y = split_keys(priors.keys)
    x_counts, y_counts = source.counts(), target.counts()
    occurs = (x_counts[x] > 0) & (y_counts[y] > 0)
    x, y = x[occurs], y[occurs]
    # A rare word can be the translation of only a few uses of a common one.
    ratio = y_counts[y] / y_counts.sum() / (x_counts[x] / x_counts.sum())
    forward = PRIOR_TRUST * priors.p_target[occurs] * np.minimum(ratio, 1)
    backward = PRIOR_TRUST * priors.p_source[occurs] * np.minimum(1 / ratio, 1)
    return Lexicon(
        _matrix(forward, x, y, (source.size, target.size)),
        _matrix(backward, y, x, (target.size, source.size)),
    )


def learn(documents: list[list[Sides[Ints]]], first: Lexicon) -> Lexicon:
    """Add what the documents' windows show to the first lexicon, and weaken what they belie."""
    windows = _sampled(documents, first.forward.shape)
    together = windows.source.T.tocsr() @ windows.target
    x, y = _associated(windows, together)
    confirmed = _hold_elsewhere(windows, x, y)
    x, y = x[confirmed], y[confirmed]
    return Lexicon(
        _revised(first.forward, x, y, together, windows.source, windows.target),
        _revised(first.backward, y, x, together.T.tocsr(), windows.target, windows.source),
    )


def _sampled(documents: list[list[Sides[Ints]]], sizes: tuple[int, int]) -> Windows:
    every = [window for document in documents for window in document]
    step = sum(len(left) * len(right) for left, right in every) // MAX_PRODUCTS + 1
    offsets = np.ceil(offsets_of(np.array([len(document) for document in documents])) / step).astype(int)
    source, target = (presence([window[side] for window in every[::step]], sizes[side]) for side in (0, 1))
    return Windows(source, target, np.unique(offsets))


def _associated(windows: Windows, together: csr_array) -> Sides[Ints]:
    cells = together.tocoo()
    repeated = cells.data >= 2
    x, y = cells.row[repeated], cells.col[repeated]
    x_counts, y_counts = windows.source.sum(axis=0), windows.target.sum(axis=0)
    strength = g_squared(cells.data[repeated], x_counts[x], y_counts[y], windows.source.shape[0])
    best = np.maximum(largest_by(x, strength)[x], largest_by(y, strength)[y])
    kept = strength >= np.maximum(MIN_G2, MIN_OF_BEST * best)
    return x[kept], y[kept]


def _hold_elsewhere(windows: Windows, x: Ints, y: Ints) -> Flags:
    """Which pairs of terms are associated without any one document, so that none vouches for itself."""
    left, right = windows.source[:, x], windows.target[:, y]
    tables = left.multiply(right).tocsr(), left, right
    totals = np.array([table.sum(axis=0) for table in tables])
    holds = np.ones(len(x), dtype=bool)
    for first, stop in pairwise(windows.offsets.tolist()):
        own = np.array(
            [
                np.bincount(table.indices[table.indptr[first] : table.indptr[stop]], minlength=len(x))
                for table in tables
            ]
        )
        helped = np.flatnonzero(own[0])
        together, source, target = (totals - own)[:, helped]
        strength = g_squared(together, source, target, left.shape[0] - (stop - first))
        holds[helped] &= strength >= MIN_G2_ELSEWHERE
    return holds


def _revised(
    prior: csr_array, x: Ints, y: Ints, together: csr_array, here: csr_array, there: csr_array
) -> csr_array:
    """One direction of the lexicon, given the new pairs (x, y) and the windows of both sides."""
    uses, other_uses, windows = here.sum(axis=0), there.sum(axis=0), here.shape[0]

    def links(terms: Ints, others: Ints) -> Floats:
        """How often the terms met, beyond chance."""
        met = together[terms, others] if len(terms) else np.zeros(0)
        by_chance = (other_uses[others] - met) / (windows - uses[terms] + 1)
        return np.maximum(met - by_chance * uses[terms], 0) / (1 - by_chance)

    known = prior.tocoo()
    seen = (links(known.row, known.col) + PRIOR_OCCURRENCES * known.data) / (
        uses[known.row] + PRIOR_OCCURRENCES
    )
    # A prior only falls here: to rise it must hold elsewhere, like any entry.
    believed = _matrix(np.minimum(known.data, seen), known.row, known.col, prior.shape)
    return believed.maximum(_matrix((links(x, y) - 1) / (uses[x] + DOUBT), x, y, prior.shape))


def _matrix(chances: Floats, rows: Ints, columns: Ints, shape: tuple[int, int]) -> csr_array:
    kept = chances >= MIN_CHANCE
    # One type of index, so that the kernels that take it compile once.
    places = rows[kept].astype(np.int32), columns[kept].astype(np.int32)
    return csr_array((chances[kept], places), shape)
