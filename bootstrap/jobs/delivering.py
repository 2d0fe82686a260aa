"""How `run` and `map` both end: each document's files, the clean memory and documents.tsv."""

from collections.abc import Sequence
from pathlib import Path

from bootstrap.exports.documents import write_documents
from bootstrap.exports.folder import Written
from bootstrap.exports.texts import write_texts
from bootstrap.inputs.reading import Inputs
from bootstrap.loop.steps.mapping import Maps
from bootstrap.loop.verdicts import Verdict
from bootstrap.settings import Settings
from bootstrap.workers import Workers


def deliver(
    maps: Maps, verdicts: Sequence[Verdict], inputs: Inputs, settings: Settings, workers: Workers
) -> Written:
    statuses = [verdict.status for verdict in verdicts]
    written = write_texts(workers, maps.alignments, statuses, inputs, settings)
    if settings.out is not None:
        write_documents(Path(settings.out), inputs, verdicts, written.tallies)
    return written
