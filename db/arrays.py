"""Reading a run's arrays. They need numpy, so the modules that `lookup` loads import this one late."""

from collections.abc import Iterable, Iterator

import numpy as np
from sqlalchemy import Connection, func, select

from db.blobs import unpack_alignment, unpack_blocks, unpack_floats, unpack_map, unpack_table
from db.schema import alignments, evidence, findings, rounds
from simr.alignment import Alignment
from simr.arrays import Floats, Ints
from simr.errors import SimrError
from simr.geometry import BitextMap


def read_alignment(connection: Connection, run: int, round: int, index: int) -> Alignment:
    row = connection.execute(select(alignments).filter_by(run=run, round=round, document=index)).first()
    if row is None:
        raise SimrError(f"the store has no document {index} in round {round} of run {run}")
    return unpack_alignment(row.map, row.source_segments, row.target_segments, row.beads)


def read_maps(connection: Connection, run: int, index: int) -> Iterator[BitextMap]:
    # Naming the rounds lets SQLite go straight to each row, past the other documents.
    numbers = select(rounds.c.number).filter_by(run=run)
    query = select(alignments.c.map).filter_by(run=run, document=index).where(alignments.c.round.in_(numbers))
    return map(unpack_map, connection.scalars(query.order_by(alignments.c.round)))


def read_gold_errors(connection: Connection, run: int, round: int) -> Floats | None:
    blob = connection.scalar(select(rounds.c.gold_errors).filter_by(run=run, number=round))
    return None if blob is None else unpack_floats(blob)


def read_links(connection: Connection, run: int, index: int, within: Ints | None) -> Ints:
    blob = connection.scalar(select(evidence.c.links).filter_by(run=run, document=index))
    found = [np.empty((0, 4), dtype=np.int64)]
    for block in unpack_blocks(blob) if blob else ():
        _, source_starts, *_ = block.T
        links = np.delete(block, 0, axis=1)  # Without the entry's place.
        if within is not None:
            # An offset is inside a span if an odd number of the spans' edges come before it.
            links = links[np.searchsorted(within.ravel(), source_starts, side="right") % 2 == 1]
        found.append(links)
    return np.concatenate(found)


def count_findings(connection: Connection, run: int) -> int:
    return connection.execute(select(func.count()).where(findings.c.run == run)).scalar_one()


def sum_counts(connection: Connection, run: int, indexes: Iterable[int], entries: int) -> Ints:
    """For each of the run's `entries`, its links, source count and target count in those documents."""
    totals = np.zeros((3, entries), dtype=np.int64)
    wanted = set(indexes)
    for index, blob in connection.execute(select(evidence.c.document, evidence.c.counts).filter_by(run=run)):
        if index in wanted:
            places, *counts = unpack_table(blob).T
            for total, count in zip(totals, counts, strict=True):
                total[places] += count
    return totals.T
