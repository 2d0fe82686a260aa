"""The shortlist and the lattice against a list of every path, on texts of a few sentences."""

import math
from collections import defaultdict

import numpy as np
import pytest
from algorithm_samples import DICTIONARY, halves_of, invented_sentences, learner_for, seeded
from hypothesis import given
from hypothesis import strategies as st

from simr.refinement import aligner, prices, shortlist
from simr.refinement.band import band_around
from simr.refinement.cuts import offer_cuts
from simr.refinement.lattice import best_path
from simr.refinement.model import BeadModel
from simr.refinement.prices import PAIRED, SOURCE_GAP, TARGET_GAP, Prices
from simr.refinement.word_evidence import LENGTH_PAD

SOURCE, TARGET = invented_sentences(5)
PRICES = Prices.of(BeadModel.first())
choices = st.lists(st.integers(0, 4), min_size=1, max_size=4)


def slow_words(own, first, last, other, other_first, other_last):
    present = other.axis.term[other.cuts.token[other_first] : other.cuts.token[other_last]].tolist()
    length = other.cuts.at[other_last] - other.cuts.at[other_first] + LENGTH_PAD / other.scale
    offsets, partner, weight = own.clues.partners
    total = 0.0
    for term in own.axis.term[own.cuts.token[first] : own.cuts.token[last]]:
        found = sum(weight[pair] * present.count(partner[pair]) for pair in range(*offsets[term : term + 2]))
        total += own.clues.absent[term] + math.log(1 + found / length)
    return total


def slow_bead(x, y, i0, i1, j0, j1):
    a, b = (
        text.cuts.at[last] - text.cuts.resume[first] + shortlist.SHORT_PAD
        for text, first, last in ((x, i0, i1), (y, j0, j1))
    )
    if abs(math.log(b / a)) > shortlist.MAX_LOG_RATIO and (i1 - i0, j1 - j0) != (1, 1):
        return prices.IMPOSSIBLE
    words = prices.word_score.py_func(slow_words(x, i0, i1, y, j0, j1) + slow_words(y, j0, j1, x, i0, i1))
    return PRICES.shape[i1 - i0, j1 - j0] + words + prices.length_score.py_func(math.log(b / a), a + b, 1.0)


def every_path(x, y, i=0, j=0, last=PAIRED):
    """The score and the (i0, i1, j0, j1) steps of each way from cuts i and j to the terminus."""
    rows, columns, turns = len(x.cuts.at) - 1, len(y.cuts.at) - 1, np.empty((3, 3))
    if (i, j) == (rows, columns):
        yield 0.0, ()
    prices.price_turns.py_func(x.cuts, y.cuts, PRICES, i, j, turns)
    steps = [(SOURCE_GAP, i + 1, j), (TARGET_GAP, i, j + 1)]
    steps += [(PAIRED, a, b) for a in range(i + 1, rows + 1) for b in range(j + 1, columns + 1)]
    for kind, a, b in steps:
        if a <= rows and b <= columns:
            score = turns[last, kind] + (slow_bead(x, y, i, a, j, b) if kind == PAIRED else 0)
            for rest, path in every_path(x, y, a, b, kind) if score > prices.IMPOSSIBLE / 2 else ():
                yield score + rest, ((i, a, j, b), *path)


@seeded(25)
@given(choices, choices)
def test_the_shortlist_holds_the_good_paths_and_the_lattice_weighs_them(source, target):
    texts = " ".join(SOURCE[number] for number in source), " ".join(TARGET[number] for number in target)
    learner = learner_for(*texts, seed=DICTIONARY[::4])
    halves = halves_of(learner)
    axes, cuts = [half.axis for half in halves], offer_cuts(*halves, 1.0, BeadModel.first())
    x, y = aligner.texts_of(*axes, cuts, learner.predicate(learner.first_state()).within(*axes), 1.0)
    band = band_around(np.zeros((0, 2)), x.cuts.at, y.cuts.at)
    steps = shortlist.shortlist(aligner._side(x, y, band), aligner._side(y, x, band.transposed()), PRICES)

    paths = sorted(every_path(x, y), reverse=True)
    best = paths[0][0]
    good = {step for score, path in paths if score >= best - shortlist.MARGINS[0] for step in path}
    assert set(map(tuple, steps.cuts.tolist())) == good

    paths = [(score, path) for score, path in paths if good.issuperset(path)]
    total, chance = np.logaddexp.reduce([score for score, _ in paths]), defaultdict(float)
    for score, path in paths:
        for step in path:
            chance[step] += math.exp(score - total)
    found = best_path(steps, x.cuts, y.cuts, PRICES)
    assert found.rival_chance == pytest.approx([chance[tuple(bead)] for bead in found.rivals], abs=1e-4)
    winners = [path for score, path in paths if score > best - 1e-4]
    assert found.beads.tolist() in [
        [[i0, i1, j0, j1] for i0, i1, j0, j1 in path if i0 < i1 and j0 < j1] for path in winners
    ]
