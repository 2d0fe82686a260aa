import subprocess
import sys
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bootstrap.documents import read_corpus
from bootstrap.documents.by_content import read_corpus_by_content
from bootstrap.documents.formats import DocumentReader
from samples.files import TEXTS, all_bitexts, write
from simr.bitext import Bitext
from simr.errors import InputError

KO, EN = TEXTS["ko"], TEXTS["en"]


def fill(folder, text, *names):
    for name in names:
        write(folder / name, text)
    return folder


def names_of(corpus):
    return [bitext.name for bitext in all_bitexts(corpus)]


def test_two_files(tmp_path):
    corpus = read_corpus(write(tmp_path / "a.txt", KO.encode("cp949")), write(tmp_path / "b.txt", EN))
    assert (corpus.languages, corpus.languages_guessed, corpus.segmented) == (("ko", "en"), True, False)
    assert all_bitexts(corpus) == [Bitext("a", KO, EN)]


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("news.ko.txt", "news"),
        ("news_ko-KR.txt", "news"),
        ("news (Korean).txt", "news"),
        ("corpus.ko", "corpus"),
        ("index.html.ko", "index"),
        ("ko.txt", "ko"),
        ("01-Genesis.txt", "01-Genesis"),
        ("v1.2.txt", "v1.2"),
        ("v1.2", "v1.2"),
        ("do-it.txt", "do-it"),
    ],
)
def test_document_names(tmp_path, file, name):
    assert names_of(read_corpus(write(tmp_path / file, KO), write(tmp_path / "other.txt", EN))) == [name]


@pytest.mark.parametrize(
    ("target", "cause"),
    [
        ("missing.txt", "missing.txt: no such file"),
        ("a.txt", "a.txt: the same file is given twice"),
        ("copy.txt", "copy.txt: has the same text as"),
        ("empty.txt", "empty.txt: is empty"),
        ("binary.txt", "binary.txt: is a binary file"),
        (".", "a.txt: is a file, but"),
    ],
)
def test_faults_of_a_pair(tmp_path, target, cause):
    fill(tmp_path, KO, "a.txt", "copy.txt")
    write(tmp_path / "empty.txt", "")
    write(tmp_path / "binary.txt", bytes(range(256)))
    with pytest.raises(InputError, match=cause):
        read_corpus(tmp_path / "a.txt", tmp_path / target, languages=("ko", "en"))


def test_languages_given_the_wrong_way_round(tmp_path):
    with pytest.raises(InputError, match="--langs en-ko"):
        read_corpus(write(tmp_path / "a.txt", EN), write(tmp_path / "b.txt", KO), languages=("ko", "en"))


def test_two_folders(tmp_path):
    decomposed = unicodedata.normalize("NFD", "소식.txt")
    source = fill(
        tmp_path / "one", KO, "b.ko.txt", "sub/a.txt", "C.md", "소식.txt", "only.txt", ".x", "~$b.docx"
    )
    target = fill(
        tmp_path / "two", EN, "b.en.txt", "sub/a.txt", "c.txt", decomposed, ".git/a.txt", "logo.png"
    )
    corpus = read_corpus(source, target)
    assert (corpus.languages, len(corpus)) == (("ko", "en"), 4)
    assert [each[:4] for each in corpus.passed_over] == [("only", source / "only.txt", None, "unpartnered")]
    assert names_of(corpus) == ["C", "b", "sub/a", "소식"]


@pytest.mark.parametrize("pattern", ["{name}.{tag}.txt", "{tag}/{name}.txt", "{name}_{tag}.txt"])
def test_one_folder_with_both_languages(tmp_path, pattern):
    for tag in ("ko", "en"):
        fill(tmp_path, TEXTS[tag], *(pattern.format(name=name, tag=tag) for name in "ab"), "a.gold")
    corpus = read_corpus(tmp_path, tmp_path)
    assert all_bitexts(corpus) == [Bitext("a", KO, EN), Bitext("b", KO, EN)]
    assert [each.source for each in corpus.passed_over] == [tmp_path / "a.gold"]


