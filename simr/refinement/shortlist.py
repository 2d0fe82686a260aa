"""Of all the steps within the band, the few that lie on some good path.

A node (i, j) is a cut in each text. One pass finds the best way to each node and another the best
way on from it; together they say how far behind the best path any step is.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, offsets_of, rows_of
from simr.kernel import as_index, as_int, helper, tight_kernel
from simr.refinement.band import Band
from simr.refinement.cuts import Cuts
from simr.refinement.model import MAX_SEGMENTS
from simr.refinement.scores import (
    IMPOSSIBLE,
    PAIRED,
    PEAK_WEIGHT,
    SOURCE_GAP,
    TARGET_GAP,
    VARIANCE_FLOOR,
    PathScores,
    length_score,
    score_turns,
    word_score,
)

# How far behind the best path a step may be. Where so many are that the text must be repetitive
# or without signal, the next margin is tried.
MARGINS, MAX_STEPS_PER_PIECE = (10.0, 5.0, 2.0, 0.01), 20
# Beads of several pieces with a log length ratio beyond this are not worth scoring.
MAX_LOG_RATIO = 1.3
# Added to lengths, so that two short segments do not differ by a large ratio.
SHORT_PAD = 10.0


class PieceTables(NamedTuple):
    """One text's tables. `length[c, n - 1]` is the scaled length of the n pieces before cut c."""

    cuts: Cuts
    band: Band
    evidence: Floats
    length: Floats
    log_length: Floats
    segments: Ints

    @classmethod
    def of(cls, cuts: Cuts, band: Band, evidence: Floats, reach: int, scale: float) -> PieceTables:
        last = np.arange(len(cuts.at))[:, None]
        first = np.maximum(last - np.arange(1, reach + 1), 0)
        length = (np.maximum(cuts.at[last] - cuts.resume[first], 0) * scale + SHORT_PAD).astype(np.float32)
        firm_through = np.cumsum(cuts.firm + MAX_SEGMENTS * cuts.wall)
        segments = np.clip(1 + firm_through[last - 1] - firm_through[first], 1, MAX_SEGMENTS + 1)
        return cls(cuts, band, evidence, length, np.log(length), segments.astype(np.uint8))


class Steps(NamedTuple):
    """Rows of cuts (i0, i1, j0, j1), with each one's score for shape and length, and for words."""

    cuts: Ints
    form: Floats
    words: Floats

    @classmethod
    def room(cls, size: int) -> Steps:
        return cls(np.empty((size, 4), np.int32), np.empty(size), np.empty(size))


class Beads(NamedTuple):
    """Room for the beads that end at one node: their sizes in pieces, and their scores for words.

    `score` is that of the best path that ends in each, but for the bead's length.
    `source_words[n - 1]` sums the source pieces' evidence against n target pieces.
    """

    rows: Ints
    columns: Ints
    words: Floats
    score: Floats
    source_words: Floats

    @classmethod
    def room(cls, size: int) -> Beads:
        return cls(*np.empty((2, size), np.int64), *np.empty((3, size)))


class Grid(NamedTuple):
    """Node (i, j) has the number `row[i] + j`, for j from `low[i]` to `high[i]`.

    `ready[node, step]` scores the best path from the origin that may take that step next.
    """

    source: PieceTables
    target: PieceTables
    scores: PathScores
    low: Ints
    high: Ints
    row: Ints
    ready: Floats
    beads: Beads
    turns: Floats


def shortlist(source: PieceTables, target: PieceTables, scores: PathScores) -> Steps:
    """The steps on good paths, in the order of the nodes at which they end."""
    low = np.concatenate([[0], source.band.first])
    high = np.concatenate([source.band.stop, source.band.stop[-1:]])
    starts = offsets_of(high - low + 1)
    beads = Beads.room(source.length.shape[1] * target.length.shape[1])
    grid = Grid(
        source,
        target,
        scores,
        low,
        high,
        starts[:-1] - low,
        np.empty((starts[-1], 3)),
        beads,
        np.empty((3, 3)),
    )
    best = _forward(grid)

    def listed(margin: float, room: int) -> tuple[Steps, int]:
        steps = Steps.room(room)
        return steps, _backward(grid, np.full_like(grid.ready, IMPOSSIBLE), best - margin, steps)

    room = MAX_STEPS_PER_PIECE * (len(source.length) + len(target.length))
    for margin in MARGINS:
        steps, count = listed(margin, room)
        if count <= room:
            break
    else:
        steps, count = listed(MARGINS[-1], count)
    return rows_of(steps, np.arange(count)[::-1])


@tight_kernel
def _forward(grid: Grid) -> float:
    """Fill `ready`, and return the best path's score."""
    row, ready, turns = grid.row, grid.ready, grid.turns
    paired = source_gap = target_gap = IMPOSSIBLE
    for i in range(len(row)):
        for j in range(grid.low[i], grid.high[i] + 1):
            node = row[i] + j
            source_gap = ready[row[i - 1] + j, SOURCE_GAP] if i and j <= grid.high[i - 1] else IMPOSSIBLE
            target_gap = ready[node - 1, TARGET_GAP] if j > grid.low[i] else IMPOSSIBLE
            score_turns(grid.source.cuts, grid.target.cuts, grid.scores, i, j, turns)
            # A bead counts only if it beats the gaps as a way to some next step, or to the terminus.
            paired = max(source_gap, target_gap)
            for step in range(3):
                by_gap = max(source_gap + turns[SOURCE_GAP, step], target_gap + turns[TARGET_GAP, step])
                ready[node, step], paired = by_gap, min(paired, by_gap - turns[PAIRED, step])
            paired = paired if node else 0.0
            for bead in range(_list_beads(grid, i, j, paired)):
                paired = max(paired, _with_length(grid, i, j, bead))
            for step in range(3):
                ready[node, step] = max(ready[node, step], paired + turns[PAIRED, step])
    return max(paired, source_gap, target_gap)


