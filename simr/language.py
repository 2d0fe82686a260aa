"""What is known about one language. It is all data, and all optional."""

from __future__ import annotations

import tomllib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

Tokeniser = Callable[[str], Iterable[tuple[int, int]]]
"""Gives the (start, end) offsets of a text's words, in order. What it skips is cut as usual."""


@dataclass(frozen=True)
class Paradigm:
    """Words of the shape stem + joint + ending, whose headword is stem + `citation`.

    A joint is a pair: what stands in the word, and the end of the stem that it replaces.
    `after` is a regular expression for the stem's last character.
    """

    endings: tuple[str, ...]
    joints: tuple[tuple[str, str], ...] = (("", ""),)
    bare_joint: bool = False
    citation: str = ""
    after: str = "."


@dataclass(frozen=True)
class Language:
    """docs/porting.md explains the fields, which are the keys of the files in simr/data."""

    code: str
    stop_words: frozenset[str] = frozenset()
    prefixes: tuple[str, ...] = ()
    paradigms: tuple[Paradigm, ...] = ()
    derivations: tuple[str, ...] = ()
    headwords: frozenset[str] = frozenset()
    unlikely_headword: str | None = None
    invariable: str | None = None
    loose_ending: str | None = None
    stem: str | None = None
    segmenter: str = "icu"
    abbreviations: frozenset[str] = frozenset()
    continuations: frozenset[str] = frozenset()
    sentence_endings: str = ""
    small_lemma_table: bool = False
    tokeniser: Tokeniser | None = None


@cache
def bundled_language(code: str) -> Language:
    """The bundled description of a language, or an empty one."""
    path = files("simr") / "data" / f"{code}.toml"
    data = tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
    fields = {key: _CONVERSIONS[key](value) if key in _CONVERSIONS else value for key, value in data.items()}
    return Language(code, **fields)


def _paradigm(table: dict[str, Any]) -> Paradigm:
    joints = tuple(map(tuple, table.get("joints", Paradigm.joints)))
    fields: dict[str, Any] = table | {"endings": tuple(table["endings"].split()), "joints": joints}
    return Paradigm(**fields)


_CONVERSIONS: dict[str, Callable[[Any], Any]] = {
    "paradigms": lambda tables: tuple(map(_paradigm, tables)),
    "derivations": tuple,
    "headwords": lambda words: frozenset(words.split()),
    "abbreviations": frozenset,
    "continuations": frozenset,
}
