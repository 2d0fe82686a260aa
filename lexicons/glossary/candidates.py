"""All that is known of each linked pair of runs, gathered in one place for judging it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from lexicons.entry import Kind, association
from lexicons.glossary.attestation import Attested
from lexicons.glossary.citation import Speller, Usual
from lexicons.glossary.linked_runs import RunCounts
from simr.arrays import Ints
from simr.bitext import Sides
from simr.tally import Tally


@dataclass(slots=True)
class Side:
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


@dataclass(slots=True)
class Candidate:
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


def _kind(source: Side, target: Side) -> Kind:
    if source.is_function or target.is_function:
        return "function"
    cased = [text.split() for text in (source.text, target.text) if text[0].lower() != text[0].upper()]
    if cased and all(words[0][0].isupper() and words[-1][0].isupper() for words in cased):
        return "name"
    return "term" if " " in source.text or " " in target.text else "word"


def candidates_of(
    wanted: Ints, attested: Sides[Attested], repeated: RunCounts, spellers: Sides[Speller]
) -> list[Candidate]:
    """Those of the `wanted` pairs that have links, best first. `repeated` lacks the runs that occur once."""
    pairs, links = Tally.of(attested[0].written.pair, attested[0].written.times)
    contexts = links - np.maximum(attested[0].repeated.at(pairs), attested[1].repeated.at(pairs))
    usual = spellers[0].usual(attested[0].written), spellers[1].usual(attested[1].written)

    def sides(side: int) -> Iterator[Side]:
        speller, other = spellers[side], spellers[1 - side]
        uses = np.maximum(repeated[side].at(np.array([each.digest for each in usual[side]], np.int64)), 1)
        texts = map(speller.cite, usual[side], repeat(other), usual[1 - side])
        continued = attested[side].continued.at(pairs) / links
        return map(_side, texts, usual[side], uses.astype(int).tolist(), continued.tolist(), repeat(speller))

    counts = links.astype(int).tolist(), contexts.astype(int).tolist()
    found = map(Candidate.of, wanted[pairs].tolist(), sides(0), sides(1), *counts)
    return sorted(found, key=lambda each: (-each.score, each.sides[0].text, each.sides[1].text))


def _side(text: str, usual: Usual, uses: int, continued: float, speller: Speller) -> Side:
    headwords = tuple(map(speller.terms.__getitem__, usual.forms))
    is_function = all(map(speller.is_function.__getitem__, usual.forms))
    is_label = usual.is_titled and speller.headwords[usual.forms[-1]].islower()
    return Side(text, usual.digest, usual.forms, headwords, uses, continued, is_function, is_label)
