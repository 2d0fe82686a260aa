"""Tokenise once: from bitexts to the axes that every round reuses.

The documents are read where they are held. Only counts come back, to make one vocabulary for all.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Set
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from bootstrap.loop.steps.shards import shard_keys
from bootstrap.workers import PerDocument, Shards, Value, Workers
from simr.arrays import Ints
from simr.axes.axis import lay_axis
from simr.axes.boundaries import find_boundaries
from simr.axes.composition import Offsets, compose
from simr.axes.documents import Documents
from simr.axes.forms import FormCounts, RunningFormCounts
from simr.axes.layout import layouts_of
from simr.axes.phrases import (
    NO_RUNS,
    Occurrences,
    PhraseRules,
    Phrases,
    frequent,
    locate,
    spellings,
    weigh_runs,
)
from simr.axes.shapes import FormShapes, learned_abbreviations
from simr.axes.terms import Terms
from simr.axes.text import PreparedText
from simr.axes.tokens import Tokens, tokenise
from simr.axes.vocabulary import Vocabulary
from simr.bitext import Marks, Sides
from simr.bundles import Bundle
from simr.cores import both
from simr.errors import InputError
from simr.languages.language import Language
from simr.lines import line_spans
from simr.profile import Profile
from simr.tally import Tally, add_up, rows_in_shard


class Prepared(NamedTuple):
    """Each document's two texts, the words of all, their profile, and the abbreviations that they show."""

    texts: PerDocument[Sides[PreparedText]]
    terms: Sides[Terms]
    vocabularies: Sides[Vocabulary]
    profile: Profile
    abbreviations: Sides[set[str]]


class Analysed(NamedTuple):
    """The `terms` of all documents, and the last step in preparing them, which can run beside other work."""

    terms: Sides[Terms]
    lay_out: Callable[[], Prepared]


class Tokenised(NamedTuple):
    text: str
    offsets: Offsets
    tokens: Tokens
    marks: Marks
    origins: Ints


def analyse(
    bundles: PerDocument[Bundle],
    profile: Profile,
    known: Sides[Set[str]],
    workers: Workers,
    *,
    lines: bool,
    discover: bool,
) -> Analysed:
    """`known` are the starting lexicon's folded words. Phrases beyond those are sought only to `discover`."""
    languages = profile.languages
    tokenised = workers.map(_tokenise, (languages, lines), bundles)

    counts = workers.total(_count_forms, languages, tokenised, _add_forms)
    vocabularies, shapes, abbreviations = workers.call(_vocabularies, counts, languages, known)
    forms = workers.map(_number_forms, _each(lambda side: vocabularies[side].forms), tokenised)

    runs = (
        _frequent_runs(workers, vocabularies, languages, tokenised & forms)
        if discover
        else (NO_RUNS, NO_RUNS)
    )
    phrases = workers.call(_on_both, Phrases.of, runs, known, vocabularies, languages)
    found = workers.map(
        _locate, (phrases, _each(lambda side: vocabularies[side].headword)), tokenised & forms
    )
    written = workers.total(_spell, None, tokenised & found, add_up)
    terms = workers.call(_on_both, Terms.of, vocabularies, phrases, written, languages)

    plans = _each(
        lambda side: Plan(vocabularies[side], terms[side].of_phrase, shapes[side], languages[side], lines)
    )

    def lay_out() -> Prepared:
        texts = workers.map(_lay_out, plans, tokenised & forms & found)
        return Prepared(texts, terms, vocabularies, profile, abbreviations)

    return Analysed(terms, lay_out)


def _vocabularies(
    counts: Sides[FormCounts], languages: Sides[Language], known: Sides[Set[str]]
) -> tuple[Sides[Vocabulary], Sides[FormShapes], Sides[set[str]]]:
    vocabularies = _on_both(Vocabulary.of, counts, languages, known, counts[::-1])
    return (
        vocabularies,
        _on_both(FormShapes.of, counts, vocabularies, languages),
        _on_both(learned_abbreviations, counts),
    )


def _frequent_runs(
    workers: Workers,
    vocabularies: Sides[Vocabulary],
    languages: Sides[Language],
    texts: PerDocument[Sides[Tokenised], Sides[Ints]],
) -> Sides[Ints]:
    rules = workers.call(_on_both, PhraseRules.of, vocabularies, languages)
    lowest = shard_keys(vocabularies)
    shards = Shards(len(lowest), partial(_runs_in_shard, lowest), partial(_on_both, frequent))
    source, target = map(
        np.concatenate, zip(*workers.total_in_shards(_weigh_runs, rules, texts, add_up, shards), strict=True)
    )
    return source, target


def _runs_in_shard(lowest: range, runs: Sides[Tally], shard: int) -> Sides[Tally]:
    return _on_both(lambda tally: rows_in_shard(tally, lowest, shard), runs)


class Plan(NamedTuple):
    """All that is needed to lay out one side of any document."""

    vocabulary: Vocabulary
    phrase_term: Ints
    shapes: FormShapes
    language: Language
    lines: bool


def _each(job: Callable[[int], Value]) -> Sides[Value]:
    return both(lambda: job(0), lambda: job(1))


def _on_both(function: Callable[..., Value], *arguments: Sides[Any]) -> Sides[Value]:
    source, target = map(function, *arguments)
    return source, target


def _tokenise(shared: tuple[Sides[Language], bool], bundle: Bundle) -> Sides[Tokenised]:
    (languages, lines), bitext = shared, bundle.joined

    def tokenised(side: int) -> Tokenised:
        text, offsets = compose((bitext.source, bitext.target)[side], bitext.marks[side], lines=lines)
        tokens = tokenise(text, languages[side])
        origins = offsets.compose_spans(tuple(map(tuple, bundle.extents[side].tolist())))[:, 0]
        sizes = np.diff(np.searchsorted(tokens.start, origins), append=len(tokens.start))
        if not sizes.all():
            raise InputError(
                bundle.documents[int(sizes.argmin())].name, f"the {('source', 'target')[side]} has no text"
            )
        return Tokenised(text, offsets, tokens, bitext.marks[side], origins)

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
    source, target = texts
    layouts = (
        None
        if plans[0].lines
        else layouts_of((source.tokens, target.tokens), (source.origins, target.origins))
    )

    def laid_out(side: int) -> PreparedText:
        plan, (text, offsets, tokens, marks, origins) = plans[side], texts[side]
        axis = lay_axis(tokens, forms[side], plan.vocabulary, found[side], plan.phrase_term, len(text))
        return PreparedText(
            axis,
            find_boundaries(tokens, forms[side], plan.shapes, plan.language, layouts and layouts[side]),
            line_spans(text, trimmed=True) if plan.lines else None,
            offsets,
            marks,
            Documents.of(axis, origins),
        )

    return _each(laid_out)
