import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from simr.evaluation import map_through, paired_difference, score_beads, score_map, true_points

SEGMENTS = np.array([(10 * i, 10 * i + 9) for i in range(6)])


def test_true_points_skip_one_sided_and_crossed_beads():
    beads = [((5,), (5,)), ((0,), (0, 1)), ((1,), ()), ((2,), (3,)), ((3,), (2,)), ((4,), (4,))]
    assert true_points(beads, SEGMENTS, 2 * SEGMENTS).tolist() == [[9, 38], [49, 98], [59, 118]]
    assert true_points([], SEGMENTS, SEGMENTS).shape == (0, 2)


def test_a_maps_score():
    score = score_map(np.array([-1e-12, 3, -10, 10, 14, 250]))
    assert (score.points, score.median, score.within_10) == (6, 10, pytest.approx(4 / 6))
    assert score.rms == pytest.approx(102.39, abs=0.01)
    assert [row[:3] for row in score.distribution] == [(-10, 0, 1), (0, 10, 2), (10, 20, 2), (100, None, 1)]


def test_strict_and_lax_f1():
    gold = [((0,), (0,)), ((1, 2), (1,)), ((3, 4), ()), ((5,), (2,))]
    found = [((0,), (0,)), ((1,), (1,)), ((2,), ()), ((3,), ()), ((4,), (2,)), ((5,), ())]
    assert score_beads([(found, gold)]) == pytest.approx((2 / 6, 1 / 3, 1 / 3))
    assert score_beads([(found, gold)], lax=True) == pytest.approx((3 / 6, 2 / 3, 4 / 7))
    assert score_beads([(found, gold), (gold, gold)])[:2] == pytest.approx((7 / 11, 4 / 6))
    assert score_beads([([], gold)]) == (0, 0, 0)


def test_the_map_of_pairs_passes_by_a_stray_one():
    spans = np.array([(0, 9, 30, 39), (10, 19, 0, 9), (20, 29, 10, 19), (30, 39, 20, 29)])
    assert map_through(spans, (40, 40)).target_at([10, 19, 39]).tolist() == [0, 9, 29]


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.permutations(range(6)))
def test_beads_have_no_error_against_themselves(order):
    points = true_points([((i,), (j,)) for i, j in enumerate(order)], SEGMENTS, SEGMENTS)
    assert map_through(np.hstack([SEGMENTS, SEGMENTS[order]]), (60, 60)).errors(points) == pytest.approx(0)


def test_a_steady_gain_exceeds_noise():
    errors = np.random.default_rng(0).normal(0, 10, 400)
    difference = paired_difference(errors, errors / 2)
    assert difference.low < difference.difference < difference.high < 0
    assert difference.difference == pytest.approx(-5, abs=0.3)
    assert difference.exceeds_noise
    assert difference == paired_difference(errors, errors / 2)


def test_one_lost_passage_does_not_exceed_noise():
    errors = np.ones(400)
    lost = np.where(np.arange(400) // 10 == 7, 50.0, 1.0)
    assert not paired_difference(errors, lost).exceeds_noise


@pytest.mark.parametrize("count", [0, 1, 5])
def test_a_few_points_prove_nothing(count):
    assert not paired_difference(np.zeros(count), np.ones(count)).exceeds_noise
