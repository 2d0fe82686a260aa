"""Workers on a Dask cluster.

Every held value is a future whose recipe the scheduler keeps, so what a dead worker held is made again.
"""

from __future__ import annotations

import uuid
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError
from importlib.metadata import version
from typing import Any, Self

from bootstrap.workers import PerDocument, Shared, Value, Values, ahead
from simr.errors import SimrError

try:
    from distributed import Client, Future, KilledWorker
except ImportError:
    raise SimrError("--scheduler needs Dask: install simr-bootstrap[cluster]") from None

CONNECT_SECONDS, WORKER_SECONDS = 5, 20
# Results under way to the client, per thread of the cluster. More hides latency and takes memory.
RESULTS_PER_THREAD = 4


class Sealed:
    """Hides a value from Dask, which would search tuples and lists for tasks."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _keep(sealed: Sealed) -> Sealed:
    return sealed


def _apply(step: Callable[..., object], *arguments: Sealed) -> Sealed:
    return Sealed(step(*(argument.value for argument in arguments)))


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

    def hold(self, values: Iterable[Value]) -> PerDocument[Value]:
        return PerDocument([self._send(value) for value in values])

    def map(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> PerDocument[Value]:
        return PerDocument(list(self._submit(step, shared, held.columns)))

    def gather(
        self, step: Callable[[Shared, *Values], Value], shared: Shared, held: PerDocument[*Values]
    ) -> Iterator[Value]:
        window = RESULTS_PER_THREAD * max(sum(self._client.nthreads().values()), 1)
        for done, future in enumerate(ahead(self._submit(step, shared, held.columns), window), 1):
            try:
                result = future.result().value
            except (KilledWorker, CancelledError, OSError) as error:
                raise SimrError(f"{self._address}: the cluster failed ({error})") from None
            yield result
            self._on_progress(done, len(held))

    def _send(self, value: object) -> Future:
        # As a task and not scattered: scattered data would be lost with its worker.
        return self._client.submit(_keep, Sealed(value), key=f"value-{uuid.uuid4().hex}")

    def _submit(
        self, step: Callable[..., object], shared: object, held: Iterable[Sequence[Future]]
    ) -> Iterator[Future]:
        sent = self._send(shared)
        for values in zip(*held, strict=True):
            yield self._client.submit(_apply, step, sent, *values, key=f"{step.__name__}-{uuid.uuid4().hex}")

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
