"""What is worked out for one document, apart from the store."""

import struct
import sys

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from db import blobs, example_picker
from db.example_picker import Candidates, ExamplePicker
from simr.bitext import Bitext


def test_no_white_space_changes_a_fingerprint():
    spaces = "".join(filter(str.isspace, map(chr, range(sys.maxunicode + 1))))
    assert Bitext("a", f"물{spaces}병", "jug").fingerprint() == Bitext("b", "jug", "물병").fingerprint()


def test_a_long_table_is_packed_as_a_short_one(monkeypatch):
    table = np.random.default_rng(0).integers(-(10**6), 10**6, (10, 3))
    whole = blobs.pack_table(table)
    monkeypatch.setattr(blobs, "BLOCK_ROWS", 4)
    assert blobs.pack_table(table) == whole
    assert np.array_equal(np.vstack(list(blobs.unpack_blocks(whole))), table)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.lists(st.lists(st.tuples(st.integers(0, 2), st.integers(0, 5)), max_size=5), max_size=6),
    st.sampled_from([1, 4, 100]),
)
def test_the_examples_with_fewest_flaws_are_kept_and_then_the_earliest(documents, max_waiting):
    picker, offered = ExamplePicker(3), []
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(example_picker, "MAX_WAITING", max_waiting)
        for document, rows in enumerate(map(sorted, documents)):
            entries, flaws = np.array(rows, dtype=int).reshape(-1, 2).T
            offsets = np.arange(len(rows), dtype=np.uint32).repeat(8).reshape(-1, 8)
            picker.consider(document, Candidates(entries, flaws, offsets))
            offered += [(*row, document, place) for place, row in enumerate(rows)]
    for entry, blob in enumerate(picker.packed()):
        expected = [(document, place) for own, _, document, place in sorted(offered) if own == entry]
        assert [example[:2] for example in struct.iter_unpack("<9I", blob)] == expected[:2]
