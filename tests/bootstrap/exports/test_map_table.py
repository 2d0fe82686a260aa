"""The map's numbers, which are printed digit by digit."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from bootstrap.exports.formats.positions import map_table
from simr.geometry import BitextMap

TENTHS = st.integers(0, 120) | st.integers(0, 10**11)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.lists(st.tuples(TENTHS, TENTHS), min_size=1, max_size=8))
def test_points_are_printed_to_a_tenth(tenths):
    points = np.sort(tenths, axis=0) / 10
    lines = b"".join(map_table(BitextMap(*points.T))).decode().splitlines()
    assert lines == ["x\ty", *(f"{x:.1f}\t{y:.1f}" for x, y in points)]
