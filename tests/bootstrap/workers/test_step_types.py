"""The type checker sees which of a document's values a step is given."""

from pathlib import Path

import pytest
from mypy import api

import bootstrap

PROGRAM = """
from bootstrap.workers import PerDocument, Workers

def step(shared: None, name: str, size: int) -> float: ...

def loop(workers: Workers, names: PerDocument[str], sizes: PerDocument[int]) -> None:
    workers.map(step, None, {})
"""


@pytest.mark.parametrize(("held", "status"), [("names & sizes", 0), ("sizes & names", 1), ("names", 1)])
def test_a_step_takes_only_the_values_that_it_names(monkeypatch, held, status):
    monkeypatch.setenv("MYPYPATH", str(Path(bootstrap.__file__).parents[1]))
    Path("program.py").write_text(PROGRAM.format(held))
    Path("mypy.ini").write_text(
        "[mypy]\ndisable_error_code = empty-body\nfollow_imports = skip\n"
        "[mypy-bootstrap.workers]\nfollow_imports = silent\n"
    )
    report, _, found = api.run(["program.py"])
    assert (found, "program.py:7" in report) == (status, bool(status)), report
