"""Entries as the rows of a table, and a table as TSV, CSV or a workbook."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lexicons.atomic import write_bytes
from lexicons.entry import Entry
from lexicons.formats.escaping import table_cells
from lexicons.formats.writing.workbook import Cell, Column, write_workbook

_DECIMALS = 4
_WORDS = Column("source", 28), Column("target", 28)
_FIGURES = tuple(map(Column, ("score", "origin", "links", "p_target", "p_source", "run", "round")))
_KIND, _DECISION, _CORRECTION = Column("kind"), Column("decision"), Column("correction", 24)
_EXAMPLES = Column("source_example", 60), Column("target_example", 60)

Table = tuple[Sequence[Column], list[Sequence[Cell]]]


def lexicon_table(entries: Sequence[Entry], review: bool) -> Table:
    """The last column is each entry's kind, or for review an empty one in which to mark a decision."""
    rows: list[Sequence[Cell]] = [
        (*_words_and_figures(entry), "" if review else entry.kind) for entry in entries
    ]
    return (*_WORDS, *_FIGURES, _DECISION if review else _KIND), rows


def glossary_table(entries: Sequence[Entry], examples: Sequence[tuple[str, str]]) -> Table:
    columns = *_WORDS, _DECISION, _CORRECTION, _KIND, Column("count"), *_EXAMPLES
    return columns, [
        (
            entry.source,
            entry.target,
            "y" if entry.origin == "accepted" else "",
            "",
            entry.kind,
            entry.links,
            *example,
        )
        for entry, example in zip(entries, examples, strict=True)
    ]


def write_table(
    path: Path, format: str, title: str, columns: Sequence[Column], rows: list[Sequence[Cell]]
) -> None:
    if format == "xlsx":
        write_workbook(path, title, columns, rows)
    else:
        write_bytes(path, _delimited(columns, rows, "," if format == "csv" else "\t"))


def _words_and_figures(entry: Entry) -> Sequence[Cell]:
    score, p_target, p_source = (round(x, _DECIMALS) for x in (entry.score, entry.p_target, entry.p_source))
    return (
        entry.source,
        entry.target,
        score,
        entry.origin,
        entry.links,
        p_target,
        p_source,
        entry.run,
        entry.round,
    )


def _delimited(columns: Sequence[Column], rows: list[Sequence[Cell]], delimiter: str) -> Iterator[bytes]:
    yield f"{delimiter.join(column.heading for column in columns)}\n".encode()
    cells = (
        table_cells([b"" if value is None else str(value).encode() for value in column], delimiter)
        for column in zip(*rows, strict=True)
    )
    yield from (delimiter.encode().join(row) + b"\n" for row in zip(*cells, strict=True))
