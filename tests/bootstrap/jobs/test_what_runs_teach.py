"""Seeds, the store and the user's decisions, from one run to the next."""

import re
from pathlib import Path

from bootstrap import Settings, run
from db import Store
from samples.runs import (
    DICTIONARY,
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


def stored_counts(languages=KO_EN):
    with Store("simr.db") as store:
        return {entry[:2]: entry[2:5] for entry in store.lexicon(languages)}


def test_an_unknown_language_pair_is_learned_from_nothing():
    result = run(*write_pair("a", invented(1, 400)), Settings(langs="qaa-qab", out=None))
    learned = {(entry.source.lower(), entry.target.lower()) for entry in result.lexicon}
    assert learned >= set(DICTIONARY[:20])
    assert len(learned & set(DICTIONARY)) > 0.95 * len(learned) > 200
    assert not Path("simr-out").exists()


def test_seeds_are_counted_and_reported(simr):
    Path("seed.tsv").write_text("lighthouse\t등대\nisland\t섬\nalone\nkernel\t커널\n", encoding="utf-8")
    shown = simr("run", *STORY, "--seed", "seed.tsv", "--seed", "none").out
    assert "Seed seed.tsv: 3 entries read, 2 occur in the texts" in shown
    assert "were swapped" in shown
    assert "unreadable rows 3" in shown
    assert "built-in" not in shown
    seeded = {row["source"] for row in table("simr-out/lexicon.tsv") if row["origin"] == "seed"}
    assert seeded == {"등대", "섬"}
    assert "Seed built-in: 1," in simr("map", *STORY, "--seed", "seed.tsv").out


def test_map_gains_from_the_store_and_never_writes_it(simr):
    def error():
        shown = simr("map", *STORY, "--seed", "none", "--gold", GOLD).out
        return float(re.search(r"against gold: ([\d.]+)", shown)[1])

    untaught = error()
    assert [path.name for path in Path().iterdir()] == ["simr-out"]
    simr("run", *STORY)
    before = Path("simr.db").read_bytes()
    assert error() < untaught / 2
    assert Path("simr.db").read_bytes() == before


def test_the_same_text_under_another_name_counts_once(simr):
    simr("run", *STORY)
    once = stored_counts()
    simr("run", *write_pair("copy", story_texts(), KO_EN))
    assert stored_counts() == once
    write_pair("another copy", story_texts(), KO_EN)
    simr("run", *KO_EN)
    assert stored_counts()["등대", "lighthouse"] == once["등대", "lighthouse"]


def test_new_texts_add_evidence_unless_the_run_is_removed(simr):
    simr("run", *write_pair("a", invented(1)), *INVENTED)
    first = stored_counts(("qaa", "qab"))
    simr("run", *write_pair("b", invented(2)), *INVENTED)
    assert stored_counts(("qaa", "qab"))[DICTIONARY[0]][0] > 1.5 * first[DICTIONARY[0]][0]
    simr("rounds", 2, "--remove")
    assert stored_counts(("qaa", "qab")) == first


def test_fresh_ignores_what_other_texts_taught(simr):
    story_in_parts(2)
    second = "ko/part1.txt", "en/part1.txt"
    simr("run", *second, "--store", "empty.db", "--out", "alone")
    simr("run", "ko/part0.txt", "en/part0.txt")
    assert "Store: " in simr("run", *second, "--out", "taught").out
    assert "Store: " not in simr("run", *second, "--fresh", "--out", "fresh").out
    fresh, alone, taught = (files_in(out, but=["report.html"]) for out in ("fresh", "alone", "taught"))
    assert fresh["rounds.tsv"] == alone["rounds.tsv"] != taught["rounds.tsv"]
    assert fresh["part1.beads"] == alone["part1.beads"]


def test_a_rejected_pair_is_never_linked_again(simr):
    """The first pair is a seed and the second a cognate."""
    pairs = {("섬", "island"), ("컴퓨터", "computer")}
    korean, english = story_texts()
    texts = korean.replace("등대", "컴퓨터"), english.replace("lighthouse", "computer")
    files = write_pair("story", texts, KO_EN)
    Path("seed.tsv").write_text("섬\tisland\n", encoding="utf-8")
    simr("run", *files, "--seed", "seed.tsv")
    assert pairs <= pairs_in("simr-out/lexicon.tsv")
    for pair in pairs:
        simr("lexicon", "reject", *pair)
    simr("run", *files, "--seed", "seed.tsv", "--fresh")
    assert not pairs & pairs_in("simr-out/lexicon.tsv")
    with Store("simr.db") as store:
        linked = {(texts[0][a:b], texts[1][c:d]) for a, b, c, d in store.links(2, 0).tolist()}
    assert len(linked) > 50
    assert not any(
        source.startswith(left) and target == right for source, target in linked for left, right in pairs
    )


def test_unrelated_texts_teach_nothing(simr):
    files = write_pair("a", (invented(1, 400)[0], invented(2, 400)[1]))
    assert "do not appear to be translations" in simr("run", *files, *INVENTED, status=3).err
    with Store("simr.db") as store:
        assert store.runs() == []
    assert not Path("simr-out").exists()


def test_an_unrelated_pair_in_a_folder_is_flagged(simr):
    korean, english = story_texts()
    write_pair("good", (korean, english), KO_EN)
    write_pair("odd", (korean[:4000], english[-8000:]), KO_EN)
    assert "Unrelated: odd" in simr("run", *KO_EN).out
    assert [path.name for path in Path("simr-out").glob("*.beads")] == ["good.beads"]
    with Store("simr.db") as store:
        assert [document.unrelated for document in store.documents(1)] == [False, True]
    assert 0 < stored_counts()["등대", "lighthouse"][2] <= english.lower().count("lighthouse")


def test_chains_that_the_words_contradict_are_no_proof(simr):
    write_pair("good", invented(1, 400)[:2])
    write_pair("odd", (invented(2)[0], invented(3)[1]))
    assert "Unrelated: odd" in simr("run", "qaa", "qab", *INVENTED).out


def test_a_run_with_no_evidence_still_reports(simr):
    shown = simr("run", *write_pair("a", (invented(1)[0], invented(2)[1])), *INVENTED, "--max-rounds", 0).out
    assert "Doubtful: a" in shown
    assert "unreliable" in Path("simr-out/report.html").read_text(encoding="utf-8")


def test_the_other_direction_shares_the_lexicon(simr):
    simr("run", ENGLISH, KOREAN)
    assert ("lighthouse", "등대") in pairs_in("simr-out/lexicon.tsv")
    assert ("등대", "lighthouse") in stored_counts()
