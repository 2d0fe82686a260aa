"""Map one bitext with one predicate."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags
from simr.axes.text import PreparedText
from simr.estimation import Uncertainty, hold_out, uncertainty_of
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadCounts, BeadModel
from simr.refinement.plain import cut_along, line_by_line
from simr.refinement.refine import Refinement, refine
from simr.relatedness import Relatedness, judge
from simr.search.corridor import detailed
from simr.search.points import Space
from simr.search.recogniser import Recognition, chains_within, recognise
from simr.start import Start

Method = Literal["refined", "plain", "given"]
"""Where beads come from: the bead model, SIMR's map alone, or the input's lines."""


class Mapper(NamedTuple):
    """All that a round's mapping depends on.

    `prior` holds the pairs that are known without learning. `familiar` marks the source terms that
    have a known translation, whether or not the texts hold it.
    """

    predicate: MatchingPredicate
    prior: MatchingPredicate
    familiar: Flags
    parameters: SearchParameters
    model: BeadModel
    method: Method
    is_first: bool


class Mapping(NamedTuple):
    """SIMR's own result, the alignment made from it, and what the loop needs to know about both."""

    method: Method
    recognition: Recognition
    alignment: Alignment
    counts: BeadCounts
    uncertainty: Uncertainty
    relatedness: Relatedness


def map_bitext(mapper: Mapper, start: Start, source: PreparedText, target: PreparedText) -> Mapping:
    x, y = source.axis, target.axis
    known, prior = mapper.predicate.within(x, y), mapper.prior.within(x, y)
    predicate, source, target, held_out = hold_out(known, prior, source, target)
    space = Space.of(source.axis, target.axis, predicate)
    recognition = start.recognition
    if not mapper.is_first:
        recognition = recognise(space, (x.length, y.length), mapper.parameters, start.guide)
    if mapper.method == "refined":
        search = partial(chains_within, space, mapper.parameters, recognition.slope)
        result = refine(recognition, source, target, predicate, mapper.model, search)
    elif mapper.method == "plain":
        detail = recognition._replace(map=detailed(recognition.map, space, recognition.slope))
        result = Refinement(cut_along(detail, source, target), BeadCounts.none())
    else:
        result = Refinement(line_by_line(source, target), BeadCounts.none(), 0.0, word_support=np.inf)
    return Mapping(
        mapper.method,
        recognition,
        result.alignment,
        result.counts,
        uncertainty_of(result.alignment, recognition, held_out, result.variance),
        judge(recognition, result.word_support, x, mapper.familiar),
    )


def as_read(alignment: Alignment, source: PreparedText, target: PreparedText) -> Alignment:
    """The alignment in the offsets of the texts as they were read."""
    x, y = source.offsets.restore(alignment.map.x), target.offsets.restore(alignment.map.y)
    terminus = source.offsets.original[-1], target.offsets.original[-1]
    return replace(
        alignment,
        map=BitextMap.through(np.column_stack([x, y]).round(1), terminus),
        source_segments=source.offsets.restore_spans(alignment.source_segments),
        target_segments=target.offsets.restore_spans(alignment.target_segments),
    )
