import pytest

from samples.invented import loop_for
from simr.matching.cognates import find_cognates
from simr.profile import CognateSettings


def matches(source, target, languages=("xx", "yy"), **knowledge) -> dict[tuple[str, str], bool]:
    """The first round's pairs of words, and whether each makes points for SIMR."""
    loop = loop_for(source, target, languages, **knowledge)
    predicate, (x, y) = loop.predicate(loop.first_state()), loop.prepared.terms
    pairs = zip(predicate.source, predicate.target, predicate.reliable.tolist(), strict=True)
    return {(x.display[a], y.display[b]): reliable for a, b, reliable in pairs if x.display[a][-1] != "-"}


@pytest.mark.parametrize(
    ("source", "target", "settings", "alike"),
    [
        ("gouvernement", "government", CognateSettings(), True),
        ("gouvernement", "government", CognateSettings(min_lcsr=10 / 12), True),
        ("gouvernement", "government", CognateSettings(min_lcsr=0.84), False),
        ("conseil", "conservative", CognateSettings(), False),
        ("lac", "lack", CognateSettings(), False),
        ("lac", "lack", CognateSettings(min_length=3), True),
        ("컴퓨터", "computer", CognateSettings(), True),
        ("лондон", "london", CognateSettings(), True),
        ("лондон", "london", CognateSettings(phonetic=False), False),
        ("컴퓨터", "government", CognateSettings(), False),
    ],
)
def test_cognates(source, target, settings, alike):
    found = find_cognates({source: 3}, {target: 5}, settings)
    assert list(zip(found.source, found.target, strict=True)) == [(3, 5)] * alike


@pytest.mark.parametrize("number", ["٢٠٢٠", "２０２０", "२०२०", "๒๐๒๐"])
def test_numbers_match_in_any_digits(number):
    assert matches(number, "2021 2020") == {(number, "2020"): True}


def test_punctuation_matches_across_scripts():
    assert set(matches("甲。乙？", "x. y?")) == {("。", "."), ("？", "?")}


def test_stop_words_and_faux_amis_are_no_cognates():
    texts = "on actuel président", "on actual president"
    assert set(matches(*texts)) == {("on", "on"), ("actuel", "actual"), ("président", "president")}
    assert set(matches(*texts, ("fr", "en"))) == {("président", "president")}


def test_a_seeded_stop_word_makes_no_points():
    found = matches("le chien", "the dog", ("fr", "en"), seed=[("le", "the"), ("chien", "dog")])
    assert found == {("le", "the"): False, ("chien", "dog"): True}


def test_a_rejected_pair_returns_neither_as_cognate_nor_as_seed():
    seed = [("정부", "government"), ("학교", "school")]
    rejected = [("컴퓨터", "Computer"), ("정부", "government")]
    found = matches(
        "컴퓨터 정부 학교", "computer government school", ("ko", "en"), seed=seed, rejected=rejected
    )
    assert set(found) == {("학교", "school")}
