"""What goes into the page, and what is left out."""

import math
from collections import Counter
from dataclasses import replace

import pytest

from bootstrap.exports.memory import Tally
from bootstrap.report import budget, lexicon, rows, write_report
from bootstrap.report.verdict import verdict_on
from db import Round, blobs
from db.texts import CHUNK_SIZE
from samples.reports import Row, content_in, record, story
from simr.corrections import Correction
from simr.languages.direction import direction_of

GOOD = Round(1, 10, 0, 0, 50, 0.95, 1.0, 3.21, None, 0.1)


def linked_words(row):
    (source, target), links = row["texts"], row["links"]
    return [
        (source[slice(*links[at : at + 2])], target[slice(*links[at + 2 : at + 4])])
        for at in range(0, len(links), 4)
    ]


@pytest.mark.parametrize(
    ("changes", "kinds", "unpaired", "sentence"),
    [
        (
            {},
            {"translation": 99, "doubtful": 1, "code": 9},
            0,
            "looks sound: the clean memory has 99 translations. It leaves out 1 doubtful pair.",
        ),
        (
            {},
            {"translation": 70, "doubtful": 30},
            0,
            "needs checking: the clean memory has 70 translations. It leaves out 30 doubtful pairs.",
        ),
        (
            {},
            {"translation": 1},
            90,
            "needs checking: the clean memory has 1 translation; 90% of the source is unpaired.",
        ),
        (
            {},
            {"translation": 5, "doubtful": 6, "copy": 900},
            0,
            "is unreliable: the clean memory has 5 translations. "
            "It leaves out 900 copies and 6 doubtful pairs.",
        ),
        (
            {"gold_rms": 400},
            {"translation": 9},
            0,
            "is unreliable: the clean memory has 9 translations; "
            "the map is off by 400.0 characters against gold.",
        ),
        (
            {"coverage": 0.1, "estimated_error": math.nan},
            {},
            0,
            "is unreliable: the clean memory has 0 translations; "
            "matching words span only 10% of the text; "
            "the map's error is unknown.",
        ),
    ],
)
def test_verdict(changes, kinds, unpaired, sentence):
    tally = Tally(Counter(kinds), (100, 100), (unpaired, 0))
    assert verdict_on(replace(GOOD, **changes), tally, 0).sentence == f"The alignment {sentence}"


def test_code_copies_and_numbers_are_not_to_be_checked(report_of):
    told = [
        Row("x = 1", "x = 2", 0.1, code=True),
        Row("f()", "", code=True),
        Row("Same", "Same", 0.1),
        Row("7", ""),
    ]
    content = content_in(report_of({"quiet": [*told, Row("물", "water", 0.7)]}))
    assert [row["check"] for row in content["documents"][0]["rows"]] == [None, None, None, None, "doubtful"]
    assert content["total"]["reasons"] == "1 block of code, 1 copy and 1 doubtful pair"


def test_skipped_text_is_not_shown_and_links_follow(report_of):
    told = [Row("학교〔12〕에 물", "〔iv〕water at school")]
    (row,) = content_in(report_of({"paged": told}))["documents"][0]["rows"]
    assert row["texts"] == ["학교에 물", "water at school"]
    assert linked_words(row) == [("학교", "school"), ("물", "water")]


def test_a_forced_run_shows_its_guess_and_keeps_nothing(report_of):
    content = content_in(report_of({"guess": story()}, unrelated=["guess"], settings={"force": True}))
    assert (content["verdict"]["grade"], content["total"]["kept"]) == ("poor", 0)
    assert content["documents"][0]["rowCount"] == 60


def test_corrections_show(store, tmp_path):
    run = record(store, {"story": story()})
    doubtful = list(store.alignment(run, 1, 0).pairs())[9]
    mended = Correction(doubtful.source, doubtful.target, wording=(None, "Mended."))
    store.corrections.save(store.bitext(run, 0), run, "reword", [mended])
    write_report(store, run, tmp_path / "report.html")
    content = content_in(tmp_path / "report.html")
    row = content["documents"][0]["rows"][9]
    assert (row["texts"][1], row["check"], content["total"]["kept"]) == ("Mended.", None, 58)


def test_direction_follows_the_bulk_of_the_text():
    assert direction_of(["Python 3 لغة برمجة"]) == "rtl"
    assert direction_of(["The greeting שלום is heard all over the country"]) == "ltr"
    assert direction_of(["123"]) == "ltr"


