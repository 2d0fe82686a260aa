"""The best path through the shortlisted steps, and how sure each step is: Viterbi and forward-backward."""

import math
from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints
from simr.boxes import Boxes
from simr.kernel import helper, tight_kernel
from simr.refinement.cuts import Cuts
from simr.refinement.scores import IMPOSSIBLE, PAIRED, SOURCE_GAP, TARGET_GAP, PathScores, score_turns
from simr.refinement.shortlist import Steps
from simr.tally import pair_keys, split_keys


class Path(NamedTuple):
    """The best path's beads as ranges of cuts, with their chances.

    `unpaired` is, per side, the chance that each piece is in no bead.
    `rivals` are all the shortlisted beads, each with its `rival_chance`.
    """

    beads: Boxes
    chance: Floats
    unpaired: tuple[Floats, Floats]
    rivals: Boxes
    rival_chance: Floats


class Lattice(NamedTuple):
    """Nodes at cuts `i` and `j`; the steps that end at node n are `offsets[n]:offsets[n + 1]`."""

    i: Ints
    j: Ints
    offsets: Ints
    start: Ints
    kind: Ints
    score: Floats
    source: Cuts
    target: Cuts
    scores: PathScores
    turns: Floats


def best_path(steps: Steps, source: Cuts, target: Cuts, scores: PathScores) -> Path:
    i0, i1, j0, j1 = steps.cuts.T
    ends = pair_keys(i1, j1)
    firsts = np.flatnonzero(np.diff(ends, prepend=0))
    nodes = np.append(0, ends[firsts])
    start, end = np.searchsorted(nodes, pair_keys(i0, j0)), np.searchsorted(nodes, ends)
    kind = np.where(j0 == j1, SOURCE_GAP, np.where(i0 == i1, TARGET_GAP, PAIRED))
    offsets, score = np.concatenate([[0], firsts, [len(ends)]]), steps.form + steps.words
    lattice = Lattice(
        *split_keys(nodes), offsets, start, kind, score, source, target, scores, np.empty((3, 3))
    )

    ready, best, onward, rest = (np.full((len(nodes), 3), IMPOSSIBLE) for _ in range(4))
    taken = np.zeros(len(kind), dtype=bool)
    _forward(lattice, ready, best, np.full((len(nodes), 3), -1), taken)
    _backward(lattice, onward, rest)
    through = ready[start, kind] + score + rest[end, kind]
    chance = np.exp(np.minimum(through - np.logaddexp.reduce(through[firsts[-1] :]), 0))

    unpaired = [
        np.bincount(first[kind == gap], chance[kind == gap], len(cuts.at) - 1).astype(float)
        for first, gap, cuts in ((i0, SOURCE_GAP, source), (j0, TARGET_GAP, target))
    ]
    beads, is_bead = steps.cuts.astype(np.int64), kind == PAIRED
    return Path(
        Boxes.of(beads[taken & is_bead]),
        chance[taken & is_bead],
        (unpaired[0], unpaired[1]),
        Boxes.of(beads[is_bead]),
        chance[is_bead],
    )


@tight_kernel
def _forward(lattice: Lattice, ready: Floats, best: Floats, came_by: Ints, taken: Flags) -> None:
    """Per node and next step, sum all paths from the origin and note the best; mark the best path's steps."""
    turns, last_step, top = lattice.turns, -1, IMPOSSIBLE
    for node in range(len(ready)):
        score_turns(lattice.source, lattice.target, lattice.scores, lattice.i[node], lattice.j[node], turns)
        for then in range(3 if node == 0 else 0):
            ready[0, then] = best[0, then] = turns[PAIRED, then]
        top = IMPOSSIBLE
        for step in range(lattice.offsets[node], lattice.offsets[node + 1]):
            start, kind = lattice.start[step], lattice.kind[step]
            summed, single = ready[start, kind] + lattice.score[step], best[start, kind] + lattice.score[step]
            if single > top:
                top, last_step = single, step
            for then in range(3):
                ready[node, then] = _add(ready[node, then], summed + turns[kind, then])
                if single + turns[kind, then] > best[node, then]:
                    best[node, then], came_by[node, then] = single + turns[kind, then], step
    while last_step >= 0:
        taken[last_step] = True
        last_step = came_by[lattice.start[last_step], lattice.kind[last_step]]


@tight_kernel
def _backward(lattice: Lattice, onward: Floats, rest: Floats) -> None:
    """Sum all paths to the terminus: per node, by their next step (`onward`) and the last (`rest`)."""
    turns = lattice.turns
    for node in range(len(rest) - 1, -1, -1):
        score_turns(lattice.source, lattice.target, lattice.scores, lattice.i[node], lattice.j[node], turns)
        for last in range(3):
            rest[node, last] = 0.0 if node == len(rest) - 1 else IMPOSSIBLE
            for then in range(3):
                rest[node, last] = _add(rest[node, last], turns[last, then] + onward[node, then])
        for step in range(lattice.offsets[node], lattice.offsets[node + 1]):
            start, kind = lattice.start[step], lattice.kind[step]
            onward[start, kind] = _add(onward[start, kind], lattice.score[step] + rest[node, kind])


@helper
def _add(a: float, b: float) -> float:
    """log(exp(a) + exp(b))"""
    larger, smaller = max(a, b), min(a, b)
    return larger if smaller <= larger - 20 else larger + math.log(1 + math.exp(smaller - larger))
