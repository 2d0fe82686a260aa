"""Each document's share in a run's lexicon, which the store keeps so that a text counts only once."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.loop.steps.counting import Evidence
from bootstrap.loop.steps.glossary import compile_glossary
from bootstrap.loop.steps.linking import Linked
from db.records import Share
from lexicons.entry import Entry
from lexicons.glossary.entries import Glossary
from lexicons.glossary.linked_runs import LinkedRuns
from lexicons.word_alignment.sentences import offsets_as_read
from simr.arrays import Ints
from simr.axes.text import PreparedText
from simr.bitext import Bitext, Sides
from simr.tally import find


class Teaching(NamedTuple):
    """A run's final entries, best first, and each document's share in them."""

    entries: list[Entry]
    shares: Iterator[Share]


def teaching_of(
    loop: Loop, bitexts: Iterable[Bitext], evidence: Evidence, linked: Linked, known: Iterable[Entry]
) -> Teaching:
    """`known` are the store's entries, as the run started from them."""
    glossary, runs = compile_glossary(loop, loop.workers.hold(bitexts), linked, evidence.counts.clear, known)
    shared = glossary._replace(entries=[]), np.argsort(glossary.pairs)
    shares = loop.workers.gather(_share, shared, loop.prepared.texts & runs)
    return Teaching(glossary.entries, shares)


def _share(shared: tuple[Glossary, Ints], texts: Sides[PreparedText], runs: LinkedRuns) -> Share:
    """The glossary comes with the order of its pairs' digests."""
    glossary, order = shared
    entry = np.append(order, -1)[find(glossary.pairs[order], runs.digests())]
    sides = zip(texts, map(runs.linked, (0, 1)), strict=True)
    offsets = [offsets_as_read(text, linked.start, linked.stop) for text, linked in sides]
    links = np.column_stack([entry, *offsets])[entry >= 0]
    here = runs.counts()
    in_source, in_target = here.source.at(glossary.source), here.target.at(glossary.target)
    counts = np.column_stack([np.arange(len(order)), in_source, in_target])[in_source + in_target > 0]
    return Share(links[np.argsort(links[:, 1], kind="stable")], counts.astype(np.int64))
