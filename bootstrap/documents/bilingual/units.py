"""Text that comes in pairs of units, as a memory or a table holds it."""

from collections.abc import Iterable
from typing import NamedTuple

from bootstrap.documents.guess import Sample, are_swapped, guess_languages
from lexicons.files.input_file import InputFile
from lexicons.files.variants import as_found
from simr.bitext import Languages, Sides
from simr.languages.tags import fits, pair_name

Unit = tuple[str, str]

UNFINISHED = "Fuzzy or untranslated units, left out"


class Units(NamedTuple):
    """What one file holds in two languages. If it `is_paired`, each unit's sides translate each other."""

    units: list[Unit]
    languages: Languages
    is_paired: bool = True


def whole_units(units: Iterable[Unit], file: InputFile) -> list[Unit]:
    """Each side on one line. Units that lack a side are left out."""
    lines = [(" ".join(source.split()), " ".join(target.split())) for source, target in units]
    whole = [unit for unit in lines if all(unit)]
    if not whole:
        raise file.refusal("is empty: no unit has text in both languages")
    if all(source == target for source, target in whole):
        raise file.refusal("has the same text in both languages")
    file.note("Units that lack a side, left out", sum(map(any, lines)) - len(whole))
    return whole


def in_languages(
    units: list[Unit], stated: Sides[str | None], asked: Languages | None, file: InputFile
) -> Units:
    """Turn the units the way that was asked for, or else name their languages, as stated or as they look."""
    if asked is None:
        first, second = stated
        return Units(
            units,
            (first, second)
            if first and second and first != second
            else guessed_languages(units, stated, file),
        )
    straight, crossed = (
        all(tag is None or fits(tag, wanted) for tag, wanted in zip(tags, asked, strict=True))
        for tags in (stated, stated[::-1])
    )
    if not straight and not crossed:
        raise file.refusal(
            f"is in {' and '.join(filter(None, stated))}, not {pair_name(asked)}; change --langs"
        )
    if not straight or (crossed and are_swapped(*_texts(units), asked)):
        units, stated = [(target, source) for source, target in units], (stated[1], stated[0])
    first, second = (
        as_found(wanted, [tag] if tag else []) for wanted, tag in zip(asked, stated, strict=True)
    )
    return Units(units, (first, second))


def guessed_languages(units: list[Unit], stated: Sides[str | None], file: InputFile) -> Languages:
    source, target = _texts(units)
    return guess_languages(Sample(file.path, stated[0], source), Sample(file.path, stated[1], target))


def _texts(units: list[Unit]) -> Sides[str]:
    return "\n".join(source for source, _ in units), "\n".join(target for _, target in units)
