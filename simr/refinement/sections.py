"""A long bitext is aligned in sections that meet at sure beads, to bound memory and use two cores."""

import math
from itertools import pairwise

import numpy as np

from simr.arrays import Floats, Ints
from simr.boxes import Boxes
from simr.cores import in_parallel
from simr.refinement.aligner import CutText, align
from simr.refinement.band import band_around
from simr.refinement.lattice import Path
from simr.refinement.scores import PathScores

# A section spans up to about this many chains. A meeting point is sought by aligning so many on either
# side of it, which pays only in a text with several times as many.
SECTION_CHAINS, PROBE_CHAINS, MIN_CHAINS = 3000, 20, 400
SURE = 0.999


def align_in_sections(
    source: CutText, target: CutText, centres: Floats, corners: Ints, scores: PathScores
) -> Path:
    def align_between(start: Ints, stop: Ints) -> Path:
        x, y = source.between(start[0], stop[0]), target.between(start[1], stop[1])
        inside = centres[slice(*np.searchsorted(centres[:, 0], x.cuts.at[[0, -1]]))]
        path = align(x, y, inside, corners, scores)
        return path._replace(beads=path.beads.shifted(*start), rivals=path.rivals.shifted(*start))

    terminus = np.array([len(text.cuts.at) - 1 for text in (source, target)])

    def meeting_near(chain: int) -> list[Ints]:
        probe = centres[[chain - PROBE_CHAINS, chain + PROBE_CHAINS]]
        start, stop = np.column_stack(
            [np.searchsorted(text.cuts.at, probe[:, side]) for side, text in enumerate((source, target))]
        )
        is_inside = np.all((start > 0) & (start < stop) & (stop < terminus))
        return _sure_corner(align_between(start, stop)) if is_inside else []

    meetings = [np.zeros(2, np.int64)]
    for found in in_parallel(meeting_near, _even_shares(source, target, centres, corners)):
        meetings += [corner for corner in found if np.all(meetings[-1] < corner)]
    paths = in_parallel(lambda section: align_between(*section), list(pairwise([*meetings, terminus])))
    beads, chance, unpaired, rivals, rival_chance = zip(*paths, strict=True)
    source_unpaired, target_unpaired = (np.concatenate(side) for side in zip(*unpaired, strict=True))
    return Path(
        Boxes.joined(beads),
        np.concatenate(chance),
        (source_unpaired, target_unpaired),
        Boxes.joined(rivals),
        np.concatenate(rival_chance),
    )


def _even_shares(source: CutText, target: CutText, centres: Floats, corners: Ints) -> list[int]:
    """The chains that part the band into an even number of sections, with equally many cells."""
    if len(centres) < MIN_CHAINS:
        return []
    sections = 2 * math.ceil(len(centres) / (2 * SECTION_CHAINS))
    cells = band_around(centres, corners, source.cuts.at, target.cuts.at).offsets
    cuts = np.searchsorted(cells, np.arange(1, sections) * cells[-1] / sections)
    chains = np.searchsorted(centres[:, 0], source.cuts.at[cuts])
    return chains.clip(PROBE_CHAINS, len(centres) - PROBE_CHAINS - 1).tolist()


def _sure_corner(path: Path) -> list[Ints]:
    """The end of a sure bead in the middle third of a probe, whose own ends are guesses; or nothing."""
    third = path.beads.number // 3
    middle = slice(third, 2 * third)
    return list(path.beads.stops[middle][path.chance[middle] >= SURE][:1])
