"""Which beads a person should check."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from bootstrap.exports.memory import Tally
from bootstrap.exports.pairs import Pairs, is_prose
from bootstrap.exports.stored import Reading
from simr.arrays import Floats, Ints, rows_of


class Check(IntEnum):
    """What is to be checked in a bead: nothing in a sure translation, nor in code, copies and numbers."""

    NOTHING = 0
    DOUBTFUL = 1
    MOVED = 2
    UNPAIRED = 3


class Summary(NamedTuple):
    """A document's tally, and its beads' `checks`."""

    tally: Tally
    checks: Ints

    @property
    def to_check(self) -> int:
        return int(np.count_nonzero(self.checks))


def summary_of(reading: Reading, pairs: Pairs, admitted: Pairs) -> Summary:
    """From a reading's `pairs`, and the same as they were `admitted` to the memory."""
    return Summary(Tally.of(admitted, reading), _checks_of(reading, pairs))


def _checks_of(reading: Reading, pairs: Pairs) -> Ints:
    """Each bead's `Check`, given the reading's pairs."""
    alignment, kinds = reading.alignment, np.array(pairs.kinds, dtype=object)
    checks = np.full(len(alignment.beads), Check.NOTHING, dtype=np.int8)
    checks[pairs.beads[(kinds == "translation") & alignment.moved[pairs.beads]]] = Check.MOVED
    checks[pairs.beads[kinds == "doubtful"]] = Check.DOUBTFUL
    if len(pairs.beads) < len(checks):
        lone = np.delete(np.arange(len(checks)), pairs.beads)
        checks[lone[is_prose(reading.bitext, rows_of(alignment.boxes(), lone))]] = Check.UNPAIRED
    checks[[bead for bead, correction in reading.by_bead.items() if correction.is_settled]] = Check.NOTHING
    return checks


class Places(NamedTuple):
    """The (start, stop) of runs of `beads` with one thing to check, gravest first, and their `gravity`."""

    beads: Ints
    gravity: Floats


def places_to_check(checks: Ints, confidence: Floats) -> Places:
    """A run is as grave as the number of its beads that are unpaired, moved or expected to be wrong."""
    starts = np.flatnonzero(np.diff(checks, prepend=-1))
    runs = np.column_stack([starts, np.append(starts[1:], len(checks))])
    gravity = np.add.reduceat(np.where(checks == Check.DOUBTFUL, 1 - confidence, 1), starts)
    wanted = np.flatnonzero(checks[starts] != Check.NOTHING)
    return rows_of(Places(runs, gravity), wanted[np.argsort(-gravity[wanted], kind="stable")])
