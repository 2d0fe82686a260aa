"""A TMX or a table, given alone."""

import pytest

from bootstrap.documents import read_corpus
from samples.files import TEXTS, all_bitexts, write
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
