"""What the formats of word processors share: paragraphs, in which boxes, tables and notes are anchored."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from itertools import count
from typing import ClassVar

from bootstrap.documents.formats.blocks import Block, Cell, joined_listings, listing, prose
from lexicons.files.markup import Element, local_name


class ParagraphReader(ABC):
    """A subclass names its format's elements, and says which characters each stands for."""

    PARAGRAPHS: ClassVar[tuple[str, ...]] = ("p",)
    ROW: ClassVar[str] = "tr"
    CELLS: ClassVar[tuple[str, ...]] = ("tc",)
    NOTES: ClassVar[tuple[str, ...]] = ()

    def __init__(self) -> None:
        self._row_numbers = count()
        self._anchored: list[Element] = []
        self._notes: list[Element] = []
        self._carried = ""

    def blocks(self, parts: Iterable[Element]) -> list[Block]:
        """What is anchored in a paragraph follows it, and notes come last, so neither cuts a sentence."""
        blocks = [block for part in parts for block in self._blocks(part, None)]
        blocks += [block for note in self._notes for block in self._blocks(note, None)]
        return list(joined_listings([*blocks, *prose(self._carried)]))

    @abstractmethod
    def is_unread(self, element: Element) -> bool: ...

    @abstractmethod
    def characters(self, element: Element) -> str:
        """The text of a paragraph, or of something in one. `text_of` gives that of a child."""

    def is_code(self, paragraph: Element) -> bool:
        return False

    def runs_on(self, paragraph: Element) -> bool:
        """Whether the paragraph's end was deleted, so that the next one continues it."""
        return False

    def text_of(self, element: Element) -> str:
        name = local_name(element)
        if self.is_unread(element):
            return ""
        if name in self.NOTES:
            self._notes.append(element)
        elif name in self.PARAGRAPHS or name == self.ROW:
            self._anchored.append(element)
        else:
            return self.characters(element)
        return ""

    def _blocks(self, element: Element, cell: Cell | None) -> Iterator[Block]:
        name = local_name(element)
        if self.is_unread(element):
            return
        if name in self.PARAGRAPHS:
            yield from self._paragraph(element, cell)
            return
        row, columns = next(self._row_numbers), count()
        for child in element:
            is_cell = name == self.ROW and local_name(child) in self.CELLS
            yield from self._blocks(child, Cell(row, next(columns)) if is_cell else cell)

    def _paragraph(self, paragraph: Element, cell: Cell | None) -> Iterator[Block]:
        text = self._carried + self.characters(paragraph)
        anchored, self._anchored, self._carried = self._anchored, [], ""
        runs_on = self.runs_on(paragraph)
        if not runs_on:
            yield from listing(text, cell) if self.is_code(paragraph) else prose(text, cell)
        for element in anchored:
            yield from self._blocks(element, cell)
        self._carried = text if runs_on else ""


def lineage(style: str | None, parents: Mapping[str, str | None]) -> list[str]:
    """A style and those that it inherits from, nearest first."""
    styles: list[str] = []
    while style is not None and style not in styles:
        styles.append(style)
        style = parents.get(style)
    return styles


def attribute(element: Element | None, name: str) -> str | None:
    """An attribute in whatever namespace, since each format has several editions."""
    items = element.items() if element is not None else ()
    return next((value for key, value in items if key.rpartition("}")[2] == name), None)


def is_code_style(name: str) -> bool:
    words = name.lower().replace("_20_", " ").replace("-", " ").replace("sourcecode", "code").split()
    return "caption" not in words and not {
        "code",
        "codeblock",
        "listing",
        "preformatted",
        "verbatim",
    }.isdisjoint(words)
