"""A text with its translation."""

import hashlib
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from operator import itemgetter
from typing import NamedTuple, TypeVar

Value = TypeVar("Value")
Sides = tuple[Value, Value]
"""Something for the source, and the same for the target."""

Languages = tuple[str, str]
"""Source and target language, as BCP 47 tags such as `ko` or `zh-TW`."""


Span = tuple[int, int]

# All the white space that NFKC leaves.
_ASCII_SPACES, _OTHER_SPACES = b" \t\n\v\f\r\x1c\x1d\x1e\x1f", "\x85\u1680\u2028\u2029"


class Marks(NamedTuple):
    """What is known about stretches of a text, as rising (start, end) offsets that never overlap.

    A block of `code` is one segment, and no translation. What is `skipped` belongs to no sentence and
    stands for nothing: a page number, or a line break inside a word. The nth of the `anchors` is one
    pair with the other text's nth, and the nth of the `units` pairs only within the other's nth.
    """

    code: tuple[Span, ...] = ()
    skipped: tuple[Span, ...] = ()
    anchors: tuple[Span, ...] = ()
    units: tuple[Span, ...] = ()

    def skipping(self, spans: Iterable[Sequence[int]]) -> "Marks":
        """These marks, with more skipped."""
        joined: list[Span] = []
        for start, end in sorted([*self.skipped, *map(tuple, spans)]):
            if joined and start <= joined[-1][1]:
                start, end = joined[-1][0], max(end, joined.pop()[1])
            joined.append((start, end))
        return self._replace(skipped=tuple(joined))

    def passage(self, text: str, start: int, end: int) -> str:
        """The text between two offsets, less what is skipped."""
        first = bisect_right(self.skipped, start, key=itemgetter(1))
        last = bisect_left(self.skipped, end, key=itemgetter(0))
        edges = [start, *chain.from_iterable(self.skipped[first:last]), end]
        return "".join(text[left:right] for left, right in zip(edges[::2], edges[1::2], strict=True))


@dataclass(frozen=True)
class Bitext:
    """One document in two languages. `name` names its output files and may hold `/`."""

    name: str
    source: str
    target: str
    marks: Sides[Marks] = field(default=(Marks(), Marks()), compare=False, repr=False)

    def fingerprint(self) -> str:
        """Identifies the content under any name, spacing, Unicode form or direction."""
        return self._digest

    @cached_property
    def _digest(self) -> str:
        sides = map(_bare, (self.source, self.target))
        digests = sorted(hashlib.sha256(side).digest() for side in sides)
        return hashlib.sha256(b"".join(digests)).hexdigest()


def _bare(text: str) -> bytes:
    """The text in NFKC and UTF-8, without its white space."""
    # Line by line, since most lines then pass normalisation's quick check.
    text = "".join([unicodedata.normalize("NFKC", line) for line in text.split("\n")])
    for space in _OTHER_SPACES:
        text = text.replace(space, "")
    return text.encode().translate(None, _ASCII_SPACES)
