"""Workers on this machine.

A few long documents spend their time in kernels, which free the interpreter lock, so threads serve.
Many documents spend theirs in Python, and repay the start-up of processes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextvars import copy_context
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, Self, cast

from bootstrap.workers import Add, PerDocument, Result, Shards, Shared, Value, Values, ahead, fetch
from bootstrap.workers.batches import Job, batches_of, tree_sum
from bootstrap.workers.spool import Spool
from simr.cores import in_parallel, spare_core

if TYPE_CHECKING:
    from bootstrap.workers.processes import Kept, Processes

MANY_DOCUMENTS = 64
# Batches under way, per process. More even out their lengths, but results that come back take memory.
AHEAD_IF_KEPT, AHEAD_IF_RETURNED = 8, 2
WAKE_SECONDS = 0.2


class LocalWorkers:
    def __init__(self, jobs: int, on_progress: Callable[[int, int], None]) -> None:
        self._jobs, self._on_progress = jobs, on_progress
        self._threads, self._aside = ThreadPoolExecutor(jobs), ThreadPoolExecutor(1)
        self._processes: Processes | None = None
        self._steps_begun: set[object] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for threads in (self._aside, self._threads):
            threads.shutdown(wait=False, cancel_futures=True)
        if self._processes:
            self._processes.close()

    def call(self, function: Callable[[*Values], Result], *arguments: *Values) -> Result:
        context = copy_context()
        context.run(spare_core.set, self._jobs > 1)
        return context.run(function, *arguments)

    def beside(self, first: Callable[[], Value], second: Callable[[], Result]) -> tuple[Value, Result]:
        if self._jobs == 1 or self._processes:
            return first(), second()
        pending = self._aside.submit(first)
        result = second()
        return _awaited(pending), result

    def hold(self, values: Iterable[Value]) -> PerDocument[Value]:
        return PerDocument(values if isinstance(values, Spool) else Spool(values))

    def set_aside(self, held: PerDocument[*Values]) -> None:
        for column in held.columns:
            if isinstance(column, Spool):
                column.set_aside()

    def map(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> PerDocument[Value]:
        if not self._are_many(len(held)):
            return PerDocument(Spool(self._in_threads(step, shared, held.columns)))
        column = self._started(len(held)).new_column(len(held))
        for _ in self._in_processes(Job(step, shared), held.columns, column):
            pass
        return PerDocument(column)

    def regroup(
        self,
        step: Callable[[Shared, list[Value]], Result],
        shared: Shared,
        held: PerDocument[Value],
        groups: list[list[int]],
    ) -> PerDocument[Result]:
        wanted = set(chain(*groups))
        values = (value for place, value in enumerate(fetch(self, held)) if place in wanted)
        return self.hold(step(shared, list(islice(values, len(group)))) for group in groups)

    def gather(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> Iterator[Value]:
        if not self._are_many(len(held)):
            return self._in_threads(step, shared, held.columns)
        return chain.from_iterable(self._in_processes(Job(step, shared), held.columns))

    def total(
        self,
        step: Callable[[Shared, *Values], Value],
        shared: Shared,
        held: PerDocument[*Values],
        add: Add[Value],
    ) -> Value:
        return tree_sum(
            add, self._batch_sums(Job(step, shared, add), held.columns), len(batches_of(len(held)))
        )

    def total_in_shards(
        self,
        step: Callable[[Shared, *Values], Value],
        shared: Shared,
        held: PerDocument[*Values],
        add: Add[Value],
        shards: Shards[Value, Result],
    ) -> list[Result]:
        sums = self._batch_sums(Job(step, shared, add), held.columns)
        if len(held) == 1:  # Its counts are in memory whole already.
            [whole] = sums
            return self.call(
                in_parallel, lambda at: shards.finish(shards.part(whole, at)), range(shards.number)
            )
        parts = Spool(shards.part(value, shard) for value in sums for shard in range(shards.number))
        places = (range(shard, len(parts), shards.number) for shard in range(shards.number))
        return [shards.finish(tree_sum(add, (parts[at] for at in own), len(own))) for own in places]

    def _are_many(self, documents: int) -> bool:
        return self._processes is not None or (self._jobs > 1 and documents >= MANY_DOCUMENTS)

    def _batch_sums(self, job: Job, held: tuple[Sized, ...]) -> Iterator[Any]:
        if self._are_many(len(held[0])):
            return self._in_processes(job, held)
        results = self._in_threads(job.step, job.shared, held)
        return (job.combine(islice(results, len(batch))) for batch in batches_of(len(held[0])))

    def _in_threads(
        self, step: Callable[..., Value], shared: object, held: tuple[Sized, ...]
    ) -> Iterator[Value]:
        """Each document's result."""
        documents = len(held[0])

        def work(document: int) -> Value:
            spare_core.set(self._jobs > documents)
            return step(shared, *(cast(Spool[Any], values)[document] for values in held))

        futures = (self._threads.submit(work, document) for document in range(documents))
        for done, future in enumerate(ahead(futures, self._jobs), 1):
            result = _awaited(future)
            self._on_progress(done, documents)
            yield result

    def _in_processes(self, job: Job, held: tuple[Sized, ...], into: Kept | None = None) -> Iterator[Any]:
        """Each batch's result."""
        documents = len(held[0])
        batches = batches_of(documents)
        futures = self._started(documents).start(job, batches, held, into)
        if job.step not in self._steps_begun:
            # One process goes first, so that kernels compile once and not in all of them.
            self._steps_begun.add(job.step)
            _awaited(first := next(futures))
            futures = chain([first], futures)
        window = self._jobs * (AHEAD_IF_RETURNED if into is None else AHEAD_IF_KEPT)
        for batch, future in zip(batches, ahead(futures, window), strict=True):
            result = _awaited(future)
            self._on_progress(batch.stop, documents)
            yield result

    def _started(self, documents: int) -> Processes:
        from bootstrap.workers.processes import Processes

        self._processes = self._processes or Processes(min(self._jobs, len(batches_of(documents))))
        return self._processes


def _awaited(future: Future[Value]) -> Value:
    """Wait in short spells, because one long wait can sleep through Ctrl-C."""
    while not future.done():
        wait([future], WAKE_SECONDS)
    return future.result()
