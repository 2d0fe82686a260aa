"""Make a run's final entries from the model's word links."""

from collections.abc import Iterable
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np

from bootstrap.allocator import release_free_memory
from bootstrap.loop.round import Loop
from bootstrap.loop.steps.linking import Linked
from bootstrap.loop.steps.shards import shard_keys
from bootstrap.workers import PerDocument, Shards
from lexicons.cooccurrence import Associations
from lexicons.entry import Entry
from lexicons.glossary.attestation import LOW_BITS, Attested, Uses, attest, sum_uses
from lexicons.glossary.entries import Findings, Glossary, given_pairs, glossary_of, users_spellings
from lexicons.glossary.linked_runs import LinkedRuns, RunCounts
from lexicons.glossary.wording import Wording, WordUses, count_uses, wordings_of
from lexicons.selection import MIN_LINKS
from lexicons.word_alignment.inference import WordLinks
from simr.arrays import Ints, rows_of
from simr.axes.text import PreparedText
from simr.bitext import Bitext, Sides
from simr.boxes import Boxes
from simr.tally import Tally, add_up, rows_in_shard


class Compiled(NamedTuple):
    """The glossary, and each document's runs that stand for its entries."""

    glossary: Glossary
    runs: PerDocument[LinkedRuns]


def compile_glossary(
    loop: Loop, bitexts: PerDocument[Bitext], linked: Linked, known: Iterable[Entry]
) -> Compiled:
    """The user's `known` entries keep their spelling."""
    workers, prepared = loop.workers, loop.prepared
    languages = prepared.profile.source, prepared.profile.target
    wordings = _taught(loop, linked, workers.call(wordings_of, prepared.vocabularies, languages))
    given_words, given_phrases = given_pairs(loop.priors, prepared.terms, wordings)
    runs = workers.map(_find, (wordings, given_phrases), prepared.texts & linked.windows & linked.links)
    workers.set_aside(linked.links)
    phrases = dict(chain.from_iterable(map(dict.items, workers.gather(_given, None, runs))))
    release_free_memory()
    runs = workers.map(_settle, _repeated(loop, runs & linked.no_evidence), runs)
    release_free_memory()

    repeated = _repeated(loop, runs & linked.no_evidence)
    wanted = Tally.of(np.concatenate([repeated.pairs.keys, given_words, np.fromiter(phrases, np.int64)])).keys
    attested = _attested(loop, wanted, wordings, prepared.texts & bitexts & runs & linked.no_evidence)
    findings = Findings(wanted, attested, repeated, linked.clear, phrases)
    spelled = users_spellings(known, prepared.terms)
    glossary = workers.call(
        glossary_of, findings, prepared.vocabularies, wordings, languages, loop.priors, spelled
    )
    return Compiled(glossary, runs)


def _taught(loop: Loop, linked: Linked, wordings: Sides[Wording]) -> Sides[Wording]:
    documents = loop.prepared.texts & linked.windows & linked.links & linked.no_evidence
    source, target = loop.workers.total(_count_uses, wordings, documents, add_up)
    return wordings[0].taught(source), wordings[1].taught(target)


def _repeated(loop: Loop, documents: PerDocument[LinkedRuns, bool]) -> RunCounts:
    """The corpus's counts of the runs and the pairs that occur more than once."""
    lowest = shard_keys(loop.prepared.vocabularies)
    shards = Shards(len(lowest), partial(_counts_in_shard, lowest), _without_singles)
    return add_up(loop.workers.total_in_shards(_count_runs, None, documents, add_up, shards))


def _attested(
    loop: Loop,
    wanted: Ints,
    wordings: Sides[Wording],
    documents: PerDocument[Sides[PreparedText], Bitext, LinkedRuns, bool],
) -> Sides[Attested]:
    lowest = shard_keys(loop.prepared.vocabularies, range(max(len(wanted), 1)))
    shards = Shards(len(lowest), partial(_uses_in_shard, lowest), _summarised)
    parts = loop.workers.total_in_shards(_attest, (wanted, wordings), documents, sum_uses, shards)
    source, target = map(Attested.joined, zip(*parts, strict=True))
    return source, target


def _counts_in_shard(lowest: range, counts: RunCounts, shard: int) -> RunCounts:
    return RunCounts._make(rows_in_shard(tally, lowest, shard) for tally in counts)


def _without_singles(counts: RunCounts) -> RunCounts:
    return RunCounts._make(rows_of(tally, tally.amounts >= MIN_LINKS) for tally in counts)


def _uses_in_shard(pairs: range, uses: Sides[Uses], shard: int) -> Sides[Uses]:
    lowest = range(0, pairs.stop << LOW_BITS, pairs.step << LOW_BITS)
    source, target = (Uses._make(rows_in_shard(table, lowest, shard) for table in side) for side in uses)
    return source, target


def _summarised(uses: Sides[Uses]) -> Sides[Attested]:
    return Attested.of(uses[0]), Attested.of(uses[1])


def _count_uses(
    wordings: Sides[Wording],
    texts: Sides[PreparedText],
    windows: Boxes,
    links: WordLinks,
    is_no_evidence: bool,
) -> Sides[WordUses]:
    if is_no_evidence:
        windows, links = Boxes.none(), rows_of(links, slice(0))
    return count_uses((texts[0].axis, texts[1].axis), wordings, windows, links)


def _find(
    shared: tuple[Sides[Wording], Associations], texts: Sides[PreparedText], windows: Boxes, links: WordLinks
) -> LinkedRuns:
    wordings, given = shared
    return LinkedRuns.of((texts[0].axis, texts[1].axis), wordings, windows, links, given)


def _given(_: None, found: LinkedRuns) -> dict[int, int]:
    return found.given_pairs()


def _count_runs(_: None, found: LinkedRuns, is_no_evidence: bool) -> RunCounts:
    return RunCounts._make([Tally.sum([])] * 3) if is_no_evidence else found.counts()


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
