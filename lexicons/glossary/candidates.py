"""All that is known of each linked pair of runs, gathered in one place for judging it."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from lexicons.entry import Kind, association
from lexicons.glossary.attestation import Uses, Written
from lexicons.glossary.citation import Speller, cite
from lexicons.glossary.linked_runs import RunCounts
from simr.arrays import Ints
from simr.bitext import Sides
from simr.tally import Tally


class Side(NamedTuple):
    """A candidate's word or term: its `text`, the words of its usual spelling, and how often it occurs.

    `continued` is the share of the links in which one and the same content word adjoins it.
    A label is sometimes written with a capital on its last word, as "Next Page" is.
    """

    text: str
    digest: int
    forms: tuple[int, ...]
    headwords: tuple[int, ...]
    uses: int
    continued: float
    is_function: bool
    is_label: bool


class Candidate(NamedTuple):
    """`contexts` counts the links that do not merely repeat another. `lengths` are its sides', rising.

    For two single words `terms` is the key of their pair of terms, and otherwise -1.
    """

    digest: int
    sides: Sides[Side]
    links: int
    contexts: int
    score: float
    lengths: list[int]
    terms: int
    kind: Kind

    @classmethod
    def of(cls, digest: int, source: Side, target: Side, links: int, contexts: int) -> Candidate:
        lengths = sorted((len(source.forms), len(target.forms)))
        terms = source.headwords[0] << 32 | target.headwords[0] if lengths[1] == 1 else -1
        score = association(links, source.uses, target.uses)
        return cls(digest, (source, target), links, contexts, score, lengths, terms, _kind(source, target))


def _kind(*sides: Side) -> Kind:
    if any(side.is_function for side in sides):
        return "function"
    cased = [side.text.split() for side in sides if side.text[0].lower() != side.text[0].upper()]
    if cased and all(words[0][0].isupper() and words[-1][0].isupper() for words in cased):
        return "name"
    return "term" if any(" " in side.text for side in sides) else "word"


def candidates_of(
    wanted: Ints, uses: Sides[Uses], counts: RunCounts, spellers: Sides[Speller]
) -> list[Candidate]:
    """Those of the `wanted` pairs that have links, best first."""
    pairs = len(wanted)
    links = counts.pairs.at(wanted)
    spellings = uses[0].spellings_by_pair(pairs), uses[1].spellings_by_pair(pairs)
    continued = [(side.continued(pairs) / np.maximum(links, 1)).tolist() for side in uses]
    contexts = links - np.maximum(uses[0].repeated(pairs), uses[1].repeated(pairs))
    count_of = [_counts_of(side, tally) for side, tally in zip(uses, counts, strict=False)]

    def candidate(pair: int) -> Candidate:
        written = spellings[0][pair], spellings[1][pair]
        usual = spellers[0].usual(written[0]), spellers[1].usual(written[1])
        source, target = (
            _side(text, usual[side], written[side], count_of[side], continued[side][pair], spellers[side])
            for side, text in enumerate(cite(spellers, usual, written))
        )
        return Candidate.of(int(wanted[pair]), source, target, int(links[pair]), int(contexts[pair]))

    found = (candidate(pair) for pair in range(pairs) if spellings[0][pair] and spellings[1][pair])
    return sorted(found, key=lambda each: (-each.score, each.sides[0].text, each.sides[1].text))


def _counts_of(uses: Uses, runs: Tally) -> dict[int, int]:
    digests = [written.digest for written in uses.written.values()]
    return dict(zip(digests, runs.at(np.array(digests, np.int64)).astype(int).tolist(), strict=True))


def _side(
    text: str,
    usual: Written,
    written: Iterable[Written],
    count_of: dict[int, int],
    continued: float,
    speller: Speller,
) -> Side:
    headwords = tuple(speller.terms[form] for form in usual.forms)
    is_function = all(speller.is_function[form] for form in usual.forms)
    is_label = (
        any(speller.forms[each.forms[-1]].istitle() for each in written)
        and speller.headwords[usual.forms[-1]].islower()
    )
    return Side(
        text, usual.digest, usual.forms, headwords, count_of[usual.digest], continued, is_function, is_label
    )
