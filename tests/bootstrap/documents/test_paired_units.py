"""One file that holds both languages."""

import textwrap
from pathlib import Path

import pytest

from bootstrap.documents import read_corpus
from samples.files import TEXTS, all_bitexts, units_of, word, workbook, write
from simr.bitext import Bitext
from simr.errors import InputError

KO, EN = TEXTS["ko"], TEXTS["en"]
UNITS = list(zip(KO.splitlines(), EN.splitlines(), strict=True))
TMX = """<?xml version="1.0"?><!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="ko-KR"/><body>
<tu><tuv xml:lang="EN-US"><seg>A <bpt i="1">&lt;b></bpt><hi>big</hi><ept i="1">&lt;/b></ept>
 school</seg></tuv><tuv xml:lang="ko-KR"><note>checked</note><seg>큰 학교</seg></tuv></tu>
<tu><tuv xml:lang="ko"><seg>번역 없음</seg></tuv>{more}</tu>
<tu><tuv lang="ko"><seg>물</seg></tuv><tuv lang="en"><seg>water</seg></tuv></tu>
</body></tmx>"""


def test_tmx(tmp_path):
    corpus = read_corpus(write(tmp_path / "memory.tmx", TMX.format(more="").encode("utf-16")), None)
    assert (corpus.languages, corpus.segmented) == (("ko", "en"), True)
    assert all_bitexts(corpus) == [Bitext("memory", "큰 학교\n물\n", "A big school\nwater\n")]


def test_tmx_with_three_languages(tmp_path):
    path = write(tmp_path / "a.tmx", TMX.format(more='<tuv xml:lang="ja"><seg>訳なし</seg></tuv>'))
    for languages in (None, ("ko", "fr")):
        with pytest.raises(InputError, match=r"en-US, ko-KR, ko, ja.*--langs"):
            read_corpus(path, None, languages=languages)
    assert all_bitexts(read_corpus(path, None, languages=("ja", "ko"))) == [
        Bitext("a", "訳なし\n", "번역 없음\n")
    ]


@pytest.mark.parametrize("languages", [None, ("ko", "en")])
@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("", "{ko}\t{en}"),
        ("", "{number}\t{ko}\t{en}\t0.9"),
        ("Library notice\n\n한국어\tEnglish\n", "{ko}\t{en}"),
        ("ID\tko\teng\tNote\n", "row{number}\t{ko}\t{en}\tchecked"),
        ("target\tsource\tstatus\n", "{en}\t{ko}\tdone"),
    ],
)
def test_table_layouts(tmp_path, head, row, languages):
    rows = "".join(row.format(number=n, ko=ko, en=en) + "\n" for n, (ko, en) in enumerate(UNITS))
    corpus = read_corpus(write(tmp_path / "a.tsv", head + rows), None, languages=languages)
    assert (corpus.languages, all_bitexts(corpus)) == (("ko", "en"), [Bitext("a", KO, EN)])


def test_columns_follow_the_given_languages(tmp_path):
    path = write(tmp_path / "a.tsv", "".join(f"{ko}\t{en}\n" for ko, en in UNITS))
    assert all_bitexts(read_corpus(path, None, languages=("en", "ko"))) == [Bitext("a", EN, KO)]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.txt", KO, "second file"),
        ("a.txt", "First, we read.\nThen, we write.\n", "second file"),
        ("a.html", KO, "second file"),
        ("a.csv", "물,water\n불,fire\n예,yes, sir\n흙,earth\n", "row 3 has 3 cells"),
        ("a.tsv", "", "is empty"),
        ("a.tmx", "<tmx><body/></tmx>", "is empty"),
        ("a.xml", "<book/>", "is DocBook"),
    ],
)
def test_unusable_alone(tmp_path, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read_corpus(write(tmp_path / name, content), None, languages=("ko", "en"))


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ('<ph type="lb">&lt;br/></ph>', "on time"),
        ('<ph x="1"/>', "on time"),
        ("<ph>\\-</ph>", "ontime"),
        ("<bpt>&lt;b></bpt>", "ontime"),
    ],
)
def test_a_code_between_words(tmp_path, code, text):
    unit = f'<tuv xml:lang="ko"><seg>제때</seg></tuv><tuv xml:lang="en"><seg>on{code}time</seg></tuv>'
    assert units_of(tmp_path / "a.tmx", f"<tmx><tu>{unit}</tu></tmx>") == [("제때", text)]


