"""Runs in processes of their own that are killed, starved of disk, interrupted or made to wait."""

import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import pytest

from db import Store
from samples.runs import COMMAND, KO_EN, STORY, files_in

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")

RUN = "run", *STORY, "--seed", "none"
# Only a process that hangs waits this long.
PATIENCE = 60


@contextmanager
def started(patch):
    """The run in a new process, after the code `patch`."""
    code = f"import os, resource, signal, sys, threading\n{patch}\nfrom bootstrap.cli import main\nmain()"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", code, *RUN], text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def before_storing(action, *, when="figures.number == 2", method="add_round"):
    return f"""
from db.recording import Recording
original = Recording.{method}
def patched(self, figures, *rest, **named):
    if {when}:
        {action}
    original(self, figures, *rest, **named)
Recording.{method} = patched
"""


def read_until(process, text):
    assert any(text in line for line in process.stdout), process.stderr.read()


def assert_ends_as_if_unbroken(simr):
    with Store("simr.db") as store:
        assert store.lexicon(KO_EN) == []
    assert "Resuming run 1 after round" in simr(*RUN).out
    simr(*RUN, "--store", "unbroken.db", "--out", "unbroken")
    assert files_in("simr-out") == files_in("unbroken")
    with Store("simr.db") as resumed, Store("unbroken.db") as unbroken:
        assert resumed.lexicon(KO_EN) == unbroken.lexicon(KO_EN) != []


@pytest.mark.parametrize("moment", [{}, {"method": "finish", "when": "True"}], ids=["midway", "at the end"])
def test_a_killed_run_resumes(simr, moment):
    with started(before_storing("os.kill(os.getpid(), signal.SIGKILL)", **moment)) as process:
        assert process.wait(PATIENCE) == -signal.SIGKILL
    assert_ends_as_if_unbroken(simr)


def test_a_run_that_is_out_of_disk_resumes(simr):
    no_growth = "resource.setrlimit(resource.RLIMIT_FSIZE, [os.path.getsize('simr.db')] * 2)"
    with started(before_storing(no_growth)) as process:
        assert process.wait(PATIENCE) == 2
        assert process.stderr.read().splitlines()[-1].startswith("simr: simr.db: ")
    assert_ends_as_if_unbroken(simr)


def test_ctrl_c_does_not_wait_for_a_busy_thread(simr):
    endless_second_round = """
from bootstrap.loop.steps import mapping as steps
signal.signal(signal.SIGINT, signal.default_int_handler)
rounds = [steps.map_document]
def map_document(*arguments):
    if not rounds:
        print("busy", flush=True)
        threading.Event().wait()
    return rounds.pop()(*arguments)
steps.map_document = map_document
"""
    with started(endless_second_round) as process:
        read_until(process, "busy")
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 130
        assert "Traceback" not in process.stderr.read()
    assert_ends_as_if_unbroken(simr)


def test_a_second_run_waits_for_the_first():
    with started(before_storing("print('paused', flush=True); input()")) as first:
        read_until(first, "paused")
        with subprocess.Popen(
            [*COMMAND, *RUN, "--out", "second"], stdout=subprocess.PIPE, text=True
        ) as second:
            read_until(second, "Waiting for another run")
            first.communicate("\n", PATIENCE)
            second.communicate(timeout=PATIENCE)
    assert (first.returncode, second.returncode) == (0, 0)
    with Store("simr.db") as store:
        assert [run.chosen is not None for run in store.runs()] == [True, True]
    assert Path("second/lighthouse.tmx").read_bytes() == Path("simr-out/lighthouse.tmx").read_bytes()
