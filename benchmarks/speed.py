"""The speed tables of docs/benchmarks.md: python -m benchmarks.speed CORPORA [EFLOMAL_ALIGN]"""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import regex

from benchmarks.corpora import Document, load
from benchmarks.costs import SIMR, Cost, cost_of
from benchmarks.tables import Row, print_table

REPEATS = 3
LINES_PER_SMALL_DOCUMENT = 13


def write_documents(folder: Path, documents: list[tuple[list[str], list[str]]]) -> Path:
    for side, language in enumerate(("ko", "en")):
        (folder / language).mkdir(parents=True)
        for number, document in enumerate(documents):
            (folder / language / f"{number}.txt").write_text(
                "\n".join(document[side]) + "\n", encoding="utf-8"
            )
    return folder


def simr(command: str, folder: Path) -> Cost:
    """A run starts from an empty store; a map uses what the last run learned."""
    store = folder / "simr.db"
    if command == "run":
        store.unlink(missing_ok=True)
    shutil.rmtree(folder / "out", ignore_errors=True)
    return cost_of(
        *SIMR,
        command,
        folder / "ko",
        folder / "en",
        "--langs",
        "ko-en",
        "--store",
        store,
        "--out",
        folder / "out",
    )


def beside_eflomal(manual: Document, scratch: Path, eflomal: str) -> Iterator[Row]:
    """Ours are timed before and after eflomal, in case the machine's speed drifts; the median is shown."""
    folder = write_documents(scratch / "whole", [manual.sides])
    tokenised = [[" ".join(regex.findall(r"\w+|\S", line.lower())) for line in side] for side in manual.sides]
    tokens = write_documents(scratch / "tokens", [(tokenised[0], tokenised[1])])
    simr("run", folder)  # Kernels compile here, if they have to.
    ours = [(simr("run", folder), simr("map", folder))]
    source, target = tokens / "ko/0.txt", tokens / "en/0.txt"
    files = "-s", source, "-t", target, "-f", tokens / "forward", "-r", tokens / "reverse"
    theirs = cost_of(eflomal, *files, OMP_NUM_THREADS="1")
    ours += [(simr("run", folder), simr("map", folder)) for _ in range(REPEATS - 1)]
    runs, maps = (sorted(costs)[REPEATS // 2] for costs in zip(*ours, strict=True))
    links = cost_of(*SIMR, "links", source, target, "--langs", "ko-en", "--store", tokens / "simr.db")
    costs = {
        "`eflomal-align`, one thread": theirs,
        "`simr links`": links,
        "`simr run`": runs,
        "`simr map`": maps,
    }
    for job, cost in costs.items():
        yield cost.row(job) | {"Times as fast": f"{theirs.seconds / cost.seconds:.1f}"}


def scaling(manual: Document, scratch: Path) -> Iterator[Row]:
    source, target = manual.sides
    size = LINES_PER_SMALL_DOCUMENT
    small = [(source[at : at + size], target[at : at + size]) for at in range(0, 2000 * size, size)]
    part = 4 * len(source) // 10
    corpora = {
        "One document, 0.4 of the manual": [(source[:part], target[:part])],
        "One document, the manual four times": [(source * 4, target * 4)],
        "200 small documents": small[:200],
        "2,000 small documents": small,
    }
    for number, (title, documents) in enumerate(corpora.items()):
        folder = write_documents(scratch / str(number), documents)
        megabytes = sum(path.stat().st_size for path in folder.rglob("*.txt")) / 1e6
        yield simr("run", folder).row(f"{title}, {megabytes:.1f} MB")


def main(corpora: str, eflomal: str = "eflomal-align") -> None:
    if not shutil.which(eflomal):
        raise SystemExit(f"{eflomal} not found: install eflomal, or name its eflomal-align")
    [manual] = load(Path(corpora), "large/*", "ko-en")
    with tempfile.TemporaryDirectory() as scratch:
        print_table(beside_eflomal(manual, Path(scratch), eflomal))
        print_table(scaling(manual, Path(scratch)))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
