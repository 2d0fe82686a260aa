"""A dry run, for the windows in which the two sides' words face each other."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from bootstrap.loop.round import Loop, PlayedRound
from lexicons.windows import in_documents
from simr.arrays import Flags, Ints, offsets_of, ranges
from simr.axes.axis import WORD
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.mapping import Mapping

if TYPE_CHECKING:
    from scipy.sparse import csr_array

# The dry run ends when chains cover this share of the text, or after so many rounds.
ENOUGH_COVERAGE, MAX_ROUNDS = 0.7, 4
# Windows are sampled down to about so many words a side, which bounds time and memory.
MAX_WORDS = 400_000
# A window of more words says little, and its cost grows with their square.
MAX_WINDOW_WORDS = 150


def dry_run(loop: Loop) -> PlayedRound:
    """The first round whose maps are good enough to learn from, or else the last that is worth trying."""
    for played in islice(loop.rounds(loop.first_state()), MAX_ROUNDS):
        summaries = played.maps.summaries
        covered = [summary.coverage * summary.relatedness.supported for summary in summaries]
        if (
            np.average(covered, weights=[summary.uncertainty.size for summary in summaries])
            >= ENOUGH_COVERAGE
        ):
            break
    return played


def word_windows(loop: Loop, played: PlayedRound) -> Sides[csr_array]:
    """Each side's windows-by-terms matrix of ones, from the documents that are translations."""
    from scipy.sparse import vstack

    prepared = loop.prepared
    words = max(int(side.uses.sum()) for side in prepared.vocabularies)
    source, target = (len(side.display) for side in prepared.vocabularies)
    held = prepared.texts & played.maps.mappings & played.evidence.windows & loop.repeats
    parts = loop.workers.gather(_sample, ((source, target), words // MAX_WORDS + 1), held)
    sources, targets = (vstack(side, format="csr") for side in zip(*parts, strict=True))
    narrow = np.flatnonzero(np.maximum(np.diff(sources.indptr), np.diff(targets.indptr)) <= MAX_WINDOW_WORDS)
    return sources[narrow], targets[narrow]


def translated_terms(loop: Loop, played: PlayedRound, side: int) -> Flags:
    """Which of one side's terms occur in the documents that are translations."""
    found = np.zeros(len(loop.prepared.terms[side].display), dtype=bool)
    for terms in loop.workers.gather(_terms, side, loop.prepared.texts & played.maps.mappings):
        found[terms] = True
    return found


def _terms(side: int, texts: Sides[PreparedText], mapping: Mapping) -> Ints:
    axis = texts[side].axis
    return axis.terms[
        np.flatnonzero(np.bincount(axis.term[mapping.supported[texts[side].documents.at(axis.start)]]))
    ]


def _sample(
    shared: tuple[Sides[int], int],
    texts: Sides[PreparedText],
    mapping: Mapping,
    windows: Boxes,
    is_repeat: bool,
) -> Sides[csr_array]:
    terms, step = shared
    source, target = in_documents(windows, mapping.supported & (not is_repeat), texts)
    return _words_in(texts[0], source[::step], terms[0]), _words_in(texts[1], target[::step], terms[1])


def _words_in(text: PreparedText, spans: Ints, terms: int) -> csr_array:
    from scipy.sparse import csr_array

    axis = text.axis
    words = np.flatnonzero(axis.words == WORD)
    first, stop = np.searchsorted(words, axis.tokens_before(spans)).T
    term = axis.terms[axis.term[words[ranges(first, stop - first)]]]
    matrix = csr_array(
        (np.ones(len(term), np.int32), term, offsets_of(stop - first)), shape=(len(spans), terms)
    )
    matrix.sum_duplicates()
    matrix.data[:] = 1
    return matrix
