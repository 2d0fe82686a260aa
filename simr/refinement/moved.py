"""Moved passages: text that the map leaves unpaired on both sides, yet SIMR finds chains between."""

from collections.abc import Callable

import numpy as np

from simr.arrays import Floats, Ints, covered, runs_of
from simr.refinement.aligner import Text, align
from simr.refinement.prices import Prices
from simr.search.paths import CHAIN_TENSION, thread

# A passage needs this many sure beads, and they must be half of its beads, or its chains were an accident.
MIN_SURE_BEADS, SURE = 2, 0.9
# One search can pass over a passage on its way to the next, so what is left is searched again.
SEARCHES = 4

ChainSearch = Callable[[Ints, Ints], Floats]
"""Finds the chains that lie within the given (start, end) stretches of the source and of the target."""


def moved_beads(
    source: Text, target: Text, beads: Ints, search: ChainSearch, prices: Prices
) -> tuple[Ints, Floats]:
    """Further beads among the pieces that `beads` leave out, and their chances."""
    found: list[Ints] = [np.zeros((0, 4), np.int64)]
    chances: list[Floats] = [np.zeros(0)]
    free = ~covered(beads[:, :2], len(source.cuts.at) - 1), ~covered(beads[:, 2:], len(target.cuts.at) - 1)
    for _ in range(SEARCHES):
        runs = [runs[runs[:, 1] - runs[:, 0] >= MIN_SURE_BEADS] for runs in map(runs_of, free)]
        if not (len(runs[0]) and len(runs[1])):
            break
        passages = len(found)
        centres = search(source.cuts.spans(runs[0]), target.cuts.spans(runs[1])).mean(axis=1)
        for (i0, i1, j0, j1), anchors in _boxes(centres, source, target, runs):
            if free[0][i0:i1].all() and free[1][j0:j1].all():
                corners = np.array(
                    [source.cuts.at[i0], target.cuts.at[j0], source.cuts.at[i1], target.cuts.at[j1]]
                )
                rising = thread(
                    anchors,
                    np.full(len(anchors), 2 * CHAIN_TENSION.jump + 1),
                    corners,
                    source.scale**2,
                    CHAIN_TENSION,
                )
                path = align(source.between(i0, i1), target.between(j0, j1), anchors[rising], prices)
                if np.sum(path.chance >= SURE) >= max(MIN_SURE_BEADS, len(path.beads) / 2):
                    found.append(path.beads + np.array([i0, i0, j0, j0]))
                    chances.append(path.chance)
                    first, last = found[-1][[0, -1]]
                    free[0][first[0] : last[1]] = free[1][first[2] : last[3]] = False
        if len(found) == passages:
            break
    return np.vstack(found), np.concatenate(chances)


def _boxes(centres: Floats, source: Text, target: Text, runs: list[Ints]) -> list[tuple[Ints, Floats]]:
    """Each pair of runs that has chains, as cuts (i0, i1, j0, j1), with their centres; most chains first."""
    boxes = np.hstack(
        [
            runs[side][np.searchsorted(text.cuts.at[runs[side][:, 0]], centres[:, side], "right") - 1]
            for side, text in enumerate((source, target))
        ]
    )
    distinct, box, counts = np.unique(boxes, axis=0, return_inverse=True, return_counts=True)
    return [(distinct[place], centres[box.ravel() == place]) for place in np.argsort(-counts, kind="stable")]
