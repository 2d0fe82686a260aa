"""Values that wait in memory while there is room, and then on disk: memory does not follow the corpus."""

import os
import pickle
import tempfile
import threading
import weakref
from collections.abc import Iterable, Sequence
from typing import IO, Any, NamedTuple

from bootstrap.workers import Value

# So many values stay in memory whatever their size: they were there already.
FIRST_IN_MEMORY = 2
# What all spools of a process keep in memory besides, measured as pickles. More spares unpickling.
BYTES_IN_MEMORY = 48_000_000
# A smaller value is not worth setting aside.
LARGE_BYTES = 20_000_000

# The bytes that each living spool has in memory.
_in_memory: dict[int, int] = {}


class _OnDisk(NamedTuple):
    start: int
    size: int


class Spool(Sequence[Value]):
    """A list whose overflow is in a nameless temporary file, which goes when the spool does."""

    def __init__(self, values: Iterable[Value] = ()) -> None:
        self._values: list[Value | _OnDisk] = []
        self._file: IO[bytes] | None = None
        self._lock = threading.Lock()
        _in_memory[id(self)] = 0
        weakref.finalize(self, _in_memory.pop, id(self))
        for value in values:
            self.append(value)

    def append(self, value: Value) -> None:
        if len(self._values) >= FIRST_IN_MEMORY:
            pickled = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
            # A copy, since another spool may go at any moment.
            if sum(_in_memory.copy().values()) + len(pickled) > BYTES_IN_MEMORY:
                self._values.append(self._written(pickled))
                return
            _in_memory[id(self)] += len(pickled)
        self._values.append(value)

    def set_aside(self) -> None:
        """Move the first values to disk too, if they are large."""
        for place, value in enumerate(self._values[:FIRST_IN_MEMORY]):
            if _size_of(value) > LARGE_BYTES:
                self._values[place] = self._written(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, place: Any) -> Any:
        kept = self._values[place]
        return [self._opened(value) for value in kept] if isinstance(place, slice) else self._opened(kept)

    def _written(self, pickled: bytes) -> _OnDisk:
        with self._lock:
            if self._file is None:
                self._file = tempfile.TemporaryFile()  # noqa: SIM115
                weakref.finalize(self, self._file.close)
            return _OnDisk(self._file.seek(0, os.SEEK_END), self._file.write(pickled))

    def _opened(self, value: Value | _OnDisk) -> Value:
        if not isinstance(value, _OnDisk):
            return value
        assert self._file
        with self._lock:
            self._file.seek(value.start)
            pickled = self._file.read(value.size)
        return pickle.loads(pickled)


def _size_of(value: object) -> int:
    """As a pickle, without the time that it takes to copy arrays into one."""
    arrays: list[pickle.PickleBuffer] = []
    rest = pickle.dumps(value, pickle.HIGHEST_PROTOCOL, buffer_callback=arrays.append)
    return len(rest) + sum(array.raw().nbytes for array in arrays)
