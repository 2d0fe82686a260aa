"""The matching predicate as a sparse term-by-term matrix."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, offsets_of, ranges, rows_of
from simr.axes.axis import Axis
from simr.tally import find


class Partners(NamedTuple):
    """A sparse matrix for kernels: term t's partners and their weights are at `offsets[t]:offsets[t + 1]`."""

    offsets: Ints
    partner: Ints
    weight: Floats

    @classmethod
    def of(cls, term: Ints, partner: Ints, weight: Floats, terms: int) -> Partners:
        order = np.argsort(term, kind="stable")
        offsets = offsets_of(np.bincount(term, minlength=terms))
        return cls(offsets, partner[order].astype(np.int32), weight[order].astype(np.float32))


class MatchingPredicate(NamedTuple):
    """Pairs of terms that may be translations, sorted by source term.

    `p_target` is the chance that the source term, where it occurs, is translated by the target
    term, and `p_source` the reverse. Only `reliable` pairs make SIMR's points of correspondence.
    """

    source: Ints
    target: Ints
    p_target: Floats
    p_source: Floats
    reliable: Flags

    def within(self, source: Axis, target: Axis) -> MatchingPredicate:
        """The pairs that occur in one bitext, numbered as on its axes."""
        pairs, source_term, target_term = pairs_within(self.source, self.target, source, target)
        return rows_of(self, pairs)._replace(source=source_term, target=target_term)


def pairs_within(source_term: Ints, target_term: Ints, source: Axis, target: Axis) -> tuple[Ints, Ints, Ints]:
    """Of pairs sorted by source term, the places of those on both axes, and their terms' numbers there."""
    first = np.searchsorted(source_term, source.terms)
    sizes = np.searchsorted(source_term, source.terms, side="right") - first
    pairs = ranges(first, sizes)
    on_source = np.repeat(np.arange(len(sizes)), sizes)
    on_target = find(target.terms, target_term[pairs])
    present = on_target >= 0
    return pairs[present], on_source[present], on_target[present]
