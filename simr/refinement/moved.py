"""Moved passages: text that the map leaves unpaired on both sides, yet SIMR finds chains between."""

from collections.abc import Callable

import numpy as np

from simr.arrays import Floats, Ints, covered, runs_of
from simr.boxes import Boxes
from simr.refinement.aligner import CutText, align
from simr.refinement.scores import PathScores
from simr.refinement.sentences import whole_sentences
from simr.search.paths import CHAIN_PENALTY, rising_path

# A passage needs this many sure beads, and they must be half of its beads, or its chains were an accident.
MIN_SURE_BEADS, SURE = 2, 0.9
# One search can pass over a passage on its way to the next, so what is left is searched again.
SEARCHES = 4
NO_CORNERS = np.zeros((0, 2), np.int64)

ChainSearch = Callable[[Ints, Ints], Floats]
"""Finds the chains that lie within the given (start, end) stretches of the source and of the target."""


def moved_beads(
    source: CutText,
    target: CutText,
    beads: Boxes,
    search: ChainSearch,
    scores: PathScores,
    *,
    in_sentences: bool,
) -> tuple[Boxes, Floats]:
    """Further beads among the pieces that `beads` leave out, and their chances."""
    found = [Boxes.none()]
    chances: list[Floats] = [np.zeros(0)]
    free = ~covered(beads.source, len(source.cuts.at) - 1), ~covered(beads.target, len(target.cuts.at) - 1)
    for _ in range(SEARCHES):
        runs = [runs[runs[:, 1] - runs[:, 0] >= MIN_SURE_BEADS] for runs in map(runs_of, free)]
        if not (len(runs[0]) and len(runs[1])):
            break
        passages = len(found)
        centres = search(source.cuts.spans(runs[0]), target.cuts.spans(runs[1])).mean(axis=1)
        for (i0, i1, j0, j1), inside in _boxes(centres, source, target, runs):
            if free[0][i0:i1].all() and free[1][j0:j1].all():
                corners = np.array(
                    [source.cuts.at[i0], target.cuts.at[j0], source.cuts.at[i1], target.cuts.at[j1]]
                )
                rising = rising_path(
                    inside,
                    np.full(len(inside), 2 * CHAIN_PENALTY.jump + 1),
                    corners,
                    source.scale**2,
                    CHAIN_PENALTY,
                )
                path = align(
                    source.between(i0, i1), target.between(j0, j1), inside[rising], NO_CORNERS, scores
                )
                if np.sum(path.chance >= SURE) >= max(MIN_SURE_BEADS, path.beads.number / 2):
                    passage, chance = path.beads.shifted(i0, j0), path.chance
                    if in_sentences:
                        passage, first, last = whole_sentences(
                            passage, chance[1:] > 0, source, target, remainders=False
                        )
                        chance = np.minimum(chance[first], chance[last])
                    found.append(passage)
                    chances.append(chance)
                    for pieces, taken in zip(free, found[-1], strict=True):
                        pieces[taken.min() : taken.max()] = False
        if len(found) == passages:
            break
    return Boxes.joined(found), np.concatenate(chances)


def _boxes(centres: Floats, source: CutText, target: CutText, runs: list[Ints]) -> list[tuple[Ints, Floats]]:
    """Each pair of runs that has chains, as cuts (i0, i1, j0, j1), with their centres; most chains first."""
    boxes = np.hstack(
        [
            runs[side][np.searchsorted(text.cuts.at[runs[side][:, 0]], centres[:, side], "right") - 1]
            for side, text in enumerate((source, target))
        ]
    )
    distinct, box, counts = np.unique(boxes, axis=0, return_inverse=True, return_counts=True)
    return [(distinct[place], centres[box.ravel() == place]) for place in np.argsort(-counts, kind="stable")]
