"""Gathering the lines of a source text into blocks."""

from collections.abc import Callable, Iterable

from bootstrap.documents.formats.blocks import Block, is_verse, listing, prose, unbroken

LINE_BREAK = "\u2028"
"""Stands for a break that the markup asks for, until the others have become spaces."""


class Paragraphs:
    """`render` takes the inline markup out of a paragraph."""

    def __init__(self, render: Callable[[str], str]) -> None:
        self._render = render
        self._blocks: list[Block] = []
        self.lines: list[str] = []

    def end(self) -> None:
        text = self._render("\n".join(self.lines))
        if LINE_BREAK in text or not is_verse(self.lines):
            text = unbroken(text).replace(LINE_BREAK, "\n")
        self._blocks += prose(text)
        self.lines = []

    def begin(self, line: str) -> None:
        self.end()
        self.lines.append(line)

    def add_whole(self, texts: Iterable[str]) -> None:
        """Headings or cells, each a block by itself."""
        for text in texts:
            self.begin(text)
        self.end()

    def add_code(self, lines: Iterable[str]) -> None:
        self.end()
        self._blocks += listing("\n".join(lines))

    def finished(self) -> list[Block]:
        self.end()
        return self._blocks
