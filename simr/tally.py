"""Counting by integer key."""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import add
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from simr.arrays import Floats, Ints, Table, rows_of
from simr.kernel import helper, tight_kernel
from simr.ordering import sorted_keys

Counts = TypeVar("Counts")

# From so many look-ups, a hash table repays the loading of its kernel.
MIN_HASHED = 50_000
_MIXER = 0x2545F4914F6CDD1D


class Tally(NamedTuple):
    """Distinct keys in rising order, and an amount for each."""

    keys: Ints
    amounts: Floats

    @classmethod
    def of(cls, keys: Ints, amounts: Floats | Ints | None = None) -> Tally:
        """Add up the amounts of equal keys; with no amounts, count them."""
        if amounts is None:
            keys = sorted_keys(keys)
            firsts = _firsts(keys)
            return cls(keys[firsts], np.diff(firsts, append=len(keys)).astype(float))
        # A stable sort merges stretches that are already in order, as tallies are.
        order = np.argsort(keys, kind="stable")
        keys = keys[order]
        firsts = _firsts(keys)
        return cls(keys[firsts], np.add.reduceat(amounts[order].astype(float), firsts))

    @classmethod
    def of_scattered(cls, keys: Ints, amounts: Floats) -> Tally:
        """The same, and quicker if the keys are many and in no order."""
        distinct = cls.of(keys).keys
        return cls(distinct, np.bincount(find(distinct, keys), amounts).astype(float))

    @classmethod
    def sum(cls, tallies: Iterable[Tally]) -> Tally:
        return add_up(list(tallies) or [cls(np.zeros(0, np.int64), np.zeros(0))])

    def at(self, keys: Ints) -> Floats:
        """The amount of each key; 0 for one that was never counted."""
        places = find(self.keys, keys)
        return np.append(self.amounts, 0.0)[places]


def _firsts(ordered: Ints) -> Ints:
    return np.flatnonzero(np.concatenate(([True], ordered[1:] != ordered[:-1]))[: len(ordered)])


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
    if len(wanted) >= max(len(ordered) // 4, MIN_HASHED):
        slots = np.full(4 << len(ordered).bit_length(), -1, np.int32)
        places = wanted.astype(np.int64)
        _look_up(np.ascontiguousarray(ordered, np.int64), slots, places)
        return places
    places = np.minimum(np.searchsorted(ordered, wanted), len(ordered) - 1)
    return np.where(ordered[places] == wanted, places, -1)


@tight_kernel
def _look_up(keys: Ints, slots: Ints, wanted: Ints) -> None:
    """Enter the keys in an empty hash table, and replace each wanted key by its first place."""
    for place in range(len(keys) - 1, -1, -1):
        slots[_slot(keys, slots, keys[place])] = place
    for at in range(len(wanted)):
        wanted[at] = slots[_slot(keys, slots, wanted[at])]


@helper
def _slot(keys: Ints, slots: Ints, key: int) -> int:
    slot = (key ^ key >> 32) * _MIXER >> 32 & len(slots) - 1
    while slots[slot] >= 0 and keys[slots[slot]] != key:
        slot = slot + 1 & len(slots) - 1
    return slot


def best_rows(group: Ints, *merits: Ints | Floats) -> Ints:
    """Each numbered group's row of the highest merit. Later merits break ties, and then the first wins."""
    rows, groups = np.arange(len(group)), group.max(initial=-1) + 1
    for merit in merits:
        merit = merit[rows]
        best = np.full(groups, merit.min(initial=0))
        np.maximum.at(best, group, merit)
        tied = np.flatnonzero(merit == best[group])
        rows, group = rows[tied], group[tied]
    first = np.full(groups, np.iinfo(rows.dtype).max)
    np.minimum.at(first, group, rows)
    return first[first <= rows.max(initial=0)]


def rows_in_shard(table: Table, shards: range, shard: int) -> Table:
    """Some rows of a table whose first column is rising keys. `shards` holds each shard's lowest key."""
    keys, lowest = table[0], shards[shard]
    stop = np.searchsorted(keys, shards[shard + 1]) if shard + 1 < len(shards) else len(keys)
    return rows_of(table, slice(np.searchsorted(keys, lowest), stop))


def pair_keys(source: Ints, target: Ints) -> Ints:
    """One key for each pair of term numbers; keys sort by source, then by target."""
    return source.astype(np.int64) << 32 | target


def split_keys(keys: Ints) -> tuple[Ints, Ints]:
    return keys >> 32, keys & 0xFFFFFFFF
