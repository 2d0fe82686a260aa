"""The pass over simplemma's tables finds what simplemma finds."""

from itertools import islice

import pytest
from simplemma.strategies import DictionaryLookupStrategy
from simplemma.strategies.dictionaries import DEFAULT_DICTIONARY_FACTORY

from simr.languages.language import Language
from simr.morphology import lemma_tables
from simr.morphology.lemmas import lemmas_of

ODD_WORDS = ["", "a", "don’t", "DON'T", "oʼclock", "סְפָרִים", "x" * 5000, "\ud800", "\U0010ffff"]


# Swahili's table is sorted from the ends of its words, and Hebrew's has no vowel points.
@pytest.mark.parametrize("code", ["en", "he", "sw"])
def test_words_get_the_lemmas_that_simplemma_gives(code):
    forms = list(islice(DEFAULT_DICTIONARY_FACTORY.get_dictionary(code), 0, None, 37))
    words = [word for word in (*forms, *(form[:-1] for form in forms), *ODD_WORDS) if "-" not in word]
    exact = DictionaryLookupStrategy().exact_lemma
    lemmas = {word: exact(word, code) for word in words if word != "\ud800"}
    expected = {word: lemma for word, lemma in lemmas.items() if lemma and " " not in lemma}
    assert len(expected) > 100
    assert lemmas_of(words, Language(code)) == expected


def test_a_hyphenated_word_takes_the_lemma_of_its_end():
    assert lemmas_of(["moon-horses"], Language("en"))["moon-horses"] == "moon-horse"


@pytest.mark.parametrize("change", [("_SIGNATURE", b"other"), ("_FOLDER", lemma_tables._FOLDER / "gone")])
def test_tables_in_an_unknown_form_or_place_are_left_to_simplemma(monkeypatch, change):
    monkeypatch.setattr(lemma_tables, *change)
    assert lemmas_of(["horses"], Language("en")) == {"horses": "horse"}
    assert lemmas_of(["horses"], Language("xx")) == {}
