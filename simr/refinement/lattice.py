"""The likeliest beads within a band, and how sure each is: the forward-backward algorithm.

A node (i, j) is a cut in each text. A path steps from node to node by a bead, or by leaving one
piece unpaired. It remembers which of the three it did last, so that a gap is cheaper to continue
than to open.
"""

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Floats, Ints, offsets_of
from simr.kernel import helper, tight_kernel
from simr.refinement.bead_scores import (
    IMPOSSIBLE,
    PAIRED,
    SOURCE_GAP,
    TARGET_GAP,
    BeadList,
    Prices,
    Side,
    price_turns,
    score_beads,
)

# Terms this far below the largest of a sum of logs, and nodes this unlikely, are dropped.
NEGLIGIBLE = 14.0


class Lattice(NamedTuple):
    """Node (i, j) has the number `row[i] + j`, for j from `low[i]` to `high[i]`."""

    source: Side
    target: Side
    prices: Prices
    low: Ints
    high: Ints
    row: Ints
    beads: BeadList
    turns: Floats


class Forward(NamedTuple):
    """Per node, the log-odds of all paths from the origin: `arrived` by each step, and `ready` for each."""

    arrived: Floats
    ready: Floats


class Backward(NamedTuple):
    """Per node and next step, the log-odds of `all` paths to the terminus and of the `best` one.

    That one's first bead has `size` pieces, and the chance `bead_chance`. `ends_bead` is the chance
    that a bead ends at the node; `unpaired` is, per side, the chance that a piece is in no bead.
    """

    all: Floats
    best: Floats
    size: Ints
    bead_chance: Floats
    ends_bead: Floats
    unpaired: tuple[Floats, Floats]


class Path(NamedTuple):
    """The best path's beads as (i0, i1, j0, j1) with their chances, and how likely each piece is unpaired.

    `rivals` are the (i, j) at which any likely path ends a bead, each with its `rival_chance`.
    """

    beads: Ints
    chance: Floats
    unpaired: tuple[Floats, Floats]
    rivals: Ints
    rival_chance: Floats


def best_path(source: Side, target: Side, prices: Prices) -> Path:
    low = np.concatenate([[0], source.band.first])
    high = np.concatenate([source.band.stop, source.band.stop[-1:]])
    starts = offsets_of(high - low + 1)
    lattice = Lattice(
        source, target, prices, low, high, starts[:-1] - low, BeadList.of(source, target), np.empty((3, 3))
    )
    nodes = int(starts[-1])

    def table() -> Floats:
        return np.full((nodes, 3), IMPOSSIBLE)

    forward = Forward(table(), table())
    _forward(lattice, forward)
    unpaired = np.zeros(len(source.band.first)), np.zeros(len(target.band.first))
    chances = (np.zeros(nodes, np.float32) for _ in range(2))
    backward = Backward(table(), table(), np.zeros((nodes, 2), np.int8), *chances, unpaired)
    _backward(lattice, forward, backward, np.empty((3, 3)))
    beads = np.empty((len(low), 4), np.int64)
    beads = beads[: _follow(lattice, backward, beads)]
    chance = backward.bead_chance[lattice.row[beads[:, 0]] + beads[:, 2]]
    rivals = np.flatnonzero(backward.ends_bead > 0.001)
    i = np.searchsorted(starts, rivals, "right") - 1
    return Path(
        beads, chance, unpaired, np.column_stack([i, rivals - lattice.row[i]]), backward.ends_bead[rivals]
    )


@tight_kernel
def _forward(lattice: Lattice, forward: Forward) -> None:
    arrived, ready = forward
    row, low, high = lattice.row, lattice.low, lattice.high
    beads, turns = lattice.beads, lattice.turns
    arrived[0, PAIRED] = 0.0
    for i in range(len(row)):
        for j in range(low[i], high[i] + 1):
            node = row[i] + j
            for bead in range(score_beads(lattice.source, lattice.target, lattice.prices, i, j, beads)):
                start = row[i - beads.rows[bead]] + j - beads.columns[bead]
                arrived[node, PAIRED] = _add(arrived[node, PAIRED], ready[start, PAIRED] + beads.score[bead])
            if i > 0 and j <= high[i - 1]:
                arrived[node, SOURCE_GAP] = ready[row[i - 1] + j, SOURCE_GAP]
            if j > low[i]:
                arrived[node, TARGET_GAP] = ready[node - 1, TARGET_GAP]
            price_turns(lattice.source.cuts, lattice.target.cuts, lattice.prices, i, j, turns)
            for last in range(3):
                for step in range(3):
                    ready[node, step] = _add(ready[node, step], arrived[node, last] + turns[last, step])


