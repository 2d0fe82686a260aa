"""Starting from nothing, refusing what is no translation, and saying what happened."""

from pathlib import Path

import pytest

from db import Store
from samples.runs import DICTIONARY, INVENTED, KO_EN, invented, pairs_in, story_texts, table, write_pair


def bare(text):
    """With no punctuation, so that the two texts have nothing at all in common."""
    return text.replace(".", "").lower()


def lines_of(texts):
    return [text.splitlines(keepends=True) for text in texts]


def true_share(texts):
    """The share of the texts' sentence pairs that the run wrote."""
    true = set(zip(*(text.splitlines() for text in texts), strict=True))
    return len(true & pairs_in("simr-out/a.pairs.tsv")) / len(true)


def stored_entries():
    with Store("simr.db") as store:
        return [entry for languages in store.language_pairs() for entry in store.lexicon(languages)]


@pytest.mark.parametrize(
    ("side", "place", "size"), [(1, 0, 60), (0, 0, 120), (1, 200, 100), (0, 80, 70), (1, 120, 1200)]
)
def test_unrelated_matter_does_not_hide_a_translation(simr, side, place, size):
    texts = [bare(text) for text in invented(1, 200)]
    padded = lines_of(texts)
    padded[side][place:place] = [bare(invented(2, size)[side])]
    simr("run", *write_pair("a", map("".join, padded)), *INVENTED, "--lines")
    assert true_share(texts) > 0.95
    learned = {(entry.source, entry.target) for entry in stored_entries() if entry.listed}
    assert len(learned & set(DICTIONARY)) > 0.95 * len(learned) > 100


@pytest.mark.parametrize("seed", [2, 3, 4])
def test_unrelated_texts_of_one_vocabulary_are_refused(simr, seed):
    refusal = simr(
        "run", *write_pair("a", (invented(1, 300)[0], invented(seed, 300)[1])), *INVENTED, status=3
    )
    assert all(word in refusal.err for word in ("do not match", "--anchors", "--seed", "--force"))
    assert not Path("simr-out").exists()
    assert stored_entries() == []


@pytest.mark.parametrize("command", ["run", "map"])
def test_force_writes_a_guess_and_teaches_nothing(simr, command):
    files = write_pair("a", (invented(1, 300)[0], invented(2, 300)[1]))
    simr(command, *files, *INVENTED, status=3)
    assert "Unrelated: a" in simr(command, *files, *INVENTED, "--force").out
    assert table("simr-out/a.map.tsv")
    assert [row["status"] for row in table("simr-out/documents.tsv")] == ["unrelated"]
    assert "<tu" not in Path("simr-out/clean/memory.tmx").read_text()
    if command == "run":
        assert Path("simr-out/report.html").exists()
        assert stored_entries() == []


def test_documents_too_short_to_tell_alone_vouch_for_each_other(simr):
    for number in range(30):
        write_pair(f"part{number}", map(bare, invented(number, 12)))
    simr("run", "qaa", "qab", *INVENTED, "--lines")
    assert {row["status"] for row in table("simr-out/documents.tsv")} == {"aligned"}


def test_every_input_file_is_accounted_for(simr):
    write_pair("good", invented(1, 300))
    write_pair("stranger", (invented(2, 300)[0], invented(3, 300)[1]))
    write_pair("empty", ("", "Zuzu.\n"))
    Path("qab/=lonely.txt").write_text("Zuzu.\n")
    simr("run", "qaa", "qab", *INVENTED)
    rows = table("simr-out/documents.tsv")
    assert [(row["name"], row["status"], row["pairs"]) for row in rows] == [
        ("'=lonely", "unpartnered", ""),
        ("empty", "skipped", ""),
        ("good", "aligned", "300"),
        ("stranger", "unrelated", ""),
    ]
    named = {Path(row[side]) for row in rows for side in ("source", "target") if row[side]}
    assert named == set(Path().glob("qa?/*"))
    assert all(row["note"] for row in rows if row["status"] != "aligned")


def test_the_closing_lines_say_how_much_is_unpaired(simr):
    source, target = lines_of(invented(1, 400))
    shown = simr("run", *write_pair("a", ("".join(source[:100]), "".join(target))), *INVENTED).out
    assert "Found 100 pairs; 0% of the source and 7" in shown


@pytest.mark.parametrize("layout", ["{original}\n{translation}\n\n", "{translation}\n\n# {original}\n\n"])
def test_an_original_kept_beside_its_translation_is_passed_over(simr, layout):
    texts = invented(1, 120)
    pairs = zip(*(text.splitlines() for text in texts), strict=True)
    both = "".join(layout.format(translation=source, original=target) for source, target in pairs)
    simr("run", *write_pair("a", (both, texts[1])), *INVENTED)
    assert true_share(texts) > 0.97


def test_a_half_translated_text_gives_its_translated_part(simr):
    korean, english = lines_of(story_texts())
    write_pair("a", ("".join(korean[:100] + english[120:]), "".join(english)), KO_EN)
    simr("run", *KO_EN)
    kinds = [row["kind"] for row in table("simr-out/a.pairs.tsv")]
    assert kinds[:80].count("translation") > 70
    assert set(kinds[-100:]) == {"copy"}


def test_anchors_hold_exactly_even_against_the_words(simr):
    source, target = (text.splitlines() for text in invented(1))
    anchors = [(source[10], target[11]), (f"{source[50]} {source[51]}", target[50])]
    Path("anchors.tsv").write_text("".join(f"{left}\t{right}\n" for left, right in anchors))
    for options in ([], ["--lines"]):
        simr("run", *write_pair("a", invented(1)), *INVENTED, "--anchors", "anchors.tsv", *options)
        rows = {(row["source"], row["target"]): row["confidence"] for row in table("simr-out/a.pairs.tsv")}
        assert [rows.get(anchor) for anchor in anchors] == ["1.000", "1.000"]
        assert true_share(invented(1)) > 0.93


def test_a_handful_of_anchors_rescue_a_text_that_is_lost(simr):
    texts = [bare(text) for text in invented(1, 150)]
    source, target = lines_of(texts)
    # Too little of the target is the translation for any search to be made.
    files = write_pair("a", (texts[0], bare(invented(2, 3000)[1]) + texts[1] + bare(invented(3, 500)[1])))
    simr("run", *files, *INVENTED, "--lines", status=3)
    Path("anchors.tsv").write_text(
        "".join(f"{source[at].strip()}\t{target[at]}" for at in (5, 40, 75, 110, 145))
    )
    simr("run", *files, *INVENTED, "--lines", "--anchors", "anchors.tsv")
    assert true_share(texts) > 0.95
