"""Reading the example passages of a pair of words."""

import struct
from collections.abc import Iterator, Sequence

from sqlalchemy import Connection, select

from db.counted_runs import CountedRun
from db.records import Example, Passage
from db.schema import documents, findings
from db.texts import read_text
from lexicons.entry import WordPair

# Characters shown on either side of a word at most, however long its bead.
CONTEXT = 150

_EXAMPLE = struct.Struct("<9I")


def read_examples(
    connection: Connection, counted_runs: Sequence[CountedRun], keys: WordPair
) -> Iterator[Example]:
    """The pair's examples, those of the latest runs first. A text that was run twice gives each once."""
    seen = set()
    for counted in reversed(counted_runs):
        source_key, target_key = counted.sides(*keys)
        blob = connection.scalar(
            select(findings.c.examples).filter_by(
                run=counted.id, source_key=source_key, target_key=target_key
            )
        )
        for index, *offsets in _EXAMPLE.iter_unpack(blob or b""):
            source_bead, target_bead, source_word, target_word = zip(offsets[::2], offsets[1::2], strict=True)
            document = connection.execute(select(documents).filter_by(run=counted.id, position=index)).one()
            source = _passage(connection, document.source_text, source_bead, source_word)
            target = _passage(connection, document.target_text, target_bead, target_word)
            if (passages := counted.sides(source, target)) not in seen:
                seen.add(passages)
                yield Example(document.name, *passages)


def _passage(connection: Connection, text: int, bead: Sequence[int], word: Sequence[int]) -> Passage:
    if not bead[0] <= word[0] <= word[1] <= bead[1]:  # A link along the map may cross a bead's edge.
        bead = (max(word[0] - CONTEXT, 0), word[1] + CONTEXT)
    start, end = max(bead[0], word[0] - CONTEXT), min(bead[1], word[1] + CONTEXT)
    stretch = read_text(connection, text, start, end)
    before, after = stretch[: word[0] - start].lstrip(), stretch[word[1] - start :].rstrip()
    return Passage(
        ("…" if start > bead[0] else "") + before,
        stretch[word[0] - start : word[1] - start],
        after + ("…" if end < bead[1] else ""),
    )
