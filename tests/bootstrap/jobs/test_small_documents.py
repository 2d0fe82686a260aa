"""Many small documents are worked on in bundles, and each is still judged and written by itself."""

import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bootstrap import Settings, run
from bootstrap.inputs import bundling
from bootstrap.inputs.bundling import MANY_DOCUMENTS, members_of
from samples.invented import assert_sound, seeded
from samples.runs import DICTIONARY, INVENTED, files_in, invented, pairs_in, table, write_pair

SENTENCES = 12
TEXTS = {f"{number:02}": invented(number, SENTENCES) for number in range(MANY_DOCUMENTS + 6)}


def lines_of(name):
    return list(zip(*(text.splitlines() for text in TEXTS[name]), strict=True))


@pytest.fixture
def folders():
    for name, texts in TEXTS.items():
        write_pair(name, texts)
    return "qaa", "qab"


@pytest.mark.parametrize("lines", [False, True])
def test_each_document_keeps_its_own_pairs_links_and_verdict(folders, lines):
    write_pair("10", (TEXTS["10"][0], invented(999, SENTENCES)[1]))
    # What one document lacks, the next must not supply.
    cut = TEXTS["20"][1].splitlines(keepends=True)
    write_pair("20", (TEXTS["20"][0], "".join(cut[:8])))
    write_pair("21", (TEXTS["21"][0], "".join(cut[8:]) + TEXTS["21"][1]))
    write_pair("30", ("\n" + TEXTS["30"][0].rstrip(), TEXTS["30"][1] + "\n\n"))
    write_pair("41", TEXTS["40"])

    result = run(*folders, Settings(langs="qaa-qab", lines=lines, also=["links"], jobs=1))

    rows = {row["name"]: row for row in table("simr-out/documents.tsv")}
    assert [name for name, row in rows.items() if row["status"] != "aligned"] == ["10"]
    assert (rows["10"]["clean_pairs"] or "0", rows["41"]["clean_pairs"]) == ("0", "0")
    for bitext, alignment in result.documents:
        assert_sound(alignment, bitext.source, bitext.target, lines)
    for name in TEXTS.keys() - {"10", "41"}:
        assert pairs_in(f"simr-out/{name}.pairs.tsv") == set(lines_of(name)[: 8 if name == "20" else None])
    source, target = TEXTS["55"]
    links = [
        (
            source[int(row["source_start"]) : int(row["source_end"])],
            target[int(row["target_start"]) : int(row["target_end"])],
        )
        for row in table("simr-out/55.links.tsv")
    ]
    right = [pair for pair in links if tuple(map(str.lower, pair)) in DICTIONARY]
    assert len(right) > 0.9 * len(source.split())
    # The repeat and the stranger count for nothing, in a bundle as alone.
    commonest = next(entry for entry in result.lexicon if (entry.source, entry.target) == DICTIONARY[0])
    uses = sum(
        TEXTS[name][0].lower().replace(".", "").split().count(commonest.source)
        for name in TEXTS.keys() - {"10", "41"}
    )
    assert 0.95 * uses <= commonest.source_count <= uses


@pytest.mark.parametrize("copied_in_five", [1, 3])
def test_untranslated_pages_cost_their_neighbours_nothing(simr, copied_in_five):
    translated = {}
    for number, name in enumerate(TEXTS):
        # Three times as long, as English is beside Chinese.
        pairs = [(source, re.sub(r"\w+", r"\g<0>\g<0>\g<0>", target)) for source, target in lines_of(name)]
        if number % 5 < copied_in_five:
            pairs[1:] = [(target, target) for _, target in pairs[1:]]
        else:
            translated[name] = set(pairs)
        write_pair(name, ["\n".join(side) for side in zip(*pairs, strict=True)])
    simr("run", "qaa", "qab", *INVENTED, "--jobs", "1")
    assert translated.keys() <= {
        row["name"] for row in table("simr-out/documents.tsv") if row["status"] == "aligned"
    }
    assert {name: pairs_in(f"simr-out/{name}.pairs.tsv") for name in translated} == translated


def test_a_file_with_only_skipped_text_is_passed_over_like_an_empty_one(simr):
    write_pair("good", invented(1))
    write_pair("bullet", ("Some text.\n", "• \n"))
    outcome = simr("run", "qaa", "qab", *INVENTED)
    assert outcome.status == 0
    assert f"{Path('qab/bullet.txt')}: is empty" in outcome.out
    assert len(pairs_in("simr-out/good.pairs.tsv")) == 150


def test_processes_read_and_write_what_one_thread_does(simr, folders):
    Path("qaa/05.txt").write_bytes(b"")
    Path("qab/06.txt").write_text(TEXTS["06"][1].replace(" ", "\x01", 1))
    alone = simr("run", *folders, *INVENTED, "--jobs", "1", "--store", "alone.db", "--out", "alone")
    shared = simr("run", *folders, *INVENTED, "--jobs", "2")
    assert files_in("simr-out") == files_in("alone")
    for said in (alone.out, shared.out):
        assert f"{Path('qaa/05.txt')}: is empty" in said
        assert f"1 in {Path('qab/06.txt')}" in said
        assert str(Path.cwd()) not in said


def test_workers_that_see_no_files_are_sent_them_and_send_theirs_back(simr, monkeypatch):
    for number in range(3):
        write_pair(str(number), invented(number))
    arguments = "run", "qaa", "qab", *INVENTED, "--also", "links"
    simr(*arguments, "--store", "shared.db", "--out", "shared")
    monkeypatch.setattr("bootstrap.inputs.loading._read_if_there", lambda *_: None)
    monkeypatch.setattr("bootstrap.exports.outlet.Outlet._is_shared", lambda _: False)
    assert "so they are sent" in simr(*arguments).out
    assert files_in("simr-out") == files_in("shared")


@seeded(100)
@given(
    st.lists(
        st.tuples(st.none() | st.tuples(st.integers(1, 5), st.integers(1, 5)), st.booleans()),
        min_size=1,
        max_size=30,
    )
)
def test_bundles_take_each_document_once_within_their_limits(documents):
    sizes, repeats = zip(*documents, strict=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(bundling, "MAX_BUNDLE_SIZE", 20)
        patch.setattr(bundling, "MAX_BUNDLE_DOCUMENTS", 4)
        members = members_of(sizes, repeats)
    assert [place for own in members for place in own] == list(range(len(sizes)))
    for own in (own for own in members if len(own) > 1):
        assert len(own) <= 4 and sum(sum(sizes[place]) for place in own) <= 20
        assert len({repeats[place] for place in own}) == 1


def test_a_document_of_other_proportions_is_left_out_unless_it_is_too_small_to_tell():
    usual, copied, heading = (500, 1400), (1300, 1400), (12, 14)
    sizes = [usual, usual, copied, copied, usual, heading, usual]
    assert members_of(sizes, [False] * 7) == [range(2), range(2, 4), range(4, 7)]
