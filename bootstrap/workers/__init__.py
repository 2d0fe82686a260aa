"""Where per-document work runs. The loop sees only this interface, so one loop serves cores and clusters."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sized
from itertools import islice
from typing import Generic, NamedTuple, Protocol, TypeVar, TypeVarTuple

Shared = TypeVar("Shared")
Value = TypeVar("Value")
Values = TypeVarTuple("Values")
Result = TypeVar("Result")
Add = Callable[[Iterable[Value]], Value]
"""Adds up any number of values, which may be sums themselves. It must not change them."""


class PerDocument(Generic[*Values]):
    """A value for each document, kept wherever the workers keep things. Only they can open it.

    To them a bundle of small documents is one document.

    `a & b` gives a step both of a document's values, and the type checker knows which.
    """

    def __init__(self, *columns: Sized) -> None:
        self.columns = columns

    def __len__(self) -> int:
        return len(self.columns[0])

    def __and__(self, other: PerDocument[Value]) -> PerDocument[*Values, Value]:
        return PerDocument(*self.columns, *other.columns)


class Shards(NamedTuple, Generic[Value, Result]):
    """How to take a sum in a `number` of parts, none of which needs another.

    `part(value, shard)` is one part of a value, and `finish` keeps what is wanted of a part's sum.
    """

    number: int
    part: Callable[[Value, int], Value]
    finish: Callable[[Value], Result]


class Workers(Protocol):
    """Those that take a step call `step(shared, *the document's values)` once for every document."""

    def call(self, function: Callable[[*Values], Result], *arguments: *Values) -> Result:
        """Work that concerns no one document, which a cluster can still take off its client."""

    def beside(self, first: Callable[[], Value], second: Callable[[], Result]) -> tuple[Value, Result]:
        """Two series of steps that need nothing of each other, at once if the first leaves a core idle."""

    def hold(self, values: Iterable[Value]) -> PerDocument[Value]:
        """Hand over one value per document."""

    def set_aside(self, held: PerDocument[*Values]) -> None:
        """Say that values will not be needed for a while, so that even a lone document's may wait on disk."""

    def map(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> PerDocument[Value]:
        """Leave the results with the workers."""

    def regroup(
        self,
        step: Callable[[Shared, list[Value]], Result],
        shared: Shared,
        held: PerDocument[Value],
        groups: list[list[int]],
    ) -> PerDocument[Result]:
        """Make one value of each group of values. The groups' places rise."""

    def gather(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> Iterator[Value]:
        """Bring the results back, in document order."""

    def total(
        self,
        step: Callable[[Shared, *Values], Value],
        shared: Shared,
        held: PerDocument[*Values],
        add: Add[Value],
    ) -> Value:
        """Add the results up where they are. All workers group them alike, so even rounding agrees."""

    def total_in_shards(
        self,
        step: Callable[[Shared, *Values], Value],
        shared: Shared,
        held: PerDocument[*Values],
        add: Add[Value],
        shards: Shards[Value, Result],
    ) -> list[Result]:
        """The same, for a sum that no one process could hold."""


def fetch(workers: Workers, held: PerDocument[Value]) -> Iterator[Value]:
    """Bring held values back, in document order."""
    return workers.gather(_itself, None, held)


def _itself(_: None, value: Value) -> Value:
    return value


def ahead(futures: Iterator[Value], count: int) -> Iterator[Value]:
    """The same futures, with `count` more started before each is handed out."""
    started = deque(islice(futures, count))
    while started:
        started.extend(islice(futures, 1))
        yield started.popleft()
