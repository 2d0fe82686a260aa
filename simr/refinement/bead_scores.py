"""A bead's log-odds, from its words, its lengths and its shape."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from simr.arrays import Floats, Ints
from simr.kernel import helper
from simr.refinement.band import Band
from simr.refinement.cuts import Cuts
from simr.refinement.model import MAX_SEGMENTS, BeadModel

# Words are not independent witnesses, and each match is heard from both sides.
WORD_WEIGHT = 0.35
# The variance of a bead's log length ratio is a floor plus a part that falls with its length.
VARIANCE_FLOOR, VARIANCE_PER_LENGTH = 0.006, 1.6
# The ratio's variance among segments that are not translations.
CHANCE_VARIANCE = 0.8
SHORT_PAD = 4.0
GC, GB = 0, 0.5
FLOOR, FLOOR_SLOPE, LW, BB = -3.0, 0.2, 1.0, 1.0
# Beads of several pieces with a log length ratio beyond this are not worth scoring.
MAX_LOG_RATIO = 1.3
# Cutting both texts where neither has a likely boundary costs this much, so that pairs stay whole sentences.
LIKELY, UNLIKELY_CUTS = 0.25, 4.0
# A gap pays this share of a segment's price to run on over a soft cut.
SOFT_SHARE = 0.25
IMPOSSIBLE = -1e30

PAIRED, SOURCE_GAP, TARGET_GAP = range(3)


class Side(NamedTuple):
    """One text in the lattice. `length[c, n - 1]` is the scaled length of the n pieces before cut c."""

    band: Band
    evidence: Floats
    length: Floats
    log_length: Floats
    segments: Ints
    cuts: Cuts

    @classmethod
    def of(cls, cuts: Cuts, band: Band, evidence: Floats, reach: int, scale: float) -> Side:
        last = np.arange(len(cuts.at))[:, None]
        first = np.maximum(last - np.arange(1, reach + 1), 0)
        length = (np.maximum(cuts.at[last] - cuts.resume[first], 0) * scale + SHORT_PAD).astype(np.float32)
        firm_through = np.cumsum(cuts.firm)
        segments = np.clip(1 + firm_through[last - 1] - firm_through[first], 1, MAX_SEGMENTS + 1)
        return cls(band, evidence, length, np.log(length), segments.astype(np.int8), cuts)


class Prices(NamedTuple):
    """The model in logs. `shape[m, n]` prices a bead of m and n segments."""

    shape: Floats
    gap_opens: tuple[float, float]
    gap_continues: tuple[float, float]
    gap_closes: tuple[float, float]
    length_shift: float
    length_spread: float
    T: tuple

    @classmethod
    def of(cls, model: BeadModel) -> Prices:
        shape = np.log(model.shapes, out=np.full_like(model.shapes, IMPOSSIBLE), where=model.shapes > 0)
        opens, continues, closes = np.log([model.gap_opens, model.gap_continues, 1 - model.gap_continues])
        shape = np.pad(shape, 1, constant_values=IMPOSSIBLE); closes = closes * GC + GB
        return cls(
            shape,
            tuple(opens),
            tuple(continues),
            tuple(closes),
            model.length_shift,
            model.length_spread,
            (WORD_WEIGHT, FLOOR, FLOOR_SLOPE, LW, BB),
        )


class BeadList(NamedTuple):
    """Room for the beads that end at one node: their source pieces, target pieces and scores."""

    rows: Ints
    columns: Ints
    score: Floats
    source_words: Floats

    @classmethod
    def of(cls, source: Side, target: Side) -> BeadList:
        room = source.length.shape[1] * target.length.shape[1]
        return cls(np.empty(room, np.int64), np.empty(room, np.int64), np.empty(room), np.empty(room))


@helper
def score_beads(source: Side, target: Side, prices: Prices, i: int, j: int, beads: BeadList) -> int:
    """List the beads that end at cuts i and j and lie within the band; return how many there are."""
    if i == 0:
        return 0
    most_columns = min(target.length.shape[1], j - source.band.first[i - 1])
    for size in range(most_columns):
        beads.source_words[size] = 0.0
    count = 0
    for rows in range(1, min(source.length.shape[1], i) + 1):
        if most_columns <= 0 or j > source.band.stop[i - rows]:
            break
        source_cell = source.band.offsets[i - rows] + j - 1 - source.band.first[i - rows]
        target_words = 0.0
        for columns in range(1, most_columns + 1):
            beads.source_words[columns - 1] += source.evidence[source_cell, columns - 1]
            target_cell = target.band.offsets[j - columns] + i - 1 - target.band.first[j - columns]
            target_words += target.evidence[target_cell, rows - 1]
            shape = prices.shape[source.segments[i, rows - 1], target.segments[j, columns - 1]]
            ratio = target.log_length[j, columns - 1] - source.log_length[i, rows - 1] - prices.length_shift
            if shape == IMPOSSIBLE or (abs(ratio) > MAX_LOG_RATIO and rows + columns > 2):
                continue
            length = source.length[i, rows - 1] + target.length[j, columns - 1]
            words = prices.T[0] * (beads.source_words[columns - 1] + target_words)
            words = max(words, prices.T[1] + prices.T[2] * (words - prices.T[1]))
            beads.rows[count], beads.columns[count] = rows, columns
            beads.score[count] = (
                shape + words + prices.T[3] * _length_score(ratio, length, prices.length_spread) + prices.T[4]
            )
            count += 1
    return count


@helper
def ratio_variance(total_length: Any) -> Any:
    return VARIANCE_FLOOR + 2 * VARIANCE_PER_LENGTH / total_length


@helper
def _length_score(ratio: float, total_length: float, spread: float) -> float:
    """Student's t with five degrees of freedom, whose heavy tails forgive a free translation."""
    variance = spread * spread * ratio_variance(total_length)
    return 0.5 * math.log(CHANCE_VARIANCE / (variance * (1 + ratio * ratio / (5 * variance)) ** 6))


@helper
def price_turns(source: Cuts, target: Cuts, prices: Prices, i: int, j: int, turns: Floats) -> None:
    """Fill `turns[last step, next step]` with what a path pays at cuts i and j."""
    x, y = source.score[i], target.score[j]
    both = x + y - (UNLIKELY_CUTS if max(source.chance[i], target.chance[j]) < LIKELY else 0.0)
    opens, continues, closes = prices.gap_opens, prices.gap_continues, prices.gap_closes
    turns[PAIRED, PAIRED] = both
    turns[PAIRED, SOURCE_GAP] = both + opens[0]
    turns[PAIRED, TARGET_GAP] = both + opens[1]
    turns[SOURCE_GAP, PAIRED] = x + closes[0]
    turns[SOURCE_GAP, SOURCE_GAP] = continues[0] * (1.0 if source.firm[i] else SOFT_SHARE)
    turns[SOURCE_GAP, TARGET_GAP] = x + closes[0] + opens[1]
    turns[TARGET_GAP, PAIRED] = y + closes[1]
    # Where both texts have a gap the source's comes first, so that it is one path and not many.
    turns[TARGET_GAP, SOURCE_GAP] = IMPOSSIBLE
    turns[TARGET_GAP, TARGET_GAP] = continues[1] * (1.0 if target.firm[j] else SOFT_SHARE)
