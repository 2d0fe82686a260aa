"""What `simr run` writes, and what may and may not change it."""

import json
import re
import unicodedata
from pathlib import Path

import pytest

from bootstrap.workers import local
from samples.runs import (
    ENGLISH,
    GOLD,
    INVENTED,
    KO_EN,
    KOREAN,
    STORY,
    files_in,
    invented,
    pairs_in,
    story_in_parts,
    story_texts,
    table,
    write_pair,
)


def chosen(out):
    (row,) = (row for row in table(Path(out, "rounds.tsv")) if row["chosen"] == "1")
    return row


def test_the_demo_shows_the_error_falling(simr):
    shown = simr("demo").out
    errors = [float(row["gold_rms"]) for row in table("simr-demo/rounds.tsv")]
    assert float(chosen("simr-demo")["gold_rms"]) < min(errors[0] / 5, 15)
    assert all(f" {error:.0f}" in shown or f" {int(error)}." in shown for error in errors)
    assert "등대" in simr(*shown.splitlines()[-1].removeprefix("Try: simr ").split()).out


def test_the_files_and_their_columns(story_out):
    endings = "beads", "gaps.tsv", "map.tsv", "pairs.tsv", "tmx"
    names = {"lexicon.tsv", "report.html", "rounds.tsv", *(f"lighthouse.{ending}" for ending in endings)}
    names |= {"documents.tsv", "clean/memory.tmx", "clean/glossary.xlsx"}
    assert set(files_in(story_out)) == names
    for name, columns in {
        "lighthouse.map.tsv": ["x", "y"],
        "lighthouse.gaps.tsv": ["side", "start", "end", "kind"],
        "lexicon.tsv": ["source", "target", "score", "origin"],
        "rounds.tsv": ["round", "entries", "estimated_error", "gold_rms", "chosen"],
    }.items():
        assert list(table(story_out / name)[0])[: len(columns)] == columns
    assert chosen(story_out)["gold_rms"] == ""


def test_the_map_rises_from_corner_to_corner(story_out):
    for axis, text in zip("xy", story_texts(), strict=True):
        values = [float(row[axis]) for row in table(story_out / "lighthouse.map.tsv")]
        assert values == sorted(values)
        assert (values[0], values[-1]) == (0, len(text))


def test_offsets_lead_back_to_the_text(story_out):
    rows = table(story_out / "lighthouse.pairs.tsv")
    assert len(rows) > 200
    for side, text in zip(("source", "target"), story_texts(), strict=True):
        for row in rows:
            assert text[int(row[f"{side}_start"]) : int(row[f"{side}_end"])].split() == row[side].split()


def test_the_lexicon_is_right_and_best_first(story_out):
    assert {("등대", "lighthouse"), ("섬", "island")} <= pairs_in(story_out / "lexicon.tsv")
    scores = [float(row["score"]) for row in table(story_out / "lexicon.tsv")]
    assert scores == sorted(scores, reverse=True)


def test_every_line_is_in_one_bead_and_nearly_all_are_right(simr):
    simr("run", *STORY, "--lines")
    beads = [line.split(":")[:2] for line in Path("simr-out/lighthouse.beads").read_text().splitlines()]
    for side, text in enumerate(story_texts()):
        assert sorted(n for bead in beads for n in json.loads(bead[side])) == list(range(text.count("\n")))
    gold = [line.split(":") for line in GOLD.read_text().splitlines()]
    assert sum(bead in beads for bead in gold) > 0.9 * len(gold)


@pytest.mark.parametrize("jobs", [1, 3])
def test_the_same_input_gives_the_same_bytes(simr, story_out, jobs):
    shown = simr("run", *STORY, "--jobs", jobs).out
    assert files_in("simr-out") == files_in(story_out)
    assert all(name in shown for name in ("lighthouse.*", "lexicon.tsv", "rounds.tsv", "report.html"))


def test_the_ways_of_a_long_document_give_the_same_bytes(simr, story_out, monkeypatch):
    monkeypatch.setattr("simr.arrays.BLOCK_ROWS", 100)
    monkeypatch.setattr("simr.ordering.MIN_RADIX_KEYS", 1)
    monkeypatch.setattr("simr.tally.MIN_HASHED", 1)
    monkeypatch.setattr("lexicons.cooccurrence.SHARE_TOKENS", 300)
    monkeypatch.setattr("bootstrap.workers.spool.LARGE_BYTES", 0)
    simr("run", *STORY, "--jobs", 2)
    assert files_in("simr-out") == files_in(story_out)


def test_threads_and_processes_give_the_same_bytes(simr, monkeypatch):
    folders = story_in_parts(5)
    simr("run", *folders, "--jobs", 1, "--store", "one.db", "--out", "one")
    simr("run", *folders, "--jobs", 3, "--store", "threads.db", "--out", "threads")
    monkeypatch.setattr(local, "MANY_DOCUMENTS", 2)
    simr("run", *folders, "--jobs", 2, "--store", "processes.db", "--out", "processes")
    assert len(files_in("one")) == 5 * 5 + 6
    assert files_in("one") == files_in("threads") == files_in("processes")


