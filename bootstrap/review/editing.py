"""Each thing that a person can do to rows, as the corrections that it makes."""

from collections.abc import Sequence
from typing import NoReturn

from bootstrap.review.rows import Cell, Row, Rows
from simr.bitext import Sides, Span
from simr.corrections import NOTHING, Correction
from simr.errors import SimrError

# A new pair that crosses others is taken for a moved passage if they are this sure on average.
# Otherwise they are taken to be wrong, and the pair steers the aligner away from them.
MIN_CROSSED_CONFIDENCE = 0.5

_Part = tuple[Span, str | None]
"""One side of a new bead, and its wording."""


def confirm(chosen: Sequence[Row]) -> list[Correction]:
    return list(map(_confirmed, chosen))


def leave_out(chosen: Sequence[Row]) -> list[Correction]:
    pairs = [pair._replace(standing="left out") for pair in confirm(chosen) if pair.is_pair]
    return pairs or _refuse("unpaired text is not in the memory anyway")


def withdraw(chosen: Sequence[Row]) -> list[Correction]:
    made = [row.correction._replace(standing="withdrawn") for row in chosen if row.correction]
    return made or _refuse("there is no correction here to take back")


def unpair(chosen: Sequence[Row]) -> list[Correction]:
    made = []
    for source, target, _, wording, *_ in (pair for pair in confirm(chosen) if pair.is_pair):
        made.append(Correction(source, NOTHING, wording=(wording[0], None)))
        made.append(Correction(NOTHING, target, wording=(None, wording[1])))
    return made or _refuse("this text is unpaired already")


def pair(rows: Rows, with_source: Row, with_target: Row) -> list[Correction]:
    """Pair one row's source with another's target, however far apart."""
    wording = with_source.wording[0], with_target.wording[1]
    made = Correction(with_source.spans[0], with_target.spans[1], wording=wording)
    if not made.is_pair:
        _refuse("a pair needs text from both sides")
    return [made._replace(moved=_crosses_sure_pairs(rows, made))]


def mend(rows: Rows, row: Row, texts: Sides[str]) -> list[Correction]:
    """Give a row other words for export."""
    if any(bool(text.strip()) != (span != NOTHING) for text, span in zip(texts, row.spans, strict=True)):
        _refuse("mending cannot empty a side or fill one; leave the pair out instead")
    source, target = (_wording(rows, side, row.spans[side], texts[side]) for side in (0, 1))
    return [_made_of([row], (row.spans[0], source), (row.spans[1], target))]


def merge(rows: Rows, chosen: Sequence[Row]) -> list[Correction]:
    if len(chosen) < 2:
        _refuse("there is no row to merge this one with")
    source, target = (_joined(rows, side, _cells(rows, side, chosen)) for side in (0, 1))
    return [_made_of(chosen, source, target)]


def recut(rows: Rows, chosen: Sequence[Row], cuts: Sides[int]) -> list[Correction]:
    """Make two rows of some: this splits one row, and moves the boundary between two.

    Each side's cut is an offset in what the rows show of it, laid end to end.
    """
    sources, targets = (_cut(rows, side, _cells(rows, side, chosen), cuts[side]) for side in (0, 1))
    made = [_made_of(chosen, source, target) for source, target in zip(sources, targets, strict=True)]
    if any(each.spans == (NOTHING, NOTHING) for each in made):
        _refuse("this would leave a row empty; choose a place inside the text")
    return made


def _confirmed(row: Row) -> Correction:
    return Correction(*row.spans, wording=row.wording, moved=row.moved)


def _made_of(chosen: Sequence[Row], source: _Part, target: _Part) -> Correction:
    made = Correction(
        source[0], target[0], wording=(source[1], target[1]), moved=any(row.moved for row in chosen)
    )
    # What a person left out must not slip back in by being cut or joined.
    pairs = [row for row in chosen if NOTHING not in row.spans]
    stays_out = made.is_pair and pairs and all(row.is_left_out for row in pairs)
    return made._replace(standing="left out") if stays_out else made


def _cells(rows: Rows, side: int, chosen: Sequence[Row]) -> list[Cell]:
    """The rows' text on one side, which must run on without any other row's between."""
    filled = [row for row in chosen if row.spans[side] != NOTHING]
    whole = (filled[0].spans[side][0], filled[-1].spans[side][1]) if filled else NOTHING
    if rows.overlapping(side, whole) != [row.number for row in filled]:
        _refuse("these rows are not neighbours in both texts, since a passage has moved")
    return [row.cells[side] for row in filled]


def _cut(rows: Rows, side: int, cells: list[Cell], cut: int) -> tuple[_Part, _Part]:
    before, after = [], []
    for cell in cells:
        if cut >= len(cell.shown):
            before.append(cell)
        elif cut <= 0:
            after.append(cell)
        else:
            (start, end), at = cell.span, cell.in_text(cut)
            before.append(Cell((start, at), cell.written[: at - start], cell.shown[:cut]))
            after.append(Cell((at, end), cell.written[at - start :], cell.shown[cut:]))
        cut -= len(cell.shown)
    return _joined(rows, side, before), _joined(rows, side, after)


def _joined(rows: Rows, side: int, cells: list[Cell]) -> _Part:
    span = rows.trimmed(side, cells[0].span[0], cells[-1].span[1]) if cells else NOTHING
    if span == NOTHING:
        return NOTHING, None
    shown, done = "", cells[0].span[0]
    for cell in cells:
        shown += rows.passage(side, done, cell.span[0]) + cell.shown
        done = cell.span[1]
    return span, _wording(rows, side, span, shown)


def _wording(rows: Rows, side: int, span: Span, shown: str) -> str | None:
    """None if the text says so already."""
    words = shown.split()
    return " ".join(words) if words and words != rows.passage(side, *span).split() else None


def _crosses_sure_pairs(rows: Rows, made: Correction) -> bool:
    source, target = (rows.boxes.starts - (made.source[0], made.target[0])).T
    crossed = (source * target < 0) & rows.paired & ~rows.alignment.moved
    if not crossed.any():
        return False
    is_sure = rows.alignment.confidence[crossed].mean() >= MIN_CROSSED_CONFIDENCE
    return bool(is_sure or rows.settled[crossed].any())


def _refuse(reason: str) -> NoReturn:
    raise SimrError(reason)
