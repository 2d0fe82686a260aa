from collections import Counter
from itertools import product
from random import Random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import chi2_contingency

from bootstrap.loop.round import Loop
from bootstrap.loop.state import State
from bootstrap.workers import fetch
from lexicons.cooccurrence import associate, count_cooccurrence, g_squared, shard_edges, shard_of, significant
from lexicons.selection import entries_of
from samples.invented import DICTIONARY, invented_sentences, loop_for, seeded, texts_of
from simr.boxes import Boxes
from simr.tally import Tally, pair_keys, split_keys


def from_units(units, languages=("xx", "yy"), **knowledge):
    source, target = ("\n".join(side) for side in zip(*units, strict=True))
    return loop_for(source, target, languages, method="given", lines=True, **knowledge)


def after_round(loop, state=None) -> State:
    state = state or loop.first_state()
    return loop.play(state).state


def glossary(loop, state) -> dict[tuple[str, str], int]:
    entries = entries_of(state.learned, loop.priors, *loop.prepared.terms)
    return {(entry.source, entry.target): entry.links for entry in entries if entry.listed}


def amid_filler(units):
    """The units, among others whose words are all different, so that association has room to show."""
    return [*units, *DICTIONARY[:150]]


def cooccurrence_of(loop):
    source, target = texts_of(loop)
    counts = tuple(terms.count for terms in loop.prepared.terms)
    return count_cooccurrence(source.axis, target.axis, Boxes(source.lines, target.lines), counts)


@seeded(60)
@given(st.integers(0, 300), st.integers(1, 300), st.integers(1, 300), st.integers(0, 5000))
def test_g_squared_agrees_with_scipy(both, left, right, neither):
    table = [[both, left], [right, neither]]
    expected = chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic
    counts = np.array([[both], [both + left], [both + right]])
    [found] = g_squared(*counts, both + left + right + neither)
    assert found == pytest.approx(expected * np.sign(both * neither - left * right), abs=1e-6)


@pytest.mark.parametrize("block", [1, 1000])
def test_cooccurrence_counts_each_window_once(monkeypatch, block):
    monkeypatch.setattr("lexicons.cooccurrence.BLOCK_PAIRS", block)
    random = Random(3)
    units = [(random.choices("abcdef", k=4), random.choices("uvwxyz", k=3)) for _ in range(20)]
    loop = from_units([map(", ".join, unit) for unit in units])
    pairs, (source, target) = cooccurrence_of(loop).pairs, loop.prepared.terms
    rows = zip(*split_keys(pairs.keys), pairs.amounts, strict=True)
    expected = Counter(pair for left, right in units for pair in product({*left, ","}, {*right, ","}))
    assert {(source.display[x], target.display[y]): count for x, y, count in rows} == {
        pair: count for pair, count in expected.items() if count >= 2
    }


def test_linking_removes_an_indirect_association():
    loop = from_units(
        amid_filler([("café, lait", "milk, brew")] * 8 + [("café", "brew"), ("lait", "milk")] * 4)
    )
    associations, (source, target) = associate([significant(cooccurrence_of(loop))]), loop.prepared.terms
    assert (source.find("café"), target.find("milk")) in zip(*associations[:2], strict=True)
    assert glossary(loop, after_round(loop)) == {("café", "brew"): 12, ("lait", "milk"): 12}


def test_shards_hold_each_pair_once_and_in_order(monkeypatch):
    monkeypatch.setattr("lexicons.cooccurrence.SHARD_TOKENS", 1)
    loop = from_units(amid_filler([("café, lait", "milk, brew")] * 8))
    counts, edges = cooccurrence_of(loop), shard_edges(loop.prepared.terms[0].count)
    shards = [shard_of(edges, counts, shard).pairs.keys for shard in range(len(edges) - 1)]
    assert max(map(len, shards)) < len(counts.pairs.keys)
    assert np.concatenate(shards).tolist() == counts.pairs.keys.tolist()


