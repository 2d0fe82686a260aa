import csv
import subprocess
import sys
import unicodedata

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from translate.storage import tbx

from lexicons.entry import Entry
from lexicons.formats import FORMATS, read_lexicon, write_lexicon
from lexicons.formats.escaping import one_line
from simr.errors import InputError, SimrError

KO_EN = ("ko", "en")
PAIRS = [("학교", "school"), ("운영 체제", "operating system"), ("정부", "government")]
ENTRIES = [Entry(*pair, links=6, source_count=6, target_count=13, run=1, round=2) for pair in PAIRS]
FORMULAS = [("=가", "=SUM(A1)"), ("+나", "-ism"), ("@다", "'=x"), ("'라", "#if")]


def read(tmp_path, text, name="words.txt", languages=KO_EN, encoding="utf-8"):
    path = tmp_path / name
    path.write_bytes(text.encode(encoding))
    return read_lexicon(path, languages)


def table(path, delimiter="\t"):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter=delimiter))


@pytest.mark.parametrize(
    ("name", "first_lines"),
    [
        ("a.tsv", "source\ttarget\tscore\torigin\tlinks\tp_target\tp_source\trun\tround\tkind\n"),
        (
            "a.csv",
            "source,target,score,origin,links,p_target,p_source,run,round,kind\n학교,school,0.5142,learned,6,1.0,0.4615,1,2,word\n",
        ),
        ("a.dic", "school @ 학교\noperating system @ 운영 체제\n"),
        ("a.muse", "학교\tschool\n"),
        ("a.gma", "학교 <> school\n"),
        ("a.txt", "학교\tschool\n"),
        ("a.tbx", '<?xml version="1.0" encoding="UTF-8"?>\n<martif'),
    ],
)
def test_the_extension_chooses_the_format_and_the_content_tells_it(tmp_path, name, first_lines):
    assert write_lexicon(tmp_path / name, ENTRIES, KO_EN) == 3
    assert (tmp_path / name).read_bytes().decode().startswith(first_lines)
    lexicon = read_lexicon((tmp_path / name).rename(tmp_path / "unnamed"), KO_EN)
    assert (lexicon.pairs, lexicon.swapped, lexicon.unreadable) == (PAIRS, False, [])


@pytest.mark.parametrize("format", FORMATS)
@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.lists(st.tuples(*[st.text("ab é'\"=+-@#<>&,;\t\n\x01\u2028😀", max_size=6)] * 2), max_size=4))
def test_whatever_is_written_reads_back(tmp_path_factory, format, pairs):
    path = tmp_path_factory.getbasetemp() / f"round-trip.{format}"
    pairs = list(dict.fromkeys((one_line(source), one_line(target)) for source, target in pairs))
    written = write_lexicon(path, [Entry(*pair) for pair in pairs], ("fr", "en"), format=format)
    lexicon = read_lexicon(path, ("fr", "en"), format=format)
    assert lexicon.pairs == [pair for pair in pairs if pair in lexicon.pairs]
    assert (len(lexicon.pairs), lexicon.unreadable) == (written, [])
    if format in ("tsv", "csv", "xlsx", "tbx"):
        assert lexicon.pairs == list(filter(all, pairs))


@pytest.mark.parametrize(
    ("text", "swapped"),
    [
        ("학교\tschool\t0.9\n운영 체제\toperating system\n정부\tgovernment\ta note", False),
        ("school,학교\noperating system,운영 체제\ngovernment,정부\n", True),
        (
            "My terms\n\nNo;English;한국어\n1;school;학교\n2;operating system;운영 체제\n3;government;정부\n",
            True,
        ),
        (
            "Term (ko-KR),Note,Term (en_US)\n학교,,school\n운영 체제,IT,operating system\n정부,,government\n",
            False,
        ),
        ("source\ttarget\nschool\t학교\noperating system\t운영 체제\ngovernment\t정부\n", True),
        ("1,학교,school\n2,운영 체제,operating system\n3,정부,government\n", False),
        ("# a comment\n학교\tschool\n운영 체제\toperating system\n#old\tentry\n정부\tgovernment\n", False),
        ("학교 @ school\n운영 체제 @ operating system\n정부 @ government\n", True),
        ("학교 school\n운영 체제\toperating system\n정부 government\n학교 school\n", False),
        (
            unicodedata.normalize(
                "NFD", "학교,school\r\n운영\xa0체제 , operating  system\r\n정부,government"
            ),
            False,
        ),
    ],
)
def test_lists_as_people_keep_them(tmp_path, text, swapped):
    lexicon = read(tmp_path, text)
    assert (lexicon.pairs, lexicon.swapped, lexicon.unreadable) == (PAIRS, swapped, [])


@pytest.mark.parametrize("encoding", ["cp949", "utf-16", "utf-8-sig"])
def test_encodings(tmp_path, encoding):
    assert read(tmp_path, "".join(f"{ko},{en}\n" for ko, en in PAIRS), encoding=encoding).pairs == PAIRS


def test_a_header_orients_languages_of_one_script(tmp_path):
    lexicon = read(tmp_path, "English,French\nschool,école\n", languages=("fr", "en"))
    assert (lexicon.pairs, lexicon.swapped) == ([("école", "school")], True)


