"""What people corrected. Edits are only added and undone; which of their beads hold is worked out on reading.

So two pages that edit one text cannot lose each other's work. numpy is imported late.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from sqlalchemy import ColumnElement, Connection, delete, func, insert, or_, select

from db.bulk import insert_rows
from db.database import Database
from db.runs import find_run
from db.schema import corrections, edits
from simr.bitext import Bitext

if TYPE_CHECKING:
    from simr.corrections import Correction


class Edit(NamedTuple):
    """One step that a person took, such as `merge`, and the beads that it made."""

    action: str
    made: list[Correction]


class Revision(NamedTuple):
    """Differs whenever a text's edits do."""

    edits: int
    latest: int


class Corrections:
    """The store's corrections, as `Store.corrections`. They are given and taken in a bitext's own offsets."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def revisions(self) -> dict[str, Revision]:
        """By fingerprint, for each text that has edits."""
        with self._database.reading() as connection:
            return read_revisions(connection)

    def of(self, bitext: Bitext, run: int | None = None) -> list[Correction]:
        """The corrections in force, with the beads that were realigned in `run`, and return its id."""
        with self._database.reading() as connection:
            return read_corrections(connection, bitext, run)

    def save(self, bitext: Bitext, run: int, action: str, made: Sequence[Correction]) -> int:
        """Add an edit of the bitext as it is aligned in `run`, and return its id."""
        from simr.corrections.portable import to_portable

        portable = to_portable(made, bitext)
        edit = {"fingerprint": bitext.fingerprint(), "action": action}
        with self._database.writing() as connection:
            only_in = None if any(each.is_settled for each in made) else find_run(connection, run).id
            added = connection.execute(insert(edits), edit | {"run": only_in}).lastrowid
            rows = (
                (added, place, *first, *second, standing, *wording, confidence, moved)
                for place, (first, second, standing, wording, confidence, moved) in enumerate(portable)
            )
            insert_rows(connection, corrections, rows)
        return added

    def undo(self, bitext: Bitext, run: int, edit: int | None = None) -> Edit | None:
        """Take back the edit with that id, or else the latest, if there is one."""
        query = select(edits).where(_bears_on(bitext, run)).order_by(edits.c.id.desc())
        with self._database.writing() as connection:
            row = connection.execute(query if edit is None else query.filter_by(id=edit)).first()
            if row is None:
                return None
            made = _read_history(connection, bitext, edits.c.id == row.id)
            connection.execute(delete(edits).filter_by(id=row.id))
        return Edit(row.action, made)


def read_revisions(connection: Connection) -> dict[str, Revision]:
    query = select(edits.c.fingerprint, func.count(), func.max(edits.c.id)).group_by(edits.c.fingerprint)
    return {fingerprint: Revision(count, latest) for fingerprint, count, latest in connection.execute(query)}


def read_corrections(connection: Connection, bitext: Bitext, run: int | None) -> list[Correction]:
    from simr.corrections import in_force

    if connection.scalar(select(edits.c.id).limit(1)) is None:
        return []  # Most stores have none, and a fingerprint is dear.
    return in_force(_read_history(connection, bitext, _bears_on(bitext, run)))


def _bears_on(bitext: Bitext, run: int | None) -> ColumnElement[bool]:
    return (edits.c.fingerprint == bitext.fingerprint()) & or_(edits.c.run.is_(None), edits.c.run == run)


def _read_history(connection: Connection, bitext: Bitext, chosen: ColumnElement[bool]) -> list[Correction]:
    from simr.corrections import Correction
    from simr.corrections.portable import from_portable

    query = select(corrections).join(edits).where(chosen).order_by(*corrections.primary_key)
    history = [
        Correction(
            (row.first_start, row.first_end),
            (row.second_start, row.second_end),
            row.standing,
            (row.first_wording, row.second_wording),
            row.confidence,
            row.moved,
        )
        for row in connection.execute(query)
    ]
    return from_portable(history, bitext) if history else []
