"""`simr export`, read back by other programs' readers."""

import json
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from lxml import html
from openpyxl import load_workbook
from translate.storage import tmx, xliff

from lexicons.formats.escaping import one_line, unguarded
from lexicons.formats.writing import workbook
from samples.reports import Row, record
from samples.runs import table
from simr.corrections import Correction

WATER, SCHOOL, SEA = (
    Row("물이다.", "It is water."),
    Row("학교다.", "A school.", 0.85),
    Row("바다다.", "The sea."),
)
GUESS = Row("불이다.", "It is late.", 0.2)
MESSY = [WATER, Row("x = 1", "x = 1", code=True), Row("Top", "Top"), SCHOOL, Row("4", "4"), GUESS, WATER]


def lines(path):
    return path.read_text(encoding="utf-8").splitlines()


READERS = {
    "tmx": lambda path: [
        (unit.source, unit.target) for unit in tmx.tmxfile.parsestring(path.read_bytes()).units
    ],
    "xlf": lambda path: [
        (unit.source, unit.target) for unit in xliff.xlifffile.parsestring(path.read_bytes()).units
    ],
    "tsv": lambda path: [(unguarded(row["source"]), unguarded(row["target"])) for row in table(path)],
    "xlsx": lambda path: [
        tuple(map(unguarded, row[:2])) for sheet in load_workbook(path) for row in list(sheet.values)[1:]
    ],
    "jsonl": lambda path: [(row["source"], row["target"]) for row in map(json.loads, lines(path))],
    "moses": lambda path: list(
        zip(lines(path.with_suffix(".ko")), lines(path.with_suffix(".en")), strict=True)
    ),
    "html": lambda path: [tuple(cell.text for cell in row.iter("td")) for row in html.parse(path).iter("tr")],
}


@pytest.fixture
def exported(simr):
    def export(*options, extension="tsv"):
        simr("export", f"memory.{extension}", *options)
        return READERS[extension](Path(f"memory.{extension}"))

    return export


def texts(*rows):
    return [row[:2] for row in rows]


@pytest.mark.parametrize("extension", READERS)
def test_every_format_holds_the_clean_pairs_or_none(store, exported, extension):
    record(store, {'100% <a> & "b"': MESSY, "other": [SEA, WATER]})
    assert exported(extension=extension) == texts(WATER, SCHOOL, SEA)
    assert exported("--min-confidence", 1, extension=extension) == []


TEXT = st.text(
    st.characters(codec="utf-8", exclude_characters="\n〔") | st.sampled_from("\"'=-&<%\t\r "), max_size=8
)


