"""Export and search at a million pairs, for docs/benchmarks.md: python -m benchmarks.search CORPORA

The store holds the large manual many times over, each copy's lines numbered so that none is a duplicate.
"""

import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from math import ceil
from pathlib import Path

import numpy as np

from benchmarks.costs import SIMR, cost_of
from benchmarks.tables import Row, print_table
from db import Round, Store
from db.blobs import pack_alignment
from db.packing import pack_document, pack_evidence
from db.records import Share
from db.search_index import index_path
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.geometry import BitextMap
from simr.lines import line_spans

PAIRS = 1_000_000
SEARCHES = {
    "a common word": "함수",
    "a rare word": "palindrome",
    "an absent word of two syllables": "등대",
    "an absent syllable": "쀍",
    "an absent phrase of common words": "the list of the object",
}


def by_line(bitext: Bitext) -> Alignment:
    source, target = line_spans(bitext.source), line_spans(bitext.target)
    starts, terminus = np.arange(len(source)), (len(bitext.source), len(bitext.target))
    beads = np.column_stack([starts, starts + 1] * 2)
    return Alignment(BitextMap.through([], terminus), source, target, beads, np.ones(len(starts)), starts < 0)


def fill(path: Path, corpora: Path) -> None:
    sides = [
        (corpora / f"large/library.{code}.txt").read_text("utf-8").split("\n")[:-1] for code in ("ko", "en")
    ]
    copies = range(ceil(PAIRS / len(sides[0])))

    def bitexts() -> Iterator[Bitext]:
        for copy in copies:
            source, target = ("".join(f"{copy} {line}\n" for line in lines) for lines in sides)
            yield Bitext(f"copy {copy}", source, target)

    nothing = Share(np.zeros((0, 5), dtype=int), np.zeros((0, 3), dtype=int))
    with (
        Store(path, create=True) as store,
        store.recording(
            ("ko", "en"), settings={}, key="", documents=map(pack_document, bitexts()), on_wait=print
        ) as run,
    ):
        alignments = map(pack_alignment, map(by_line, bitexts()))
        run.add_round(Round(0, 0, 0, 0, 0, 1, 0, 0, None, 0), [], alignments, None, b"")
        run.finish(0, "converged", [pack_evidence(nothing, by_line(next(bitexts())))] * len(copies), ({}, {}))


def measured(job: str, store: Path, *arguments: str | Path) -> Row:
    cost = cost_of(*SIMR, *arguments, "--store", store)
    return {
        "Job": job,
        "Processor seconds": f"{cost.processor_seconds:.1f}",
        "Peak MB": f"{cost.megabytes:.0f}",
    }


def rows(store: Path) -> Iterator[Row]:
    yield measured("Export as TMX", store, "export", store.with_suffix(".tmx"))
    yield measured("The first search, which makes the index", store, "search", "등대")
    for job, phrase in SEARCHES.items():
        yield measured(f"Search for {job}", store, "search", phrase)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "simr.db")
        with ProcessPoolExecutor(1) as apart:  # A child's peak memory starts from its parent's.
            apart.submit(fill, path, Path(sys.argv[1])).result()
        print_table(rows(path))
        sizes = (f"{file.stat().st_size / 1e6:.0f} MB" for file in (path, index_path(path)))
        print(f"\nThe store and its index have {' and '.join(sizes)}.")
