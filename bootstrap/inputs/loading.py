"""Reading a corpus's documents on the workers, so that the client need not hold them."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents import Corpus
from bootstrap.documents.formats import DocumentReader
from bootstrap.documents.pairing import FilePair
from bootstrap.inputs.bundling import Description
from bootstrap.inputs.marking import with_units, without_originals
from bootstrap.progress import Progress
from bootstrap.workers import PerDocument, Workers
from lexicons.files.notes import Notes
from simr.bitext import Bitext
from simr.errors import InputError

# PDFium may not be called from two threads at once.
_READING = threading.Lock()


class Outcome(NamedTuple):
    """A document's description, or else the `fault` for which it is skipped."""

    description: Description | None
    fault: str
    notes: Notes


class Loaded(NamedTuple):
    """The outcome of each of the corpus's pairs, and its bitext if it has one."""

    outcomes: list[Outcome]
    bitexts: PerDocument[Bitext | None]


class _Loader(NamedTuple):
    load: Callable[[FilePair, DocumentReader], Bitext]
    reader: DocumentReader
    segmented: bool
    resplit: bool


class _Files(NamedTuple):
    """A pair as the user named it, as any process can find it, and its files' sizes and times."""

    given: FilePair
    absolute: FilePair
    stamps: list[tuple[int, int] | None]

    @classmethod
    def of(cls, pair: FilePair) -> _Files:
        absolute = FilePair(pair.name, pair.source.absolute(), pair.target.absolute())
        return cls(pair, absolute, _stamps(absolute))


_Read = tuple[Outcome, Bitext | None]


def load_corpus(corpus: Corpus, resplit: bool, workers: Workers, progress: Progress) -> Loaded:
    """The workers read the files if they all find them as this process does. Otherwise they are sent."""
    loader = _Loader(corpus.load, corpus.reader, corpus.segmented, resplit)
    if not corpus.is_read:
        read = workers.map(_read_if_there, loader, workers.hold(map(_Files.of, corpus.pairs)))
        outcomes = [each for each in workers.gather(_outcome, None, read) if each]
        if len(outcomes) == len(corpus):
            return Loaded(outcomes, workers.map(_bitext, None, read))
        progress.note("The workers do not find the documents at the same paths, so they are sent")
    outcomes = []

    def bitext_of(pair: FilePair) -> Bitext | None:
        outcome, bitext = _read(loader, pair, pair)
        outcomes.append(outcome)
        progress.advanced(len(outcomes), len(corpus))
        return bitext

    return Loaded(outcomes, workers.hold(map(bitext_of, corpus.pairs)))


def _read_if_there(loader: _Loader, files: _Files) -> _Read | None:
    return _read(loader, files.given, files.absolute) if _stamps(files.absolute) == files.stamps else None


def _read(loader: _Loader, given: FilePair, opened: FilePair) -> _Read:
    """Messages name the files as they were `given`."""
    reader, notes = replace(loader.reader, notes=Notes()), Notes()
    paths = {opened.source: given.source, opened.target: given.target}
    try:
        with _READING:
            bitext = loader.load(opened, reader)
    except InputError as error:
        fault = str(error)
        for path, as_given in paths.items():
            fault = fault.replace(str(path), str(as_given))
        return Outcome(None, fault, notes), None
    notes.take(reader.notes, paths)
    if not loader.segmented:
        bitext = without_originals(bitext, (given.source, given.target), notes)
    elif loader.resplit:
        bitext = with_units(bitext)
    return Outcome(Description.of(bitext), "", notes), bitext


def _stamps(pair: FilePair) -> list[tuple[int, int] | None]:
    def stamp(path: Path) -> tuple[int, int] | None:
        try:
            status = path.stat()
        except OSError:
            return None
        return status.st_size, status.st_mtime_ns

    return [stamp(pair.source), stamp(pair.target)]


def _outcome(_: None, read: _Read | None) -> Outcome | None:
    return read[0] if read else None


def _bitext(_: None, read: _Read | None) -> Bitext | None:
    return read[1] if read else None
