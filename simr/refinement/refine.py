"""From SIMR's map to beads, a better map, and the counts that the next round's model needs."""

from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.axes.text import PreparedText
from simr.boxes import Boxes
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.refinement.aligner import CutText, cut_texts
from simr.refinement.assembly import PairedSpans, Segments, assemble
from simr.refinement.band import band_centres
from simr.refinement.counting import count_beads
from simr.refinement.cuts import Cuts, offer_cuts
from simr.refinement.lattice import Path
from simr.refinement.model import BeadCounts, BeadModel
from simr.refinement.moved import ChainSearch, moved_beads
from simr.refinement.scores import PathScores
from simr.refinement.sections import align_in_sections
from simr.search.recogniser import Recognition

# Inside a bead the map bends this far towards SIMR's points, which scatter wherever word order differs.
WORD_POINT_PULL = 0.4
# Rival cuts count as at most this far from the map, so that one doubtful passage does not
# decide between rounds.
MAX_RIVAL_DISTANCE = 80.0


class Refinement(NamedTuple):
    """`variance` is the mean squared distance from the map of the cuts that the model finds plausible.

    `word_support` is what the words of the average bead say for it, in log-odds.
    """

    alignment: Alignment
    counts: BeadCounts
    variance: float | None = None
    word_support: float | None = None


def refine(
    recognition: Recognition,
    source: PreparedText,
    target: PreparedText,
    predicate: MatchingPredicate,
    model: BeadModel,
    search: ChainSearch,
) -> Refinement:
    cuts = offer_cuts(source, target, recognition.slope, model)
    x, y = cut_texts(source.axis, target.axis, cuts, predicate, recognition.slope)
    scores = PathScores.of(model)
    path = align_in_sections(x, y, band_centres(recognition), scores)
    moved, moved_chance = moved_beads(x, y, path.beads, search, scores)
    beads = Boxes.joined([path.beads, moved])

    bitext_map = _map_through(path.beads, x, y, recognition)
    pairs = PairedSpans(
        Boxes(x.cuts.spans(beads.source), y.cuts.spans(beads.target)),
        np.concatenate([path.chance, moved_chance]),
        np.arange(beads.number) >= path.beads.number,
    )
    segments = (
        _segments(source, x.cuts, beads.source, path.unpaired[0]),
        _segments(target, y.cuts, beads.target, path.unpaired[1]),
    )
    return Refinement(
        assemble(bitext_map, pairs, *segments),
        count_beads(beads, path.unpaired, x, y, model),
        _rival_variance(path, x, y, bitext_map),
        float(path.words.sum() / max(len(path.words), 1)),
    )


def _rival_variance(path: Path, x: CutText, y: CutText, bitext_map: BitextMap) -> float:
    ends = Boxes(x.cuts.at[path.rivals.source], y.cuts.at[path.rivals.target]).stops
    distances = np.minimum(np.abs(bitext_map.errors(ends)), MAX_RIVAL_DISTANCE)
    return float(path.rival_chance @ distances**2 / max(path.rival_chance.sum(), 1))


def _segments(text: PreparedText, cuts: Cuts, members: Ints, unpaired: Floats) -> Segments:
    """A text's segments: its lines, or the stretches between firm cuts and those soft ones that beads use."""
    if text.lines is not None:
        piece = np.searchsorted(cuts.at[1:-1], text.lines[:, 0], "right")
        return Segments(text.lines, np.where(text.lines[:, 1] > text.lines[:, 0], unpaired[piece], 1.0))
    made = np.union1d(np.flatnonzero(cuts.firm), members)
    return Segments(
        cuts.spans(np.column_stack([made[:-1], made[1:]])), np.minimum.reduceat(unpaired, made[:-1])
    )


def _map_through(beads: Boxes, x: CutText, y: CutText, recognition: Recognition) -> BitextMap:
    """Through the beads' corners, and inside each bead towards those of SIMR's points that lie in it."""
    corners = np.column_stack([x.cuts.at[beads.source.ravel()], y.cuts.at[beads.target.ravel()]])
    points = recognition.map.points
    column, row = (np.searchsorted(corners[:, side], points[:, side]) for side in range(2))
    inside = (column == row) & (column % 2 == 1)
    points, column = points[inside], column[inside]
    start, step = corners[column - 1], corners[column] - corners[column - 1]
    straight = start + step * np.mean((points - start) / step, axis=1, keepdims=True)
    path = np.insert(corners.astype(float), column, straight + WORD_POINT_PULL * (points - straight), axis=0)
    path = np.maximum.accumulate(path)
    return BitextMap.through(path, recognition.map.terminus)
