"""The sum that steps hand to `Workers.total`."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bootstrap.workers.batches import tree_sum
from samples.invented import seeded
from simr.tally import MIN_HASHED, Tally, add_up, best_rows, find


@seeded(50)
@given(st.lists(st.lists(st.integers(0, 9), max_size=6), min_size=1, max_size=80))
def test_documents_counts_add_up_to_the_count_of_all(documents):
    parts = [(len(keys), (Tally.of(np.array(keys, np.int64)), Counter(keys))) for keys in documents]
    size, (tally, counter) = tree_sum(add_up, parts, len(parts))
    expected = Counter(key for keys in documents for key in keys)
    assert (size, counter) == (expected.total(), expected)
    assert list(zip(tally.keys, tally.amounts, strict=True)) == sorted(expected.items())
    assert [counter for _, (_, counter) in parts] == list(map(Counter, documents))


KEYS = st.lists(st.integers(-3, 3) | st.integers(-(2**63), 2**63 - 1), max_size=40)


@seeded(50)
@given(KEYS, KEYS)
def test_few_keys_and_many_are_found_at_their_first_place(known, others):
    known, wanted = sorted(known), [*known, *others, 0]
    expected = [known.index(key) if key in known else -1 for key in wanted]
    for times in (1, MIN_HASHED // len(wanted) + 1):
        found = find(np.array(known, np.int64), np.tile(wanted, times))
        assert found.tolist() == expected * times


@seeded(50)
@given(st.lists(st.tuples(st.integers(0, 5), st.integers(-2, 2), st.integers(-2, 2)), max_size=30))
def test_each_groups_best_row_goes_by_one_merit_after_another(rows):
    groups = sorted({row[0] for row in rows})
    expected = [rows.index(max(row for row in rows if row[0] == group)) for group in groups]
    assert best_rows(*np.array(rows, np.int64).reshape(-1, 3).T).tolist() == expected
