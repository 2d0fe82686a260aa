"""What one alignment shows about the bead model."""

import numpy as np

from simr.arrays import Floats, covered, runs_of
from simr.axes.gap_kinds import LOOKS
from simr.boxes import Boxes
from simr.refinement.aligner import CutText
from simr.refinement.model import MAX_SEGMENTS, BeadCounts, BeadModel
from simr.refinement.scores import LIKELY, VARIANCE_FLOOR, VARIANCE_PER_LENGTH
from simr.refinement.shortlist import SHORT_PAD
from simr.tally import Tally

# Doubtful gaps are not counted, or free translations would talk the model into ever more of them.
SURE_GAP = 0.98
# Outliers are clipped: log length ratios here, and standardised ones at so many spreads.
MAX_RATIO, MAX_SPREADS = 0.5, 3
# The mean of |t|, so clipped, for Student's t with five degrees of freedom.
MEAN_SIZE = 0.92


def count_beads(
    beads: Boxes, unpaired: tuple[Floats, Floats], x: CutText, y: CutText, model: BeadModel
) -> BeadCounts:
    sides = ((x, beads.source, y, beads.target), (y, beads.target, x, beads.source))
    sizes, lengths, gaps, offered, taken = [], [], [], [], []
    for (own, members, other, other_members), alone in zip(sides, unpaired, strict=True):
        cuts = own.cuts
        sizes.append(cuts.firm_inside(members))
        lengths.append(np.diff(cuts.spans(members))[:, 0] * own.scale + SHORT_PAD)
        paired = covered(members, len(cuts.at) - 1)
        gaps.append(len(runs_of(~paired & (alone >= SURE_GAP))))
        # Two soft cuts would only confirm each other.
        own_ends, other_ends = members[:, 1], other_members[:, 1]
        witnessed = cuts.firm[own_ends] | (other.cuts.chance[other_ends] >= LIKELY)
        offered.append(cuts.key[1:][paired])
        taken.append(cuts.key[own_ends[witnessed]])
    shapes = np.zeros((MAX_SEGMENTS, MAX_SEGMENTS))
    np.add.at(shapes, tuple(np.minimum(sizes, MAX_SEGMENTS - 1)), 1)
    looks = np.zeros((LOOKS, LOOKS))
    np.add.at(looks, (x.cuts.look[beads.source[:, 1]], y.cuts.look[beads.target[:, 1]]), 1)
    kinds = (Tally.of(np.concatenate(keys)) for keys in (offered, taken))
    return BeadCounts(
        shapes, np.array(gaps, dtype=float), _length_sums(lengths[0], lengths[1], model), looks, *kinds
    )


def _length_sums(source: Floats, target: Floats, model: BeadModel) -> Floats:
    ratios = np.log(target / source)
    standard = np.abs(ratios - model.length_shift) / np.sqrt(
        VARIANCE_FLOOR + 2 * VARIANCE_PER_LENGTH / (source + target)
    )
    spread = np.minimum(standard, MAX_SPREADS * model.length_spread).sum() / MEAN_SIZE
    return np.array([np.clip(ratios, -MAX_RATIO, MAX_RATIO).sum(), spread])
