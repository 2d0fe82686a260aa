"""The output folder: what may be written there, and each document's files."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bootstrap.exports.alignment import extensions, write_alignment
from bootstrap.inputs.reading import Inputs
from bootstrap.loop.steps.mapping import Maps
from bootstrap.settings import Settings
from bootstrap.workers import Workers, fetch
from bootstrap.workers.spool import Spool
from simr.alignment import Alignment
from simr.bitext import Bitext
from simr.errors import InputError


class Aligned(NamedTuple):
    """A document and its alignment."""

    bitext: Bitext
    alignment: Alignment


def check_output(settings: Settings, inputs: Inputs, other_files: Sequence[str] = ()) -> None:
    """Refuse now what would otherwise fail, or do harm, after all the work."""
    endings = extensions(inputs.languages, settings.also)
    if settings.out is None:
        return
    out = Path(settings.out)
    blocker = next(folder for folder in (out, *out.absolute().parents) if folder.exists())
    if not blocker.is_dir():
        raise InputError(blocker, "is a file, so --out cannot be a folder there")
    read = {_identity(path) for path in inputs.files if path.is_file()}
    for name in (*other_files, *(f"{name}.{ending}" for name in inputs.names for ending in endings)):
        if (path := out / name).is_file() and _identity(path) in read:
            raise InputError(path, "is an input, and the output would replace it; choose another --out")


def _identity(path: Path) -> tuple[int, int]:
    """The same for all names of one file, whether through links or in another case."""
    status = path.stat()
    return status.st_dev, status.st_ino


def write_documents(
    maps: Maps, related: list[bool], inputs: Inputs, settings: Settings, workers: Workers
) -> Spool[Aligned]:
    def written(bitext: Bitext, alignment: Alignment) -> Aligned:
        if settings.out is not None:
            out, least = Path(settings.out), settings.min_confidence
            write_alignment(
                out, bitext, alignment, inputs.languages, min_confidence=least, extra_formats=settings.also
            )
        return Aligned(bitext, alignment)

    documents = zip(inputs.bitexts, fetch(workers, maps.alignments), related, strict=True)
    return Spool(written(bitext, alignment) for bitext, alignment, is_related in documents if is_related)
