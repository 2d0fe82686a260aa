"""Anchors, units and kept originals, as `read_inputs` marks them."""

from itertools import combinations, pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bootstrap import Progress, Settings, run
from bootstrap.gold.anchors import longest_chain
from bootstrap.inputs.reading import read_inputs
from bootstrap.workers import fetch
from bootstrap.workers.local import LocalWorkers
from db import Store
from samples.files import TEXTS, write
from simr.corrections import Correction
from simr.errors import SimrError
from simr.lines import line_spans

KO, EN = TEXTS["ko"], TEXTS["en"]
UNITS = list(zip(KO.splitlines(), EN.splitlines(), strict=True))


class Heard(Progress):
    def __init__(self):
        self.notes = []

    def note(self, message):
        self.notes.append(message)


def read(source=None, target=None, **options):
    if source is None:
        source, target = write(Path("a.ko.txt"), KO), write(Path("a.en.txt"), EN)
    heard = Heard()
    with LocalWorkers(1, heard.advanced) as workers:
        inputs = read_inputs(source, target, Settings(langs="ko-en", **options), workers, heard)
        bundles = fetch(workers, inputs.bundles.held)
        return inputs, [bitext for bundle in bundles for bitext in bundle.documents], heard.notes


def anchored(bitext):
    sides = zip((bitext.source, bitext.target), bitext.marks, strict=True)
    return list(
        zip(*([text[start:end] for start, end in marks.anchors] for text, marks in sides), strict=True)
    )


def tmx(units):
    segments = (
        f'<tu><tuv xml:lang="en"><seg>{en}</seg></tuv><tuv xml:lang="ko"><seg>{ko}</seg></tuv></tu>'
        for ko, en in units
    )
    return f"<tmx><body>{''.join(segments)}</body></tmx>"


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("x.tsv", "".join(f"{ko}\t{en}\n" for ko, en in (UNITS[2], UNITS[0]))),
        ("x.tsv", "".join(f"{en}\t{ko}\n" for ko, en in (UNITS[0], UNITS[2], UNITS[0]))),
        ("x.tmx", tmx(UNITS[::2])),
        ("x.beads", "[2]:[2]\n[0]:[0]\n"),
    ],
)
def test_anchors_in_any_format_and_order(name, content):
    inputs, bitexts, notes = read(anchors=write(Path(name), content))
    assert (anchored(bitexts[0]), notes) == (UNITS[::2], [])
    assert Path(name) in inputs.files


def test_rows_that_cannot_be_used_are_named():
    rows = [
        "도서관\tlibrary",
        "카페\tcafé",
        "박물관\tmuseum",
        "문을\tclosed",
        "카드가\tcard",
        "빌릴\tmorning",
    ]
    _, bitexts, notes = read(anchors=write(Path("x.tsv"), "\n".join(rows)))
    assert anchored(bitexts[0]) == [("도서관은", "library"), ("카페와", "café"), ("카드가", "card")]
    assert [note.removeprefix("Anchors left out, since they ") for note in notes] == [
        "do not occur in the texts: 1 in x.tsv (row 3)",
        "occur more than once (quote more of them): 1 in x.tsv (row 4)",
        "cross or overlap others: 1 in x.tsv (row 6)",
    ]


def test_a_table_s_own_offsets_settle_a_repeated_text():
    source, target = KO.rindex("문을"), EN.index("closed")
    header = "source\ttarget\tsource_start\tsource_end\ttarget_start\ttarget_end\n"
    row = f"문을\tclosed\t{source}\t{source + 2}\t{target}\t{target + 6}\n"
    _, bitexts, _ = read(anchors=write(Path("x.tsv"), header + row))
    assert bitexts[0].marks[0].anchors == ((source, source + 2),)


def test_with_lines_an_anchor_is_its_whole_lines():
    _, bitexts, notes = read(
        anchors=write(Path("x.tsv"), "도서관\tlibrary\n아침\tcafé\n카드\tcard\n"), lines=True
    )
    assert anchored(bitexts[0]) == UNITS[::2]
    assert notes == ["Anchors left out, since they cross or overlap others: 1 in x.tsv (row 2)"]


