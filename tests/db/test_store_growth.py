import tempfile
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from db import Store
from lexicons.entry import Entry
from samples.stores import EN_KO, KO_EN, PAIRS, SCHOOL, STATE, SampleRun, counts, entries_of, mirrored
from simr.bitext import Bitext

RIVER = Bitext("river", "물이 흐른다.\n서울의 물.\n", "The water flows.\nThe water of Seoul.\n")


def test_new_texts_add_evidence(store):
    SampleRun([SCHOOL]).record(store)
    SampleRun([STATE]).record(store)
    assert counts(store.knowledge(KO_EN).entries) == {
        ("학교", "school"): (4, 5, 4),
        ("정부", "government"): (4, 4, 4),
        ("서울", "Seoul"): (1, 1, 1),
        ("물", "water"): (1, 1, 1),
    }


def test_the_same_text_counts_once_under_any_name_or_direction(store):
    SampleRun([SCHOOL]).record(store)
    once = store.lexicon(KO_EN)
    SampleRun([Bitext("copy", SCHOOL.source, SCHOOL.target), SCHOOL]).record(store)
    SampleRun([mirrored(SCHOOL)], EN_KO).record(store)
    assert store.lexicon(KO_EN) == once


def test_entries_remember_where_they_were_first_found(store):
    SampleRun([SCHOOL]).record(store)
    SampleRun([SCHOOL, STATE]).record(store)
    expected = {"학교": (1, 0), "정부": (1, 1), "물": (1, 1), "서울": (1, 1), ".": (1, 1)}
    for entries in (store.lexicon(KO_EN), store.lexicon(KO_EN, 2)):
        assert {entry.source: (entry.run, entry.round) for entry in entries} == expected
    store.remove_run(1)
    assert {entry.run for entry in store.lexicon(KO_EN)} == {2}


def test_language_pairs_do_not_mix(store):
    SampleRun([SCHOOL]).record(store)
    SampleRun([STATE], ("ko", "fr")).record(store)
    SampleRun([mirrored(SCHOOL)], EN_KO).record(store)
    assert store.language_pairs() == [KO_EN, ("ko", "fr")]
    assert counts(store.lexicon(KO_EN))["정부", "government"] == (1, 1, 1)
    assert store.knowledge(("de", "en")).entries == []


def test_an_unrelated_document_is_flagged_and_teaches_nothing(store):
    run = SampleRun([SCHOOL, STATE], unrelated=(1,)).record(store)
    assert [document.unrelated for document in store.documents(run)] == [False, True]
    assert counts(store.lexicon(KO_EN))["정부", "government"] == (1, 1, 1)
    assert store.links(run, 1).shape == (0, 4)


def test_decisions_hold_in_both_directions_and_outlast_runs(taught):
    taught.decide(EN_KO, ("SCHOOL", "학교"), "rejected")
    taught.decide(KO_EN, ("물", "water"), "accepted")
    taught.import_pairs(KO_EN, [("강", "river"), ("학교", "school")])
    assert "학교" not in {entry.source for entry in taught.lexicon(KO_EN) + taught.lexicon(KO_EN, 1)}
    assert taught.knowledge(KO_EN).entries[0] == Entry("물", "water", 1, 1, 1, "accepted")

    fresh = taught.knowledge(EN_KO, learned=False)
    assert fresh.entries == [Entry("water", "물", origin="accepted"), Entry("river", "강", origin="imported")]
    assert fresh.rejected == [("SCHOOL", "학교")]
    taught.remove_run(1)
    assert taught.knowledge(EN_KO) == fresh


def test_undoing_a_decision_leaves_the_import_beneath_it(store):
    store.import_pairs(KO_EN, [("강", "river")], rejected=[("강", "river"), ("산", "hill")])
    store.decide(KO_EN, ("강", "river"), None)
    store.decide(KO_EN, ("산", "hill"), None)
    assert store.lexicon(KO_EN) == [Entry("강", "river", origin="imported")]


TEXTS = st.sampled_from([SCHOOL, STATE, RIVER])


@settings(derandomize=True, deadline=None, max_examples=25, database=None)
@given(
    history=st.lists(
        st.tuples(st.lists(TEXTS, min_size=1, max_size=3), st.booleans(), st.booleans()), max_size=4
    ),
    without=st.sets(TEXTS, max_size=2),
)
def test_knowledge_is_the_sum_over_distinct_texts_whatever_the_history(history, without):
    with tempfile.TemporaryDirectory() as folder, Store(Path(folder, "s.db"), create=True) as store:
        for texts, backwards, _ in history:
            (SampleRun(list(map(mirrored, texts)), EN_KO) if backwards else SampleRun(texts)).record(store)
        for run, (_, _, removed) in enumerate(history, start=1):
            if removed:
                store.remove_run(run)
        fingerprints = [text.fingerprint() for text in without]
        forwards, backwards = (store.knowledge(each, without=fingerprints).entries for each in (KO_EN, EN_KO))

    kept = {text for texts, _, removed in history if not removed for text in texts} - without
    expected = [entry for entry in entries_of(kept, PAIRS) if entry.links]
    assert forwards == sorted(expected, key=lambda entry: (-entry.score, entry.source))
    assert counts(backwards) == {(t, s): (n, y, x) for (s, t), (n, x, y) in counts(expected).items()}


def test_regions_share_a_lexicon_and_scripts_do_not(store):
    SampleRun([SCHOOL], ("ko-KR", "en-GB")).record(store)
    store.decide(("en-US", "ko"), ("Seoul", "서울"), "rejected")
    assert store.language_pairs() == [("ko-KR", "en-GB")]
    assert store.run(1).languages == ("ko-KR", "en-GB")
    assert store.knowledge(KO_EN).rejected == [("서울", "Seoul")]
    assert counts(store.lexicon(("en-US", "ko")))["school", "학교"] == (4, 4, 4)
    SampleRun([STATE]).record(store)
    assert store.language_pairs() == [KO_EN]

    store.import_pairs(("zh", "en"), [("压力", "pressure")])
    store.import_pairs(("zh-TW", "en"), [("壓力", "pressure")])
    for tag, word in ("zh-CN", "压力"), ("zh-HK", "壓力"), ("zh-Hant", "壓力"):
        assert [entry.source for entry in store.knowledge((tag, "en")).entries] == [word]


def test_a_doubtful_document_teaches_nothing_and_replaces_nothing(store):
    SampleRun([SCHOOL]).record(store)
    before = counts(store.lexicon(KO_EN))
    SampleRun([SCHOOL, STATE], doubtful=(0, 1)).record(store)
    assert counts(store.lexicon(KO_EN)) == before


def test_imports_keep_their_region_until_another_joins_them(store):
    store.import_pairs(("en", "pt-BR"), [("file", "arquivo")])
    store.decide(("pt-BR", "en"), ("tela", "screen"), "accepted")
    assert store.language_pairs() == [("en", "pt-BR")]
    store.import_pairs(("pt-PT", "en"), [("ficheiro", "file")])
    assert store.language_pairs() == [("en", "pt")]
    assert {entry.target for entry in store.lexicon(("en", "pt-BR"))} == {"arquivo", "tela", "ficheiro"}