def test_phrases_beat_their_halves():
    units = [("유엔은", "United Nations"), ("유엔이", "the United Nations")] * 4
    units += [("운영 체제를", "operating system"), ("운영 체제는", "operating systems")] * 4
    loop = from_units(amid_filler(units), ("ko", "en"))
    assert glossary(loop, after_round(loop)) == {
        ("유엔", "United Nations"): 8,
        ("운영 체제", "operating system"): 8,
    }


def test_numbers_signs_and_copies_serve_the_predicate_only():
    loop = from_units(amid_filler([("7", "7"), ("?", "?"), ("grep", "grep"), ("chat", "puss")] * 6))
    state = after_round(loop)
    assert len(state.learned.keys) == 4
    assert glossary(loop, state) == {("chat", "puss"): 6}


def test_a_rejected_pair_is_not_learned():
    loop = from_units(amid_filler([("chat", "puss"), ("eau", "rain")] * 6), rejected=[("chat", "puss")])
    assert glossary(loop, after_round(loop)) == {("eau", "rain"): 6}


def test_an_entry_leaves_when_the_map_stops_supporting_it(monkeypatch):
    units = amid_filler([("chat", "puss")] * 6)
    loop = from_units(units)
    state = after_round(loop)
    assert glossary(loop, state) == {("chat", "puss"): 6}
    maps = loop.map(loop.predicate(state), state)
    targets = next(fetch(loop.workers, maps.mappings)).alignment.members.target
    targets[:] = np.roll(targets, 6, axis=0)
    monkeypatch.setattr(Loop, "map", lambda *_: maps)
    later = after_round(loop, state)
    assert glossary(loop, later) == {}
    assert later.changed.tolist() == state.listed.tolist()


def test_a_small_seed_grows_into_the_dictionary():
    loop = loop_for(*map(" ".join, invented_sentences(300)), seed=DICTIONARY[:300:4])
    found = {(a.lower(), b.lower()) for a, b in glossary(loop, after_round(loop, after_round(loop)))}
    assert len(found & set(DICTIONARY)) > 300
    assert len(found - set(DICTIONARY)) < 5


def test_a_state_survives_its_stored_form():
    loop = loop_for(*map(" ".join, invented_sentences(60)), seed=DICTIONARY[:250])
    for state in (loop.first_state(), after_round(loop)):
        np.testing.assert_equal(State.from_bytes(state.to_bytes()), state)


@seeded(60)
@given(st.lists(st.lists(st.integers(-5, 9))))
def test_tallies_add_up_like_counters(parts):
    total = Tally.sum(Tally.of(np.array(part, np.int64)) for part in parts)
    expected = Counter(key for part in parts for key in part)
    assert total.keys.tolist() == sorted(expected)
    assert total.at(np.arange(-6, 11)).tolist() == [expected[key] for key in range(-6, 11)]


def test_pair_keys_sort_by_source_and_come_apart_again():
    source, target = np.array([0, 1, 2**31 - 1], np.int32), np.array([2**31 - 1, 0, 5], np.int32)
    keys = pair_keys(source, target)
    assert np.all(np.diff(keys) > 0)
    np.testing.assert_equal(split_keys(keys), (source, target))


def test_a_link_widens_to_the_phrase_whose_other_half_is_free():
    units = [("한국", "South Korea")] * 8 + [("한국", "the South")] * 3 + [("북한", "North Korea")] * 8
    loop = from_units(amid_filler(units), ("ko", "en"))
    assert glossary(loop, after_round(loop))["한국", "South Korea"] == 8


def test_a_japanese_stem_cut_from_its_ending_is_not_listed():
    loop = from_units(amid_filler([("襲った", "attacked"), ("山が", "mountain")] * 2), ("ja", "en"))
    terms = loop.prepared.terms[0]
    assert (terms.is_word[terms.find("襲")], terms.is_word[terms.find("山")]) == (False, True)
