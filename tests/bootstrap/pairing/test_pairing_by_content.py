"""Invented articles, whose two languages share nothing but the numbers in some of them."""

from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bootstrap.inputs.profiles import ProfileFile
from bootstrap.pairing import pair_by_content
from lexicons.entry import Entry
from samples.invented import DICTIONARY, invented_sentences, seeded

PROFILE = ProfileFile({}).profile(("xx", "yy"))
SEED = [Entry(*pair, origin="seed") for pair in DICTIONARY]
ARTICLES, SENTENCES = 30, 12


def articles(with_numbers=0):
    """Each side's articles, as lists of sentences. The first so many have a number in every sentence."""
    sides = invented_sentences(ARTICLES * SENTENCES)
    for side in sides:
        side[: with_numbers * SENTENCES] = (
            f"{1000 + place} {sentence}" for place, sentence in enumerate(side[: with_numbers * SENTENCES])
        )
    return [[side[at : at + SENTENCES] for at in range(0, len(side), SENTENCES)] for side in sides]


def paired(sources, targets, *knowledge):
    return pair_by_content(map(" ".join, sources), map(" ".join, targets), PROFILE, *knowledge)


def same_places(count):
    return [(place, place) for place in range(count)]


def test_the_pairs_that_numbers_show_teach_the_words_that_find_the_rest():
    assert paired(*articles(with_numbers=10)) == same_places(ARTICLES)


def test_a_seed_starts_what_has_nothing_in_common_unless_it_is_rejected():
    assert paired(*articles(), SEED) == same_places(ARTICLES)
    assert paired(*articles(), SEED, DICTIONARY) == []


@seeded(8)
@given(st.randoms(use_true_random=False))
def test_any_order_and_any_absences_give_just_the_true_pairs(random):
    kept = [random.sample(range(ARTICLES), random.randint(1, ARTICLES)) for _ in range(2)]
    sides = ([side[number] for number in numbers] for side, numbers in zip(articles(), kept, strict=True))
    found = [(kept[0][source], kept[1][target]) for source, target in paired(*sides, SEED)]
    assert found == [(number, number) for number in kept[0] if number in kept[1]]


def test_folders_without_translations_pair_nothing():
    sources, targets = articles(with_numbers=ARTICLES)
    assert paired(sources[:15], targets[15:], SEED) == []


def test_the_same_words_in_another_order_are_no_translation():
    sources, targets = articles()
    words = " ".join(targets[-1]).split()
    Random(0).shuffle(words)
    assert paired(sources, [*targets[:-1], words], SEED) == same_places(ARTICLES - 1)


def test_a_shared_quotation_is_no_translation():
    sources, targets = articles()
    quoting = targets[-2][:4] + targets[-1][4:]
    assert paired(sources[:-1], [*targets[:-2], quoting], SEED) == same_places(ARTICLES - 2)


def test_an_untranslated_copy_takes_no_partner():
    sources, targets = articles(with_numbers=ARTICLES)
    copies = [targets[0], [sources[1][0], *targets[1][1:]], targets[-1]]
    found = paired([*copies, *sources[:-1]], targets)
    assert found == [(place + len(copies), place) for place in range(ARTICLES - 1)]


def test_two_folders_of_the_same_texts_pair_nothing():
    sources, _ = articles(with_numbers=ARTICLES)
    assert paired(sources, sources[::-1]) == []


def test_duplicates_are_paired_in_order_as_far_as_both_sides_have_them():
    sources, targets = articles()
    found = paired([*sources, *[sources[0]] * 9, sources[1]], [*targets, targets[1]], SEED)
    assert found == [*same_places(ARTICLES), (ARTICLES + 9, ARTICLES)]


def test_each_version_of_an_article_finds_its_own_translation():
    sources, targets = ([*side[:-1], side[0][:-2] + side[-1][:2]] for side in articles())
    assert paired(sources, targets, SEED) == same_places(ARTICLES)


@pytest.mark.parametrize("fault", ["preface", "cut short", "half translated"])
def test_an_incomplete_translation_is_paired(fault):
    sources, targets = articles()
    sources[0] = {
        "preface": sources[-1] + sources[0],
        "cut short": sources[0][:5],
        "half translated": sources[0][:6] + targets[0][6:],
    }[fault]
    assert paired(sources[:-1], targets[:-1], SEED) == same_places(ARTICLES - 1)


@seeded(40)
@given(*[st.lists(st.text("ab 1.가\n", max_size=30), max_size=4)] * 2)
def test_odd_texts_are_each_in_one_pair_at_most(sources, targets):
    found = pair_by_content(sources, targets, PROFILE)
    for side, texts in enumerate((sources, targets)):
        places = [pair[side] for pair in found]
        assert len(set(places)) == len(places)
        assert all(texts[place].strip() for place in places)


def test_empty_texts_keep_their_places():
    sources, targets = articles()
    assert paired([[], sources[0]], [[" "], [], targets[0]], SEED) == [(1, 2)]
