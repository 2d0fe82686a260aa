"""Processes that keep what they make: a batch of documents goes to the same one at every step."""

from __future__ import annotations

import gc
import os
import pickle
import signal
import threading
import traceback
import weakref
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence, Sized
from concurrent.futures import Future, ThreadPoolExecutor
from functools import lru_cache
from itertools import count
from multiprocessing.connection import Connection
from queue import SimpleQueue
from typing import Any, NamedTuple, cast

import cloudpickle
from loky.backend import get_context

from bootstrap.workers.batches import Job
from bootstrap.workers.spool import Spool
from simr.errors import SimrError

DIED = "a worker process died, perhaps for lack of memory; try fewer --jobs"


class Kept:
    """A value for each document, in the processes that made them. They drop them once this is gone."""

    def __init__(self, number: int, documents: int) -> None:
        self.number, self._documents = number, documents

    def __len__(self) -> int:
        return self._documents


class Request(NamedTuple):
    """One batch's work. A column is the batch's values, or the number of those that the process has kept.

    `job` is pickled, and None if it is that of the last request. `place` counts this process's batches.
    """

    job: bytes | None
    columns: list[Sequence[object] | int]
    place: int
    keep_as: int | None
    dropped: list[int]


class Processes:
    def __init__(self, number: int) -> None:
        self._processes = [_Process() for _ in range(number)]
        self._numbers = count()

    def close(self) -> None:
        for process in self._processes:
            process.close()

    def new_column(self, documents: int) -> Kept:
        column = Kept(next(self._numbers), documents)
        for process in self._processes:
            weakref.finalize(column, process.dropped.append, column.number)
        return column

    def start(
        self, job: Job, batches: list[range], held: Sequence[Sized], into: Kept | None
    ) -> Iterator[Future[Any]]:
        """Start each batch as it is asked for. Its result is kept `into` a column, or else returned."""
        pickled = cloudpickle.dumps(job)
        for number, batch in enumerate(batches):
            columns = [
                column.number
                if isinstance(column, Kept)
                else cast(Spool[Any], column)[batch.start : batch.stop]
                for column in held
            ]
            place, process = divmod(number, len(self._processes))
            request = Request(pickled, columns, place, None if into is None else into.number, [])
            yield self._processes[process].submit(request)


class _Process:
    def __init__(self) -> None:
        # Unlike those of multiprocessing, loky's processes do not run the user's script again.
        context = get_context("loky")
        self._connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, gc.get_threshold()), daemon=True)
        self._process.start()
        theirs.close()
        self._caller = ThreadPoolExecutor(1)
        self._last_job: bytes | None = None
        self.dropped: deque[int] = deque()

    def submit(self, request: Request) -> Future[Any]:
        job, self._last_job = None if request.job is self._last_job else request.job, request.job
        dropped = [self.dropped.popleft() for _ in range(len(self.dropped))]
        return self._caller.submit(self._call, request._replace(job=job, dropped=dropped))

    def close(self) -> None:
        self._process.terminate()
        self._caller.shutdown(cancel_futures=True)
        self._process.join()
        self._connection.close()

    def _call(self, request: Request) -> Any:
        try:
            self._connection.send(request)
            result, error = self._connection.recv()
        except (EOFError, OSError):
            raise SimrError(DIED) from None
        if error:
            raise error
        return result


def _serve(connection: Connection, gc_threshold: tuple[int, int, int]) -> None:
    """A process's life. It leaves Ctrl-C to its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(*gc_threshold)
    requests: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(connection, requests), daemon=True).start()
    kept: dict[int, Spool[Sequence[object]]] = defaultdict(Spool)
    opened, pickled = lru_cache(maxsize=1)(pickle.loads), b""
    while True:
        try:
            request: Request = pickle.loads(requests.get())
            for number in request.dropped:
                kept.pop(number, None)
            pickled = request.job or pickled
            connection.send((_answer(opened(pickled), request, kept), None))
        except Exception as error:
            error.add_note(f"In a worker process:\n{traceback.format_exc()}")
            connection.send((None, error))


def _answer(job: Job, request: Request, kept: dict[int, Spool[Sequence[object]]]) -> object:
    columns = (
        kept[column][request.place] if isinstance(column, int) else column for column in request.columns
    )
    result = job.run(*columns)
    if request.keep_as is None:
        return result
    kept[request.keep_as].append(result)
    return None


def _listen(connection: Connection, requests: SimpleQueue[bytes]) -> None:
    """On every system the connection closes when the parent ends, even if it is killed. Then end at once."""
    try:
        while True:
            requests.put(connection.recv_bytes())
    finally:
        os._exit(1)
