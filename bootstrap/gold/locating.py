"""Finding quoted pairs of text in a bitext."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import count
from pathlib import Path

import numpy as np

from simr.arrays import Ints
from simr.bitext import Bitext, Marks, Sides, Span
from simr.boxes import Boxes
from simr.errors import InputError
from simr.evaluation import Bead, beads_of_ranges
from simr.languages.scripts import DIGIT, LATIN, script_of
from simr.lines import filled_lines, line_spans

Unit = tuple[str, str]

# People mend typos as they align, so some units may be missing; more mean that the gold is for other texts.
MAX_UNLOCATED_SHARE = 0.2
# Each miss searches the whole text, so give up once misses outnumber finds by this many.
_MAX_LEAD_OF_MISSES = 100


def locate_units(units: Sequence[Unit], path: Path, bitext: Bitext) -> tuple[Ints, int]:
    """The four offsets of each two-sided unit that occurs in the texts, and how many do not.

    White space, Unicode form and which language comes first do not matter.
    """
    texts = SearchedText.sides_of(bitext)
    squeezed = [(_squeeze(source), _squeeze(target)) for source, target in units]
    sources, targets = ([unit[side] for unit in squeezed] for side in (0, 1))
    if sum(map(texts[0].holds, targets[:20])) > sum(map(texts[0].holds, sources[:20])):
        sources, targets = targets, sources
    spans, missing = [], []
    places = zip(units, squeezed, texts[0].spans(sources), texts[1].spans(targets), strict=True)
    for unit, sides, source_span, target_span in places:
        if source_span and target_span:
            spans.append((*source_span, *target_span))
        elif all(sides):
            missing.append(unit)
        if len(missing) > len(spans) + _MAX_LEAD_OF_MISSES:
            break
    if len(missing) > max(MAX_UNLOCATED_SHARE * (len(missing) + len(spans)), bool(spans)):
        example = " = ".join(repr(side[:40]) for side in missing[0])
        raise InputError(
            path, f"does not fit {bitext.name}: many of its pairs are not in the texts, first {example}"
        )
    return np.array(spans, dtype=np.int64).reshape(-1, 4), len(missing)


def beads_on_lines(spans: Ints, bitext: Bitext) -> list[Bead] | None:
    """The pairs as beads of lines, then the lines that they leave out; None if any cuts inside a line."""
    boxes = Boxes.of(spans)
    source, target = _line_ranges(boxes.source, bitext.source), _line_ranges(boxes.target, bitext.target)
    if source is None or target is None:
        return None
    beads = beads_of_ranges(np.hstack([source, target]))
    unpaired_source = set(filled_lines(bitext.source)).difference(*(bead[0] for bead in beads))
    unpaired_target = set(filled_lines(bitext.target)).difference(*(bead[1] for bead in beads))
    return (
        beads + [((i,), ()) for i in sorted(unpaired_source)] + [((), (j,)) for j in sorted(unpaired_target)]
    )


def _line_ranges(spans: Ints, text: str) -> Ints | None:
    lines = line_spans(text)
    first = np.searchsorted(lines[:, 0], spans[:, 0], side="right") - 1
    stop = np.searchsorted(lines[:, 0], spans[:, 1])
    margins = np.column_stack([lines[first, 0], spans[:, 0], spans[:, 1], lines[stop - 1, 1]])
    if any(_squeeze(text[start:end]) for start, end in margins.reshape(-1, 2).tolist()):
        return None
    return np.column_stack([first, stop])


class SearchedText:
    """A text squeezed for comparison, with the way back to its own offsets."""

    def __init__(self, text: str) -> None:
        self._text, self._squeezed = text, _squeeze(text)
        sizes = np.fromiter(map(len, map(_squeeze_character, text)), dtype=np.int8, count=len(text))
        self._offsets = np.repeat(np.arange(len(text)), sizes)
        self._claimed = bytearray(len(self._squeezed))

    @classmethod
    def sides_of(cls, bitext: Bitext) -> "Sides[SearchedText]":
        return cls(_blanked(bitext.source, bitext.marks[0])), cls(_blanked(bitext.target, bitext.marks[1]))

    def as_words(self, quoted: str) -> list[Span]:
        """The first two places where it stands as whole words, or else begins them, as a Korean stem does."""
        piece = _squeeze(quoted)
        whole: list[Span] = []
        begun: list[Span] = []
        for found in self._occurrences(piece, 0) if piece else ():
            start, end = int(self._offsets[found]), int(self._offsets[found + len(piece) - 1]) + 1
            word_end = next(place for place in count(end) if not self._is_inside_word(place))
            if not self._is_inside_word(start):
                (whole if word_end == end else begun).append((start, word_end))
            if len(whole) == 2:
                break
        return whole or begun[:2]

    def _is_inside_word(self, place: int) -> bool:
        if not 0 < place < len(self._text):
            return False
        before, after = script_of(self._text[place - 1]), script_of(self._text[place])
        return before == after and (before == DIGIT or before >= LATIN)

    def holds(self, piece: str) -> bool:
        return bool(piece) and piece in self._squeezed

    def spans(self, pieces: list[str]) -> Iterator[Span | None]:
        """Where each piece stands: after the one before if it can, and never on another's place."""
        cursor = 0
        for piece, following in zip(pieces, [*pieces[1:], ""], strict=False):
            start = self._find(piece, following, cursor) if piece else -1
            if start < 0:
                yield None
            else:
                cursor = start + len(piece)
                self._claimed[start:cursor] = b"\1" * len(piece)
                yield int(self._offsets[start]), int(self._offsets[cursor - 1]) + 1

    def _find(self, piece: str, following: str, cursor: int) -> int:
        if self._squeezed.startswith(piece, cursor) and self._is_free(cursor, piece):
            return cursor
        # A short piece may also occur in the passage that is skipped; its neighbour tells which is meant.
        for sought in (piece + following, piece):
            for start in self._occurrences(sought, cursor):
                if self._is_free(start, sought):
                    return start
        return -1

    def _occurrences(self, piece: str, cursor: int) -> Iterator[int]:
        """Those from the cursor on, then those before it, nearest first."""
        start = cursor - 1
        while (start := self._squeezed.find(piece, start + 1)) >= 0:
            yield start
        start = cursor
        while (start := self._squeezed.rfind(piece, 0, start + len(piece) - 1)) >= 0:
            yield start

    def _is_free(self, start: int, piece: str) -> bool:
        return self._claimed.find(1, start, start + len(piece)) < 0


def _blanked(text: str, marks: Marks) -> str:
    """With spaces for what is skipped, which nobody quotes."""
    pieces, position = [], 0
    for start, end in marks.skipped:
        pieces.append(text[position:start] + " " * (end - start))
        position = end
    return "".join(pieces) + text[position:]


def _squeeze(text: str) -> str:
    """Decomposed, and without white space or invisible characters."""
    # The second pass only puts combining marks in order, so it keeps the length.
    return unicodedata.normalize("NFD", "".join(map(_squeeze_character, text)))


@cache
def _squeeze_character(character: str) -> str:
    parts = unicodedata.normalize("NFKD", character)
    return "".join(
        part for part in parts if not part.isspace() and unicodedata.category(part) not in ("Cc", "Cf")
    )
