"""Language-pair profiles as TOML files. A profile adds to what is bundled for the pair."""

from __future__ import annotations

import difflib
import json
import os
import re
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from lexicons.atomic import write_text
from lexicons.files.decoding import read_text
from simr.bitext import Languages
from simr.errors import InputError
from simr.folding import fold
from simr.languages.bundled import bundled_profile
from simr.languages.language import Affixes, Language, Paradigm
from simr.languages.tags import pair_name
from simr.profile import CognateSettings, Profile, SearchParameters

FORMAT = 2
_KEYS_OF_FORMAT_2 = {"learn", "lemma_table", "forms", "romanisation"}

_WORDS, _PAIRS = "a list of strings", "a list of [source, target] pairs"
_FORMS, _LETTERS = "a table of lists of strings", "a table from single letters to letters a-z"
_SWITCH = "true or false"
_LISTS = ("stop_words", "prefixes", "suffixes", "abbreviations")
_SIDE = dict.fromkeys(_LISTS, _WORDS) | {"learn": _SWITCH, "lemma_table": _SWITCH, "forms": _FORMS}
# What each key takes. Two numbers are a range, of integers if they are.
_SCHEMA: dict[str, Any] = {
    "format": (1, FORMAT),
    "langs": "a string",
    "seeds": _WORDS,
    "faux_amis": _PAIRS,
    "search": {
        "chain_size": (3, 30),
        "max_dispersal": (0.1, 1000.0),
        "max_angle": (0.1, 45.0),
        "max_ambiguity": (0, 50),
    },
    "cognates": {
        "min_lcsr": (0.3, 1.0),
        "min_length": (2, 40),
        "phonetic": _SWITCH,
        "romanisation": _LETTERS,
    },
    "source": _SIDE,
    "target": _SIDE,
}


@dataclass(frozen=True)
class ProfileFile:
    """A profile's checked contents, and the folder from which its seeds' paths start."""

    table: dict[str, Any]
    folder: Path = Path()

    @classmethod
    def read(cls, path: Path) -> ProfileFile:
        try:
            table = tomllib.loads(read_text(path))
        except (tomllib.TOMLDecodeError, RecursionError) as error:
            raise InputError(path, f"is not valid TOML: {error}") from None
        if isinstance(table.get("format"), int) and table["format"] > FORMAT:
            raise InputError(path, "was written by a newer version; upgrade simr-bootstrap")
        _check(table, _SCHEMA, path)
        for side in ("source", "target"):
            _check_forms(table.get(side, {}).get("forms", {}), path)
        return cls(table, path.parent)

    @property
    def langs(self) -> str | None:
        return self.table.get("langs")

    @property
    def seeds(self) -> list[Path]:
        return [self.folder / name for name in self.table.get("seeds", ())]

    def profile(self, languages: Languages) -> Profile:
        bundled = bundled_profile(languages)
        return Profile(
            _extended(bundled.source, self.table.get("source", {})),
            _extended(bundled.target, self.table.get("target", {})),
            SearchParameters(**self.table.get("search", {})),
            CognateSettings(**self.table.get("cognates", {})),
            bundled.faux_amis | {(left, right) for left, right in self.table.get("faux_amis", ())},
        )

    def amended(self, sections: Mapping[str, Mapping[str, Any]]) -> ProfileFile:
        """This profile with more keys in some sections. A list grows; any other value is replaced."""
        table = dict(self.table)
        for name, keys in sections.items():
            section = table[name] = dict(table.get(name, {}))
            for key, value in keys.items():
                is_list = isinstance(value, list)
                section[key] = list(dict.fromkeys(section.get(key, []) + value)) if is_list else value
        return replace(self, table=table)

    def save(self, path: Path, languages: Languages, seeds: list[Path]) -> None:
        """Write this profile with other seeds, in the oldest format that holds it."""
        sections = (section for section in self.table.values() if isinstance(section, dict))
        table = {"format": 0, "langs": pair_name(languages)} | self.table
        table["format"] = 2 if any(_KEYS_OF_FORMAT_2.intersection(section) for section in sections) else 1
        table["seeds"] = [Path(os.path.relpath(seed, path.parent)).as_posix() for seed in seeds]
        write_text(path, _lines(table))


