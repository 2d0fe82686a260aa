"""Runs that choose different base forms, or none as release 1 did, still make one entry."""

from itertools import permutations

import pytest

from db.blobs import pack_alignment
from db.packing import pack_document
from samples.stores import by_line, counts, entries_of, figures, packed_evidence
from simr.bitext import Bitext

FI_EN = ("fi", "en")
HOUSE = ("talo", "house")
# Each run's text, the pairs that it found, and the forms of their source words.
UNPOOLED = (
    Bitext("a", "talon ovi\ntalossa on\ntalon katto\n", "house door\nin a house\nhouse roof\n"),
    [("talon", "house"), ("talossa", "house"), ("talon", "door")],
    {},
)
POOLED = (
    Bitext("b", "iso talo\ntalon piha\ntalossa nyt\n", "big house\nhouse yard\nhouse now\n"),
    [HOUSE],
    {"talo": ["talon", "talossa"]},
)
OTHERWISE = (
    Bitext("c", "taloja on\ntalojani ei\n", "a house is\nno house\n"),
    [("taloja", "house")],
    {"taloja": ["talojani", "talossa"]},
)


def record(store, *runs):
    for bitext, pairs, forms in runs:
        documents = [pack_document(bitext)]
        with store.recording(FI_EN, settings={}, key=bitext.name, documents=documents, on_wait=None) as run:
            run.add_round(
                figures(0), entries_of([bitext], pairs), [pack_alignment(by_line(bitext))], None, b""
            )
            run.finish(0, "converged", [packed_evidence(bitext, pairs)], (forms, {}))


def origins(store):
    return {entry[:2]: entry.origin for entry in store.lexicon(FI_EN) if entry.target == "house"}


@pytest.mark.parametrize("runs", list(permutations([UNPOOLED, POOLED, OTHERWISE])))
def test_forms_with_one_translation_add_up_in_any_order(store, runs):
    record(store, *runs)
    assert counts(store.lexicon(FI_EN)) == {HOUSE: (8, 8, 8), ("talon", "door"): (1, 2, 1)}
    assert counts(store.lexicon(FI_EN[::-1]))[HOUSE[::-1]] == (8, 8, 8)


@pytest.mark.parametrize("typed", ["talo", "talossa", "taloja", "talojani"])
def test_any_form_finds_the_one_entry(store, typed):
    record(store, POOLED, OTHERWISE)
    [article] = store.look_up(FI_EN, typed)
    assert counts(each.entry for each in article.translations) == {HOUSE: (5, 5, 5)}


def test_a_rejection_of_one_form_holds_for_the_word(store):
    record(store, UNPOOLED)
    store.decide(FI_EN, ("talon", "house"), "rejected")
    record(store, POOLED)
    assert origins(store) == {}


def test_an_accepted_form_stands_for_the_word_and_outweighs_a_rejected_one(store):
    record(store, UNPOOLED)
    store.decide(FI_EN, ("talon", "house"), "rejected")
    store.decide(FI_EN, ("talossa", "house"), "accepted")
    record(store, POOLED)
    assert origins(store) == {("talossa", "house"): "accepted"}
    assert counts(store.lexicon(FI_EN))["talossa", "house"][0] == 4


def test_the_entries_part_again_when_the_run_that_joined_them_goes(store):
    record(store, UNPOOLED, POOLED)
    store.remove_run(2)
    assert set(origins(store)) == {("talon", "house"), ("talossa", "house")}
