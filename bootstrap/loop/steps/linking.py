"""Train the word-alignment model on the documents' windows, and link their words with it."""

from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.loop.steps.counting import Evidence
from bootstrap.loop.steps.mapping import Maps
from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.workers import PerDocument, Workers, fetch
from lexicons.linking import Links
from lexicons.priors import Priors
from lexicons.windows import translating
from lexicons.word_alignment.inference import WordLinks, count_links, link_words
from lexicons.word_alignment.model import Counts, WordModel, first_jumps, unordered_jumps
from lexicons.word_alignment.sentences import Sentences, word_spans
from lexicons.word_alignment.spellings import Spellings
from simr.arrays import Ints, covered
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.mapping import Mapping
from simr.tally import Tally, add_up, pair_keys

# What a competitive link counts for at the start. Little, so that rare words keep an open mind.
FIRST_LINK_WEIGHT = 0.1
# Passes of training. With all of them, the first ignores word order. More only fit the rare words closer.
MAX_PASSES = 4
# The budget of a run, whose competitive links are a good start: all passes up to some 5,000 sentences.
RUN_BUDGET = 12_000_000


class Linked(NamedTuple):
    """Each document's windows that are translations, their word links, and whether they are `no_evidence`."""

    windows: PerDocument[Boxes]
    links: PerDocument[WordLinks]
    no_evidence: PerDocument[bool]


class _Start(NamedTuple):
    """How often each spelling occurs in the pairs, and how often two were linked competitively."""

    source: Tally
    target: Tally
    links: Tally


def link_round(loop: Loop, maps: Maps, evidence: Evidence) -> Linked:
    """Link the words of a round's sure pairs. Only documents that are surely translations train the model."""
    workers, prepared = loop.workers, loop.prepared
    source, target = prepared.terms
    twins = np.array([target.find(key) for key in source.numbers], dtype=np.int64)
    windows = workers.map(_translating, twins, prepared.texts & maps.mappings & evidence.windows)
    no_evidence = workers.hold(
        is_repeat or not summary.relatedness.supported
        for is_repeat, summary in zip(fetch(workers, loop.repeats), maps.summaries, strict=True)
    )
    links = link_by_model(workers, prepared, windows, evidence.links, loop.priors, no_evidence, RUN_BUDGET)
    return Linked(windows, links, no_evidence)


def link_by_model(
    workers: Workers,
    prepared: Prepared,
    windows: PerDocument[Boxes],
    first_links: PerDocument[Links],
    priors: Priors,
    no_evidence: PerDocument[bool],
    budget: int,
) -> PerDocument[WordLinks]:
    """Training starts from the priors and the `first_links`.

    A large corpus needs fewer passes, so they end once they have weighed a `budget` of pairs of words.
    If one pass would exceed it, a sample is weighed, and the first links speak for the rest.
    """
    sentences = workers.map(_sentences, None, prepared.texts & windows)
    cells, start = workers.total(_start, None, prepared.texts & sentences & first_links & no_evidence, add_up)
    source, target = (
        Spellings.of(vocabulary, np.bincount(*uses, len(vocabulary.forms)).astype(float))
        for vocabulary, uses in zip(prepared.vocabularies, (start.source, start.target), strict=True)
    )

    def after_a_pass(counts: Counts, step: int = 1) -> Counts:
        model = WordModel.of((source, target), priors, counts)
        return workers.total(_count, (model, step), sentences & no_evidence, Counts.sum)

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
    return workers.map(link_words, WordModel.of((source, target), priors, counts), sentences)


def _translating(twins: Ints, texts: Sides[PreparedText], mapping: Mapping, windows: Boxes) -> Boxes:
    return translating(windows, mapping, (texts[0].axis, texts[1].axis), twins)


def _sentences(_: None, texts: Sides[PreparedText], windows: Boxes) -> Sentences:
    return Sentences.of(texts[0].axis, texts[1].axis, windows)


def _start(
    _: None, texts: Sides[PreparedText], sentences: Sentences, links: Links, is_no_evidence: bool
) -> tuple[int, _Start]:
    """How many pairs of words a pass weighs in this document, and its counts."""
    if is_no_evidence:
        sentences = sentences._replace(pairs=Boxes.none())
    uses, linked = [], []
    is_inside = np.ones(2 * len(links.source), dtype=bool)
    for side, tokens in enumerate((links.source, links.target)):
        axis = texts[side].axis
        in_pairs = covered(sentences.pairs[side], len(axis.form))
        # A link of a phrase or of a word's part is shared by the first word that it touches and the last.
        edges = np.concatenate([axis.start[tokens], axis.end[tokens] - 1])
        words = np.searchsorted(word_spans(axis)[:, 0], edges, side="right") - 1
        is_inside &= in_pairs[words]
        uses.append(Tally.of(axis.form[in_pairs]))
        linked.append(axis.form[words])
    keys, halves = Tally.of(pair_keys(*linked)[is_inside])
    cells = int(sentences.pairs.sizes.prod(axis=1).sum())
    return cells, _Start(uses[0], uses[1], Tally(keys, halves / 2))


def _scaled(links: Tally, factor: float) -> Tally:
    return Tally(links.keys, links.amounts * factor)


def _count(shared: tuple[WordModel, int], sentences: Sentences, is_no_evidence: bool) -> Counts:
    """Count in one pair of every `step`."""
    model, step = shared
    pairs = Boxes.none() if is_no_evidence else Boxes(*(side[::step].copy() for side in sentences.pairs))
    return count_links(model, sentences._replace(pairs=pairs))
