"""Two folders, or one that holds both languages, as the files of each side."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents.formats import DocumentReader
from bootstrap.documents.guess import ASK_FOR_LANGUAGES, Sample, guess_languages
from bootstrap.documents.names import (
    dotted_language,
    named_languages,
    printable,
    split_extension,
    tag_readings,
)
from bootstrap.documents.pairing import FilePair, FolderFile, documents, list_files
from bootstrap.documents.passed_over import PassedOver
from lexicons.files.variants import as_found, choose_variants, sole_pair
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.identify import excerpt
from simr.languages.tags import language_named, language_of

_FILES_TO_SAMPLE = 6


class FolderSides(NamedTuple):
    """The files that may be sources, and those that may be targets. `files` has the others too."""

    languages: Languages
    sources: list[FolderFile]
    targets: list[FolderFile]
    files: list[Path]

    def unpartnered(self, pairs: list[FilePair], note: str) -> list[PassedOver]:
        paired = {path for pair in pairs for path in (pair.source, pair.target)}
        names = {file.path: file.name for file in (*self.sources, *self.targets)}
        targets = {file.path for file in self.targets}
        return [
            PassedOver(
                names.get(path) or printable(path.name),
                None if path in targets else path,
                path if path in targets else None,
                "unpartnered",
                note if path in names else f"is not named for {' or '.join(self.languages)}",
            )
            for path in self.files
            if path not in paired
        ]


def two_folders(
    source: Path, target: Path, languages: Languages | None, reader: DocumentReader
) -> FolderSides:
    sources, targets = _files(source, target), _files(target, source)
    if languages is None:
        named = named_languages(source, target)
        languages = guess_languages(
            _side(source, sources, named[0] or _common_tag(sources), reader),
            _side(target, targets, named[1] or _common_tag(targets), reader),
        )
    sides = documents(source, sources, languages[0]), documents(target, targets, languages[1])
    return FolderSides(languages, *sides, sources + targets)


def one_folder(folder: Path, languages: Languages | None, reader: DocumentReader) -> FolderSides:
    """Only tags tell the sides apart: `a.ko.txt` and `a.en.txt`, or `ko/a.txt` and `en/a.txt`."""
    files = _files(folder, folder)
    tags = languages or _two_tags(folder, files)
    candidates = [documents(folder, files, tag) for tag in tags]
    variants = choose_variants(tags, _tags_by_name(chain(*candidates)), folder)
    sources, targets = (
        [file for file in side if file.tag in chosen]
        for side, chosen in zip(candidates, variants, strict=True)
    )
    if languages is None:
        tags = guess_languages(
            _side(folder, [file.path for file in sources], tags[0], reader),
            _side(folder, [file.path for file in targets], tags[1], reader),
        )
    return FolderSides(
        (as_found(tags[0], variants[0]), as_found(tags[1], variants[1])), sources, targets, files
    )


def _files(folder: Path, other: Path) -> list[Path]:
    files = list_files(folder, outside=other)
    if not files:
        raise InputError(folder, "is an empty folder: it holds no documents")
    return files


def _two_tags(folder: Path, files: list[Path]) -> Languages:
    """In alphabetical order, except that English is the target."""
    tags = {tag for path in files for tag, _ in tag_readings(split_extension(path.name)[0])}
    tags.update(filter(None, map(language_named, {part for path in files for part in path.parent.parts})))
    tagged = (file for tag in tags for file in documents(folder, files, tag))
    shared = [together for together in _tags_by_name(tagged) if len(together) > 1]
    if not shared:
        raise InputError(folder, "is given for both sides, but has no pairs such as a.ko.txt and a.en.txt")
    found = sorted(sole_pair(shared) or set(chain(*shared)), key=lambda tag: (language_of(tag) == "en", tag))
    if len(found) > 2:
        raise InputError(folder, f"holds files in {', '.join(found)}; {ASK_FOR_LANGUAGES}")
    return found[0], found[1]


def _tags_by_name(files: Iterable[FolderFile]) -> list[list[str]]:
    """The tags of files whose paths differ in nothing else."""
    tags = defaultdict(set)
    for file in files:
        if file.tag:
            tags[file.untagged].add(file.tag)
    return sorted(map(sorted, tags.values()))


def _common_tag(files: list[Path]) -> str | None:
    tags = {dotted_language(split_extension(path.name)[0]) for path in files} - {None}
    return tags.pop() if len(tags) == 1 else None


def _side(folder: Path, files: list[Path], named: str | None, reader: DocumentReader) -> Sample:
    """Excerpts of a few readable files from all over the folder."""
    step = max(len(files) // _FILES_TO_SAMPLE, 1)
    excerpts, errors = [], []
    for path in (path for first in range(step) for path in files[first::step]):
        try:
            excerpts.append(excerpt(reader.read(path, named).text))
        except InputError as error:
            errors.append(error)
        if len(excerpts) == _FILES_TO_SAMPLE:
            break
    if not excerpts:
        raise errors[0]
    return Sample(folder, named, "\n".join(excerpts))
