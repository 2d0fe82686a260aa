"""How much the page holds. More shows more, and makes every run and every opening of the page slower."""

from collections.abc import Mapping, Sequence

from bootstrap.report.doubts import Summary
from db import Document

# Documents with a map and text, and documents or files that a list names.
MAX_DOCUMENTS, MAX_NAMED = 30, 500
# Characters of both languages together: when that is all of the text, and when it is a choice from more.
MAX_WHOLE_TEXT, MAX_CHOSEN_TEXT = 600_000, 150_000
# Characters on one side of one row, and of code. Any row must fit in a document's share of the chosen text.
MAX_CELL, MAX_CODE_CELL = 2_000, 200
# Places at which each round's maps are sampled, shared among the documents, and the fewest for any one.
STATIONS, MIN_STATIONS = 2_000, 250
# Omissions and moved passages marked on one map.
MAX_MARKS = 200
MAX_ENTRIES = 5_000


def gravest_first(summaries: Mapping[Document, Summary]) -> list[Document]:
    """Those with the most to check first."""
    return sorted(summaries, key=lambda document: -summaries[document].to_check)


def share_text(documents: Sequence[Document]) -> list[int]:
    """The characters allowed to each document: equal shares, with what short ones leave going to the rest."""
    sizes = [document.source_size + document.target_size for document in documents]
    if sum(sizes) <= MAX_WHOLE_TEXT:
        return sizes
    shares, left = [0] * len(sizes), MAX_CHOSEN_TEXT
    for served, place in enumerate(sorted(range(len(sizes)), key=sizes.__getitem__)):
        shares[place] = min(sizes[place], left // (len(sizes) - served))
        left -= shares[place]
    return shares
