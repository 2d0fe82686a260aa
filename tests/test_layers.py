import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = ["simr", "lexicons", "db", "bootstrap"]


def imported_packages(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield (node.module or "").partition(".")[0]


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down_and_only_db_speaks_sql(layer):
    banned = set(LAYERS[LAYERS.index(layer) + 1 :]) | (set() if layer == "db" else {"sqlalchemy", "sqlite3"})
    modules = list((ROOT / layer).rglob("*.py"))
    assert modules
    assert [path for path in modules if banned.intersection(imported_packages(path))] == []
