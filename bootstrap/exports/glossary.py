"""The glossary: the words, terms and names of a lexicon, each with an example from the texts."""

from collections.abc import Sequence
from pathlib import Path

from db import Store
from lexicons.entry import Entry
from lexicons.formats.registry import TABLE_FORMATS
from lexicons.formats.writing import Examples, chosen_format, write_lexicon, write_review_sheet
from simr.bitext import Languages


def write_glossary(
    store: Store, path: Path, languages: Languages, entries: Sequence[Entry] | None = None
) -> int:
    """Write the glossary of `entries` or of the whole store, and return its size. Tables are for review."""
    entries = glossary_of(store.lexicon(languages) if entries is None else entries)
    examples = first_examples(store, languages, entries)
    if chosen_format(path, None) in TABLE_FORMATS:
        return write_review_sheet(path, entries, examples)
    return write_lexicon(path, entries, languages, examples=examples)


def glossary_of(entries: Sequence[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.in_glossary]


def first_examples(store: Store, languages: Languages, entries: Sequence[Entry]) -> Examples:
    pairs = [(entry.source, entry.target) for entry in entries]
    return {
        pair: (example.source.text, example.target.text)
        for pair, examples in zip(pairs, store.examples(languages, pairs, limit=1), strict=True)
        for example in examples
    }
