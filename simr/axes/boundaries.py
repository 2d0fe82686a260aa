"""Where a text might be cut, and what kind of gap each such place is."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, rows_of
from simr.axes.gap_context import kind_codes
from simr.axes.gap_kinds import Kind, Role, first_chance, line_chance, look_of, role_of
from simr.axes.layout import Layout
from simr.axes.quotations import embedded, turn_quotes
from simr.axes.shapes import FormShapes, Shape
from simr.axes.tokens import LINE_BREAK, SPACED, Tokens
from simr.languages.language import Language
from simr.tally import Tally, find

# A gap whose kind starts with this chance ends a segment; any other is cut only if a bead ends there.
FIRM = 0.5
# A joint belongs to unspaced text if one of this many tokens, up to the one after it, is unspaced.
UNSPACED_REACH = 4


class Boundaries(NamedTuple):
    """Gaps from `start` to `end`, within the text's `extent`.

    `kind` is a place in `codes`, which tell kinds apart across texts, and in `first_chance` and `firm`.
    `role` and `look` go by gap; simr/axes/gap_kinds.py explains them.
    """

    start: Ints
    end: Ints
    extent: tuple[int, int]
    kind: Ints
    role: Ints
    look: Ints
    codes: Ints
    first_chance: Floats
    firm: Flags

    def edges(self, gaps: Ints | slice = slice(None)) -> tuple[Ints, Ints]:
        """For cuts at `gaps` and at both ends of the text: where text stops, and where it resumes."""
        first, last = self.extent
        stops, resumes = (np.concatenate([[first], edge[gaps], [last]]) for edge in (self.start, self.end))
        return stops, resumes


def find_boundaries(
    tokens: Tokens, form: Ints, shapes: FormShapes, language: Language, layout: Layout | None
) -> Boundaries:
    """Every gap inside the text; with no `layout`, lines are the segments, and only their ends."""
    shapes, lines = rows_of(shapes, form), layout is None
    turn_quotes(tokens, shapes.shape)
    gaps = np.flatnonzero(tokens.spacing[:-1] >= LINE_BREAK if lines else _may_cut(tokens, shapes.shape))
    code = kind_codes(tokens, shapes, gaps, layout)
    codes = Tally.of(code).keys
    kinds, kind = list(map(Kind.decode, codes.tolist())), find(codes, code).astype(np.int32)
    chances = np.array([line_chance(each) if lines else first_chance(each, language) for each in kinds])

    role = np.array([role_of(each, language) for each in kinds], dtype=np.int8)[kind]
    is_broken = np.array([each.spacing >= LINE_BREAK for each in kinds], dtype=bool)[kind]
    role[embedded(tokens, shapes.shape, shapes.mark)[gaps] & ~is_broken] = Role.INNER
    look = np.array(list(map(look_of, kinds)), dtype=np.int8)[kind] + (shapes.shape[gaps + 1] == Shape.OPENER)
    start, end, extent = _white_space(tokens, gaps, tokens.strays[:0] if lines else tokens.strays)
    return Boundaries(start, end, extent, kind, role, look, codes, chances, lines | (chances >= FIRM))


def _white_space(tokens: Tokens, gaps: Ints, strays: Ints) -> tuple[Ints, Ints, tuple[int, int]]:
    """The gaps' starts and ends and the text's extent, drawn so that a cut drops none of the `strays`.

    A stray goes with the text before it, unless it leans on the next token alone.
    """
    start, end = tokens.end[gaps], tokens.start[gaps + 1]
    extent = int(strays.min(initial=tokens.start[0])), int(strays.max(initial=tokens.end[-1]))
    if len(strays):
        leaning = find(strays[:, 1], end)
        end = np.where((leaning >= 0) & (strays[leaning, 0] > start), strays[leaning, 0], end)
        passed = np.searchsorted(strays[:, 0], end)
        start = np.clip(np.append(0, strays[:, 1])[passed], start, end)
    return start.astype(np.int32), end.astype(np.int32), extent


def _may_cut(tokens: Tokens, shape: Ints) -> Flags:
    """Spaces and unspaced text's joints, but not within 3.14, just inside a bracket or before a stop."""
    left, right, spacing = shape[:-1], shape[1:], tokens.spacing[:-1]
    near_unspaced = np.convolve(shape == Shape.UNSPACED, np.ones(UNSPACED_REACH))[1 : len(shape)] > 0
    clings = (left == Shape.OPENER) | (right == Shape.CLOSER) | (right == Shape.STOP)
    joint = near_unspaced & (right != Shape.SIGN) & (tokens.end[:-1] == tokens.start[1:])
    return (spacing >= LINE_BREAK) | (((spacing == SPACED) | joint) & ~clings)
