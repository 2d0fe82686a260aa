"""What is known about one language. It is all data, and all optional."""

from __future__ import annotations

import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

_DATA = files(__package__) / "data"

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


class Affixes(NamedTuple):
    prefixes: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()


class Rewrite(NamedTuple):
    """A regular expression for headwords that stand for another, and its replacement.

    With `if_attested`, only where the text or the lexicon has that other word.
    """

    pattern: str
    replacement: str
    if_attested: bool = False


@dataclass(frozen=True)
class Alphabet:
    """What the language, and those that it is `shared_with`, look like in legacy code pages.

    `code_pages` are Python's codecs, the usual one first. The `common` letters beyond ASCII, in lower
    case, make up about `common_share` of a text; `script` matches the `script_size` others. The
    defaults describe a Latin alphabet, in which any other accented letter is very rare.
    """

    code_pages: tuple[str, ...]
    common: str
    common_share: float = 0.35
    script: str = r"\p{Latin}"
    script_size: int = 20_000
    shared_with: tuple[str, ...] = ()


@dataclass(frozen=True)
class Language:
    """docs/porting.md explains the fields, which are the keys of the files in `data`."""

    code: str
    names: str = ""
    labels: str = ""
    script: str = "Latin"
    letters: str = ""
    common_words: str = ""
    alphabets: tuple[Alphabet, ...] = ()
    stop_words: frozenset[str] = frozenset()
    function_words: frozenset[str] = frozenset()
    general_words: frozenset[str] = frozenset()
    joining_words: frozenset[str] = frozenset()
    adverb: str | None = None
    participle: str | None = None
    prefixes: tuple[str, ...] = ()
    paradigms: tuple[Paradigm, ...] = ()
    learn: bool = True
    likely_affixes: Affixes = field(default_factory=Affixes)
    forms: Mapping[str, str] = field(default_factory=dict, hash=False)
    derivations: tuple[str, ...] = ()
    headwords: frozenset[str] = frozenset()
    unlikely_headword: str | None = None
    invariable: str | None = None
    verbal_noun: tuple[str, str] | None = None
    rewrites: tuple[Rewrite, ...] = ()
    inner_signs: str | None = None
    loose_ending: str | None = None
    stem: str | None = None
    segmenter: str = "icu"
    abbreviations: frozenset[str] = frozenset()
    continuations: frozenset[str] = frozenset()
    sentence_endings: str = ""
    lemma_table: bool = True
    lemma_code: str | None = None
    tokeniser: Tokeniser | None = None

    @property
    def has_affix_rules(self) -> bool:
        return bool(self.paradigms or self.prefixes)

    @property
    def learns_forms(self) -> bool:
        return self.learn and not self.has_affix_rules


@cache
def bundled_language(tag: str) -> Language:
    """The bundled description of a language such as `zh` or `zh-TW`, or an empty one."""
    code = tag.partition("-")[0]
    path = _DATA / f"{code}.toml"
    data = tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
    fields = {key: _CONVERSIONS[key](value) if key in _CONVERSIONS else value for key, value in data.items()}
    return Language(code, **fields)


@cache
def known_languages() -> dict[str, Language]:
    """Every language that has a file, by its code."""
    codes = sorted(path.name.removesuffix(".toml") for path in _DATA.iterdir() if path.name.endswith(".toml"))
    return {code: bundled_language(code) for code in codes}


def _alphabet(table: dict[str, Any]) -> Alphabet:
    lists: dict[str, Any] = {key: tuple(value) for key, value in table.items() if isinstance(value, list)}
    return Alphabet(**table | lists)


def _paradigm(table: dict[str, Any]) -> Paradigm:
    joints = tuple(map(tuple, table.get("joints", Paradigm.joints)))
    fields: dict[str, Any] = table | {"endings": tuple(table["endings"].split()), "joints": joints}
    return Paradigm(**fields)


_CONVERSIONS: dict[str, Callable[[Any], Any]] = {
    "paradigms": lambda tables: tuple(map(_paradigm, tables)),
    "rewrites": lambda tables: tuple(Rewrite(**table) for table in tables),
    "alphabets": lambda tables: tuple(map(_alphabet, tables)),
    **dict.fromkeys(
        ("stop_words", "function_words", "general_words", "joining_words", "headwords"),
        lambda words: frozenset(words.split()),
    ),
    "derivations": tuple,
    "verbal_noun": tuple,
    "abbreviations": frozenset,
    "continuations": frozenset,
}
