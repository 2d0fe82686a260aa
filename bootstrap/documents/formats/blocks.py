"""What every format is read into: blocks, and the text that they make."""

from collections.abc import Iterable
from typing import NamedTuple

from simr.bitext import Marks, Span


class Block(NamedTuple):
    """A paragraph, heading, list item, cell or listing. A line break in it is one that the reader sees."""

    text: str
    is_code: bool = False


class Document(NamedTuple):
    text: str
    marks: Marks = Marks()


def split_blocks(text: str) -> list[Block]:
    """Cut at blank lines, and tidy the white space of what is between them."""
    tidy = "\n".join(" ".join(line.split()) for line in text.split("\n"))
    return [Block(block.strip()) for block in tidy.split("\n\n") if block.strip()]


def code_block(text: str) -> list[Block]:
    """One block, or none, since a blank line does not end a listing."""
    lines = [block.text for block in split_blocks(text)]
    return [Block("\n".join(lines), is_code=True)] if lines else []


def join_blocks(blocks: Iterable[Block], *, lines: bool) -> Document:
    """The blocks parted by a blank line, or one a line if `lines`."""
    texts: list[str] = []
    code: list[Span] = []
    separator, start = "\n" if lines else "\n\n", 0
    for block in blocks:
        texts.append(block.text.replace("\n", " ") if lines else block.text)
        if block.is_code:
            code.append((start, start + len(block.text)))
        start += len(block.text) + len(separator)
    return Document(separator.join(texts) + "\n", Marks(code=tuple(code)))
