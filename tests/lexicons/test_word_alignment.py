from itertools import product
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexicons.word_alignment import Symmetrisation
from lexicons.word_alignment.hmm import BACK, NEAR, Jumps, Transitions, Trellis, to_posteriors
from lexicons.word_alignment.sentences import MAX_WORDS, _in_parts
from lexicons.word_alignment.symmetrising import grown
from samples.invented import seeded
from simr.arrays import ranges
from simr.boxes import Boxes


def by_enumeration(words, jumps):
    """The posteriors and the expected near jumps, summed over every alignment. 0 stands for no word."""
    emitted, positions = words.by_word.shape

    def near(row, start, end):
        return jumps.near[row, end - start + BACK] if 0 <= end - start + BACK < NEAR else 0

    def normaliser(row, start):
        return sum(near(row, start, end) for end in range(1, positions + 2)) + jumps.anywhere[row]

    found, counts, total = np.zeros((emitted, positions + 1)), np.zeros_like(jumps.near), 0
    for path in product(range(positions + 1), repeat=emitted):
        weight, at, made = 1.0, 0, np.zeros_like(counts)
        for step, end in enumerate((*path, positions + 1)):
            if end == 0:
                weight *= words.by_none[step]
                continue
            row = words.word_class[step] if step < emitted else 0
            jump = near(row, at, end) + jumps.anywhere[row] / (positions + 1)
            if near(row, at, end):
                made[row, end - at + BACK] += near(row, at, end) / jump
            weight *= jump / normaliser(row, at) * (words.by_word[step, end - 1] if step < emitted else 1)
            at = end
        found[np.arange(emitted), path] += weight
        counts, total = counts + weight * made, total + weight
    return found[:, 1:] / total, counts / total


@seeded(25)
@given(st.sampled_from([(1, 1), (3, 1), (1, 4), (4, 3), (2, 25)]), st.integers(0, 1000))
def test_forward_backward_agrees_with_summing_over_all_alignments(shape, seed):
    random = np.random.default_rng(seed)
    words = SimpleNamespace(
        by_word=random.random(shape) ** 3 + 0.001,
        by_none=random.random(shape[0]) / 10,
        word_class=random.integers(0, 2, shape[0]),
    )
    jumps = Jumps(random.random((2, NEAR)), random.random(2))
    transitions = Transitions.of(jumps)
    uses = transitions.no_uses()
    expected, expected_jumps = by_enumeration(words, jumps)
    trellis, (emitted, positions) = Trellis.of(40), shape
    trellis.by_word[:, 1:] = 0.5
    to_posteriors(trellis, 40, 40, transitions, uses, False)  # A longer pair must leave nothing behind.
    trellis.by_word[:emitted, 1 : positions + 1] = words.by_word
    trellis.by_none[:emitted], trellis.word_class[:emitted] = words.by_none, words.word_class
    to_posteriors(trellis, emitted, positions, transitions, uses, True)
    assert trellis.posterior[:emitted, 1 : positions + 1] == pytest.approx(expected, abs=1e-5)
    assert transitions.counts(uses).near == pytest.approx(expected_jumps, abs=5e-3)


@seeded(60)
@given(st.integers(1, 30_000), st.integers(1, 30_000))
def test_the_parts_of_a_long_pair_cover_it_at_a_cost_in_proportion(width, height):
    parts = _in_parts(Boxes.of(np.array([[5, 5 + width, 7, 7 + height]])))
    assert parts.two_sided.all()
    assert parts.sizes.prod(axis=1).sum() <= (MAX_WORDS + 1) * max(width, height)
    source, target = (ranges(side[:, 0], np.diff(side)[:, 0]) for side in parts)
    assert (set(source), set(target)) == (set(range(5, 5 + width)), set(range(7, 7 + height)))
    assert len(source) == width or len(target) == height


@pytest.mark.parametrize(
    ("method", "added"),
    [
        (Symmetrisation.GROW_DIAG, []),
        (Symmetrisation.GROW_DIAG_FINAL_AND, [(5, 6)]),
        (Symmetrisation.GROW_DIAG_FINAL, [(5, 6), (7, 0)]),
    ],
)
def test_growing_takes_neighbours_and_finally_the_words_left_over(method, added):
    forward, reverse = [(0, 0), (1, 1), (1, 2), (5, 6)], [(0, 0), (1, 1), (2, 3), (7, 0)]
    assert grown(forward, reverse, method) == [(0, 0), (1, 1), (1, 2), (2, 3), *added]
