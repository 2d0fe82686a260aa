"""Moved passages: text that the map leaves unpaired on both sides, yet SIMR found chains between."""

import numpy as np

from simr.arrays import Floats, Ints, runs_of
from simr.refinement.aligner import Text, align
from simr.refinement.assembly import covered
from simr.refinement.prices import Prices
from simr.search.paths import thread
from simr.search.recogniser import CHAIN_TENSION

# A passage needs this many sure beads, and they must be half of its beads, or its chains were an accident.
MIN_SURE_BEADS, SURE = 2, 0.9


def moved_beads(
    source: Text, target: Text, beads: Ints, stray: Floats, prices: Prices
) -> tuple[Ints, Floats]:
    """Further beads among the pieces that `beads` leave out, and their chances."""
    found, chances = [np.zeros((0, 4), np.int64)], [np.zeros(0)]
    free = [~covered(beads[:, :2], len(source.cuts.at) - 1), ~covered(beads[:, 2:], len(target.cuts.at) - 1)]
    centres = stray.mean(axis=1)
    pieces = np.column_stack(
        [np.searchsorted(text.cuts.at[1:-1], centres[:, side]) for side, text in enumerate((source, target))]
    )
    while (loose := free[0][pieces[:, 0]] & free[1][pieces[:, 1]]).any():
        centres, pieces = centres[loose], pieces[loose]
        runs = [runs_of(flags) for flags in free]
        boxes = np.hstack(
            [runs[side][np.searchsorted(runs[side][:, 1], pieces[:, side], "right")] for side in range(2)]
        )
        distinct, counts = np.unique(boxes, axis=0, return_counts=True)
        i0, i1, j0, j1 = box = distinct[counts.argmax()]
        inside = np.all(boxes == box, axis=1)
        corners = np.array([source.cuts.at[i0], target.cuts.at[j0], source.cuts.at[i1], target.cuts.at[j1]])
        anchors = centres[inside]
        anchors = anchors[
            thread(anchors, np.full(len(anchors), 2.0), corners, source.scale**2, CHAIN_TENSION)
        ]
        path = align(source.between(i0, i1), target.between(j0, j1), anchors, prices)
        if np.sum(path.chance >= SURE) >= max(MIN_SURE_BEADS, len(path.beads) / 2):
            found.append(path.beads + np.array([i0, i0, j0, j0]))
            chances.append(path.chance)
            free[0][found[-1][0, 0] : found[-1][-1, 1]] = free[1][found[-1][0, 2] : found[-1][-1, 3]] = False
        centres, pieces = centres[~inside], pieces[~inside]
    return np.vstack(found), np.concatenate(chances)
