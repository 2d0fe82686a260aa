"""Where per-document work runs. The loop sees only this interface, so one loop serves cores and clusters."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, Generic, Protocol, TypeVar, TypeVarTuple

Shared = TypeVar("Shared")
Value = TypeVar("Value")
Values = TypeVarTuple("Values")


class PerDocument(Generic[*Values]):
    """A value for each document, kept wherever the workers keep things. Only they can open it.

    `a & b` gives a step both of a document's values, and the type checker knows which.
    """

    def __init__(self, *columns: Sequence[Any]) -> None:
        self.columns = columns

    def __len__(self) -> int:
        return len(self.columns[0])

    def __and__(self, other: PerDocument[Value]) -> PerDocument[*Values, Value]:
        return PerDocument(*self.columns, *other.columns)


class Workers(Protocol):
    """`map` and `gather` call `step(shared, *the document's values)` once for every document."""

    def hold(self, values: Iterable[Value]) -> PerDocument[Value]:
        """Hand over one value per document."""

    def map(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> PerDocument[Value]:
        """Leave the results with the workers."""

    def gather(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> Iterator[Value]:
        """Bring the results back, in document order."""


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
