"""Entries' kinds and examples, in the files that people read and mark."""

from pathlib import Path

import pytest
from lxml import etree
from openpyxl import load_workbook

from bootstrap.exports.glossary import write_glossary
from lexicons.entry import Entry
from samples.reports import Row, record
from samples.runs import table

KO_EN = ("ko", "en")
ENTRIES = [
    Entry("학교", "school", 4, 4, 4),
    Entry("새 학교", "new school", 4, 4, 4, kind="term"),
    Entry("서울", "Seoul", 4, 4, 4, kind="name"),
    Entry("그", "the", 4, 4, 4, kind="function"),
]
GOOD = Row(
    "그 도시 서울에는 새 학〔2〕교와 새 학교 정원이 있다.",
    "In the city of Seoul there is a new school & garden.",
)
DOCUMENTS = {
    "first": [
        Row("학교", "school"),
        Row("학교는 오늘 문을 일찍 닫았다.", "A school of fish swam by us.", 0.2),
    ],
    "second": [GOOD] * 4,
}
EXAMPLE = GOOD.source.replace("〔2〕", ""), GOOD.target


@pytest.fixture(autouse=True)
def learned(store):
    record(store, DOCUMENTS, lexicons=[ENTRIES], languages=("ko-KR", "en"))


def listed(simr, *options):
    return {entry["target"]: entry["kind"] for entry in simr("lexicon", "list", *options, "--json").json}


@pytest.mark.parametrize("scope", [(), ("--run", 1)])
def test_kinds_are_stored_and_choose_entries(simr, scope):
    assert listed(simr, *scope) == {entry.target: entry.kind for entry in ENTRIES}
    assert set(listed(simr, *scope, "--kind", "term", "--kind", "name")) == {"new school", "Seoul"}


def test_function_words_are_in_tables_but_in_a_glossary_only_on_request(simr):
    simr("lexicon", "export", "all.tsv")
    assert {row["target"]: row["kind"] for row in table("all.tsv")}["the"] == "function"
    assert simr("lexicon", "export", "omegat.txt").out.startswith("Wrote 3 entries")
    assert simr("lexicon", "export", "omegat.txt", "--kind", "function").out.startswith("Wrote 1 entry")
    simr("lexicon", "accept", "그", "the")
    assert simr("lexicon", "export", "omegat.txt").out.startswith("Wrote 4 entries")


def test_the_glossary_has_the_best_examples_and_comes_back_as_a_review(store, simr):
    write_glossary(store, Path("glossary.xlsx"), KO_EN)
    workbook = load_workbook("glossary.xlsx")
    header, *rows = workbook.active.values
    assert header == (
        "source",
        "target",
        "decision",
        "correction",
        "kind",
        "count",
        "source_example",
        "target_example",
    )
    assert {row[1]: row[4:] for row in rows} == {
        "school": ("word", 6, *EXAMPLE),
        "new school": ("term", 4, *EXAMPLE),
        "Seoul": ("name", 4, *EXAMPLE),
    }
    by_target = {row[1].value: row for row in workbook.active.iter_rows(min_row=2)}
    by_target["school"][2].value, by_target["new school"][3].value = "y", "newly built school"
    workbook.save("glossary.xlsx")
    assert (
        simr("lexicon", "import", "glossary.xlsx").out
        == "Accepted 2 and rejected 1; passed over 1 unmarked row.\n"
    )
    assert listed(simr, "--origin", "accepted") == {"school": "word", "newly built school": "term"}
    assert "new school" not in listed(simr)


def test_tbx_has_the_tags_the_status_and_the_example(simr):
    simr("lexicon", "accept", "서울", "Seoul")
    simr("lexicon", "export", "terms.tbx")
    terms = {
        group.findtext("term"): (
            *group.getparent().attrib.values(),
            group.findtext("termNote"),
            group.findtext("descrip"),
        )
        for group in etree.parse("terms.tbx").iter("tig")
    }
    assert terms["서울"] == ("ko-KR", "preferredTerm-admn-sts", EXAMPLE[0])
    assert terms["school"] == ("en", "admittedTerm-admn-sts", EXAMPLE[1])


def test_forbidden_terms_are_imported_as_rejected(simr):
    forbidden = '<termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote>'
    Path("client.tbx").write_text(
        '<martif><text><body><termEntry><langSet xml:lang="ko"><tig><term>학교</term></tig></langSet>'
        f'<langSet xml:lang="en"><tig><term>academy</term></tig><tig><term>school</term>{forbidden}</tig>'
        "</langSet></termEntry></body></text></martif>",
        encoding="utf-8",
    )
    assert "Recorded 1 pair with a forbidden" in simr("lexicon", "import", "client.tbx").out
    assert {"academy", "school"} & set(listed(simr)) == {"academy"}


def test_a_term_has_examples_as_soon_as_it_is_accepted(simr):
    simr("lexicon", "accept", "학교 정원", "school & garden")
    assert "a new [school & garden].  (second)" in simr("lexicon", "lookup", "학교 정원").out
