"""Map one bitext with one predicate."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.arrays import Flags, Floats, rows_of
from simr.axes.text import PreparedText
from simr.confidence import mismatched, weigher, with_confidence
from simr.estimation import Uncertainty, hold_out, uncertainty_of
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadCounts, BeadModel
from simr.refinement.plain import cut_along, line_by_line
from simr.refinement.refine import Refinement, refine
from simr.relatedness import (
    GIVEN,
    MIN_WORD_SUPPORT,
    Relatedness,
    judge,
    learned_elsewhere,
    usual_support,
    word_support,
)
from simr.search.corridor import detailed
from simr.search.points import Space
from simr.search.recogniser import Recognition, chains_within, held_to, recognise
from simr.start import Start
from simr.tally import Tally

Method = Literal["refined", "plain", "given"]
"""Where beads come from: the bead model, SIMR's map alone, or the input's lines."""


class Mapper(NamedTuple):
    """All that a round's mapping depends on.

    `prior` holds the pairs that are known without learning, and `links` counts those of the learned
    ones. `familiar` marks the source terms that have a known translation, whether or not the texts hold it.
    """

    predicate: MatchingPredicate
    prior: MatchingPredicate
    links: Tally
    familiar: Flags
    parameters: SearchParameters
    model: BeadModel
    method: Method


class Mapping(NamedTuple):
    """SIMR's own result, the alignment made from it, and what the loop needs to know about both.

    `in_place` is each bead's chance among its rivals, or infinite for an anchor. `counts` are of the
    supported documents, and the last three go by document.
    """

    method: Method
    recognition: Recognition
    alignment: Alignment
    counts: BeadCounts
    in_place: Floats
    coverage: Floats
    uncertainty: list[Uncertainty]
    relatedness: list[Relatedness]

    @property
    def supported(self) -> Flags:
        return np.array([each.supported for each in self.relatedness])


def map_bitext(mapper: Mapper, start: Start, source: PreparedText, target: PreparedText) -> Mapping:
    x, y = source.axis, target.axis
    known, prior = mapper.predicate.within(x, y), mapper.prior.within(x, y)
    recognition, refinement, held_out = _align(mapper, start, known, prior, source, target)
    alignment, slope = refinement.alignment, recognition.slope

    pairs = rows_of(alignment.boxes(), alignment.paired)
    weigh = weigher(x, y, known, slope)
    found, chance = weigh(pairs), weigh(mismatched(pairs))
    documents, coverage = source.documents, recognition.coverage(start.fences.seams)
    if mapper.method == "given" or source.marks.units:
        relatedness = [GIVEN] * documents.number
    else:
        grounded = start.convincing
        if not grounded.all():
            unfitted = weigher(x, y, learned_elsewhere(known, prior, mapper.links, source, target), slope)
            grounded = grounded | (
                word_support(pairs, unfitted(pairs).log_odds, documents) >= MIN_WORD_SUPPORT
            )
        support = word_support(pairs, found.log_odds, documents) if mapper.method == "refined" else None
        usual = usual_support(pairs, found, documents)
        relatedness = judge(coverage, support, usual, grounded, source, mapper.familiar)
    if start.fences.anchors.number:
        relatedness = [each._replace(plausible=True) for each in relatedness]
    supported = np.array([each.supported for each in relatedness])
    anchored = alignment.paired & np.isin(alignment.boxes().stops[:, 0], start.fences.anchors.stops[:, 0])
    in_place = np.where(anchored, np.inf, alignment.confidence)
    return Mapping(
        mapper.method,
        recognition,
        with_confidence(alignment, in_place, found, chance, documents, supported),
        refinement.counts(supported),
        in_place,
        coverage,
        uncertainty_of(alignment, recognition, held_out, refinement.variance, (documents, target.documents)),
        relatedness,
    )


def reweigh(
    mapping: Mapping,
    predicate: MatchingPredicate,
    source: PreparedText,
    target: PreparedText,
    supported: Flags,
) -> Mapping:
    """The same pairs, with the confidence that another predicate gives them."""
    alignment, x, y = mapping.alignment, source.axis, target.axis
    pairs = rows_of(alignment.boxes(), alignment.paired)
    weigh = weigher(x, y, predicate.within(x, y), mapping.recognition.slope)
    found, chance = weigh(pairs), weigh(mismatched(pairs))
    return mapping._replace(
        alignment=with_confidence(alignment, mapping.in_place, found, chance, source.documents, supported)
    )


def _align(
    mapper: Mapper,
    start: Start,
    known: MatchingPredicate,
    prior: MatchingPredicate,
    source: PreparedText,
    target: PreparedText,
) -> tuple[Recognition, Refinement, Floats]:
    """SIMR's result, the beads made from it, and the points that both were denied."""
    predicate, source, target, held_out = hold_out(known, prior, source, target)
    space, recognition = Space.of(source.axis, target.axis, predicate), start.recognition
    if len(mapper.links.keys):
        found = recognise(space, recognition.map.terminus, mapper.parameters, start.guide, start.fences.seams)
        recognition = held_to(start.fences.corners, found)
    if mapper.method == "refined":
        search = partial(chains_within, space, mapper.parameters, recognition.slope)
        refinement = refine(recognition, source, target, start.fences, predicate, mapper.model, search)
    elif mapper.method == "plain":
        detail = recognition._replace(map=detailed(recognition.map, space, recognition.slope))
        refinement = Refinement(cut_along(detail, source, target))
    else:
        refinement = Refinement(line_by_line(source, target), np.zeros(source.documents.number))
    return recognition, refinement, held_out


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
