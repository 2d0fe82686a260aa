"""Pairs of words that share a stem, and what is left of each around it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, code_points, offsets_of, ranges
from simr.tally import pair_keys

# Longer affixes, or a smaller share of a word for its stem, offer more true pairs and far more false ones.
MAX_PREFIX, MAX_SUFFIX, MIN_STEM_SHARE = 6, 12, 0.4
# A stem of two letters must be a word itself.
MIN_STEM = 3
# Each word is compared with so many of the commonest that have its stem.
RIVALS = 3
_MIXER = 0x5851F42D4C957F2D


class Cuts(NamedTuple):
    """Ways to cut words in three. The affixes are hashes, and 0 where there is none."""

    word: Ints
    prefix: Ints
    suffix: Ints
    prefix_size: Ints
    suffix_size: Ints

    def affixes(self, words: Sequence[str]) -> Iterator[tuple[str, str]]:
        """Each cut's prefix and suffix."""
        columns = (column.tolist() for column in (self.word, self.prefix_size, self.suffix_size))
        for word, before, after in zip(*columns, strict=True):
            yield words[word][:before], words[word][len(words[word]) - after :]


class StemPairs(NamedTuple):
    """Each pair's two words, cut around their longest common stem, and how unlikely that stem is, in nats."""

    first: Cuts
    second: Cuts
    information: Floats


def pairs_sharing_a_stem(words: Sequence[str]) -> StemPairs:
    """`words` come commonest first, and so does each pair's."""
    sizes = np.fromiter(map(len, words), np.int64, len(words))
    offsets = offsets_of(sizes)
    letters = code_points("".join(words)).astype(np.int64)
    hashes = _Hashes(letters)

    longest_prefix = np.minimum(sizes, MAX_PREFIX + 1)
    word, before = np.repeat(np.arange(len(words)), longest_prefix), ranges(0 * sizes, longest_prefix)
    shortest = np.maximum(np.ceil(MIN_STEM_SHARE * sizes).astype(np.int64), 2)
    choices = np.clip(sizes[word] - before - shortest[word] + 1, 0, MAX_SUFFIX + 1)
    word, before, after = np.repeat(word, choices), np.repeat(before, choices), ranges(0 * choices, choices)
    start, end = offsets[word] + before, offsets[word + 1] - after

    stem = hashes.of(start, end)
    is_whole = (before == 0) & (after == 0)
    kept = np.flatnonzero((end - start >= MIN_STEM) | np.isin(stem, stem[is_whole]))
    order = kept[np.argsort(stem[kept], kind="stable")]
    opens = np.diff(stem[order], prepend=0) != 0
    leader = np.flatnonzero(opens)[np.cumsum(opens) - 1]
    rivals = np.minimum(np.arange(len(order)) - leader, RIVALS)
    first, second = order[ranges(leader, rivals)], np.repeat(order, rivals)

    by_length = np.argsort((start - end)[first], kind="stable")
    by_length = by_length[word[first[by_length]] != word[second[by_length]]]
    _, longest = np.unique(pair_keys(word[first], word[second])[by_length], return_index=True)
    first, second = first[by_length[longest]], second[by_length[longest]]

    def cuts(rows: Ints) -> Cuts:
        prefix = hashes.of(offsets[word[rows]], start[rows])
        suffix = hashes.of(end[rows], offsets[word[rows] + 1])
        return Cuts(word[rows], prefix, suffix, before[rows], after[rows])

    _, letter, uses = np.unique(letters, return_inverse=True, return_counts=True)
    surprise = np.concatenate(([0], np.cumsum(np.log(len(letters) / uses)[letter])))
    return StemPairs(cuts(first), cuts(second), surprise[end[first]] - surprise[start[first]])


class _Hashes:
    """Polynomial hashes of any stretches of one string. The arithmetic wraps around on purpose."""

    def __init__(self, letters: Ints) -> None:
        self._powers = np.cumprod(np.full(len(letters) + 1, _MIXER))
        self._sums = np.concatenate(([0], np.cumsum(letters * self._powers[:-1])))

    def of(self, start: Ints, end: Ints) -> Ints:
        return (self._sums[end] - self._sums[start]) * self._powers[::-1][start]
