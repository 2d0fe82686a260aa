"""Map each document."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from itertools import chain
from math import ceil
from typing import NamedTuple

import numpy as np

from bootstrap.inputs.bundling import Bundles
from bootstrap.workers import PerDocument, Workers
from simr.alignment import Alignment
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.bundles import Bundle
from simr.estimation import Uncertainty
from simr.mapping import Mapper, Mapping, Method, as_read, map_bitext, reweigh
from simr.matching.predicate import MatchingPredicate
from simr.profile import SearchParameters
from simr.refinement.model import BeadCounts
from simr.relatedness import Relatedness
from simr.start import Start, find_start

# A guide is sought for at most so many documents, since what they teach then serves the rest.
MAX_SEARCHED = 24
# With a lexicon that knows the text, fewer true pairs than this are doubted. Lower checks more often.
MAX_DOUBTED_SHARE = 0.03


class Summary(NamedTuple):
    """How one document's mapping went. Of its `pairs`, the `doubted` are in place, but their words lack."""

    pairs: int
    doubted: int
    points: int
    coverage: float
    relatedness: Relatedness
    uncertainty: Uncertainty


class Maps(NamedTuple):
    """One pass over the documents. `alignments` are each document's, in its offsets as it was read."""

    mappings: PerDocument[Mapping]
    alignments: PerDocument[list[Alignment]]
    summaries: list[Summary]
    counts: BeadCounts

    @property
    def lack_words(self) -> bool:
        """Whether so many pairs are doubted that the lexicon, and not they, may be at fault."""
        doubted = sum(each.doubted for each in self.summaries)
        return doubted > MAX_DOUBTED_SHARE * sum(each.pairs for each in self.summaries)


def find_starts(
    workers: Workers,
    texts: PerDocument[Sides[PreparedText]],
    prior: MatchingPredicate,
    parameters: SearchParameters,
    method: Method,
) -> PerDocument[Start]:
    spacing = ceil(len(texts) / MAX_SEARCHED)
    searched = workers.hold(method != "given" and place % spacing == 0 for place in range(len(texts)))
    return workers.map(_find_start, (prior, parameters), texts & searched)


def map_documents(
    workers: Workers,
    bundles: Bundles,
    texts: PerDocument[Sides[PreparedText]],
    starts: PerDocument[Start],
    mapper: Mapper,
) -> Maps:
    return _maps(workers, bundles, texts, workers.map(map_document, mapper, texts & starts))


def reweigh_documents(
    workers: Workers,
    bundles: Bundles,
    texts: PerDocument[Sides[PreparedText]],
    maps: Maps,
    predicate: MatchingPredicate,
    supported: list[bool],
) -> Maps:
    """The same maps, with the confidence that another predicate gives their pairs."""
    return _maps(
        workers,
        bundles,
        texts,
        workers.map(_reweigh, predicate, texts & maps.mappings & workers.hold(bundles.grouped(supported))),
    )


def _maps(
    workers: Workers,
    bundles: Bundles,
    texts: PerDocument[Sides[PreparedText]],
    mappings: PerDocument[Mapping],
) -> Maps:
    alignments = workers.map(_alignments_of, None, bundles.held & texts & mappings)
    summaries, counts = zip(*workers.gather(_summarise, None, texts & mappings), strict=True)
    return Maps(mappings, alignments, list(chain(*summaries)), reduce(BeadCounts.plus, counts))


def _find_start(
    known: tuple[MatchingPredicate, SearchParameters], texts: Sides[PreparedText], search: bool
) -> Start:
    return find_start(*known, *texts, search=search)


def map_document(mapper: Mapper, texts: Sides[PreparedText], start: Start) -> Mapping:
    return map_bitext(mapper, start, *texts)


def _reweigh(
    predicate: MatchingPredicate, texts: Sides[PreparedText], mapping: Mapping, supported: Sequence[bool]
) -> Mapping:
    return reweigh(mapping, predicate, *texts, np.array(supported))


def _alignments_of(_: None, bundle: Bundle, texts: Sides[PreparedText], mapping: Mapping) -> list[Alignment]:
    return bundle.split(as_read(mapping.alignment, *texts))


def _summarise(_: None, texts: Sides[PreparedText], mapping: Mapping) -> tuple[list[Summary], BeadCounts]:
    alignment, documents = mapping.alignment, texts[0].documents
    starts, paired = alignment.boxes().source[:, 0], alignment.paired
    doubted = paired & (2 * alignment.confidence < mapping.in_place.clip(max=1))
    numbers = (
        np.bincount(documents.at(offsets), minlength=documents.number).tolist()
        for offsets in (starts[paired], starts[doubted], mapping.recognition.map.x[1:-1])
    )
    found = map(Summary, *numbers, mapping.coverage.tolist(), mapping.relatedness, mapping.uncertainty)
    return list(found), mapping.counts
