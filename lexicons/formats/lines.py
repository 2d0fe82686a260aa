"""The formats with one pair to a line, and no header or quoting."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from lexicons.entry import WordPair


class LineFormat(NamedTuple):
    """`separator` is written; on reading, the first of `patterns` that occurs in a line cuts it."""

    separator: str
    patterns: tuple[re.Pattern[str], ...]
    target_first: bool = False
    has_notes: bool = False

    def rows(self, text: str) -> list[tuple[int, list[str]]]:
        """The number and cells of every line but blank ones and comments."""
        lines = enumerate(text.split("\n"), 1)
        return [(number, self._cells(line)) for number, line in lines if line.strip() and line[0] != "#"]

    def lines(self, pairs: Iterable[WordPair]) -> list[str]:
        """A line for each pair, but for those that would read back as something else."""
        written = ((pair, self.separator.join(pair[::-1] if self.target_first else pair)) for pair in pairs)
        return [line + "\n" for pair, line in written if self.rows(line) == [(1, list(pair))]]

    def _cells(self, line: str) -> list[str]:
        line = line.rstrip().lstrip(" ")
        pattern = next((pattern for pattern in self.patterns if pattern.search(line)), self.patterns[0])
        cells = [cell.strip() for cell in pattern.split(line)]
        if len(cells) != 2 and not self.has_notes:
            return [line]
        return cells[::-1] if self.target_first else cells


_TAB = re.compile("\t")
LINE_FORMATS = {
    "hunalign": LineFormat(" @ ", (re.compile(r"(?<!\S)@(?!\S)"),), target_first=True),
    "muse": LineFormat("\t", (_TAB, re.compile(" {2,}"), re.compile(r"\s"))),
    "gma": LineFormat(" <> ", (re.compile("<>"),)),
    "omegat": LineFormat("\t", (_TAB,), has_notes=True),
}
