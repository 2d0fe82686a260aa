"""Text that comes in pairs of units, as a TMX or a table holds it."""

from collections.abc import Iterable
from pathlib import Path

from simr.errors import InputError


def unit_texts(units: Iterable[tuple[str, str]], path: Path) -> tuple[str, str]:
    """Unit i becomes line i of both texts. Units that lack a side are left out."""
    lines = ((" ".join(source.split()), " ".join(target.split())) for source, target in units)
    whole = [unit for unit in lines if all(unit)]
    if not whole:
        raise InputError(path, "is empty: no unit has text in both languages")
    if all(source == target for source, target in whole):
        raise InputError(path, "has the same text in both languages")
    return "".join(source + "\n" for source, _ in whole), "".join(target + "\n" for _, target in whole)