def test_names_of_languages_can_be_entries(tmp_path):
    assert len(read(tmp_path, "한국어\tKorean\n영어\tEnglish\n단어\tword\n번역\ttranslation\n").pairs) == 4


@pytest.mark.parametrize(
    "text",
    [
        "학교\tschool\n운영 체제\n\n\tgovernment\n물\twater\n",
        "학교,school\n#NAME?,ism\n\n정부,#N/A\n물,water\n",
        "school @ 학교\nsystem\n\n @ 정부\nwater @ 물\n",
    ],
)
def test_unreadable_rows_are_numbered(tmp_path, text):
    lexicon = read(tmp_path, text)
    assert (lexicon.pairs, lexicon.unreadable) == ([("학교", "school"), ("물", "water")], [2, 4])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("학교\n정부\n", "no readable entry"),
        ("target,score\nschool,0.5\n", "no source column"),
        ("ja,en\n学校,school\n", "columns for ja and en"),
        ('<?xml version="1.0"?><tmx/>', "not a TBX"),
        ('<martif><termEntry><langSet xml:lang="de"/></termEntry></martif>', "no terms in ko"),
    ],
)
def test_what_is_no_lexicon_of_these_languages_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=f"words.txt: .*{cause}"):
        read(tmp_path, text)


def test_unusable_formats_are_refused_before_writing(tmp_path):
    with pytest.raises(InputError, match="--format"):
        write_lexicon(tmp_path / "a.pdf", ENTRIES, KO_EN)
    with pytest.raises(SimrError, match="unknown lexicon format"):
        write_lexicon(tmp_path / "a.tsv", ENTRIES, KO_EN, format="pdf")
    with pytest.raises(InputError, match="must be a table"):
        write_lexicon(tmp_path / "a.tbx", ENTRIES, KO_EN, review=True)
    assert not list(tmp_path.iterdir())


def test_tbx_3_is_read_by_language_code(tmp_path):
    text = """<tbx xmlns="urn:iso:std:iso:30042:ed-2"><text><body><conceptEntry id="c1">
      <langSec xml:lang="en-US"><termSec><term>school</term></termSec>
        <termSec><term>academy</term></termSec></langSec>
      <langSec xml:lang="de"><termSec><term>Schule</term></termSec></langSec>
      <langSec xml:lang="ko-KR"><termSec><term><hi>학</hi>교</term></termSec></langSec></conceptEntry>
      <conceptEntry id="c2"><langSec xml:lang="ko"><termSec><term>정부</term></termSec></langSec>
    </conceptEntry></body></text></tbx>"""
    lexicon = read(tmp_path, text)
    assert (lexicon.pairs, lexicon.unreadable) == ([("학교", "school"), ("학교", "academy")], [6])


def test_an_independent_reader_opens_our_tbx(tmp_path):
    write_lexicon(tmp_path / "a.tbx", [Entry("연구\x01개발 😀", "R&D <b>")], KO_EN)
    [unit] = tbx.tbxfile.parsestring((tmp_path / "a.tbx").read_bytes()).units
    assert (unit.source, unit.target) == ("연구 개발 😀", "R&D <b>")


def test_formulas_stay_text(tmp_path):
    for name in ("a.tsv", "a.csv", "a.xlsx"):
        write_lexicon(tmp_path / name, [Entry(*pair) for pair in FORMULAS], KO_EN)
        assert read_lexicon(tmp_path / name, KO_EN).pairs == FORMULAS
    assert [row["target"] for row in table(tmp_path / "a.csv", ",")] == ["'=SUM(A1)", "'-ism", "''=x", "#if"]
    sheet = openpyxl.load_workbook(tmp_path / "a.xlsx").active
    assert {cell.data_type for cell in sheet["A"] + sheet["B"]} == {"s"}
    assert sheet["B2"].value == "=SUM(A1)"


def test_a_marked_review_sheet_gives_decisions(tmp_path):
    path = tmp_path / "review.xlsx"
    write_lexicon(path, [*ENTRIES, Entry("물", "water")], KO_EN, review=True)
    workbook = openpyxl.load_workbook(path)
    sheet = workbook.active
    assert sheet["J1"].value == "decision"
    sheet["J2"], sheet["J3"], sheet["J5"] = "O", " Reject", "maybe"
    workbook.save(path)
    lexicon = read_lexicon(path, KO_EN)
    assert lexicon.decisions == {PAIRS[0]: "accept", PAIRS[1]: "reject"}
    assert (lexicon.pairs, lexicon.unreadable) == ([PAIRS[0], PAIRS[2]], [5])
    assert read_lexicon(path, ("en", "ko")).decisions[("school", "학교")] == "accept"


def test_a_review_table_has_an_empty_column_to_mark(tmp_path):
    write_lexicon(tmp_path / "a.tsv", ENTRIES, KO_EN, review=True)
    assert [row["decision"] for row in table(tmp_path / "a.tsv")] == ["", "", ""]


def test_importing_loads_no_heavy_library():
    code = "import sys, lexicons.formats; print({'numba', 'scipy', 'lxml', 'openpyxl'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
