"""Multi-word terms: runs of words that keep together, or that a lexicon lists.

A run is known by a hash of its headwords, so its inflected forms count as one.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints
from simr.axes.tokens import SPACED, Tokens, tokenise
from simr.axes.vocabulary import Vocabulary
from simr.languages.language import Language
from simr.tally import Tally, find

MAX_FOUND_WORDS = 3
MAX_LISTED_WORDS = 8
# A run must occur this often, and make up this share of its rarer end word's uses.
# Lower values offer the linker more terms and more chance neighbours.
MIN_OCCURRENCES = 3
MIN_COHESION = 0.1
# Listed as stop words or not, those above this share of the text and this count are taken for function words.
FUNCTION_WORD_SHARE, FUNCTION_WORD_COUNT = 0.01, 100
NO_RUNS = np.zeros(0, np.int64)
_MIXER = 0x5851F42D4C957F2D


class PhraseRules(NamedTuple):
    """Per spelling: whether it may begin, continue and end a phrase, its headword and that word's count."""

    begins: Flags
    continues: Flags
    ends: Flags
    headword: Ints
    counts: Floats

    @classmethod
    def of(cls, vocabulary: Vocabulary, language: Language) -> PhraseRules:
        count = vocabulary.count
        content = vocabulary.is_word & (count >= MIN_OCCURRENCES)
        word = content.copy()
        content &= count <= max(FUNCTION_WORD_SHARE * count.sum(), FUNCTION_WORD_COUNT)
        content[[vocabulary.terms[stop] for stop in language.stop_words if stop in vocabulary.terms]] = False
        headword = vocabulary.headword
        # Where words take particles, a particle closes the phrase.
        bare = np.array(
            [
                not language.paradigms or vocabulary.terms.get(form.lower()) == term
                for form, term in zip(vocabulary.forms, headword.tolist(), strict=True)
            ],
            dtype=bool,
        )
        ends = content[headword]
        return cls(ends & bare, word[headword] & bare, ends, headword, count[headword].astype(float))


class Phrases(NamedTuple):
    """The phrases' hashes in rising order, the most words in any, and the places of a lexicon's phrases."""

    hashes: Ints
    longest: int
    listed: dict[str, int]

    @classmethod
    def of(cls, runs: Ints, known: Iterable[str], vocabulary: Vocabulary, language: Language) -> Phrases:
        """The `frequent` runs, and those of the `known` words that are runs here."""
        listed, longest = _listed_runs(known, vocabulary, language)
        wanted = np.array(list(listed.values()), dtype=np.int64)
        hashes = np.union1d(runs, wanted)
        places = dict(zip(listed, find(hashes, wanted).tolist(), strict=True))
        return cls(hashes, max(longest, MAX_FOUND_WORDS), places)


class Occurrences(NamedTuple):
    """Where phrases occur: each one's place in `Phrases.hashes`, and its first and last token."""

    phrase: Ints
    first: Ints
    last: Ints


def weigh_runs(tokens: Tokens, form: Ints, rules: PhraseRules) -> Tally:
    """Tally one text's runs so that, summed over a corpus, a phrase reaches 1."""
    hashes, weights = [], []
    inner = rules.continues[form] & (tokens.spacing <= SPACED)
    for first, last, digest in _runs(rules.headword[form], rules.begins[form], inner, MAX_FOUND_WORDS):
        kept = rules.ends[form[last]]
        rarer = np.minimum(rules.counts[form[first[kept]]], rules.counts[form[last[kept]]])
        hashes.append(digest[kept])
        weights.append(1 / np.maximum(MIN_OCCURRENCES, MIN_COHESION * rarer))
    return Tally.of_scattered(np.concatenate(hashes), np.concatenate(weights))


def frequent(runs: Tally) -> Ints:
    """The hashes of the runs that carry enough weight."""
    return runs.keys[runs.amounts > 0.999]


def _listed_runs(
    words: Iterable[str], vocabulary: Vocabulary, language: Language
) -> tuple[dict[str, int], int]:
    """The hashes of those of a lexicon's `words` that are runs of this vocabulary's; and the longest run."""
    words = sorted(word for word in words if word not in vocabulary.terms)
    tokens = tokenise("\n".join(words), language)
    known = [vocabulary.inflected.get(form, vocabulary.terms.get(form, -1)) for form in tokens.forms]
    term = np.array(known, dtype=np.int64)[tokens.form]
    line = np.searchsorted(np.cumsum([len(word) + 1 for word in words]), tokens.start, side="right")
    is_first, is_last = np.diff(line, prepend=-1) > 0, np.diff(line, append=len(words)) > 0
    hashes: dict[str, int] = {}
    longest = 0
    for first, last, digest in _runs(term, is_first, ~is_last & (term >= 0), MAX_LISTED_WORDS):
        whole = is_last[last] & (term[last] >= 0)
        hashes.update(zip((words[at] for at in line[last[whole]]), digest[whole].tolist(), strict=True))
        longest = max(longest, (last - first)[whole].max(initial=0) + 1)
    return hashes, int(longest)


def locate(tokens: Tokens, term: Ints, phrases: Phrases) -> Occurrences:
    """Find the phrases in a text whose tokens have the headwords `term`."""
    found = [np.zeros((3, 0), dtype=np.int64)]
    # A table of the hashes' low bits spares most runs the binary search.
    maybe = np.zeros(1 << (16 * len(phrases.hashes)).bit_length(), dtype=bool)
    maybe[phrases.hashes & (len(maybe) - 1)] = True
    anywhere = np.ones(len(term), dtype=bool)
    for first, last, digest in _runs(term, anywhere, tokens.spacing <= SPACED, phrases.longest):
        tried = np.flatnonzero(maybe[digest & (len(maybe) - 1)])
        phrase = find(phrases.hashes, digest[tried])
        found.append(np.array([phrase, first[tried], last[tried]])[:, phrase >= 0])
    return Occurrences(*np.hstack(found))


def spellings(text: str, tokens: Tokens, found: Occurrences) -> Counter[tuple[int, str]]:
    """How often each phrase is written in each way."""
    spans = zip(tokens.start[found.first].tolist(), tokens.end[found.last].tolist(), strict=True)
    return Counter(zip(found.phrase.tolist(), (text[start:end] for start, end in spans), strict=True))


def citation(written: Counter[str], vocabulary: Vocabulary, language: Language) -> str:
    """A phrase as a dictionary would list it: the shortest of its common spellings, less any particle."""
    commonest = max(written.values())
    common = (spelling for spelling, count in written.items() if 5 * count >= commonest)
    phrase = " ".join(min(common, key=lambda s: (len(s), not s.islower(), -written[s], s)).split())
    head, _, last = phrase.rpartition(" ")
    if head and language.paradigms and last in vocabulary.forms:
        return f"{head} {vocabulary.display[vocabulary.headword[vocabulary.forms[last]]]}"
    return phrase


def _runs(term: Ints, begins: Flags, inner: Flags, longest: int) -> Iterator[tuple[Ints, Ints, Ints]]:
    """The first token, last token and hash of the runs of two words, then of three, and so on."""
    first = last = np.flatnonzero(begins)
    digest = term[first].astype(np.int64) + 1
    for _ in range(longest - 1):
        goes_on = inner[last] & (last + 1 < len(term))
        first, last = first[goes_on], last[goes_on] + 1
        digest = digest[goes_on] * _MIXER + term[last] + 1
        yield first, last, digest
