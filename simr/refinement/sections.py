"""A long bitext is aligned in sections that meet at sure beads, to bound memory and use two cores."""

from itertools import pairwise

import numpy as np

from simr.arrays import Floats, Ints
from simr.boxes import Boxes
from simr.kernel import in_halves
from simr.refinement.aligner import CutText, align
from simr.refinement.lattice import Path
from simr.refinement.scores import PathScores

# A section spans about this many chains. A meeting point is sought by aligning so many on either side of it.
SECTION_CHAINS, PROBE_CHAINS = 3000, 20
SURE = 0.999


def align_in_sections(
    source: CutText, target: CutText, centres: Floats, corners: Ints, scores: PathScores
) -> Path:
    def align_between(start: Ints, stop: Ints) -> Path:
        x, y = source.between(start[0], stop[0]), target.between(start[1], stop[1])
        inside = centres[slice(*np.searchsorted(centres[:, 0], x.cuts.at[[0, -1]]))]
        path = align(x, y, inside, corners, scores)
        return path._replace(beads=path.beads.shifted(*start), rivals=path.rivals.shifted(*start))

    meetings = [np.zeros(2, np.int64)]
    terminus = np.array([len(text.cuts.at) - 1 for text in (source, target)])
    for middle in range(SECTION_CHAINS, len(centres) - PROBE_CHAINS, SECTION_CHAINS):
        probe = centres[[middle - PROBE_CHAINS, middle + PROBE_CHAINS]]
        start, stop = np.column_stack(
            [np.searchsorted(text.cuts.at, probe[:, side]) for side, text in enumerate((source, target))]
        )
        if np.all(meetings[-1] < start) and np.all(start < stop) and np.all(stop < terminus):
            meetings += _sure_corner(align_between(start, stop))

    paths = in_halves(lambda section: align_between(*section), list(pairwise([*meetings, terminus])))
    beads, chance, unpaired, rivals, rival_chance = zip(*paths, strict=True)
    source_unpaired, target_unpaired = (np.concatenate(side) for side in zip(*unpaired, strict=True))
    return Path(
        Boxes.joined(beads),
        np.concatenate(chance),
        (source_unpaired, target_unpaired),
        Boxes.joined(rivals),
        np.concatenate(rival_chance),
    )


def _sure_corner(path: Path) -> list[Ints]:
    """The end of a sure bead in the middle third of a probe, whose own ends are guesses; or nothing."""
    third = path.beads.number // 3
    middle = slice(third, 2 * third)
    return list(path.beads.stops[middle][path.chance[middle] >= SURE][:1])
