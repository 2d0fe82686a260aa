"""Filling in a template for each of many rows."""

from collections.abc import Iterator, Sequence

# One `%` over many rows is several times as fast as one for each; more rows only take more memory.
ROWS_AT_ONCE = 1024


def filled(template: bytes, *columns: Sequence[object]) -> Iterator[bytes]:
    """`template % row` for each row of `columns`, in chunks."""
    for start in range(0, len(columns[0]), ROWS_AT_ONCE):
        batch = [column[start : start + ROWS_AT_ONCE] for column in columns]
        values: list[object] = [None] * (len(batch) * len(batch[0]))
        for place, column in enumerate(batch):
            values[place :: len(batch)] = column
        yield template * len(batch[0]) % tuple(values)
