"""The speed tables of docs/benchmarks.md: python -m benchmarks.speed CORPORA [EFLOMAL_ALIGN]"""

import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

import regex

from benchmarks.corpora import Document, load
from benchmarks.costs import SIMR, Cost, cost_of
from benchmarks.tables import Row, print_table

REPEATS, REPEATS_IF_SHORT = 5, 15
IMPORTS = sys.executable, "-c", "import numba, scipy, sqlalchemy"
INITIAL = regex.compile(r"\b(?:[A-Za-z](?=[a-z]{4})|[가-힣](?=[가-힣]))")
# Each one's first letter, its size, and the step to the next letter. Hangul steps by its first consonant.
ALPHABETS = (ord("A"), 26, 1), (ord("a"), 26, 1), (ord("가"), 11172, 588)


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
    ours = [(simr("run", folder), simr("map", folder)) for _ in range(REPEATS // 2)]
    source, target = tokens / "ko/0.txt", tokens / "en/0.txt"
    files = "-s", source, "-t", target, "-f", tokens / "forward", "-r", tokens / "reverse"
    theirs = cost_of(eflomal, *files, OMP_NUM_THREADS="1")
    ours += [(simr("run", folder), simr("map", folder)) for _ in range(REPEATS - len(ours))]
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


def in_files(manual: Document, count: int) -> list[tuple[list[str], list[str]]]:
    source, target = manual.sides
    edges = [len(source) * part // count for part in range(count + 1)]
    return [(source[start:stop], target[start:stop]) for start, stop in pairwise(edges)]


def varied(lines: list[str], copies: int) -> list[str]:
    """The text so many times. In each copy the longer words begin otherwise, so it has words of its own."""

    def shifted(steps: int, initial: regex.Match[str]) -> str:
        point = ord(initial[0])
        first, size, step = next(each for each in reversed(ALPHABETS) if each[0] <= point)
        return chr(first + (point - first + steps * step) % size)

    return [INITIAL.sub(partial(shifted, copy), line) for copy in range(copies) for line in lines]


def other_shapes(corpora: Path, manual: Document, scratch: Path) -> Iterator[Row]:
    """Each job is timed in turn with the one that it is compared to."""

    def run_on(name: str, documents: list[tuple[list[str], list[str]]]) -> Callable[[], Cost]:
        return partial(simr, "run", write_documents(scratch / name, documents))

    books = load(corpora, "bible/*", "ko-en")
    korean, english = ([line for book in books for line in book.sides[side]] for side in (0, 1))
    (source, target), one_file = manual.sides, run_on("one", [manual.sides])
    comparisons: list[tuple[str, Callable[[], Cost], str, Callable[[], Cost], int]] = [
        (
            "Twenty sentences",
            run_on("twenty", [(source[:20], target[:20])]),
            "Importing numba, scipy and SQLAlchemy",
            partial(cost_of, *IMPORTS),
            REPEATS_IF_SHORT,
        ),
        (
            "The Bible with no line breaks",
            run_on("unbroken", [([" ".join(korean)], [" ".join(english)])]),
            "The same with them",
            run_on("verses", [(korean, english)]),
            REPEATS,
        ),
        (
            "The manual in 2,000 files",
            run_on("files", in_files(manual, 2000)),
            "The manual",
            one_file,
            REPEATS,
        ),
        (
            "The manual four times, respelled: 31.5 MB",
            run_on("four", [(varied(source, 4), varied(target, 4))]),
            "The manual",
            one_file,
            1,
        ),
    ]
    for title, job, standard, other, repeats in comparisons:
        timed = [(job(), other()) for _ in range(repeats)]
        cost, against = (sorted(costs)[repeats // 2] for costs in zip(*timed, strict=True))
        yield cost.row(title) | {
            "Against": standard,
            "Times as long": f"{cost.seconds / against.seconds:.1f}",
        }


def main(corpora: str, eflomal: str = "eflomal-align") -> None:
    if not shutil.which(eflomal):
        raise SystemExit(f"{eflomal} not found: install eflomal, or name its eflomal-align")
    [manual] = load(Path(corpora), "large/*", "ko-en")
    with tempfile.TemporaryDirectory() as scratch:
        print_table(beside_eflomal(manual, Path(scratch), eflomal))
        print_table(other_shapes(Path(corpora), manual, Path(scratch)))


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
