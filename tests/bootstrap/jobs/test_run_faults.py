"""Unusable input and options are refused before any work, and a folder's bad documents are passed over."""

from pathlib import Path

import pytest

from samples.runs import (
    ENGLISH,
    GOLD,
    KO_EN,
    KOREAN,
    STORY,
    files_in,
    story_in_parts,
    story_texts,
    write_pair,
)

ACCOUNTS = "documents.tsv", "report.html"
INVISIBLE = "\u200b\u200e\n\u200b\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.txt", ENGLISH], "missing.txt: no such file"),
        (["empty.txt", ENGLISH], "empty.txt: is empty"),
        (["invisible.txt", ENGLISH], "invisible.txt: is empty"),
        (["binary.txt", ENGLISH], "binary.txt: is a binary file"),
        ([ENGLISH, ENGLISH], "the same file is given twice"),
        ([KOREAN], "give its translation"),
        ([*STORY, "--langs", "en-ko"], "pass --langs ko-en"),
        ([*STORY, "--seed", "missing.tsv"], "missing.tsv"),
        ([*STORY, "--gold", "missing.beads"], "missing.beads"),
        ([*STORY, "--stop-on", "gold"], "needs --gold"),
        ([*STORY, "--max-rounds", -1], "cannot be negative"),
        ([*STORY, "--jobs", 0], "at least 1"),
        ([*STORY, "--min-confidence", 50], "between 0 and 1"),
        ([*STORY, "--also", "xliff"], "moses"),
        ([*STORY, "--out", "empty.txt/out"], "empty.txt: is a file"),
        ([*STORY, "--store", "binary.txt"], "not a simr store"),
        ([*STORY, "--out", ".", "--gold", GOLD.name], "lighthouse.beads: is an input"),
        ([*STORY, "--out", ".", "--gold", "."], "lighthouse.beads: is an input"),
        ([*STORY, "--out", ".", "--seed", "lexicon.tsv"], "lexicon.tsv: is an input"),
        (["story.ko", "story.en", "--out", ".", "--also", "moses"], "story.ko: is an input"),
        ([".", "--langs", "ko-en", "--out", ".", "--also", "moses"], "story.ko: is an input"),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(simr, arguments, message):
    for name, content in {
        "empty.txt": b"",
        "invisible.txt": INVISIBLE.encode(),
        "binary.txt": bytes(range(256)) * 8,
        "lexicon.tsv": "섬\tisland\n".encode(),
        GOLD.name: GOLD.read_bytes(),
        "story.ko": KOREAN.read_bytes(),
        "story.en": ENGLISH.read_bytes(),
    }.items():
        Path(name).write_bytes(content)
    before = files_in(".")
    assert message in simr("run", *arguments, status=2).err
    assert files_in(".") == before


def test_bad_documents_in_a_folder_are_skipped(simr):
    folders = story_in_parts(2)
    simr("run", *folders, "--store", "clean.db", "--out", "clean")
    write_pair("empty", ("", "The ferry came.\n"), KO_EN)
    write_pair("invisible", (INVISIBLE, "The ferry came.\n"), KO_EN)
    Path("en/lonely.txt").write_text("Nobody has translated this.\n")
    shown = simr("run", *folders).out
    for note in ("Skipped ko/empty.txt", "Skipped ko/invisible.txt", "No partner: en/lonely.txt"):
        assert note in shown
    assert files_in("simr-out", but=ACCOUNTS) == files_in("clean", but=ACCOUNTS)


@pytest.mark.parametrize("texts", [("* * *\n", "---\n"), ("1 2 3\n", "1, 2, 3\n"), ("섬", "island")])
@pytest.mark.parametrize("options", [[], ["--no-refine"], ["--lines"]])
def test_a_scrap_of_text_is_mapped_alone_and_in_a_folder(simr, texts, options):
    simr("run", *write_pair("scrap", texts, KO_EN), "--langs", "ko-en", *options)
    assert Path("simr-out/scrap.beads").read_text().startswith("[0]:[")
    write_pair("story", story_texts(), KO_EN)
    assert "2 documents" in simr("map", *KO_EN, "--langs", "ko-en", *options).out


def test_running_out_of_memory_is_one_line_and_the_run_resumes(simr, monkeypatch):
    def exhausted(*_):
        raise MemoryError

    with monkeypatch.context() as patch:
        patch.setattr("bootstrap.jobs.run.deliver", exhausted)
        assert simr("run", *STORY, status=2).err.splitlines()[-1].startswith("simr: out of memory; cut")
    assert "Resuming run 1" in simr("run", *STORY).out
