"""Runs of documents that travel and are added up together. They depend only on the documents' number."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from math import isqrt
from typing import Any, NamedTuple

from bootstrap.workers import Add, Value

# More documents in a batch spare messages, but take memory and leave workers idle at the end of a step.
MAX_BATCH_DOCUMENTS = 64
# Sums added up at a time. More make the tree of sums lower, and each of its tasks longer.
BRANCHES = 8


class Job(NamedTuple):
    """A step with what all documents share, and what becomes of a batch's results."""

    step: Callable[..., Any]
    shared: object
    combine: Callable[[Iterable[Any]], Any] = list

    def run(self, *columns: Sequence[object]) -> Any:
        return self.combine(self.step(self.shared, *values) for values in zip(*columns, strict=True))


def batches_of(documents: int) -> list[range]:
    """The batches grow in size and in number alike."""
    size = min(max(isqrt(documents) // 2, 1), MAX_BATCH_DOCUMENTS)
    return [range(first, min(first + size, documents)) for first in range(0, documents, size)]


def tree_sum(add: Add[Value], parts: Iterable[Value], count: int) -> Value:
    """Add up `count` parts a few at a time, then those sums, and so on. Parts are taken as needed."""
    while count > BRANCHES:
        parts, count = map(add, _groups(iter(parts))), -(-count // BRANCHES)
    return add(parts)


def _groups(parts: Iterator[Value]) -> Iterator[Iterator[Value]]:
    return (chain([first], islice(parts, BRANCHES - 1)) for first in parts)
