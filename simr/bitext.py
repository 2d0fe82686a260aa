"""A text with its translation."""

import hashlib
import unicodedata
from dataclasses import dataclass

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
        sides = ("".join(unicodedata.normalize("NFKC", text).split()) for text in (self.source, self.target))
        digests = sorted(hashlib.sha256(side.encode()).digest() for side in sides)
        return hashlib.sha256(b"".join(digests)).hexdigest()
