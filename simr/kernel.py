"""How inner loops are compiled, and how two of them share the cores."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import ContextVar
from typing import Any, TypeVar, cast

import numpy as np
from numba import njit
from numba.core.caching import FunctionCache

Function = TypeVar("Function", bound=Callable[..., Any])
First = TypeVar("First")
Second = TypeVar("Second")

as_int: Callable[[Any], int] = cast(Any, np.int64)
"""In a kernel, makes a constant an ordinary integer. Numba would compile a callee again for each constant."""

as_index: Callable[[Any], int] = cast(Any, np.uint64)
"""In a kernel, says that an index is not negative, which spares the check for counting from the end."""

spare_core: ContextVar[bool] = ContextVar("spare_core", default=False)
"""Set by whoever knows that a core stands idle, so that one document may use two."""


def kernel(function: Function) -> Function:
    """Compile a plain function on arrays, once: cached on disk, and free of the interpreter lock."""
    return _cached(function)


def tight_kernel(function: Function) -> Function:
    """A kernel that makes no array, and so need not count references to the many that it is passed."""
    return _cached(function, _nrt=False)


def helper(function: Function) -> Function:
    """A tight kernel that only kernels call. It is compiled into them, which spares a call and a wrapper."""
    return _compiled(function, forceinline=True, no_cpython_wrapper=True, _nrt=False)


class _Cache(FunctionCache):
    """Numba unpickles a cache's argument types before it checks its age; an upgrade may have renamed them."""

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except (AttributeError, ImportError):
            self.flush()
            return None


def _cached(function: Function, **options: Any) -> Function:
    compiled = _compiled(function, nogil=True, **options)
    cast(Any, compiled)._cache = _Cache(function)
    return compiled


def _compiled(function: Function, **options: Any) -> Function:
    shared: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Function, njit(**shared, **options)(function))


def both(first: Callable[[], First], second: Callable[[], Second]) -> tuple[First, Second]:
    """Run two independent jobs, side by side if there is a spare core."""
    if not spare_core.get():
        return first(), second()
    with ThreadPoolExecutor(1) as pool:
        pending = pool.submit(second)
        return first(), pending.result()


def in_halves(job: Callable[[First], Second], items: Sequence[First]) -> list[Second]:
    """The results of a job on each item, the two halves of them side by side if there is a spare core."""
    middle = (len(items) + 1) // 2
    first, second = both(lambda: list(map(job, items[:middle])), lambda: list(map(job, items[middle:])))
    return first + second
