"""What readers pass over, gathered so that each kind is said once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

CONTROLS_REPLACED = "Control characters, taken for spaces"
_MAX_NAMED = 5


class Notes:
    def __init__(self) -> None:
        self._found: dict[str, dict[Path, tuple[int, Sequence[object]]]] = defaultdict(dict)

    def add(self, path: Path, what: str, which: int | Sequence[object]) -> None:
        """`what` is a plural, such as "Rows left out", and `which` counts or names them.

        A file that is read again counts once.
        """
        if which:
            self._found[what][path] = (which, ()) if isinstance(which, int) else (len(which), which)

    def take(self, other: "Notes", paths: Mapping[Path, Path]) -> None:
        """Add another's notes, in which some files had other `paths`."""
        for what, by_file in other._found.items():
            self._found[what].update((paths.get(path, path), found) for path, found in by_file.items())

    def lines(self) -> list[str]:
        lines = []
        for what, by_file in self._found.items():
            (first, (_, names)), *others = by_file.items()
            place = f"{first} ({some_of(names)})" if names else str(first)
            if others:
                place += f" and {others[0][0]}" if len(others) == 1 else f" and {len(others):,} other files"
            lines.append(f"{what}: {sum(count for count, _ in by_file.values()):,} in {place}")
        return lines


def some_of(names: Sequence[object]) -> str:
    return ", ".join(map(str, names[:_MAX_NAMED])) + (", ..." if len(names) > _MAX_NAMED else "")
