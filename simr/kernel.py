"""How inner loops are compiled."""

from collections.abc import Callable
from functools import update_wrapper
from threading import Lock
from typing import Any, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])

as_int: Callable[[Any], int] = cast(Any, np.int64)
"""In a kernel, makes a constant an ordinary integer. Numba would compile a callee again for each constant."""

as_index: Callable[[Any], int] = cast(Any, np.uint64)
"""In a kernel, says that an index is not negative, which spares the check for counting from the end."""

before_compiling: list[Callable[[], None]] = []
"""Each of these is called when a kernel is not in the cache, which means a wait."""


def kernel(function: Function) -> Function:
    """Compile a plain function on arrays, once: cached on disk, and free of the interpreter lock."""
    return cast(Function, _Kernel(function, nogil=True))


def tight_kernel(function: Function) -> Function:
    """A kernel that makes no array, and so need not count references to the many that it is passed."""
    return cast(Function, _Kernel(function, nogil=True, _nrt=False))


def helper(function: Function) -> Function:
    """A tight kernel that only kernels call. It is compiled into them, which spares a call and a wrapper."""
    return cast(Function, _Kernel(function, forceinline=True, _nrt=False))


class _Kernel:
    """Stands for a compiled function, so that a process that calls none need not load Numba."""

    _lock = Lock()

    def __init__(self, function: Callable[..., Any], **options: bool) -> None:
        update_wrapper(self, function)
        self.py_func = function
        self._options = options
        self._dispatchers: dict[bool, Any] = {}

    @property
    def dispatcher(self) -> Any:
        return self._compiled(cached=True)

    @property
    def _numba_type_(self) -> Any:
        """What Numba asks of a value that it meets in another kernel. That one is cached with this in it."""
        return self._compiled(cached=False, no_cpython_wrapper=True)._numba_type_

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self.dispatcher(*args, **kwargs)

    def _compiled(self, cached: bool, **options: bool) -> Any:
        with self._lock:
            if cached not in self._dispatchers:
                from simr.compiling import dispatcher

                options |= self._options
                self._dispatchers[cached] = dispatcher(self.py_func, before_compiling, cached, **options)
        return self._dispatchers[cached]
