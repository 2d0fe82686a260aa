import csv

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from translate.storage import tmx

from bootstrap.exports.rounds import write_rounds
from bootstrap.gold.reading import read_gold
from db.records import Round
from lexicons.formats.escaping import one_line, unguarded
from samples.outputs import write_alignment
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.errors import SimrError
from simr.geometry import BitextMap
from simr.lines import line_spans

KO_EN = ("ko", "en")
BITEXT = Bitext(
    "part/one",
    '하나\x01😀\n둘\n셋\n옮김\n- "넷"\n빠짐\n',
    "One & <b>\nTwo,\tthree\n=Four\u2028four\nMoved\n",
)


def aligned(bitext, beads, confidence, moved=()):
    return Alignment(
        BitextMap.through([(0.5, 1 / 3)], (len(bitext.source), len(bitext.target))),
        line_spans(bitext.source),
        line_spans(bitext.target),
        np.array(beads),
        np.array(confidence),
        np.isin(np.arange(len(beads)), moved),
    )


ALIGNMENT = aligned(
    BITEXT,
    [(0, 1, 0, 1), (1, 3, 1, 2), (3, 4, 3, 4), (4, 5, 2, 3), (5, 6, 4, 4)],
    [1.0, 0.25, 0.5, 0.96, 0.7],
    moved=[2],
)


def written(out, **options):
    write_alignment(out, BITEXT, ALIGNMENT, KO_EN, **options)
    return {file.name.removeprefix("one."): file.read_bytes().decode() for file in (out / "part").iterdir()}


def table(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def tmx_pairs(path):
    return [(unit.source, unit.target) for unit in tmx.tmxfile.parsestring(path.read_bytes()).units]


def test_files_of_positions(tmp_path):
    files = written(tmp_path)
    assert set(files) == {"map.tsv", "beads", "pairs.tsv", "tmx", "gaps.tsv"}
    assert files["map.tsv"] == "x\ty\n0.0\t0.0\n0.5\t0.3\n21.0\t38.0\n"
    assert files["beads"] == "[0]:[0]:0.000\n[1, 2]:[1]:0.750\n[3]:[3]:0.500\n[4]:[2]:0.040\n[5]:[]:0.300\n"
    assert files["gaps.tsv"] == (
        "side\tstart\tend\tkind\ttext\n"
        "source\t9\t11\tmoved\t옮김\nsource\t18\t20\tunpaired\t빠짐\ntarget\t32\t37\tmoved\tMoved\n"
    )


def test_the_ladder_leaves_moved_passages_unpaired(tmp_path):
    rungs = written(tmp_path, extra_formats=["ladder"])["ladder"].replace("\t", " ").splitlines()
    assert rungs == [
        "0 0 1.000",
        "1 1 0.250",
        "3 2 0.000",
        "4 2 0.960",
        "5 3 0.000",
        "6 3 0.000",
        "6 4 0.000",
    ]


def test_files_of_text(tmp_path):
    files = written(tmp_path, extra_formats=["moses"])
    pairs = [("하나 😀", "One & <b>"), ("둘 셋", "Two, three"), ("옮김", "Moved"), ('- "넷"', "=Four four")]
    assert tmx_pairs(tmp_path / "part/one.tmx") == pairs
    assert list(zip(files["ko"].splitlines(), files["en"].splitlines(), strict=True)) == pairs
    assert table(tmp_path / "part/one.pairs.tsv")[3] == {
        "source": '\'- "넷"',
        "target": "'=Four four",
        "confidence": "0.960",
        "source_start": "12",
        "source_end": "17",
        "target_start": "21",
        "target_end": "31",
        "kind": "translation",
    }


@pytest.mark.parametrize(("min_confidence", "count"), [(0.5, 3), (0.99, 1), (2, 0)])
def test_min_confidence_thins_only_the_text(tmp_path, min_confidence, count):
    everything = written(tmp_path, extra_formats=["moses", "ladder"])
    files = written(tmp_path, extra_formats=["moses", "ladder"], min_confidence=min_confidence)
    assert {name for name in files if files[name] != everything[name]} == {"pairs.tsv", "tmx", "ko", "en"}
    assert len(tmx_pairs(tmp_path / "part/one.tmx")) == len(table(tmp_path / "part/one.pairs.tsv")) == count


def test_an_unknown_extra_format_is_refused(tmp_path):
    with pytest.raises(SimrError, match="moses, ladder, links"):
        written(tmp_path, extra_formats=["xliff"])


LINE = st.text(
    st.characters(codec="utf-8", exclude_characters="\n") | st.sampled_from("\"'=-&<\t\r "), max_size=8
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(st.tuples(LINE, LINE), max_size=4))
def test_any_text_reads_back_at_its_offsets(tmp_path_factory, lines):
    out = tmp_path_factory.getbasetemp()
    lines = [("처음", "First"), *lines]
    bitext = Bitext("any", *("\n".join(side) + "\n" for side in zip(*lines, strict=True)))
    alignment = aligned(bitext, [(i, i + 1, i, i + 1) for i in range(len(lines))], [1.0] * len(lines))
    write_alignment(out, bitext, alignment, KO_EN, extra_formats=["ladder"])
    expected = list(filter(all, ((one_line(source), one_line(target)) for source, target in lines)))
    rows = table(out / "any.pairs.tsv")
    assert tmx_pairs(out / "any.tmx") == expected
    assert [(unguarded(row["source"]), unguarded(row["target"])) for row in rows] == expected
    for row, (source, _) in zip(rows, expected, strict=True):
        assert one_line(bitext.source[int(row["source_start"]) : int(row["source_end"])]) == source
    for name in ("any.beads", "any.ladder"):
        assert read_gold(out / name, bitext, KO_EN).beads == [((i,), (i,)) for i in range(len(lines))]


def test_rounds(tmp_path):
    rounds = [Round(0, 5, 5, 0, 40, 0.5, 0, 12.5, None, 1.2), Round(1, 9, 6, 2, 90, 0.9, 7, 3.25, 2.5, 3.4)]
    write_rounds(tmp_path, rounds, chosen=1)
    assert (tmp_path / "rounds.tsv").read_text().replace("\t", "|").splitlines() == [
        "round|entries|estimated_error|gold_rms|chosen|gained|lost|points|coverage|movement",
        "0|5|12.500||0|5|0|40|0.5000|0.000",
        "1|9|3.250|2.500|1|6|2|90|0.9000|7.000",
    ]
