"""Make a run's final entries from the model's word links."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from bootstrap.loop.round import Loop
from bootstrap.loop.steps.linking import Linked
from bootstrap.workers import PerDocument
from lexicons.cooccurrence import Associations
from lexicons.entry import Entry
from lexicons.glossary.attestation import Uses, attest, sum_uses
from lexicons.glossary.candidates import candidates_of
from lexicons.glossary.citation import Speller
from lexicons.glossary.entries import Glossary, given_pairs, glossary_of, users_spellings
from lexicons.glossary.linked_runs import LinkedRuns, RunCounts
from lexicons.glossary.listing import Judge
from lexicons.glossary.wording import Wording, WordUses, count_uses
from lexicons.selection import MIN_LINKS
from lexicons.word_alignment.inference import WordLinks
from simr.arrays import Ints, rows_of
from simr.axes.text import PreparedText
from simr.bitext import Bitext, Sides
from simr.boxes import Boxes
from simr.tally import RunningTally, Tally


class Compiled(NamedTuple):
    """The glossary, and each document's runs that stand for its entries."""

    glossary: Glossary
    runs: PerDocument[LinkedRuns]


def compile_glossary(
    loop: Loop, bitexts: PerDocument[Bitext], linked: Linked, clear: Tally, known: Iterable[Entry]
) -> Compiled:
    """`clear` counts the competitive links with no rival. The user's `known` entries keep their spelling."""
    workers, prepared, no_evidence = loop.workers, loop.prepared, linked.no_evidence
    wordings = _wordings(loop, linked)
    given_words, given_phrases = given_pairs(loop.priors, prepared.terms, wordings)
    found = workers.map(_find, (wordings, given_phrases), prepared.texts & linked.windows & linked.links)
    phrases = dict(chain.from_iterable(map(dict.items, workers.gather(_given, None, found))))
    add_runs = partial(_summed, len(RunCounts._fields))
    matched = workers.total(_count_runs, None, found & no_evidence, add_runs)
    repeated = RunCounts(*(rows_of(tally, tally.amounts >= MIN_LINKS) for tally in matched))
    runs = workers.map(_settle, repeated, found)

    counts = RunCounts(*workers.total(_count_runs, None, runs & no_evidence, add_runs))
    is_given = np.isin(counts.pairs.keys, [*given_words, *phrases])
    wanted = counts.pairs.keys[is_given | (counts.pairs.amounts >= MIN_LINKS)]
    uses = workers.total(_attest, (wanted, wordings), prepared.texts & bitexts & runs & no_evidence, sum_uses)
    source, target = map(
        Speller, prepared.vocabularies, wordings, (prepared.profile.source, prepared.profile.target)
    )
    candidates = candidates_of(wanted, uses, counts, (source, target))
    judge = Judge(
        candidates, (source, target), dict(zip(clear.keys.tolist(), clear.amounts.tolist(), strict=True))
    )
    spelled = users_spellings(known, prepared.terms)
    return Compiled(glossary_of(candidates, judge, loop.priors, phrases, spelled), runs)


def _wordings(loop: Loop, linked: Linked) -> Sides[Wording]:
    prepared, profile = loop.prepared, loop.prepared.profile
    source = Wording.of(prepared.vocabularies[0], profile.source, profile.target)
    target = Wording.of(prepared.vocabularies[1], profile.target, profile.source)
    documents = prepared.texts & linked.windows & linked.links & linked.no_evidence
    fields = len(WordUses._fields)
    uses = loop.workers.total(_count_uses, (source, target), documents, partial(_summed, 2 * fields))
    return source.taught(WordUses(*uses[:fields])), target.taught(WordUses(*uses[fields:]))


def _summed(tallies: int, documents: Iterable[Sequence[Tally]]) -> Sequence[Tally]:
    """Each document gives so many tallies, or none."""
    totals = [RunningTally() for _ in range(tallies)]
    for document in filter(None, documents):
        for total, tally in zip(totals, document, strict=True):
            total.add(tally)
    return [total.result() for total in totals]


def _count_uses(
    wordings: Sides[Wording],
    texts: Sides[PreparedText],
    windows: Boxes,
    links: WordLinks,
    is_no_evidence: bool,
) -> Sequence[Tally]:
    return (
        ()
        if is_no_evidence
        else [*chain(*count_uses((texts[0].axis, texts[1].axis), wordings, windows, links))]
    )


def _find(
    shared: tuple[Sides[Wording], Associations], texts: Sides[PreparedText], windows: Boxes, links: WordLinks
) -> LinkedRuns:
    wordings, given = shared
    return LinkedRuns.of((texts[0].axis, texts[1].axis), wordings, windows, links, given)


def _given(_: None, found: LinkedRuns) -> dict[int, int]:
    return found.given_pairs()


def _count_runs(_: None, found: LinkedRuns, is_no_evidence: bool) -> Sequence[Tally]:
    return () if is_no_evidence else found.counts()


def _settle(corpus: RunCounts, found: LinkedRuns) -> LinkedRuns:
    return found.settled(corpus)


def _attest(
    shared: tuple[Ints, Sides[Wording]],
    texts: Sides[PreparedText],
    bitext: Bitext,
    runs: LinkedRuns,
    is_no_evidence: bool,
) -> Sides[Uses]:
    wanted, wordings = shared
    return attest(
        runs, wanted[:0] if is_no_evidence else wanted, texts, (bitext.source, bitext.target), wordings
    )
