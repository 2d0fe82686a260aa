"""Add up what the documents' maps say about their words."""

from functools import partial
from typing import NamedTuple

import numpy as np

from bootstrap.loop.steps.mapping import Maps
from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.workers import PerDocument, Shards, Workers
from lexicons.cooccurrence import (
    Associations,
    Cooccurrence,
    associate,
    count_cooccurrence,
    shard_edges,
    shard_of,
    significant,
)
from lexicons.link_counts import LinkCounts
from lexicons.linking import Links, link
from lexicons.priors import Priors
from lexicons.selection import with_priors
from lexicons.windows import in_documents, windows_along
from simr.arrays import Ints, rows_of
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.mapping import Mapping
from simr.search.recogniser import SURE_COVERAGE
from simr.tally import add_up

NO_ROWS = slice(0)


class Evidence(NamedTuple):
    """The sum of the documents' link counts, and each one's windows and word links."""

    counts: LinkCounts
    windows: PerDocument[Boxes]
    links: PerDocument[Links]


def sum_evidence(
    workers: Workers, prepared: Prepared, maps: Maps, priors: Priors, repeats: PerDocument[bool]
) -> Evidence:
    """Link words in windows along the maps, and add up the links.

    A document that `repeats` an earlier one's text gets its links, but is no further evidence.
    """
    # Once some document is surely mapped, those that look unrelated are taken to be so, not just hard.
    established = any(
        summary.relatedness.supported and summary.coverage >= SURE_COVERAGE for summary in maps.summaries
    )
    windows = workers.map(_cut_windows, established, prepared.texts & maps.mappings)
    links = link_competitively(workers, prepared, windows, priors, repeats)
    counts = workers.total(_count_links, None, prepared.texts & windows & links & repeats, add_up)
    return Evidence(counts, windows, links)


def link_competitively(
    workers: Workers,
    prepared: Prepared,
    windows: PerDocument[Boxes],
    priors: Priors,
    repeats: PerDocument[bool],
) -> PerDocument[Links]:
    """Add up co-occurrences, and link words by the sums."""
    texts, (source, target) = prepared.texts, prepared.terms
    edges = shard_edges(source.count)
    shards = Shards(len(edges) - 1, partial(shard_of, edges), significant)
    documents = texts & windows & repeats
    found = workers.total_in_shards(_count_pairs, (source.count, target.count), documents, add_up, shards)
    return workers.map(_link_words, with_priors(associate(found), priors), texts & windows)


def _cut_windows(is_established: bool, texts: Sides[PreparedText], mapping: Mapping) -> Boxes:
    hopeful = [
        each.supported or not is_established or (each.traced and not each.contradicted)
        for each in mapping.relatedness
    ]
    return in_documents(windows_along(mapping, *texts), np.array(hopeful), texts)


def _count_pairs(
    counts: Sides[Ints], texts: Sides[PreparedText], windows: Boxes, is_repeat: bool
) -> Cooccurrence:
    return count_cooccurrence(texts[0].axis, texts[1].axis, Boxes.none() if is_repeat else windows, counts)


def _link_words(associations: Associations, texts: Sides[PreparedText], windows: Boxes) -> Links:
    return link(texts[0].axis, texts[1].axis, windows, associations)


def _count_links(
    _: None, texts: Sides[PreparedText], windows: Boxes, links: Links, is_repeat: bool
) -> LinkCounts:
    if is_repeat:
        windows, links = rows_of(windows, NO_ROWS), rows_of(links, NO_ROWS)
    return LinkCounts.of(texts[0].axis, texts[1].axis, windows, links)
