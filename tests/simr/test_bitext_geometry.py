import math

import numpy as np
import pytest

from simr.geometry import BitextMap, rms


def test_a_map_is_read_both_ways():
    bitext_map = BitextMap.through([(10, 40)], (30, 50))
    assert bitext_map.target_at([0, 5, 20, 30]).tolist() == [0, 20, 45, 50]
    assert bitext_map.source_at([20, 45]).tolist() == [5, 20]


def test_repeated_points_are_dropped():
    bitext_map = BitextMap.through([(0, 0), (2, 3), (2, 3), (4, 4)], (4, 4))
    assert bitext_map.points.tolist() == [[0, 0], [2, 3], [4, 4]]


def test_a_map_cannot_run_backwards():
    with pytest.raises(ValueError, match="backwards"):
        BitextMap.through([(1, 5), (2, 4)], (9, 9))


def test_error_is_perpendicular_to_the_main_diagonal():
    diagonal = BitextMap.through([], (300, 400))
    assert diagonal.errors([(150, 200), (146, 203), (158, 194)]) == pytest.approx([0, 5, -10])


def test_error_is_defined_beside_an_omission():
    bitext_map = BitextMap.through([(20, 20), (20, 80)], (100, 100))
    assert bitext_map.errors([(20, 50), (23, 47)]) == pytest.approx([0, -3 * math.sqrt(2)])


def test_root_mean_square():
    assert rms(np.array([1.0, -7.0])) == 5
    assert rms(np.zeros(0)) == 0
