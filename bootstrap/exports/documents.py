"""documents.tsv: what became of every input file."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from bootstrap.documents.names import printable
from bootstrap.exports.memory import Tally
from bootstrap.inputs.reading import Inputs
from bootstrap.loop.verdicts import Verdict
from lexicons.atomic import write_bytes
from lexicons.formats.escaping import one_line, table_cells

DOCUMENTS = "documents.tsv"
_NAMES = ("name", "source", "target", "status", "note")
_COUNTS = ("pairs", "clean_pairs", "source_unpaired", "target_unpaired")


def write_documents(
    out: Path, inputs: Inputs, verdicts: Sequence[Verdict], tallies: Sequence[Tally | None]
) -> None:
    """`verdicts` and `tallies` go by document."""
    rows = [_NAMES + _COUNTS, *sorted(_rows(inputs, verdicts, tallies))]
    cells = (table_cells([one_line(printable(cell)).encode() for cell in row]) for row in rows)
    write_bytes(out / DOCUMENTS, (b"\t".join(row) + b"\n" for row in cells))


def _rows(
    inputs: Inputs, verdicts: Sequence[Verdict], tallies: Sequence[Tally | None]
) -> Iterator[tuple[str, ...]]:
    for name, paths, verdict, tally in zip(inputs.names, inputs.paths, verdicts, tallies, strict=True):
        yield name, *map(str, paths), *verdict, *_counts(tally)
    for each in inputs.passed_over:
        yield (
            each.name,
            str(each.source or ""),
            str(each.target or ""),
            each.status,
            each.note,
            *_counts(None),
        )


def _counts(tally: Tally | None) -> tuple[str, ...]:
    if tally is None:
        return ("",) * len(_COUNTS)
    return str(tally.pairs), str(tally.kept), *(f"{share:.3f}" for share in tally.unpaired_shares)
