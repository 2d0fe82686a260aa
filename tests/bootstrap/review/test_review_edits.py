"""Each edit's result, and that edits lose nothing."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bootstrap.review import editing
from bootstrap.review.rows import ChangedError, Rows
from samples.stores import SCHOOL, SampleRun, by_line
from simr.bitext import Bitext, Marks
from simr.corrections import anchors_of, in_force
from simr.errors import SimrError


@pytest.fixture
def tab(faulty, open_tab):
    return open_tab(faulty)


def test_split_merge_and_boundary(tab):
    tab.edit("merge", 4, 5)
    tab.edit("boundary", 2, 3, cuts=(len("등대는 하얗다.절벽 위에 서 있다."), len(tab.rows[2]["texts"][1])))
    tab.edit("split", 1, cuts=(len("나는 😀 학교에서 배운다."), len("I learn at school. ")))
    assert tab.load()[1:6] == [
        ("나는 😀 학교에서 배운다.", "I learn at school."),
        ("정부는 학교를 짓는다.", "The government builds a school."),
        ("등대는 하얗다.\n절벽 위에 서 있다.", "The lighthouse is white. It stands on a cliff."),
        ("배가 온다.", "A boat is coming."),
        ("물이 차갑고\n바람이 분다.", "The water is cold\nand the wind blows."),
    ]
    assert [row["state"] for row in tab.rows.values()][:7] == ["sure", *["confirmed"] * 5, "sure"]


def test_unpaired_text_can_be_paired_again(tab):
    before = tab.load()
    tab.edit("unpair", 6)
    assert tab.load()[6:8] == [("", "All rights reserved."), ("옮긴이가 덧붙인 말이다.", "")]
    tab.edit("pair", 7, 6)
    assert tab.load() == before


def test_a_pair_across_sure_ones_is_moved_and_steers_nothing(tab, faulty):
    tab.edit("pair", 0, 5)
    [correction] = faulty.corrections.of(faulty.bitext(1, 0))
    assert correction.moved
    assert anchors_of([correction]).number == 0
    with pytest.raises(SimrError, match="not neighbours"):
        tab.edit("merge", 1, 2)


def test_mended_words_and_leaving_out_outlast_other_edits(tab):
    tab.edit("mend", 1, texts=(tab.rows[1]["texts"][0], "I study at school.\nThe state builds a school."))
    tab.edit("leave out", 1)
    tab.edit("split", 1, cuts=(14, len("I study at school.")))
    assert [
        (tab.rows[at]["texts"][1], tab.rows[at]["mendedFrom"][1], tab.rows[at]["state"]) for at in (1, 2)
    ] == [
        ("I study at school.", "I learn at school.", "left out"),
        ("The state builds a school.", "The government builds a school.", "left out"),
    ]
    tab.edit("confirm", 1)
    assert (tab.rows[1]["texts"][1], tab.rows[1]["inMemory"]) == ("I study at school.", True)


def test_undo_and_reset_bring_the_aligners_rows_back(tab):
    before = tab.load()
    first = tab.edit("merge", 4, 5)["edit"]
    tab.edit("unpair", 0)
    assert tab.answers.undo(tab.document, first)["action"] == "merge"
    assert tab.load()[2:] == before[1:]
    tab.edit("reset", 0, 1)
    assert tab.load() == before
    assert [tab.answers.undo(tab.document, None)["action"] for _ in range(2)] == ["reset", "unpair"]
    with pytest.raises(SimrError, match="nothing to undo"):
        tab.answers.undo(tab.document, None)


@pytest.mark.parametrize(
    ("action", "numbers", "details", "reason"),
    [
        ("merge", [7], {}, "no row to merge"),
        ("merge", [0, 2], {}, "not neighbours"),
        ("split", [0], {"cuts": (0, 0)}, "leave a row empty"),
        ("split", [0], {"cuts": (999, 999)}, "leave a row empty"),
        ("mend", [0], {"texts": ("학교", " ")}, "cannot empty a side"),
        ("reset", [0], {}, "no correction here"),
    ],
)
def test_a_senseless_edit_is_refused(tab, faulty, action, numbers, details, reason):
    with pytest.raises(SimrError, match=reason):
        tab.edit(action, *numbers, **details)
    assert faulty.corrections.revisions() == {}


def test_two_tabs_lose_nothing(tab, faulty, open_tab):
    other = open_tab(faulty)
    tab.edit("merge", 0, 1)
    tab.edit("mend", 6, texts=("갈매기가 운다.", "The gulls cry."))
    for changed in (1, 7):
        with pytest.raises(ChangedError):
            other.edit("confirm", changed)
    other.edit("merge", 4, 5)
    assert len(tab.load()) == 6
    assert tab.load() == other.load()
    assert tab.load()[-1] == ("갈매기가 운다.", "The gulls cry.")


def test_a_run_in_progress_holds_up_no_edit(tab, faulty):
    later = SampleRun([faulty.bitext(1, 0)], key="later")
    with later.open(faulty) as run:
        later.add_round(run, 0)
        tab.edit("merge", 4, 5)
        later.add_round(run, 1)
        later.finish(run)
    [document] = tab.answers.overview()["documents"]
    assert (document["id"], tab.answers.rows(document["id"])["count"]) == ("2.0", 7)


@pytest.mark.parametrize(
    ("phrase", "rows"), [("IT  stands", [2]), ("학교", [0, 1]), ("cyr", []), ("gull's", [7]), ("(", [])]
)
def test_search_finds_what_is_shown(tab, phrase, rows):
    tab.edit("mend", 7, texts=("갈매기가 운다.", "The gull’s cry."))
    assert [place["number"] for place in tab.answers.places(phrase, 10)["places"]] == rows


def test_the_queue_has_the_gravest_place_first_and_drops_what_is_settled(store, open_tab, monkeypatch):
    confidence = np.array([1, 0.6, 1, 0.2, 1, 0.5, 0.5, 1, 0.1])
    monkeypatch.setattr("samples.stores.by_line", lambda text: replace(by_line(text), confidence=confidence))
    SampleRun([Bitext("doubted", "학교.\n" * 8 + "12.\n", "School.\n" * 8 + "13.\n")]).record(store)
    tab = open_tab(store)

    def queue():
        return [(place["number"], place["size"]) for place in tab.answers.places("", 10)["places"]]

    assert queue() == [(5, 2), (3, 1), (1, 1)]
    tab.edit("confirm", 5)
    assert queue() == [(3, 1), (6, 1), (1, 1)]


def test_a_cut_passes_over_skipped_text():
    text = "하나다. [12] 둘이다."
    bitext = Bitext("paged", text, "One. Two.", (Marks(skipped=((5, 10),)), Marks()))
    rows = Rows(bitext, by_line(bitext), [])
    made = editing.recut(rows, [rows[0]], (len("하나다. 둘"), 4))
    assert [row.texts[0] for row in map(Rows(bitext, by_line(bitext), made).__getitem__, (0, 1))] == [
        "하나다. 둘",
        "이다.",
    ]


EDITS = [
    lambda rows, one, other, cuts: editing.merge(rows, [one, other]),
    lambda rows, one, other, cuts: editing.recut(rows, [one], cuts),
    lambda rows, one, other, cuts: editing.recut(rows, [one, other], cuts),
    lambda rows, one, other, cuts: editing.pair(rows, one, other),
    lambda rows, one, other, cuts: editing.unpair([one]),
    lambda rows, one, other, cuts: editing.leave_out([one]),
    lambda rows, one, other, cuts: editing.withdraw([one]),
]
places, cuts = st.integers(0, 20), st.tuples(st.integers(-1, 20), st.integers(-1, 40))


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.sampled_from(EDITS), places, st.sampled_from([1, 1, 2, -1]), cuts), max_size=12))
def test_any_edits_show_all_the_text_once(steps):
    history, rows = [], Rows(SCHOOL, by_line(SCHOOL), [])
    for edit, place, distance, at in steps:
        try:
            made = edit(rows, rows[place % len(rows)], rows[(place + distance) % len(rows)], at)
        except SimrError:
            continue
        history += made
        rows = Rows(SCHOOL, by_line(SCHOOL), in_force(history))
        assert all(
            rows[rows.near(each.spans)].correction == each for each in made if each.standing != "withdrawn"
        )
        for side, text in enumerate(rows.texts):
            cells = sorted(rows[number].cells[side] for number in range(len(rows)))
            assert "".join("".join(cell.shown for cell in cells).split()) == "".join(text.split())
