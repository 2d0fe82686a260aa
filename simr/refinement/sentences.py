"""Whole sentences. Beads may end at a colon or an abbreviation, which is good for the map and bad to read."""

import numpy as np

from simr.arrays import Flags, Ints
from simr.axes.gap_kinds import Role
from simr.boxes import Boxes
from simr.refinement.aligner import CutText

# A sentence's unpaired part joins its pair if it is at most this long, with both texts scaled to one length.
MAX_REMAINDER = 200.0
# Two beads that are longer than this together stay apart even at an unsure cut, so that they can be read.
MAX_JOINED = 550.0


def whole_sentences(
    beads: Boxes, sure: Flags, x: CutText, y: CutText, *, remainders: bool
) -> tuple[Boxes, Ints, Ints]:
    """The rising beads joined wherever a sentence runs on or their cut is not `sure`.

    Also gives each result's first and last bead. With `remainders`, the results take in what
    the beads left out of their sentences.
    """
    if not beads.number:
        return beads, np.zeros(0, np.int64), np.zeros(0, np.int64)
    reach = MAX_REMAINDER * remainders
    (x_role, x_near), (y_role, y_near) = _between(beads.source, x, reach), _between(beads.target, y, reach)
    touch = np.all(beads.stops[:-1] == beads.starts[1:], axis=1)
    too_long = (x.cuts.at[beads.source[1:, 1]] - x.cuts.at[beads.source[:-1, 0]]) * x.scale > MAX_JOINED
    sure = sure | too_long | ~touch | (np.minimum(x_role, y_role) == Role.PARAGRAPH)
    ends = ((x_role + y_role >= Role.END) & sure) | ~(x_near & y_near)
    first, last = np.flatnonzero(np.append(True, ends)), np.flatnonzero(np.append(ends, True))
    joined = Boxes.between(beads.starts[first], beads.stops[last])
    return Boxes(_completed(joined.source, x, reach), _completed(joined.target, y, reach)), first, last


def _between(members: Ints, text: CutText, reach: float) -> tuple[Ints, Flags]:
    """From each bead's end to the next one's start: the best role of any cut, and whether that is near."""
    stop, start, cuts = members[:-1, 1], members[1:, 0], text.cuts
    best = (
        np.maximum.reduceat(cuts.role, np.column_stack([stop, start + 1]).ravel())[::2] if len(stop) else stop
    )
    walls = np.cumsum(cuts.wall)
    distance = (cuts.at[start] - cuts.at[stop]) * text.scale
    return best, (distance >= 0) & (distance <= reach) & (walls[start] == walls[stop - 1])


def _completed(members: Ints, text: CutText, reach: float) -> Ints:
    """Widened to the nearest cuts that may end a sentence, if those are near and no other bead is."""
    starts, stops = members.T
    ends, at = np.flatnonzero(text.cuts.role > Role.INNER), text.cuts.at * text.scale
    back, on = ends[np.searchsorted(ends, starts, "right") - 1], ends[np.searchsorted(ends, stops)]
    may_go_back = (at[starts] - at[back] <= reach) & (back >= np.append(0, stops[:-1]))
    may_go_on = (at[on] - at[stops] <= reach) & (on <= np.append(starts[1:], len(at)))
    return np.column_stack([np.where(may_go_back, back, starts), np.where(may_go_on, on, stops)])
