"""The lock through which runs on one store take turns. The system frees it when its process dies."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from simr.errors import InputError


@contextmanager
def run_lock(store: Path, on_wait: Callable[[], None]) -> Iterator[None]:
    """Hold the lock. If another has it, call `on_wait` once, which may raise, and then wait."""
    lock = FileLock(f"{store.resolve()}.lock")
    try:
        lock.acquire(timeout=0)
    except Timeout:
        on_wait()
        lock.acquire()
    except OSError as error:
        raise InputError(store, f"cannot make a lock file beside the store ({error.strerror})") from error
    try:
        yield
    finally:
        lock.release()
