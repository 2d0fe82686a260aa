"""From SIMR's map to beads, a better map, and the counts that the next round's model needs."""

from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Floats, Ints, runs_of
from simr.axes.half import Half
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.refinement.aligner import Text, align, texts_of
from simr.refinement.assembly import Pairs, Segments, assemble, covered
from simr.refinement.bead_scores import LIKELY, SHORT_PAD, Prices, ratio_variance
from simr.refinement.cuts import Cuts, offer_cuts
from simr.refinement.model import MAX_SEGMENTS, BeadCounts, BeadModel
from simr.refinement.moved import moved_beads
from simr.search.recogniser import Recognition
from simr.tally import Tally


class Refinement(NamedTuple):
    """`variance` is the mean squared distance from the map of the cuts that the model finds plausible."""

    alignment: Alignment
    counts: BeadCounts
    variance: float | None


def refine(
    recognition: Recognition, source: Half, target: Half, predicate: MatchingPredicate, model: BeadModel
) -> Refinement:
    cuts = offer_cuts(source, target, recognition.slope, model)
    x, y = texts_of(source.axis, target.axis, cuts, predicate, recognition.slope)
    prices = Prices.of(model)
    path = align(x, y, recognition.chains.mean(axis=1), prices)
    moved, moved_chance = moved_beads(x, y, path.beads, recognition.stray, prices)
    beads = np.vstack([path.beads, moved])

    bitext_map = _map_through(path.beads, x, y, recognition)
    pairs = Pairs(
        np.hstack([_spans(x.cuts, beads[:, :2]), _spans(y.cuts, beads[:, 2:])]),
        np.concatenate([path.chance, moved_chance]),
        np.arange(len(beads)) >= len(path.beads),
    )
    segments = (
        _segments(source, x.cuts, beads[:, :2], path.unpaired[0]),
        _segments(target, y.cuts, beads[:, 2:], path.unpaired[1]),
    )
    rivals = np.column_stack([x.cuts.at[path.rivals[:, 0]], y.cuts.at[path.rivals[:, 1]]])
    variance = float(path.rival_chance @ bitext_map.errors(rivals) ** 2 / max(path.rival_chance.sum(), 1))
    return Refinement(assemble(bitext_map, pairs, *segments), count_beads(beads, path.unpaired, x, y, model), variance)


def _spans(cuts: Cuts, members: Ints) -> Ints:
    return np.column_stack([cuts.resume[members[:, 0]], cuts.at[members[:, 1]]])


def _segments(half: Half, cuts: Cuts, members: Ints, unpaired: Floats) -> Segments:
    """A text's segments: its lines, or the stretches between firm cuts and those soft ones that beads use."""
    if half.lines is not None:
        piece = np.searchsorted(cuts.at[1:-1], half.lines[:, 0], "right")
        return Segments(half.lines, np.where(half.lines[:, 1] > half.lines[:, 0], unpaired[piece], 1.0))
    made = np.union1d(np.flatnonzero(cuts.firm), members)
    return Segments(
        _spans(cuts, np.column_stack([made[:-1], made[1:]])), np.minimum.reduceat(unpaired, made[:-1])
    )


def _map_through(beads: Ints, x: Text, y: Text, recognition: Recognition) -> BitextMap:
    corners = np.column_stack([x.cuts.at[beads[:, :2].ravel()], y.cuts.at[beads[:, 2:].ravel()]])
    return BitextMap.through(corners, recognition.map.terminus)


SURE_GAP = 0.98


def count_beads(beads: Ints, unpaired: tuple[Floats, Floats], x: Text, y: Text, model: BeadModel) -> BeadCounts:
    sides = ((x, beads[:, :2], y, beads[:, 2:]), (y, beads[:, 2:], x, beads[:, :2]))
    sizes, lengths, gaps, offered, taken = [], [], [], [], []
    for (own, members, other, other_members), alone in zip(sides, unpaired, strict=True):
        cuts = own.cuts
        firm_through = np.cumsum(cuts.firm)
        sizes.append(firm_through[members[:, 1] - 1] - firm_through[members[:, 0]])
        lengths.append(np.diff(_spans(cuts, members))[:, 0] * own.scale + SHORT_PAD)
        paired = covered(members, len(cuts.at) - 1)
        runs = runs_of(~paired & (alone >= SURE_GAP))
        gaps.append((len(runs), np.sum(1 + firm_through[runs[:, 1] - 1] - firm_through[runs[:, 0]])))
        # Two soft cuts would only confirm each other.
        witnessed = cuts.firm[members[:, 1]] | (other.cuts.chance[other_members[:, 1]] >= LIKELY)
        offered.append(cuts.key[1:][paired])
        taken.append(cuts.key[members[witnessed, 1]])
    shapes = np.zeros((MAX_SEGMENTS, MAX_SEGMENTS))
    np.add.at(shapes, (sizes[0], sizes[1]), 1)
    ratios = np.log(lengths[1] / lengths[0])
    standard = np.abs(ratios - model.length_shift) / np.sqrt(ratio_variance.py_func(lengths[0] + lengths[1]))
    sums = [np.clip(ratios, -0.5, 0.5).sum(), np.minimum(standard, 3 * model.length_spread).sum() / 0.92]
    return BeadCounts(
        shapes,
        np.array(gaps, float),
        np.array(sums),
        Tally.of(np.concatenate(offered)),
        Tally.of(np.concatenate(taken)),
    )
