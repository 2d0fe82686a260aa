"""What the user named on the command line, as bitexts."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

from bootstrap.documents.folders import Pairing, ReadText, pair_folders, pair_within
from bootstrap.documents.formats import read_document
from bootstrap.documents.formats.table import read_table
from bootstrap.documents.guess import ASK_FOR_LANGUAGES, Sample, are_swapped, guess_languages
from bootstrap.documents.names import document_name, named_languages, printable, split_extension
from bootstrap.documents.pairing import FilePair
from lexicons.files.limits import read_bytes
from simr.bitext import Bitext, Languages
from simr.errors import InputError
from simr.languages.identify import identify


@dataclass(frozen=True)
class Corpus:
    """Paired documents in one language pair."""

    languages: Languages
    languages_guessed: bool
    files: list[Path]
    _loaders: Sequence[Callable[[], Bitext]]
    segmented: bool = False
    """True if line i of each source text is known to translate line i of its target."""
    unpartnered: list[Path] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self._loaders)

    def bitexts(self, on_skip: Callable[[InputError], None]) -> Iterator[Bitext]:
        """Read one document at a time, in order of name. A folder's bad documents go to `on_skip`."""
        for load in self._loaders:
            try:
                bitext = load()
            except InputError as error:
                on_skip(error)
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
    """Open two files, two folders, one folder with both languages, or a TMX or table with no `target`.

    Files are read at once, so their faults are raised here. A folder's documents are read on demand.
    """

    def read(path: Path, language: str | None) -> str:
        return read_document(path, languages=[language] if language else [], encoding=encoding, lines=lines)

    _check_paths(source, target)
    if not source.is_dir():
        return (
            _file_corpus(source, target, languages, read)
            if target
            else _unit_corpus(source, languages, encoding)
        )
    if target is None or source.samefile(target):
        pairing = pair_within(source, languages, read)
    else:
        pairing = pair_folders(source, target, languages, read)
    return _folder_corpus(pairing, languages is None, read)


def _check_paths(source: Path, target: Path | None) -> None:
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


def _file_corpus(source: Path, target: Path, given: Languages | None, read: ReadText) -> Corpus:
    hints = given or named_languages(source, target)
    texts = _read_pair(source, target, hints, read)
    languages = given or guess_languages(
        Sample(source, hints[0], texts[0]), Sample(target, hints[1], texts[1])
    )
    bitext = Bitext(document_name(source, languages[0]), *texts)
    _check_direction(bitext, source, languages)
    return Corpus(languages, given is None, [source, target], [lambda: bitext])


def _unit_corpus(path: Path, given: Languages | None, encoding: str | None) -> Corpus:
    stem, extension = split_extension(path.name)
    if extension in (".tmx", ".xml"):
        from bootstrap.documents.formats.tmx import read_tmx

        source, target, languages = read_tmx(path, given, encoding)
    elif extension in (".csv", ".tab", ".tsv", ".xlsx") or (
        extension == ".txt" and b"\t" in read_bytes(path)
    ):
        source, target, languages = read_table(path, given, encoding)
    else:
        raise InputError(path, "is not a TMX or a two-column table; give its translation as a second file")
    bitext = Bitext(printable(stem), source, target)
    return Corpus(languages, given is None, [path], [lambda: bitext], segmented=True)


def _folder_corpus(pairing: Pairing, guessed: bool, read: ReadText) -> Corpus:
    def load(pair: FilePair) -> Bitext:
        bitext = Bitext(pair.name, *_read_pair(pair.source, pair.target, pairing.languages, read))
        _check_direction(bitext, pair.source, pairing.languages)
        if guessed:  # The guess saw only a few of the files.
            _check_language(bitext.source, pair.source, pairing.languages[0])
            _check_language(bitext.target, pair.target, pairing.languages[1])
        return bitext

    loaders = [partial(load, pair) for pair in pairing.pairs]
    files = [path for pair in pairing.pairs for path in (pair.source, pair.target)]
    return Corpus(pairing.languages, guessed, files, loaders, unpartnered=pairing.unpartnered)


def _read_pair(
    source: Path, target: Path, languages: tuple[str | None, str | None], read: ReadText
) -> tuple[str, str]:
    texts = read(source, languages[0]), read(target, languages[1])
    if source.samefile(target):
        raise InputError(source, "the same file is given twice; give a text and its translation")
    if texts[0].strip() == texts[1].strip():
        raise InputError(target, f"has the same text as {source}; give a text and its translation")
    return texts


def _check_direction(bitext: Bitext, source: Path, languages: Languages) -> None:
    if are_swapped(bitext.source, bitext.target, languages):
        first, second = languages
        raise InputError(
            source, f"seems to be the {second!r} side; swap the two, or pass --langs {second}-{first}"
        )


def _check_language(text: str, path: Path, expected: str) -> None:
    shown = identify(text)
    if shown and shown != expected:
        raise InputError(
            path, f"looks like {shown!r}, not {expected!r}; to use it anyway, {ASK_FOR_LANGUAGES}"
        )
