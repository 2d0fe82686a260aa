"""The sum that steps hand to `Workers.total`."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from bootstrap.workers.batches import tree_sum
from samples.invented import seeded
from simr.tally import Tally, add_up


@seeded(50)
@given(st.lists(st.lists(st.integers(0, 9), max_size=6), min_size=1, max_size=80))
def test_documents_counts_add_up_to_the_count_of_all(documents):
    parts = [(len(keys), (Tally.of(np.array(keys, np.int64)), Counter(keys))) for keys in documents]
    size, (tally, counter) = tree_sum(add_up, parts, len(parts))
    expected = Counter(key for keys in documents for key in keys)
    assert (size, counter) == (expected.total(), expected)
    assert list(zip(tally.keys, tally.amounts, strict=True)) == sorted(expected.items())
    assert [counter for _, (_, counter) in parts] == list(map(Counter, documents))
