"""Array type names, and the few array idioms that many modules share."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.signedinteger[Any]]
Floats = NDArray[np.floating[Any]]
Flags = NDArray[np.bool_]
Table = TypeVar("Table", bound=tuple[Any, ...])

# Rows of a long table that are worked on at a time. More take more memory, and fewer more calls.
BLOCK_ROWS = 300_000


def offsets_of(sizes: Ints | Flags) -> Ints:
    """Where each of several runs starts when they are laid end to end, and then the total."""
    return np.concatenate(([0], np.cumsum(sizes, dtype=np.int64)))


def ranges(starts: Ints, sizes: Ints) -> Ints:
    """`arange(start, start + size)` for each start and size, joined."""
    offsets = offsets_of(sizes)
    return np.repeat(starts - offsets[:-1], sizes) + np.arange(offsets[-1])


def runs_of(flags: Flags) -> Ints:
    """The (start, stop) of each run of true values."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def largest_by(group: Ints, values: NDArray[Any]) -> Floats:
    """The largest value in each numbered group, or 0."""
    largest = np.zeros(group.max(initial=-1) + 1)
    np.maximum.at(largest, group, values.astype(float))
    return largest


def covered(members: Ints, count: int) -> Flags:
    """Which of `count` things lie in one of the (start, stop) ranges."""
    depth = np.zeros(count + 1, np.int32)
    for edges, step in zip(members.T, (1, -1), strict=True):
        np.add.at(depth, np.minimum(edges, count), np.int32(step))
    return np.cumsum(depth, out=depth)[:count] > 0


def rows_of(table: Table, rows: Ints | Flags | slice) -> Table:
    """Some rows of a named tuple whose fields are the columns of one table."""
    if isinstance(rows, slice):
        return type(table)(*(column[rows] for column in table))
    places = np.flatnonzero(rows) if rows.dtype == bool else rows.astype(np.intp, copy=False)
    # From an array of several columns, `take` is ten times as quick as indexing.
    return type(table)(*(column.take(places, axis=0) for column in table))


def blocks_of(rows: int) -> list[slice]:
    """So many rows in one or more blocks of equal size."""
    blocks = rows // BLOCK_ROWS + 1
    return [slice(rows * number // blocks, rows * (number + 1) // blocks) for number in range(blocks)]


def code_points(text: str) -> Ints:
    return np.frombuffer(text.encode("utf-32-le", "replace"), dtype=np.int32)
