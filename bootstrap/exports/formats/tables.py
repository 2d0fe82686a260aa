"""Pairs as the rows of a table: a document's pairs.tsv, or a memory as TSV or a workbook."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from bootstrap.exports.formats.cells import decimals, encoded
from bootstrap.exports.pairs import Pairs
from lexicons.formats.escaping import one_line, table_cells
from lexicons.formats.templates import filled
from lexicons.formats.writing.workbook import Cell, Column, write_workbook
from simr.bitext import Languages

_FIGURES = "confidence", "source_start", "source_end", "target_start", "target_end", "kind"
PAIR_COLUMNS = Column("source", 60), Column("target", 60), *(Column(name, 12) for name in _FIGURES)
MEMORY_COLUMNS = *PAIR_COLUMNS, Column("document", 30)


def pair_table(pairs: Pairs) -> Iterator[bytes]:
    yield _header(PAIR_COLUMNS)
    yield from _lines(pairs, b"")


def memory_table(documents: Iterable[Pairs], _: Languages) -> Iterator[bytes]:
    yield _header(MEMORY_COLUMNS)
    for pairs in documents:
        yield from _lines(pairs, b"\t" + table_cells([one_line(pairs.document).encode()])[0])


def write_memory_workbook(path: Path, documents: Iterable[Pairs]) -> None:
    write_workbook(path, "memory", MEMORY_COLUMNS, (row for pairs in documents for row in memory_rows(pairs)))


def memory_rows(pairs: Pairs) -> Iterator[tuple[Cell, ...]]:
    """Each pair's values for the `MEMORY_COLUMNS`."""
    names = [one_line(pairs.document)] * len(pairs.kinds)
    confidence = map(float, decimals(pairs.confidence))
    return zip(pairs.sources, pairs.targets, confidence, *pairs.offsets, pairs.kinds, names, strict=True)


def _header(columns: Iterable[Column]) -> bytes:
    return "\t".join(column.heading for column in columns).encode() + b"\n"


def _lines(pairs: Pairs, ending: bytes) -> Iterator[bytes]:
    template = b"%b\t%b\t%b\t%d\t%d\t%d\t%d\t%b" + ending.replace(b"%", b"%%") + b"\n"
    for block in pairs.blocks():
        texts = table_cells(encoded(block.sources)), table_cells(encoded(block.targets))
        yield from filled(template, *texts, decimals(block.confidence), *block.offsets, encoded(block.kinds))
