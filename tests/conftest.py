import json
import os
import shutil
import sys
from typing import NamedTuple

import pytest
from playwright.sync_api import sync_playwright

from bootstrap import Settings, run
from bootstrap.cli import main
from db import Store
from samples.runs import STORY
from samples.stores import SCHOOL, STATE, SampleRun

OFFLINE = [
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SIMR_STORE", raising=False)


@pytest.fixture
def attempt(monkeypatch, capsys):
    """The command line, in this process, however it ends."""

    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["simr", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return Outcome(stopped.value.code or 0, *capsys.readouterr())

    return command


@pytest.fixture
def simr(attempt):
    """The command line, which must end with `status`."""

    def command(*arguments, status=0):
        outcome = attempt(*arguments)
        assert outcome.status == status, outcome
        return outcome

    return command


@pytest.fixture
def store(tmp_path):
    with Store(tmp_path / "simr.db", create=True) as opened:
        yield opened


@pytest.fixture
def taught(store):
    """The store after one run on both samples, with gold."""
    SampleRun([SCHOOL, STATE], gold=True).record(store)
    return store


@pytest.fixture(scope="session")
def story_out(tmp_path_factory):
    """The output of a run on the bundled story, with no options."""
    folder = tmp_path_factory.mktemp("story")
    run(*STORY, Settings(store=folder / "simr.db", out=folder / "out"))
    return folder / "out"


# Playwright runs an event loop, which must be gone before other folders' tests start theirs.
@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
