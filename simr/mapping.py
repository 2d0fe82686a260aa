"""Map one bitext with one predicate."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from simr.alignment import Alignment
from simr.axes.axis import WORD
from simr.axes.half import Half
from simr.estimation import Doubts, doubts_about, hold_back
from simr.geometry import BitextMap
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadCounts, BeadModel
from simr.refinement.plain import cut_along, line_by_line
from simr.refinement.refine import Refinement, refine
from simr.search.corridor import detailed
from simr.search.points import Space
from simr.search.recogniser import Recognition, chains_within, recognise

Method = Literal["refined", "plain", "given"]
"""Where beads come from: the bead model, SIMR's map alone, or the input's lines."""

# Chains cover nearly all of a translation once a lexicon is learned, and under a fifth of unrelated texts.
MIN_COVERAGE = 0.25
# Texts shorter than this, scaled to one length, may hold no chain; then most of them must at least pair up.
SHORT_TEXT, MIN_PAIRED_SHARE = 2000.0, 0.7
# If the predicate knows this share of the words, the lack of chains is the texts' fault and
# not the lexicon's.
WELL_INFORMED = 0.25


class Mapper(NamedTuple):
    """All that a round's mapping depends on. `anchors` are the pairs that are known without learning."""

    predicate: MatchingPredicate
    anchors: MatchingPredicate
    parameters: SearchParameters
    model: BeadModel
    method: Method


class Mapping(NamedTuple):
    """`supported` says that the texts look like translations, `informed` that the predicate could tell."""

    recognition: Recognition
    alignment: Alignment
    counts: BeadCounts
    doubts: Doubts
    supported: bool
    informed: bool


def map_bitext(mapper: Mapper, source: Half, target: Half) -> Mapping:
    x, y = source.axis, target.axis
    known, anchors = mapper.predicate.within(x, y), mapper.anchors.within(x, y)
    predicate, source, target, held_back = hold_back(known, anchors, source, target)
    space = Space.of(source.axis, target.axis, predicate)
    recognition = recognise(space, (x.length, y.length), mapper.parameters)
    if mapper.method == "refined":
        search = partial(chains_within, space, mapper.parameters, recognition.slope)
        result = refine(recognition, source, target, predicate, mapper.model, search)
    elif mapper.method == "plain":
        detail = recognition._replace(map=detailed(recognition.map, space, recognition.slope))
        result = Refinement(cut_along(detail, source, target), BeadCounts.none(), None)
    else:
        result = Refinement(line_by_line(source, target), BeadCounts.none(), 0.0)
    return Mapping(
        recognition,
        result.alignment,
        result.counts,
        doubts_about(result.alignment, recognition, held_back, result.variance),
        _is_supported(recognition, result.alignment),
        len(space.x) >= WELL_INFORMED * np.sum(x.unit == WORD),
    )


def _is_supported(recognition: Recognition, alignment: Alignment) -> bool:
    width, height = alignment.map.terminus
    if recognition.coverage() >= MIN_COVERAGE:
        return True
    spans = alignment.spans()[alignment.paired]
    paired = (spans[:, 1::2] - spans[:, ::2]).sum(axis=0) / (width, height)
    return bool((width * height) ** 0.5 < SHORT_TEXT and paired.max() >= MIN_PAIRED_SHARE)


def as_read(alignment: Alignment, source: Half, target: Half) -> Alignment:
    """The alignment in the offsets of the texts as they were read."""
    x, y = source.offsets.restore, target.offsets.restore
    return replace(
        alignment,
        map=BitextMap(x(alignment.map.x).round(1), y(alignment.map.y).round(1)),
        source_segments=np.rint(x(alignment.source_segments)).astype(np.int64),
        target_segments=np.rint(y(alignment.target_segments)).astype(np.int64),
    )
