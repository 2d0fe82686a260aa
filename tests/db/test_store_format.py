"""Stores of every released format must open for ever. Run this file to freeze the current format."""

import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from db import Store, migrations
from db.records import UnusedFile
from samples.stores import EN_KO, KO_EN, SCHOOL, STATE, SampleRun, by_line, counts, figures, mirrored
from simr.bitext import Bitext, Marks
from simr.corrections import Correction
from simr.errors import InputError

FROZEN = Path(__file__).parent / "frozen"
MARKED = Bitext("marked", "코〔1〕드\nf()\n", "Code\nf()\n", (Marks(((6, 9),), ((1, 4),)), Marks(((5, 8),))))
UNUSED = UnusedFile("scan.pdf", "skipped", "has no text")
REWORDED = Correction((0, 5), (0, 4), wording=(None, "The code"))


def query(path, sql):
    with closing(sqlite3.connect(path)) as raw:
        return raw.execute(sql).fetchall()


def structure(path):
    tables = query(path, "SELECT name FROM sqlite_master WHERE type = 'table'")
    columns_and_keys = (
        "SELECT * FROM pragma_table_info('{0}')",
        "SELECT * FROM pragma_foreign_key_list('{0}')",
    )
    indexes = (
        "SELECT l.name, i.name FROM pragma_index_list('{0}') l, pragma_index_info(l.name) i ORDER BY 1, seqno"
    )
    return {
        name: [query(path, sql.format(name)) for sql in (*columns_and_keys, indexes)] for (name,) in tables
    }


def freeze():
    with tempfile.TemporaryDirectory() as folder, Store(Path(folder, "simr.db"), create=True) as store:
        SampleRun([SCHOOL, STATE, MARKED], gold=True, doubtful=(2,), unused=(UNUSED,)).record(store)
        store.corrections.save(MARKED, 1, "reword", [REWORDED])
        SampleRun([mirrored(STATE)], EN_KO).record(store)
        unfinished = SampleRun([SCHOOL])
        with unfinished.open(store) as run:
            unfinished.add_round(run, 0)
        store.import_pairs(KO_EN, [("강", "river")], accepted=[("물", "water")], rejected=[("서울", "Seoul")])
        number = migrations.current_format()
        header = [f"PRAGMA application_id = {migrations.APPLICATION_ID};", f"PRAGMA user_version = {number};"]
        with closing(sqlite3.connect(store.path)) as raw:
            dump = "\n".join([*header, *raw.iterdump(), ""])
    (FROZEN / f"format-{number}.sql").write_text(dump, encoding="utf-8")


@pytest.mark.parametrize("number", range(1, migrations.current_format() + 1))
def test_a_frozen_store_opens_and_grows(number, store, tmp_path):
    path = tmp_path / "old.db"
    with closing(sqlite3.connect(path)) as raw:
        raw.executescript((FROZEN / f"format-{number}.sql").read_text(encoding="utf-8"))
    with Store(path) as old:
        assert [(run.languages, run.chosen) for run in old.runs()] == [(KO_EN, 1), (EN_KO, 1), (KO_EN, None)]
        assert counts(old.lexicon(KO_EN)) == {
            ("물", "water"): (1, 1, 1),
            ("정부", "government"): (4, 4, 4),
            ("학교", "school"): (4, 5, 4),
            ("강", "river"): (0, 0, 0),
        }
        assert old.knowledge(KO_EN).rejected == [("서울", "Seoul")]
        assert old.rounds(1) == [figures(0, 20.0), figures(1, 1.0)]
        assert counts(old.lexicon(KO_EN, 1, 0)) == {("학교", "school"): (4, 5, 4)}
        assert old.bitext(1, 0) == SCHOOL
        assert list(old.alignment(1, 1, 0).pairs()) == list(by_line(SCHOOL).pairs())
        assert old.alignment(1, 1, 0).map.x.tolist() == [0, 8, 21, 34, 41]
        assert old.links(1, 0)[0].tolist() == [0, 2, 4, 10]
        assert old.gold_errors(1, 1)[:2].tolist() == [1, -1]
        assert old.look_up(KO_EN, "학교에서")[0].translations[0].examples[0].target.word == "school"
        if number >= 2:
            assert [document.status for document in old.documents(1)] == ["aligned", "aligned", "doubtful"]
            assert (old.bitext(1, 2).marks, old.unused_files(1)) == (MARKED.marks, [UNUSED])
            assert old.corrections.of(MARKED) == [REWORDED]
        old.decide(KO_EN, ("서울", "Seoul"), None)
        for entries in old.lexicon(KO_EN), old.lexicon(KO_EN, 1):
            assert {entry.target: entry.kind for entry in entries}["Seoul"] == (
                "name" if number >= 2 else "word"
            )
        old.remove_run(2)
        assert counts(old.lexicon(KO_EN))["정부", "government"] == (4, 4, 4)
        assert SampleRun([SCHOOL], key="new").record(old) == 4
    assert structure(path) == structure(store.path), "db/schema.py has changed with no migration"


def add_notes(connection):
    connection.exec_driver_sql("CREATE TABLE notes (text)")


def test_an_older_store_is_upgraded_by_writing_but_not_by_reading(taught, monkeypatch):
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, add_notes])
    before = taught.path.read_bytes()
    with Store(taught.path) as store:
        assert store.bitext(1, 0) == SCHOOL
        assert store.path.read_bytes() == before
        store.decide(KO_EN, ("강", "river"), "accepted")
        assert store.verdict(KO_EN, ("강", "river")) == "accepted"
    assert query(taught.path, "PRAGMA user_version") == [(migrations.current_format(),)]
    assert query(taught.path, "SELECT * FROM notes") == []


def test_a_migration_that_fails_changes_nothing(taught, monkeypatch):
    def interrupted(connection):
        raise KeyboardInterrupt

    before = structure(taught.path), query(taught.path, "PRAGMA user_version")
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, add_notes, interrupted])
    with pytest.raises(KeyboardInterrupt):
        Store(taught.path, create=True)
    assert (structure(taught.path), query(taught.path, "PRAGMA user_version")) == before


def assert_refused_untouched(path, cause):
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    for create in (False, True):
        with pytest.raises(InputError, match=cause):
            Store(path, create=create)
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before


def test_a_newer_store_is_refused(store):
    query(store.path, "PRAGMA user_version = 999")
    assert_refused_untouched(store.path, "format 999.*upgrade")


@pytest.mark.parametrize("content", [b"\n", b"source\ttarget\n" * 50])
def test_a_text_file_is_refused(tmp_path, content):
    (tmp_path / "other").write_bytes(content)
    assert_refused_untouched(tmp_path / "other", "not a simr store")


def test_another_programs_database_is_refused(tmp_path):
    query(tmp_path / "other", "CREATE TABLE runs (id)")
    assert_refused_untouched(tmp_path / "other", "not a simr store")


def test_a_truncated_store_is_refused(taught):
    taught.path.write_bytes(taught.path.read_bytes()[:9000])
    assert_refused_untouched(taught.path, "damaged")


def test_an_empty_file_reads_as_an_empty_store(tmp_path):
    path = tmp_path / "odd ?#% name.db"
    path.touch()
    with Store(path) as store:
        assert store.runs() == []
    assert path.read_bytes() == b""


if __name__ == "__main__":
    freeze()
