"""Pairs of text that the user says must be aligned, placed in the documents."""

import heapq
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bootstrap.gold.locating import SearchedText, Unit
from bootstrap.gold.numbers import is_beads, parse_beads, parse_numbers
from bootstrap.gold.quoted import moses_units, passages, stated_spans, table_units
from bootstrap.gold.reading import is_tmx, text_of_gold, tmx_units
from lexicons.files.input_file import InputFile
from lexicons.files.tables import Sheet, read_sheets
from lexicons.formats.columns import find_tables, fullest
from lexicons.formats.escaping import one_line
from simr.arrays import Ints
from simr.bitext import Bitext, Languages, Sides, Span
from simr.evaluation import Bead, bead_spans
from simr.lines import line_spans

Anchor = Sides[Span]


class _Row(NamedTuple):
    """A quoted pair, with the offsets that its table states, if any."""

    number: int
    texts: Unit
    stated: Anchor | None = None


def place_anchors(
    file: InputFile, bitexts: Sequence[Bitext], languages: Languages, *, lines: bool
) -> list[list[Anchor]]:
    """Each document's anchors, rising on both sides. The rows that cannot be used go to the file's notes."""
    places = _places(file, bitexts, languages)
    by_document: list[dict[Anchor, list[int]]] = [defaultdict(list) for _ in range(len(bitexts))]
    for row, found in places.items():
        if len(found) == 1:
            [(document, anchor)] = found
            by_document[document][anchor].append(row)
    anchors, contradictory = [], []
    for document, rows in enumerate(by_document):
        if lines and rows:
            rows = _on_whole_lines(rows, bitexts[document])
        anchors.append(longest_chain(rows))
        contradictory += [row for anchor in rows.keys() - anchors[-1] for row in rows[anchor]]
    faults = {
        "do not occur in the texts": [row for row, found in places.items() if not found],
        "occur more than once (quote more of them)": [row for row, found in places.items() if len(found) > 1],
        "cross or overlap others": sorted(contradictory),
    }
    for fault, numbers in faults.items():
        file.note(f"Anchors left out, since they {fault}", [f"row {number}" for number in numbers])
    return anchors


def longest_chain(anchors: Iterable[Anchor]) -> list[Anchor]:
    """As many as follow one another in both texts."""
    # Patience sorting: `ends[n]` ends the chain of n + 1 that stops lowest in the target. An anchor
    # becomes a candidate only once the source has passed its end.
    ends: list[Anchor] = []
    previous: dict[Anchor, Anchor | None] = {}
    waiting: list[tuple[int, int, Anchor]] = []

    def admit(until: float) -> None:
        while waiting and waiting[0][0] <= until:
            _, length, anchor = heapq.heappop(waiting)
            if length == len(ends) or _target_end(anchor) < _target_end(ends[length]):
                ends[length : length + 1] = [anchor]

    for anchor in sorted(anchors):
        (source_start, source_end), (target_start, _) = anchor
        admit(source_start)
        length = bisect_right(ends, target_start, key=_target_end)
        previous[anchor] = ends[length - 1] if length else None
        heapq.heappush(waiting, (source_end, length, anchor))
    admit(float("inf"))
    chain = ends[-1:]
    while chain and (before := previous[chain[-1]]):
        chain.append(before)
    return chain[::-1]


def _target_end(anchor: Anchor) -> int:
    _, (_, end) = anchor
    return end


def _places(
    file: InputFile, bitexts: Sequence[Bitext], languages: Languages
) -> dict[int, list[tuple[int, Anchor]]]:
    """By row, where it could stand: two places are as good as many."""
    text = text_of_gold(file)
    if is_tmx(file.path, text):
        return _found(_counted(tmx_units(file, languages)), bitexts)
    if not is_beads(text) and (units := moses_units(file.path, languages)):
        return _found(_counted(units), bitexts)
    sheet, bitext = fullest(read_sheets(file)), bitexts[0]
    beads = (
        parse_beads(text, file.path, bitext)
        if is_beads(text)
        else parse_numbers(sheet.rows, file.path, bitext)
    )
    if beads is None:
        return _found(_table_rows(sheet, file.path, languages), bitexts)
    if isinstance(beads, np.ndarray):
        raise file.refusal("is a map of points; anchors are pairs of text, beads or a ladder")
    if len(bitexts) > 1:
        raise file.refusal("numbers the lines of one document, but there are several; give a folder")
    return _numbered(beads, bitext)


def _counted(units: list[Unit]) -> list[_Row]:
    return [_Row(number, unit) for number, unit in enumerate(units, 1) if any(unit)]


def _table_rows(sheet: Sheet, path: Path, languages: Languages) -> list[_Row]:
    table = find_tables([sheet], languages, path)[0]
    spans = stated_spans(table)
    stated = (
        [None] * len(table.rows) if spans is None else [((a, b), (c, d)) for a, b, c, d in spans.tolist()]
    )
    return list(map(_Row, (number for number, _ in table.rows), table_units(table), stated))


def _numbered(beads: list[Bead], bitext: Bitext) -> dict[int, list[tuple[int, Anchor]]]:
    rows = [number for number, bead in enumerate(beads, 1) if all(bead)]
    spans = bead_spans(beads, *(line_spans(text, trimmed=True) for text in (bitext.source, bitext.target)))
    return {
        row: [(0, ((a, b), (c, d)))] if a < b and c < d else []
        for row, (a, b, c, d) in zip(rows, spans.tolist(), strict=True)
    }


def _found(rows: list[_Row], bitexts: Sequence[Bitext]) -> dict[int, list[tuple[int, Anchor]]]:
    quoted: dict[int, list[tuple[int, Anchor]]] = {row.number: [] for row in rows}
    stated = {}
    for document, bitext in enumerate(bitexts):
        source, target = SearchedText.sides_of(bitext)
        for row in rows:
            if (
                row.stated
                and passages(bitext, *row.stated) == tuple(map(one_line, row.texts))
                and all(row.texts)
            ):
                stated[row.number] = [(document, row.stated)]
                continue
            for first, second in (row.texts, row.texts[::-1]):
                if (sources := source.as_words(first)) and (targets := target.as_words(second)):
                    quoted[row.number] += [(document, anchor) for anchor in product(sources, targets)]
                    break
    return quoted | stated


def _on_whole_lines(rows: dict[Anchor, list[int]], bitext: Bitext) -> dict[Anchor, list[int]]:
    source_lines, target_lines = (line_spans(text, trimmed=True) for text in (bitext.source, bitext.target))
    widened: dict[Anchor, list[int]] = defaultdict(list)
    for (source, target), numbers in rows.items():
        widened[_widened(source, source_lines), _widened(target, target_lines)] += numbers
    return widened


def _widened(span: Span, lines: Ints) -> Span:
    starts, ends = lines.T
    first, last = np.searchsorted(starts, [span[0], span[1] - 1], side="right") - 1
    return int(starts[max(first, 0)]), int(ends[max(last, 0)])
