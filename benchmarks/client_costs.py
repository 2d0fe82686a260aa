"""The table of docs/cluster.md: python -m benchmarks.client_costs CORPORA"""

import cProfile
import pstats
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from benchmarks.corpora import load
from benchmarks.speed import write_documents
from benchmarks.tables import Row, print_table
from bootstrap import Settings, run
from bootstrap.exports.alignment import write_alignment
from db.recording import Recording
from lexicons.cooccurrence import RunningCooccurrence

LINES_PER_DOCUMENT = 130
BILLION = 1e9


def client_costs(corpora: Path, scratch: Path) -> Iterator[Row]:
    [manual] = load(corpora, "large/*", "ko-en")
    source, target = manual.sides
    size = LINES_PER_DOCUMENT
    folder = write_documents(
        scratch, [(source[at : at + size], target[at : at + size]) for at in range(0, len(source), size)]
    )
    settings = Settings(langs="ko-en", store=folder / "simr.db", out=folder / "out")
    with cProfile.Profile() as profile:
        rounds = len(run(folder / "ko", folder / "en", settings).rounds)
    statistics = pstats.Stats(profile).stats  # type: ignore[attr-defined]
    words = sum(len(line.split()) for line in target)

    def row(cost: str, function: Callable[..., Any], times: int) -> Row:
        code = function.__code__
        seconds = statistics[code.co_filename, code.co_firstlineno, code.co_name][3] / times
        return {
            "Cost": cost,
            "Measured": f"{seconds:.2f} s",
            "A billion words": f"{seconds * BILLION / words / 60:.0f} min",
        }

    yield row("Adding up co-occurrences, each round", RunningCooccurrence.add, rounds)
    yield row("Storing a round", Recording.add_round, rounds)
    yield row("Storing the evidence, once", Recording.finish, 1)
    yield row("Writing the output, once", write_alignment, 1)
    megabytes = Path(settings.store).stat().st_size / 1e6
    yield {
        "Cost": f"The store, after {rounds} rounds",
        "Measured": f"{megabytes:.1f} MB",
        "A billion words": f"{megabytes * BILLION / words / 1000:.0f} GB",
    }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(client_costs(Path(sys.argv[1]), Path(scratch)))
