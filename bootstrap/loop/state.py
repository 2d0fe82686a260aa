"""What one round hands to the next, and its form in the store, from which a broken run resumes."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, get_type_hints

import numpy as np

from lexicons.selection import Learned
from simr.arrays import Ints
from simr.refinement.model import BeadModel


class State(NamedTuple):
    """`listed` are the keys of the glossary's pairs, and `changed` those that the round added or dropped."""

    learned: Learned
    model: BeadModel
    listed: Ints
    changed: Ints

    def to_bytes(self) -> bytes:
        file = io.BytesIO()
        np.savez(file, **dict(_named_arrays(self, "state")))
        return file.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> State:
        with np.load(io.BytesIO(data)) as arrays:
            return _rebuilt(cls, "state", arrays)


def _named_arrays(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    """The arrays and numbers within nested named tuples, under names such as `state.model.shapes`."""
    if isinstance(value, tuple):
        for field, part in zip(type(value).__annotations__, value, strict=True):
            yield from _named_arrays(part, f"{name}.{field}")
    else:
        yield name, value


def _rebuilt(kind: Any, name: str, arrays: Mapping[str, Any]) -> Any:
    if name not in arrays:
        return kind(
            *(_rebuilt(part, f"{name}.{field}", arrays) for field, part in get_type_hints(kind).items())
        )
    return arrays[name] if arrays[name].ndim else arrays[name].item()
