"""Which of the language tags in a file are the ones that were asked for."""

from collections.abc import Collection, Iterable
from pathlib import Path

from simr.bitext import Languages, Sides
from simr.errors import InputError
from simr.languages.tags import fits, language_of, pair_name, variety_of


def choose_variants(languages: Languages, units: Iterable[Collection[str]], path: Path) -> Sides[list[str]]:
    """For each side, the tags to read it from, best first; none if the file lacks the language.

    `units` are the tags that occur together: in a unit of a memory, an entry of a termbase, a header.
    """
    together = list(dict.fromkeys(map(tuple, units)))
    source, target = (_variants(languages, side, together, path) for side in (0, 1))
    return source, target


def as_found(wanted: str, found: list[str]) -> str:
    """The tag that was asked for, unless it is silent on a script that the file states."""
    return found[0] if found and "-" not in wanted and variety_of(found[0]) != wanted else wanted


def sole_pair(units: Iterable[Collection[str]]) -> Languages | None:
    """The two languages of a file that leaves no choice. One that is tagged in several ways goes bare."""
    together = list(dict.fromkeys(map(tuple, units)))
    present = list(dict.fromkeys(tag for unit in together for tag in unit))
    if len(present) > 2 and not _are_rivals(present, together):
        languages = dict.fromkeys(map(language_of, present))
        variants = [[tag for tag in present if language_of(tag) == language] for language in languages]
        present = [tags[0] if len(tags) == 1 else variety_of(tags[0]) for tags in variants]
    return (present[0], present[1]) if len(present) == 2 else None


def _variants(languages: Languages, side: int, units: list[tuple[str, ...]], path: Path) -> list[str]:
    wanted, other = languages[side], languages[1 - side]
    present = dict.fromkeys(tag for unit in units for tag in unit)
    found = [tag for tag in present if fits(tag, wanted) and tag != other]
    if language_of(other) == language_of(wanted):
        found = [tag for tag in found if "-" not in other or "-" not in tag or not fits(tag, other)]
    if not _are_rivals(found, units):
        return sorted(found, key=lambda tag: tag != wanted)
    found = [wanted] if wanted in found else [tag for tag in found if "-" in tag]
    if _are_rivals(found, units):
        example = pair_name((other, found[0]) if side else (found[0], other))
        raise InputError(path, f"holds {' and '.join(found)}; say which is meant, as in --langs {example}")
    return found


def _are_rivals(tags: list[str], units: list[tuple[str, ...]]) -> bool:
    """Whether tags of one language stand for different texts, not just for the habits of different tools."""
    groups = [[tag for tag in set(unit) if tag in tags] for unit in units]
    if any(len(set(map(language_of, group))) < len(group) for group in groups):
        return True
    languages = set(map(language_of, tags))
    return len(languages) < len(tags) and len(languages) < len(set(map(variety_of, tags)))
