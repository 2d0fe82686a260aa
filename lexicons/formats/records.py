"""What every lexicon format is read into."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple


class Record(NamedTuple):
    """A pair as the file has it, with the number of its row or line, and what a reviewer wrote beside it."""

    number: int
    source: str
    target: str
    mark: str = ""
    correction: str = ""


class Term(NamedTuple):
    text: str
    is_forbidden: bool = False


def pairings(number: int, sources: list[Term], targets: list[Term]) -> Iterator[Record]:
    """Each synonym of one side with each of the other. A side with no term gives an empty one."""
    for source, target in product(sources or [Term("")], targets or [Term("")]):
        yield Record(
            number, source.text, target.text, "reject" if source.is_forbidden or target.is_forbidden else ""
        )
