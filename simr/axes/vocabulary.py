"""One side's terms: the units that the predicate matches and the lexicon lists.

Every spelling stands for one headword. It is over-generated into parts as well, so that a rare
compound or inflection can still match through something that the predicate knows.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Set
from dataclasses import dataclass
from itertools import chain, compress

import numpy as np

from simr.arrays import Flags, Ints, offsets_of, ranges
from simr.axes.forms import FormCounts
from simr.folding import fold
from simr.languages.language import Language
from simr.languages.scripts import is_han, is_letter, is_syllabic
from simr.morphology.affixes import bound_forms
from simr.morphology.headwords import find_headwords

# What is cut off something else in this share of its uses is no word.
MIN_CUT_SHARE = 0.7
# Shorter parts of compounds match more often by accident.
MIN_PART_LETTERS, MIN_PART_SYLLABLES = 4, 2
# Letters that must precede a compound's last word.
MIN_FIRST_PART = 3
MAX_WORD_LENGTH = 40
STEM_LETTERS = 5


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """`forms` and `terms` number the spellings and the folded terms; the arrays go by those numbers.

    The parts of spelling f are rows `part_offsets[f]:part_offsets[f + 1]` of `parts`, each
    a term with its start and end in the spelling. `inflected` finds the headword of a folded spelling
    that is not one itself. `in_table` are the terms that a lemma table vouches for.
    `uses` counts a term as a whole word, and `count` as a part too; `opening` are its uses after no word.
    """

    forms: dict[str, int]
    headword: Ints
    part_offsets: Ints
    parts: Ints
    terms: dict[str, int]
    display: list[str]
    count: Ints
    is_word: Flags
    inflected: dict[str, int]
    in_table: set[str]
    uses: Ints
    opening: Ints

    @classmethod
    def of(
        cls, counts: FormCounts, language: Language, known: Set[str], other: FormCounts | None = None
    ) -> Vocabulary:
        """Analyse a corpus's spellings, given the starting lexicon's folded words and the `other` side's."""
        elsewhere = dict(zip(other.forms, other.total.tolist(), strict=True)) if other else {}
        folded, keys, written, in_table = find_headwords(counts, language, known, elsewhere)
        terms = {key: term for term, key in enumerate(written)}
        display = list(written.values())
        headword = np.array([terms[key] for key in keys], dtype=np.int32)
        inflected = {
            key: term for key, term in zip(folded, headword.tolist(), strict=True) if key not in terms
        }
        # A decision or an entry may name a form that only another text had.
        for form, word in language.forms.items():
            if form not in terms and (key := fold(word)) in terms:
                inflected.setdefault(form, terms[key])
        bound = bound_forms(language) | _cut_stems(counts, language) | _scraps(counts, headword, terms)
        is_word = [is_letter(key[:1] or " ") and key not in bound for key in terms]

        whole_words = set(compress(terms, is_word)) | (known - inflected.keys())
        parts_of = [
            list(_parts(key, whole_words)) if word else [] for key, word in zip(terms, is_word, strict=True)
        ]
        rows: list[int] = []
        for part, start in chain.from_iterable(parts_of):
            if part not in terms:
                terms[part] = len(terms)
                display.append(part)
                is_word.append(part in known)
            rows += terms[part], start, start + len(part)
        part_offsets, parts = _parts_of_forms(counts.forms, headword, list(map(len, parts_of)), rows)
        uses = np.bincount(headword, counts.total, len(terms))
        count = uses + np.bincount(parts[:, 0], np.repeat(counts.total, np.diff(part_offsets)), len(terms))
        return cls(
            {form: number for number, form in enumerate(counts.forms)},
            headword,
            part_offsets,
            parts,
            terms,
            display,
            count.astype(np.int64),
            np.array(is_word, dtype=bool),
            inflected,
            in_table,
            uses.astype(np.int64),
            np.bincount(headword, counts.total - counts.inside, len(terms)).astype(np.int64),
        )

    def inflections(self) -> dict[str, list[str]]:
        """The spellings of each word that differ from its headword."""
        found: dict[str, list[str]] = defaultdict(list)
        for form, term in zip(self.forms, self.headword.tolist(), strict=True):
            if self.is_word[term] and form.lower() != self.display[term].lower():
                found[self.display[term]].append(form)
        return found


def _cut_stems(counts: FormCounts, language: Language) -> set[str]:
    """Spellings that are no words, because a segmenter nearly always cut an ending off them."""
    cut = compress(counts.forms, (counts.inflected >= MIN_CUT_SHARE * counts.total).tolist())
    return {fold(form) for form in cut if language.stem and re.fullmatch(language.stem, form)}


def _scraps(counts: FormCounts, headword: Ints, terms: Iterable[str]) -> set[str]:
    """Headwords that are no words, because they nearly always hang on a longer one: the s of Anna's."""
    margin = np.bincount(headword, MIN_CUT_SHARE * counts.total - counts.attached)
    return set(compress(terms, (margin <= 0).tolist()))


def _parts_of_forms(forms: list[str], headword: Ints, sizes: list[int], rows: list[int]) -> tuple[Ints, Ints]:
    """Give each spelling its headword's parts, of which `rows` has so many for each, cut to its length."""
    part_counts = np.array(sizes, dtype=np.int64)
    chosen = ranges(offsets_of(part_counts)[headword], part_counts[headword])
    term, start, end = np.array(rows, dtype=np.int32).reshape(-1, 3)[chosen].T
    length = np.repeat(np.fromiter(map(len, forms), np.int32), part_counts[headword])
    parts = np.column_stack([term, np.minimum(start, length - 1), np.minimum(end, length)])
    return offsets_of(part_counts[headword]), parts


def _parts(word: str, words: Container[str]) -> Iterator[tuple[str, int]]:
    """A word's parts and where they start: a compound's first and last word, its stem, its ideographs."""
    if not 1 < len(word) <= MAX_WORD_LENGTH:
        return
    syllabic = is_syllabic(word)
    shortest = MIN_PART_SYLLABLES if syllabic else MIN_PART_LETTERS
    for size in range(len(word) - 1, shortest - 1, -1):
        if word[:size] in words:
            yield word[:size], 0
            break
    for start in range(1 if syllabic else MIN_FIRST_PART, len(word) - shortest + 1):
        if word[start:] in words:
            yield word[start:], start
            break
    if syllabic:
        for at, character in enumerate(word):
            if is_han(character):
                yield character, at
    elif len(word) > STEM_LETTERS:
        yield word[:STEM_LETTERS] + "-", 0
