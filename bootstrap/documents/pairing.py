"""Which file of a folder is the translation of which."""

import os
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from itertools import chain, count
from pathlib import Path
from typing import NamedTuple

from bootstrap.documents.names import dotted_language, printable, split_extension, split_tag
from simr.bitext import Languages
from simr.errors import InputError
from simr.languages.tags import fits, language_named

_IGNORED_PREFIXES = (".", "~$", "__macosx", "thumbs.db", "desktop.ini")
# Backups, and what a saved web page brings along.
_IGNORED_ENDINGS = ("~", ".bak", ".css", ".gif", ".ico", ".jpeg", ".jpg", ".js", ".png", ".svg", ".webp")


class FilePair(NamedTuple):
    name: str
    source: Path
    target: Path


class FolderFile(NamedTuple):
    """A file in a folder. `untagged` is its path there, without extension or language tag."""

    path: Path
    relative: Path
    untagged: str
    extension: str
    tag: str | None

    @property
    def name(self) -> str:
        return printable(self.untagged or self.path.stem)


def list_files(folder: Path, *, outside: Path) -> list[Path]:
    """The files in and below a folder, leaving out `outside`: `docs/ko` may translate `docs`."""

    def refuse(error: OSError) -> None:
        raise InputError(error.filename, f"cannot be read ({error.strerror})")

    found, visited = [], {folder.resolve(), outside.resolve()}
    for parent, folders, names in os.walk(folder, onerror=refuse, followlinks=True):
        # Links are followed, but no folder is entered twice.
        real = {Path(parent, name).resolve(): name for name in sorted(folders) if not _is_ignored(name)}
        folders[:] = [name for path, name in real.items() if path not in visited]
        visited.update(real)
        found += [Path(parent, name) for name in names if not _is_ignored(name)]
    return sorted(path for path in found if path.is_file() or not path.exists())


def documents(folder: Path, files: list[Path], language: str) -> list[FolderFile]:
    found = []
    for path in files:
        relative = path.relative_to(folder)
        stem, extension = split_extension(path.name)
        folders = [(part, _folder_tag(part, language)) for part in relative.parent.parts]
        stem_tag, rest = split_tag(stem, language)
        untagged = "/".join(filter(None, [*(part for part, tag in folders if not tag), rest]))
        tag = next(filter(None, [stem_tag, *(tag for _, tag in folders)]), None)
        found.append(FolderFile(path, relative, untagged, extension, tag))
    return found


def pair_up(sources: list[FolderFile], targets: list[FolderFile], languages: Languages) -> list[FilePair]:
    """Pair by ever looser likeness of name, but only where one file is left on each side."""
    sources = [document for document in sources if not _is_named_for(document, languages[1], languages[0])]
    targets = [document for document in targets if not _is_named_for(document, *languages)]
    likenesses: list[Callable[[FolderFile], Hashable]] = [
        lambda document: document.relative,
        lambda document: (document.untagged, document.extension),
        lambda document: (_caseless(document.untagged), document.extension),
        lambda document: _caseless(document.untagged),
    ]
    partners: dict[FolderFile, FolderFile] = {}
    for likeness in likenesses:
        taken = set(partners.values())
        free_sources = _sole([source for source in sources if source not in partners], likeness)
        free_targets = _sole([target for target in targets if target not in taken], likeness)
        partners |= {source: free_targets[key] for key, source in free_sources.items() if key in free_targets}
    return sorted(named_pairs(partners))


def named_pairs(partners: dict[FolderFile, FolderFile]) -> Iterator[FilePair]:
    """Names differ even on a disk that ignores case: a clash adds the extension, and then a number."""
    wanted = {source: source.name for source in sorted(partners)}
    unique = _sole(list(wanted), lambda source: _caseless(wanted[source]))
    used = set(unique)
    for source, name in wanted.items():
        if _caseless(name) not in unique:
            base = name + source.extension.replace(".", "-")
            choices = chain([base], (f"{base}-{number}" for number in count(2)))
            name = next(choice for choice in choices if _caseless(choice) not in used)
            used.add(_caseless(name))
        yield FilePair(name, source.path, partners[source].path)


def _sole(candidates: list[FolderFile], key: Callable[[FolderFile], Hashable]) -> dict[Hashable, FolderFile]:
    """The documents that share their key with no other."""
    groups = defaultdict(list)
    for document in candidates:
        groups[key(document)].append(document)
    return {shared: group[0] for shared, group in groups.items() if len(group) == 1}


def _folder_tag(name: str, language: str) -> str | None:
    tag = language_named(name)
    return tag if tag and fits(tag, language) else None


def _is_named_for(document: FolderFile, language: str, rather_than: str) -> bool:
    tag = dotted_language(split_extension(document.path.name)[0])
    return tag is not None and fits(tag, language) and not fits(tag, rather_than)


def _caseless(name: str) -> str:
    # macOS writes Hangul and accents in file names decomposed.
    return unicodedata.normalize("NFC", name).casefold()


def _is_ignored(name: str) -> bool:
    return name.lower().startswith(_IGNORED_PREFIXES) or name.lower().endswith(_IGNORED_ENDINGS)
