"""What the user named on the command line, as bitexts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from bootstrap.documents.folders import FolderSides, one_folder, two_folders
from bootstrap.documents.formats import DocumentReader
from bootstrap.documents.formats.blocks import Document
from bootstrap.documents.guess import ASK_FOR_LANGUAGES, Sample, are_swapped, guess_languages
from bootstrap.documents.names import document_name, named_languages, printable, split_extension
from bootstrap.documents.pairing import FilePair, documents, list_files, named_pairs, pair_up
from bootstrap.documents.passed_over import PassedOver
from lexicons.files.notes import Notes
from simr.bitext import Bitext, Languages, Sides
from simr.errors import InputError
from simr.languages.identify import identify
from simr.languages.tags import language_of, pair_name

if TYPE_CHECKING:
    from bootstrap.documents.bilingual.units import Units

# The names of files that are bitexts by their very format.
_MEMORY_EXTENSIONS = (".mqxliff", ".po", ".sdlxliff", ".tmx", ".xlf", ".xliff")


@dataclass(frozen=True)
class Corpus:
    """Paired documents in one language pair. A file that holds both languages is both files of its pair."""

    languages: Languages
    languages_guessed: bool
    pairs: list[FilePair]
    load: Callable[[FilePair, DocumentReader], Bitext]
    reader: DocumentReader
    segmented: bool = False
    """True if line i of each source text is known to translate line i of its target."""
    passed_over: list[PassedOver] = field(default_factory=list)
    """The files that are in no pair."""
    is_read: bool = False
    """True if `load` only hands over what has been read, which no other process can do."""

    @property
    def notes(self) -> Notes:
        """What the readers passed over inside the files that were loaded so far."""
        return self.reader.notes

    def __len__(self) -> int:
        return len(self.pairs)

    def bitexts(self, on_skip: Callable[[PassedOver], None]) -> Iterator[Bitext]:
        """Read one document at a time, in order of name. A folder's bad documents go to `on_skip`."""
        for pair in self.pairs:
            try:
                bitext = self.load(pair, self.reader)
            except InputError as error:
                on_skip(PassedOver(*pair, "skipped", str(error)))
            else:
                yield bitext


def read_corpus(
    source: Path,
    target: Path | None,
    *,
    languages: Languages | None = None,
    encoding: str | None = None,
    lines: bool = False,
) -> Corpus:
    """Open two files, two folders, or one folder or file with both languages and no `target`.

    Files are read at once, so their faults are raised here. A folder's documents are read on demand.
    """
    reader = DocumentReader(encoding, lines)
    check_paths(source, target)
    if source.is_dir():
        files = [] if target else list_files(source, outside=source)
        if 2 * sum(map(_is_memory, files)) > len(files):
            return _memories_corpus(source, files, languages, reader)
        if target is None or source.samefile(target):
            sides = one_folder(source, languages, reader)
        else:
            sides = two_folders(source, target, languages, reader)
        return _folder_corpus(source, sides, languages is None, reader)
    if target is None:
        return _bilingual_corpus(source, languages, reader)
    return _file_corpus(source, target, languages, reader)


def bitext_of(name: str, source: Document, target: Document) -> Bitext:
    return Bitext(name, source.text, target.text, (source.marks, target.marks))


def check_paths(source: Path, target: Path | None) -> None:
    for path in filter(None, (source, target)):
        try:
            path.stat()
        except (FileNotFoundError, NotADirectoryError):
            raise InputError(path, "no such file or folder") from None
        except OSError as error:
            raise InputError(path, f"cannot be read ({error.strerror})") from None
    if target and source.is_dir() != target.is_dir():
        file, folder = (target, source) if source.is_dir() else (source, target)
        raise InputError(file, f"is a file, but {folder} is a folder; give two files or two folders")


def _file_corpus(source: Path, target: Path, given: Languages | None, reader: DocumentReader) -> Corpus:
    hints = given or named_languages(source, target)
    sides = _read_pair(source, target, hints, reader)
    languages = given or guess_languages(
        Sample(source, hints[0], sides[0].text), Sample(target, hints[1], sides[1].text)
    )
    bitext = bitext_of(document_name(source, languages[0]), *sides)
    _check_direction(bitext, source, languages)
    pairs = [FilePair(bitext.name, source, target)]
    return Corpus(languages, given is None, pairs, lambda *_: bitext, reader, is_read=True)


