import pytest
from typer.testing import CliRunner

from bootstrap.cli import app
from samples.reports import content_in, record, story
from simr.errors import SimrError


def simr(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).output


def test_the_default_is_the_latest_finished_run(store, tmp_path):
    for name in ("first", "second", "third"):
        record(store, {name: story()}, finish=name != "third")
    page = tmp_path / "out" / "report.html"
    assert (
        simr("report", "--store", store.path, "--out", page.parent)
        == f"Wrote the report of run 2. Open {page}\n"
    )
    assert content_in(page)["documents"][0]["name"] == "second"
    simr("report", 1, "--store", store.path, "--out", page.parent)
    assert content_in(page)["documents"][0]["name"] == "first"


@pytest.mark.parametrize(
    ("run", "message"), [([], "holds no finished run"), ([1], "run 1 is unfinished"), ([7], "has no run 7")]
)
def test_only_a_finished_run_has_a_report(store, tmp_path, run, message):
    record(store, {"story": story()}, finish=False)
    with pytest.raises(SimrError, match=message):
        simr("report", *run, "--store", store.path, "--out", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_run_writes_the_page_that_the_command_writes_again(tmp_path):
    simr("demo", "--out", tmp_path)
    simr("report", "--store", tmp_path / "demo.db", "--out", tmp_path / "again")
    assert (tmp_path / "again" / "report.html").read_bytes() == (tmp_path / "report.html").read_bytes()
    content = content_in(tmp_path / "report.html")
    assert content["verdict"]["grade"] == "sound"
    assert ["등대", "lighthouse"] in [entry[:2] for entry in content["lexicon"]["rows"]]
