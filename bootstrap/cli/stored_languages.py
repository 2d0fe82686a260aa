"""Which language pair a command on the store is about."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from simr.errors import InputError
from simr.languages.tags import language_of, lexicon_languages, pair_name, parse_languages

if TYPE_CHECKING:
    from pathlib import Path

    from db import Store
    from simr.bitext import Languages


def languages_to_read(store: Store, langs: str | None) -> Languages:
    """The pair that `--langs` names, which the store must hold, or else the store's only pair."""
    held = store.language_pairs()
    if not held:
        raise InputError(store.path, "the store holds no lexicon yet; `simr run` learns one")
    if langs is None:
        if len(held) > 1:
            raise InputError(store.path, f"the store holds {_names(held)}; choose one with --langs")
        return held[0]
    asked = parse_languages(langs)
    both_ways = [*held, *((target, source) for source, target in held)]
    if lexicon_languages(asked) in map(lexicon_languages, both_ways):
        return asked
    # Bare codes also name the one variety that is there, as zh-en does zh-TW,en.
    varieties = [pair for pair in both_ways if tuple(map(language_of, pair)) == asked]
    if len(varieties) != 1:
        raise InputError(store.path, f"the store holds no {pair_name(asked)} lexicon, only {_names(held)}")
    return varieties[0]


def languages_to_write(path: Path, langs: str | None) -> Languages:
    """Likewise, but `--langs` may name a new pair, and there need be no store yet."""
    from db import Store

    if langs is not None:
        return parse_languages(langs)
    if path.exists():
        with Store(path) as store:
            if store.language_pairs():
                return languages_to_read(store, None)
    raise InputError(path, "no lexicon is stored here yet; name the languages, as in --langs ko-en")


def memory_languages(store: Store, langs: str | None, run: int | None) -> Languages:
    """The pair to export or search: the one that `--langs` names, or the run's, or the store's only one."""
    from db.memories import runs_against

    if run is not None:
        return parse_languages(langs) if langs else store.run(run).languages
    held = list(dict.fromkeys(each.languages for each in store.runs() if each.finished))
    if not held:
        raise InputError(store.path, "the store holds no finished run; `simr run` makes one")
    asked = parse_languages(langs) if langs else None
    fitting = [pair for pair in held if asked is None or runs_against(pair, asked) is not None]
    if asked and not fitting:
        raise InputError(store.path, f"the store holds no {pair_name(asked)} texts, only {_names(held)}")
    if any(runs_against(first, second) is None for first, second in combinations(fitting, 2)):
        raise InputError(store.path, f"the store holds {_names(fitting)}; choose one with --langs")
    return asked or fitting[0]


def _names(pairs: list[Languages]) -> str:
    return ", ".join(map(pair_name, pairs))
