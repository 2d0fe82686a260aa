"""The job behind `simr export`: the store's pairs in one file."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bootstrap.exports.formats import memory_files, memory_format, write_memory
from bootstrap.exports.kinds import MIN_CONFIDENCE, Kind
from bootstrap.exports.memory import Memory
from bootstrap.exports.pairs import Pairs
from bootstrap.exports.stored import read_document
from db import Store
from simr.bitext import Languages


class Exported(NamedTuple):
    """The `files` written, their number of `pairs`, and the other pairs: by kind, or not one to one."""

    files: list[Path]
    pairs: int
    left_out: dict[Kind, int]
    not_one_to_one: int


def export_memory(
    store: Store,
    path: Path,
    languages: Languages,
    run: int | None = None,
    *,
    format: str | None = None,
    min_confidence: float | None = None,
    one_to_one: bool = False,
    everything: bool = False,
) -> Exported:
    """Write the clean memory of one run or of all. With `everything`, only the other two choices thin it."""
    format = memory_format(path, format, languages)
    files = memory_files(path, format, languages)
    for file in files:
        store.refuse_as_output(file)
    documents = store.stored_documents(languages, run)
    memory = Memory(MIN_CONFIDENCE if min_confidence is None else min_confidence)
    left_out: Counter[Kind] = Counter()
    written = not_one_to_one = 0

    def chosen() -> Iterator[Pairs]:
        nonlocal written, not_one_to_one
        for stored in documents:
            reading = read_document(store, stored)
            pairs = reading.pairs()
            if one_to_one:
                is_single = (reading.alignment.members.sizes[pairs.beads] == 1).all(axis=1)
                not_one_to_one += int(np.count_nonzero(~is_single))
                pairs = pairs.where(is_single)
            pairs = memory.admit(pairs.mirrored() if stored.mirrored else pairs)
            kept = (
                pairs.where(pairs.confidence >= (min_confidence or 0)) if everything else pairs.translations()
            )
            left_out.update(Counter(pairs.kinds) - Counter(kept.kinds))
            written += len(kept.kinds)
            yield kept

    write_memory(path, format, chosen(), languages)
    return Exported(files, written, dict(left_out.most_common()), not_one_to_one)
