"""The formats with one pair to a line: JSON Lines, and Moses' two files."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from bootstrap.exports.formats.cells import encoded
from bootstrap.exports.formats.tables import MEMORY_COLUMNS, memory_rows
from bootstrap.exports.pairs import Pairs
from lexicons.atomic import whole_file
from lexicons.formats.templates import filled
from simr.bitext import Languages
from simr.languages.tags import language_of


def json_lines(documents: Iterable[Pairs], _: Languages) -> Iterator[bytes]:
    keys, encode = [column.heading for column in MEMORY_COLUMNS], json.JSONEncoder(ensure_ascii=False).encode
    for pairs in documents:
        for row in memory_rows(pairs):
            yield f"{encode(dict(zip(keys, row, strict=True)))}\n".encode()


def moses_extensions(languages: Languages) -> tuple[str, str]:
    """The bare languages, unless only their regions or scripts tell the files apart."""
    source, target = map(language_of, languages)
    return (source, target) if source != target else languages


def moses_lines(texts: Sequence[str]) -> Iterator[bytes]:
    return filled(b"%b\n", encoded(texts))


def write_moses(paths: Sequence[Path], documents: Iterable[Pairs]) -> None:
    with (
        whole_file(paths[0]) as source_draft,
        whole_file(paths[1]) as target_draft,
        source_draft.open("wb") as sources,
        target_draft.open("wb") as targets,
    ):
        for pairs in documents:
            sources.writelines(moses_lines(pairs.sources))
            targets.writelines(moses_lines(pairs.targets))
