"""Choosing each entry's example passages while a run's evidence streams by."""

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Ints
from simr.boxes import Boxes

EXAMPLES_PER_ENTRY = 2
# Characters, of both sides together, in a passage that shows a word's use and is still quick to read.
READABLE_SIZES = (40, 300)


class ExamplePicker:
    """Keeps links from the earliest documents, and within one from its surest readable beads.

    An example is nine numbers: the document, the bead's four offsets and the link's four.
    """

    def __init__(self, entries: int) -> None:
        self._examples = np.zeros((entries, EXAMPLES_PER_ENTRY, 9), dtype="<u4")
        self._found = np.zeros(entries, dtype=np.int64)

    def consider(self, document: int, links: Ints, alignment: Alignment) -> None:
        paired = alignment.paired
        spans = alignment.spans()[paired]
        if not len(spans):
            return
        links = links[self._found[links[:, 0]] < EXAMPLES_PER_ENTRY]
        beads = np.maximum(np.searchsorted(spans[:, 0], links[:, 1], side="right") - 1, 0)

        sizes = Boxes.of(spans).sizes.sum(axis=1)
        awkward = (sizes < READABLE_SIZES[0]) | (sizes > READABLE_SIZES[1])
        rank = np.argsort(np.lexsort((-alignment.confidence[paired], awkward)))
        # One link for each entry and bead, sorted by entry and then best bead first.
        _, order = np.unique(links[:, 0].astype(np.int64) * len(spans) + rank[beads], return_index=True)
        entries = links[order, 0]
        slots = self._found[entries] + np.arange(len(entries)) - np.searchsorted(entries, entries)
        free = slots < EXAMPLES_PER_ENTRY
        order, entries, slots = order[free], entries[free], slots[free]

        self._examples[entries, slots] = np.column_stack(
            [np.full(len(order), document), spans[beads[order]], links[order, 1:]]
        )
        np.add.at(self._found, entries, 1)

    def packed(self) -> list[bytes]:
        """Each entry's examples, as the `findings` table holds them."""
        return [
            rows[:found].tobytes() for rows, found in zip(self._examples, self._found.tolist(), strict=True)
        ]
