"""The documents in a text. Mostly there is one, but many small ones are worked on as a bundle."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.axes.axis import WORD, Axis


class Documents(NamedTuple):
    """Where each document begins, and how many distinct `terms` and whole `words` it has.

    `most` goes by the axis's terms: how often each occurs in the document that has it most.
    """

    origins: Ints
    terms: Ints
    words: Ints
    most: Ints

    @classmethod
    def of(cls, axis: Axis, origins: Ints) -> Documents:
        shape = len(origins), len(axis.terms)
        tokens = np.diff(axis.tokens_before(origins), append=len(axis.term))
        cells = np.repeat(np.arange(len(origins)) * len(axis.terms), tokens) + axis.term
        uses, as_words = (
            np.bincount(some, minlength=np.prod(shape)).reshape(shape)
            for some in (cells, cells[axis.words == WORD])
        )
        return cls(
            origins, np.count_nonzero(uses, axis=1), np.count_nonzero(as_words, axis=1), uses.max(axis=0)
        )

    @property
    def number(self) -> int:
        return len(self.origins)

    def at(self, offsets: Ints | Floats) -> Ints:
        """The document that holds the character at each offset."""
        return np.searchsorted(self.origins[1:], offsets, "right")

    def means(self, offsets: Ints | Floats, values: Floats, weights: Floats | None = None) -> Floats:
        """Each document's mean of the values at some offsets; a total weight below 1 counts as 1."""
        document = self.at(offsets)
        totals = np.bincount(document, values if weights is None else values * weights, self.number)
        return totals / np.maximum(np.bincount(document, weights, self.number), 1)
