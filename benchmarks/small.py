"""The table of small documents in docs/benchmarks.md: python -m benchmarks.small CORPORA"""

import csv
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from benchmarks import measures
from benchmarks.corpora import Document, damaged, load, write
from benchmarks.starting import chapters
from benchmarks.tables import Row, print_table
from bootstrap import Settings, run

SETS = [
    ("News, damaged", "ntrex/*", "ko-en"),
    ("News, a fifth untranslated", "ntrex/*", "zh-en"),
    ("Novels", "mac-dev/*", "zh-en"),
]
BEADS_PER_DOCUMENT = 15
# One document in so many gets the target of the next, which is about the same things.
MISMATCHED_ONE_IN = 8
UNTRANSLATED_ONE_IN = 5


def small_documents(whole: list[Document], is_damaged: bool) -> list[Document]:
    parts = [part for each in whole for part in chapters(each, len(each.gold) // BEADS_PER_DOCUMENT)]
    return [each for each in (map(damaged, parts) if is_damaged else parts) if all(each.sides)]


def left_untranslated(document: Document) -> Document:
    """All but its first line."""
    source, target = document.sides
    return replace(document, sides=(source[:1] + target[1:], target), joints=(" ", " "))


def figures(corpora: Path, scratch: Path) -> Iterator[Row]:
    for title, pattern, langs in SETS:
        true = small_documents(load(corpora, pattern, langs), "damaged" in title)
        mismatched = {
            each.name: replace(each, sides=(each.sides[0], other.sides[1]), gold=[((0,), (0,))])
            for each, other in zip(true[::MISMATCHED_ONE_IN], true[1::MISMATCHED_ONE_IN], strict=False)
        }
        untranslated = true[2::UNTRANSLATED_ONE_IN] if "untranslated" in title else []
        faulty = {each.name: left_untranslated(each) for each in untranslated} | mismatched
        folder, by_name = scratch / title, {each.name: each for each in true if each.name not in faulty}
        source, target, _ = write([*by_name.values(), *faulty.values()], folder)
        result = run(source, target, Settings(langs=langs, store=folder / "simr.db", out=folder / "out"))
        with (folder / "out/documents.tsv").open(encoding="utf-8") as file:
            aligned = {
                row["name"] for row in csv.DictReader(file, delimiter="\t") if row["status"] == "aligned"
            }
        scored = [
            (by_name[each.bitext.name], each) for each in result.documents if each.bitext.name in by_name
        ]
        error, within = measures.map_error(scored)
        yield {
            "Text": title,
            "Pair": langs,
            "RMS": f"{error:.1f}",
            "Within 10": f"{within:.1%}",
            "Translations aligned": f"{len(aligned & by_name.keys())}/{len(by_name)}",
            "Mismatched accepted": f"{len(aligned & mismatched.keys())}/{len(mismatched)}",
        }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(figures(Path(sys.argv[1]), Path(scratch)))
