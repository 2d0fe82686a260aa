"""Two sorts that numpy lacks: of very many keys, and within a kernel of few values very often."""

import numpy as np

from simr.arrays import Floats, Ints
from simr.kernel import as_index, helper, tight_kernel

# From so many keys, a radix sort repays the loading of its kernel.
MIN_RADIX_KEYS = 50_000
# A key is sorted by so many bits at a time. More take fewer passes, each of which misses the cache more.
DIGIT_BITS = 11
# So many values are ranked by comparing each with every other. Then such runs are merged.
RUN = 128


def sorted_keys(keys: Ints) -> Ints:
    """As `np.sort`, which takes three times as long on some processors."""
    if len(keys) < MIN_RADIX_KEYS:
        return np.sort(keys)
    ordered, spare = keys.astype(np.int64), np.empty(len(keys), np.int64)
    varying = int(np.bitwise_or.reduce(ordered) ^ np.bitwise_and.reduce(ordered))
    for shift in range(0, 64, DIGIT_BITS):
        if varying >> shift & (1 << DIGIT_BITS) - 1:
            _sort_by_digit(ordered, shift, np.zeros(1 << DIGIT_BITS, np.int64), spare)
            ordered, spare = spare, ordered
    return ordered.astype(keys.dtype, copy=False)


@tight_kernel
def _sort_by_digit(keys: Ints, shift: int, places: Ints, ordered: Ints) -> None:
    for key in keys:
        places[_digit(key, shift)] += 1
    total = 0
    for digit in range(len(places)):
        places[digit], total = total, total + places[digit]
    for key in keys:
        digit = _digit(key, shift)
        ordered[as_index(places[digit])] = key
        places[digit] += 1


@helper
def _digit(key: int, shift: int) -> int:
    """With the sign flipped, negative keys come first."""
    return as_index(key ^ -1 << 63) >> as_index(shift) & as_index((1 << DIGIT_BITS) - 1)


@helper
def sort_places(values: Floats, order: Ints, spare: Ints) -> None:
    """Write the values' places into `order`, least first and stably. `spare` must hold as many."""
    count = len(values)
    for first in range(0, count, RUN):
        _rank(values[first : first + RUN], first, order[first:])
    run = RUN
    while run < count:
        for first in range(0, count - run, 2 * run):
            _merge(values, order[first : min(first + 2 * run, count)], run, spare)
        run *= 2


@helper
def _rank(values: Floats, first: int, order: Ints) -> None:
    order[: len(values)] = -1
    for place in range(len(values)):
        value, rank = values[place], 0
        for other in range(len(values)):
            rank += values[other] < value
        while order[rank] >= 0:
            rank += 1
        order[rank] = first + place


@helper
def _merge(values: Floats, runs: Ints, middle: int, merged: Ints) -> None:
    left, right = 0, middle
    for at in range(len(runs)):
        from_right = right < len(runs) and (left == middle or values[runs[right]] < values[runs[left]])
        merged[at] = runs[right if from_right else left]
        left, right = left + (not from_right), right + from_right
    for at in range(len(runs)):
        runs[at] = merged[at]
