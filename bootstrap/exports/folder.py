"""The output folder: what may be written there, and a run's own files."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from bootstrap.exports.alignment import extensions
from bootstrap.exports.glossary import write_glossary
from bootstrap.exports.memory import Tally
from bootstrap.exports.rounds import write_rounds
from bootstrap.inputs.reading import Inputs
from bootstrap.report import write_report
from bootstrap.report.doubts import Summary
from bootstrap.settings import Settings
from bootstrap.workers import Workers
from bootstrap.workers.spool import Spool
from db import Store
from lexicons.entry import Entry
from lexicons.formats import write_lexicon
from lexicons.formats.writing.workbook import is_resaved
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.errors import InputError

MEMORY, GLOSSARY = "clean/memory.tmx", "clean/glossary.xlsx"
# What a run writes besides what `simr map` does.
RUN_FILES = ("lexicon.tsv", GLOSSARY, "rounds.tsv", "report.html")


class Aligned(NamedTuple):
    """A document and its alignment."""

    bitext: Bitext
    alignment: Alignment


class Written(Spool[Aligned]):
    """The documents that have output. `summaries` go by input document, with None for one that has none."""

    summaries: list[Summary | None]

    @property
    def tallies(self) -> list[Tally | None]:
        return [summary and summary.tally for summary in self.summaries]

    @property
    def total(self) -> Tally:
        return Tally.total(self.tallies)


def check_output(settings: Settings, inputs: Inputs, other_files: Sequence[str] = ()) -> None:
    """Refuse now what would otherwise fail, or do harm, after all the work."""
    endings = extensions(inputs.languages, settings.also)
    if settings.out is None:
        return
    out = Path(settings.out)
    blocker = next(
        folder for folder in ((out / MEMORY).parent, out, *out.absolute().parents) if folder.exists()
    )
    if not blocker.is_dir():
        raise InputError(blocker, "is a file, so --out cannot be a folder there")
    if clash := next((name for name in inputs.names if f"{name.lower()}.tmx" == MEMORY), None):
        raise InputError(
            out / MEMORY, f"is the clean memory's place, so the document {clash} needs another name"
        )
    read = {_identity(path) for path in inputs.files if path.is_file()}
    for name in (MEMORY, *other_files, *(f"{name}.{ending}" for name in inputs.names for ending in endings)):
        if (path := out / name).is_file() and _identity(path) in read:
            raise InputError(path, "is an input, and the output would replace it; choose another --out")


def _identity(path: Path) -> tuple[int, int]:
    """The same for all names of one file, whether through links or in another case."""
    status = path.stat()
    return status.st_dev, status.st_ino


def write_run_files(
    store: Store, run: int, settings: Settings, written: Written, workers: Workers
) -> list[Entry]:
    """Write the `RUN_FILES` of a finished run, and return the entries of its lexicon.tsv."""
    record = store.run(run)
    assert record.chosen is not None
    lexicon = [entry for entry in store.lexicon(record.languages, run) if entry.listed]
    if settings.out is not None:
        out = Path(settings.out)
        write_lexicon(out / "lexicon.tsv", lexicon, record.languages)
        write_rounds(out, store.rounds(run), record.chosen)
        _keep_if_marked(out / GLOSSARY)
        workers.beside(
            lambda: write_report(store, run, out / "report.html", written.summaries),
            lambda: write_glossary(store, out / GLOSSARY, record.languages, lexicon),
        )
    return lexicon


def _keep_if_marked(glossary: Path) -> None:
    """The glossary invites a person's marks, which the next run must not cost them."""
    if is_resaved(glossary):
        names = (glossary.with_stem(f"{glossary.stem}.marked-{number}") for number in count(1))
        glossary.rename(next(name for name in names if not name.exists()))
