"""Files that appear whole or not at all."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from simr.errors import InputError


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Give a path to write to, which replaces `path` only if the block succeeds."""
    try:
        is_there = os.path.lexists(path)
        if is_there and (path.is_char_device() or path.is_fifo()):  # A terminal or a pipe must stay.
            yield path
        else:
            with _replacing(path.resolve() if is_there and path.is_symlink() else path) as draft:
                yield draft
    except OSError as error:
        raise InputError(path, f"cannot be written: {_cause(error)}") from error


def write_text(path: Path, chunks: Iterable[str]) -> None:
    """Write `chunks` one after another as UTF-8, with their line ends as they are."""
    write_bytes(path, map(str.encode, chunks))


def write_bytes(path: Path, chunks: Iterable[bytes]) -> None:
    with whole_file(path) as draft, draft.open("wb") as file:
        file.writelines(chunks)


@contextmanager
def _replacing(path: Path) -> Iterator[Path]:
    folder = path.parent
    if not folder.is_dir():
        folder.mkdir(parents=True, exist_ok=True)
    # Always the same name, so that the next write clears what a killed process left.
    draft = folder / f".{path.name}.part"
    draft.unlink(missing_ok=True)
    try:
        yield draft
        draft.replace(path)
    except BaseException:
        with suppress(OSError):
            draft.unlink()
        raise


def _cause(error: OSError) -> str:
    if isinstance(error, FileExistsError):
        return f"{error.filename} is a file, not a folder"
    return (error.strerror or str(error)).lower()
