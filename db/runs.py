"""Reading runs, their rounds' figures and their documents."""

import json
import math
from dataclasses import fields

from sqlalchemy import Connection, func, select

from db.marks import read_marks
from db.records import Document, Round, Run, UnusedFile
from db.schema import documents, rounds, runs, texts, unused_files
from db.texts import read_text
from simr.bitext import Bitext
from simr.errors import SimrError


def list_runs(connection: Connection) -> list[Run]:
    size = select(func.count()).where(documents.c.run == runs.c.id).scalar_subquery()
    return [
        Run(
            id=row.id,
            languages=(row.source_language, row.target_language),
            settings=json.loads(row.settings),
            version=row.version,
            started=row.started,
            finished=row.finished,
            chosen=row.chosen,
            stop_reason=row.stop_reason,
            documents=row.size,
        )
        for row in connection.execute(select(runs, size.label("size")).order_by(runs.c.id))
    ]


def find_run(connection: Connection, run: int) -> Run:
    for found in list_runs(connection):
        if found.id == run:
            return found
    raise SimrError(f"the store has no run {run}; `simr rounds` lists its runs")


def list_rounds(connection: Connection, run: int) -> list[Round]:
    figures = select(*(rounds.c[field.name] for field in fields(Round)))
    found = []
    for row in connection.execute(figures.where(rounds.c.run == run).order_by(rounds.c.number)).mappings():
        missing = {name: math.nan for name in row if row[name] is None and name != "gold_rms"}
        found.append(Round(**{**row, **missing}))
    return found


def find_round(connection: Connection, run: int, number: int | None) -> Round:
    """That round of the run; by default its chosen round, or the last so far if it is unfinished."""
    chosen = find_run(connection, run).chosen
    stored = {figures.number: figures for figures in list_rounds(connection, run)}
    if not stored:
        raise SimrError(f"run {run} has not completed a round")
    if number is None:
        number = max(stored) if chosen is None else chosen
    if number not in stored:
        raise SimrError(f"run {run} has no round {number}; its rounds are {min(stored)} to {max(stored)}")
    return stored[number]


_source, _target = texts.alias(), texts.alias()
_DOCUMENTS = (
    select(documents, _source.c.size.label("source_size"), _target.c.size.label("target_size"))
    .join(_source, _source.c.id == documents.c.source_text)
    .join(_target, _target.c.id == documents.c.target_text)
)


def list_documents(connection: Connection, run: int) -> list[Document]:
    query = _DOCUMENTS.where(documents.c.run == run).order_by(documents.c.position)
    names = "position", "name", "fingerprint", "source_size", "target_size", "unrelated", "doubtful"
    return [Document(*row) for row in connection.execute(query).columns(*names).all()]


def list_unused_files(connection: Connection, run: int) -> list[UnusedFile]:
    query = select(*unused_files.c[UnusedFile._fields]).filter_by(run=run).order_by(unused_files.c.place)
    return list(map(UnusedFile._make, connection.execute(query)))


def read_bitext(connection: Connection, run: int, index: int) -> Bitext:
    row = connection.execute(_DOCUMENTS.where(documents.c.run == run, documents.c.position == index)).first()
    if row is None:
        raise SimrError(f"the store has no document {index} in run {run}")
    return Bitext(
        row.name,
        read_text(connection, row.source_text, 0, row.source_size),
        read_text(connection, row.target_text, 0, row.target_size),
        read_marks(connection, run, index),
    )
