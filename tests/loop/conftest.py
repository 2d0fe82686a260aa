import sys
from typing import NamedTuple

import pytest
from loop_samples import STORY

from bootstrap import Settings, run
from bootstrap.cli import main


class Outcome(NamedTuple):
    out: str
    err: str


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SIMR_STORE", raising=False)


@pytest.fixture
def simr(monkeypatch, capsys):
    """The command line, in this process. It must end with `status`."""

    def command(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["simr", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        outcome = Outcome(*capsys.readouterr())
        assert (stopped.value.code or 0) == status, outcome
        return outcome

    return command


@pytest.fixture(scope="session")
def story_out(tmp_path_factory):
    """The output of a run on the bundled story, with no options."""
    folder = tmp_path_factory.mktemp("story")
    run(*STORY, Settings(store=folder / "simr.db", out=folder / "out"))
    return folder / "out"
