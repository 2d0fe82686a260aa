"""Language-pair profiles as TOML files. A profile adds to what is bundled for the pair."""

from __future__ import annotations

import difflib
import json
import os
import tomllib
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from lexicons.atomic import write_text
from lexicons.files.decoding import read_text
from simr.bitext import Languages
from simr.errors import InputError
from simr.folding import fold
from simr.languages.bundled import bundled_profile
from simr.languages.language import Language, Paradigm
from simr.languages.tags import pair_name
from simr.profile import CognateSettings, Profile, SearchParameters

FORMAT = 1

_WORDS, _PAIRS = "a list of strings", "a list of [source, target] pairs"
_SIDE = dict.fromkeys(("stop_words", "prefixes", "suffixes", "abbreviations"), _WORDS)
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
    "cognates": {"min_lcsr": (0.3, 1.0), "min_length": (2, 40), "phonetic": "true or false"},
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

    def save(self, path: Path, languages: Languages, search: SearchParameters, seeds: list[Path]) -> None:
        """Write this profile with other parameters and seeds."""
        table = {"format": FORMAT, "langs": pair_name(languages)} | self.table | {"search": asdict(search)}
        table["seeds"] = [Path(os.path.relpath(seed, path.parent)).as_posix() for seed in seeds]
        lines = _assignments(table)
        for name, section in table.items():
            if isinstance(section, dict):
                lines += [f"\n[{name}]\n", *_assignments(section)]
        write_text(path, lines)


def _assignments(table: dict[str, Any]) -> list[str]:
    # JSON's strings, numbers, booleans and arrays are TOML's too.
    plain = ((key, value) for key, value in table.items() if not isinstance(value, dict))
    return [f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in plain]


def _extended(language: Language, table: dict[str, list[str]]) -> Language:
    stop_words, prefixes, suffixes, abbreviations = (tuple(map(fold, table.get(key, ()))) for key in _SIDE)
    return replace(
        language,
        stop_words=language.stop_words.union(stop_words),
        prefixes=language.prefixes + prefixes,
        paradigms=language.paradigms + ((Paradigm(suffixes),) if suffixes else ()),
        abbreviations=language.abbreviations.union(word.removesuffix(".") for word in abbreviations),
    )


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
    return isinstance(value, str if kind == "a string" else bool)