@tight_kernel
def _backward(grid: Grid, onward: Floats, least: float, steps: Steps) -> int:
    """List, last first, the steps on paths that score at least `least`; return how many there are."""
    row, ready, beads = grid.row, grid.ready, grid.beads
    count = as_int(0)
    for i in range(len(row) - 1, -1, -1):
        for j in range(grid.high[i], grid.low[i] - 1, -1):
            node = row[i] + j
            is_terminus = node == len(ready) - 1
            if not is_terminus and max(onward[node, 0], onward[node, 1], onward[node, 2]) == IMPOSSIBLE:
                continue
            score_turns(grid.source.cuts, grid.target.cuts, grid.scores, i, j, grid.turns)
            for step, i0, j0 in ((SOURCE_GAP, i - 1, j), (TARGET_GAP, i, j - 1)):
                rest = 0.0 if is_terminus else _rest(grid.turns, step, onward, node)
                if (
                    i0 >= 0
                    and grid.low[i0] <= j0 <= grid.high[i0]
                    and ready[row[i0] + j0, step] + rest >= least
                ):
                    onward[row[i0] + j0, step] = rest
                    count = _record(steps, count, (i0, i, j0, j), 0.0, 0.0)
            rest = 0.0 if is_terminus else _rest(grid.turns, as_int(PAIRED), onward, node)
            for bead in range(_list_beads(grid, i, j, least - rest)):
                through = _with_length(grid, i, j, bead)
                if through + rest >= least:
                    i0, j0, words = i - beads.rows[bead], j - beads.columns[bead], beads.words[bead]
                    score = through - ready[row[i0] + j0, PAIRED]
                    onward[row[i0] + j0, PAIRED] = max(onward[row[i0] + j0, PAIRED], score + rest)
                    count = _record(steps, count, (i0, i, j0, j), score - words, words)
    return count


@helper
def _rest(turns: Floats, last: int, onward: Floats, node: int) -> float:
    return max(
        turns[last, 0] + onward[node, 0], turns[last, 1] + onward[node, 1], turns[last, 2] + onward[node, 2]
    )


@helper
def _record(steps: Steps, count: int, cuts: tuple[int, int, int, int], form: float, words: float) -> int:
    if count < len(steps.form):
        steps.cuts[count, 0], steps.cuts[count, 1], steps.cuts[count, 2], steps.cuts[count, 3] = cuts
        steps.form[count], steps.words[count] = form, words
    return count + 1


@helper
def _list_beads(grid: Grid, i: int, j: int, to_beat: float) -> int:
    """List the beads that end at cuts i and j and might, by their length, beat a score; say how many."""
    source, target, beads, count = grid.source, grid.target, grid.beads, as_int(0)
    to_beat -= PEAK_WEIGHT * (1 / grid.scores.length_spread - 1 - 0.5 * math.log(VARIANCE_FLOOR))
    most_columns = min(target.length.shape[1], j - source.band.first[i - 1]) if i else 0
    for columns in range(most_columns):
        beads.source_words[columns] = 0.0
    segments, log_length = target.segments[j], target.log_length[j]
    for up in range(min(source.length.shape[1], i) if most_columns else 0):
        i0 = as_index(i - 1 - up)
        if j > source.band.stop[i0]:
            break
        evidence = source.evidence[_cell(source.band, i0, j)]
        for back in range(most_columns):
            beads.source_words[back] += evidence[back]
        shapes, target_words = grid.scores.shape[source.segments[i, up]], 0.0
        source_length, row = source.log_length[i, up], grid.row[i0]
        for back in range(most_columns):
            j0 = j - 1 - back
            shape, ratio = shapes[segments[back]], log_length[back] - source_length
            if shape == IMPOSSIBLE or (ratio > MAX_LOG_RATIO and up + back > 0):
                break
            target_words += target.evidence[_cell(target.band, as_index(j0), i), up]
            words = word_score(target_words + beads.source_words[back])
            score = grid.ready[as_index(row + j0), PAIRED] + shape + words
            if score >= to_beat and (ratio >= -MAX_LOG_RATIO or up + back == 0):
                beads.rows[count], beads.columns[count] = up + 1, back + 1
                beads.words[count], beads.score[count] = words, score
                count += 1
    return count


@helper
def _cell(band: Band, piece: int, other_cut: int) -> int:
    return as_index(band.offsets[piece] + other_cut - 1 - band.first[piece])


@helper
def _with_length(grid: Grid, i: int, j: int, bead: int) -> float:
    """The score of the best path that ends in a listed bead."""
    x, y = (i, grid.beads.rows[bead] - 1), (j, grid.beads.columns[bead] - 1)
    ratio = grid.target.log_length[y] - grid.source.log_length[x] - grid.scores.length_shift
    total = grid.source.length[x] + grid.target.length[y]
    return grid.beads.score[bead] + length_score(ratio, total, grid.scores.length_spread)
