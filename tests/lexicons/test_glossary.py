"""The final entries, from Korean/English sentences that are put together here."""

from itertools import product
from pathlib import Path
from random import Random

import pytest

from bootstrap import Settings, run
from db import Store
from lexicons.entry import Entry
from samples.runs import INVENTED, invented, table, write_pair

_NOUNS = """
학교=school 정부=government 병원=hospital 회사=company 은행=bank 도시=city
학생=student 의사=doctor 경찰=police 시장=market 공장=factory
도서관=library 기차=train 편지=letter 신문=newspaper 정원=garden
"""
NOUNS = dict(pair.split("=") for pair in _NOUNS.split())
VERBS = {"확인": "checked", "검토": "reviewed", "설명": "explained", "발견": "discovered", "선택": "selected"}
# What stands as the object of a sentence, and how often.
OBJECTS = {
    ("이벤트 핸들러", "the event handlers"): 5,
    ("이벤트 핸들러", "the event handler"): 4,
    ("이벤트", "the event"): 6,
    ("핸들러", "the handler"): 6,
    ("상대경로", "the relative path"): 7,
    ("경로", "the path"): 6,
    ("국제 우주 정거장", "the international space station"): 7,
    ("테레사 메이", "Theresa May"): 6,
    ("모든 파일", "all files"): 6,
    ("파일 및 폴더", "the files and folders"): 6,
    ("파일", "the file"): 5,
    ("폴더", "the folder"): 5,
    ("React", "React"): 6,
    ("options", "the option"): 6,
    ("기술 현황", "the state of the art"): 2,
    **{(f"기존 {noun}", f"the existing {NOUNS[noun]}"): 1 for noun in list(NOUNS)[:8]},
}


def sentences():
    chance = Random(0)
    objects = [pair for pair, times in OBJECTS.items() for _ in range(times)]
    objects += [(noun, f"the {NOUNS[noun]}") for noun in NOUNS] * 8
    frames = chance.sample(list(product(NOUNS, VERBS)) * 4, len(objects))
    rows = [
        (
            f"{noun}도 {year}년에 {korean}만 {verb}했다.",
            f"In {year} the {NOUNS[noun]} {VERBS[verb]} {english}.",
        )
        for year, ((noun, verb), (korean, english)) in enumerate(zip(frames, objects, strict=True), 1700)
    ]
    chance.shuffle(rows)
    return rows


def entries_after_run(folder, rows=None):
    path = Path(folder, "text.tsv")
    path.write_text("".join(f"{left}\t{right}\n" for left, right in rows or sentences()), encoding="utf-8")
    settings = Settings(langs="ko-en", store=Path(folder, "simr.db"), out=None, seeds=["none"])
    return {(entry.source, entry.target): entry for entry in run(path, None, settings).lexicon}


@pytest.fixture(scope="module")
def entries(tmp_path_factory):
    return entries_after_run(tmp_path_factory.mktemp("glossary"))


def translations(entries, source):
    return [target for word, target in entries if word == source]


def test_a_term_that_translates_word_for_word_is_listed_beside_its_words(entries):
    term = entries["이벤트 핸들러", "event handler"]
    assert (term.kind, term.links, term.source_count, term.target_count) == ("term", 9, 9, 9)
    assert entries["이벤트", "event"].links == entries["핸들러", "handler"].links == 15


def test_a_compound_gets_its_whole_translation(entries):
    assert translations(entries, "상대경로") == ["relative path"]


def test_fragments_and_chance_runs_are_no_terms(entries):
    assert {pair for pair, entry in entries.items() if entry.kind == "term"} == {
        ("이벤트 핸들러", "event handler"),
        ("상대경로", "relative path"),
        ("국제 우주 정거장", "international space station"),
    }


def test_names_and_function_words_have_their_kind(entries):
    assert [pair for pair, entry in entries.items() if entry.kind == "name"] == [
        ("테레사 메이", "Theresa May")
    ]
    assert entries["모든", "all"].kind == "function"
    assert not entries["모든", "all"].in_glossary


def test_a_word_is_shown_in_the_form_that_its_links_support(entries):
    assert translations(entries, "기존") == ["existing"]


def test_copied_words_are_left_out(entries):
    assert not [source for source, _ in entries if source.isascii()]


def test_a_repeated_sentence_makes_no_term(tmp_path):
    rows = sentences() + [("의사도 학교 정원만 확인했다.", "The doctor checked the school garden.")] * 9
    assert ("학교 정원", "school garden") not in entries_after_run(tmp_path, rows)


def test_the_users_terms_are_counted_as_they_spell_them_and_have_examples(simr, tmp_path):
    wanted = {
        ("기술 현황", "state of the art"): 2,
        ("파일 및 폴더", "Files and folders"): 6,
        ("기존", "exist"): 8,
    }
    for pair in wanted:
        simr("lexicon", "accept", *pair, "--langs", "ko-en")
    entries = entries_after_run(tmp_path)
    assert {pair: entries[pair].links for pair in wanted} == wanted
    assert "[state of the art]" in simr("lexicon", "lookup", "기술 현황").out
    with Store(tmp_path / "simr.db") as store:
        assert all(
            entry.links <= min(entry.source_count, entry.target_count)
            for entry in store.lexicon(("ko", "en"))
            if entry.source_count
        )


def test_words_in_random_order_make_hardly_any_terms(simr):
    simr("run", *write_pair("a", invented(5, 1500)), *INVENTED, "--lines")
    kinds = [row["kind"] for row in table("simr-out/lexicon.tsv")]
    assert kinds.count("word") > 500
    assert kinds.count("term") < 0.03 * kinds.count("word")


def test_a_weak_best_translation_is_in_the_lexicon_but_not_the_glossary():
    weak = Entry("제안", "proposal", 2, 9, 4)
    assert not weak.listed
    assert weak._replace(is_best=True).listed
    assert not weak._replace(is_best=True).in_glossary


def test_an_acronym_keeps_its_capitals_beside_a_word_of_the_same_letters(tmp_path):
    rows = [
        (
            left.replace("은행", "램").replace("기차", "숫양"),
            right.replace("bank", "RAM").replace("train", "ram"),
        )
        for left, right in sentences()
    ]
    entries = entries_after_run(tmp_path, rows)
    assert (translations(entries, "램"), translations(entries, "숫양")) == (["RAM"], ["ram"])


def test_sums_taken_in_shards_give_the_same_entries(entries, tmp_path, monkeypatch):
    monkeypatch.setattr("bootstrap.loop.steps.shards.SHARD_WORDS", 300)
    assert list(entries_after_run(tmp_path).items()) == list(entries.items())
