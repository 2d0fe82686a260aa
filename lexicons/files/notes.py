"""What readers pass over, gathered so that each kind is said once."""

from collections import defaultdict
from pathlib import Path


class Notes:
    def __init__(self) -> None:
        self._counts: dict[str, dict[Path, int]] = defaultdict(dict)

    def add(self, path: Path, what: str, count: int) -> None:
        """`what` is a plural, such as "Rows left out". A file that is read again counts once."""
        if count:
            self._counts[what][path] = count

    def lines(self) -> list[str]:
        return [
            f"{what}: {sum(counts.values()):,} in {some_of(list(counts))}"
            for what, counts in self._counts.items()
        ]


def some_of(paths: list[Path]) -> str:
    first, *others = paths
    if len(others) > 1:
        return f"{first} and {len(others):,} other files"
    return " and ".join(map(str, paths))
