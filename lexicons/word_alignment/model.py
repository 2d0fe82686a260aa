"""The model's parameters, and the counts from which each pass estimates them anew."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lexicons.priors import Priors
from lexicons.word_alignment.hmm import BACK, NEAR, Jumps, Transitions
from lexicons.word_alignment.spellings import CLASSED_WORDS, VIEWS, Spellings, spelling_of
from simr.arrays import Floats, Ints
from simr.bitext import Sides
from simr.cores import in_parallel
from simr.matching.predicate import Partners
from simr.tally import Tally, add_up, pair_keys, split_keys

# How many links a prior belief of 1 counts for.
PRIOR_LINKS = 1.0
# A class's jumps are mixed with so many of all words' jumps, and those with this share of even ones.
SHARED_JUMPS, EVEN_SHARE = 20.0, 0.001
# Below 1, word order weighs less against the words themselves. The model is too sure of it otherwise.
JUMP_POWER = 0.9


class Counts(NamedTuple):
    """Expected links by pair of spellings, and the expected jumps that lead to each side's words."""

    links: Tally
    jumps: Sides[Jumps]

    @classmethod
    def sum(cls, parts: Iterable[Counts]) -> Counts:
        nothing = cls(Tally.sum([]), (no_jumps(), no_jumps()))
        return add_up([nothing, *parts])


class WordModel(NamedTuple):
    """`table` holds each view's counts of links. `rejected` are pairs of terms that never link."""

    spellings: Sides[Spellings]
    table: Partners
    transitions: Sides[Transitions]
    rejected: Ints

    @classmethod
    def of(cls, spellings: Sides[Spellings], priors: Priors, counts: Counts) -> WordModel:
        source, target = spellings
        x, y = map(spelling_of, (source.headword, target.headword), split_keys(priors.keys))
        are_words = (x >= 0) & (y >= 0)
        believed = PRIOR_LINKS * np.sqrt(priors.p_target * priors.p_source)[are_words]
        x, y = split_keys(np.concatenate([counts.links.keys, pair_keys(x[are_words], y[are_words])]))
        links = np.concatenate([counts.links.amounts, believed])

        def table_of(view: int) -> tuple[Ints, Ints, Floats]:
            return _table(pair_keys(source.views[x, view], target.views[y, view]), links)

        tables = in_parallel(table_of, range(VIEWS))
        row, column, counted = map(np.concatenate, zip(*tables, strict=True))
        table = Partners(
            np.searchsorted(row, np.arange(source.views.max() + 2, dtype=np.int32)), column, counted
        )
        to_source, to_target = (Transitions.of(_estimated(jumps)) for jumps in counts.jumps)
        return cls(spellings, table, (to_source, to_target), priors.rejected)


def _table(keys: Ints, links: Floats) -> tuple[Ints, Ints, Floats]:
    """Each distinct key's row and column, and its links."""
    counted = Tally.of_scattered(keys, links)
    row, column = split_keys(counted.keys)
    return row.astype(np.int32), column.astype(np.int32), counted.amounts.astype(np.float32)


def no_jumps() -> Jumps:
    return Jumps(np.zeros((CLASSED_WORDS + 1, NEAR)), np.zeros(CLASSED_WORDS + 1))


def unordered_jumps() -> Sides[Jumps]:
    """Counts by which word order says nothing, as in IBM Model 1."""
    jumps = no_jumps()
    jumps.anywhere[:] = 1
    return jumps, jumps


def first_jumps() -> Sides[Jumps]:
    """Counts that favour the next word, and others by their nearness to it."""
    jumps = no_jumps()
    jumps.near[:], jumps.anywhere[:] = 1 / (1 + abs(np.arange(NEAR) - BACK - 1)), 1
    return jumps, jumps


def _estimated(counts: Jumps) -> Jumps:
    table = np.column_stack(counts)
    shared = table.sum(axis=0) / max(table.sum(), 1) + EVEN_SHARE / (NEAR + 1)
    table = (table + SHARED_JUMPS * shared) ** JUMP_POWER
    table /= table.sum(axis=1, keepdims=True)
    return Jumps(table[:, :NEAR], table[:, NEAR])
