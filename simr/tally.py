"""Counting by integer key, within bounded memory."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import add
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from simr.arrays import Floats, Ints

Counts = TypeVar("Counts")

# Keys that a running sum may hold. Past this some go, so that memory does not follow the corpus.
MAX_KEYS = 1_500_000
# Keys gathered before they are merged into the sum: more is quicker and takes more memory.
BATCH_KEYS = 500_000


class Tally(NamedTuple):
    """Distinct keys in rising order, and an amount for each."""

    keys: Ints
    amounts: Floats

    @classmethod
    def of(cls, keys: Ints, amounts: Floats | Ints | None = None) -> Tally:
        """Add up the amounts of equal keys; with no amounts, count them."""
        if amounts is None:
            distinct, counts = np.unique(keys, return_counts=True)
            return cls(distinct, counts.astype(float))
        # A stable sort merges stretches that are already in order, as tallies are.
        order = np.argsort(keys, kind="stable")
        keys = keys[order]
        firsts = np.flatnonzero(np.concatenate(([True], keys[1:] != keys[:-1]))[: len(keys)])
        return cls(keys[firsts], np.add.reduceat(amounts[order].astype(float), firsts))

    @classmethod
    def sum(cls, tallies: Iterable[Tally]) -> Tally:
        total = RunningTally()
        for tally in tallies:
            total.add(tally)
        return total.result()

    def at(self, keys: Ints) -> Floats:
        """The amount of each key; 0 for one that was never counted."""
        places = find(self.keys, keys)
        return np.append(self.amounts, 0.0)[places]


class RunningTally:
    """A sum of tallies that arrive one at a time. If it grows too large, the keys of least amount go."""

    def __init__(self) -> None:
        self._parts: list[Tally] = []
        self._unmerged = 0

    def add(self, tally: Tally) -> None:
        self._parts.append(tally)
        self._unmerged += len(tally.keys)
        if self._unmerged > BATCH_KEYS and len(self._parts) > 1:
            self._parts, self._unmerged = [_pruned(self.result())], 0

    def result(self) -> Tally:
        if not self._parts:
            return Tally(np.zeros(0, np.int64), np.zeros(0))
        if len(self._parts) == 1:
            return self._parts[0]
        return Tally.of(*(np.concatenate(column) for column in zip(*self._parts, strict=True)))


def _pruned(tally: Tally) -> Tally:
    excess = len(tally.keys) - MAX_KEYS
    if excess <= 0:
        return tally
    # Keys of equal amount go together, so that none is favoured for its number.
    kept = tally.amounts > np.partition(tally.amounts, excess - 1)[excess - 1]
    return Tally(tally.keys[kept], tally.amounts[kept])


def add_up(parts: Iterable[Counts]) -> Counts:
    """The exact sum of one or more tallies, numbers, arrays or counters, or tuples of such."""
    every: list[Any] = list(parts)
    first = every[0]
    if len(every) == 1 or not isinstance(first, tuple):
        return reduce(add, every)
    fields = zip(*every, strict=True)
    if isinstance(first, Tally):
        return cast(Counts, Tally.of(*map(np.concatenate, fields)))
    return cast(Counts, getattr(first, "_make", tuple)(map(add_up, fields)))


def find(ordered: Ints, wanted: Ints) -> Ints:
    """The place of each wanted value in a rising array, or -1."""
    if not len(ordered):
        return np.full(len(wanted), -1)
    places = np.minimum(np.searchsorted(ordered, wanted), len(ordered) - 1)
    return np.where(ordered[places] == wanted, places, -1)


def pair_keys(source: Ints, target: Ints) -> Ints:
    """One key for each pair of term numbers; keys sort by source, then by target."""
    return source.astype(np.int64) << 32 | target


def split_keys(keys: Ints) -> tuple[Ints, Ints]:
    return keys >> 32, keys & 0xFFFFFFFF
