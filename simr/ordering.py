"""A stable sort for kernels. They sort few values very often, so it makes no array and seldom branches."""

from simr.arrays import Floats, Ints
from simr.kernel import helper

# So many values are ranked by comparing each with every other. Then such runs are merged.
RUN = 128


@helper
def sort_places(values: Floats, order: Ints, spare: Ints) -> None:
    """Write the values' places into `order`, from the least value's on. `spare` must hold as many."""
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
