"""The search's kernels against slow, obvious versions."""

import math
from collections import Counter
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba import njit

from samples.invented import seeded
from simr.axes.axis import Axis
from simr.geometry import rms
from simr.matching.predicate import Partners
from simr.ordering import RUN, sort_places
from simr.profile import SearchParameters
from simr.search.chains import Limits, best_chain
from simr.search.paths import DriftPenalty, rising_path
from simr.search.points import Scratch, Space, points_in
from simr.search.recogniser import recognise
from simr.tuning import Example, tune

randoms = st.integers(0, 2**32).map(np.random.default_rng)


def space_of(x, y, x_term, y_term, pairs, terms) -> Space:
    source, target = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    partners = Partners.of(source, target, np.ones(len(source)), terms)
    x, y = (np.array(positions, dtype=float) for positions in (x, y))
    return Space(x, y, np.array(x_term, np.int32), np.array(y_term, np.int32), partners, terms)


@seeded(150)
@given(randoms, st.integers(0, 4))
def test_the_noise_filter_keeps_exactly_the_unambiguous_points(random, max_ambiguity):
    x_term, y_term = random.integers(8, size=(2, 14))
    pairs = [tuple(pair) for pair in np.argwhere(random.random((8, 8)) < 0.2).tolist()]
    space = space_of(range(14), range(14), x_term, y_term, pairs, 8)
    scratch = Scratch.of(space)
    for _ in range(3):
        columns, rows = map(tuple, np.sort(random.integers(15, size=(2, 2))).tolist())
        every = [(x, y) for x, y in product(range(*columns), range(*rows)) if (x_term[x], y_term[y]) in pairs]
        in_column, in_row = Counter(x for x, _ in every), Counter(y for _, y in every)
        expected = [[x, y] for x, y in every if in_column[x] + in_row[y] - 2 <= max_ambiguity]
        assert sorted(points_in(space, columns, rows, max_ambiguity, scratch).tolist()) == expected


def slow_best_chain(space, points, slope, limits):
    scaled = np.column_stack([space.x[points[:, 0]] * slope**0.5, space.y[points[:, 1]] / slope**0.5])
    order = np.argsort(scaled[:, 1] - scaled[:, 0])
    acceptable = []
    for first in range(len(points) - limits.chain_size + 1):
        members = order[first : first + limits.chain_size]
        _, spread, directions = np.linalg.svd(scaled[members] - scaled[members].mean(axis=0))
        dispersal = spread[1] / math.sqrt(len(members))
        angle = math.atan2(directions[0, 1], directions[0, 0]) % math.pi
        injective = all(len(set(tokens)) == len(members) for tokens in points[members].T)
        if injective and dispersal < limits.max_dispersal and abs(angle - math.pi / 4) <= limits.max_angle:
            acceptable.append((dispersal, points[members].tolist()))
    return min(acceptable, default=(0, []))[1]


@seeded(150)
@given(randoms, st.sampled_from([0.5, 1.0, 2.3]), st.integers(3, 6))
def test_the_least_dispersed_acceptable_chain_is_chosen(random, slope, size):
    x, y = np.sort(random.uniform(0, 300, (2, 20)))
    space = space_of(x, y * slope, [0] * 20, [0] * 20, [], 1)
    points = np.ascontiguousarray(np.argwhere(random.random((20, 20)) < 0.05), np.int32)
    limits = Limits(size, 8.0, math.radians(6), 2)
    assert best_chain(space, points, slope, limits).tolist() == slow_best_chain(space, points, slope, limits)


@seeded(100)
@given(randoms, st.integers(0, 7), st.sampled_from([0.0, 0.9, 2.5]))
def test_thread_finds_the_best_of_all_rising_paths(random, count, jump):
    points, weight = random.integers(1, 10, (count, 2)) * 10.0, random.uniform(0.2, 2, count)
    penalty = DriftPenalty(200.0, 5.0, jump)

    def gain(places):
        total = weight[list(places)].sum()
        for (x0, y0), (x1, y1) in pairwise([(0, 0), *points[list(places)], (100, 100)]):
            dx, dy = x1 - x0, y1 - y0
            if dy <= 0 or dx < 0:
                return -math.inf
            total -= (
                min(jump, (dy - dx) ** 2 / (penalty.scatter + penalty.wander * (dx + dy))) if dx else jump
            )
        return total

    order = np.lexsort(points.T[::-1])
    best = max(gain(places) for size in range(count + 1) for places in combinations(order, size))
    assert gain(rising_path(points, weight, np.array([0.0, 0, 100, 100]), 1.0, penalty)) == pytest.approx(
        best
    )


def noisy_example() -> Example:
    """Tokens match their twins, and by chance one other in a hundred."""
    random = np.random.default_rng(7)
    terms, steps = random.integers(100, size=400), random.uniform(5, 25, 400)
    x, y = np.cumsum(steps), np.cumsum(steps * np.repeat([1.7, 2.3], 200))
    space = space_of(x, y, terms, terms, [(term, term) for term in range(100)], 100)
    return Example(space, (x[-1] + 10, y[-1] + 20), np.column_stack([x, y]))


def test_simr_follows_a_bending_map_through_noise():
    space, terminus, gold = noisy_example()
    recognition = recognise(space, terminus, SearchParameters())
    assert rms(recognition.map.errors(gold)) < 1
    assert recognition.coverage() == pytest.approx(1)


def test_with_no_matches_the_map_is_the_diagonal():
    recognition = recognise(space_of([], [], [], [], [], 1), (500, 900), SearchParameters())
    assert recognition.map.points.tolist() == [[0, 0], [500, 900]]
    assert recognition.coverage() == 0


def test_tuning_escapes_parameters_that_find_no_chain(monkeypatch):
    monkeypatch.setattr("simr.tuning.STEPS", 30)
    example, start = noisy_example(), SearchParameters(max_dispersal=0.0)
    before, after = tune([example], start, lambda step, steps: None)
    assert before.test_error > 50
    assert after.test_error < 1
    assert tune([example], start, lambda step, steps: None) == (before, after)


@njit
def compiled_order(values):
    order = np.empty(len(values), np.int32)
    sort_places(values, order, np.empty_like(order))
    return order


@seeded(60)
@given(randoms, st.integers(0, 9 * RUN))
def test_equal_values_keep_their_order(random, count):
    values = random.integers(20, size=count).astype(float)
    assert compiled_order(values).tolist() == np.argsort(values, kind="stable").tolist()


@seeded(100)
@given(randoms, st.integers(0, 300))
def test_tokens_are_counted_before_offsets_in_any_order(random, count):
    start = np.sort(random.integers(500, size=count)).astype(np.int32)
    axis = Axis(start, start + 3, *[None] * 7)
    spans = random.integers(-5, 520, size=(20, 2))
    assert axis.tokens_before(spans).tolist() == np.searchsorted(start + 1.5, spans).tolist()
