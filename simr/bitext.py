"""A text with its translation."""

import hashlib
import unicodedata
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

Value = TypeVar("Value")
Sides = tuple[Value, Value]
"""Something for the source, and the same for the target."""

Languages = tuple[str, str]
"""Source and target language, as lower-case ISO 639 codes."""


@dataclass(frozen=True)
class Bitext:
    """One document in two languages. `name` names its output files and may hold `/`."""

    name: str
    source: str
    target: str

    def fingerprint(self) -> str:
        """Identifies the content under any name, spacing, Unicode form or direction."""
        return self._digest

    @cached_property
    def _digest(self) -> str:
        sides = map(_bare, (self.source, self.target))
        digests = sorted(hashlib.sha256(side.encode()).digest() for side in sides)
        return hashlib.sha256(b"".join(digests)).hexdigest()


def _bare(text: str) -> str:
    # Line by line, since most lines then pass normalisation's quick check.
    return "".join("".join(unicodedata.normalize("NFKC", line).split()) for line in text.split("\n"))
