"""Gold-aligned corpora, and made-up faults that turn a clean translation into an everyday one."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace
from pathlib import Path
from random import Random

import numpy as np

from simr.arrays import Floats, Ints, offsets_of
from simr.evaluation import Bead, true_points
from simr.lines import split_lines

# Per pair of lines, the chance that it is merged with the next, loses a side, or begins a long omission.
MERGED, DROPPED, OMITTED = 0.12, 0.04, 0.0025
OMISSION_LINES, SWAPPED_LINES, LINES_PER_SWAP = (10, 40), (20, 50), 400
MISREAD_CHARACTERS, LOST_STOPS = 0.04, 0.5
SUBSTITUTED = 0.05


@dataclass(frozen=True)
class Document:
    """Two texts as lines, to be joined with `joints`, and the beads that truly pair those lines."""

    name: str
    sides: tuple[list[str], list[str]]
    gold: list[Bead]
    joints: tuple[str, str]

    def text(self, side: int) -> str:
        return self.joints[side].join(self.sides[side])

    def spans(self, side: int) -> Ints:
        sizes = np.array([len(line) for line in self.sides[side]])
        starts = offsets_of(sizes + len(self.joints[side]))[:-1]
        return np.column_stack([starts, starts + sizes])

    def true_points(self) -> Floats:
        return true_points(self.gold, self.spans(0), self.spans(1))


def load(folder: Path, pattern: str, langs: str) -> list[Document]:
    """The documents `NAME.LANG.txt` that match a pattern such as `baf/cour`, joined into running text."""
    source, target = langs.split("-")
    joints = tuple("" if language in ("zh", "ja") else " " for language in (source, target))
    documents = []
    for path in sorted(folder.glob(f"{pattern}.{source}.txt")):
        name = path.name.removesuffix(f".{source}.txt")
        sides = _lines(path), _lines(path.with_name(f"{name}.{target}.txt"))
        gold_path = path.with_name(f"{name}.gold")
        gold: list[Bead] = (
            _beads(gold_path) if gold_path.exists() else [((n,), (n,)) for n in range(len(sides[0]))]
        )
        documents.append(Document(name, sides, gold, (joints[0], joints[1])))
    if not documents:
        raise SystemExit(f"{folder} has no {pattern}.{source}.txt")
    return documents


def _lines(path: Path) -> list[str]:
    return split_lines(path.read_text(encoding="utf-8"))


def _beads(path: Path) -> list[Bead]:
    rows = (line.split(":") for line in _lines(path) if line.strip())
    return [(tuple(json.loads(row[0])), tuple(json.loads(row[1]))) for row in rows]


def write(documents: list[Document], folder: Path) -> tuple[Path, Path, Path]:
    """Write a source, a target and a gold folder."""
    source, target, gold = (folder / name for name in ("source", "target", "gold"))
    for made in (source, target, gold):
        made.mkdir(parents=True)
    for document in documents:
        for side, home in enumerate((source, target)):
            (home / f"{document.name}.txt").write_bytes(document.text(side).encode())
        np.savetxt(
            gold / f"{document.name}.map.tsv", document.true_points(), "%d", "\t", header="x\ty", comments=""
        )
    return source, target, gold


def in_lines(document: Document) -> Document:
    return replace(document, joints=("\n", "\n"))


def mirrored(document: Document) -> Document:
    gold = [(target, source) for source, target in document.gold]
    return Document(document.name, document.sides[::-1], gold, document.joints[::-1])


def damaged(document: Document) -> Document:
    """Merge, drop and omit lines of a document that is aligned line by line."""
    random = Random(document.name)
    sides: tuple[list[str], list[str]] = [], []
    gold: list[Bead] = []

    def add(*lines: list[str]) -> None:
        source, target = (
            tuple(range(len(old), len(old) + len(new))) for old, new in zip(sides, lines, strict=True)
        )
        gold.append((source, target))
        for old, new in zip(sides, lines, strict=True):
            old.extend(new)

    line = 0
    while line < len(document.gold):
        weights = 1 - MERGED - DROPPED - OMITTED, MERGED, DROPPED, OMITTED
        [fault], side = random.choices(("none", "merge", "drop", "omit"), weights), random.randrange(2)
        count = {"merge": 2, "omit": random.randint(*OMISSION_LINES)}.get(fault, 1)
        lines = [text[line : line + count] for text in document.sides]
        lines[side] = [document.joints[side].join(lines[side])] if fault in ("none", "merge") else []
        add(*lines)
        line += count
    return replace(document, sides=sides, gold=gold)


def swapped(document: Document) -> Document:
    """Exchange neighbouring passages of the target."""
    random = Random(document.name)
    order = np.arange(len(document.sides[1]))
    for middle in range(LINES_PER_SWAP // 2, len(order) - max(SWAPPED_LINES), LINES_PER_SWAP):
        before, after = random.randint(*SWAPPED_LINES), random.randint(*SWAPPED_LINES)
        order[middle - before : middle + after] = np.roll(order[middle - before : middle + after], after)
    new_line = np.argsort(order).tolist()
    gold = [(source, tuple(new_line[line] for line in target)) for source, target in document.gold]
    return replace(
        document, sides=(document.sides[0], [document.sides[1][line] for line in order]), gold=gold
    )


def scanned(document: Document) -> Document:
    """Misread characters and lose sentence ends, as poor OCR does."""
    random = Random(document.name)

    def misread(line: str) -> str:
        kept = line.rstrip(".?!。") or line if random.random() < LOST_STOPS else line
        return "".join(
            random.choice(line) if random.random() < MISREAD_CHARACTERS else letter for letter in kept
        )

    source, target = ([misread(line) for line in side] for side in document.sides)
    return replace(document, sides=(source, target))


def substituted(document: Document) -> Document:
    """Give some lines of the first half a target of like length from the second half, which is left off."""
    random, size = Random(document.name), len(document.gold) // 2
    (source, target), gold = (side[:size] for side in document.sides), document.gold[:size]
    spare = document.sides[1][size:]
    for line in random.sample(range(size), int(SUBSTITUTED * size)):
        misfits = [abs(len(other) - len(target[line])) for other in spare]
        target[line], gold[line] = spare.pop(misfits.index(min(misfits))), ((line,), ())
    return replace(document, sides=(source, target), gold=gold)
