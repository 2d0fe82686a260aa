"""Where a text might be cut, and what kind of gap each such place is."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from simr.arrays import Flags, Floats, Ints, covered
from simr.axes.gap_kinds import Kind, Role, first_chance, line_chance, look_of, role_of
from simr.axes.layout import wraps
from simr.axes.quotations import brackets, embedded, glosses, turn_quotes
from simr.axes.shapes import FormShapes, Shape
from simr.axes.tokens import BLANK_LINE, JOINED, LINE_BREAK, SPACED, Tokens
from simr.languages.language import Language
from simr.tally import find

# The line breaks of a text that looks wrapped are spaces, unless this share of them follow punctuation.
MIN_PUNCTUATED_BREAKS = 0.5
# A number with a full stop labels a clause if it is among the first so many tokens of its line.
LABEL_TOKENS = 3
# A gap whose kind starts with this chance ends a segment; any other is cut only if a bead ends there.
FIRM = 0.5
# A joint belongs to unspaced text if one of this many tokens, up to the one after it, is unspaced.
UNSPACED_REACH = 4


class Boundaries(NamedTuple):
    """Gaps from `start` to `end`, within the text's `extent`.

    `kind` is a place in `codes`, which tell kinds apart across texts, and in `first_chance` and `firm`.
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
    tokens: Tokens, form: Ints, shapes: FormShapes, language: Language, lines: bool, verse: bool
) -> Boundaries:
    """Every gap inside the text; with `lines`, only the line ends. In `verse` every line ends a segment."""
    shape, mark = shapes.shape[form], shapes.mark[form]
    turn_quotes(tokens, shape)
    gaps = np.flatnonzero(tokens.spacing[:-1] >= LINE_BREAK if lines else _may_cut(tokens, shape))
    last = _skip(gaps, shape == Shape.CLOSER, -1)
    following = _skip(gaps + 1, (shape == Shape.OPENER) | (mark == ord("-")), 1)
    before = np.where(mark[last] == ord("."), _before_stops(tokens, form, shapes, last), Shape.LOWER)
    before[(shape[last] == Shape.NAME) | (shape[last] == Shape.RAISED)] = Shape.NAME
    # What a quotation or bracket begins with says little about the sentence around it.
    is_quoted = (shape[gaps + 1] == Shape.OPENER) & (
        (shape[following] == Shape.LOWER) | ((shape[following] == Shape.RAISED) & (shape[last] != Shape.STOP))
    )
    after = np.where(is_quoted, Shape.NAME, shape[following])
    spacing = tokens.spacing[gaps]
    if lines:
        after[covered(brackets(tokens), len(shape))[gaps]] = Shape.BRACKETED
    else:
        after[np.isin(gaps + 1, glosses(tokens, shape)) & (spacing < BLANK_LINE)] = Shape.GLOSS
    broken = spacing == LINE_BREAK
    punctuated = (shape[last[broken]] == Shape.STOP) | (mark[last[broken]] == ord(":"))
    if verse:
        spacing = np.where(broken, BLANK_LINE, spacing)
    elif not lines and punctuated.sum() < MIN_PUNCTUATED_BREAKS * broken.sum():
        spacing = np.where(wraps(tokens)[gaps], SPACED, spacing)
    code = mark[last].astype(np.int64) << 11 | before.astype(np.int64) << 7
    code |= (last < gaps).astype(np.int64) << 6 | spacing << 4 | after
    codes = np.unique(code)
    decoded = list(map(Kind.decode, codes.tolist()))
    chances = np.array([line_chance(kind) if lines else first_chance(kind, language) for kind in decoded])
    start, end, extent = _white_space(tokens, gaps, tokens.strays[:0] if lines else tokens.strays)
    kinds = np.searchsorted(codes, code).astype(np.int32)
    role = np.array([role_of(kind, language) for kind in decoded], dtype=np.int8)[kinds]
    role[embedded(tokens, shape, mark)[gaps] & (spacing < LINE_BREAK)] = Role.INNER
    look = np.array(list(map(look_of, decoded)), dtype=np.int8)[kinds] + (shape[gaps + 1] == Shape.OPENER)
    return Boundaries(start, end, extent, kinds, role, look, codes, chances, lines | (chances >= FIRM))


def _before_stops(tokens: Tokens, form: Ints, shapes: FormShapes, stops: Ints) -> Ints:
    """The shape of what precedes each of some full stops."""
    word = np.maximum(stops - 1, 0)
    line_starts = np.append(0, np.flatnonzero(tokens.spacing >= LINE_BREAK) + 1)
    line_start = line_starts[np.searchsorted(line_starts, word, "right") - 1]
    shape, previous = shapes.shape[form[word]], np.maximum(word - 1, 0)
    follows_stop = (shapes.shape[form[previous]] == Shape.STOP) & (tokens.spacing[previous] == SPACED)
    leads = np.where(
        shape == Shape.NUMBER, (word - line_start < LABEL_TOKENS) | follows_stop, word == line_start
    )
    # The s of Anna's is no initial.
    is_ending = (
        (tokens.spacing[previous] == JOINED)
        & (shapes.shape[form[previous]] <= Shape.RAISED)
        & (shape == Shape.LOWER)
    )
    is_ending &= tokens.end[word] - tokens.start[word] == 1
    is_label = shapes.numbers[form[word]] & leads
    return np.select([is_label, is_ending], [Shape.LABEL, Shape.LOWER], shapes.before_stop[form[word]])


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


def _skip(places: Ints, skipped: Flags, step: int) -> Ints:
    for _ in range(2):
        places = np.clip(places + step * skipped[places], 0, len(skipped) - 1)
    return places
