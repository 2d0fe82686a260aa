"""What Numba makes of a kernel, and how that is kept on disk. Loaded when the first kernel is called."""

from collections.abc import Callable, Iterable
from typing import Any

from llvmlite.binding import parse_assembly
from numba import njit
from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.runtime import rtsys


class _Packing(CompileResultCacheImpl):
    def reduce(self, result: Any) -> tuple[Any, ...]:
        """Leave out what would double the time that a kernel takes to load.

        Of the bitcode, which only a calling kernel would read, Numba just needs the functions' names.
        Its own routines have empty environments, and to unpickle one imports its module.
        """
        (name, kind, (machine_code, _)), *payload, environments = super().reduce(result)
        functions = result.fndesc.llvm_func_name, result.fndesc.llvm_cpython_wrapper_name
        stubs = parse_assembly("".join(f'define void @"{each}"() {{ ret void }}\n' for each in functions))
        needed = (
            each for each in environments if each.consts or not each.globals["__name__"].startswith("numba.")
        )
        return (name, kind, (machine_code, stubs.as_bitcode())), *payload, tuple(needed)


class _Cache(FunctionCache):
    _impl_class = _Packing

    def __init__(self, function: Callable[..., Any], on_miss: Iterable[Callable[[], None]]) -> None:
        super().__init__(function)
        self._on_miss = on_miss

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        # Numba would load its whole compiler here, for half a second. Compiled code needs only the runtime.
        rtsys.initialize(target_context)
        try:
            with self._guard_against_spurious_io_errors():
                if (found := self._load_overload(sig, target_context)) is not None:
                    return found
        except (AttributeError, ImportError):
            # Argument types are unpickled before the cache's age is checked. An upgrade may rename them.
            self.flush()
        for notify in self._on_miss:
            notify()
        target_context.refresh()
        return None


def dispatcher(
    function: Callable[..., Any], on_miss: Iterable[Callable[[], None]], cached: bool, **options: Any
) -> Any:
    """The function as Numba calls it, compiling it for each new set of argument types.

    Only Python may call one that is `cached`.
    """
    options |= {"error_model": "numpy", "no_cfunc_wrapper": True}
    compiled: Any = njit(**options)(function)
    if cached:
        compiled._cache = _Cache(function, on_miss)
    return compiled
