"""Each document's share in a round's lexicon, which the store keeps so that a text counts only once."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.loop.steps.counting import Evidence
from bootstrap.loop.steps.glossary import compile_glossary
from bootstrap.loop.steps.linking import Linked
from bootstrap.loop.steps.mapping import Maps
from bootstrap.workers import PerDocument, Workers
from db.records import Share
from lexicons.entry import Entry
from lexicons.glossary.entries import Glossary
from lexicons.glossary.linked_runs import LinkedRuns
from lexicons.link_counts import LinkCounts, link_keys
from lexicons.linking import Links
from lexicons.selection import Learned
from lexicons.word_alignment.sentences import offsets_as_read
from simr.arrays import Ints, rows_of
from simr.axes.text import PreparedText
from simr.bitext import Bitext, Sides
from simr.boxes import Boxes
from simr.mapping import Mapping
from simr.tally import find, split_keys


def shares_in(
    learned: Learned,
    workers: Workers,
    texts: PerDocument[Sides[PreparedText]],
    maps: Maps,
    evidence: Evidence,
) -> Iterator[Share]:
    lexicon = learned.keys, np.argsort(learned.ranking())
    return workers.gather(_share, lexicon, texts & maps.mappings & evidence.windows & evidence.links)


def _share(
    lexicon: tuple[Ints, Ints], texts: Sides[PreparedText], mapping: Mapping, windows: Boxes, links: Links
) -> Share:
    """The lexicon is given as its rising keys and each one's place among the entries."""
    if not mapping.relatedness.supported:
        return Share(np.zeros((0, 5), np.int64), np.zeros((0, 3), np.int64))
    (keys, places), (source, target) = lexicon, texts
    pair = find(keys, link_keys(source.axis, target.axis, links))
    linked, pair = rows_of(links, pair >= 0), pair[pair >= 0]
    offsets = [
        np.rint(text.offsets.restore(edge[tokens]))
        for text, tokens in ((source, linked.source), (target, linked.target))
        for edge in (text.axis.start, text.axis.end)
    ]
    here = LinkCounts.of(source.axis, target.axis, windows, links)
    x, y = split_keys(keys)
    in_source, in_target = here.source.at(x), here.target.at(y)
    counts = np.column_stack([places, in_source, in_target])[in_source + in_target > 0]
    return Share(np.column_stack([places[pair], *offsets]).astype(np.int64), counts.astype(np.int64))


class Teaching(NamedTuple):
    """A run's final entries, best first, and each document's share in them."""

    entries: list[Entry]
    shares: Iterator[Share]


def teaching_of(
    loop: Loop, bitexts: Iterable[Bitext], evidence: Evidence, linked: Linked, known: Iterable[Entry]
) -> Teaching:
    """`known` are the store's entries, as the run started from them."""
    glossary, runs = compile_glossary(loop, loop.workers.hold(bitexts), linked, evidence.counts.clear, known)
    shares = loop.workers.gather(_share_of, glossary._replace(entries=[]), loop.prepared.texts & runs)
    return Teaching(glossary.entries, shares)


def _share_of(glossary: Glossary, texts: Sides[PreparedText], runs: LinkedRuns) -> Share:
    order = np.argsort(glossary.pairs)
    entry = np.append(order, -1)[find(glossary.pairs[order], runs.digests())]
    sides = zip(texts, map(runs.linked, (0, 1)), strict=True)
    offsets = [offsets_as_read(text, linked.start, linked.stop) for text, linked in sides]
    links = np.column_stack([entry, *offsets])[entry >= 0]
    here = runs.counts()
    in_source, in_target = here.source.at(glossary.source), here.target.at(glossary.target)
    counts = np.column_stack([np.arange(len(order)), in_source, in_target])[in_source + in_target > 0]
    return Share(links[np.argsort(links[:, 1], kind="stable")], counts.astype(np.int64))
