"""The output folder as workers see it. One that shares it writes there; any other sends its files back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from lexicons.atomic import write_bytes

# Always the same name, so that the next run clears what a killed one left.
MARKER = ".simr-writing"

Files = list[tuple[str, Iterable[bytes]]]
"""Each file's path in the folder, and its content."""


class Outlet(NamedTuple):
    """The `folder` as the user named it, and as any process finds it. Its marker holds the `token`."""

    folder: Path
    absolute: Path
    token: bytes

    @classmethod
    @contextmanager
    def opened(cls, folder: Path) -> Iterator[Outlet]:
        outlet = cls(folder, folder.absolute(), uuid4().bytes)
        write_bytes(folder / MARKER, [outlet.token])
        try:
            yield outlet
        finally:
            (folder / MARKER).unlink(missing_ok=True)

    def write(self, files: Iterable[tuple[str, Iterable[bytes]]]) -> Files:
        """On a worker. Returns the files that the client must `finish`."""
        if not self._is_shared():
            return [(name, list(chunks)) for name, chunks in files]
        # Errors name a file as the user would, where that is possible.
        folder = self.folder if self.folder.absolute() == self.absolute else self.absolute
        for name, chunks in files:
            write_bytes(folder / name, chunks)
        return []

    def finish(self, files: Files) -> None:
        for name, chunks in files:
            write_bytes(self.folder / name, chunks)

    def _is_shared(self) -> bool:
        try:
            return (self.absolute / MARKER).read_bytes() == self.token
        except OSError:
            return False