@settings(
    derandomize=True,
    max_examples=8,
    deadline=None,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(st.lists(st.tuples(TEXT, TEXT), min_size=1, max_size=6))
def test_any_text_reads_back(store, exported, pairs):
    rows = [Row(source + "가", target + "a") for source, target in pairs]
    run = record(store, {"any": rows})
    for extension in READERS:
        assert exported("--all", "--run", run, extension=extension) == [
            tuple(map(one_line, row[:2])) for row in rows
        ]


def test_what_is_left_out_is_counted(store, simr):
    record(store, {"messy": MESSY})
    assert simr("export", "memory.tmx").out == (
        "Wrote 2 pairs (ko-en) to memory.tmx.\n"
        "Left out 1 block of code, 1 copy, 1 bare number, 1 doubtful pair and 1 duplicate.\n"
    )
    assert Path("memory.tmx").read_text(encoding="utf-8").count('<prop type="x-document">messy</prop>') == 2


def test_the_least_confidence_and_keeping_everything(store, exported):
    record(store, {"messy": MESSY})
    assert exported("--min-confidence", 0.9) == texts(WATER)
    assert exported("--min-confidence", 0.2) == texts(WATER, SCHOOL, GUESS)
    assert exported("--all", "--min-confidence", 0.9) == texts(
        *(row for row in MESSY if row.confidence > 0.9)
    )
    assert exported("--all") == texts(*MESSY)
    kinds = "translation code copy translation number doubtful duplicate"
    assert [row["kind"] for row in table("memory.tsv")] == kinds.split()


def test_the_store_gives_each_text_once_in_one_direction(store, exported):
    record(store, {"first": [WATER, GUESS]})
    record(
        store,
        {"again": [Row(WATER.target, WATER.source), Row(GUESS.target, GUESS.source)]},
        languages=("en", "ko"),
    )
    record(
        store,
        {"guess": [WATER, GUESS], "sea": [SEA], "stray": [SCHOOL]},
        doubtful=["guess"],
        unrelated=["stray"],
    )
    record(store, {"unfinished": [SCHOOL]}, finish=False)
    assert exported("--all") == texts(WATER, GUESS, SEA)
    assert [(row["document"], row["source_end"]) for row in table("memory.tsv")][::2] == [
        ("again", "4"),
        ("sea", "4"),
    ]
    assert exported("--run", 1) == texts(WATER)
    assert exported("--run", 3, "--langs", "en-ko") == [SEA[1::-1]]


def test_regions_are_not_mixed_and_are_written(store, simr, exported):
    record(store, {"br": [Row("O ônibus.", "The bus.")]}, languages=("pt-BR", "en"))
    record(store, {"pt": [Row("O autocarro.", "The bus.")]}, languages=("pt-PT", "en"))
    assert "holds pt-BR,en, pt-PT,en; choose" in simr("export", "m.tmx", "--langs", "pt-en", status=2).err
    assert exported("--langs", "pt-PT,en", extension="tmx") == [("O autocarro.", "The bus.")]
    assert b'<tuv xml:lang="pt-PT">' in Path("memory.tmx").read_bytes()


def test_corrections_are_honoured_also_in_a_doubtful_document(store, simr, exported):
    run = record(
        store,
        {"sure": [WATER, SCHOOL, GUESS, SEA], "shaky": [Row("산", "hill"), Row("강", "river")]},
        doubtful=["shaky"],
    )
    water, school, guess, sea = store.alignment(run, 1, 0).pairs()
    made = [
        Correction(water.source, water.target, "left out"),
        Correction(school.source, school.target, wording=("학교이다.", None)),
        Correction((guess.source[0], sea.source[1]), (guess.target[0], sea.target[1])),
    ]
    store.corrections.save(store.bitext(run, 0), run, "mend", made)
    store.corrections.save(store.bitext(run, 1), run, "confirm", [Correction((0, 1), (0, 4))])
    reworded, merged = ("학교이다.", "A school."), ("불이다. 바다다.", "It is late. The sea.")
    assert exported() == [reworded, merged, ("산", "hill")]
    assert exported("--one-to-one") == [reworded, ("산", "hill")]


def test_a_workbook_goes_on_to_further_sheets_and_refuses_a_cell_too_long(store, simr, exported, monkeypatch):
    monkeypatch.setattr(workbook, "SHEET_ROWS", 3)
    record(store, {"three": [WATER, SCHOOL, SEA]})
    assert exported(extension="xlsx") == texts(WATER, SCHOOL, SEA)
    assert load_workbook("memory.xlsx").sheetnames == ["memory", "memory 2"]
    record(store, {"long": [Row("가" * 40_000, "Long")]})
    assert "too long for a workbook's cell" in simr("export", "memory.xlsx", status=2).err
    assert len(READERS["xlsx"]("memory.xlsx")) == 3


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("memory.doc", "its extension names no format"),
        ("memory.tmx --format po", "unknown memory format"),
        ("simr.db --format tmx", "this is the store itself"),
        ("memory.tmx --run 2", "run 2 is unfinished"),
        ("memory.tmx --run 1 --langs fr-en", "run 1 is ko-en, not fr-en"),
        ("memory.tmx --langs fr-en", "holds no fr-en texts, only ko-en"),
    ],
)
def test_refusals(store, simr, arguments, cause):
    record(store, {"one": [WATER]})
    record(store, {"two": [SEA]}, finish=False)
    assert cause in simr("export", *arguments.split(), status=2).err
    assert not Path("memory.tmx").exists()
