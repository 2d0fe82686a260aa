"""Questions put to many words or characters at once, answered as arrays."""

from collections.abc import Callable, Iterable, Sequence, Sized
from operator import itemgetter
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

from simr.arrays import Flags, Ints, code_points


def where(test: Callable[[str], object], words: Sequence[str]) -> Flags:
    return np.fromiter(map(bool, map(test, words)), bool, len(words))


def lengths(words: Iterable[Sized]) -> Ints:
    return np.fromiter(map(len, words), np.int64)


def initials(words: Sequence[str]) -> Ints:
    """The code point with which each word begins."""
    return code_points("".join(map(itemgetter(0), words)))


def by_character(function: Callable[[str], object], characters: Ints, dtype: DTypeLike) -> NDArray[Any]:
    """A function's value for each code point. It is asked once about each distinct one."""
    present = np.zeros(characters.max(initial=0) + 1, dtype=bool)
    present[characters] = True
    distinct = np.flatnonzero(present)
    table = np.empty(len(present), dtype)
    table[distinct] = list(map(function, map(chr, distinct.tolist())))
    return table[characters]
