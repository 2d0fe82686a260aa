"""Scores of a run against gold."""

import gzip
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
import simplemma

from benchmarks.corpora import Document
from bootstrap import Aligned
from lexicons import Entry
from simr.arrays import covered
from simr.evaluation import beads_of_ranges, score_beads
from simr.geometry import rms

Scored = Sequence[tuple[Document, Aligned]]
BEST_ENTRIES = 1000


def map_error(scored: Scored) -> tuple[float, float]:
    """The RMS error, and the share of true points within 10 characters."""
    errors = np.concatenate(
        [found.alignment.map.errors(document.true_points()) for document, found in scored]
    )
    return rms(errors), float(np.mean(np.abs(errors) <= 10))


def strict_f1(scored: Scored) -> float:
    return score_beads(
        (beads_of_ranges(found.alignment.beads), document.gold) for document, found in scored
    ).f1


def wrong_beads(scored: Scored) -> tuple[float, float]:
    """The share of wrong pairs among all, and among the surest four fifths."""
    verdicts = sorted(_verdicts(scored), key=lambda verdict: -verdict[0])
    wrong = [is_wrong for _, is_wrong in verdicts]
    return float(np.mean(wrong)), float(np.mean(wrong[: len(wrong) * 4 // 5]))


def _verdicts(scored: Scored) -> Iterator[tuple[float, bool]]:
    for document, found in scored:
        gold = set(document.gold)
        for bead, confidence in zip(
            beads_of_ranges(found.alignment.beads), found.alignment.confidence, strict=True
        ):
            if all(bead):
                yield confidence, bead not in gold


def gap_scores(scored: Scored) -> tuple[float, float]:
    """By characters: the share of untranslated text that is named, and of named text that is such."""
    right = untranslated = named = 0.0
    for document, found in scored:
        for side, name in enumerate(("source", "target")):
            size, lone = len(document.text(side)), [bead[side] for bead in document.gold if not all(bead)]
            true = covered(document.spans(side)[[line for lines in lone for line in lines]], size)
            gaps = [gap[1:3] for gap in found.alignment.gaps() if gap.side == name and gap.kind == "unpaired"]
            said = covered(np.array(gaps, dtype=np.int64).reshape(-1, 2), size)
            right, untranslated, named = (
                right + np.sum(true & said),
                untranslated + true.sum(),
                named + said.sum(),
            )
    return right / untranslated, right / named


def confirmed_share(lexicon: Sequence[Entry], dictionary: Path) -> float:
    """The share of the best entries that a dictionary lists, of those whose English side it knows."""
    with gzip.open(dictionary, "rt", encoding="utf-8") as lines:
        rows = (line.rstrip("\n").split("\t") for line in lines)
        pairs = {(row[0].replace(" ", ""), _plain(row[1])) for row in rows}
    english = {gloss for _, gloss in pairs}
    entries = ((entry.source.replace(" ", ""), _plain(entry.target)) for entry in lexicon)
    judged = [entry for entry in entries if entry[1] in english][:BEST_ENTRIES]
    return sum(entry in pairs for entry in judged) / BEST_ENTRIES


def _plain(english: str) -> str:
    words = english.lower().removeprefix("to ").split()
    return " ".join(simplemma.lemmatize(word, lang="en").lower() for word in words)
