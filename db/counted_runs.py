"""Which runs teach a language pair, and through which of their documents.

A text counts once, however often it was run: in the latest finished run that aligned it.
"""

from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from db.schema import documents, runs
from simr.bitext import Languages
from simr.languages.tags import lexicon_languages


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


def is_mirrored(stored: Languages, asked: Languages) -> bool | None:
    """Whether two pairs that share a lexicon run against each other; None if they share none."""
    source, target = lexicon_languages(asked)
    return {(source, target): False, (target, source): True}.get(lexicon_languages(stored))


def find_counted_runs(connection: Connection, languages: Languages) -> list[CountedRun]:
    """Every finished run that shares the pair's lexicon, oldest first."""
    finished = select(*runs.c["id", "source_language", "target_language"]).where(runs.c.finished.is_not(None))
    counted = {
        run: CountedRun(run, mirrored, {})
        for run, source, target in connection.execute(finished.order_by(runs.c.id))
        if (mirrored := is_mirrored((source, target), languages)) is not None
    }
    aligned = connection.execute(
        select(documents.c.fingerprint, documents.c.run, documents.c.position)
        .where(documents.c.run.in_(counted), ~documents.c.unrelated, ~documents.c.doubtful)
        .order_by(documents.c.run, documents.c.position.desc())
    )
    latest = {fingerprint: (run, index) for fingerprint, run, index in aligned.all()}
    for fingerprint, (run, index) in latest.items():
        counted[run].documents[index] = fingerprint
    return list(counted.values())
