"""Add up what the documents' maps say about their words."""

from typing import NamedTuple

from bootstrap.loop.steps.mapping import Maps
from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.workers import PerDocument, Workers
from lexicons.cooccurrence import (
    Associations,
    Cooccurrence,
    RunningCooccurrence,
    associate,
    count_cooccurrence,
)
from lexicons.link_counts import LinkCounts
from lexicons.linking import Links, link
from lexicons.priors import Priors
from lexicons.selection import with_priors
from lexicons.windows import windows_along
from simr.arrays import Ints, rows_of
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.mapping import Mapping
from simr.relatedness import SURE_COVERAGE
from simr.tally import RunningTally

NO_ROWS = slice(0)


class Evidence(NamedTuple):
    """The sum of the documents' link counts, and each one's windows and word links."""

    counts: LinkCounts
    windows: PerDocument[Boxes]
    links: PerDocument[Links]


def sum_evidence(
    workers: Workers, prepared: Prepared, maps: Maps, priors: Priors, repeats: PerDocument[bool]
) -> Evidence:
    """Add up co-occurrences, link words by the sums, and add up the links.

    A document that `repeats` an earlier one's text gets its links, but is no further evidence.
    """
    texts, (source, target) = prepared.texts, prepared.terms
    # Once some document is surely mapped, those that look unrelated are taken to be so, not just hard.
    established = any(
        summary.relatedness.supported and summary.coverage >= SURE_COVERAGE for summary in maps.summaries
    )
    windows = workers.map(_cut_windows, established, texts & maps.mappings)
    together = RunningCooccurrence((source.count, target.count))
    for part in workers.gather(_count_pairs, (source.count, target.count), texts & windows & repeats):
        together.add(part)
    links = workers.map(_link_words, with_priors(associate(together.result()), priors), texts & windows)
    totals = [RunningTally() for _ in LinkCounts._fields]
    for counts in workers.gather(_count_links, None, texts & windows & links & repeats):
        for total, tally in zip(totals, counts, strict=True):
            total.add(tally)
    return Evidence(LinkCounts(*(total.result() for total in totals)), windows, links)


def _cut_windows(is_established: bool, texts: Sides[PreparedText], mapping: Mapping) -> Boxes:
    supported, traced, contradicted, _ = mapping.relatedness
    if is_established and not supported and (contradicted or not traced):
        return Boxes.none()
    return windows_along(mapping, *texts)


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