def test_three_languages_in_one_folder_need_a_choice(tmp_path):
    for tag in ("ko", "en", "ja"):
        write(tmp_path / f"a.{tag}.txt", TEXTS[tag])
    with pytest.raises(InputError, match=r"ja, ko, en.*--langs"):
        read_corpus(tmp_path, tmp_path)
    assert all_bitexts(read_corpus(tmp_path, tmp_path, languages=("en", "ja"))) == [
        Bitext("a", EN, TEXTS["ja"])
    ]


def test_a_translation_inside_the_original_folder(tmp_path):
    corpus = read_corpus(fill(tmp_path / "ko", KO, "a.txt"), fill(tmp_path, EN, "a.txt"))
    assert (names_of(corpus), corpus.passed_over) == (["a"], [])


def test_bad_documents_are_skipped(tmp_path):
    source = fill(tmp_path / "ko", KO, "b.txt", "d.txt", "e.txt", "f.txt")
    write(source / "a.txt", bytes(99))
    write(source / "c.txt", TEXTS["ja"])
    target = fill(tmp_path / "en", EN, *(f"{name}.txt" for name in "abcdef"))
    skipped = []
    assert [bitext.name for bitext in read_corpus(source, target).bitexts(skipped.append)] == [*"bdef"]
    assert [each.source for each in skipped] == [source / "a.txt", source / "c.txt"]


def test_folders_with_nothing_in_common(tmp_path):
    with pytest.raises(InputError, match=r"no file has a partner.*--pair-by content"):
        read_corpus(fill(tmp_path / "ko", KO, "a.txt"), fill(tmp_path / "en", EN, "b.txt"))


@settings(derandomize=True, deadline=None, max_examples=25)
@given(st.sets(st.from_regex(r"(s/)?[aA](-txt|-txt-2|_ko)?\.(txt|html)", fullmatch=True), min_size=1))
def test_names_never_collide(tmp_path_factory, files):
    root = tmp_path_factory.mktemp("names")
    source, target = fill(root / "ko", KO, *files), fill(root / "en", EN, *files)
    names = names_of(read_corpus(source, target, languages=("ko", "en")))
    assert len({name.lower() for name in names}) == len(names) == len(list(source.rglob("*.*")))


def test_plain_text_needs_no_heavy_library(tmp_path):
    script = (
        "import sys, pathlib, bootstrap.documents as readers;"
        "readers.read_corpus(*map(pathlib.Path, sys.argv[1:]));"
        "print({'lxml', 'markdown_it', 'langcodes', 'selectolax', 'pypdfium2'} & set(sys.modules))"
    )
    files = write(tmp_path / "a.txt", KO), write(tmp_path / "b.txt", EN)
    assert subprocess.check_output([sys.executable, "-c", script, *files], text=True) == "set()\n"


def test_a_half_translated_document_is_kept(tmp_path):
    half = EN * 30 + KO
    source, target = fill(tmp_path / "ko", KO * 30, "a.txt"), fill(tmp_path / "en", EN * 31, "a.txt", "b.txt")
    write(source / "b.txt", half)
    assert names_of(read_corpus(source, target)) == ["a", "b"]
    assert read_corpus(write(tmp_path / "x.txt", half), target / "b.txt").languages == ("ko", "en")


def test_pairing_by_content_accounts_for_every_file(tmp_path):
    source, target = (
        fill(tmp_path / "ko", KO, "a.ko.txt", "b.txt"),
        fill(tmp_path / "en", EN, "1.txt", "2.txt"),
    )
    write(target / "3.txt", "")
    corpus = read_corpus_by_content(source, target, None, DocumentReader(), lambda *_: [(0, 1)])
    assert corpus.pairs == [("a", source / "a.ko.txt", target / "2.txt")]
    assert all_bitexts(corpus) == [Bitext("a", KO, EN)]
    statuses = [(each.name, each.status) for each in corpus.passed_over]
    assert statuses == [("b", "unpartnered"), ("1", "unpartnered"), ("3", "skipped")]
