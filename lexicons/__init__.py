"""From a bitext map to a translation lexicon, and lexicons as files."""

from typing import TYPE_CHECKING

from lexicons.entry import Entry
from simr.lazy import lazy_exports

if TYPE_CHECKING:
    from lexicons.formats import read_lexicon, write_lexicon

__all__ = ["Entry", "read_lexicon", "write_lexicon"]
__getattr__ = lazy_exports(__name__, {"read_lexicon": "formats", "write_lexicon": "formats"})
