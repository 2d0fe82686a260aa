"""Two folders, or one that holds both languages, as a list of file pairs."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents.guess import ASK_FOR_LANGUAGES, Sample, guess_languages
from bootstrap.documents.names import dotted_language, named_languages, split_extension
from bootstrap.documents.pairing import FilePair, documents, languages_in_one_folder, list_files, pair_up
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.identify import excerpt

ReadText = Callable[[Path, str | None], str]
"""Reads a document, given its language if that is known."""

_FILES_TO_SAMPLE = 6


class Pairing(NamedTuple):
    languages: Languages
    pairs: list[FilePair]
    unpartnered: list[Path]


def pair_folders(source: Path, target: Path, languages: Languages | None, read: ReadText) -> Pairing:
    sources, targets = _files(source, target), _files(target, source)
    if languages is None:
        named = named_languages(source, target)
        languages = guess_languages(
            _side(source, sources, named[0] or _common_tag(sources), read),
            _side(target, targets, named[1] or _common_tag(targets), read),
        )
    pairs = pair_up(
        documents(source, sources, languages[0]), documents(target, targets, languages[1]), languages
    )
    return _pairing(source, languages, pairs, sources + targets)


def pair_within(folder: Path, languages: Languages | None, read: ReadText) -> Pairing:
    """Only tags tell the sides apart: `a.ko.txt` and `a.en.txt`, or `ko/a.txt` and `en/a.txt`."""
    files = _files(folder, folder)
    tags = languages or _two_tags(folder, files)
    sides = [[found for found in documents(folder, files, tag) if found.is_tagged] for tag in tags]
    pairing = _pairing(folder, tags, pair_up(sides[0], sides[1], tags), files)
    if languages is None:
        guess_languages(
            _side(folder, [pair.source for pair in pairing.pairs], tags[0], read),
            _side(folder, [pair.target for pair in pairing.pairs], tags[1], read),
        )
    return pairing


def _files(folder: Path, other: Path) -> list[Path]:
    files = list_files(folder, outside=other)
    if not files:
        raise InputError(folder, "is an empty folder: it holds no documents")
    return files


def _pairing(folder: Path, languages: Languages, pairs: list[FilePair], files: list[Path]) -> Pairing:
    if not pairs:
        example = "{0}/a.txt with {1}/a.txt, or a.{0}.txt with a.{1}.txt".format(*languages)
        raise InputError(folder, f"no file has a partner; files pair up by name, as {example}")
    paired = {path for pair in pairs for path in (pair.source, pair.target)}
    return Pairing(languages, pairs, [path for path in files if path not in paired])


def _two_tags(folder: Path, files: list[Path]) -> Languages:
    """In alphabetical order, except that English is the target."""
    tags = sorted(languages_in_one_folder(folder, files), key=lambda tag: tag == "en")
    if not tags:
        raise InputError(folder, "is given for both sides, but has no pairs such as a.ko.txt and a.en.txt")
    if len(tags) > 2:
        raise InputError(folder, f"holds files in {', '.join(tags)}; {ASK_FOR_LANGUAGES}")
    return tags[0], tags[1]


def _common_tag(files: list[Path]) -> str | None:
    tags = {dotted_language(split_extension(path.name)[0]) for path in files} - {None}
    return tags.pop() if len(tags) == 1 else None


def _side(folder: Path, files: list[Path], named: str | None, read: ReadText) -> Sample:
    """Excerpts of a few readable files from all over the folder."""
    step = max(len(files) // _FILES_TO_SAMPLE, 1)
    excerpts, errors = [], []
    for path in (path for first in range(step) for path in files[first::step]):
        try:
            excerpts.append(excerpt(read(path, named)))
        except InputError as error:
            errors.append(error)
        if len(excerpts) == _FILES_TO_SAMPLE:
            break
    if not excerpts:
        raise errors[0]
    return Sample(folder, named, "\n".join(excerpts))
