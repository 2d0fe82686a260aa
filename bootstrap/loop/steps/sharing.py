"""Each document's share in a run's lexicon, which the store keeps so that a text counts only once."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.loop.steps.glossary import compile_glossary
from bootstrap.loop.steps.linking import Linked
from db.packing import PackedEvidence, pack_evidence
from db.records import Share
from lexicons.entry import Entry
from lexicons.glossary.linked_runs import LinkedRuns
from lexicons.glossary.runs import Runs
from lexicons.word_alignment.sentences import offsets_as_read, word_spans
from simr.alignment import Alignment
from simr.arrays import Ints
from simr.axes.text import PreparedText
from simr.bitext import Bitext, Sides
from simr.boxes import Boxes
from simr.bundles import Bundle
from simr.tally import find


class Teaching(NamedTuple):
    """A run's final entries, best first, and each document's share in them."""

    entries: list[Entry]
    shares: Iterator[PackedEvidence]


class _Places(NamedTuple):
    """The distinct digests of one column of the glossary, and the place among them of each entry's."""

    digests: Ints
    of_entry: Ints


def teaching_of(loop: Loop, linked: Linked, known: Iterable[Entry]) -> Teaching:
    """`known` are the store's entries, as the run started from them."""
    workers, bundles = loop.workers, loop.bundles.held
    glossary, runs = compile_glossary(loop, workers.map(_joined, None, bundles), linked, known)
    source, target, pairs = (
        _Places(*np.unique(digests, return_inverse=True))
        for digests in (glossary.source, glossary.target, glossary.pairs)
    )
    shares = workers.gather(
        _shares, (source, target, pairs), bundles & loop.prepared.texts & runs & linked.alignments
    )
    return Teaching(glossary.entries, chain.from_iterable(shares))


def _joined(_: None, bundle: Bundle) -> Bitext:
    return bundle.joined


def _shares(
    glossary: tuple[_Places, _Places, _Places],
    bundle: Bundle,
    texts: Sides[PreparedText],
    runs: LinkedRuns,
    alignments: list[Alignment],
) -> list[PackedEvidence]:
    source, target, pairs = glossary
    links = _links_by_document(pairs, bundle, texts, runs)
    in_source, in_target = map(_uses, (source, target), runs.runs, texts)
    shares = []
    for own, x, y, alignment in zip(links, in_source, in_target, alignments, strict=True):
        present = np.flatnonzero(x + y)
        shares.append(
            pack_evidence(Share(own, np.column_stack([present, x[present], y[present]])), alignment)
        )
    return shares


def _links_by_document(
    pairs: _Places, bundle: Bundle, texts: Sides[PreparedText], linked: LinkedRuns
) -> list[Ints]:
    """The matches that stand for entries, in source order, as a share has them."""
    entry = np.append(np.argsort(pairs.of_entry), -1).astype(np.int32)[find(pairs.digests, linked.digests())]
    kept = np.flatnonzero(entry >= 0)
    kept = kept[np.argsort(linked.runs[0].start[linked.matches.source[kept]], kind="stable")]
    spans = Boxes(*map(_spans, texts, linked.runs, (side[kept] for side in linked.matches[:2])))
    return [np.column_stack([entry[kept[rows]], *own]) for rows, own in bundle.by_document(spans)]


def _spans(text: PreparedText, runs: Runs, places: Ints) -> Ints:
    return offsets_as_read(text, runs.start[places], runs.stop[places])


def _uses(side: _Places, runs: Runs, text: PreparedText) -> Iterator[Ints]:
    """For each document, how often it has that side of each entry."""
    first_words = np.searchsorted(word_spans(text.axis)[0], text.documents.origins[1:])
    for digests in np.split(runs.digest, np.searchsorted(runs.start, first_words)):
        yield np.bincount(find(side.digests, digests) + 1, minlength=len(side.digests) + 1)[1:][side.of_entry]