def check_profile_name(path: Path) -> None:
    """Refuse to save a profile over what may be a file of another kind."""
    if path.suffix.lower() != ".toml":
        raise InputError(path, "a profile's name must end in .toml")


def _lines(table: dict[str, Any], section: str = "") -> Iterator[str]:
    # JSON's strings, numbers, booleans and arrays are TOML's too.
    written = partial(json.dumps, ensure_ascii=False)
    plain = {key: value for key, value in table.items() if not isinstance(value, dict)}
    if plain and section:
        yield f"\n[{section[:-1]}]\n"
    for key, value in plain.items():
        yield f"{key if key.isascii() and key.isidentifier() else written(key)} = {written(value)}\n"
    for key, value in table.items():
        if key not in plain:
            yield from _lines(value, f"{section}{key}.")


def _extended(language: Language, table: dict[str, Any]) -> Language:
    stop_words, prefixes, suffixes, abbreviations = (tuple(map(fold, table.get(key, ()))) for key in _LISTS)
    language = replace(
        language,
        stop_words=language.stop_words.union(stop_words),
        abbreviations=language.abbreviations.union(word.removesuffix(".") for word in abbreviations),
        learn=table.get("learn", language.learn and not (prefixes or suffixes)),
        lemma_table=table.get("lemma_table", language.lemma_table),
        forms={fold(form): word for word, forms in table.get("forms", {}).items() for form in (word, *forms)},
    )
    if language.learns_forms:
        return replace(language, likely_affixes=Affixes(prefixes, suffixes))
    paradigms = language.paradigms + ((Paradigm(suffixes),) if suffixes else ())
    return replace(language, prefixes=language.prefixes + prefixes, paradigms=paradigms)


def _check_forms(table: dict[str, list[str]], path: Path) -> None:
    words: dict[str, str] = {}
    for word, forms in table.items():
        for form in map(fold, (word, *forms)):
            if words.setdefault(form, word) != word:
                raise InputError(path, f"has the form {form!r} under both {words[form]!r} and {word!r}")


def _check(table: dict[str, Any], schema: dict[str, Any], path: Path, section: str = "") -> None:
    for key, value in table.items():
        name, wanted = section + key, schema.get(key)
        if wanted is None:
            near = difflib.get_close_matches(key, schema, 1)
            hint = f"did you mean {near[0]!r}?" if near else f"the keys here are {', '.join(schema)}"
            raise InputError(path, f"has an unknown key {name!r}; {hint}")
        if isinstance(wanted, dict):
            if not isinstance(value, dict):
                raise InputError(path, f"{name} must be a [{name}] table")
            _check(value, wanted, path, f"{name}.")
        elif isinstance(wanted, tuple):
            low, high = wanted
            if type(value) not in (int, type(low)) or not low <= value <= high:
                kind = "a whole number" if isinstance(low, int) else "a number"
                raise InputError(path, f"{name} must be {kind} from {low} to {high}")
        elif not _is(wanted, value):
            raise InputError(path, f"{name} must be {wanted}")


def _is(kind: str, value: object) -> bool:
    if kind == _WORDS:
        return isinstance(value, list) and all(isinstance(word, str) and word.strip() for word in value)
    if kind == _PAIRS:
        return isinstance(value, list) and all(_is(_WORDS, pair) and len(pair) == 2 for pair in value)
    if kind == _FORMS:
        return isinstance(value, dict) and all(word.strip() and _is(_WORDS, value[word]) for word in value)
    if kind == _LETTERS:
        return isinstance(value, dict) and all(
            len(letter) == 1 and letter.strip() and isinstance(latin, str) and re.fullmatch("[a-z]*", latin)
            for letter, latin in value.items()
        )
    return isinstance(value, str if kind == "a string" else bool)
