"""Writing what a finished run teaches, and keeping its sums true as other runs come and go."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from sqlalchemy import Connection, delete

from db.arrays import count_findings, sum_counts
from db.bulk import insert_rows
from db.counted_runs import find_counted_runs
from db.records import Run
from db.schema import findings, runs
from db.snapshots import trace_entries
from db.texts import drop_unused_texts
from lexicons.entry import Entry
from simr.bitext import Languages


def add_findings(
    connection: Connection, run: Run, entries: Sequence[Entry], examples: Sequence[bytes]
) -> None:
    """Index the chosen round's entries. The run is marked as finished, and its evidence stored."""
    assert run.chosen is not None
    counted = next(
        each.documents for each in find_counted_runs(connection, run.languages) if each.id == run.id
    )
    first_rounds = trace_entries(connection, run.id, run.chosen, entries)
    columns = (
        [run.id] * len(entries),
        range(len(entries)),
        [source_key for source_key, _ in first_rounds],
        [target_key for _, target_key in first_rounds],
        [entry.source for entry in entries],
        [entry.target for entry in entries],
        *sum_counts(connection, run.id, counted, len(entries)).T.tolist(),
        [int(entry.origin == "seed") for entry in entries],
        [int(entry.is_term) for entry in entries],
        first_rounds.values(),
        examples,
        [entry.kind for entry in entries],
        [int(entry.is_best) for entry in entries],
    )
    insert_rows(connection, findings, zip(*columns, strict=True))


def remove_run(connection: Connection, run: Run) -> None:
    with recounting(connection, run.languages):
        connection.execute(delete(runs).filter_by(id=run.id))
    drop_unused_texts(connection)


@contextmanager
def recounting(connection: Connection, languages: Languages) -> Iterator[None]:
    """Afterwards, sum again the findings of each run that has gained or lost documents that count."""
    before = {counted.id: counted.documents for counted in find_counted_runs(connection, languages)}
    yield
    for run, _, counted in find_counted_runs(connection, languages):
        if counted and run in before and counted != before[run] and (size := count_findings(connection, run)):
            totals = sum_counts(connection, run, counted, size).tolist()
            connection.exec_driver_sql(
                "UPDATE findings SET links = ?, source_count = ?, target_count = ? "
                "WHERE run = ? AND place = ?",
                [(*counts, run, place) for place, counts in enumerate(totals)],
            )