def test_listings_that_differ_have_no_word_links(simr):
    listings = "```\nx = 1\ny = 2\n```", "```\nprint(total)\n```"
    for side, text in enumerate(invented(3)):
        lines = text.splitlines()
        lines[10::10] = [f"{line}\n\n{listings[side]}" for line in lines[10::10]]
        Path(f"page.{side}.md").write_text("\n\n".join(lines))
    simr("run", "page.0.md", "page.1.md", *INVENTED, "--also", "links")
    [pairs], [links] = (list(Path("simr-out").glob(f"*.{kind}.tsv")) for kind in ("pairs", "links"))
    code = [
        range(int(row["source_start"]), int(row["source_end"]))
        for row in table(pairs)
        if row["kind"] == "code"
    ]
    starts = [int(row["source_start"]) for row in table(links)]
    assert len(code) == 14 and len(starts) > 1000
    assert not any(start in listing for start in starts for listing in code)


def test_gold_is_only_reported(simr, story_out):
    simr("run", *STORY, "--gold", GOLD)
    reports = "rounds.tsv", "report.html"
    assert files_in("simr-out", but=reports) == files_in(story_out, but=reports)
    assert [row | {"gold_rms": ""} for row in table("simr-out/rounds.tsv")] == table(story_out / "rounds.tsv")
    assert float(chosen("simr-out")["gold_rms"]) < 15


def test_stop_on_gold_keeps_the_round_nearest_to_it(simr):
    options = *STORY, "--seed", "none"
    simr("run", *options, "--max-rounds", 1, "--out", "first")
    simr("run", *options, "--gold", "first/lighthouse.map.tsv", "--out", "reported")
    simr("run", *options, "--gold", "first/lighthouse.map.tsv", "--stop-on", "gold")
    assert chosen("simr-out")["round"] == "1" != chosen("reported")["round"]


def test_the_reason_for_stopping_is_given(simr):
    assert (
        "Reached --max-rounds after round 1" in simr("run", *STORY, "--seed", "none", "--max-rounds", 1).out
    )
    assert [row["round"] for row in table("simr-out/rounds.tsv")] == ["0", "1"]
    assert re.search(r"Converged after round \d; kept round \d", simr("run", *STORY).out)


def test_min_confidence_thins_the_text_but_not_the_beads(simr, story_out):
    everything = table(story_out / "lighthouse.pairs.tsv")
    least = sorted(float(row["confidence"]) for row in everything)[20] + 0.00005
    simr("run", *STORY, "--min-confidence", least, "--also", "moses", "--also", "ladder")
    kept, files = table("simr-out/lighthouse.pairs.tsv"), files_in("simr-out")
    assert 0 < len(kept) < len(everything)
    assert all(float(row["confidence"]) > least - 0.001 for row in kept)
    assert files["lighthouse.tmx"].count(b"<tu>") == len(kept)
    assert files["lighthouse.ko"].decode().splitlines() == [row["source"] for row in kept]
    assert files["lighthouse.en"].decode().splitlines() == [row["target"] for row in kept]
    assert files["lighthouse.beads"] == (story_out / "lighthouse.beads").read_bytes()
    assert files["lighthouse.ladder"].startswith(b"0\t0\t")


@pytest.mark.parametrize(("form", "encoding"), [("NFD", "utf-8"), ("NFC", "cp949"), ("NFC", "utf-16")])
def test_the_way_a_text_is_saved_changes_no_bead(simr, story_out, form, encoding):
    text = unicodedata.normalize(form, KOREAN.read_text(encoding="utf-8"))
    Path(KOREAN.name).write_text(text, encoding=encoding, newline="\r\n")
    simr("run", KOREAN.name, ENGLISH)
    for name in ("lighthouse.beads", "lexicon.tsv"):
        assert Path("simr-out", name).read_bytes() == (story_out / name).read_bytes()


def test_a_tmx_keeps_its_units_and_teaches(simr, story_out):
    simr("run", story_out / "lighthouse.tmx")
    assert pairs_in("simr-out/lighthouse.pairs.tsv") == pairs_in(story_out / "lighthouse.pairs.tsv")
    assert ("등대", "lighthouse") in pairs_in("simr-out/lexicon.tsv")


def test_the_output_may_lie_beside_the_input(simr):
    for path in STORY:
        Path(path.name).write_bytes(path.read_bytes())
    Path("truth.beads").write_bytes(GOLD.read_bytes())
    for _ in range(2):
        simr("run", KOREAN.name, ENGLISH.name, "--out", ".", "--gold", "truth.beads", "--also", "moses")
    assert Path("truth.beads").read_bytes() == GOLD.read_bytes()
    assert len(table("lighthouse.pairs.tsv")) > 200


def test_subfolders_keep_documents_of_one_name_apart(simr):
    for name in ("a/story", "b/story"):
        write_pair(name, story_texts(), KO_EN)
    simr("map", *KO_EN)
    # Only the kinds differ: the second document's pairs are duplicates.
    first, second = (files_in(f"simr-out/{name}", but=["story.pairs.tsv"]) for name in "ab")
    assert first == second != {}
