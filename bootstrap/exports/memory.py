"""The clean memory: each translation of many documents once, and the counts of what was left out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from hashlib import sha256
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from bootstrap.exports.kinds import MIN_CONFIDENCE, Kind
from bootstrap.exports.pairs import Pairs, in_code
from bootstrap.exports.stored import Reading
from simr.arrays import Flags, Ints
from simr.bitext import Sides

# Hashes wait in a set until there are this many, then join a sorted array that takes far less room.
RECENT_HASHES = 100_000


class Tally(NamedTuple):
    """The `kinds` of some documents' pairs, and each side's characters outside code: all, and unpaired."""

    kinds: Counter[Kind]
    characters: Sides[int]
    unpaired: Sides[int]

    @classmethod
    def of(cls, pairs: Pairs, reading: Reading) -> Tally:
        boxes = reading.alignment.boxes()
        sizes = boxes.sizes * ~in_code(reading.bitext, boxes)[:, None]
        characters = _sums(sizes)
        sizes[pairs.beads] = 0
        return cls(Counter(pairs.kinds), characters, _sums(sizes))

    @classmethod
    def total(cls, tallies: Iterable[Tally | None]) -> Tally:
        some = list(filter(None, tallies))
        kinds = Counter[Kind]()
        for each in some:
            kinds.update(each.kinds)
        return cls(kinds, _sums([each.characters for each in some]), _sums([each.unpaired for each in some]))

    @property
    def pairs(self) -> int:
        return self.kinds.total()

    @property
    def kept(self) -> int:
        """The pairs in the clean memory."""
        return self.kinds["translation"]

    @property
    def left_out(self) -> dict[Kind, int]:
        """The other pairs by their kind, commonest first."""
        return {kind: count for kind, count in self.kinds.most_common() if kind != "translation"}

    @property
    def unpaired_shares(self) -> Sides[float]:
        source, target = (
            part / max(whole, 1) for part, whole in zip(self.unpaired, self.characters, strict=True)
        )
        return source, target


def _sums(rows: ArrayLike) -> Sides[int]:
    source, target = np.asarray(rows, dtype=np.int64).reshape(-1, 2).sum(axis=0).tolist()
    return source, target


class Memory:
    """Settles the kinds of one document's pairs after another's, remembering the translations so far.

    Where the pairs are in another process, only their `digests_of` and the `repeats` need to travel.
    """

    def __init__(self, min_confidence: float = MIN_CONFIDENCE) -> None:
        self._min_confidence = min_confidence
        self._recent: set[int] = set()
        self._earlier = np.zeros(1, dtype=np.int64)

    def admit(self, pairs: Pairs) -> Pairs:
        """The same pairs, of which each `translation` is sure enough and was not seen before."""
        repeats = self.repeats(digests_of(pairs, self._min_confidence))
        return admitted(pairs, self._min_confidence, repeats)

    def repeats(self, digests: Ints) -> Flags:
        """Which of the next document's digests came before, in it or in another."""
        repeats: Flags = self._earlier.take(self._earlier.searchsorted(digests), mode="clip") == digests
        for row, digest in enumerate(digests.tolist()):
            if digest in self._recent:
                repeats[row] = True
            self._recent.add(digest)
        if len(self._recent) >= RECENT_HASHES:
            self._earlier = np.sort(np.append(self._earlier, list(self._recent)), kind="stable")
            self._recent.clear()
        return repeats


def digests_of(pairs: Pairs, min_confidence: float) -> Ints:
    """A number for the texts of each sure translation, the same in every process."""
    texts = compress(zip(pairs.sources, pairs.targets, strict=True), _is_sure(pairs, min_confidence).tolist())
    # Of 64 bits: among ten million pairs, two are confused in one export of 400,000.
    digests = [sha256(f"{source}\n{target}".encode()).digest()[:8] for source, target in texts]
    return np.frombuffer(b"".join(digests), dtype="<i8")


def admitted(pairs: Pairs, min_confidence: float, repeats: Flags) -> Pairs:
    """The same pairs with their final kinds, given which of their `digests_of` are repeats."""
    kinds = np.array(pairs.kinds, dtype=object)
    sure = np.flatnonzero(_is_sure(pairs, min_confidence))
    kinds[kinds == "translation"] = "doubtful"
    kinds[sure] = "translation"
    kinds[sure[repeats]] = "duplicate"
    return pairs._replace(kinds=kinds.tolist())


def _is_sure(pairs: Pairs, min_confidence: float) -> Flags:
    may_translate = np.array([kind in ("translation", "doubtful") for kind in pairs.kinds], dtype=bool)
    return may_translate & (pairs.confidence >= min_confidence) & ~pairs.suspect
