"""Where per-document work runs. The loop sees only this interface, so one loop serves cores and clusters."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, Protocol, TypeVar

Result = TypeVar("Result")

Held = Sequence[Any]
"""One value per document, kept wherever the workers keep things. Only they can open it."""


class Workers(Protocol):
    """Each method calls `step(shared, *the document's held values)` once for every document."""

    def hold(self, values: Iterable[object]) -> Held:
        """Hand over one value per document."""

    def map(self, step: Callable[..., object], shared: object, *held: Held) -> Held:
        """Leave the results with the workers."""

    def gather(self, step: Callable[..., Result], shared: object, *held: Held) -> Iterator[Result]:
        """Bring the results back, in document order."""


def ahead(futures: Iterator[Result], count: int) -> Iterator[Result]:
    """The same futures, with `count` more started before each is handed out."""
    started = deque(islice(futures, count))
    while started:
        started.extend(islice(futures, 1))
        yield started.popleft()
