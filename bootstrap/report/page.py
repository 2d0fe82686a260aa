"""Putting the markup, styles, scripts and a run's content into one file."""

import json
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from string import Template

from bootstrap.report.content import content_of
from bootstrap.report.doubts import Summary
from db import Store
from db.records import JSON
from lexicons.atomic import write_text

STYLES = ("page.css", "charts.css", "text.css")
# They become one script, in which each may use what those before it define.
SCRIPTS = (
    "dom.js",
    "content.js",
    "links.js",
    "chart.js",
    "summary.js",
    "checks.js",
    "rounds.js",
    "map.js",
    "rows.js",
    "text.js",
    "lexicon.js",
    "main.js",
)


def write_report(
    store: Store, run: int, path: Path, summaries: Sequence[Summary | None] | None = None
) -> None:
    """Write a finished run's report. Apart from the run's number, the same input gives the same bytes.

    A caller who has the documents' `summaries` can save their being made again.
    """
    page = Template(_joined("page.html")).substitute(
        styles=_joined(*STYLES),
        scripts=_joined(*SCRIPTS),
        content=_embedded(content_of(store, run, summaries)),
    )
    write_text(path, [page])


def _joined(*names: str) -> str:
    return "\n".join((files(__package__) / "assets" / name).read_text("utf-8") for name in names)


def _embedded(content: JSON) -> str:
    """JSON with no `<`, so that nothing in users' text can end the element that holds it."""
    text = json.dumps(content, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return text.replace("<", r"\u003c")
