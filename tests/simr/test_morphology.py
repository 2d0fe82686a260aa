"""Learning word forms and the spelling of names, on invented languages whose truth is known."""

from collections import Counter
from difflib import SequenceMatcher
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.stats import chi2_contingency

from samples.invented import seeded
from simr.languages.language import Affixes
from simr.matching.cognates import find_cognates
from simr.matching.spelling import learn_romanisation
from simr.morphology.agreement import TRANSLATION_COST, agreement
from simr.morphology.base_forms import Usage
from simr.morphology.pooling import Standing, Words, pool_forms
from simr.morphology.stems import pairs_sharing_a_stem
from simr.profile import CognateSettings

SUFFIXES = ["{}", "{}", "{}", "{}ssa", "{}lle", "{}n", "{}iden"]
PREFIXES = ["u{}", "u{}", "u{}", "ama{}", "ngo{}", "kwe{}"]


def stems(count):
    random = Random(1)
    syllables = [consonant + vowel for consonant in "bdghkmprtv" for vowel in "aeiou"]
    return list(dict.fromkeys("".join(random.choices(syllables, k=3)) for _ in range(2 * count)))[:count]


def matrix(rows, columns):
    dense = np.zeros((len(rows), columns), np.int32)
    for number, row in enumerate(rows):
        dense[number, row] = 1
    return csr_array(dense)


def learn(roots, patterns, standings=None, listed=None, lines=800):
    """Inflect a text whose nth root has translation n. Gives roots and headwords by form, and affixes."""
    random = Random(2)
    weights = [1 / (rank + 10) for rank in range(len(roots))]
    meanings = [random.choices(range(len(roots)), weights, k=8) for _ in range(lines)]
    text = [[(random.choice(patterns).format(roots[n]), roots[n]) for n in line] for line in meanings]
    root_of = dict(token for line in text for token in line)
    uses = Counter(form for line in text for form, _ in line)
    numbers = {form: number for number, form in enumerate(uses)}
    opening = Counter(line[0][0] for line in text)
    usage = (np.array([counts.get(form, 0) for form in uses]) for counts in (uses, opening, standings or {}))
    words = Words(
        list(uses),
        Usage(*usage),
        matrix([[numbers[form] for form, _ in line] for line in text], len(uses)),
    )
    headword, affixes = pool_forms(words, matrix(meanings, len(roots)), listed or Affixes())
    return root_of, {form: words.spellings[head] for form, head in zip(uses, headword, strict=True)}, affixes


@pytest.mark.parametrize(
    ("patterns", "affixes"),
    [(SUFFIXES, ([], ["iden", "lle", "n", "ssa"])), (PREFIXES, (["ama", "kwe", "ngo", "u"], []))],
)
def test_forms_pool_under_a_real_base_form_and_show_their_affixes(patterns, affixes):
    root_of, headword, found = learn(stems(400), patterns)
    base = {form: patterns[0].format(root) for form, root in root_of.items()}
    assert np.mean([headword[form] == base[form] for form in headword if base[form] in headword]) > 0.97
    assert np.mean([root_of[word] == root_of[form] for form, word in headword.items()]) > 0.99
    assert tuple(map(sorted, found)) == affixes


def test_words_that_only_look_inflected_stay_apart():
    roots = stems(400)
    roots[11] = roots[10] + "lla"
    _, headword, _ = learn(roots, SUFFIXES)
    assert headword[roots[11] + "ssa"] == roots[11] != headword[roots[10] + "ssa"]


def test_a_language_without_affixes_pools_nothing():
    short = list(dict.fromkeys(root[:size] for root in stems(200) for size in (4, 6)))
    _, headword, affixes = learn(short, ["{}"])
    assert all(form == word for form, word in headword.items())
    assert affixes == Affixes()


def test_a_known_word_heads_its_pool_and_two_listed_words_never_share_one():
    first, second, *_ = roots = stems(400)
    standings = {first + "lle": Standing.STORED, second: Standing.LISTED, second + "n": Standing.LISTED}
    _, headword, _ = learn(roots, SUFFIXES, standings)
    assert headword[first] == first + "lle"
    assert (headword[second], headword[second + "n"]) == (second, second + "n")


def test_listed_affixes_help_a_text_that_is_too_short_to_show_them():
    def pooled(listed):
        root_of, headword, _ = learn(stems(400), SUFFIXES, listed=listed, lines=12)
        return sum(form != word and root_of[form] == root_of[word] for form, word in headword.items())

    assert pooled(Affixes(suffixes=("ssa", "lle", "n", "iden"))) > pooled(None)


@seeded(60)
@given(st.lists(st.text("abc", min_size=1, max_size=6), min_size=1, max_size=4, unique=True))
def test_a_pair_is_cut_around_its_longest_common_stem(words):
    first, second, _ = pairs_sharing_a_stem(words)
    found = {}
    for a, b, *cuts in zip(first.word, second.word, first.affixes(words), second.affixes(words), strict=True):
        [stem] = {
            words[word][len(before) :].removesuffix(after)
            for word, (before, after) in zip((a, b), cuts, strict=True)
        }
        found[a, b] = len(stem)
    for a, left in enumerate(words):
        for b, right in enumerate(words[a + 1 :], a + 1):
            longest = SequenceMatcher(None, left, right).find_longest_match().size
            assert found.get((a, b)) == longest or longest < 3


def test_agreement_is_the_gain_in_likelihood_from_sharing_a_translation():
    def explained(together, uses):
        table = [[together, uses - together], [10 - together, 90 - uses + together]]
        ratio = chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic / 2
        return np.logaddexp(0, ratio - TRANSLATION_COST)

    words = matrix([[0]] * 6 + [[1]] * 3 + [[]] + [[1]] + [[2]] * 9 + [[]] * 80, 3)
    others = matrix([[0]] * 10 + [[]] + [[1]] * 9 + [[]] * 80, 2)
    alike, unlike = agreement(words, others, np.array([0, 0]), np.array([1, 2]))
    assert alike == pytest.approx(explained(9, 10) - explained(6, 6) - explained(3, 4))
    assert unlike < -5


def test_two_words_do_not_agree_for_standing_in_one_window():
    words, others = matrix([[0, 1]] + [[0]] * 9 + [[]] * 990, 2), matrix([[0]] * 10 + [[]] * 990, 1)
    assert agreement(words, others, np.array([0]), np.array([1]))[0] <= 0


def test_names_teach_how_a_script_spells_them():
    # This language writes a foreign s with ж, which is usually read zh.
    cyrillic = str.maketrans("abdeiklmnorstu", "абдеиклмноржту")
    names = ["sandra", "moses", "russel", "tomas", "susan", "samuel", "simon", "boris", "dennis", "marsden"]
    pairs = [(name.translate(cyrillic), name) for name in names]
    romanisation = learn_romanisation(pairs, {})
    assert romanisation == {"ж": "s"}
    assert learn_romanisation(pairs, {"ж": "j"})["ж"] == "j"
    unseen = {"sanders".translate(cyrillic): 0}, {"sanders": 0}
    assert not find_cognates(*unseen, CognateSettings()).source.size
    assert find_cognates(*unseen, CognateSettings(romanisation=romanisation)).source.size
