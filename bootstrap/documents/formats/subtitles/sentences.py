"""Which cues end a sentence. Subtitlers often drop the full stop, so the file's own habits are learned."""

from collections import Counter
from itertools import pairwise

import regex

from bootstrap.documents.formats.blocks import unbroken
from bootstrap.documents.formats.subtitles.cues import Cue

_STOP = regex.compile(r"[\p{Sentence_Terminal}…♪\]][\p{Pe}\p{Pf}\"']*$")
_TRAILING_OFF = regex.compile(r"(?:\.\.\.|…)$")
_NEW_SPEAKER = regex.compile(r"[-–—]\s*\S|>>|[\[♪]")
# The last two letters of a word of a script without capitals, and what follows them.
_ENDING = regex.compile(r"(\p{Lo}{1,2})(?:(\p{Sentence_Terminal})|[ ,])")
_NAME = regex.compile(r"(?<=[\p{Ll},] )\p{Lu}\p{L}*")
_FIRST_WORD = regex.compile(r"\P{L}{0,3}(\p{L}+)")
_LOWER_CASE_WORD = regex.compile(r"\b\p{Ll}+")
# With fewer stops than this, a file says nothing of its sentences, and each cue stays a line.
_MIN_STOPPED_SHARE = 0.1
# In seconds: a pause that ends a sentence, and one that does so even after a word that seldom ends one.
_PAUSE, _LONG_PAUSE = 0.8, 2.0


class SentenceEnds:
    def __init__(self, cues: list[Cue]) -> None:
        self._cues = cues
        text = "\n".join(line for cue in cues for line in cue.lines)
        self._has_stops = sum(bool(_STOP.search(cue.lines[-1])) for cue in cues) >= _MIN_STOPPED_SHARE * len(
            cues
        )
        self._endings = Counter((ending, bool(stop)) for ending, stop in _ENDING.findall(text))
        self._names = set(_NAME.findall(text))
        self._common_words = set(_LOWER_CASE_WORD.findall(text))

    def after_cues(self) -> list[bool]:
        ends = [
            not self._has_stops
            or self._ends_between(cue.lines[-1], following.lines[0], following.start - cue.end)
            for cue, following in pairwise(self._cues)
        ]
        return [*ends, True][: len(self._cues)]

    def within_cue(self, line: str, below: str) -> bool:
        return bool(_NEW_SPEAKER.match(below)) or (
            not line[-1].isascii() and self._ends_between(line, below, 0)
        )

    def _ends_between(self, line: str, following: str, pause: float) -> bool:
        word = found[1] if (found := _FIRST_WORD.match(following)) else ""
        if _NEW_SPEAKER.match(following):
            return True
        if _STOP.search(line):
            return not (_TRAILING_OFF.search(line) and (word[:1].islower() or following[0] in ".…"))
        if (word[:1].islower() and (line[-1].isascii() or line[-1].islower())) or line[-1] in ",;、，":
            return False
        if ending := _ENDING.search(line[-2:] + " "):
            return pause > _LONG_PAUSE or self._endings[ending[1], True] > self._endings[ending[1], False]
        is_raised = word.istitle() and word not in self._names and word.lower() in self._common_words
        return pause > _PAUSE or is_raised


def run_on(lines: list[str]) -> str:
    return unbroken("\n".join(lines))
