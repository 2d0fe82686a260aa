"""Which language pair a command on the store is about."""

from __future__ import annotations

from typing import TYPE_CHECKING

from simr.errors import InputError

if TYPE_CHECKING:
    from pathlib import Path

    from db import Store
    from simr.bitext import Languages


def languages_to_read(store: Store, langs: str | None) -> Languages:
    """The pair that `--langs` names, which the store must hold, or else the store's only pair."""
    held = store.language_pairs()
    names = ", ".join("-".join(languages) for languages in held)
    if not held:
        raise InputError(store.path, "the store holds no lexicon yet; `simr run` learns one")
    if langs is None:
        if len(held) > 1:
            raise InputError(store.path, f"the store holds {names}; choose one with --langs")
        return held[0]
    languages = _parse(langs)
    if languages not in held and languages[::-1] not in held:
        raise InputError(store.path, f"the store holds no {'-'.join(languages)} lexicon, only {names}")
    return languages


def languages_to_write(path: Path, langs: str | None) -> Languages:
    """Likewise, but `--langs` may name a new pair, and there need be no store yet."""
    from db import Store

    if langs is not None:
        return _parse(langs)
    if path.exists():
        with Store(path) as store:
            if store.language_pairs():
                return languages_to_read(store, None)
    raise InputError(path, "no lexicon is stored here yet; name the languages, as in --langs ko-en")


def _parse(langs: str) -> Languages:
    from simr.languages.tags import parse_languages

    return parse_languages(langs)
