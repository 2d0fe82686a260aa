import math
import os
import subprocess
import sys
from importlib.metadata import version

import pytest

from bootstrap.cli.tables import print_json, print_rows
from db import Store
from simr.errors import UnrelatedTextsError

READING = [
    "rounds",
    "rounds 1",
    "compare 1:0 1:1",
    "lexicon list",
    "lexicon lookup school",
    "lexicon export out.tsv",
]


def test_version(attempt):
    assert attempt("--version").out == f"simr {version('simr-bootstrap')}\n"


@pytest.mark.parametrize("command", READING)
def test_reading_creates_no_store(attempt, tmp_path, command):
    outcome = attempt(*command.split())
    assert (outcome.status, list(tmp_path.iterdir())) == (2, [])
    assert outcome.err.startswith("simr: simr.db: there is no store")


def test_reading_changes_no_store(attempt, taught):
    before = taught.path.read_bytes()
    assert {attempt(*command.split()).status for command in READING} == {0}
    assert taught.path.read_bytes() == before


def test_the_environment_names_the_store(attempt, monkeypatch):
    monkeypatch.setenv("SIMR_STORE", "elsewhere.db")
    assert "elsewhere.db" in attempt("rounds").err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("rounds 99999999999999999999999", "no run 9999"),
        ("rounds --remove", "name the run"),
        ("rounds --store .", "must be a file"),
        ("compare 1:7 1", "no round 7; its rounds are 0 to 1"),
        ("compare first 1", "RUN:ROUND"),
        ("lexicon list --langs de-en", "no de-en lexicon, only ko-en"),
        ("lexicon import missing.tsv", "missing.tsv"),
        ("lexicon export simr.db --format tsv", "the store itself"),
        ("lexicon export out.what", "--format"),
        ("lexicon accept \u200b school", "blank"),
        ("lexicon lookup \udcff", "encoding"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(attempt, taught, command, message):
    outcome = attempt(*command.split())
    assert outcome.status == 2
    assert message in outcome.err


@pytest.mark.parametrize(("error", "status"), [(UnrelatedTextsError("no"), 3), (KeyboardInterrupt(), 130)])
def test_other_exit_statuses(attempt, store, monkeypatch, error, status):
    def fail(_):
        raise error

    monkeypatch.setattr(Store, "runs", fail)
    monkeypatch.setattr("os._exit", sys.exit)
    assert attempt("rounds").status == status


@pytest.mark.parametrize(
    ("command", "heavy"),
    [
        ("--help", {"numba", "scipy", "numpy", "sqlalchemy"}),
        ("lexicon lookup 학교까지 --langs ko-en", {"numba", "scipy", "numpy"}),
    ],
)
def test_light_commands_load_nothing_heavy(taught, command, heavy):
    python = [sys.executable, "-X", "importtime", "-m", "bootstrap", *command.split()]
    environment = os.environ | {"SIMR_STORE": str(taught.path)}
    done = subprocess.run(python, env=environment, capture_output=True, encoding="utf-8", check=True)
    assert not heavy & {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.splitlines()}


def test_a_closed_pipe_is_quiet(taught):
    command = [sys.executable, "-m", "bootstrap", "lexicon", "list", "--store", taught.path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_tables_align_wide_letters_and_show_text_as_text(capsys):
    print_rows(
        [
            {"word": "운영 체제", "links": 120},
            {"word": "[b]\x1b\nx", "links": None},
            {"word": "a", "links": 3},
        ]
    )
    assert capsys.readouterr().out.splitlines() == [
        "word       links",
        "운영 체제    120",
        "[b]  x",
        "a              3",
    ]


def test_json_is_strict(capsys):
    print_json([math.inf])
    assert capsys.readouterr().out.split() == ["[", "null", "]"]
