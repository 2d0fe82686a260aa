import sqlite3
import subprocess
import sys
import textwrap
from contextlib import closing
from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest

from db import Store, database
from db.database import file_uri
from samples.stores import KO_EN, SCHOOL, STATE, SampleRun, counts, figures
from simr.errors import InputError

PRELUDE = """
import os, sys
from samples.stores import *
from db import Store
store, sample = Store(sys.argv[1]), SampleRun([SCHOOL, STATE])
"""


def start(store, code):
    command = [sys.executable, "-c", PRELUDE + textwrap.dedent(code), store.path]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, cwd=Path(__file__).parents[1], **pipes)


def test_a_second_run_waits_and_takes_over_when_the_first_is_killed_while_writing(store):
    code = """
        from db import database, recording

        def stall(*_):
            print("in the last transaction", flush=True)
            input()

        database.CACHE_KIB = 1  # So that uncommitted pages reach the file.
        recording.add_forms = stall
        sample.record(store)
    """
    with start(store, code) as first:
        assert first.stdout.readline()
        sample = SampleRun([SCHOOL, STATE])
        with sample.open(store, on_wait=first.kill) as run:
            assert first.wait() != 0
            assert (run.id, run.rounds) == (1, [figures(0), figures(1)])
            assert store.knowledge(KO_EN).entries == []
            sample.finish(run)
    assert counts(store.lexicon(KO_EN))["학교", "school"] == (4, 5, 4)


def test_a_run_under_way_allows_decisions_but_no_removal(taught):
    with SampleRun([SCHOOL]).open(taught), Store(taught.path) as other:
        other.decide(KO_EN, ("물", "water"), "accepted")
        with pytest.raises(InputError, match="under way"):
            other.remove_run(1)
    assert taught.lexicon(KO_EN)[0].origin == "accepted"


def test_a_store_locked_by_another_program(taught, monkeypatch):
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.01)
    with closing(sqlite3.connect(taught.path)) as other:
        other.execute("BEGIN EXCLUSIVE")
        with pytest.raises(InputError, match="locked by another program"):
            taught.runs()


def test_a_read_only_store_can_be_read(taught):
    # File modes do not bind root, but SQLite never writes to a file of a later "write version".
    with taught.path.open("r+b") as file:
        file.seek(18)
        file.write(b"\x03")
    with Store(taught.path) as store:
        assert len(store.lexicon(KO_EN)) == 5
        with pytest.raises(InputError, match="read-only"):
            store.decide(KO_EN, ("물", "water"), "accepted")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on file size")
def test_a_full_disk_leaves_the_rounds_before_it(store):
    code = """
        import resource
        from simr.errors import InputError

        with sample.open(store) as run:
            sample.add_round(run, 0)
            resource.setrlimit(resource.RLIMIT_FSIZE, (store.path.stat().st_size,) * 2)
            try:
                run.add_round(figures(1), [], [(b"",) * 4] * len(sample.bitexts), None, os.urandom(500_000))
            except InputError as error:
                print(error)
    """
    with start(store, code) as process:
        assert "full" in process.stdout.read()
    assert store.rounds(1) == [figures(0)]
    assert SampleRun([SCHOOL, STATE]).record(store) == 1


@pytest.mark.parametrize(
    ("path", "uri"),
    [
        (PureWindowsPath(r"\\server\share\a b.db"), "file:////server/share/a%20b.db"),
        (PureWindowsPath(r"\\?\UNC\server\share\simr.db"), "file:////server/share/simr.db"),
        (PureWindowsPath(r"C:\texts\simr.db"), "file:///C:/texts/simr.db"),
        (PureWindowsPath(r"\\?\C:\simr.db"), "file:///C:/simr.db"),
        (PurePosixPath("/texts/?#%.db"), "file:///texts/%3F%23%25.db"),
    ],
)
def test_a_uri_never_names_a_host(path, uri):
    assert file_uri(path) == uri
