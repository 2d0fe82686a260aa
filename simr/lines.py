"""Where a text's lines are. Only LF ends a line."""

import numpy as np

from simr.arrays import Ints
from simr.wordwise import lengths


def split_lines(text: str) -> list[str]:
    """Only a line feed ends a line, and the last one starts none."""
    return text.removesuffix("\n").split("\n")


def line_spans(text: str, *, trimmed: bool = False) -> Ints:
    """Each line's start and end offset; if `trimmed`, less the white space around it."""
    return spans_of(split_lines(text), trimmed=trimmed)


def spans_of(lines: list[str], *, trimmed: bool = False) -> Ints:
    """Likewise, for a text that is already split."""
    sizes = lengths(lines)
    starts = np.cumsum(sizes + 1) - sizes - 1
    if not trimmed:
        return np.column_stack([starts, starts + sizes])
    ends = starts + [len(line.rstrip()) for line in lines]
    return np.column_stack([ends - [len(line.strip()) for line in lines], ends])


def filled_lines(text: str) -> list[int]:
    """The numbers of the lines that are not blank."""
    return [number for number, line in enumerate(text.split("\n")) if line.strip()]