@pytest.mark.parametrize("anchors", ["all.tsv", "anchors"])
def test_anchors_for_a_folder(anchors):
    for name, (ko, en) in zip("abc", UNITS, strict=True):
        write(Path(f"ko/{name}.txt"), ko), write(Path(f"en/{name}.txt"), en)
    write(Path("all.tsv"), "카페와\tcafé\n"), write(Path("anchors/b.pairs.tsv"), "카페와\tcafé\n")
    _, bitexts, _ = read("ko", "en", anchors=anchors)
    assert list(map(anchored, bitexts)) == [[], [("카페와", "café")], []]


SPANS = st.tuples(st.integers(0, 12), st.integers(1, 4)).map(lambda span: (span[0], sum(span)))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.sets(st.tuples(SPANS, SPANS), max_size=7))
def test_no_longer_chain_exists(anchors):
    def rises(chain):
        return all(a[side][1] <= b[side][0] for a, b in pairwise(chain) for side in (0, 1))

    chain = longest_chain(anchors)
    assert rises(chain) and anchors.issuperset(chain)
    assert not any(map(rises, combinations(sorted(anchors), len(chain) + 1)))


def test_resplit_marks_the_units_of_a_memory():
    inputs, bitexts, _ = read(write(Path("m.tmx"), tmx(UNITS)), resplit=True)
    [bitext] = bitexts
    assert (inputs.method, inputs.lines) == ("refined", False)
    assert [bitext.target[start:end] for start, end in bitext.marks[1].units] == EN.splitlines()


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (None, {"resplit": True}, "memory or table"),
        ("m.tmx", {"resplit": True, "lines": True}, "--lines"),
        ("m.tmx", {"anchors": "x.tsv"}, "paired already"),
        (None, {"anchors": "x.tsv", "refine": False}, "--no-refine"),
        (None, {"anchors": "x.tsv"}, r"no usable anchor.*row 1"),
        (None, {"anchors": "none.tsv"}, "no such file"),
        (None, {"anchors": "x.map.tsv"}, "is a map"),
    ],
)
def test_options_that_do_not_suit(source, options, cause):
    (
        write(Path("m.tmx"), tmx(UNITS)),
        write(Path("x.tsv"), "박물관\tmuseum\n"),
        write(Path("x.map.tsv"), "x\ty\n5\t9\n"),
    )
    with pytest.raises(SimrError, match=cause):
        read(source, **options)


def test_an_original_beside_its_translation_is_skipped_and_counted():
    source = write(Path("b.ko.txt"), "".join(f"{en}\n{ko}\n" for ko, en in UNITS))
    _, bitexts, notes = read(source, write(Path("b.en.txt"), EN))
    [bitext] = bitexts
    assert bitext.marks[0].passage(bitext.source, 0, len(bitext.source)).split() == KO.split()
    assert notes == ["Lines that repeat the other text beside their translation, passed over: 3 in b.ko.txt"]


def test_many_files_that_fail_alike_are_one_line():
    for number in range(30):
        write(Path(f"ko/{number}.txt"), KO if number < 2 else ""), write(Path(f"en/{number}.txt"), EN)
    inputs, _, notes = read("ko", "en")
    assert notes == [
        "Skipped ko/10.txt: is empty: it holds no text (and 27 more like it; documents.tsv lists them)"
    ]
    assert inputs.paths == [(Path(f"ko/{number}.txt"), Path(f"en/{number}.txt")) for number in (0, 1)]
    assert [each.status for each in inputs.passed_over] == ["skipped"] * 28


def test_confirmed_corrections_are_anchors_unless_the_file_contradicts_them():
    _, bitexts, _ = read()
    result = run("a.ko.txt", "a.en.txt", Settings(out=None, max_rounds=0, jobs=1, force=True))
    sources, targets = (line_spans(text).tolist() for text in (KO, EN))
    made = [Correction(tuple(sources[line]), tuple(targets[line])) for line in (0, 2)]
    with Store("simr.db") as store:
        store.corrections.save(bitexts[0], result.run, "confirm", made)
    assert anchored(read()[1][0]) == UNITS[::2]
    _, bitexts, _ = read(anchors=write(Path("x.tsv"), "카페와\tcard\n"))
    assert anchored(bitexts[0]) == [UNITS[0], ("카페와", "card")]
