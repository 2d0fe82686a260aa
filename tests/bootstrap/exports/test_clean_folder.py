"""The clean memory that a real run leaves."""

from collections import Counter
from pathlib import Path

import pytest
from openpyxl import load_workbook
from translate.storage import tmx

from samples.runs import files_in, story_in_parts, table

CLOSING = {"ko": "등대는 오늘도 불을 밝힌다.", "en": "The lighthouse lights its lamp again today."}
APPARATUS = (
    "\n\nThis paragraph has not been translated yet.\n\n```js\nconst lamp = {\n  watts: 100\n};\n```\n\n"
)


@pytest.fixture
def folders():
    for language in story_in_parts(2):
        for path in list(Path(language).iterdir()):
            text = path.read_text(encoding="utf-8").replace("\n", "\n\n") + APPARATUS + CLOSING[language]
            path.with_suffix(".md").write_text(text, encoding="utf-8")
            path.unlink()
    return "ko", "en"


@pytest.mark.parametrize("command", ["run", "map"])
def test_it_holds_the_translations_of_all_documents_once(simr, folders, command):
    said = simr(command, *folders).out
    rows = [row for part in (0, 1) for row in table(f"simr-out/part{part}.pairs.tsv")]
    kinds = Counter(row["kind"] for row in rows)
    assert (kinds["code"], kinds["copy"], kinds["duplicate"]) == (2, 2, 1)
    assert "2 blocks of code" in said and "2 copies" in said and "1 duplicate" in said
    units = tmx.tmxfile.parsestring(Path("simr-out/clean/memory.tmx").read_bytes()).units
    assert [unit.target for unit in units] == [row["target"] for row in rows if row["kind"] == "translation"]
    assert len(units) > 200


def test_export_and_report_write_the_same_again_from_the_store(simr, folders):
    simr("run", *folders, "--min-confidence", 0.9)
    simr("export", "again/memory.tmx", "--min-confidence", 0.9)
    simr("report", "--out", "again")
    assert Path("again/memory.tmx").read_bytes() == Path("simr-out/clean/memory.tmx").read_bytes()
    assert Path("again/report.html").read_bytes() == Path("simr-out/report.html").read_bytes()


def test_a_marked_glossary_outlasts_the_next_runs(simr, folders):
    simr("run", *folders, "--max-rounds", 0)
    workbook = load_workbook("simr-out/clean/glossary.xlsx")
    workbook.active["C2"] = "y"
    workbook.save("simr-out/clean/glossary.xlsx")
    for _ in range(2):
        simr("run", *folders, "--max-rounds", 0)
    assert set(files_in("simr-out/clean")) == {"memory.tmx", "glossary.xlsx", "glossary.marked-1.xlsx"}
    assert simr("lexicon", "import", "simr-out/clean/glossary.marked-1.xlsx").out.startswith("Accepted 1 ")
