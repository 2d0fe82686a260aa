"""Workers on this machine: threads, since the kernels free the interpreter lock."""

from __future__ import annotations

import pickle
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Self

from bootstrap.workers import Held, Result, ahead
from simr.kernel import spare_core

# Later documents wait on disk, so that memory follows the largest document and not the corpus.
DOCUMENTS_IN_MEMORY = 2


class Shelf(Sequence[Any]):
    """One value per document, in a nameless temporary file that goes when the shelf does."""

    def __init__(self, values: Iterable[object]) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._at_hand: list[object] = []
        self._ends = [0]
        for value in values:
            if len(self._at_hand) < DOCUMENTS_IN_MEMORY:
                self._at_hand.append(value)
            else:
                pickle.dump(value, self._file, pickle.HIGHEST_PROTOCOL)
                self._ends.append(self._file.tell())

    def __len__(self) -> int:
        return len(self._at_hand) + len(self._ends) - 1

    def __getitem__(self, document: Any) -> Any:
        if document < len(self._at_hand):
            return self._at_hand[document]
        place = document - len(self._at_hand)
        start, end = self._ends[place], self._ends[place + 1]
        with self._lock:
            self._file.seek(start)
            data = self._file.read(end - start)
        return pickle.loads(data)


class LocalWorkers:
    def __init__(self, jobs: int, on_progress: Callable[[int, int], None]) -> None:
        self._jobs, self._on_progress = jobs, on_progress
        self._pool = ThreadPoolExecutor(jobs)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)

    def hold(self, values: Iterable[object]) -> Held:
        return values if isinstance(values, Shelf) else Shelf(values)

    def map(self, step: Callable[..., object], shared: object, *held: Held) -> Held:
        return Shelf(self.gather(step, shared, *held))

    def gather(self, step: Callable[..., Result], shared: object, *held: Held) -> Iterator[Result]:
        documents = len(held[0])

        def work(document: int) -> Result:
            spare_core.set(self._jobs > documents)
            return step(shared, *(values[document] for values in held))

        futures = (self._pool.submit(work, document) for document in range(documents))
        for done, future in enumerate(ahead(futures, 2 * self._jobs), 1):
            yield future.result()
            self._on_progress(done, documents)
