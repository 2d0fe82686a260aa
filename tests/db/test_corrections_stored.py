"""Corrections in the store."""

from samples.stores import SCHOOL, STATE, SampleRun, mirrored
from simr.corrections import Correction

FIRST = Correction((0, 7), (0, 18), "left out", (None, "The school is large."), moved=True)
REALIGNED = Correction((8, 20), (19, 37), "realigned", confidence=0.75)


def test_they_belong_to_their_text_in_either_direction(taught):
    taught.corrections.save(SCHOOL, 1, "mend", [FIRST])
    assert taught.corrections.of(SCHOOL) == [FIRST]
    assert taught.corrections.of(mirrored(SCHOOL)) == [FIRST.mirrored()]
    assert taught.corrections.of(STATE) == []


def test_a_realignment_belongs_to_its_run(taught):
    taught.corrections.save(SCHOOL, 1, "mend", [FIRST])
    taught.corrections.save(SCHOOL, 1, "realign", [REALIGNED])
    later = SampleRun([SCHOOL], key="later").record(taught)
    assert taught.corrections.of(SCHOOL, 1) == [FIRST, REALIGNED]
    assert taught.corrections.of(SCHOOL, later) == [FIRST]
    taught.remove_run(1)
    assert taught.corrections.of(SCHOOL, 1) == [FIRST]


def test_an_undone_edits_id_undoes_nothing_else(taught):
    undone = taught.corrections.save(SCHOOL, 1, "mend", [FIRST])
    before = taught.corrections.revisions()
    assert taught.corrections.undo(SCHOOL, 1, undone) == ("mend", [FIRST])
    taught.corrections.save(SCHOOL, 1, "realign", [REALIGNED])
    assert taught.corrections.undo(SCHOOL, 1, undone) is None
    assert taught.corrections.revisions() != before
