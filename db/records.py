"""The values that go into the store and come out of it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from lexicons.entry import Entry, WordPair

if TYPE_CHECKING:
    from simr.arrays import Ints


@dataclass(frozen=True)
class Round:
    """One round's figures.

    `entries` counts the listed entries that the round's maps support; `gained` and `lost` compare
    them with the round before. `points` counts SIMR's points of correspondence, and `coverage` is
    the share of the text that their chains span. `movement` from the previous round's maps,
    `estimated_error` and `gold_rms` are in characters, perpendicular to the main diagonal.
    """

    number: int
    entries: int
    gained: int
    lost: int
    points: int
    coverage: float
    movement: float
    estimated_error: float
    gold_rms: float | None
    seconds: float


@dataclass(frozen=True)
class Knowledge:
    """What the store can tell a run: entries of every origin, and the pairs that the user rejected."""

    entries: list[Entry]
    rejected: list[WordPair]


class Evidence(NamedTuple):
    """What one document contributes to the chosen round's lexicon.

    A row of `links` holds one linked pair of words: its entry's place in that round's list of
    entries, then the source word's start and end offset, then the target word's. A row of `counts`
    holds an entry's place and how often its source and its target word occur in this document; it
    has a row for each entry of which either word occurs.
    """

    links: Ints
    counts: Ints
