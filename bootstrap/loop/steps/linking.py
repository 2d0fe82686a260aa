"""Train the word-alignment model on the documents' windows, and link their words with it."""

from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.loop.steps.counting import Evidence
from bootstrap.loop.steps.mapping import Maps
from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.workers import PerDocument, Workers
from lexicons.linking import Links
from lexicons.priors import Priors
from lexicons.windows import in_documents, translating
from lexicons.word_alignment.inference import WordLinks, count_links, link_words
from lexicons.word_alignment.model import Counts, WordModel, first_jumps, unordered_jumps
from lexicons.word_alignment.sentences import Sentences, word_spans
from lexicons.word_alignment.spellings import Spellings
from simr.alignment import Alignment
from simr.arrays import Ints, covered
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.cores import both
from simr.mapping import Mapping
from simr.tally import Tally, add_up, pair_keys

# What a competitive link counts for at the start. Little, so that rare words keep an open mind.
FIRST_LINK_WEIGHT = 0.1
# Passes of training. With all of them, the first ignores word order. More only fit the rare words closer.
MAX_PASSES = 4
# The budget of a run, whose competitive links are a good start: all passes up to some 5,000 sentences.
RUN_BUDGET = 12_000_000


class Linked(NamedTuple):
    """The windows that surely are translations, and their word links.

    A bundle that repeats earlier text is `no_evidence`. The round's `alignments`, and its competitive links
    that were `clear` of rivals, are all else that the glossary needs of it.
    """

    windows: PerDocument[Boxes]
    links: PerDocument[WordLinks]
    no_evidence: PerDocument[bool]
    alignments: PerDocument[list[Alignment]]
    clear: Tally


class _Start(NamedTuple):
    """How often each spelling occurs in the pairs, and how often two were linked competitively."""

    source: Tally
    target: Tally
    links: Tally


def link_round(loop: Loop, maps: Maps, evidence: Evidence) -> tuple[Linked, WordModel]:
    """Link the words of a round's sure pairs, in the documents that are surely translations."""
    workers, prepared = loop.workers, loop.prepared
    likely = _likely_windows(loop, maps, evidence)
    windows = workers.map(_supported, None, prepared.texts & maps.mappings & likely)
    model = train(workers, prepared, windows, evidence.links, loop.priors, loop.repeats, RUN_BUDGET)
    links = link_with(workers, prepared, model, windows)
    return Linked(windows, links, loop.repeats, maps.alignments, evidence.counts.clear), model


def link_all(
    loop: Loop, maps: Maps, evidence: Evidence, linked: Linked, model: WordModel
) -> PerDocument[WordLinks]:
    """The links of the other documents too."""
    if all(summary.relatedness.supported for summary in maps.summaries):
        return linked.links
    return link_with(loop.workers, loop.prepared, model, _likely_windows(loop, maps, evidence))


def link_with(
    workers: Workers, prepared: Prepared, model: WordModel, windows: PerDocument[Boxes]
) -> PerDocument[WordLinks]:
    return workers.map(_link, model, prepared.texts & windows)


def train(
    workers: Workers,
    prepared: Prepared,
    windows: PerDocument[Boxes],
    first_links: PerDocument[Links],
    priors: Priors,
    no_evidence: PerDocument[bool],
    budget: int,
) -> WordModel:
    """Training starts from the priors and the `first_links`.

    A large corpus needs fewer passes, so they end once they have weighed a `budget` of pairs of words.
    If one pass would exceed it, a sample is weighed, and the first links speak for the rest.
    """
    sentences = workers.map(_sentences, None, prepared.texts & windows & no_evidence)
    cells, start = workers.total(_start, None, prepared.texts & sentences & first_links, add_up)
    source, target = (
        workers.call(Spellings.of, vocabulary, np.bincount(*uses, len(vocabulary.forms)).astype(float))
        for vocabulary, uses in zip(prepared.vocabularies, (start.source, start.target), strict=True)
    )

    def after_a_pass(counts: Counts, step: int = 1) -> Counts:
        model = workers.call(WordModel.of, (source, target), priors, counts)
        return workers.total(_count, (model, step), sentences, Counts.sum)

    counts = Counts(_scaled(start.links, FIRST_LINK_WEIGHT), first_jumps())
    passes = min(budget // max(cells, 1), MAX_PASSES)
    if passes == MAX_PASSES:
        counts = counts._replace(links=after_a_pass(counts._replace(jumps=unordered_jumps())).links)
        passes -= 1
    for _ in range(passes):
        counts = after_a_pass(counts)
    if not passes:
        step = MAX_PASSES * cells // budget
        links, jumps = after_a_pass(counts._replace(links=start.links), step)
        counts = Counts(add_up([links, _scaled(start.links, 1 - 1 / step)]), jumps)
    return workers.call(WordModel.of, (source, target), priors, counts)


def _likely_windows(loop: Loop, maps: Maps, evidence: Evidence) -> PerDocument[Boxes]:
    source, target = loop.prepared.terms
    twins = source.twins_in(target)
    return loop.workers.map(_translating, twins, loop.prepared.texts & maps.mappings & evidence.windows)


def _translating(twins: Ints, texts: Sides[PreparedText], mapping: Mapping, windows: Boxes) -> Boxes:
    return translating(windows, mapping, texts, twins)


def _supported(_: None, texts: Sides[PreparedText], mapping: Mapping, windows: Boxes) -> Boxes:
    return in_documents(windows, mapping.supported, texts)


def _sentences(_: None, texts: Sides[PreparedText], windows: Boxes, is_no_evidence: bool) -> Sentences:
    return Sentences.of(texts[0].axis, texts[1].axis, Boxes.none() if is_no_evidence else windows)


def _link(model: WordModel, texts: Sides[PreparedText], windows: Boxes) -> WordLinks:
    return link_words(model, Sentences.of(texts[0].axis, texts[1].axis, windows))


def _start(_: None, texts: Sides[PreparedText], sentences: Sentences, links: Links) -> tuple[int, _Start]:
    """How many pairs of words a pass weighs in this document, and its counts."""

    def side_of(side: int, tokens: Ints) -> tuple[Tally, Ints]:
        """The uses of each spelling in the pairs, and the spellings that the tokens touch there, or -1."""
        axis = texts[side].axis
        in_pairs = covered(sentences.pairs[side], len(axis.form))
        uses = np.bincount(axis.form[in_pairs])
        present = np.flatnonzero(uses)
        # A link of a phrase or of a word's part is shared by the first word that it touches and the last.
        starts, form = word_spans(axis)[0], np.where(in_pairs, axis.form, -1)
        touched = [
            form[starts.searchsorted(at, "right") - 1] for at in (axis.start[tokens], axis.end[tokens] - 1)
        ]
        return Tally(present, uses[present].astype(float)), np.concatenate(touched)

    (source, x), (target, y) = both(lambda: side_of(0, links.source), lambda: side_of(1, links.target))
    keys, halves = Tally.of(pair_keys(x, y)[(x >= 0) & (y >= 0)])
    cells = int(sentences.pairs.sizes.prod(axis=1).sum())
    return cells, _Start(source, target, Tally(keys, halves / 2))


def _scaled(links: Tally, factor: float) -> Tally:
    return Tally(links.keys, links.amounts * factor)


def _count(shared: tuple[WordModel, int], sentences: Sentences) -> Counts:
    """Count in one pair of every `step`."""
    model, step = shared
    pairs = Boxes(*(side[::step].copy() for side in sentences.pairs))
    return count_links(model, sentences._replace(pairs=pairs))
