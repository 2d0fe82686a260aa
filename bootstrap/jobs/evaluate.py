"""Scoring any tool's files against gold files, pooled over documents."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from bootstrap.documents import Corpus
from bootstrap.gold.numbers import NotLinesError
from bootstrap.gold.reading import Gold, gold_files, read_gold, read_result
from simr.arrays import Floats
from simr.bitext import Bitext, Languages
from simr.errors import InputError
from simr.evaluation import (
    Bead,
    BeadScore,
    MapScore,
    beads_of_common_pieces,
    map_through,
    score_beads,
    score_map,
)
from simr.geometry import BitextMap
from simr.lines import filled_lines

_Reader = Callable[[Path, Bitext, Languages], Gold]
_Compared = tuple[list[Bead], list[Bead]]


@dataclass(frozen=True)
class Scores:
    """F1 is None if the files do not allow it. `notes` say why, and what was left out."""

    documents: int
    map: MapScore
    strict: BeadScore | None
    lax: BeadScore | None
    notes: list[str]


def score_files(corpus: Corpus, found: Path, gold: Path) -> Scores:
    """Score `found` against `gold`. Each is a file that `read_gold` reads, or a folder of them."""
    if len(corpus) > 1 and (file := next(filter(Path.is_file, (found, gold)), None)):
        raise InputError(file, "is one file, but there are several documents; give a folder")
    errors: list[Floats] = []
    beads: list[_Compared] = []
    notes: list[str] = []
    for bitext in corpus.bitexts(lambda skipped: notes.append(f"Left out {skipped.note}.")):
        found_files, truth_files = gold_files(found, bitext.name), gold_files(gold, bitext.name)
        if not found_files or not truth_files:
            notes.append(f"{bitext.name} is left out: {gold if found_files else found} has no file for it.")
            continue
        result, bitext_map = _read_found(found_files, bitext, corpus.languages, notes)
        truth, _ = _read_files(read_gold, truth_files, bitext, corpus.languages, notes)
        errors.append(bitext_map.errors(truth.points))
        if compared := _comparable_beads(result, truth, bitext, notes):
            beads.append(compared)
    if not errors:
        raise InputError(
            found, f"shares no document with {gold}; name their files as in NAME.map.tsv or NAME.beads"
        )
    has_f1 = len(beads) == len(errors)
    return Scores(
        documents=len(errors),
        map=score_map(np.concatenate(errors)),
        strict=score_beads(beads) if has_f1 else None,
        lax=score_beads(beads, lax=True) if has_f1 else None,
        notes=list(dict.fromkeys(notes)),
    )


def _read_found(
    files: list[Path], bitext: Bitext, languages: Languages, notes: list[str]
) -> tuple[Gold, BitextMap]:
    result, has_map = _read_files(read_result, files, bitext, languages, notes)
    if result.spans is not None and not len(result.spans):
        notes.append(f"The result for {bitext.name} pairs nothing.")
    terminus = len(bitext.source), len(bitext.target)
    if result.spans is not None and not has_map:
        return result, map_through(result.spans, terminus)
    if len(backwards := np.flatnonzero(np.any(np.diff(result.points, axis=0) < 0, axis=1))):
        x, y = result.points[backwards[0] + 1]
        raise InputError(files[0], f"runs backwards at x={x:.0f}, y={y:.0f}; a map never decreases")
    return result, BitextMap.through(result.points, terminus)


def _read_files(
    read: _Reader, files: list[Path], bitext: Bitext, languages: Languages, notes: list[str]
) -> tuple[Gold, bool]:
    """The first usable file's points with the first pairs on offer, and whether those points are a map's."""
    map_only = None
    for file in files:
        try:
            content = read(file, bitext, languages)
        except NotLinesError:
            if file == files[-1]:
                raise
            continue  # A run's beads may number sentences, but its pairs say the same in offsets.
        if content.unlocated:
            notes.append(
                f"{file}: pairs left out because the texts do not contain them: {content.unlocated}."
            )
        if content.spans is not None:
            return (replace(content, points=map_only.points), True) if map_only else (content, False)
        map_only = map_only or content
    return content, True


def _comparable_beads(result: Gold, truth: Gold, bitext: Bitext, notes: list[str]) -> _Compared | None:
    if result.spans is None or truth.spans is None:
        notes.append("No F1: a map does not say which segments are paired.")
        return None
    if truth.beads is None:
        return beads_of_common_pieces(result.spans, truth.spans)
    if result.beads is None:
        notes.append(
            "No F1: the gold pairs whole lines, but the result cuts inside them. Align with --lines."
        )
        return None
    sources, targets = (_lines_that_count(result.beads, truth.beads, side, bitext) for side in (0, 1))
    found, gold = (
        [
            (tuple(sources.intersection(source)), tuple(targets.intersection(target)))
            for source, target in beads
        ]
        for beads in (result.beads, truth.beads)
    )
    return found, gold


def _lines_that_count(found: list[Bead], gold: list[Bead], side: int, bitext: Bitext) -> set[int]:
    """A blank line counts only if both place it, which a TMX, for one, cannot."""
    placed = [{line for bead in beads for line in bead[side]} for beads in (found, gold)]
    return set.intersection(*placed).union(filled_lines((bitext.source, bitext.target)[side]))
