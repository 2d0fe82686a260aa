import math
import sqlite3
from contextlib import closing
from dataclasses import replace
from importlib.metadata import version

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from db.blobs import pack_alignment, pack_table, unpack_alignment, unpack_table
from db.texts import CHUNK_SIZE
from lexicons.entry import Entry
from samples.stores import KO_EN, SCHOOL, STATE, SampleRun, by_line, figures, packed_evidence
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.geometry import BitextMap

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)


def filled_tables(store):
    with closing(sqlite3.connect(store.path)) as raw:
        names = raw.execute(
            "SELECT name FROM sqlite_master WHERE type = 'table' AND name != 'sqlite_sequence'"
        )
        sizes = {name: raw.execute(f"SELECT count(*) FROM {name}").fetchone()[0] for (name,) in list(names)}
    return {name: size for name, size in sizes.items() if size}


def assert_same_alignment(found, expected):
    assert found.map.points.tolist() == expected.map.points.tolist()
    for name in ("source_segments", "target_segments", "beads", "confidence", "moved"):
        assert getattr(found, name).tolist() == getattr(expected, name).tolist()


def test_a_run_reads_back(taught):
    [run] = taught.runs()
    assert (run.id, run.languages, run.chosen, run.stop_reason, run.documents) == (
        1,
        KO_EN,
        1,
        "converged",
        2,
    )
    assert run.settings == {"seed": "built-in", "search": {"chain_size": 8}}
    assert run.version == version("simr-bootstrap")
    assert taught.rounds(1) == [figures(0, 20.0), figures(1, 1.0)]
    assert [(each.name, each.source_size) for each in taught.documents(1)] == [("school", 41), ("state", 32)]
    assert taught.bitext(1, 1) == STATE
    assert_same_alignment(taught.alignment(1, 1, 1), by_line(STATE))
    assert taught.links(1, 0)[0].tolist() == [0, 2, 4, 10]
    assert taught.gold_errors(1, 0)[:3].tolist() == [20, -20, 20]
    assert taught.lexicon(KO_EN, 1, 0) == [Entry("학교", "school", 4, 5, 4, run=1, round=0)]
    assert "checkpoints" not in filled_tables(taught)


def test_an_unfinished_run_teaches_nothing_and_resumes_by_its_key(store):
    sample = SampleRun([SCHOOL])
    with sample.open(store) as run:
        sample.add_round(run, 0)
    assert store.knowledge(KO_EN).entries == []
    with replace(sample, key="other").open(store) as run:
        assert (run.id, run.rounds) == (2, [])
    with sample.open(store) as run:
        assert (run.id, run.rounds, run.checkpoint(0)) == (1, [figures(0)], b"after 0")
    assert [sample.record(store), sample.record(store)] == [1, 3]


def test_a_round_that_fails_halfway_leaves_nothing(store):
    with SampleRun([SCHOOL, STATE]).open(store) as run:
        with pytest.raises(ValueError, match="shorter"):
            run.add_round(figures(0), [], [pack_alignment(by_line(SCHOOL))], None, b"")
        assert run.rounds == []


def test_streams_may_read_the_run_that_they_write(store):
    sample = SampleRun([SCHOOL])
    with sample.open(store) as run:
        sample.add_round(run, 1)
        run.add_round(figures(2), [], map(pack_alignment, run.alignments(1)), None, b"")
        run.finish(2, "max rounds", (packed_evidence(SCHOOL, []) for _ in run.alignments(2)), ({}, {}))
    assert_same_alignment(store.alignment(1, 2, 0), by_line(SCHOOL))
    assert store.lexicon(KO_EN) == []


def test_numpy_figures_and_missing_estimates_survive(store):
    odd = replace(figures(0), points=np.int64(7), movement=math.inf, estimated_error=math.nan)
    with SampleRun([SCHOOL]).open(store) as run:
        run.add_round(
            odd,
            [Entry("a", "b", np.int32(2), is_term=np.True_)],
            [pack_alignment(by_line(SCHOOL))],
            None,
            b"",
        )
        [found] = run.rounds
    assert (found.points, found.movement, math.isnan(found.estimated_error)) == (7, math.inf, True)
    assert store.lexicon(KO_EN, 1) == [Entry("a", "b", 2, run=1, round=0)]


def test_discarding_and_removing_keep_nothing(taught):
    sample = SampleRun([SCHOOL, Bitext("new", "가\n", "a\n")])
    before = filled_tables(taught)
    with sample.open(taught) as run:
        sample.add_round(run, 0)
        assert filled_tables(taught)["texts"] == 6
        run.discard()
    assert filled_tables(taught) == before
    taught.remove_run(1)
    assert filled_tables(taught) == {}


def test_a_passage_is_read_across_chunks(store):
    padding = "😀\0" * (CHUNK_SIZE // 2 - 1) + "\n"
    bitext = Bitext("long", padding + "학교는 크다\n", "x\nThe school is big\n")
    SampleRun([bitext]).record(store)
    assert store.bitext(1, 0) == bitext
    [example] = store.look_up(KO_EN, "학교")[0].translations[0].examples
    assert example == ("long", ("", "학교", "는 크다"), ("The ", "school", " is big"))


@seeded
@given(arrays(np.int64, st.tuples(st.integers(0, 12), st.integers(1, 5))))
def test_any_table_survives_packing(table):
    assert np.array_equal(unpack_table(pack_table(table)), table)


@seeded
@given(st.lists(st.tuples(st.floats(0, 1e9), st.floats(0, 1), st.booleans()), min_size=1, max_size=12))
def test_any_rounded_alignment_survives_packing(rows):
    positions, confidence, moved = map(np.array, zip(*rows, strict=True))
    x = np.sort(positions).round(1)
    beads = np.arange(4 * len(rows)).reshape(-1, 4)
    alignment = Alignment(BitextMap(x, x), beads[:, :2], beads[:0, 2:], beads, confidence.round(4), moved)
    assert_same_alignment(unpack_alignment(*pack_alignment(alignment)), alignment)


def test_final_entries_take_the_chosen_rounds_place(store):
    sample = SampleRun([SCHOOL])
    final = [Entry("서울 학교", "Seoul school", 1, 1, 1, kind="term", is_best=True)]
    with sample.open(store) as run:
        sample.add_round(run, 0)
        run.finish(0, "converged", [packed_evidence(SCHOOL, [final[0][:2]])], ({}, {}), final)
    assert store.lexicon(KO_EN) == store.lexicon(KO_EN, run.id) == [final[0]._replace(run=run.id, round=0)]
    assert store.look_up(KO_EN, "서울 학교")[0].translations[0].examples[0].target.word == "Seoul school"
