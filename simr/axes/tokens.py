"""Cut a text into words, numbers and signs. After this a text is integer arrays."""

from itertools import chain
from typing import NamedTuple

import numpy as np
import regex

from simr.arrays import Flags, Ints, code_points, ranges, runs_of
from simr.axes.segmenters import word_breaks
from simr.errors import SimrError
from simr.kernel import kernel
from simr.languages.language import Language, Tokeniser
from simr.languages.scripts import DIGIT, MARK, SIGN, SPACE, UNSPACED, script_of
from simr.wordwise import by_character

# What follows a token.
JOINED, SPACED, LINE_BREAK, BLANK_LINE = range(4)

# Inside a word or number (Anna's, well-known, 3.14) these part two tokens without being one.
_CONNECTORS = [ord(sign) for sign in "'’-‐_.,"]
# As in U.S., I/O and R&D.
_SIGN_BETWEEN_INITIALS = r"(?<=(?<![\pL\pM])[\p{Lu}\p{Ll}])[./&](?=\pL(?![\pL\pM]))"
_FNV_PRIME = 0x100000001B3


class Tokens(NamedTuple):
    """A text's tokens in order. `form` numbers each one's spelling in `forms`.

    `strays` are the (start, end) of runs that are neither token nor white space: control characters,
    direction marks, an emoji's variation selector.
    """

    start: Ints
    end: Ints
    spacing: Ints
    form: Ints
    forms: list[str]
    strays: Ints


def tokenise(text: str, language: Language) -> Tokens:
    characters = code_points(text)
    scripts = _scripts(characters)
    start, end = _token_spans(text, characters, scripts, language)
    form, first = _number_spellings(characters, start, end)
    forms = [text[a:b] for a, b in zip(start[first].tolist(), end[first].tolist(), strict=True)]
    spacing = _spacing(characters, scripts, start, end)
    return Tokens(start, end, spacing, form, forms, _strays(text, characters, scripts))


def _scripts(characters: Ints) -> Ints:
    """Each character's script; a combining mark takes that of its base."""
    scripts = by_character(script_of, characters, np.int16)
    marks = np.flatnonzero(scripts == MARK)
    bases = np.maximum.accumulate(np.where(np.diff(marks, prepend=-2) > 1, marks - 1, -1))
    scripts[marks] = np.where((bases >= 0) & (scripts[bases] >= DIGIT), scripts[bases], SPACE)
    return scripts


def _token_spans(text: str, characters: Ints, scripts: Ints, language: Language) -> tuple[Ints, Ints]:
    padded = np.pad(scripts, 1)
    signs = np.flatnonzero(scripts == SIGN)
    before, after = padded[signs], padded[signs + 2]
    inner = signs[(before == after) & (before >= DIGIT) & (before != UNSPACED)]
    padded[inner[np.isin(characters[inner], _CONNECTORS)] + 1] = SPACE
    kept = inner[_is_part_of_word(text, inner, language)]
    padded[kept + 1] = padded[kept]
    left, right = padded[:-1], padded[1:]
    cuts = (left != right) | (left == SIGN)
    unspaced = right == UNSPACED
    if unspaced.any():
        cuts |= unspaced & word_breaks(text, characters, language.segmenter)
    if language.tokeniser:
        first, last = _checked(language.tokeniser, text).T
        inside = ranges(first, last - first)
        right[inside] = SIGN
        cuts[inside] = False
        cuts[first] = cuts[last] = True
    start, end = (np.flatnonzero(cuts & (side != SPACE)).astype(np.int32) for side in (right, left))
    return start, end


def _is_part_of_word(text: str, signs: Ints, language: Language) -> Flags:
    matches = regex.compile(f"{_SIGN_BETWEEN_INITIALS}|{language.inner_signs or '(?!)'}", regex.I).match
    # To give up the interpreter lock for so short a match would mean a wait for it each time.
    return np.array([matches(text, at, concurrent=False) is not None for at in signs.tolist()], dtype=bool)


def _checked(tokeniser: Tokeniser, text: str) -> Ints:
    spans = np.fromiter(chain.from_iterable(tokeniser(text)), np.int64).reshape(-1, 2)
    if np.any(np.diff(spans.ravel(), prepend=0, append=len(text)) < 0) or np.any(spans[:, 0] == spans[:, 1]):
        raise SimrError("a tokeniser must give non-empty (start, end) offsets, in order, within the text")
    return spans


def _spacing(characters: Ints, scripts: Ints, start: Ints, end: Ints) -> Ints:
    spacing = (np.pad(scripts, (0, 1), constant_values=SPACE)[end] == SPACE).astype(np.int8)
    tokens_before = np.searchsorted(start, np.flatnonzero(characters == ord("\n")).astype(np.int32))
    token, line_breaks = np.unique(tokens_before[tokens_before > 0] - 1, return_counts=True)
    spacing[token] = np.where(line_breaks > 1, BLANK_LINE, LINE_BREAK)
    return spacing


def _strays(text: str, characters: Ints, scripts: Ints) -> Ints:
    stray = (scripts == SPACE) & (characters != ord(" ")) & (characters != ord("\n"))
    stray[stray] = [not text[at].isspace() for at in np.flatnonzero(stray).tolist()]
    return runs_of(stray)


@kernel
def _number_spellings(characters: Ints, start: Ints, end: Ints) -> tuple[Ints, Ints]:
    """Number the tokens' distinct spellings, by a 64-bit hash; also give each one's first token."""
    slots = 2 * len(start) + 1
    table = np.full(slots, -1, np.int32)
    hashes, first = np.empty(len(start), np.int64), np.empty(len(start), np.int32)
    form = np.empty(len(start), np.int32)
    count = 0
    for token in range(len(start)):
        digest = _FNV_PRIME
        for at in range(start[token], end[token]):
            digest = (digest ^ characters[at]) * _FNV_PRIME
        slot = digest % slots
        while table[slot] >= 0 and hashes[table[slot]] != digest:
            slot = (slot + 1) % slots
        if table[slot] < 0:
            table[slot], hashes[count], first[count] = count, digest, token
            count += 1
        form[token] = table[slot]
    return form, first[:count]
