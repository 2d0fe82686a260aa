"""Where a phrase stands in a text, whatever its case, width, Unicode form or kind of quotation mark."""

import unicodedata
from bisect import bisect_left, bisect_right

from db.records import Passage

_PLAIN = {"‘": "'", "’": "'", "“": '"', "”": '"', "\u00ad": "", "\u200b": "", "\u0307": ""}


def folded(text: str) -> str:
    """The spelling that is searched. The dot above goes so that Turkish İ is found as i."""
    text = unicodedata.normalize("NFKC", text).casefold()
    for variant, plain in _PLAIN.items():
        text = text.replace(variant, plain)
    return text


def passage_at(text: str, key: str) -> Passage:
    """The text cut at the first place that folds to `key`; if there is none, all of it is `before`."""
    at = folded(text).find(key)
    if at < 0:
        return Passage(text, "", "")

    def size(end: int) -> int:
        return len(folded(text[:end]))

    offsets = range(len(text) + 1)
    start = bisect_right(offsets, at, key=size) - 1
    # Marks that compose with the last letter add nothing to the size, and belong to it.
    end = max(
        bisect_left(offsets, at + len(key), key=size), bisect_right(offsets, at + len(key), key=size) - 1
    )
    return Passage(text[:start], text[start:end], text[end:])
