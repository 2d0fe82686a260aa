import json
import sys
from typing import NamedTuple

import pytest
from store_samples import SCHOOL, STATE, SampleRun

from bootstrap.cli import main
from db import Store


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def store(tmp_path):
    with Store(tmp_path / "simr.db", create=True) as opened:
        yield opened


@pytest.fixture
def taught(store):
    """The store after one run on both samples, with gold."""
    SampleRun([SCHOOL, STATE], gold=True).record(store)
    return store


@pytest.fixture
def simr(tmp_path, monkeypatch, capsys):
    """The command line, run in the folder of the `store` fixture."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SIMR_STORE", raising=False)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["simr", *arguments])
        with pytest.raises(SystemExit) as stopped:
            main()
        return Outcome(stopped.value.code or 0, *capsys.readouterr())

    return run
