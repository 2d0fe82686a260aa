"""The formats of a translation memory. Each is written one document at a time, whatever its size."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from bootstrap.exports.formats import html, lines, tables, tmx, xliff
from bootstrap.exports.pairs import Pairs
from lexicons.atomic import write_bytes
from simr.bitext import Languages
from simr.errors import InputError, SimrError

_STREAMS: dict[str, Callable[[Iterable[Pairs], Languages], Iterator[bytes]]] = {
    "tmx": tmx.memory_document,
    "xliff": xliff.memory_document,
    "tsv": tables.memory_table,
    "jsonl": lines.json_lines,
    "html": html.memory_page,
}
FORMATS = (*_STREAMS, "xlsx", "moses")
_BY_EXTENSION = {name: name for name in FORMATS} | {"xlf": "xliff", "htm": "html", "ndjson": "jsonl"}


def memory_format(path: Path, format: str | None, languages: Languages) -> str:
    """The format that is named, or else the one that the extension names: for Moses, a language does too."""
    choices = ", ".join(FORMATS)
    if format is not None:
        if format.lower() not in FORMATS:
            raise SimrError(f"unknown memory format {format!r}; choose from {choices}")
        return format.lower()
    extension = path.suffix.removeprefix(".")
    if extension.lower() in _BY_EXTENSION:
        return _BY_EXTENSION[extension.lower()]
    if extension in lines.moses_extensions(languages):
        return "moses"
    raise InputError(path, f"its extension names no format; pass --format with one of {choices}")


def memory_files(path: Path, format: str, languages: Languages) -> list[Path]:
    """The files that writing to `path` makes. Moses has one for each language."""
    if format != "moses":
        return [path]
    extensions = lines.moses_extensions(languages)
    stem = path.stem if path.suffix.removeprefix(".") in ("moses", *extensions) else path.name
    return [path.parent / f"{stem}.{extension}" for extension in extensions]


def write_memory(path: Path, format: str, documents: Iterable[Pairs], languages: Languages) -> None:
    filled = (pairs for pairs in documents if pairs.kinds)
    if format == "moses":
        lines.write_moses(memory_files(path, format, languages), filled)
    elif format == "xlsx":
        tables.write_memory_workbook(path, filled)
    else:
        write_bytes(path, _STREAMS[format](filled, languages))
