"""Corrections belong to the text: realigning, later runs, exports and searches honour them."""

import unicodedata
from pathlib import Path

import pytest

from db import Store
from samples.runs import KO_EN, STORY, pairs_in, story_texts, write_pair
from samples.stores import SampleRun
from simr.bitext import Bitext


@pytest.fixture
def corrected_story(story, open_tab):
    """The store with two rows merged, one left out and one mended, and the texts of those three."""
    with Store("simr.db") as store:
        tab = open_tab(store)
        tab.edit("mend", 11, texts=(tab.rows[11]["texts"][0], "A zebra was chewing the fence."))
        tab.edit("leave out", 8)
        tab.edit("merge", 2, 3)
    return [tuple(" ".join(text.split()) for text in tab.rows[at]["texts"]) for at in (2, 7, 10)]


def test_exports_and_searches_honour_them(corrected_story, simr):
    merged, left_out, mended = corrected_story
    simr("export", "memory.tsv")
    assert {merged, left_out, mended} & pairs_in("memory.tsv") == {merged, mended}
    assert mended[0] in simr("search", "zebra").out


def test_they_outlast_their_run_and_hold_in_another_form_and_direction(corrected_story, simr):
    merged, left_out, mended = corrected_story
    with Store("simr.db") as store:
        store.remove_run(1)
    for path, text in zip(STORY, story_texts(), strict=True):
        Path(path.name).write_text(unicodedata.normalize("NFD", text).replace("\n", " \n"), encoding="utf-8")
    simr("run", STORY[1].name, STORY[0].name)
    simr("export", "memory.tsv", "--langs", "ko-en")
    exported = {tuple(unicodedata.normalize("NFC", text) for text in pair) for pair in pairs_in("memory.tsv")}
    assert {merged, left_out, mended} & exported == {merged, mended}
    assert "A zebra" in Path("simr-out/clean/memory.tmx").read_text(encoding="utf-8")


def test_blank_lines_are_no_rows_and_keep_their_numbers(simr, open_tab):
    paths = write_pair("spaced", [text.replace("\n", "\n\n") for text in story_texts()], KO_EN)
    simr("run", *paths, "--lines")
    last_beads = Path("simr-out/spaced.beads").read_text().splitlines()[-1].split(":")[:2]
    with Store("simr.db") as store:
        tab = open_tab(store)
        assert all(map(any, tab.load()))
        tab.edit("merge", 0, 1)
        tab.edit("unpair", 0)
        assert [row["state"] for row in tab.rows.values()][:2] == ["no translation"] * 2
    simr("map", *paths, "--lines")
    beads = [line.split(":")[:2] for line in Path("simr-out/spaced.beads").read_text().splitlines()]
    assert ["[0, 1, 2]", "[]"] in beads
    assert beads[-1] == last_beads


@pytest.fixture
def slipped(story, open_tab):
    """The story's store with a later run of its opening, in which each line stands against the one before."""
    with Store("simr.db") as store:
        right = open_tab(store).load()
        korean, english = (
            [" ".join(pair[side].split()) for pair in right if all(pair)][:30] for side in (0, 1)
        )
        bitext = Bitext("slipped", "\n".join([*korean, "끝."]), "\n".join(["Chapter one.", *english]))
        run = SampleRun([bitext]).record(store)
        tab = open_tab(store)
        tab.document = f"{run}.0"
        tab.load()
        yield tab, store, set(zip(korean, english, strict=True))


def test_realigning_spreads_one_correction_and_keeps_the_others(slipped):
    tab, store, right = slipped
    tab.edit("leave out", 20)
    left_out = tab.rows[20]["texts"]
    tab.edit("pair", 3, 4)
    before = tab.load()
    assert len(right.intersection(before)) == 1
    tab.edit("realign", 3)
    assert len(right.intersection(tab.load())) >= 24
    assert [row["texts"] for row in tab.rows.values() if row["state"] == "left out"] == [left_out]
    assert len(store.corrections.of(store.bitext(2, 0))) == 2, "another run would be bound by the realignment"
    tab.answers.undo(tab.document, None)
    assert tab.load() == before
