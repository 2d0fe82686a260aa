"""glibc keeps freed memory, in a pool for each thread, which adds half to a run's peak."""

import ctypes
import sys
from functools import cache

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
# An array of this size goes back to the system when it is freed. From here numpy asks for huge pages,
# so the next one is cheap to get.
LARGE_BYTES = 4 << 20
# So much free memory is kept for smaller ones.
SPARE_BYTES = 32 << 20
LARGE_PROCESS_KIB = 470_000


def keep_little_free_memory() -> None:
    """It holds for the whole process, so it is for the command line and not for a program that calls us."""
    if library := _glibc():
        library.mallopt(_M_ARENA_MAX, 1)
        library.mallopt(_M_MMAP_THRESHOLD, LARGE_BYTES)
        library.mallopt(_M_TRIM_THRESHOLD, SPARE_BYTES)


def release_free_memory() -> None:
    """Only in a large process, since it takes time to get the memory back."""
    if library := _glibc():
        from resource import RUSAGE_SELF, getrusage

        if getrusage(RUSAGE_SELF).ru_maxrss > LARGE_PROCESS_KIB:
            library.malloc_trim(0)


@cache
def _glibc() -> ctypes.CDLL | None:
    library = ctypes.CDLL(None) if sys.platform == "linux" else None
    return library if hasattr(library, "malloc_trim") else None