def _bilingual_corpus(path: Path, given: Languages | None, reader: DocumentReader) -> Corpus:
    from bootstrap.documents.bilingual import read_bilingual

    found = read_bilingual(reader.open(path, *given or ()), given, lines=reader.lines)
    bitext = _bitext_of_units(printable(split_extension(path.name)[0]), found)
    pairs = [FilePair(bitext.name, path, path)]
    return Corpus(
        found.languages, given is None, pairs, lambda *_: bitext, reader, found.is_paired, is_read=True
    )


def _memories_corpus(
    folder: Path, files: list[Path], given: Languages | None, reader: DocumentReader
) -> Corpus:
    """A folder of files that each hold both languages. The first that can be read says which."""
    from bootstrap.documents.bilingual import read_bilingual

    memories = [path for path in files if _is_memory(path)]
    errors: list[InputError] = []
    languages = given
    for path in () if given else memories:
        try:
            languages = read_bilingual(reader.open(path), None, lines=True).languages
            break
        except InputError as error:
            errors.append(error)
    if languages is None:
        raise errors[0]
    load = partial(_load_memory, languages)
    found = documents(folder, memories, languages[1])
    pairs = sorted(named_pairs(dict(zip(found, found, strict=True))))
    others = [
        PassedOver(printable(path.name), path, None, "skipped", f"{path}: is no TMX, XLIFF or PO file")
        for path in files
        if not _is_memory(path)
    ]
    return Corpus(languages, given is None, pairs, load, reader, segmented=True, passed_over=others)


def _load_memory(languages: Languages, pair: FilePair, reader: DocumentReader) -> Bitext:
    from bootstrap.documents.bilingual import read_bilingual

    return _bitext_of_units(
        pair.name, read_bilingual(reader.open(pair.source, *languages), languages, lines=True)
    )


def _is_memory(path: Path) -> bool:
    return path.suffix.lower() in _MEMORY_EXTENSIONS


def _bitext_of_units(name: str, found: Units) -> Bitext:
    source, target = (
        "".join(unit[side].removesuffix("\n") + "\n" for unit in found.units) for side in (0, 1)
    )
    return Bitext(name, source, target)


def _folder_corpus(folder: Path, sides: FolderSides, guessed: bool, reader: DocumentReader) -> Corpus:
    languages = sides.languages
    pairs = pair_up(sides.sources, sides.targets, languages)
    if not pairs:
        example = "{0}/a.txt with {1}/a.txt, or a.{0}.txt with a.{1}.txt".format(*languages)
        raise InputError(
            folder,
            f"no file has a partner; files pair up by name, as {example}. "
            "If the names say nothing, pass --pair-by content",
        )
    load = partial(_load_pair, languages, guessed)
    unpartnered = sides.unpartnered(pairs, "no file of the other side has its name")
    return Corpus(languages, guessed, pairs, load, reader, passed_over=unpartnered)


def _load_pair(languages: Languages, guessed: bool, pair: FilePair, reader: DocumentReader) -> Bitext:
    bitext = bitext_of(pair.name, *_read_pair(pair.source, pair.target, languages, reader))
    _check_direction(bitext, pair.source, languages)
    if guessed:  # The guess saw only a few of the files.
        _check_language(bitext.source, pair.source, languages)
        _check_language(bitext.target, pair.target, languages)
    return bitext


def _read_pair(
    source: Path, target: Path, languages: Sides[str | None], reader: DocumentReader
) -> Sides[Document]:
    sides = reader.read(source, languages[0]), reader.read(target, languages[1])
    if source.samefile(target):
        raise InputError(source, "the same file is given twice; give a text and its translation")
    if sides[0].text.strip() == sides[1].text.strip():
        raise InputError(target, f"has the same text as {source}; give a text and its translation")
    return sides


def _check_direction(bitext: Bitext, source: Path, languages: Languages) -> None:
    if are_swapped(bitext.source, bitext.target, languages):
        first, second = languages
        raise InputError(
            source,
            f"seems to be the {second!r} side; swap the two, or pass --langs {pair_name((second, first))}",
        )


def _check_language(text: str, path: Path, languages: Languages) -> None:
    """Either language will do, since a half-translated document looks like its original."""
    shown = identify(text)
    if shown and shown not in map(language_of, languages):
        raise InputError(
            path,
            f"looks like {shown!r}, not {' or '.join(languages)}; to use it, {ASK_FOR_LANGUAGES}",
        )
