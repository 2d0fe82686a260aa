"""What one round hands to the next, and its form in the store, from which a broken run resumes."""

from __future__ import annotations

import io
from typing import NamedTuple

import numpy as np

from lexicons.selection import Learned
from simr.arrays import Ints
from simr.refinement.model import BeadModel
from simr.tally import Tally


class State(NamedTuple):
    """`listed` are the keys of the glossary's pairs, and `changed` those that the round added or dropped."""

    learned: Learned
    model: BeadModel
    listed: Ints
    changed: Ints

    def to_bytes(self) -> bytes:
        model = self.model
        file = io.BytesIO()
        np.savez(file, *self.learned, self.listed, self.changed, *model[:4], *model.offered, *model.taken)
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> State:
        with np.load(io.BytesIO(data)) as file:
            arrays = [file[name] for name in file.files]
        listed, changed, shapes, opens, shift, spread = arrays[5:11]
        tallies = Tally(*arrays[11:13]), Tally(*arrays[13:15])
        model = BeadModel(shapes, opens, float(shift), float(spread), *tallies)
        return cls(Learned(*arrays[:5]), model, listed, changed)
