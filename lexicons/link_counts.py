"""What a document's word links add up to. Documents' counts add up in turn."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lexicons.linking import Links
from simr.arrays import Flags, Floats, Ints
from simr.axes.axis import Axis
from simr.boxes import Boxes
from simr.kernel import both, tight_kernel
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
    counts, is_linked = np.zeros(len(axis.terms)), np.zeros(len(axis.term), dtype=bool)
    reach = np.zeros(axis.length, np.int32)
    _count(axis.start, axis.end, axis.term, axis.tokens_before(spans), linked, is_linked, reach, counts)
    return Tally(axis.terms, counts)


@tight_kernel
def _count(
    start: Ints,
    end: Ints,
    term: Ints,
    windows: Ints,
    linked: Ints,
    is_linked: Flags,
    reach: Ints,
    counts: Floats,
) -> None:
    """Count the tokens in the windows, less those inside a longer token that took the link."""
    for token in linked:
        is_linked[token] = True
        for at in range(start[token], end[token]):
            reach[at] = max(reach[at], end[token])
    for window in range(len(windows)):
        for token in range(windows[window, 0], windows[window, 1]):
            counts[term[token]] += is_linked[token] | (reach[start[token]] < end[token])
