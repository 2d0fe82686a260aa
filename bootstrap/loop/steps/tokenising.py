"""Tokenise once: from bitexts to the axes that every round reuses.

The documents are read where they are held. Only counts come back, to make one vocabulary for all.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Set
from typing import NamedTuple

import numpy as np

from bootstrap.workers import PerDocument, Value, Workers
from simr.arrays import Ints
from simr.axes.axis import lay_axis
from simr.axes.boundaries import find_boundaries
from simr.axes.composition import Offsets, compose
from simr.axes.forms import FormCounts, RunningFormCounts
from simr.axes.layout import is_verse
from simr.axes.phrases import Occurrences, PhraseRules, Phrases, locate, spellings, weigh_runs
from simr.axes.shapes import FormShapes, learned_abbreviations
from simr.axes.terms import Terms
from simr.axes.text import PreparedText
from simr.axes.tokens import Tokens, tokenise
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Bitext, Marks, Sides
from simr.errors import InputError
from simr.kernel import both
from simr.languages.language import Language
from simr.lines import line_spans
from simr.profile import Profile
from simr.tally import RunningTally, Tally, add_up


class Prepared(NamedTuple):
    """Each document's two texts, the words of all, their profile, and the abbreviations that they show."""

    texts: PerDocument[Sides[PreparedText]]
    terms: Sides[Terms]
    vocabularies: Sides[Vocabulary]
    profile: Profile
    abbreviations: Sides[set[str]]


class Tokenised(NamedTuple):
    text: str
    offsets: Offsets
    tokens: Tokens
    marks: Marks


def prepare(
    bitexts: PerDocument[Bitext],
    profile: Profile,
    known: Sides[Set[str]],
    workers: Workers,
    *,
    lines: bool,
    discover: bool,
) -> Prepared:
    """`known` are the starting lexicon's folded words. Phrases beyond those are sought only to `discover`."""
    languages = profile.languages
    tokenised = workers.map(_tokenise, (languages, lines), bitexts)

    counts = workers.total(_count_forms, languages, tokenised, _add_forms)
    vocabularies = _each(
        lambda side: Vocabulary.of(counts[side], languages[side], known[side], counts[1 - side])
    )
    forms = workers.map(_number_forms, _each(lambda side: vocabularies[side].forms), tokenised)

    runs = RunningTally(), RunningTally()
    if discover:
        rules = _each(lambda side: PhraseRules.of(vocabularies[side], languages[side]))
        for source_runs, target_runs in workers.gather(_weigh_runs, rules, tokenised & forms):
            runs[0].add(source_runs)
            runs[1].add(target_runs)
    phrases = _each(
        lambda side: Phrases.of(runs[side].result(), known[side], vocabularies[side], languages[side])
    )
    found = workers.map(
        _locate, (phrases, _each(lambda side: vocabularies[side].headword)), tokenised & forms
    )
    written = workers.total(_spell, None, tokenised & found, add_up)
    terms = _each(lambda side: Terms.of(vocabularies[side], phrases[side], written[side], languages[side]))

    shapes = _each(lambda side: FormShapes.of(counts[side], vocabularies[side], languages[side]))
    plans = _each(
        lambda side: Plan(vocabularies[side], terms[side].of_phrase, shapes[side], languages[side], lines)
    )
    texts = workers.map(_lay_out, plans, tokenised & forms & found)
    return Prepared(
        texts, terms, vocabularies, profile, _each(lambda side: learned_abbreviations(counts[side]))
    )


class Plan(NamedTuple):
    """All that is needed to lay out one side of any document."""

    vocabulary: Vocabulary
    phrase_term: Ints
    shapes: FormShapes
    language: Language
    lines: bool


def _each(job: Callable[[int], Value]) -> Sides[Value]:
    return both(lambda: job(0), lambda: job(1))


def _tokenise(shared: tuple[Sides[Language], bool], bitext: Bitext) -> Sides[Tokenised]:
    languages, lines = shared

    def tokenised(side: int) -> Tokenised:
        text, offsets = compose((bitext.source, bitext.target)[side], bitext.marks[side], lines=lines)
        tokens = tokenise(text, languages[side])
        if not tokens.forms:
            raise InputError(bitext.name, f"the {('source', 'target')[side]} has no text")
        return Tokenised(text, offsets, tokens, bitext.marks[side])

    return _each(tokenised)


def _count_forms(languages: Sides[Language], texts: Sides[Tokenised]) -> Sides[FormCounts]:
    return _each(lambda side: FormCounts.of(texts[side].tokens, languages[side]))


def _add_forms(documents: Iterable[Sides[FormCounts]]) -> Sides[FormCounts]:
    source, target = RunningFormCounts(), RunningFormCounts()
    for counted in documents:
        source.add(counted[0])
        target.add(counted[1])
    return source.result(), target.result()


def _number_forms(numbers: Sides[dict[str, int]], texts: Sides[Tokenised]) -> Sides[Ints]:
    """Each token's spelling as the shared vocabulary numbers it."""

    def numbered(side: int) -> Ints:
        tokens = texts[side].tokens
        return np.array([numbers[side][form] for form in tokens.forms], dtype=np.int32)[tokens.form]

    return _each(numbered)


def _weigh_runs(rules: Sides[PhraseRules], texts: Sides[Tokenised], forms: Sides[Ints]) -> Sides[Tally]:
    return _each(lambda side: weigh_runs(texts[side].tokens, forms[side], rules[side]))


def _locate(
    shared: tuple[Sides[Phrases], Sides[Ints]], texts: Sides[Tokenised], forms: Sides[Ints]
) -> Sides[Occurrences]:
    phrases, headwords = shared
    return _each(lambda side: locate(texts[side].tokens, headwords[side][forms[side]], phrases[side]))


def _spell(_: None, texts: Sides[Tokenised], found: Sides[Occurrences]) -> Sides[Counter[tuple[int, str]]]:
    return _each(lambda side: spellings(texts[side].text, texts[side].tokens, found[side]))


def _lay_out(
    plans: Sides[Plan], texts: Sides[Tokenised], forms: Sides[Ints], found: Sides[Occurrences]
) -> Sides[PreparedText]:
    verse = is_verse(texts[0].tokens, texts[1].tokens)

    def laid_out(side: int) -> PreparedText:
        plan, (text, offsets, tokens, marks) = plans[side], texts[side]
        return PreparedText(
            lay_axis(tokens, forms[side], plan.vocabulary, found[side], plan.phrase_term, len(text)),
            find_boundaries(tokens, forms[side], plan.shapes, plan.language, plan.lines, verse),
            line_spans(text, trimmed=True) if plan.lines else None,
            offsets,
            marks,
        )

    return _each(laid_out)
