"""Which language pair a command on the store is about."""

from __future__ import annotations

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
    names = ", ".join(map(pair_name, held))
    if not held:
        raise InputError(store.path, "the store holds no lexicon yet; `simr run` learns one")
    if langs is None:
        if len(held) > 1:
            raise InputError(store.path, f"the store holds {names}; choose one with --langs")
        return held[0]
    asked = parse_languages(langs)
    both_ways = [*held, *((target, source) for source, target in held)]
    if lexicon_languages(asked) in map(lexicon_languages, both_ways):
        return asked
    # Bare codes also name the one variety that is there, as zh-en does zh-TW,en.
    varieties = [pair for pair in both_ways if tuple(map(language_of, pair)) == asked]
    if len(varieties) != 1:
        raise InputError(store.path, f"the store holds no {pair_name(asked)} lexicon, only {names}")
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
