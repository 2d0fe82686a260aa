"""Joining wrapped lines, where a break may stand for a space, a hyphen or nothing."""

import math
from collections import Counter
from functools import cached_property
from itertools import chain, pairwise

import regex

_WORD = regex.compile(r"\p{L}+")
_LAST_WORD = regex.compile(r"(?r)\p{L}*(?=\xad$)")
_UNSPACED_LETTER = r"\p{Han}\p{Hiragana}\p{Katakana}\p{Thai}\p{Lao}\p{Khmer}ー"
_UNSPACED = regex.compile(rf"[{_UNSPACED_LETTER}、。，「」（）]{{2}}")
_BREAKABLE = regex.compile(rf"[{_UNSPACED_LETTER}\p{{Hangul}}]{{2}}")
_CUT_ADDRESS = regex.compile(r"(?:://\S*|/\S+)[/._-]\n(?:\w+[/._-]\w|[a-z]+\d)|https?:/*\n")
_LATIN_WORD, _NUMBER = regex.compile(r"\p{Latin}+"), regex.compile(r"\d+")
# How much each context, of so many characters before and after a break, says about a space there.
_CONTEXT_WEIGHTS = {
    (1, 0): 0.4,
    (0, 1): 0.2,
    (1, 1): 0.5,
    (2, 0): 0.55,
    (0, 2): 0.85,
    (2, 1): 0.8,
    (1, 2): 0.15,
}
# Added to the counts of each context, so that a rare one says little.
_JOINED_PRIOR, _SPACED_PRIOR = 0.3, 0.2
# The weighted votes that favour neither. Higher leaves more words cut, and glues fewer together.
_NEUTRAL_VOTES = 2.4
_ESTIMATION_ROUNDS, _PRIOR_BREAKS = 20, 0.5
# A text in which fewer breaks than this seem to cut a word was wrapped at spaces, and they only seem to.
_MIN_CUTTING_ODDS = 0.08
_CHARACTERS_TO_LEARN_FROM = 200_000


class Unwrapper:
    """Decides each break by how the same document spells those letters in the middle of a line."""

    def __init__(self, paragraphs: list[list[str]]) -> None:
        """`paragraphs` are the document's, as lists of lines."""
        self._paragraphs = paragraphs
        self._text = "\n".join(chain(*paragraphs))

    def join(self, lines: list[str]) -> str:
        """One paragraph from its lines. A hyphen at a line's end must be given as a soft hyphen."""
        pieces = [line.removesuffix("\xad") + self.joint(line, below) for line, below in pairwise(lines)]
        return "".join([*pieces, lines[-1]]).replace("\xad", "")

    def joint(self, line: str, below: str) -> str:
        """What the break between two lines stands for."""
        if line.endswith("\xad"):
            return "-" if self._is_compound(line, below) else ""
        edges = line[-1:] + below[:1]
        if _UNSPACED.match(edges) or _CUT_ADDRESS.search(f"{line.rpartition(' ')[2]}\n{below}"):
            return ""
        if (edges.isascii() and edges.isalnum()) or self._cutting_odds == -math.inf:
            return " "
        return "" if self._evidence(line, below) + self._cutting_odds > 0 else " "

    def _is_compound(self, line: str, below: str) -> bool:
        first, second = _LAST_WORD.search(line), _WORD.match(below)
        if not first or not second or not first[0] or (second[0][0].isupper() and not first[0].isupper()):
            return True
        if f"{first[0]}-{second[0]}".lower() in self._compounds:
            return True
        return (first[0] + second[0]).lower() not in self._words and second[0].lower() in self._words

    @cached_property
    def _cutting_odds(self) -> float:
        """The log odds that a break of this document cuts a word, by expectation maximisation.

        Korean has spaces, yet some programs break it between any two syllables, some seldom and some never.
        """
        breaks = (lines for paragraph in self._paragraphs for lines in pairwise(paragraph))
        ratios = [
            math.exp(self._evidence(line, below))
            for line, below in breaks
            if _BREAKABLE.match(line[-1:] + below[:1])
        ]
        odds = 1.0
        for _ in range(_ESTIMATION_ROUNDS):
            cuts = sum(odds * ratio / (odds * ratio + 1) for ratio in ratios)
            odds = (cuts + _PRIOR_BREAKS) / (len(ratios) - cuts + _PRIOR_BREAKS)
        return math.log(odds) if ratios and odds > _MIN_CUTTING_ODDS else -math.inf

    def _evidence(self, line: str, below: str) -> float:
        """The log likelihood ratio of a cut word to a space."""
        before, after = " " + _shape(line[-30:]), _shape(below[:30]) + " "
        votes = (
            weight * self._log_odds(before[len(before) - left :], after[:right])
            for (left, right), weight in _CONTEXT_WEIGHTS.items()
        )
        return sum(votes) - _NEUTRAL_VOTES

    def _log_odds(self, before: str, after: str) -> float:
        """That no space stands between the two. Where one is empty, any character may take its place."""
        counts = self._counts
        spaced, joined = counts[f"{before} {after}"], counts[before + after]
        if not (before and after):
            joined -= spaced + counts[f"{before}\n{after}"]
        return math.log((max(joined, 0) + _JOINED_PRIOR) / (spaced + _SPACED_PRIOR))

    @cached_property
    def _counts(self) -> Counter[str]:
        text = _shape(self._text[:_CHARACTERS_TO_LEARN_FROM])
        return Counter(
            text[start : start + size] for size in range(1, 5) for start in range(len(text) - size + 1)
        )

    @cached_property
    def _words(self) -> set[str]:
        return set(_WORD.findall(regex.sub(r"\xad\n\p{L}+", "\xad", self._text).lower()))

    @cached_property
    def _compounds(self) -> set[str]:
        return set(regex.findall(r"\b\p{L}+-\p{L}+", self._text.lower(), overlapped=True))


def _shape(text: str) -> str:
    """All Latin words alike, and all numbers, since the same particles follow them."""
    return _NUMBER.sub("0", _LATIN_WORD.sub("a", text))
