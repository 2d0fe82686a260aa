"""What a document's word links add up to. Documents' counts add up in turn."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.linking import Links
from simr.arrays import Flags, Floats, Ints
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.cores import both
from simr.kernel import tight_kernel
from simr.tally import Tally, pair_keys


class LinkCounts(NamedTuple):
    """All links and clear ones by pair of terms, and how often each term had the chance to link."""

    links: Tally
    clear: Tally
    source: Tally
    target: Tally

    @classmethod
    def of(cls, source: Axis, target: Axis, windows: Boxes, links: Links) -> LinkCounts:
        keys = link_keys(source, target, links)
        (every, x), (clear, y) = both(
            lambda: (Tally.of(keys), _occurrences(source, windows.source, links.source)),
            lambda: (Tally.of(keys[links.clear]), _occurrences(target, windows.target, links.target)),
        )
        return cls(every, clear, x, y)


def link_keys(source: Axis, target: Axis, links: Links) -> Ints:
    return pair_keys(source.terms[source.term[links.source]], target.terms[target.term[links.target]])


def _occurrences(axis: Axis, spans: Ints, linked: Ints) -> Tally:
    """Count the tokens in the windows, less those inside a longer token that took the link."""
    counts, had_chance = np.zeros(len(axis.terms)), np.ones(len(axis.term), dtype=bool)
    _count(axis.start, axis.end, axis.term, axis.tokens_before(spans), linked, had_chance, counts)
    return Tally(axis.terms, counts)


@tight_kernel
def _count(
    start: Ints, end: Ints, term: Ints, windows: Ints, linked: Ints, had_chance: Flags, counts: Floats
) -> None:
    for outer in linked:
        # Tokens are in the order of their middles, so those inside this one are its neighbours.
        for step in (-1, 1):
            token = outer + step
            while 0 <= token < len(term) and 2 * start[outer] <= start[token] + end[token] <= 2 * end[outer]:
                had_chance[token] &= start[token] < start[outer] or end[outer] < end[token]
                token += step
    for token in linked:
        had_chance[token] = True
    for window in range(len(windows)):
        for token in range(windows[window, 0], windows[window, 1]):
            counts[term[token]] += had_chance[token]
