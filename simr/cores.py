"""How the work on one document uses a second core."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from typing import TypeVar

First = TypeVar("First")
Second = TypeVar("Second")

spare_core: ContextVar[bool] = ContextVar("spare_core", default=False)
"""Set by whoever knows that a core stands idle, so that one document may use two."""


def both(first: Callable[[], First], second: Callable[[], Second]) -> tuple[First, Second]:
    """Run two independent jobs, side by side if there is a spare core."""
    if not spare_core.get():
        return first(), second()
    with ThreadPoolExecutor(1) as pool:
        pending = pool.submit(second)
        return first(), pending.result()


def in_parallel(job: Callable[[First], Second], items: Sequence[First]) -> list[Second]:
    """The results of a job on each item. With a spare core, whichever is free takes the next item."""
    waiting, results = enumerate(items), dict[int, Second]()

    def work() -> None:
        for place, item in waiting:
            results[place] = job(item)

    if len(items) > 1:
        both(work, work)
    else:
        work()
    return [results[place] for place in range(len(items))]
