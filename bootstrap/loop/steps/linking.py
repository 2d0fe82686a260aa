"""Train the word-alignment model on the documents' windows, and link their words with it."""

from typing import NamedTuple

import numpy as np

from bootstrap.loop.steps.tokenising import Prepared
from bootstrap.workers import PerDocument, Workers
from lexicons.linking import Links
from lexicons.priors import Priors
from lexicons.word_alignment.inference import WordLinks, count_links, link_words
from lexicons.word_alignment.model import Counts, WordModel, first_jumps, unordered_jumps
from lexicons.word_alignment.sentences import Sentences, word_spans
from lexicons.word_alignment.spellings import Spellings
from simr.arrays import covered
from simr.axes.text import PreparedText
from simr.bitext import Sides
from simr.boxes import Boxes
from simr.tally import RunningTally, Tally, pair_keys

# What a competitive link counts for at the start. Little, so that rare words keep an open mind.
FIRST_LINK_WEIGHT = 0.1
# Passes of training. With all of them, the first ignores word order. More only fit the rare words closer.
MAX_PASSES = 4


class _Start(NamedTuple):
    """How often each spelling occurs in the pairs, and how often two were linked competitively."""

    source: Tally
    target: Tally
    links: Tally


def link_by_model(
    workers: Workers,
    prepared: Prepared,
    windows: PerDocument[Boxes],
    first_links: PerDocument[Links],
    priors: Priors,
    repeats: PerDocument[bool],
    budget: int,
) -> PerDocument[WordLinks]:
    """Training starts from the priors and the `first_links`.

    A large corpus needs fewer passes, so they end once they have weighed a `budget` of pairs of words.
    """
    sentences = workers.map(_sentences, None, prepared.texts & windows)
    totals, cells = [RunningTally() for _ in _Start._fields], 0
    for size, part in workers.gather(_start, None, prepared.texts & sentences & first_links & repeats):
        cells += size
        for total, tally in zip(totals, part, strict=True):
            total.add(tally)
    start = _Start(*(total.result() for total in totals))
    source, target = (
        Spellings.of(vocabulary, np.bincount(*uses, len(vocabulary.forms)))
        for vocabulary, uses in zip(prepared.vocabularies, (start.source, start.target), strict=True)
    )

    def after_a_pass(counts: Counts) -> Counts:
        model = WordModel.of((source, target), priors, counts)
        return Counts.sum(workers.gather(_count, model, sentences & repeats))

    passes = min(budget // max(cells, 1), MAX_PASSES)
    counts = Counts(start.links, unordered_jumps())
    if passes == MAX_PASSES:
        counts, passes = after_a_pass(counts), passes - 1
    counts = counts._replace(jumps=first_jumps())
    for _ in range(max(passes, 1)):
        counts = after_a_pass(counts)
    return workers.map(link_words, WordModel.of((source, target), priors, counts), sentences)


def _sentences(_: None, texts: Sides[PreparedText], windows: Boxes) -> Sentences:
    return Sentences.of(texts[0].axis, texts[1].axis, windows)


def _start(
    _: None, texts: Sides[PreparedText], sentences: Sentences, links: Links, is_repeat: bool
) -> tuple[int, _Start]:
    """How many pairs of words a pass weighs in this document, and its counts."""
    if is_repeat:
        sentences = sentences._replace(pairs=Boxes.none())
    uses, linked = [], []
    is_inside = np.ones(2 * len(links.source), dtype=bool)
    for side, tokens in enumerate((links.source, links.target)):
        axis = texts[side].axis
        in_pairs = covered(sentences.pairs[side], len(axis.form))
        # A link of a phrase or of a word's part goes half to the first word that it touches, half to the last.
        edges = np.concatenate([axis.start[tokens], axis.end[tokens] - 1])
        words = np.searchsorted(word_spans(axis)[:, 0], edges, side="right") - 1
        is_inside &= in_pairs[words]
        uses.append(Tally.of(axis.form[in_pairs]))
        linked.append(axis.form[words])
    keys, halves = Tally.of(pair_keys(*linked)[is_inside])
    cells = int(sentences.pairs.sizes.prod(axis=1).sum())
    return cells, _Start(uses[0], uses[1], Tally(keys, halves * FIRST_LINK_WEIGHT / 2))


def _count(model: WordModel, sentences: Sentences, is_repeat: bool) -> Counts:
    return count_links(model, sentences._replace(pairs=Boxes.none()) if is_repeat else sentences)
