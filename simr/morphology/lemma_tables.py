"""Many words looked up in one pass over a table of simplemma, which itself takes seconds to open a large one.

A table is a header and then records, sorted by form. A record has the number of bytes that its form shares
with the form before, the rest of the form, how many bytes to cut from its end, and what to add for the lemma.
"""

import lzma
from collections.abc import Mapping
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from simr.arrays import Ints, offsets_of
from simr.kernel import helper, kernel
from simr.wordwise import lengths

Bytes = NDArray[np.uint8]

# Found without importing simplemma, which compiles the rules of all its languages.
_FOLDER = Path(cast(Any, find_spec("simplemma")).origin).parent / "strategies" / "dictionaries" / "data"
_SIGNATURE, _IS_REVERSED = b"SMFC1", 1
_HEADER_SIZE = len(_SIGNATURE) + 1
# In place of the number of bytes to cut.
_SAME_LEMMA, _CUT_ALL = 254, 255
_LINE_FEED = ord("\n")


@lru_cache(maxsize=2)  # Texts whose forms are learned are analysed twice.
def entries_for(forms: frozenset[str], code: str) -> Mapping[str, str]:
    """A part of a language's table that has the lemmas of all of these forms that the table has."""
    path = _FOLDER / f"{code}.plzma"
    if not path.is_file() and (_FOLDER / "en.plzma").is_file():
        return {}
    table = lzma.decompress(path.read_bytes()) if path.is_file() else b""
    if not table.startswith(_SIGNATURE):
        return _through_simplemma(code)
    step = -1 if table[len(_SIGNATURE)] & _IS_REVERSED else 1
    by_key = {form.encode(errors="surrogatepass")[::step]: form for form in forms}
    keys = sorted(by_key)
    offsets = offsets_of(lengths(keys))
    lines = _lemma_lines(np.frombuffer(table, np.uint8), np.frombuffer(b"".join(keys), np.uint8), offsets)
    lemmas = lines.tobytes().split(b"\n")
    return {by_key[key]: lemma[::step].decode() for key, lemma in zip(keys, lemmas, strict=False) if lemma}


def _through_simplemma(code: str) -> Mapping[str, str]:
    """For a version that keeps its tables in another place or form."""
    from simplemma.strategies.dictionaries import LOW_MEMORY_DICTIONARY_FACTORY

    try:
        return LOW_MEMORY_DICTIONARY_FACTORY.get_dictionary(code)
    except ValueError:
        return {}


@kernel
def _lemma_lines(table: Bytes, keys: Bytes, offsets: Ints) -> Bytes:
    """A line for each of the sorted keys up to the table's last form: its lemma, or nothing."""
    form, lemma, lines = np.empty(len(table), np.uint8), np.empty(len(table), np.uint8), np.empty(0, np.uint8)
    key = lemma_size = written = 0
    _, at = _number(table, _HEADER_SIZE)
    while at < len(table) and key < len(offsets) - 1:
        shared, at = _number(table, at)
        form_size, at = _append(table, at, form, shared)
        cut, at = table[at], at + 1
        if cut != _SAME_LEMMA:
            kept = 0 if cut == _CUT_ALL else form_size - cut
            _copy(form, lemma, kept)
            lemma_size, at = _append(table, at, lemma, kept)
        while key < len(offsets) - 1:
            order = _order(keys[offsets[key] : offsets[key + 1]], form[:form_size])
            if order > 0:
                break
            size = lemma_size if order == 0 else 0
            if written + size >= len(lines):
                full, lines = lines, np.empty(2 * (written + size + 1), np.uint8)
                _copy(full, lines, written)
            _copy(lemma, lines[written:], size)
            lines[written + size] = _LINE_FEED
            key, written = key + 1, written + size + 1
    return lines[:written]


@helper
def _number(table: Bytes, at: int) -> tuple[int, int]:
    """A number of seven bits a byte, the lowest first, and the offset after it."""
    number = shift = 0
    while table[at] >= 0x80:
        number, shift, at = number | (table[at] & 0x7F) << shift, shift + 7, at + 1
    return number | table[at] << shift, at + 1


@helper
def _append(table: Bytes, at: int, word: Bytes, size: int) -> tuple[int, int]:
    """Add a counted string of the table to a word; give the word's new size, and the offset after it."""
    added, at = _number(table, at)
    _copy(table[at:], word[size:], added)
    return size + added, at + added


@helper
def _copy(source: Bytes, target: Bytes, size: int) -> None:
    for at in range(size):
        target[at] = source[at]


@helper
def _order(first: Bytes, second: Bytes) -> int:
    """Negative, zero or positive as the first sorts before, with or after the second."""
    for at in range(min(len(first), len(second))):
        if first[at] != second[at]:
            return -1 if first[at] < second[at] else 1
    return len(first) - len(second)
