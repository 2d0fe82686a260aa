"""Choosing each entry's example passages while a run's evidence streams by."""

import numpy as np

from db.records import Share
from simr.alignment import Alignment
from simr.arrays import Ints, rows_of

EXAMPLES_PER_ENTRY = 2
# Characters, of both sides together, in a passage that shows a word's use and is still quick to read.
READABLE_SIZES = (40, 300)
# A bead's flaws add up. One that may be wrong is worse than one that is both unsure and awkward.
MIN_SURE, MIN_LIKELY = 0.9, 0.5
_AWKWARD, _UNSURE, _UNLIKELY, _NO_EXAMPLE = 1, 1, 3, 9


class ExamplePicker:
    """Keeps the links in the beads with the fewest flaws; of those, the earliest document's surest.

    An example is nine numbers: the document, the bead's four offsets and the link's four.
    """

    def __init__(self, entries: int) -> None:
        self._examples = np.zeros((entries, EXAMPLES_PER_ENTRY, 9), dtype="<u4")
        self._flaws = np.full((entries, EXAMPLES_PER_ENTRY), _NO_EXAMPLE)

    def consider(self, document: int, share: Share, alignment: Alignment) -> None:
        pairs, confidence = (
            rows_of(alignment.boxes(), alignment.paired),
            alignment.confidence[alignment.paired],
        )
        if not pairs.number:
            return
        sizes = pairs.sizes.sum(axis=1)
        flaws = _AWKWARD * ((sizes < READABLE_SIZES[0]) | (sizes > READABLE_SIZES[1]))
        flaws += _UNSURE * (confidence < MIN_SURE) + _UNLIKELY * (confidence < MIN_LIKELY)
        rank = np.argsort(np.lexsort((-confidence, flaws)))

        improvable = self._flaws[share.linked_entries, -1] > 0
        entries, words = share.linked_entries[improvable], rows_of(share.linked_words, improvable)
        (bead_starts, _), (word_starts, _) = pairs.source.T, words.source.T
        beads = np.maximum(np.searchsorted(bead_starts, word_starts, side="right") - 1, 0)
        # One link for each entry and bead, sorted by entry and then best bead first.
        _, order = np.unique(entries.astype(np.int64) * pairs.number + rank[beads], return_index=True)
        turns = np.arange(len(order)) - np.searchsorted(entries[order], entries[order])
        for turn in range(EXAMPLES_PER_ENTRY):
            links = order[turns == turn]
            links = links[flaws[beads[links]] < self._flaws[entries[links], -1]]
            rows = np.full(len(links), document), *rows_of(pairs, beads[links]), *rows_of(words, links)
            self._replace_worst(entries[links], np.column_stack(rows), flaws[beads[links]])

    def packed(self) -> list[bytes]:
        """Each entry's examples, as the `findings` table holds them."""
        counts = (self._flaws < _NO_EXAMPLE).sum(axis=1).tolist()
        return [rows[:found].tobytes() for rows, found in zip(self._examples, counts, strict=True)]

    def _replace_worst(self, entries: Ints, examples: Ints, flaws: Ints) -> None:
        self._examples[entries, -1], self._flaws[entries, -1] = examples, flaws
        best_first = entries[:, None], np.argsort(self._flaws[entries], axis=1, kind="stable")
        self._examples[entries], self._flaws[entries] = self._examples[best_first], self._flaws[best_first]
