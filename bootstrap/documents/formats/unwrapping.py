"""Joining printed lines, where a break may stand for a space, a hyphen or nothing."""

from collections import Counter
from itertools import pairwise

import regex

_WORD = regex.compile(r"\p{L}+")
_LAST_WORD = regex.compile(r"(?r)\p{L}*(?=\xad$)")
_UNSPACED = regex.compile(r"[\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}ー、。，]{2}")
_HANGUL_PAIR = regex.compile(r"\p{Hangul} ?\p{Hangul}")
_HANGUL_TRIPLE = regex.compile(r"\p{Hangul}(?: ?\p{Hangul}){2}")


class Unwrapper:
    """Decides each break by how the same document spells those letters in the middle of a line."""

    def __init__(self, lines: list[str]) -> None:
        text = "\n".join(lines)
        self._words = set(_WORD.findall(regex.sub(r"\xad\n\p{L}+", "\xad", text).lower()))
        self._spellings = Counter(_HANGUL_PAIR.findall(text, overlapped=True))
        self._spellings.update(_HANGUL_TRIPLE.findall(text, overlapped=True))

    def join(self, lines: list[str]) -> str:
        """One paragraph from its lines. A hyphen at a line's end must be given as a soft hyphen."""
        pieces = [line.removesuffix("\xad") + self._joint(line, below) for line, below in pairwise(lines)]
        return "".join([*pieces, lines[-1]]).replace("\xad", "")

    def _joint(self, line: str, below: str) -> str:
        if line.endswith("\xad"):
            return "-" if self._is_compound(line, below) else ""
        if _UNSPACED.match(line[-1:] + below[:1]) or self._is_one_korean_word(line, below):
            return ""
        return " "

    def _is_compound(self, line: str, below: str) -> bool:
        first, second = _LAST_WORD.search(line), _WORD.match(below)
        if not first or not second:
            return True
        return (first[0] + second[0]).lower() not in self._words and second[0].lower() in self._words

    def _is_one_korean_word(self, line: str, below: str) -> bool:
        """Korean has spaces, yet is broken between any two syllables. Three syllables tell more than two."""
        for contexts in ([(line[-2:], below[:1]), (line[-1:], below[:2])], [(line[-1:], below[:1])]):
            joined = sum(self._spellings[before + after] for before, after in contexts)
            spaced = sum(self._spellings[f"{before} {after}"] for before, after in contexts)
            if joined != spaced:
                return joined > spaced
        return False
