"""The headword that each spelling stands for, by whatever is known of its language."""

import re
from collections.abc import Mapping, Set
from itertools import compress
from typing import NamedTuple

from simr.axes.forms import FormCounts
from simr.folding import fold
from simr.languages.language import Language
from simr.languages.scripts import TSHEG, is_letter
from simr.morphology.affixes import strip_affixes, with_verbal_nouns
from simr.morphology.lemmas import lemmas_of

# A word is a name unless this share of its uses inside sentences is in lower case.
MIN_LOWER_CASE_SHARE = 0.15
MAX_ACRONYM_LETTERS = 4
# A spelling is copied if the other text has it at least this often for each use in this one.
MIN_COPIED_SHARE = 0.3
# A copied or capitalised word takes a table's headword only if the text has that so often for each use.
# Lower joins more plurals, and takes more code and names for common words: span for spin.
MIN_HEADWORD_SHARE = 0.2


class Headwords(NamedTuple):
    """Per spelling, its folded form and its headword's; and how each folded headword is written.

    `in_table` are the folded headwords that a lemma table vouches for.
    """

    folded: list[str]
    keys: list[str]
    written: dict[str, str]
    in_table: set[str]


def find_headwords(
    counts: FormCounts, language: Language, known: Set[str], elsewhere: Mapping[str, int]
) -> Headwords:
    """`known` are the starting lexicon's folded words, and `elsewhere` counts the other text's spellings."""
    folded = [fold(form) for form in counts.forms]
    usual = _usual_spellings(counts, folded)
    uses = dict.fromkeys(usual, 0)
    for key, total in zip(folded, counts.total.tolist(), strict=True):
        uses[key] += total
    words = [key for key in usual if key and is_letter(key[0])]
    if language.has_affix_rules:
        found = strip_affixes(words, [uses[word] for word in words], language, known)
        names, lemmas = with_verbal_nouns(dict(zip(words, found, strict=True)), uses, language), {}
    else:
        lemmas = _lemmas(words, usual, uses, set(compress(folded, counts.inside)), language)
        names = {word: _cited(usual[word]) or lemmas.get(word, word) for word in words}
        own = dict(zip(counts.forms, counts.total.tolist(), strict=True))
        for word, name in names.items():
            is_copied = elsewhere.get(usual[word], 0) >= MIN_COPIED_SHARE * own.get(usual[word], 1)
            if is_copied and uses.get(name.lower(), 0) < MIN_HEADWORD_SHARE * uses[word]:
                names[word] = word
    names = _amended(names, language, known)
    for word, name in names.items() if language.forms else ():
        if listed := language.forms.get(word) or language.forms.get(name.lower()):
            names[word] = listed.capitalize() if listed.islower() and usual[word].istitle() else listed

    key_of = {word: word if name == word else fold(name) for word, name in names.items()}
    keys, written = [], {}
    for form, word in zip(counts.forms, folded, strict=True):
        is_whole = word not in names or _is_acronym(form)
        keys.append(key := word if is_whole else key_of[word])
        if key not in written:
            written[key] = usual.get(key, form if is_whole else names[word])
    return Headwords(folded, keys, written, {key_of[word] for word in lemmas if names[word] == lemmas[word]})


def _usual_spellings(counts: FormCounts, folded: list[str]) -> dict[str, str]:
    """How each folded word is cased where no sentence start forces a capital on it."""
    weights = counts.inside + counts.total / 1000  # Other uses only break ties.
    usual: dict[str, str] = {}
    best: dict[str, float] = {}
    for form, key, weight in zip(counts.forms, folded, weights.tolist(), strict=True):
        if form.islower():
            weight /= MIN_LOWER_CASE_SHARE
        if weight > best.get(key, 0):
            usual[key], best[key] = form, weight
    return usual


def _lemmas(
    words: list[str], usual: dict[str, str], uses: Mapping[str, int], inside: Set[str], language: Language
) -> dict[str, str]:
    """`inside` are the words seen inside a sentence. Corrects `usual` where the table knows better."""
    spellings = [usual[word] for word in words]
    lemma = lemmas_of([*spellings, *compress(words, map(str.istitle, spellings))], language).get
    lemmas = {}
    for word in words:
        if found := lemma(usual[word]):
            lemmas[word] = found
        elif usual[word].istitle() and (found := lemma(word)):
            # A capital makes no name of a word that only starts sentences, or whose headword is in use.
            if word not in inside:
                lemmas[word], usual[word] = found, word
            elif found != word and uses.get(found, 0) >= MIN_HEADWORD_SHARE * uses[word]:
                lemmas[word] = found
    return lemmas


def _cited(spelling: str) -> str | None:
    """The headword of U.S, whose last full stop is a token, or of a Tibetan syllable with its dot."""
    if "." in spelling:
        return spelling + "."
    return spelling[:-1] if spelling.endswith(TSHEG) else None


def _amended(names: dict[str, str], language: Language, known: Set[str]) -> dict[str, str]:
    """Each word's headword once the language's exceptions have had their say."""
    invariable = re.compile(language.invariable or "(?!)", re.VERBOSE).fullmatch
    names = names | {word: word for word in filter(invariable, names)}
    amended = {name: name for name in names.values()}
    for pattern, replacement, if_attested in language.rewrites:
        headwords, rule = set(amended.values()), re.compile(pattern)
        rewritten = {name: rule.sub(replacement, name) for name in filter(rule.search, headwords)}
        if if_attested:
            rewritten = {name: new for name, new in rewritten.items() if new in headwords or new in known}
        amended |= {name: rewritten[so_far] for name, so_far in amended.items() if so_far in rewritten}
    return {word: amended[name] for word, name in names.items()}


def _is_acronym(form: str) -> bool:
    return form.isupper() and 1 < len(form) <= MAX_ACRONYM_LETTERS and form.isalpha()
