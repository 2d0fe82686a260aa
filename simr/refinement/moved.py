"""Moved passages: text that the map leaves unpaired on both sides, yet SIMR finds chains between."""

from collections.abc import Callable, Iterator

import numpy as np

from simr.arrays import Flags, Floats, Ints, covered, offsets_of, runs_of
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.refinement.aligner import CutText, align
from simr.refinement.lattice import Path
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
    seams: Ints,
    search: ChainSearch,
    scores: PathScores,
    *,
    in_sentences: bool,
) -> tuple[Boxes, Floats]:
    """Further beads among the pieces that `beads` leave out, and their chances.

    No passage moves across the (x, y) `seams` between documents.
    """
    found: list[tuple[Boxes, Floats]] = [(Boxes.none(), np.zeros(0))]
    free = ~covered(beads.source, len(source.cuts.at) - 1), ~covered(beads.target, len(target.cuts.at) - 1)
    x, y = (
        np.concatenate([[0], np.searchsorted(text.cuts.at, at), [len(pieces)]])
        for text, at, pieces in zip((source, target), seams.T, free, strict=True)
    )
    left_out = np.minimum(np.diff(offsets_of(free[0])[x]), np.diff(offsets_of(free[1])[y]))
    for document in np.flatnonzero(left_out >= MIN_SURE_BEADS):
        (i0, i1), (j0, j1) = x[document : document + 2], y[document : document + 2]
        texts, pieces = (source.between(i0, i1), target.between(j0, j1)), (free[0][i0:i1], free[1][j0:j1])
        for passage, chance in _passages(*texts, pieces, search, scores, in_sentences):
            found.append((passage.shifted(i0, j0), chance))
    passages, chances = zip(*found, strict=True)
    return Boxes.joined(passages), np.concatenate(chances)


def _passages(
    source: CutText,
    target: CutText,
    free: Sides[Flags],
    search: ChainSearch,
    scores: PathScores,
    in_sentences: bool,
) -> Iterator[tuple[Boxes, Floats]]:
    """One document's moved passages, which take their pieces from the `free` ones."""
    for _ in range(SEARCHES):
        runs = [runs[runs[:, 1] - runs[:, 0] >= MIN_SURE_BEADS] for runs in map(runs_of, free)]
        if not (len(runs[0]) and len(runs[1])):
            return
        were_free = free[0].sum()
        centres = search(source.cuts.spans(runs[0]), target.cuts.spans(runs[1])).mean(axis=1)
        for (i0, i1, j0, j1), inside in _boxes(centres, source, target, runs):
            if not (free[0][i0:i1].all() and free[1][j0:j1].all()):
                continue
            path = _path_along(inside, source.between(i0, i1), target.between(j0, j1), scores)
            if np.sum(path.chance >= SURE) >= max(MIN_SURE_BEADS, path.beads.number / 2):
                passage, chance = path.beads.shifted(i0, j0), path.chance
                if in_sentences:
                    passage, first, last = whole_sentences(
                        passage, chance[1:] > 0, source, target, remainders=False
                    )
                    chance = np.minimum(chance[first], chance[last])
                yield passage, chance
                for pieces, taken in zip(free, passage, strict=True):
                    pieces[taken.min() : taken.max()] = False
        if free[0].sum() == were_free:
            return


def _path_along(centres: Floats, source: CutText, target: CutText, scores: PathScores) -> Path:
    box = np.array([text.cuts.at[end] for end in (0, -1) for text in (source, target)])
    weights = np.full(len(centres), 2 * CHAIN_PENALTY.jump + 1)
    rising = rising_path(centres, weights, box, source.scale**2, CHAIN_PENALTY)
    return align(source, target, centres[rising], NO_CORNERS, scores)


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
