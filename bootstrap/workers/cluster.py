"""Workers on a Dask cluster.

Each batch of held values is a future whose recipe the scheduler keeps, so a dead worker's are made again.
"""

from __future__ import annotations

import uuid
import warnings
from collections.abc import Callable, Iterable, Iterator, Sized
from concurrent.futures import CancelledError
from dataclasses import dataclass
from importlib.metadata import version
from itertools import chain
from typing import Any, Self, cast

from bootstrap.workers import Add, PerDocument, Result, Shards, Shared, Value, Values, ahead
from bootstrap.workers.batches import Job, batches_of, tree_sum
from bootstrap.workers.spool import Spool
from simr.errors import SimrError

try:
    from distributed import Client, Future, KilledWorker
except ImportError:
    raise SimrError("--scheduler needs Dask: install simr-bootstrap[cluster]") from None

CONNECT_SECONDS, WORKER_SECONDS = 5, 20
# Batches under way to the client, per thread of the cluster. More hides latency and takes memory.
BATCHES_PER_THREAD = 2


class Sealed:
    """Hides a value from Dask, which would search tuples and lists for tasks."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _keep(sealed: Sealed) -> Sealed:
    return sealed


def _apply(function: Callable[..., object], *arguments: Sealed) -> Sealed:
    return Sealed(function(*(argument.value for argument in arguments)))


def _added(add: Add[Value], *parts: Value) -> Value:
    return add(parts)


def _regrouped(job: Job, groups: list[list[int]], *batches: list[object]) -> object:
    values = list(chain(*batches))
    return job.run([[values[place] for place in group] for group in groups])


@dataclass(frozen=True)
class Batches:
    """A value for each document: a list of them in each future."""

    futures: list[Future]
    documents: int

    def __len__(self) -> int:
        return self.documents


class ClusterWorkers:
    def __init__(self, address: str, on_progress: Callable[[int, int], None]) -> None:
        self._address, self._on_progress = address, on_progress
        try:
            self._client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise SimrError(f"{address}: cannot reach a Dask scheduler there ({error})") from None
        try:
            self._check_workers()
        except BaseException:
            self._client.close()
            raise

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._client.close()

    def call(self, function: Callable[[*Values], Result], *arguments: *Values) -> Result:
        return self._result(self._submit(function, *map(Sealed, arguments), name="call"))

    def beside(self, first: Callable[[], Value], second: Callable[[], Result]) -> tuple[Value, Result]:
        return first(), second()

    def hold(self, values: Iterable[Value]) -> PerDocument[Value]:
        spool = values if isinstance(values, Spool) else Spool(values)
        futures = [self._send(spool[batch.start : batch.stop]) for batch in batches_of(len(spool))]
        return PerDocument(Batches(futures, len(spool)))

    def set_aside(self, held: PerDocument[*Values]) -> None:
        """Dask's workers decide for themselves what goes to disk."""

    def map(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> PerDocument[Value]:
        return PerDocument(Batches(list(self._start(Job(step, shared), held.columns)), len(held)))

    def regroup(
        self,
        step: Callable[[Shared, list[Value]], Result],
        shared: Shared,
        held: PerDocument[Value],
        groups: list[list[int]],
    ) -> PerDocument[Result]:
        sent, [column], size = self._send(Job(step, shared)), held.columns, len(batches_of(len(held))[0])

        def regrouped(own: list[list[int]]) -> Future:
            first, last = own[0][0] // size, own[-1][-1] // size
            places = [[place - first * size for place in group] for group in own]
            return self._submit(
                _regrouped, sent, Sealed(places), *cast(Batches, column).futures[first : last + 1]
            )

        futures = [regrouped(groups[batch.start : batch.stop]) for batch in batches_of(len(groups))]
        return PerDocument(Batches(futures, len(groups)))

    def gather(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> Iterator[Value]:
        window = BATCHES_PER_THREAD * max(sum(self._client.nthreads().values()), 1)
        futures = ahead(self._start(Job(step, shared), held.columns), window)
        for batch, future in zip(batches_of(len(held)), futures, strict=True):
            results = self._result(future)
            self._on_progress(batch.stop, len(held))
            yield from results

    def total(
        self,
        step: Callable[[Shared, *Values], Value],
        shared: Shared,
        held: PerDocument[*Values],
        add: Add[Value],
    ) -> Value:
        return self._result(self._sum(add, list(self._start(Job(step, shared, add), held.columns))))

    def total_in_shards(
        self,
        step: Callable[[Shared, *Values], Value],
        shared: Shared,
        held: PerDocument[*Values],
        add: Add[Value],
        shards: Shards[Value, Result],
    ) -> list[Result]:
        sums = list(self._start(Job(step, shared, add), held.columns))

        def finished(shard: int) -> Future:
            parts = [self._submit(shards.part, value, Sealed(shard)) for value in sums]
            return self._submit(shards.finish, self._sum(add, parts))

        futures = [finished(shard) for shard in range(shards.number)]
        sums.clear()  # So that the workers may forget each once it is split.
        return [self._result(future) for future in futures]

    def _send(self, value: object) -> Future:
        # As a task and not scattered: scattered data would be lost with its worker.
        return self._task(_keep, Sealed(value), name="value")

    def _submit(
        self, function: Callable[..., object], *arguments: Future | Sealed, name: str = "sum"
    ) -> Future:
        return self._task(_apply, function, *arguments, name=name)

    def _task(self, function: Callable[..., Sealed], *arguments: object, name: str) -> Future:
        with warnings.catch_warnings():
            # A vocabulary is large, and the scheduler must have it to make a lost value again.
            warnings.filterwarnings("ignore", "Sending large graph")
            return self._client.submit(function, *arguments, key=f"{name}-{uuid.uuid4().hex}")

    def _start(self, job: Job, held: Iterable[Sized]) -> Iterator[Future]:
        sent = self._send(job)
        for columns in zip(*(cast(Batches, column).futures for column in held), strict=True):
            yield self._submit(Job.run, sent, *columns, name=job.step.__name__)

    def _sum(self, add: Add[Value], parts: list[Future]) -> Future:
        return tree_sum(lambda group: self._submit(_added, Sealed(add), *group), parts, len(parts))

    def _result(self, future: Future) -> Any:
        try:
            return future.result().value
        except KilledWorker:
            cause = "workers died again and again at one task, perhaps for lack of memory; give each more"
        except MemoryError:
            cause = "a worker ran out of memory; give each more, or cut the longest text into several files"
        except (CancelledError, OSError) as error:
            cause = f"the cluster failed ({error})"
        raise SimrError(f"{self._address}: {cause}")

    def _check_workers(self) -> None:
        try:
            self._client.wait_for_workers(1, timeout=WORKER_SECONDS)
            versions = set(self._client.run(version, "simr-bootstrap").values())
        except TimeoutError:
            raise SimrError(f"{self._address}: the scheduler has no workers") from None
        except ImportError:
            versions = set()
        if versions != {version("simr-bootstrap")}:
            raise SimrError(f"{self._address}: every worker needs simr-bootstrap {version('simr-bootstrap')}")
