"""Choosing each entry's example passages: each document offers its best, and a run keeps the best of all."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from db.blobs import as_stored
from db.records import Share
from simr.alignment import Alignment
from simr.arrays import Flags, Ints, blocks_of, offsets_of, rows_of

EXAMPLES_PER_ENTRY = 2
# Characters, of both sides together, in a passage that shows a word's use and is still quick to read.
READABLE_SIZES = (40, 300)
# A bead's flaws add up. One that may be wrong is worse than one that is both unsure and awkward.
MIN_SURE, MIN_LIKELY = 0.9, 0.5
_AWKWARD, _UNSURE, _UNLIKELY, _NO_EXAMPLE = 1, 1, 3, 9
# Candidates wait until there are this many. Fewer take less room, and are sorted more often.
MAX_WAITING = 50_000


class Candidates(NamedTuple):
    """Links that may serve as examples of their `entries`, each entry's best first.

    A row of `offsets` holds the bead's four and then the link's four.
    """

    entries: Ints
    flaws: Ints
    offsets: NDArray[np.uint32]


def candidates_of(share: Share, alignment: Alignment) -> Candidates:
    """For each entry, a link from each of its beads with the fewest flaws; of those, from the surest."""
    boxes = alignment.boxes()
    paired = boxes.two_sided
    pairs, confidence = rows_of(boxes, paired), as_stored(alignment.confidence[paired])
    if not pairs.number:
        return _no_candidates()
    sizes = pairs.sizes.sum(axis=1)
    flaws = _AWKWARD * ((sizes < READABLE_SIZES[0]) | (sizes > READABLE_SIZES[1]))
    flaws += _UNSURE * (confidence < MIN_SURE) + _UNLIKELY * (confidence < MIN_LIKELY)
    rank = np.lexsort((-confidence, flaws)).argsort()

    entries, words = share.linked_entries, share.linked_words
    (bead_starts, _), (word_starts, _) = pairs.source.T, words.source.T

    def beads_of(links: Ints) -> Ints:
        return np.maximum(bead_starts.searchsorted(word_starts[links], side="right") - 1, 0)

    def best_of(links: Ints) -> Ints:
        """One link for each entry and bead, sorted by entry and then best bead first."""
        keys = entries[links].astype(np.int64) * pairs.number + rank[beads_of(links)]
        links = links[np.unique(keys, return_index=True)[1]]
        return links[_leading(entries[links])]

    blocks = (np.arange(rows.start, rows.stop) for rows in blocks_of(len(entries)))
    links = best_of(np.concatenate(list(map(best_of, blocks))))
    beads = beads_of(links)
    offsets = np.hstack([pairs.rows()[beads], words.source[links], words.target[links]])
    return Candidates(
        entries[links].astype(np.int32), flaws[beads].astype(np.int8), offsets.astype(np.uint32)
    )


class ExamplePicker:
    """Keeps the candidates with the fewest flaws; of those, the earliest document's."""

    def __init__(self, entries: int) -> None:
        self._flaws_to_beat = np.full(entries, _NO_EXAMPLE)
        self._held = [(*_no_candidates(), np.zeros(0, np.uint32))]
        self._waiting = 0

    def consider(self, document: int, candidates: Candidates) -> None:
        is_better = candidates.flaws < self._flaws_to_beat.take(candidates.entries)
        better = rows_of(candidates, np.flatnonzero(is_better))
        self._held.append((*better, np.full(len(better.entries), document, np.uint32)))
        self._waiting += len(better.entries)
        if self._waiting >= MAX_WAITING:
            self._keep_best()

    def packed(self) -> list[bytes]:
        """Each entry's examples, as the `findings` table holds them."""
        self._keep_best()
        [(entries, _, offsets, documents)] = self._held
        examples = np.column_stack([documents, offsets]).astype("<u4")
        data, size = examples.tobytes(), examples.shape[1] * examples.itemsize
        edges = size * offsets_of(np.bincount(entries, minlength=len(self._flaws_to_beat)))
        return [data[start:stop] for start, stop in pairwise(edges.tolist())]

    def _keep_best(self) -> None:
        entries, flaws, offsets, documents = map(np.concatenate, zip(*self._held, strict=True))
        order = np.lexsort((flaws, entries))
        best = order[_leading(entries[order])]
        self._held, self._waiting = [(entries[best], flaws[best], offsets[best], documents[best])], 0
        last = best[~_leading(entries[best], EXAMPLES_PER_ENTRY - 1)]
        self._flaws_to_beat[entries[last]] = flaws[last]


def _leading(entries: Ints, count: int = EXAMPLES_PER_ENTRY) -> Flags:
    """Which rows are among the first `count` of their entry. The entries are sorted."""
    leading = np.ones(len(entries), dtype=bool)
    leading[count:] = entries[count:] != entries[:-count]
    return leading


def _no_candidates() -> Candidates:
    return Candidates(np.zeros(0, np.int32), np.zeros(0, np.int8), np.zeros((0, 8), np.uint32))
