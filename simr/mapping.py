"""Map one bitext with one predicate."""

from dataclasses import replace

import numpy as np

from simr.alignment import Alignment
from simr.axes.half import Half
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadCounts, BeadModel
from simr.refinement.refine import Refinement, refine
from simr.refinement.windows import cut_along
from simr.search.points import Space
from simr.search.recogniser import Recognition, recognise


def map_bitext(
    source: Half,
    target: Half,
    predicate: MatchingPredicate,
    parameters: SearchParameters,
    model: BeadModel | None,
) -> tuple[Recognition, Refinement]:
    """Run SIMR with a predicate numbered as the axes are, and refine its map if there is a `model`."""
    space = Space.of(source.axis, target.axis, predicate)
    recognition = recognise(space, (source.axis.length, target.axis.length), parameters)
    if model is None:
        return recognition, Refinement(cut_along(recognition, source, target), BeadCounts.none(), 0.0)
    return recognition, refine(recognition, source, target, predicate, model)


def as_read(alignment: Alignment, source: Half, target: Half) -> Alignment:
    """The alignment in the offsets of the texts as they were read."""
    x, y = source.offsets.restore, target.offsets.restore
    return replace(
        alignment,
        map=BitextMap(x(alignment.map.x).round(1), y(alignment.map.y).round(1)),
        source_segments=np.rint(x(alignment.source_segments)).astype(np.int64),
        target_segments=np.rint(y(alignment.target_segments)).astype(np.int64),
    )
