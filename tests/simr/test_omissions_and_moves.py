import numpy as np
import pytest

from samples.invented import (
    DICTIONARY,
    alignment_by,
    assert_sound,
    ends_of,
    invented_sentences,
    loop_for,
    maps_by,
    paired_text,
)
from simr.estimation import estimated_error
from simr.geometry import rms
from simr.refinement import sections

SOURCE, TARGET = invented_sentences(240)
SEED = DICTIONARY[::2]
KEPT = {
    "nothing omitted": range(240),
    "start": range(70, 240),
    "middle": [*range(80), *range(160, 240)],
    "end": range(170),
    "first half only": range(120),
    "second half only": range(120, 240),
}


@pytest.mark.parametrize("case", KEPT)
def test_an_omission_is_named_and_all_the_rest_is_paired(case):
    texts = " ".join(SOURCE), " ".join(TARGET[number] for number in KEPT[case])
    alignment = alignment_by(loop_for(*texts, seed=SEED))
    assert_sound(alignment, *texts)
    assert paired_text(alignment, *texts) == [(SOURCE[number], TARGET[number]) for number in KEPT[case]]
    omitted = " ".join(sentence for number, sentence in enumerate(SOURCE) if number not in KEPT[case])
    gaps = [(gap.side, gap.kind, texts[0][gap.start : gap.end]) for gap in alignment.gaps()]
    assert gaps == [("source", "unpaired", omitted)] * bool(omitted)


@pytest.mark.parametrize("case", KEPT)
def test_plain_simr_recovers_straight_after_an_omission(case):
    kept = [TARGET[number] for number in KEPT[case]]
    texts = " ".join(SOURCE), " ".join(kept)
    alignment = alignment_by(loop_for(*texts, seed=SEED, method="plain"))
    assert_sound(alignment, *texts)
    gold = np.column_stack([np.array(ends_of(SOURCE))[list(KEPT[case])], ends_of(kept)])
    assert rms(alignment.map.errors(gold)) < 5


def test_swapping_the_texts_mirrors_the_beads():
    texts = " ".join(SOURCE), " ".join(TARGET[:80] + TARGET[160:])
    forward = alignment_by(loop_for(*texts, seed=SEED))
    backward = alignment_by(loop_for(*texts[::-1], seed=[pair[::-1] for pair in SEED]))
    assert backward.beads[:, [2, 3, 0, 1]].tolist() == forward.beads.tolist()


def test_swapped_passages_are_both_aligned():
    texts = " ".join(SOURCE), " ".join(TARGET[:60] + TARGET[90:170] + TARGET[60:90] + TARGET[170:])
    alignment = alignment_by(loop_for(*texts, seed=SEED))
    assert_sound(alignment, *texts)
    assert paired_text(alignment, *texts) == list(zip(SOURCE, TARGET, strict=True))
    assert alignment.beads[alignment.moved, 0].tolist() == list(range(60, 90))
    assert [(gap.side, gap.kind) for gap in alignment.gaps()] == [("source", "moved"), ("target", "moved")]


def test_sections_give_the_result_of_the_whole(monkeypatch):
    loop = loop_for(" ".join(SOURCE), " ".join(TARGET[:100] + TARGET[110:]), seed=SEED)
    whole, align, parts = alignment_by(loop), sections.align, []
    monkeypatch.setattr(sections, "SECTION_CHAINS", 50)
    monkeypatch.setattr(sections, "MIN_CHAINS", 50)
    monkeypatch.setattr(sections, "align", lambda *part: parts.append(part) or align(*part))
    sectioned = alignment_by(loop)
    assert len(parts) >= 5
    assert sectioned.beads.tolist() == whole.beads.tolist()
    assert sectioned.confidence == pytest.approx(whole.confidence, abs=0.01)


def test_unrelated_texts_are_not_supported():
    def relatedness(target):
        loop = loop_for(" ".join(SOURCE), " ".join(target), seed=SEED)
        return maps_by(loop).summaries[0].relatedness

    assert relatedness(TARGET).supported
    assert relatedness(invented_sentences(241)[1]).is_unrelated(has_learned=True)


def test_the_estimated_error_rises_as_the_lexicon_thins():
    def estimate(seed):
        loop = loop_for(" ".join(SOURCE), " ".join(TARGET), seed=seed, method="plain")
        return estimated_error([maps_by(loop).summaries[0].uncertainty], movement=0.0)

    assert estimate(DICTIONARY) < estimate(DICTIONARY[:60]) < estimate([])
