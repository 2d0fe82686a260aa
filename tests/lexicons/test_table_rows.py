import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicons.files.input_file import InputFile
from lexicons.files.tables import read_sheets
from lexicons.formats.columns import fullest
from samples.files import write

CELLS = st.text('ab 학교,;"', min_size=1).map(str.strip).filter(bool)


def read_rows(path, languages=()):
    return fullest(read_sheets(InputFile(path, tuple(languages)))).rows


@pytest.mark.parametrize(
    ("name", "content", "first"),
    [
        ("a.tsv", " 학교 \tschool\n\n물\twater, rain\t\n", 1),
        ("a.csv", '학교,school\r\n,\r\n물, "water, rain"\r\n', 1),
        ("a.csv", "학교;school\n\n물;water, rain\n", 1),
        ("a.csv", "sep=|\n학교|school\n\n물|water, rain\n", 2),
        ("a.csv", "학교\tschool\n\n물\twater, rain\n".encode("utf-16"), 1),
        ("a.txt", "학교\tschool\n\n물\twater, rain\n".encode("cp949"), 1),
    ],
)
def test_ways_to_save_one_table(tmp_path, name, content, first):
    rows = read_rows(write(tmp_path / name, content), languages=["ko", "en"])
    assert rows == [(first, ["학교", "school"]), (first + 2, ["물", "water, rain"])]


@pytest.mark.parametrize("text", ['a\t"b\nc\td\ne\tf\n', '"a\tb\nc"\td\n', 'a\t"b\nc"\td\n', '"a" b\tc\n'])
def test_stray_quotes_in_a_tsv_are_text(tmp_path, text):
    rows = read_rows(write(tmp_path / "a.tsv", text))
    assert [cells for _, cells in rows] == [line.split("\t") for line in text.splitlines()]


def test_a_quoted_cell_may_span_lines(tmp_path):
    rows = read_rows(write(tmp_path / "a.tsv", 'a\t"b\nc"\nd\te\n'))
    assert rows == [(1, ["a", "b\nc"]), (3, ["d", "e"])]


@settings(derandomize=True, deadline=None)
@given(st.lists(st.lists(CELLS, min_size=2, max_size=2), min_size=1), st.sampled_from("\t;,"))
def test_what_csv_writes_is_read_back(tmp_path_factory, rows, delimiter):
    rows = [["source", "target"], *rows]
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    path = write(tmp_path_factory.getbasetemp() / "round-trip.csv", text.getvalue())
    assert [cells for _, cells in read_rows(path)] == rows


def test_workbook_with_a_cover_sheet(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["Glossary"])
    sheet = workbook.create_sheet()
    for row in (["학교", " school ", 3], [], [None, "water"]):
        sheet.append(row)
    workbook.save(tmp_path / "a.xlsx")
    assert read_rows(tmp_path / "a.xlsx") == [(1, ["학교", "school", "3"]), (3, ["", "water"])]
