"""From SIMR's map to beads, a better map, and the counts that the next round's model needs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Floats, Ints, rows_of
from simr.axes.documents import Documents
from simr.axes.gap_kinds import Role
from simr.axes.text import PreparedText
from simr.boxes import Boxes
from simr.fences import Fences, within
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
from simr.refinement.sentences import whole_sentences
from simr.search.recogniser import Recognition
from simr.tally import Tally, pair_keys

# Inside a bead the map bends this far towards SIMR's points, which scatter wherever word order differs.
WORD_POINT_PULL = 0.4
# Two beads are one pair if the cut between them is less sure than this: better long than half right.
MIN_CORNER_CHANCE = 0.65
# Rival cuts count as at most this far from the map, so that one doubtful passage does not
# decide between rounds.
MAX_RIVAL_DISTANCE = 80.0


class Refinement(NamedTuple):
    """The alignment's confidence is, so far, only that each bead is in its place.

    `counts` tells what the chosen documents show of the model. `variance` is, by document, the mean squared
    distance from the map of the cuts that the model finds plausible.
    """

    alignment: Alignment
    variance: Floats | None = None
    counts: Callable[[Flags], BeadCounts] = lambda _: BeadCounts.none()


def refine(
    recognition: Recognition,
    source: PreparedText,
    target: PreparedText,
    fences: Fences,
    predicate: MatchingPredicate,
    model: BeadModel,
    search: ChainSearch,
) -> Refinement:
    cuts = offer_cuts(source, target, recognition.map, recognition.slope, model)
    x, y = cut_texts(source.axis, target.axis, cuts, predicate, recognition.slope)
    scores = PathScores.of(model)
    path = align_in_sections(x, y, band_centres(recognition), fences.corners, scores)
    path = _with_anchors(path, fences, x, y)
    beads, chance = path.beads, path.chance
    if source.lines is None:
        starts, ends = _corner_chances(path)
        beads, first, last = whole_sentences(
            path.beads, ends[:-1] >= MIN_CORNER_CHANCE, x, y, remainders=True
        )
        chance = np.minimum(starts[first], ends[last])
    moved, moved_chance = (
        (Boxes.none(), chance[:0])
        if source.marks.units
        else moved_beads(x, y, beads, fences.seams, search, scores, in_sentences=source.lines is None)
    )
    every = Boxes.joined([beads, moved])
    bitext_map = _map_through(path.beads, x, y, recognition)
    pairs = PairedSpans(
        Boxes(x.cuts.spans(every.source), y.cuts.spans(every.target)),
        np.concatenate([chance, moved_chance]),
        np.arange(every.number) >= beads.number,
    )
    segments = (
        _segments(source, x.cuts, every.source, path.unpaired[0]),
        _segments(target, y.cuts, every.target, path.unpaired[1]),
    )

    def counts(chosen: Flags) -> BeadCounts:
        in_x, in_y = (
            chosen[source.documents.at(x.cuts.resume[:-1])],
            chosen[target.documents.at(y.cuts.resume[:-1])],
        )
        found = Boxes.joined([path.beads, moved])
        unpaired = path.unpaired[0] * in_x, path.unpaired[1] * in_y
        return count_beads(rows_of(found, in_x[found.source[:, 0]]), unpaired, x, y, model)

    variance = _rival_variance(path, x, y, bitext_map, source.documents)
    return Refinement(assemble(bitext_map, pairs, *segments), variance, counts)


def _with_anchors(path: Path, fences: Fences, x: CutText, y: CutText) -> Path:
    """The band keeps other text from an anchor, but the path may still have left it unpaired."""
    if not fences.anchors.number:
        return path
    anchors = Boxes(
        np.searchsorted(x.cuts.at, fences.anchors.source), np.searchsorted(y.cuts.at, fences.anchors.target)
    )
    corners = np.hstack([anchors.starts, anchors.stops]).reshape(-1, 2)
    free = within(corners, path.beads.stops) & (
        np.searchsorted(corners[:, 0], path.beads.stops[:, 0]) % 2 == 0
    )
    beads = Boxes.joined([rows_of(path.beads, free), anchors])
    order = np.argsort(beads.source[:, 0])
    chance = np.append(path.chance[free], np.ones(anchors.number))
    return path._replace(beads=rows_of(beads, order), chance=chance[order])


def _corner_chances(path: Path) -> tuple[Floats, Floats]:
    """The chance that some bead starts where each of the path's does, and that one stops where it does."""

    def chances(corners: Ints, rivals: Ints) -> Floats:
        passing = Tally.of(pair_keys(*rivals.T), path.rival_chance)
        return np.maximum(passing.at(pair_keys(*corners.T)), path.chance)

    return chances(path.beads.starts, path.rivals.starts), chances(path.beads.stops, path.rivals.stops)


def _rival_variance(path: Path, x: CutText, y: CutText, bitext_map: BitextMap, source: Documents) -> Floats:
    ends = Boxes(x.cuts.at[path.rivals.source], y.cuts.at[path.rivals.target]).stops
    distances = np.minimum(np.abs(bitext_map.errors(ends)), MAX_RIVAL_DISTANCE)
    return source.means(x.cuts.resume[path.rivals.source[:, 0]], distances**2, path.rival_chance)


def _segments(text: PreparedText, cuts: Cuts, members: Ints, unpaired: Floats) -> Segments:
    """A text's segments: its lines, or the stretches between sure ends and the cuts that beads use."""
    if text.lines is not None:
        piece = np.searchsorted(cuts.at[1:-1], text.lines[:, 0], "right")
        return Segments(text.lines, np.where(text.lines[:, 1] > text.lines[:, 0], unpaired[piece], 1.0))
    is_made = cuts.firm & (cuts.role >= Role.END)
    is_made[members] = True
    made = np.flatnonzero(is_made)
    return Segments(
        cuts.spans(np.column_stack([made[:-1], made[1:]])), np.minimum.reduceat(unpaired, made[:-1])
    )


def _map_through(beads: Boxes, x: CutText, y: CutText, recognition: Recognition) -> BitextMap:
    """Through the beads' corners, and inside each bead towards those of SIMR's points that lie in it."""
    corners = x.cuts.at[beads.source.ravel()], y.cuts.at[beads.target.ravel()]
    points = recognition.map.x, recognition.map.y
    column, row = map(np.searchsorted, corners, points)
    inside = np.flatnonzero((column == row) & (column % 2 == 1))
    column, points = column[inside], (points[0][inside], points[1][inside])
    starts, steps = [side[column - 1] for side in corners], [np.diff(side)[column - 1] for side in corners]
    along = sum((points[side] - starts[side]) / steps[side] for side in (0, 1)) / 2

    def bent(side: int) -> Floats:
        straight = starts[side] + steps[side] * along
        pulled = straight + WORD_POINT_PULL * (points[side] - straight)
        return np.maximum.accumulate(np.insert(corners[side].astype(float), column, pulled))

    return BitextMap.through(np.column_stack([bent(0), bent(1)]), recognition.map.terminus)
