"""Anchors, units, code and skipped text, wherever they stand."""

import numpy as np
from hypothesis import assume, given
from hypothesis import strategies as st

from samples.invented import DICTIONARY, alignment_by, assert_sound, invented_sentences, loop_for, seeded
from simr.axes.composition import compose
from simr.bitext import Bitext, Marks
from simr.copies import with_originals_skipped
from simr.lines import line_spans

COUNT = 30
SENTENCES = invented_sentences(COUNT)
SPANS = [list(map(tuple, line_spans("\n".join(side)).tolist())) for side in SENTENCES]
SEED = DICTIONARY[::3]
numbers = st.sets(st.integers(0, COUNT - 1), min_size=1, max_size=5).map(sorted)


def aligned(joint, marks):
    texts = [joint.join(side) for side in SENTENCES]
    return alignment_by(loop_for(*texts, seed=SEED, marks=marks, lines=joint == "\n"), rounds=1), texts


@seeded(25)
@given(numbers, numbers, st.sampled_from(" \n"))
def test_any_rising_anchors_hold(source, target, joint):
    anchors = [(SPANS[0][i], SPANS[1][j]) for i, j in zip(source, target, strict=False)]
    alignment, texts = aligned(joint, tuple(Marks(anchors=side) for side in zip(*anchors, strict=True)))
    assert_sound(alignment, *texts, lines=joint == "\n")
    assert {(*anchor, 1.0) for anchor in anchors} <= set(alignment.pairs())


@seeded(15)
@given(numbers, numbers)
def test_no_pair_runs_across_units(source, target):
    count = min(len(source), len(target))
    edges = [[0, *(at or 1 for at in side[:count]), COUNT] for side in (source, target)]
    units = [
        (SPANS[0][i0][0], SPANS[0][i1 - 1][1], SPANS[1][j0][0], SPANS[1][j1 - 1][1])
        for i0, i1, j0, j1 in zip(edges[0], edges[0][1:], edges[1], edges[1][1:], strict=False)
        if i0 < i1 and j0 < j1
    ]
    assume(len(units) > count)
    marks = Marks(units=tuple(unit[:2] for unit in units)), Marks(units=tuple(unit[2:] for unit in units))
    alignment, texts = aligned(" ", marks)
    assert_sound(alignment, *texts)
    for (x0, x1), (y0, y1), _ in alignment.pairs():
        assert any(a <= x0 and x1 <= b and c <= y0 and y1 <= d for a, b, c, d in units)


@seeded(60)
@given(st.lists(st.tuples(st.text("ab é\n", min_size=1, max_size=6), st.booleans()), min_size=1, max_size=8))
def test_every_character_leads_back_past_what_is_skipped(pieces):
    text, skipped = "", []
    for piece, is_skipped in pieces:
        skipped += [(len(text), len(text) + len(piece))] * is_skipped
        text += piece
    marks = Marks().skipping(skipped)
    composed, offsets = compose(text, marks)
    assert composed == marks.passage(text, 0, len(text))
    spans = offsets.restore_spans(np.arange(len(composed))[:, None] + np.array([0, 1]))
    assert "".join(text[start:end] for start, end in spans) == composed


def test_a_passage_left_untranslated_is_not_taken_for_a_kept_original():
    source, target = SENTENCES
    half = Bitext(
        "a", "\n".join(source[:10] + target[10:20] + source[20:25] + target[25:]), "\n".join(target)
    )
    assert with_originals_skipped(half).marks == half.marks
    both = Bitext("a", "\n".join(map("\n".join, zip(target, source, strict=True))), "\n".join(target))
    kept = with_originals_skipped(both).marks[0].passage(both.source, 0, len(both.source))
    assert kept.split() == " ".join(source).split()
