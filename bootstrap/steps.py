"""A round's work on one document. A step takes what all documents share, then the document's values."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from bootstrap.preparation import Sides
from db.records import Evidence
from lexicons.cooccurrence import Associations, Cooccurrence, count_cooccurrence
from lexicons.link_counts import LinkCounts, link_keys
from lexicons.linking import Links, link
from lexicons.windows import windows_along
from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.axes.half import Half
from simr.estimation import Doubts, samples
from simr.geometry import BitextMap
from simr.mapping import Mapper, Mapping, as_read, map_bitext
from simr.refinement.model import BeadCounts
from simr.relatedness import Relatedness
from simr.tally import find, split_keys


class Brief(NamedTuple):
    """A document's true points, if known, and whether its text repeats an earlier document's."""

    gold: Floats | None
    is_repeat: bool


class Summary(NamedTuple):
    """How one document's mapping went. `movement` is its mean squared distance from the round before."""

    points: int
    coverage: float
    relatedness: Relatedness
    counts: BeadCounts
    doubts: Doubts
    movement: float
    gold_errors: Floats | None


def map_document(mapper: Mapper, halves: Sides[Half]) -> Mapping:
    return map_bitext(mapper, *halves)


def alignment_of(_: None, halves: Sides[Half], mapping: Mapping) -> Alignment:
    return as_read(mapping.alignment, *halves)


def map_of(_: None, alignment: Alignment) -> BitextMap:
    return alignment.map


def summarise(
    _: None, mapping: Mapping, alignment: Alignment, brief: Brief, previous: BitextMap | None
) -> Summary:
    return Summary(
        max(len(mapping.recognition.map.x) - 2, 0),
        mapping.recognition.coverage(),
        mapping.relatedness,
        mapping.counts,
        mapping.doubts,
        0.0 if previous is None else float(np.mean(previous.errors(samples(alignment.map)) ** 2)),
        None if brief.gold is None else alignment.map.errors(brief.gold),
    )


def cut_windows(is_established: bool, halves: Sides[Half], mapping: Mapping) -> Ints:
    supported, traced, contradicted, _ = mapping.relatedness
    if is_established and not supported and (contradicted or not traced):
        return np.zeros((0, 4), np.int64)
    return windows_along(mapping, *halves)


def count_pairs(corpus_counts: Sides[Ints], halves: Sides[Half], windows: Ints, brief: Brief) -> Cooccurrence:
    return count_cooccurrence(halves[0].axis, halves[1].axis, _counted(windows, brief), corpus_counts)


def link_words(associations: Associations, halves: Sides[Half], windows: Ints) -> Links:
    return link(halves[0].axis, halves[1].axis, windows, associations)


def count_links(_: None, halves: Sides[Half], windows: Ints, links: Links, brief: Brief) -> LinkCounts:
    links = Links(*(_counted(column, brief) for column in links))
    return LinkCounts.of(halves[0].axis, halves[1].axis, _counted(windows, brief), links)


def _counted(rows: NDArray[Any], brief: Brief) -> NDArray[Any]:
    """A second copy of a text is no further evidence."""
    return rows[:0] if brief.is_repeat else rows


def evidence_of(
    lexicon: tuple[Ints, Ints], halves: Sides[Half], mapping: Mapping, windows: Ints, links: Links
) -> Evidence:
    """The document's share in a lexicon, given as its rising keys and each one's place among the entries."""
    if not mapping.relatedness.supported:
        return Evidence(np.zeros((0, 5), np.int64), np.zeros((0, 3), np.int64))
    (keys, places), (source, target) = lexicon, halves
    pair = find(keys, link_keys(source.axis, target.axis, links.tokens))
    linked, pair = links.tokens[pair >= 0], pair[pair >= 0]
    offsets = [
        np.rint(half.offsets.restore(edge[tokens]))
        for half, tokens in zip(halves, linked.T, strict=True)
        for edge in (half.axis.start, half.axis.end)
    ]
    here = LinkCounts.of(source.axis, target.axis, windows, links)
    x, y = split_keys(keys)
    counts = np.column_stack([places, here.source.at(x), here.target.at(y)]).astype(np.int64)
    return Evidence(
        np.column_stack([places[pair], *offsets]).astype(np.int64), counts[counts[:, 1:].any(axis=1)]
    )


def itself(_: None, alignment: Alignment) -> Alignment:
    return alignment
