"""Reading the example passages of pairs of words."""

import struct
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from sqlalchemy import Connection, select

from db.bulk import driver_of
from db.counted_runs import CountedRun
from db.marks import marks_within, read_marks
from db.records import Example, Passage
from db.schema import findings
from db.texts import read_passages
from lexicons.entry import WordPair
from simr.bitext import Marks, Sides, Span

# Characters shown on either side of a word at most, however long its bead.
CONTEXT = 150
# For more pairs than this, one pass over a run's findings is quicker than their index.
_FEW_PAIRS = 100

_EXAMPLE = struct.Struct("<9I")
_DOCUMENT = "SELECT name, source_text, target_text FROM documents WHERE run = ? AND position = ?"


class _Place(NamedTuple):
    """A word in its bead, on one side."""

    bead: Span
    word: Span

    @property
    def shown(self) -> Span:
        (first, last), (start, end) = self
        if not first <= start <= end <= last:  # A link along the map may cross a bead's edge.
            return start, end
        return max(first, start - CONTEXT), min(last, end + CONTEXT)


def read_examples(
    connection: Connection, counted_runs: Sequence[CountedRun], pairs: Collection[WordPair], limit: int
) -> dict[WordPair, list[Example]]:
    """Up to `limit` different examples for the keys of each pair, those of the latest runs first."""
    found: dict[WordPair, list[Example]] = {keys: [] for keys in pairs}
    for counted in reversed(counted_runs):
        wanting = {keys for keys, examples in found.items() if len(examples) < limit}
        for keys, example in _examples_in(connection, counted, wanting, limit):
            is_new = all(
                (known.source, known.target) != (example.source, example.target) for known in found[keys]
            )
            if is_new and len(found[keys]) < limit:
                found[keys].append(example)
    return found


def _examples_in(
    connection: Connection, counted: CountedRun, pairs: set[WordPair], limit: int
) -> Iterator[tuple[WordPair, Example]]:
    source_key, target_key = counted.sides(findings.c.source_key, findings.c.target_key)
    query = select(source_key, target_key, findings.c.examples).filter_by(run=counted.id)
    if len(pairs) <= _FEW_PAIRS:
        query = query.where(source_key.in_({source for source, _ in pairs}))
    by_document: dict[int, list[tuple[WordPair, Sides[_Place]]]] = defaultdict(list)
    for source, target, blob in connection.execute(query).all():
        if (source, target) in pairs:
            for index, *offsets in _EXAMPLE.iter_unpack(blob[: limit * _EXAMPLE.size]):
                source_bead, target_bead, source_word, target_word = zip(
                    offsets[::2], offsets[1::2], strict=True
                )
                places = _Place(source_bead, source_word), _Place(target_bead, target_word)
                by_document[index].append(((source, target), places))

    for index, wanted in sorted(by_document.items()):
        [(name, *texts)] = driver_of(connection).execute(_DOCUMENT, [counted.id, index])
        marks = read_marks(connection, counted.id, index)
        sources, targets = (
            _passages(connection, texts[side], marks[side], [places[side] for _, places in wanted])
            for side in (0, 1)
        )
        for (keys, _), source, target in zip(wanted, sources, targets, strict=True):
            yield keys, Example(name, *counted.sides(source, target))


def _passages(connection: Connection, text: int, marks: Marks, places: Sequence[_Place]) -> Iterator[Passage]:
    spans = [place.shown for place in places]
    for (bead, word), (start, end), stretch in zip(
        places, spans, read_passages(connection, text, spans), strict=True
    ):
        first, last = word[0] - start, word[1] - start
        before, marked, after = stretch[:first], stretch[first:last], stretch[last:]
        if marks.skipped:
            passage = marks_within(marks, start, end).passage
            before, marked, after = (
                passage(stretch, *span) for span in pairwise((0, first, last, end - start))
            )
        yield Passage(
            "…" * (start != bead[0]) + before.lstrip(), marked, after.rstrip() + "…" * (end != bead[1])
        )
