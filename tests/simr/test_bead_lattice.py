"""The shortlist and the lattice against a list of every path, on texts of a few sentences."""

import math
from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numba import njit

from samples.invented import DICTIONARY, invented_sentences, loop_for, seeded, texts_of
from simr.geometry import BitextMap
from simr.refinement import aligner, scores, shortlist
from simr.refinement.band import band_around
from simr.refinement.cuts import offer_cuts
from simr.refinement.lattice import best_path
from simr.refinement.logarithm import quick_log
from simr.refinement.model import BeadModel
from simr.refinement.scores import PAIRED, SOURCE_GAP, TARGET_GAP, PathScores
from simr.refinement.word_evidence import LENGTH_PAD

SOURCE, TARGET = invented_sentences(5)
SCORES = PathScores.of(BeadModel.first())
choices = st.lists(st.integers(0, 4), min_size=1, max_size=4)


def slow_words(own, first, last, other, other_first, other_last):
    present = other.axis.term[other.cuts.token[other_first] : other.cuts.token[other_last]].tolist()
    length = other.cuts.at[other_last] - other.cuts.at[other_first] + LENGTH_PAD / other.scale
    offsets, partner, weight = own.word_odds.partners
    total = 0.0
    for term in own.axis.term[own.cuts.token[first] : own.cuts.token[last]]:
        found = sum(weight[pair] * present.count(partner[pair]) for pair in range(*offsets[term : term + 2]))
        total += own.word_odds.absent[term] + math.log(1 + found / length)
    return total


def slow_bead(x, y, i0, i1, j0, j1):
    a, b = (
        text.cuts.at[last] - text.cuts.resume[first] + shortlist.SHORT_PAD
        for text, first, last in ((x, i0, i1), (y, j0, j1))
    )
    if abs(math.log(b / a)) > shortlist.MAX_LOG_RATIO and (i1 - i0, j1 - j0) != (1, 1):
        return scores.IMPOSSIBLE
    words = scores.word_score.py_func(slow_words(x, i0, i1, y, j0, j1) + slow_words(y, j0, j1, x, i0, i1))
    return SCORES.shape[i1 - i0, j1 - j0] + words + scores.length_score.py_func(math.log(b / a), a + b, 1.0)


def every_path(x, y, i=0, j=0, last=PAIRED):
    """The score and the (i0, i1, j0, j1) steps of each way from cuts i and j to the terminus."""
    rows, columns, turns = len(x.cuts.at) - 1, len(y.cuts.at) - 1, np.empty((3, 3))
    if (i, j) == (rows, columns):
        yield 0.0, ()
    scores.score_turns.py_func(x.cuts, y.cuts, SCORES, i, j, turns)
    steps = [(SOURCE_GAP, i + 1, j), (TARGET_GAP, i, j + 1)]
    steps += [(PAIRED, a, b) for a in range(i + 1, rows + 1) for b in range(j + 1, columns + 1)]
    for kind, a, b in steps:
        if a <= rows and b <= columns:
            score = turns[last, kind] + (slow_bead(x, y, i, a, j, b) if kind == PAIRED else 0)
            for rest, path in every_path(x, y, a, b, kind) if score > scores.IMPOSSIBLE / 2 else ():
                yield score + rest, ((i, a, j, b), *path)


@seeded(25)
@given(choices, choices)
def test_the_shortlist_holds_the_good_paths_and_the_lattice_weighs_them(source, target):
    texts = " ".join(SOURCE[number] for number in source), " ".join(TARGET[number] for number in target)
    loop = loop_for(*texts, seed=DICTIONARY[::4])
    texts = texts_of(loop)
    diagonal = BitextMap.through([], [text.axis.length for text in texts])
    axes, cuts = [text.axis for text in texts], offer_cuts(*texts, diagonal, 1.0, BeadModel.first())
    x, y = aligner.cut_texts(*axes, cuts, loop.predicate(loop.first_state()).within(*axes), 1.0)
    band = band_around(np.zeros((0, 2)), np.zeros((0, 2), int), x.cuts.at, y.cuts.at)
    steps = shortlist.shortlist(aligner._tables(x, y, band), aligner._tables(y, x, band.transposed()), SCORES)

    paths = sorted(every_path(x, y), reverse=True)
    best = paths[0][0]
    good = {step for score, path in paths if score >= best - shortlist.MARGINS[0] for step in path}
    assert set(map(tuple, steps.cuts.tolist())) == good

    paths = [(score, path) for score, path in paths if good.issuperset(path)]
    total, chance = np.logaddexp.reduce([score for score, _ in paths]), defaultdict(float)
    for score, path in paths:
        for step in path:
            chance[step] += math.exp(score - total)
    found = best_path(steps, x.cuts, y.cuts, SCORES)
    assert found.rival_chance == pytest.approx(
        [chance[tuple(bead)] for bead in found.rivals.rows()], abs=1e-4
    )
    winners = [path for score, path in paths if score > best - 1e-4]
    assert found.beads.rows().tolist() in [
        [[i0, i1, j0, j1] for i0, i1, j0, j1 in path if i0 < i1 and j0 < j1] for path in winners
    ]


@njit
def compiled_log(value):
    return quick_log(value)


@seeded(200)
@given(st.floats(1e-300, 1e300) | st.floats(0.5, 2))
def test_the_quick_logarithm_is_right_to_nine_decimals(value):
    assert compiled_log(value) == pytest.approx(math.log(value), abs=1e-9)
