"""Writing entries to a lexicon file of any format."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from lexicons.atomic import write_bytes, write_text
from lexicons.entry import Entry, WordPair
from lexicons.formats.escaping import one_line
from lexicons.formats.lines import LINE_FORMATS
from lexicons.formats.registry import TABLE_FORMATS, checked_format, format_by_extension
from lexicons.formats.writing.tables import glossary_table, lexicon_table, write_table
from lexicons.formats.writing.tbx import tbx_document
from simr.bitext import Languages
from simr.errors import InputError

Examples = Mapping[WordPair, tuple[str, str]]
"""For an entry's two words, a source passage and its translation that hold them."""


def write_lexicon(
    path: Path,
    entries: Sequence[Entry],
    languages: Languages,
    *,
    format: str | None = None,
    review: bool = False,
    examples: Examples | None = None,
) -> int:
    """Write `entries` in one of `FORMATS`, by default the one that the extension names.

    `review` gives a table an empty `decision` column, and TBX carries the `examples`.
    Returns how many entries were written: a line format cannot hold a term that contains its separator.
    """
    format = chosen_format(path, format)
    if review and format not in TABLE_FORMATS:
        raise InputError(path, f"a file to review must be a table: {', '.join(TABLE_FORMATS)}")
    entries, passages = _printable(entries, examples or {})
    if format in LINE_FORMATS:
        lines = LINE_FORMATS[format].lines((entry.source, entry.target) for entry in entries)
        write_text(path, lines)
        return len(lines)
    if format == "tbx":
        write_bytes(path, tbx_document(entries, passages, languages))
    else:
        write_table(path, format, "lexicon", *lexicon_table(entries, review))
    return len(entries)


def write_review_sheet(path: Path, entries: Sequence[Entry], examples: Examples) -> int:
    """Write a table for people, with examples in place of figures. Returns how many entries it has."""
    entries, passages = _printable(entries, examples)
    write_table(path, format_by_extension(path), "glossary", *glossary_table(entries, passages))
    return len(entries)


def chosen_format(path: Path, format: str | None) -> str:
    return checked_format(format) if format else format_by_extension(path)


def _printable(entries: Sequence[Entry], examples: Examples) -> tuple[list[Entry], list[tuple[str, str]]]:
    """The entries that have text on both sides and their examples, each text on one line."""
    kept, passages = [], []
    for entry in entries:
        source, target = one_line(entry.source), one_line(entry.target)
        if source and target:
            is_same = source == entry.source and target == entry.target
            kept.append(entry if is_same else entry._replace(source=source, target=target))
            first, second = examples.get((entry.source, entry.target), ("", ""))
            passages.append((one_line(first), one_line(second)))
    return kept, passages
