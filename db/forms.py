"""The inflected forms in which runs saw each word. All are kept, and returned, as keys."""

from collections.abc import Sequence

from sqlalchemy import Column, ColumnElement, Connection, select

from db.bulk import driver_of, insert_rows
from db.counted_runs import CountedRun
from db.records import Forms
from db.schema import forms
from simr.folding import fold


def add_forms(connection: Connection, run: int, sides: tuple[Forms, Forms]) -> None:
    for side, words in enumerate(sides):
        keys = {
            (form_key, word_key)
            for word_key, inflected in zip(map(fold, words), words.values(), strict=True)
            for form_key in map(fold, inflected)
            if form_key != word_key
        }
        insert_rows(connection, forms, ((run, side, *pair) for pair in sorted(keys)))


def read_forms(connection: Connection, counted_runs: Sequence[CountedRun], side: int) -> dict[str, str]:
    """The word of each form on one side. Where runs differ, the oldest wins."""
    found: dict[str, str] = {}
    query = "SELECT form_key, word_key FROM forms WHERE run = ? AND side = ?"
    for counted in reversed(counted_runs):
        found.update(driver_of(connection).execute(query, [counted.id, side ^ counted.mirrored]))
    return found


def words_with_form(connection: Connection, counted_runs: Sequence[CountedRun], form_key: str) -> list[str]:
    """The source words of which this is a form."""
    return _source_side(connection, counted_runs, forms.c.word_key, forms.c.form_key == form_key)


def forms_of_word(connection: Connection, counted_runs: Sequence[CountedRun], word_key: str) -> list[str]:
    return _source_side(connection, counted_runs, forms.c.form_key, forms.c.word_key == word_key)


def _source_side(
    connection: Connection,
    counted_runs: Sequence[CountedRun],
    wanted: Column[str],
    condition: ColumnElement[bool],
) -> list[str]:
    query = select(wanted).where(condition)
    found: set[str] = set()
    for run, mirrored, counted in counted_runs:
        if counted:
            found.update(connection.scalars(query.filter_by(run=run, side=int(mirrored))))
    return sorted(found)
