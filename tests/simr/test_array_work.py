"""The quick ways of sorting, covering and sharing work, against the obvious ones."""

import contextvars
import threading

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from samples.invented import seeded
from simr import arrays, ordering
from simr.cores import in_parallel, spare_core

integers = st.integers(-(2**63), 2**63 - 1) | st.integers(-3, 3) | st.integers(0, 9).map(lambda n: n << 32)


@seeded(200)
@given(st.lists(integers, min_size=1, max_size=40), st.sampled_from([np.int64, np.int32]))
def test_keys_are_sorted_by_their_digits(values, dtype):
    keys = np.array(values).astype(dtype)
    before = keys.tolist()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(ordering, "MIN_RADIX_KEYS", 1)
        ordered = ordering.sorted_keys(keys)
    assert (ordered.tolist(), ordered.dtype, keys.tolist()) == (sorted(before), dtype, before)


@seeded(100)
@given(st.lists(st.lists(st.integers(0, 14), min_size=2, max_size=2).map(sorted)), st.integers(0, 12))
def test_ranges_cover_what_lies_in_any_of_them(ranges, count):
    expected = [any(start <= at < stop for start, stop in ranges) for at in range(count)]
    assert arrays.covered(np.array(ranges, dtype=int).reshape(-1, 2), count).tolist() == expected


@seeded(100)
@given(st.integers(0, 40), st.integers(1, 9))
def test_blocks_hold_each_row_once(rows, size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(arrays, "BLOCK_ROWS", size)
        blocks = [range(rows)[block] for block in arrays.blocks_of(rows)]
    assert [row for block in blocks for row in block] == list(range(rows))
    assert max(map(len, blocks)) <= size


def test_one_long_job_leaves_the_rest_to_the_other_core_and_results_keep_their_order():
    last_is_done = threading.Event()

    def job(item):
        if item == 5:
            last_is_done.set()
        return item, item > 0 or last_is_done.wait(30)

    context = contextvars.copy_context()
    context.run(spare_core.set, True)
    assert context.run(in_parallel, job, range(6)) == [(item, True) for item in range(6)]
