"""A corrected bead, and which of many still hold."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable
from typing import Literal, NamedTuple

from simr.bitext import Sides, Span

NOTHING: Span = (0, 0)
"""The span of a bead's empty side."""

Standing = Literal["confirmed", "left out", "realigned", "withdrawn"]
"""A person has `confirmed` a bead, or `left out` a pair from the memory. The aligner, not the person,
answers for one that is `realigned`. One that is `withdrawn` only ends the corrections before it."""


class Correction(NamedTuple):
    """A bead that replaces whatever the aligner made of its text.

    `wording` is what to export in place of each side's text, if anything. A `moved` pair stands out of
    order, and so says nothing about its neighbours.
    """

    source: Span
    target: Span
    standing: Standing = "confirmed"
    wording: Sides[str | None] = (None, None)
    confidence: float = 1.0
    moved: bool = False

    @property
    def spans(self) -> Sides[Span]:
        return self.source, self.target

    @property
    def is_pair(self) -> bool:
        return NOTHING not in self.spans

    @property
    def is_settled(self) -> bool:
        """Whether a person answers for it."""
        return self.standing != "realigned"

    def mirrored(self) -> "Correction":
        return self._replace(
            source=self.target, target=self.source, wording=(self.wording[1], self.wording[0])
        )


def in_force(history: Iterable[Correction]) -> list[Correction]:
    """Those of the corrections, given oldest first, that no later one overlaps, in source order.

    The aligner never overrules a person, so a realigned bead gives way even to an older correction.
    """
    sides = _Claims(0), _Claims(1)
    for correction in history:
        replaced = {older for claims in sides for older in claims.overlapping(correction)}
        if not correction.is_settled and any(older.is_settled for older in replaced):
            continue
        for claims in sides:
            for older in replaced:
                claims.remove(older)
            if correction.standing != "withdrawn":
                claims.add(correction)
    return sorted({*sides[0].held, *sides[1].held}, key=lambda correction: correction.spans)


class _Claims:
    """The corrections that hold text of one side, in its order."""

    def __init__(self, side: int) -> None:
        self.side = side
        self.held: list[Correction] = []

    def overlapping(self, correction: Correction) -> list[Correction]:
        start, end = correction.spans[self.side]
        first = bisect_right(self.held, start, key=self._end)
        return self.held[first : bisect_left(self.held, end, key=self._start)]

    def add(self, correction: Correction) -> None:
        if correction.spans[self.side] != NOTHING:
            insort(self.held, correction, key=self._start)

    def remove(self, correction: Correction) -> None:
        if correction.spans[self.side] != NOTHING:
            del self.held[bisect_left(self.held, self._start(correction), key=self._start)]

    def _start(self, correction: Correction) -> int:
        return correction.spans[self.side][0]

    def _end(self, correction: Correction) -> int:
        return correction.spans[self.side][1]
