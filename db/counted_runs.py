"""Which runs teach a language pair, and through which of their documents.

A text counts once, however often it was run: in the latest finished run that aligned it.
"""

from collections import defaultdict
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Table, select, tuple_

from db.schema import documents, runs
from simr.bitext import Languages


class CountedRun(NamedTuple):
    """A finished run, `mirrored` if it ran against the direction asked for.

    `documents` holds the index and fingerprint of each document that counts; later runs may have left none.
    """

    id: int
    mirrored: bool
    documents: dict[int, str]

    def sides(self, source: Any, target: Any) -> tuple[Any, Any]:
        """Put what belongs to the run's source and target into the direction asked for."""
        return (target, source) if self.mirrored else (source, target)


def in_either_direction(table: Table, languages: Languages) -> ColumnElement[bool]:
    return tuple_(table.c.source_language, table.c.target_language).in_([languages, languages[::-1]])


def find_counted_runs(connection: Connection, languages: Languages) -> list[CountedRun]:
    """Every finished run of the pair, oldest first."""
    finished = in_either_direction(runs, languages) & runs.c.finished.is_not(None)
    related = connection.execute(
        select(documents.c.fingerprint, documents.c.run, documents.c.position)
        .join(runs)
        .where(finished, ~documents.c.unrelated, ~documents.c.doubtful)
        .order_by(documents.c.run, documents.c.position.desc())
    )
    latest = {fingerprint: (run, index) for fingerprint, run, index in related}
    counted: dict[int, dict[int, str]] = defaultdict(dict)
    for fingerprint, (run, index) in latest.items():
        counted[run][index] = fingerprint
    rows = connection.execute(select(runs.c.id, runs.c.source_language).where(finished).order_by(runs.c.id))
    return [CountedRun(run, source != languages[0], counted[run]) for run, source in rows]
