"""Folders whose names say nothing: every document is read, and its text finds its partner."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from bootstrap.documents.corpus import Corpus, bitext_of, check_paths
from bootstrap.documents.folders import two_folders
from bootstrap.documents.formats import DocumentReader
from bootstrap.documents.formats.blocks import Document
from bootstrap.documents.pairing import FilePair, FolderFile, named_pairs
from bootstrap.documents.passed_over import PassedOver
from bootstrap.workers.spool import Spool
from simr.bitext import Bitext, Languages
from simr.errors import InputError, UnrelatedTextsError

FindPairs = Callable[[Languages, Iterable[str], Iterable[str]], list[tuple[int, int]]]
"""Gives the positions of the sources and targets that translate each other."""


def read_corpus_by_content(
    source: Path, target: Path | None, given: Languages | None, reader: DocumentReader, find_pairs: FindPairs
) -> Corpus:
    """Each document is named after its source file."""
    check_paths(source, target)
    if target is None or not source.is_dir() or source.samefile(target):
        raise InputError(source, "--pair-by content takes two folders, one for each language")
    sides = two_folders(source, target, given, reader)
    unreadable: dict[Path, str] = {}

    def documents(files: list[FolderFile], language: str) -> Iterator[Document]:
        for file in files:
            try:
                yield reader.read(file.path, language)
            except InputError as error:
                unreadable[file.path] = str(error)
                yield Document("")

    sources = Spool(documents(sides.sources, sides.languages[0]))
    targets = Spool(documents(sides.targets, sides.languages[1]))
    found = find_pairs(sides.languages, (each.text for each in sources), (each.text for each in targets))
    if not found:
        raise UnrelatedTextsError(f"no document in {source} appears to be translated in {target}")
    places = {sides.sources[first].path: (first, second) for first, second in found}
    pairs = sorted(named_pairs({sides.sources[first]: sides.targets[second] for first, second in found}))

    def load(pair: FilePair, _: DocumentReader) -> Bitext:
        first, second = places[pair.source]
        return bitext_of(pair.name, sources[first], targets[second])

    def explained(file: PassedOver) -> PassedOver:
        cause = unreadable.get(file.source or file.target or source)
        return file._replace(status="skipped", note=cause) if cause else file

    left = sides.unpartnered(pairs, "no document of the other side appears to translate it")
    return Corpus(
        sides.languages,
        given is None,
        pairs,
        load,
        reader,
        passed_over=list(map(explained, left)),
        is_read=True,
    )
