"""Workers on this machine.

A few long documents spend their time in kernels, which free the interpreter lock, so threads serve.
Many documents spend theirs in Python, and repay the start-up of processes.
"""

from __future__ import annotations

import os
import pickle
import signal
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor, wait
from functools import lru_cache
from itertools import groupby
from typing import Any, Self, cast

import numpy as np

from bootstrap.workers import PerDocument, Shared, Value, Values, ahead
from bootstrap.workers.spool import Pickled, Spool, opened
from simr.errors import SimrError
from simr.kernel import spare_core

MANY_DOCUMENTS = 64
# A process is sent this many documents at a time, or this many bytes of them.
# More repeats `shared` less often.
BATCH_DOCUMENTS, BATCH_BYTES = 64, 8_000_000
WAKE_SECONDS = 0.2


class LocalWorkers:
    def __init__(self, jobs: int, on_progress: Callable[[int, int], None]) -> None:
        self._jobs, self._on_progress = jobs, on_progress
        self._threads = ThreadPoolExecutor(jobs)
        self._processes: Any = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        if self._processes:
            self._processes.shutdown(kill_workers=True)

    def hold(self, values: Iterable[Value]) -> PerDocument[Value]:
        return PerDocument(values if isinstance(values, Spool) else Spool(values))

    def map(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> PerDocument[Value]:
        return PerDocument(Spool(self._results(step, shared, cast(tuple[Spool[Any], ...], held.columns))))

    def gather(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> Iterator[Value]:
        return map(opened, self._results(step, shared, cast(tuple[Spool[Any], ...], held.columns)))

    def _results(
        self, step: Callable[..., object], shared: object, held: tuple[Spool[Any], ...]
    ) -> Iterator[object]:
        documents = len(held[0])
        work = self._in_processes if self._jobs > 1 and documents >= MANY_DOCUMENTS else self._in_threads
        for done, result in enumerate(work(step, shared, held), 1):
            yield result
            self._on_progress(done, documents)

    def _in_threads(
        self, step: Callable[..., object], shared: object, held: tuple[Spool[Any], ...]
    ) -> Iterator[object]:
        documents = len(held[0])

        def work(document: int) -> object:
            spare_core.set(self._jobs > documents)
            return step(shared, *(values[document] for values in held))

        futures = (self._threads.submit(work, document) for document in range(documents))
        return (_awaited(future) for future in ahead(futures, self._jobs))

    def _in_processes(
        self, step: Callable[..., object], shared: object, held: tuple[Spool[Any], ...]
    ) -> Iterator[object]:
        import cloudpickle
        from loky import ProcessPoolExecutor

        # The first document is done here, so that kernels compile once and not in every process.
        yield step(shared, *(values[0] for values in held))
        self._processes = self._processes or ProcessPoolExecutor(self._jobs, initializer=_follow_parent)
        job = cloudpickle.dumps((step, shared))
        batches = (
            [[values.as_kept(document) for values in held] for document in batch] for batch in _batches(held)
        )
        try:
            for future in ahead(
                (self._processes.submit(_work, job, batch) for batch in batches), 2 * self._jobs
            ):
                yield from _awaited(future)
        except BrokenExecutor:
            raise SimrError("a worker process died, perhaps for lack of memory; try fewer --jobs") from None


def _awaited(future: Future[Value]) -> Value:
    """Wait in short spells, because one long wait can sleep through Ctrl-C."""
    while not future.done():
        wait([future], WAKE_SECONDS)
    return future.result()


def _batches(held: tuple[Spool[Any], ...]) -> Iterator[list[int]]:
    """All documents but the first, in runs."""
    documents = range(1, len(held[0]))
    loads = [
        max(sum(values.size(document) for values in held) / BATCH_BYTES, 1 / BATCH_DOCUMENTS)
        for document in documents
    ]
    batch_of = np.cumsum([0, *loads]).astype(int)
    return (list(batch) for _, batch in groupby(documents, lambda document: batch_of[document]))


_opened_job = lru_cache(maxsize=1)(pickle.loads)


def _work(job: bytes, batch: list[list[object]]) -> list[Pickled]:
    step, shared = _opened_job(job)
    return [Pickled.of(step(shared, *map(opened, values))) for values in batch]


def _follow_parent() -> None:
    """In a worker: leave Ctrl-C to the parent, and end when it does, even if it is killed."""
    parent = os.getppid()

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()
