import unicodedata

import pytest

from lexicons.formats import FORMATS
from samples.stores import KO_EN, SCHOOL, SampleRun


def listed(attempt, *options):
    return [(row["source"], row["target"]) for row in attempt("lexicon", "list", "--json", *options).json]


def test_list_filters(attempt, taught):
    best = [("정부", "government"), ("학교", "school")]
    assert listed(attempt, "--min-score", "0.4") == best
    assert listed(attempt, "--min-score", "0") == [*best, ("물", "water"), ("서울", "Seoul")]
    assert listed(attempt) == [entry[:2] for entry in taught.lexicon(KO_EN) if entry.listed]
    assert listed(attempt, "--round", "0") == listed(attempt, "--run", "1", "--round", "0") == best[1:]
    assert listed(attempt, "--round", "0", "--langs", "en-ko") == [("school", "학교")]
    assert attempt("lexicon", "list", "--origin", "seed").out == "No entries match.\n"


def test_several_pairs_need_langs_unless_a_run_tells(attempt, taught):
    SampleRun([SCHOOL], ("ko", "fr")).record(taught)
    assert "holds ko-en, ko-fr; choose one with --langs" in attempt("lexicon", "list").err
    assert listed(attempt, "--run", "2", "--min-score", "0.5") == [("학교", "school")]
    assert "run 2 is ko-fr, not ko-en" in attempt("lexicon", "list", "--run", "2", "--langs", "ko-en").err


def test_lookup_of_an_inflected_form_shows_highlighted_passages(attempt, taught):
    lines = attempt("lexicon", "lookup", "학교에서").out.splitlines()
    assert lines[:2] == ["학교 (ko-en), of which 학교에서 is a form", "  forms: 학교는, 학교에서"]
    assert lines[2].startswith("  1. school  (score")
    assert lines[3:5] == [
        "     - 정부는 [학교]를 짓는다.",
        "       The government builds a [school].  (school)",
    ]


@pytest.mark.parametrize(
    ("query", "word", "match", "translation"),
    [
        ("SCHOOLS", "school", "form", "학교"),
        ("seoul", "Seoul", "word", "서울"),
        (unicodedata.normalize("NFD", "정부"), "정부", "word", "government"),
        ("학교까지", "학교", "prefix", "school"),
    ],
)
def test_lookup_finds(attempt, taught, query, word, match, translation):
    [found] = attempt("lexicon", "lookup", query, "--json").json["words"]
    [first] = found["translations"]
    assert (found["word"], found["match"], first["target"]) == (word, match, translation)
    assert first["examples"][0]["target"]["word"] == translation


@pytest.mark.parametrize(("query", "near"), [("goverment", "government"), ("학꾜", "학교")])
def test_lookup_offers_near_words(attempt, taught, query, near):
    assert attempt("lexicon", "lookup", query).out == f"{query} is not in the lexicon.\nNear words: {near}\n"


def test_reject_takes_forms_in_either_order_and_can_be_undone(attempt, taught):
    assert attempt("lexicon", "reject", "Schools", "학교에서").out == "Rejected 학교 = school (ko-en).\n"
    SampleRun([SCHOOL]).record(taught)
    assert ("학교", "school") not in listed(attempt)
    assert "is not accepted" in attempt("lexicon", "accept", "학교", "school", "--undo").err
    assert attempt("lexicon", "reject", "학교는", "school", "--undo").status == 0
    assert ("학교", "school") in listed(attempt)


def test_accept_a_new_pair(attempt, taught):
    assert attempt("lexicon", "accept", "college", "학교에서").out == "Accepted 학교 = college (ko-en).\n"
    [found] = attempt("lexicon", "lookup", "학교", "--json").json["words"]
    assert [each["target"] for each in found["translations"]] == ["college", "school"]


def test_a_first_decision_needs_the_languages(attempt, tmp_path):
    assert "--langs" in attempt("lexicon", "accept", "강", "river").err
    assert list(tmp_path.iterdir()) == []
    attempt("lexicon", "accept", "강", "river", "--langs", "ko-en")
    assert listed(attempt, "--origin", "accepted") == [("강", "river")]


def test_import_reports_counts_swapped_columns_and_bad_rows(attempt, tmp_path):
    (tmp_path / "terms.tsv").write_text("river\t강\nhill\t\nsea\t바다\n", encoding="utf-8")
    assert attempt("lexicon", "import", "terms.tsv", "--langs", "ko-en").out.splitlines() == [
        "Imported 2 pairs (ko-en), 2 of them new.",
        "The file has en before ko, so its columns were swapped.",
        "Could not read 1 row: 2",
    ]
    assert "0 of them new" in attempt("lexicon", "import", "terms.tsv").out
    assert listed(attempt) == [("강", "river"), ("바다", "sea")]


def test_a_review_sheet_applies_its_marks_and_nothing_else(attempt, taught, tmp_path):
    attempt("lexicon", "export", "review.tsv", "--review", "--min-score", "0")
    sheet = tmp_path / "review.tsv"
    header, first, second, *rest = sheet.read_text(encoding="utf-8").split("\n")
    sheet.write_text("\n".join([header, first + "y", second + "n", *rest]), encoding="utf-8")
    outcome = attempt("lexicon", "import", "review.tsv")
    assert outcome.out == "Accepted 1 and rejected 1; passed over 2 unmarked rows.\n"
    origins = {entry.source: entry.origin for entry in taught.lexicon(KO_EN) if entry.is_term}
    assert origins == {"정부": "accepted", "물": "learned", "서울": "learned"}


def test_a_review_sheet_without_marks_is_no_glossary(attempt, taught):
    attempt("lexicon", "export", "review.xlsx", "--review")
    outcome = attempt("lexicon", "import", "review.xlsx")
    assert outcome.status == 2
    assert "no mark in its decision column" in outcome.err
    assert listed(attempt, "--origin", "imported") == []


def test_undoing_an_import_leaves_decisions_and_evidence(attempt, taught, tmp_path):
    attempt("lexicon", "accept", "강", "river")
    before = taught.lexicon(KO_EN)
    (tmp_path / "words.tsv").write_text("강\triver\n바다\tsea\n학교\tschool\n", encoding="utf-8")
    attempt("lexicon", "import", "words.tsv")
    undo = "lexicon", "import", "words.tsv", "--undo"
    assert attempt(*undo, "--langs", "en-ko").out.startswith("Took back 3 imported pairs")
    assert taught.lexicon(KO_EN) == before
    assert attempt(*undo).out.startswith("Took back 0 imported pairs")


def test_undoing_a_review_leaves_later_decisions(attempt, taught, tmp_path):
    sheet = "source,target,decision\n학교,school,y\n정부,government,n\n"
    (tmp_path / "review.csv").write_text(sheet, encoding="utf-8")
    attempt("lexicon", "import", "review.csv")
    attempt("lexicon", "reject", "학교", "school")
    assert attempt("lexicon", "import", "review.csv", "--undo").out == "Took back 1 decision (ko-en).\n"
    assert taught.knowledge(KO_EN).rejected == [("학교", "school")]


@pytest.mark.parametrize("format", FORMATS)
def test_any_rounds_export_imports_into_another_store(attempt, taught, format):
    assert attempt("lexicon", "export", "out", "--format", format, "--round", "0").status == 0
    attempt("lexicon", "import", "out", "--langs", "ko-en", "--store", "other.db")
    assert listed(attempt, "--store", "other.db") == [("학교", "school")]
    assert format in attempt("lexicon", "export", "--help").out
