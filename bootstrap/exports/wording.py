"""Counts in words, for the report and the terminal alike."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from bootstrap.exports.kinds import Kind

_NOUNS: dict[Kind, tuple[str, ...]] = {
    "translation": ("translation",),
    "left out": ("pair that you left out", "pairs that you left out"),
    "code": ("block of code", "blocks of code"),
    "number": ("bare number",),
    "copy": ("copy", "copies"),
    "untranslated": ("untranslated passage",),
    "doubtful": ("doubtful pair",),
    "duplicate": ("duplicate",),
}


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """`1 row`, `2 rows`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def reasons(kinds: Mapping[Kind, int]) -> str:
    """`12 copies, 1 duplicate and 3 doubtful pairs`."""
    *others, last = (counted(count, *_NOUNS[kind]) for kind, count in kinds.items())
    return f"{', '.join(others)} and {last}" if others else last
