"""Which way a language is written, judged by its text so that any language code will do."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice

SAMPLE_CHARACTERS = 10_000
# Well under half, since right-to-left manuals are full of Latin names and code, and the reverse is rare.
MIN_RIGHT_TO_LEFT_SHARE = 0.25


def direction_of(texts: Iterable[str]) -> str:
    """The value of HTML's `dir`. Its `auto` would turn round every sentence that opens with a Latin word."""
    classes = Counter(map(unicodedata.bidirectional, islice(chain.from_iterable(texts), SAMPLE_CHARACTERS)))
    right_to_left = classes["R"] + classes["AL"]
    return "rtl" if right_to_left > MIN_RIGHT_TO_LEFT_SHARE * (right_to_left + classes["L"]) else "ltr"
