"""Which quotation marks open and which close, and which quotations are part of a longer sentence."""

import numpy as np

from simr.arrays import Flags, Ints, covered
from simr.axes.shapes import Shape
from simr.axes.tokens import JOINED, LINE_BREAK, Tokens
from simr.folding import fold

# In tokens: a longer quotation is taken sentence by sentence, and a longer bracket for text of its own.
MAX_EMBEDDED, MAX_GLOSS = 40, 10
_BRACKETS = {"(": 1, "（": 1, ")": -1, "）": -1}


def turn_quotes(tokens: Tokens, shape: Ints) -> None:
    """A quote opens if it leans on the next token alone, and closes if it leans on the last alone.

    A straight one that leans on both or neither does the opposite of the one before it in its line.
    """
    is_quote = np.array([fold(form) == '"' if len(form) == 1 else False for form in tokens.forms], dtype=bool)
    quotes = np.flatnonzero(is_quote[tokens.form])
    free_before = (tokens.spacing[quotes - 1] != JOINED) | (quotes == 0)
    free_after = tokens.spacing[quotes] != JOINED
    shape[quotes[free_before & ~free_after]] = Shape.OPENER
    shape[quotes[~free_before & free_after]] = Shape.CLOSER

    is_straight = np.array([form == '"' for form in tokens.forms], dtype=bool)[tokens.form[quotes]]
    quotes, is_clear = quotes[is_straight], (free_before != free_after)[is_straight]
    opens_line = (
        np.diff(np.searchsorted(np.flatnonzero(tokens.spacing >= LINE_BREAK), quotes), prepend=-1) > 0
    )
    places = np.arange(len(quotes))
    known = np.maximum.accumulate(np.where(is_clear | opens_line, places, 0))
    opens = (~is_clear | (shape[quotes] == Shape.OPENER))[known] ^ ((places - known) % 2 == 1)
    shape[quotes] = np.where(opens, Shape.OPENER, Shape.CLOSER)


def brackets(tokens: Tokens) -> Ints:
    """Rows of the opening and the closing token of each short, innermost round bracket."""
    turn = np.array([_BRACKETS.get(form, 0) for form in tokens.forms], dtype=np.int8)[tokens.form]
    signs = np.flatnonzero(turn)
    found = np.column_stack([signs[:-1], signs[1:]])
    return found[(np.diff(turn[signs]) < 0) & (np.diff(signs) <= MAX_EMBEDDED)]


def glosses(tokens: Tokens, shape: Ints) -> Ints:
    """The first token of each bracket of a few words that ends its line and is no sentence."""
    opener, closer = brackets(tokens).T
    ends_line = tokens.spacing[closer] >= LINE_BREAK
    return opener[(closer - opener <= MAX_GLOSS) & ends_line & (shape[closer - 1] != Shape.STOP)]


def embedded(tokens: Tokens, shape: Ints, mark: Ints) -> Flags:
    """The tokens of short quotations and brackets around which their sentence goes on."""
    signs = np.flatnonzero((shape == Shape.OPENER) | (shape == Shape.CLOSER))
    signs = signs[(signs > 0) & (signs < len(shape) - 1)]
    innermost = (shape[signs[:-1]] == Shape.OPENER) & (shape[signs[1:]] == Shape.CLOSER)
    opener, closer = signs[:-1][innermost], signs[1:][innermost]
    is_within = ~np.isin(shape[opener - 1], (Shape.STOP, Shape.CLOSER)) & (
        tokens.spacing[opener - 1] < LINE_BREAK
    )
    goes_on = np.isin(shape[closer + 1], (Shape.LOWER, Shape.CONTINUATION)) | (mark[closer + 1] == ord(","))
    goes_on |= (shape[closer + 1] == Shape.UNCASED) & (tokens.spacing[closer] == JOINED)
    chosen = is_within & goes_on & (closer - opener <= MAX_EMBEDDED)
    return covered(np.column_stack([opener, closer])[chosen], len(shape))
