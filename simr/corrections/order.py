"""Which corrected pairs a rising map can pass through."""

from bisect import bisect_left
from collections.abc import Iterable

import numpy as np

from simr.boxes import Boxes
from simr.corrections.correction import Correction


def anchors_of(corrections: Iterable[Correction]) -> Boxes:
    """The confirmed pairs that may steer the aligner. They rise on both sides."""
    return boxes_of(longest_rising(each for each in corrections if each.standing == "confirmed"))


def boxes_of(corrections: Iterable[Correction]) -> Boxes:
    return Boxes.of(np.array([each.spans for each in corrections], dtype=np.int64).reshape(-1, 4))


def longest_rising(corrections: Iterable[Correction]) -> list[Correction]:
    """As many of the pairs as stand in the same order in both texts, less those known to be moved."""
    pairs = sorted((each for each in corrections if each.is_pair and not each.moved), key=lambda x: x.source)
    # Patience sorting: `ends[n]` is the pair that ends a chain of n + 1 lowest in the target.
    ends: list[int] = []
    previous = []
    for number, pair in enumerate(pairs):
        length = bisect_left(ends, pair.target, key=lambda end: pairs[end].target)
        previous.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [number]
    chain = []
    number = ends[-1] if ends else -1
    while number >= 0:
        chain.append(pairs[number])
        number = previous[number]
    return chain[::-1]
