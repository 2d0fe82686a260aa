import json

import numpy as np
import pytest
from typer.testing import CliRunner

from bootstrap.cli import app
from samples.outputs import write_alignment
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.errors import InputError
from simr.geometry import BitextMap
from simr.lines import line_spans

# Both texts are 32 characters long, so an error is the vertical distance divided by the root of two.
BITEXT = Bitext(
    "tale",
    "비가 왔다. 많이도.\n길이 젖었다.\n\n우리는 집에 갔다.\n",
    "Rain. Much.\nWet way\n\nWent home.\n",
)
ONE_TO_ONE = [(i, i + 1, i, i + 1) for i in range(4)]
SENTENCES = [(0, 6), (7, 11), (12, 19), (21, 31)], [(0, 5), (6, 11), (12, 19), (21, 31)]


@pytest.fixture(autouse=True)
def texts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, text in (("ko", BITEXT.source), ("en", BITEXT.target)):
        (tmp_path / language).mkdir()
        (tmp_path / language / "tale.txt").write_text(text, encoding="utf-8")


def write_run(out, beads, segments=None):
    segments = map(np.array, segments or (line_spans(BITEXT.source), line_spans(BITEXT.target)))
    diagonal, sure = BitextMap.through([], (32, 32)), np.ones(len(beads))
    alignment = Alignment(diagonal, *segments, np.array(beads), sure, sure == 0)
    write_alignment(out, BITEXT, alignment, ("ko", "en"), extra_formats=["ladder", "moses"])


def evaluate(found, gold, *options):
    arguments = ["eval", "ko", "en", "--langs", "ko-en", "--found", found, "--gold", gold, *options]
    result = CliRunner().invoke(app, arguments, catch_exceptions=False)
    assert result.exit_code == 0
    return result.stdout


def scores(found, gold="lines"):
    return json.loads(evaluate(found, gold, "--json"))


def test_a_map_has_errors_but_no_f1(tmp_path):
    (tmp_path / "a.map.tsv").write_text("x\ty\n10\t12\n18\t20\n19\t21\n30\t32\n")
    result = scores("a.map.tsv")
    assert (result["map"]["points"], result["map"]["median"]) == (4, pytest.approx(2**0.5))
    assert result["map"]["distribution"] == [{"low": -10, "high": 0, "points": 4, "share": 1}]
    assert result["strict"] is result["lax"] is None
    assert "No F1" in result["notes"][0]


@pytest.mark.parametrize("file", ["", "tale.beads", "tale.ladder", "tale.pairs.tsv", "tale.tmx", "tale.ko"])
def test_every_file_of_a_perfect_run_is_perfect(tmp_path, file):
    write_run(tmp_path / "out", ONE_TO_ONE)
    result = scores(f"out/{file}")
    assert (result["map"]["rms"], result["strict"]["f1"]) == pytest.approx((0, 1))


def test_the_report_for_people(tmp_path):
    write_run(tmp_path / "out", [(0, 2, 0, 2), *ONE_TO_ONE[2:]])
    report = evaluate("out", "lines")
    assert "RMS 0.00, median 0.00, 100.0% within 10" in report
    assert "0 to 10 4 1.0000" in " ".join(report.split())
    assert "Strict F1 0.571 (precision 0.667, recall 0.500)\nLax F1 1.000" in report


def test_beads_of_sentences_are_never_taken_for_lines(tmp_path):
    write_run(tmp_path / "out", ONE_TO_ONE, SENTENCES)
    with pytest.raises(InputError, match=r"numbers the sentences.*--lines"):
        scores("out/tale.beads")
    result = scores("out")
    assert (result["map"]["points"], result["strict"]) == (4, None)
    assert "--lines" in result["notes"][0]


def test_gold_of_sentences_scores_a_run_of_sentences(tmp_path):
    write_run(tmp_path / "out", ONE_TO_ONE, SENTENCES)
    write_run(tmp_path / "gold", [*ONE_TO_ONE[:2], (2, 4, 2, 4)], SENTENCES)
    result = scores("out", "gold/tale.tmx")
    assert result["strict"] == pytest.approx({"precision": 1 / 2, "recall": 2 / 3, "f1": 4 / 7})
    assert result["lax"]["f1"] == 1


def test_documents_that_cannot_be_scored_are_named(tmp_path):
    write_run(tmp_path / "out", ONE_TO_ONE)
    (tmp_path / "ko/other.txt").write_text("해가 떴다.", encoding="utf-8")
    (tmp_path / "en/other.txt").write_text("The sun rose.")
    result = scores("out")
    assert (result["documents"], result["notes"]) == (1, ["other is left out: out has no file for it."])
    with pytest.raises(InputError, match="shares no document"):
        scores("out", "ko")
    with pytest.raises(InputError, match="several documents"):
        scores("out/tale.beads")


def test_a_map_that_runs_backwards_is_refused(tmp_path):
    (tmp_path / "a.map.tsv").write_text("x\ty\n10\t12\n18\t11\n")
    with pytest.raises(InputError, match="backwards at x=18"):
        scores("a.map.tsv")


def test_a_run_that_paired_nothing_scores_zero(tmp_path):
    write_run(tmp_path / "out", [(0, 4, 0, 0), (4, 4, 0, 4)])
    result = scores("out")
    assert (result["strict"]["f1"], result["notes"]) == (0, ["The result for tale pairs nothing."])