def test_the_same_input_gives_the_same_bytes_but_for_the_run(report_of):
    first, second = (report_of({"story": story()}).read_bytes() for _ in range(2))
    assert first != second
    assert first.replace(b'{"run":1,', b'{"run":2,') == second


def test_curves_are_distances_from_the_diagonal(report_of):
    document = content_in(report_of({"bent": [Row("a" * 9, "b" * 29), Row("a" * 29, "b" * 9)]}))["documents"][
        0
    ]
    diagonal, bent = document["curves"]
    assert set(diagonal) == {0}
    assert bent[0] == bent[-1] == 0
    assert bent[len(bent) // 2] == max(bent) == round(20 / math.sqrt(2), 1)
    assert [row["position"] for row in document["rows"]] == [0, 0.5]


def test_a_long_text_keeps_its_places_to_check_and_then_its_opening(report_of, monkeypatch):
    monkeypatch.setattr(budget, "MAX_WHOLE_TEXT", 1000)
    monkeypatch.setattr(budget, "MAX_CHOSEN_TEXT", 720)
    document = content_in(report_of({"story": story()}))["documents"][0]
    numbers = [row["number"] + 1 for row in document["rows"]]
    assert numbers == [1, 2, 3, *range(8, 13), *range(28, 34), *range(48, 53)]
    assert [(numbers[first], numbers[last]) for first, last, _ in document["places"]] == [
        (10, 10),
        (30, 31),
        (50, 50),
    ]
    assert (document["rowCount"], document["placeCount"]) == (60, 3)


def test_the_gravest_place_is_the_last_to_go(report_of, monkeypatch):
    monkeypatch.setattr(budget, "MAX_WHOLE_TEXT", 1000)
    monkeypatch.setattr(budget, "MAX_CHOSEN_TEXT", 200)
    document = content_in(report_of({"story": story()}))["documents"][0]
    assert [row["number"] + 1 for row in document["rows"]] == [28, 29, 30, 31, 32, 33]
    assert document["places"] == [[2, 3, 2]]


def test_text_and_links_are_right_across_the_stores_chunks_and_blocks(report_of, monkeypatch):
    monkeypatch.setattr(blobs, "BLOCK_ROWS", 1000)
    told = story(3000)
    shown = content_in(report_of({"story": told}))["documents"][0]["rows"]
    assert shown[-1]["spans"][3] > CHUNK_SIZE
    assert [tuple(row["texts"]) for row in shown] == [row[:2] for row in told]
    expected = [("학교", "school"), ("물", "water"), (".", ".")]
    assert [linked_words(row) for row in shown] == [expected if row.target else [] for row in told]


def test_a_huge_row_is_cut_with_the_links_beyond_the_cut(report_of, monkeypatch):
    monkeypatch.setattr(rows, "MAX_CELL", 10)
    (row,) = content_in(report_of({"one": [Row("학교 물", "school has water")]}))["documents"][0]["rows"]
    assert row["texts"] == ["학교 물", "school has"]
    assert linked_words(row) == [("학교", "school")]


def test_the_lexicon_has_listed_entries_with_each_rounds_figures(report_of, monkeypatch):
    monkeypatch.setattr(lexicon, "MAX_ENTRIES", 2)
    assert content_in(report_of({"story": story()}))["lexicon"] == {
        "count": 4,
        "kept": 3,
        "rows": [
            ["학교", "school", "learned", [708, 708], [9, 9], "word"],
            ["물", "water", "learned", [None, 562], [None, 5], "word"],
        ],
    }


def test_the_lexicon_follows_the_users_decisions(store, tmp_path):
    run = record(store, {"story": story()})
    store.decide(("en", "ko"), ("School", "학교"), "rejected")
    store.decide(("ko", "en"), ("학교", "the"), "accepted")
    write_report(store, run, tmp_path / "report.html")
    entries = content_in(tmp_path / "report.html")["lexicon"]["rows"]
    assert [entry[1:3] for entry in entries if entry[0] == "학교"] == [["the", "accepted"]]
    listed = {entry.target for entry in store.lexicon(("ko", "en"), run) if entry.listed}
    assert {entry[1] for entry in entries if entry[3][1]} == listed