def test_a_row_with_an_unquoted_comma_is_named():
    corpus = read_corpus(write(Path("a.csv"), "ko,en\n예.,Yes, sir.\n물.,Water.,\n"), None)
    assert all_bitexts(corpus) == [Bitext("a", "물.\n", "Water.\n")]
    assert corpus.notes.lines() == ["Rows left out for a delimiter that lacks quotes: 1 in a.csv (row 2)"]


def test_the_sheets_of_a_workbook(tmp_path):
    sheets = {
        "Cover": [["Client", "Library"]],
        "One": [("ko", "en"), UNITS[0]],
        "Two": [("ko", "en"), *UNITS[1:]],
    }
    assert units_of(tmp_path / "a.xlsx", workbook(sheets)) == UNITS


def test_access_keys_are_removed_but_names_stay(tmp_path):
    marked = ["_Open\t열기(_O)", "_Save\t저장 (_S)", "_Quit\t끝내기(_Q)", "Pre_view\t미리 보기"]
    names = [("Set file_name", "file_name을 지정"), ("_private", "_private를"), ("R&D", "연구 개발")]
    units = units_of(tmp_path / "a.tsv", "\n".join(["en\tko", *marked, *map("\t".join, names)]))
    assert units == [("Open", "열기"), ("Save", "저장"), ("Quit", "끝내기"), ("Preview", "미리 보기"), *names]


def word_table(rows):
    cells = ("".join(f"<w:tc><w:p><w:r><w:t>{cell}</w:t></w:r></w:p></w:tc>" for cell in row) for row in rows)
    return word(
        "<w:p><w:r><w:t>Notice</w:t></w:r></w:p><w:tbl>"
        + "".join(f"<w:tr>{row}</w:tr>" for row in cells)
        + "</w:tbl>"
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.docx", word_table([("No.", "Korean", "English"), *(("1", *unit) for unit in UNITS)])),
        ("a.html", "<table>" + "".join(f"<tr><td>{ko}<td><p>{en}" for ko, en in UNITS)),
        ("a.md", "| ko | en |\n|--|--|\n" + "".join(f"| {ko} | {en} |\n" for ko, en in UNITS)),
        ("a.txt", "".join(f"{ko}\n{en}\n" for ko, en in UNITS)),
        ("a.txt", "".join(f"{ko}\n\n{textwrap.fill(en, 30)}\n\n" for ko, en in UNITS)),
    ],
    ids=["Word", "HTML", "Markdown", "lines", "paragraphs"],
)
def test_documents_that_hold_both_languages(tmp_path, name, content):
    assert units_of(tmp_path / name, content) == UNITS


def test_two_languages_of_one_script_by_turns(tmp_path):
    units = list(zip(TEXTS["fr"].splitlines(), EN.splitlines(), strict=False))
    assert units_of(tmp_path / "a.txt", "".join(f"{fr}\n{en}\n" for fr, en in units), ("fr", "en")) == units


@pytest.mark.parametrize("languages", [("ko", "zh"), ("zh", "ja"), ("ru", "ko")])
def test_two_scripts_that_are_not_latin_by_turns(tmp_path, languages):
    units = list(zip(*(TEXTS[language].splitlines() for language in languages), strict=True))
    assert units_of(tmp_path / "a.txt", "".join(f"{first}\n{second}\n" for first, second in units)) == units


def test_uneven_turns_are_left_to_the_aligner(tmp_path):
    paragraphs = [UNITS[0][0], UNITS[1][0], UNITS[0][1], UNITS[1][1], *UNITS[2]]
    corpus = read_corpus(write(tmp_path / "a.txt", "\n\n".join(paragraphs)), None)
    [bitext] = all_bitexts(corpus)
    assert (corpus.segmented, bitext.source.split(), bitext.target.split()) == (False, KO.split(), EN.split())
