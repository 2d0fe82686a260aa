"""The table of starts and refusals in docs/benchmarks.md: python -m benchmarks.starting CORPORA"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, permutations
from pathlib import Path

from benchmarks import measures
from benchmarks.accuracy import Bench
from benchmarks.corpora import Document
from benchmarks.tables import Row, print_table
from simr import UnrelatedTextsError

# Each set's documents are cut into so many chapters.
SETS = [
    ("Novels", "mac-dev/*", "zh-en", 1),
    ("Bible", "bible/*", "ko-en", 3),
    ("Lecture subtitles", "cs231n/*", "ko-en", 2),
]
MAPPED_RMS = 25
UNRELATED_PAIRINGS = 30


def chapters(document: Document, count: int) -> Iterator[Document]:
    edges = [len(document.gold) * part // count for part in range(count + 1)]
    for number, (start, stop) in enumerate(pairwise(edges)):
        beads = document.gold[start:stop]
        lines = [[line for bead in beads for line in bead[side]] for side in (0, 1)]
        x, y = map(min, lines)
        sides = document.sides[0][x : max(lines[0]) + 1], document.sides[1][y : max(lines[1]) + 1]
        gold = [(tuple(i - x for i in source), tuple(j - y for j in target)) for source, target in beads]
        yield replace(document, name=f"{document.name}-{number}", sides=sides, gold=gold)


def inserted(document: Document, side: int, place: float, other: Document, share: float) -> Document:
    """With unrelated lines, `share` as many as that side has, at `place` from 0 to 1."""
    lines, filler = document.sides[side], other.sides[side]
    starts = [bead[side][0] for bead in document.gold if bead[side]] + [len(lines)]
    at, count = starts[int(place * (len(starts) - 1))], min(int(share * len(lines)), len(filler))
    first = int(place * (len(filler) - count))
    sides = list(document.sides)
    sides[side] = lines[:at] + filler[first : first + count] + lines[at:]

    def shifted(numbers: tuple[int, ...], own: int) -> tuple[int, ...]:
        return tuple(number + count * (own == side and number >= at) for number in numbers)

    gold = [(shifted(source, 0), shifted(target, 1)) for source, target in document.gold]
    return replace(document, sides=(sides[0], sides[1]), gold=gold)


FORMS: dict[str, Callable[[Document, Document], Document]] = {
    "As they are": lambda text, _: text,
    "Padded target": lambda text, other: inserted(inserted(text, 1, 0, other, 0.1), 1, 1, other, 0.2),
    "Long preface": lambda text, other: inserted(text, 0, 0, other, 0.6),
    "Insertion": lambda text, other: inserted(text, 1, 0.4, other, 0.4),
    "Both padded": lambda text, other: inserted(inserted(text, 0, 0, other, 0.25), 1, 1, other, 0.25),
}


def translations(documents: list[Document], form: str) -> list[Document]:
    middle = len(documents) // 2
    return list(map(FORMS[form], documents, documents[middle:] + documents[:middle]))


def unrelated(documents: list[Document]) -> list[Document]:
    """Each source with another's target, nearest chapters first, since they share most."""
    pairings = sorted(permutations(range(len(documents)), 2), key=lambda pair: abs(pair[0] - pair[1]))
    return [
        replace(documents[a], sides=(documents[a].sides[0], documents[b].sides[1]), gold=[((0,), (0,))])
        for a, b in pairings[:UNRELATED_PAIRINGS]
    ]


def error_alone(bench: Bench, document: Document, langs: str) -> float | None:
    """The RMS error of a run on this document and an empty store; None if it is refused."""
    try:
        return measures.map_error(bench.run([document], langs)[1])[0]
    except UnrelatedTextsError:
        return None


def rates(bench: Bench) -> Iterator[Row]:
    for title, pattern, langs, parts in SETS:
        documents = [part for whole in bench.documents(pattern, langs) for part in chapters(whole, parts)]
        row = {"Text": title, "Pair": langs}
        refused = 0
        for form in FORMS:
            errors = [error_alone(bench, document, langs) for document in translations(documents, form)]
            row[form] = f"{sum(error is not None and error <= MAPPED_RMS for error in errors)}/{len(errors)}"
            refused += errors.count(None)
        errors = [error_alone(bench, document, langs) for document in unrelated(documents)]
        yield row | {
            "Translations refused": f"{refused}/{len(FORMS) * len(documents)}",
            "Unrelated accepted": f"{len(errors) - errors.count(None)}/{len(errors)}",
        }


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        print_table(rates(Bench(Path(sys.argv[1]), Path(scratch))))
