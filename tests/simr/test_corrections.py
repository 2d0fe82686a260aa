"""Corrections as values: which hold, what they make of an alignment, and how they carry over."""

import unicodedata

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from simr.bitext import Bitext
from simr.boxes import Boxes
from simr.corrections import NOTHING, Correction, anchors_of, corrected, in_force
from simr.corrections.portable import from_portable, to_portable
from simr.geometry import BitextMap
from simr.lines import line_spans
from simr.refinement.assembly import PairedSpans, Segments, assemble

LINES = 8
BITEXT = Bitext(
    "lines",
    "\n".join(f"한글 {line}번 줄" for line in range(LINES)),
    "\n".join(f"café ﬁle number {line}" for line in range(LINES)),
)
TEXTS = BITEXT.source, BITEXT.target
SOURCE, TARGET = ([tuple(span) for span in line_spans(text).tolist()] for text in TEXTS)
quick = settings(derandomize=True, deadline=None, max_examples=150)


def line_by_line(unpaired=()):
    lines = [line for line in range(LINES) if line not in unpaired]
    spans = Boxes(np.array(SOURCE)[lines], np.array(TARGET)[lines])
    return assemble(
        BitextMap.through(spans.stops, tuple(map(len, TEXTS))),
        PairedSpans(spans, np.full(len(lines), 0.9), np.zeros(len(lines), bool)),
        *(Segments(np.array(side), np.full(LINES, 0.7)) for side in (SOURCE, TARGET)),
    )


def beads(alignment):
    return [((a, b), (c, d)) for a, b, c, d in alignment.spans().tolist()]


def spans_in(text):
    letters = [at for at, character in enumerate(text) if not character.isspace()]
    ends = st.tuples(st.integers(0, len(letters) - 1), st.integers(0, 20))
    spans = ends.map(lambda at: (letters[at[0]], letters[min(sum(at), len(letters) - 1)] + 1))
    return st.one_of(spans, spans, st.just(NOTHING))


histories = st.lists(
    st.builds(
        Correction,
        *map(spans_in, TEXTS),
        st.sampled_from(["confirmed", "left out", "realigned", "withdrawn"]),
        st.just(("mended", None)),
        st.just(1.0),
        st.booleans(),
    ).filter(lambda correction: correction.spans != (NOTHING, NOTHING)),
    max_size=6,
)


@quick
@given(histories)
def test_each_correction_is_one_bead_and_no_text_is_lost_or_doubled(history):
    corrections = in_force(history)
    alignment, by_bead = corrected(line_by_line(unpaired=[3]), BITEXT, corrections)
    assert sorted(by_bead.values()) == sorted(corrections)
    assert all(beads(alignment)[bead] == correction.spans for bead, correction in by_bead.items())
    assert all(alignment.confidence[bead] == 1 for bead in by_bead)
    for text, spans in zip(TEXTS, alignment.boxes(), strict=True):
        held = "".join(text[start:end] for start, end in sorted(spans.tolist()))
        assert "".join(held.split()) == "".join(text.split())
    on_map = alignment.spans()[alignment.paired & ~alignment.moved]
    assert np.all(np.diff(on_map, axis=0) > 0)


@quick
@given(histories)
def test_anchors_rise_in_both_texts(history):
    for side in anchors_of(in_force(history)):
        assert np.all(np.diff(side.ravel()) >= 0)


@quick
@given(histories, st.sampled_from(["NFC", "NFD", "NFKC"]), st.sampled_from([" ", "", "\r\n\n  "]))
def test_corrections_find_their_text_under_any_spacing_form_and_direction(history, form, space):
    def written(text):
        return space + space.join(unicodedata.normalize(form, text).split())

    def quoted(text, span):
        return "".join(unicodedata.normalize("NFKC", text[slice(*span)]).split())

    other = Bitext("other", written(BITEXT.target), written(BITEXT.source))
    assert other.fingerprint() == BITEXT.fingerprint()
    portable = to_portable(history, BITEXT)
    assert from_portable(portable, BITEXT) == history
    for before, after in zip(history, from_portable(portable, other), strict=True):
        assert quoted(other.target, after.target) == quoted(BITEXT.source, before.source)
        assert quoted(other.source, after.source) == quoted(BITEXT.target, before.target)
        assert after.wording == (None, "mended")


def test_a_later_correction_replaces_those_that_it_overlaps():
    first, second = Correction(SOURCE[1], TARGET[1]), Correction(SOURCE[2], TARGET[2])
    crossed = Correction(SOURCE[5], TARGET[1])
    assert in_force([first, second, crossed]) == [second, crossed]
    assert in_force([first, second, first._replace(standing="withdrawn")]) == [second]
    assert in_force([first, crossed._replace(standing="realigned")]) == [first]


def test_other_beads_stay_as_they_were():
    merged = Correction((SOURCE[0][0], SOURCE[1][1]), (TARGET[0][0], TARGET[1][1]))
    before = line_by_line(unpaired=[4])
    after, by_bead = corrected(before, BITEXT, [merged])
    assert by_bead == {0: merged}
    assert after.beads.tolist() == [[0, 2, 0, 2], *before.beads[2:].tolist()]
    assert after.confidence.tolist() == [1, *before.confidence[2:]]


def test_unpaired_lines_are_one_bead_and_keep_their_numbers():
    lone = (
        Correction((SOURCE[1][0], SOURCE[3][1]), NOTHING),
        Correction(NOTHING, (TARGET[1][0], TARGET[3][1])),
    )
    after, _ = corrected(line_by_line(), BITEXT, lone)
    assert after.beads[1:4].tolist() == [[1, 1, 1, 4], [1, 4, 1, 1], [4, 5, 4, 5]]


def test_what_is_left_of_a_pair_is_doubtful():
    opening = Correction((0, 2), (0, 4))
    after, _ = corrected(line_by_line(), BITEXT, [opening])
    assert beads(after)[:2] == [opening.spans, ((3, SOURCE[0][1]), (5, TARGET[0][1]))]
    assert after.confidence[1] < 0.5
    assert after.map.target_at(2) == 4


def test_a_pair_across_others_is_moved_and_frees_its_old_partners():
    after, by_bead = corrected(line_by_line(), BITEXT, [Correction(SOURCE[1], TARGET[5])])
    assert np.flatnonzero(after.moved).tolist() == list(by_bead)
    assert {(SOURCE[5], NOTHING), (NOTHING, TARGET[1])} <= set(beads(after))


def test_only_confirmed_pairs_in_their_place_are_anchors():
    corrections = [
        Correction(SOURCE[0], TARGET[7]),
        Correction(SOURCE[1], TARGET[1]),
        Correction(SOURCE[2], TARGET[2], "left out"),
        Correction(SOURCE[3], TARGET[3], moved=True),
        Correction(SOURCE[4], NOTHING),
        Correction(SOURCE[5], TARGET[5]),
    ]
    assert anchors_of(corrections).source.tolist() == [list(SOURCE[1]), list(SOURCE[5])]