@tight_kernel
def _backward(lattice: Lattice, forward: Forward, backward: Backward, scratch: Floats) -> None:
    """Both directions meet in each node, so unlikely ones are known as such and skipped."""
    row, low, high = lattice.row, lattice.low, lattice.high
    beads, turns = lattice.beads, lattice.turns
    onward, best, chance = scratch[0], scratch[1], scratch[2]
    terminus = len(forward.arrived) - 1
    total = _add(_add(forward.arrived[-1, 0], forward.arrived[-1, 1]), forward.arrived[-1, 2])
    for i in range(len(row) - 1, -1, -1):
        for j in range(high[i], low[i] - 1, -1):
            node = row[i] + j
            through = IMPOSSIBLE
            for step in range(3):
                through = max(through, forward.ready[node, step] + backward.all[node, step])
            if through < total - NEGLIGIBLE and node != terminus:
                continue
            price_turns(lattice.source.cuts, lattice.target.cuts, lattice.prices, i, j, turns)
            for last in range(3):
                onward[last] = best[last] = 0.0 if node == terminus else IMPOSSIBLE
                for step in range(3):
                    onward[last] = _add(onward[last], turns[last, step] + backward.all[node, step])
                    best[last] = max(best[last], turns[last, step] + backward.best[node, step])
                chance[last] = math.exp(forward.arrived[node, last] + onward[last] - total)
            backward.ends_bead[node] = chance[PAIRED]
            if i > 0 and j <= high[i - 1]:
                backward.unpaired[0][i - 1] += chance[SOURCE_GAP]
                backward.all[row[i - 1] + j, SOURCE_GAP] = onward[SOURCE_GAP]
                backward.best[row[i - 1] + j, SOURCE_GAP] = best[SOURCE_GAP]
            if j > low[i]:
                backward.unpaired[1][j - 1] += chance[TARGET_GAP]
                backward.all[node - 1, TARGET_GAP] = onward[TARGET_GAP]
                backward.best[node - 1, TARGET_GAP] = best[TARGET_GAP]
            for bead in range(score_beads(lattice.source, lattice.target, lattice.prices, i, j, beads)):
                start, score = row[i - beads.rows[bead]] + j - beads.columns[bead], beads.score[bead]
                backward.all[start, PAIRED] = _add(backward.all[start, PAIRED], score + onward[PAIRED])
                if score + best[PAIRED] > backward.best[start, PAIRED]:
                    backward.best[start, PAIRED] = score + best[PAIRED]
                    backward.size[start, 0], backward.size[start, 1] = beads.rows[bead], beads.columns[bead]
                    backward.bead_chance[start] = math.exp(
                        forward.ready[start, PAIRED] + score + onward[PAIRED] - total
                    )


@tight_kernel
def _follow(lattice: Lattice, backward: Backward, beads: Ints) -> int:
    """Walk the best path from the origin and list its beads; return how many there are."""
    turns = lattice.turns
    i = j = count = np.int64(0)
    last = PAIRED
    while lattice.row[i] + j < len(backward.best) - 1:
        node = lattice.row[i] + j
        price_turns(lattice.source.cuts, lattice.target.cuts, lattice.prices, i, j, turns)
        chosen = PAIRED
        for step in range(1, 3):
            if (
                turns[last, step] + backward.best[node, step]
                > turns[last, chosen] + backward.best[node, chosen]
            ):
                chosen = step
        if chosen == PAIRED:
            beads[count, 0], beads[count, 2] = i, j
            i, j = i + backward.size[node, 0], j + backward.size[node, 1]
            beads[count, 1], beads[count, 3] = i, j
            count += 1
        i, j, last = i + (chosen == SOURCE_GAP), j + (chosen == TARGET_GAP), chosen
    return count


@helper
def _add(a: float, b: float) -> float:
    """log(exp(a) + exp(b))"""
    larger, smaller = max(a, b), min(a, b)
    return larger if smaller <= larger - NEGLIGIBLE else larger + math.log(1 + math.exp(smaller - larger))
